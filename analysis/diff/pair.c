/* Bare bytes do not say which chip or kind they are for. Beside a source they are read as that
 * source is, unless the options say otherwise. */
#include "analysis/diff/pair.h"

#include <math.h>

#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static bool is_standard_input(const char *reference)
{
    return reference && text_equal(reference, "-");
}

/* Whether the side knows its chip and kind, as a source and a stored revision do. */
static bool is_authored(const struct waveform_pair *pair, enum side side)
{
    const struct waveform *waveform = pair->waveforms[side];
    return waveform && (waveform->source || waveform->stored);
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
    const bool takes_kind = !request->kind && mode && is_authored(pair, !side) &&
                            (!own || (own->mode_count == 1 && own->modes[0]->kind != mode->kind));
    request->controller = takes_chip ? other->controller->name : request->controller;
    request->kind = takes_kind ? kinds[mode->kind].name : request->kind;
    return takes_chip || takes_kind;
}

static void note_borrowing(struct waveform_pair *pair, enum side side)
{
    const struct waveform *own = pair->waveforms[side];
    if (own && own->mode_count > 0 && !is_authored(pair, side))
        diag_note(&pair->findings[side], AT(file_label(pair->references[side]), 0),
                  "read for the %s as kind '%s', to match the other side" REMEDY
                  "use --controller and --kind to override this",
                  own->controller->name, kinds[own->modes[0]->kind].name);
}

/* What was loaded before is kept unless this raises no more doubts. */
static void load_again(struct waveform_pair *pair, enum side side,
                       const struct input_request *request, enum status *status)
{
    struct waveform *waveform = NULL;
    struct diags findings = {0};
    const enum status new_status = input_load(request, &waveform, &findings);
    if (!waveform ||
        (pair->waveforms[side] && count_doubts(&findings) > count_doubts(&pair->findings[side]))) {
        waveform_free(waveform);
        diags_free(&findings);
        return;
    }
    waveform_free(pair->waveforms[side]);
    diags_free(&pair->findings[side]);
    pair->waveforms[side] = waveform;
    pair->findings[side] = findings;
    *status = new_status;
    note_borrowing(pair, side);
}

static enum status load_both(struct waveform_pair *pair, struct input_request requests[SIDE_COUNT])
{
    enum status statuses[SIDE_COUNT] = {STATUS_OK, STATUS_OK};
    /* Standard input can be read only once, so it goes last, and borrows at once. */
    const enum side first = is_standard_input(pair->references[BEFORE]) ? AFTER : BEFORE;
    const enum side order[SIDE_COUNT] = {first, !first};
    for (size_t i = 0; i < SIDE_COUNT; i++) {
        const enum side side = order[i];
        const bool borrows = is_standard_input(pair->references[side]) &&
                             borrow_from_other(pair, side, &requests[side]);
        if (pair->references[side])
            statuses[side] =
                input_load(&requests[side], &pair->waveforms[side], &pair->findings[side]);
        if (borrows)
            note_borrowing(pair, side);
    }
    enum status worst = STATUS_OK;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (pair->references[side] && !is_standard_input(pair->references[side]) &&
            borrow_from_other(pair, side, &requests[side]))
            load_again(pair, side, &requests[side], &statuses[side]);
        if (!(statuses[side] == STATUS_NO && pair->waveforms[side]) && statuses[side] > worst)
            worst = statuses[side];
    }
    return worst;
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

static void report_findings(struct waveform_pair *pair, enum side side, struct diags *diags)
{
    struct diags *findings = &pair->findings[side];
    const char *file = file_label(pair->references[side]);
    pair->labels[side] = pair->labels[side] ? pair->labels[side] : file;
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].place.file && text_equal(findings->items[i].place.file, file))
            findings->items[i].place.file = pair->labels[side];
    diags_append(diags, findings);
}

enum status pair_load(struct waveform_pair *pair, struct diags *diags)
{
    struct input_request requests[SIDE_COUNT];
    if (is_standard_input(pair->references[BEFORE]) && is_standard_input(pair->references[AFTER]))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "standard input can be only one side" REMEDY
                         "name a file for the other side");
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        requests[side] = pair->request;
        requests[side].reference = pair->references[side];
        requests[side].panel = pair->request.panel ? pair->request.panel : pair->panels[side];
    }
    const enum status status = load_both(pair, requests);
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (pair->references[side])
            report_findings(pair, side, diags);
    return status == STATUS_OK ? pair_select(pair, diags) : status;
}

enum status pair_compare(const struct waveform_pair *pair, struct diff *diff, struct diags *diags)
{
    *diff = (struct diff){.temperature_c = pair->temperature_c,
                          .dc_tolerance_vs = pair->request.check.dc_tolerance_vs};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        diff->sides[side] =
            (struct diff_side){pair->waveforms[side], pair->labels[side], &pair->findings[side]};
    diff_compare(diff);
    if (diff->mode_count == 0 && !isnan(diff->temperature_c))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "neither side has a band for %s C" REMEDY "choose another --temp",
                         number_format(diff->temperature_c, 3).text);
    return STATUS_OK;
}

void pair_free(struct waveform_pair *pair)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        waveform_free(pair->waveforms[side]);
        diags_free(&pair->findings[side]);
    }
    arena_free(&pair->arena);
}
