/* Restores DC balance: finds each band's correction, writes it, and checks what then compiles. */
#include "analysis/tuning/balance/balance.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/tuning/balance/correction.h"
#include "lutlib/base/number.h"

struct balancing {
    struct rewrite *rewrite;
    const char *file;
    struct balance_report *report;
    bool *lacks_room; /* for each band of the report */
    struct diags *diags;
};

static const struct mode *mode_of(const struct balancing *balancing, size_t index)
{
    return balancing->rewrite->waveform->modes[balancing->report->bands[index].mode];
}

static const struct band *band_of(const struct balancing *balancing, size_t index)
{
    return mode_of(balancing, index)->bands[balancing->report->bands[index].band];
}

static bool refuse(const struct balancing *balancing, size_t index, const char *why)
{
    diag_error(balancing->diags, AT(balancing->file, 0), "%s cannot be balanced: %s",
               band_format(mode_of(balancing, index), band_of(balancing, index)).text, why);
    return false;
}

static enum balance_outcome judge(const struct rewrite *rewrite, const struct band *band)
{
    if (band->broken_rules >> RULE_DC_BALANCE & 1U || isnan(band->timeline.imbalance_vs))
        return BALANCE_FIXED;
    return band->timeline.imbalance_vs > rewrite->check.dc_tolerance_vs + IMPULSE_SLACK_VS
               ? BALANCE_WAIVED
               : BALANCE_NOT_NEEDED;
}

static void survey(const struct rewrite *rewrite, struct selection selection,
                   struct balance_report *report)
{
    const struct waveform *waveform = rewrite->waveform;
    size_t count = 0;
    for (size_t m = 0; m < waveform->mode_count; m++)
        count += waveform->modes[m]->band_count;
    *report = (struct balance_report){memory_new(count, sizeof *report->bands), 0};
    for (size_t m = 0; m < waveform->mode_count; m++) {
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++) {
            const struct band *band = waveform->modes[m]->bands[b];
            const bool selected = selection_has_band(selection, waveform->modes[m], band);
            report->bands[report->count++] =
                (struct balanced_band){m,
                                       b,
                                       selected ? judge(rewrite, band) : BALANCE_NOT_SELECTED,
                                       band->timeline.imbalance_vs,
                                       band->timeline.ms,
                                       band->timeline.frames};
        }
    }
}

static bool find_correction(const struct balancing *balancing, size_t index,
                            struct addition *addition)
{
    const struct band *band = band_of(balancing, index);
    if (band->timeline.lacks_gates)
        return refuse(balancing, index, LACKS_GATES);
    if (isnan(band->timeline.imbalance_vs))
        return refuse(balancing, index,
                      "the datasheet does not list its voltage or frame rate, so the impulse is "
                      "unknown" REMEDY "use listed codes");
    if (scope_setting(band->scope, FIELD_ST_XON).code ||
        scope_setting(band->scope, FIELD_ST_CHV).code)
        return refuse(balancing, index,
                      "st-xon or st-chv selects groups by number, and a correction would move the "
                      "groups" REMEDY "add the opposite pulse by hand");
    if (!correction_find(balancing->rewrite->waveform->controller, mode_of(balancing, index)->kind,
                         band, balancing->rewrite->check.dc_tolerance_vs, addition))
        return refuse(balancing, index,
                      "no rail of known voltage can cancel its impulse" REMEDY
                      "give listed voltages for vsh1 and vsl");
    return true;
}

static bool add_corrections(const struct balancing *balancing)
{
    const size_t count = balancing->report->count;
    struct addition *additions = memory_new(count, sizeof *additions);
    bool found = true;
    for (size_t i = 0; i < count; i++)
        if (balancing->report->bands[i].outcome == BALANCE_FIXED)
            found &= find_correction(balancing, i, &additions[i]);
    if (found)
        sequence_add_phases(balancing->rewrite, additions, count, SEQUENCE_START, "balance");
    free(additions);
    return found && rewrite_commit(balancing->rewrite, balancing->diags);
}

static bool all_fit(const struct balancing *balancing)
{
    bool fit = true;
    for (size_t i = 0; i < balancing->report->count; i++) {
        const struct band *band = band_of(balancing, i);
        balancing->lacks_room[i] =
            !band->built || (balancing->report->bands[i].outcome == BALANCE_FIXED &&
                             band->broken_rules >> RULE_CAPACITY & 1U);
        fit &= !balancing->lacks_room[i];
    }
    return fit;
}

/* Pinned groups often have phases to spare, which only the packer can gather. */
static bool retry_unpinned(const struct balancing *balancing, const struct buffer *original)
{
    rewrite_restore(balancing->rewrite, original);
    for (size_t i = 0; i < balancing->report->count; i++)
        if (balancing->lacks_room[i] && sequence_unpin(balancing->rewrite, band_of(balancing, i)))
            diag_note(balancing->diags, AT(balancing->file, 0),
                      "%s has no free group, so its groups were changed to repeats for the "
                      "compiler to pack",
                      band_format(mode_of(balancing, i), band_of(balancing, i)).text);
    if (!rewrite_commit(balancing->rewrite, balancing->diags) || !add_corrections(balancing))
        return false;
    const bool fit = all_fit(balancing);
    for (size_t i = 0; i < balancing->report->count; i++) {
        const bool is_full = band_of(balancing, i)->broken_rules >> RULE_CAPACITY & 1U;
        if (balancing->lacks_room[i])
            refuse(balancing, i,
                   is_full ? "the chip has no room for the correction" REMEDY
                             "remove some phases, or lengthen those that drive the other way"
                           : "the correction does not fit a sequence that other bands share" REMEDY
                             "give this band its own sequence");
    }
    return fit;
}

bool balance_apply(struct rewrite *rewrite, struct selection selection, const char *file,
                   struct balance_report *report, struct diags *diags)
{
    survey(rewrite, selection, report);
    const struct balancing balancing = {rewrite, file, report,
                                        memory_new(report->count, sizeof(bool)), diags};
    struct buffer original = {0};
    buffer_append(&original, rewrite->waveform->source->bytes, rewrite->waveform->source->size);
    const bool fixed = add_corrections(&balancing) &&
                       (all_fit(&balancing) || retry_unpinned(&balancing, &original));
    for (size_t i = 0; fixed && i < report->count; i++)
        if (report->bands[i].outcome == BALANCE_FIXED &&
            band_of(&balancing, i)->broken_rules >> RULE_DC_BALANCE & 1U)
            report->bands[i].outcome = BALANCE_REMAINDER;
    buffer_free(&original);
    free(balancing.lacks_room);
    return fixed;
}

bool balance_check_remainders(const struct rewrite *rewrite, const struct balance_report *report,
                              struct diags *diags)
{
    const size_t errors = diags->errors;
    for (const struct balanced_band *entry = report->bands; entry < report->bands + report->count;
         entry++) {
        const struct mode *mode = rewrite->waveform->modes[entry->mode];
        const struct band *band = mode->bands[entry->band];
        if (entry->outcome == BALANCE_REMAINDER)
            diag_error(diags, AT(rewrite->file, band->line),
                       "%s still has %s V s that whole frames cannot cancel" REMEDY
                       "raise the frame rate or --dc-tolerance",
                       band_format(mode, band).text,
                       number_format(band->timeline.imbalance_vs, 3).text);
    }
    return diags->errors == errors;
}
