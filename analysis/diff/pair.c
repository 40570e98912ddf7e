/* Bare bytes do not say which chip or kind they are for. Beside a source they are read as that
 * source is, unless the options say otherwise. */
#include "analysis/diff/pair.h"

#include <math.h>

#include "lutlib/base/number.h"

bool waveform_is_authored(const struct waveform *waveform)
{
    return waveform && (waveform->source || waveform->stored);
}

static bool is_authored(const struct waveform_pair *pair, enum side side)
{
    return waveform_is_authored(pair->waveforms[side]);
}

/* Warnings about the reading itself, as where the file names another chip than it is read for. */
static size_t count_doubts(const struct diags *findings)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += !findings->items[i].rule && findings->items[i].severity >= SEVERITY_WARNING;
    return count;
}

/* Gives whether the other side had something to add to the request. */
static bool borrow_from_other(const struct waveform_pair *pair, enum side side,
                              struct input_request *request)
{
    const struct waveform *own = pair->waveforms[side];
    const struct waveform *other = pair->waveforms[!side];
    if (!other || is_authored(pair, side) || (own && !is_authored(pair, !side)))
        return false;
    const struct mode *mode = other->mode_count == 1 ? other->modes[0]
                              : pair->mode           ? waveform_find_mode(other, pair->mode)
                                                     : NULL;
    if (own && (own->controller->family != other->controller->family || !own->guessed))
        return false;
    const bool takes_chip = !request->controller && (!own || own->controller != other->controller);
    const bool takes_kind = !request->kind && mode && !(own && own->lacks_tables) &&
                            is_authored(pair, !side) &&
                            (!own || (own->mode_count == 1 && own->modes[0]->kind != mode->kind));
    request->controller = takes_chip ? other->controller->name : request->controller;
    request->kind = takes_kind ? kinds[mode->kind].name : request->kind;
    return takes_chip || takes_kind;
}

/* The gate count of the other side, where that has just one and this side's times need it; else 0.
 */
static unsigned gates_to_borrow(const struct waveform_pair *pair, enum side side,
                                const struct waveform *own)
{
    const struct waveform *other = pair->waveforms[!side];
    if (!own || waveform_is_authored(own) || !is_authored(pair, !side) ||
        own->controller != other->controller || !waveform_is_built(own) ||
        !own->modes[0]->bands[0]->timeline.lacks_gates || !waveform_is_built(other))
        return 0;
    const unsigned gates = rate_gates(other->modes[0]->bands[0]->lut.settings[FIELD_RATE].code);
    for (size_t m = 0; m < other->mode_count; m++)
        for (size_t b = 0; b < other->modes[m]->band_count; b++)
            if (rate_gates(other->modes[m]->bands[b]->lut.settings[FIELD_RATE].code) != gates)
                return 0;
    return gates;
}

static void borrow_gates(const struct waveform_pair *pair, enum side side,
                         struct import_entry *entry)
{
    const struct waveform *own = entry->waveform;
    const unsigned gates = gates_to_borrow(pair, side, own);
    if (gates == 0)
        return;
    for (size_t m = 0; m < own->mode_count; m++)
        for (size_t b = 0; b < own->modes[m]->band_count; b++)
            band_assume_gates(own->modes[m]->bands[b], own->controller, own->modes[m]->kind, gates);
    diag_note(&entry->findings, AT(own->file, 0),
              "timed for %u gates, to match the other side" REMEDY "use --panel to override this",
              gates);
}

static void note_borrowing(struct waveform_pair *pair, enum side side)
{
    const struct waveform *own = pair->waveforms[side];
    if (own && own->mode_count > 0 && !is_authored(pair, side))
        diag_note(&pair->findings[side], AT(own->file, 0),
                  "read for the %s as kind '%s', to match the other side" REMEDY
                  "use --controller and --kind to override this",
                  own->controller->name, kinds[own->modes[0]->kind].name);
}

/* What was loaded before is kept unless this raises no more doubts. */
static bool load_again(struct waveform_pair *pair, enum side side,
                       const struct input_request *request, enum status *status)
{
    struct import_entry entry = {0};
    entry.status = input_read(request, &entry.waveform, &entry.findings);
    borrow_gates(pair, side, &entry);
    input_check(&entry, request->check);
    if (!entry.waveform || (pair->waveforms[side] &&
                            count_doubts(&entry.findings) > count_doubts(&pair->findings[side]))) {
        waveform_free(entry.waveform);
        diags_free(&entry.findings);
        return false;
    }
    waveform_free(pair->waveforms[side]);
    diags_free(&pair->findings[side]);
    pair->waveforms[side] = entry.waveform;
    pair->findings[side] = entry.findings;
    *status = entry.status;
    return true;
}

void pair_borrow(struct waveform_pair *pair, enum side side, struct input_request again,
                 enum status *status)
{
    struct input_request changed = again;
    if (borrow_from_other(pair, side, &changed) && load_again(pair, side, &changed, status))
        note_borrowing(pair, side);
    else if (gates_to_borrow(pair, side, pair->waveforms[side]))
        load_again(pair, side, &again, status);
}

static bool is_built_at(const struct waveform *waveform, double temperature_c)
{
    if (isnan(temperature_c))
        return waveform_is_built(waveform);
    for (size_t i = 0; i < waveform->mode_count; i++) {
        const struct band *band = mode_band_at(waveform->modes[i], temperature_c);
        if (band && !band->built)
            return false;
    }
    return waveform->mode_count > 0;
}

enum status pair_select(struct waveform_pair *pair, struct diags *diags)
{
    const char *name = pair->mode;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct waveform *own = pair->waveforms[side];
        const struct waveform *other = pair->waveforms[!side];
        if (!own)
            continue;
        /* An imported table stands against whichever mode is asked for. */
        const bool stands_in = name && !is_authored(pair, side) && own->mode_count == 1 && other &&
                               waveform_find_mode(other, name);
        const enum status status = stands_in ? STATUS_OK : waveform_select(own, name, NAN, diags);
        if (status != STATUS_OK)
            return status;
        if (!is_built_at(own, pair->temperature_c))
            return STATUS_NO;
    }
    return STATUS_OK;
}

enum status pair_compare(const struct waveform_pair *pair, struct diff *diff, struct diags *diags)
{
    *diff = (struct diff){.temperature_c = pair->temperature_c,
                          .dc_tolerance_vs = pair->request.check.dc_tolerance_vs,
                          .is_renamed = pair->is_renamed,
                          .is_refused = pair->status != STATUS_OK,
                          .has_unread_change = pair->has_unread_change};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        diff->sides[side] = (struct diff_side){pair->waveforms[side], pair->labels[side],
                                               &pair->findings[side], pair->symbols[side]};
    if (diff->is_refused)
        return STATUS_OK;
    diff_compare(diff);
    if (diff->mode_count == 0 && !isnan(diff->temperature_c))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "neither side has a band for %s C" REMEDY "choose another --temp",
                         number_format(diff->temperature_c, 3).text);
    return STATUS_OK;
}
