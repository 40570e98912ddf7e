/* Restores DC balance: finds each band's correction, writes it, and checks what then compiles. */
#include "analysis/tuning/balance/balance.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/tuning/balance/correction.h"
#include "lutlib/base/number.h"

struct mending {
    struct rewrite *rewrite;
    const char *file;
    struct balance_report *report;
    bool *lacks_room; /* for each band of the report */
    struct diags *diags;
};

static const struct mode *mode_of(const struct mending *mending, size_t index)
{
    return mending->rewrite->waveform->modes[mending->report->bands[index].mode];
}

static const struct band *band_of(const struct mending *mending, size_t index)
{
    return mode_of(mending, index)->bands[mending->report->bands[index].band];
}

static bool refuse(const struct mending *mending, size_t index, const char *why)
{
    diag_error(mending->diags, AT(mending->file, 0), "%s cannot be balanced: %s",
               band_format(mode_of(mending, index), band_of(mending, index)).text, why);
    return false;
}

static enum balance_outcome judge(const struct rewrite *rewrite, const struct band *band)
{
    if (band->broken_rules >> RULE_DC_BALANCE & 1U || isnan(band->timeline.imbalance_vs))
        return BALANCE_MENDED;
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

static bool find_correction(const struct mending *mending, size_t index, struct addition *addition)
{
    const struct band *band = band_of(mending, index);
    if (isnan(band->timeline.imbalance_vs))
        return refuse(mending, index,
                      "it drives a voltage or a frame rate that the datasheet does not list, so "
                      "its impulse is unknown; use listed codes");
    if (scope_setting(band->scope, FIELD_ST_XON).code ||
        scope_setting(band->scope, FIELD_ST_CHV).code)
        return refuse(mending, index,
                      "it sets bits that name groups by number, and a correction would move the "
                      "groups; add the opposite pulse by hand");
    if (!correction_find(mending->rewrite->waveform->controller, mode_of(mending, index)->kind,
                         band, mending->rewrite->check.dc_tolerance_vs, addition))
        return refuse(mending, index,
                      "no rail of known voltage can cancel its impulse; give listed voltages for "
                      "vsh1 and vsl");
    return true;
}

static bool add_corrections(const struct mending *mending)
{
    const size_t count = mending->report->count;
    struct addition *additions = memory_new(count, sizeof *additions);
    bool found = true;
    for (size_t i = 0; i < count; i++)
        if (mending->report->bands[i].outcome == BALANCE_MENDED)
            found &= find_correction(mending, i, &additions[i]);
    if (found)
        sequence_add_phases(mending->rewrite, additions, count, SEQUENCE_START, "balance");
    free(additions);
    return found && rewrite_commit(mending->rewrite, mending->diags);
}

static bool all_fit(const struct mending *mending)
{
    bool fit = true;
    for (size_t i = 0; i < mending->report->count; i++) {
        const struct band *band = band_of(mending, i);
        mending->lacks_room[i] =
            !band->built || (mending->report->bands[i].outcome == BALANCE_MENDED &&
                             band->broken_rules >> RULE_CAPACITY & 1U);
        fit &= !mending->lacks_room[i];
    }
    return fit;
}

/* Pinned groups often have phases to spare, which only the packer can gather. */
static bool retry_unpinned(const struct mending *mending, const struct buffer *original)
{
    rewrite_restore(mending->rewrite, original);
    for (size_t i = 0; i < mending->report->count; i++)
        if (mending->lacks_room[i] && sequence_unpin(mending->rewrite, band_of(mending, i)))
            diag_note(mending->diags, AT(mending->file, 0),
                      "%s has no group to spare, so its groups are now repeats, which the "
                      "compiler packs",
                      band_format(mode_of(mending, i), band_of(mending, i)).text);
    if (!rewrite_commit(mending->rewrite, mending->diags) || !add_corrections(mending))
        return false;
    const bool fit = all_fit(mending);
    for (size_t i = 0; i < mending->report->count; i++) {
        const bool is_full = band_of(mending, i)->broken_rules >> RULE_CAPACITY & 1U;
        if (mending->lacks_room[i])
            refuse(mending, i,
                   is_full ? "the chip has no room for the correction; remove some phases, or "
                             "lengthen those that drive the other way"
                           : "it shares a sequence that cannot take the correction; give it one "
                             "of its own");
    }
    return fit;
}

bool balance_apply(struct rewrite *rewrite, struct selection selection, const char *file,
                   struct balance_report *report, struct diags *diags)
{
    survey(rewrite, selection, report);
    const struct mending mending = {rewrite, file, report, memory_new(report->count, sizeof(bool)),
                                    diags};
    struct buffer original = {0};
    buffer_append(&original, rewrite->waveform->source->bytes, rewrite->waveform->source->size);
    const bool mended =
        add_corrections(&mending) && (all_fit(&mending) || retry_unpinned(&mending, &original));
    for (size_t i = 0; mended && i < report->count; i++)
        if (report->bands[i].outcome == BALANCE_MENDED &&
            band_of(&mending, i)->broken_rules >> RULE_DC_BALANCE & 1U)
            report->bands[i].outcome = BALANCE_REMAINDER;
    buffer_free(&original);
    free(mending.lacks_room);
    return mended;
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
                       "%s keeps %s V s that whole frames cannot cancel; raise the frame rate, or "
                       "--dc-tolerance",
                       band_format(mode, band).text,
                       number_format(band->timeline.imbalance_vs, 3).text);
    }
    return diags->errors == errors;
}
