/* The diffs of a file's several waveforms, as one report. */
#include "analysis/diff/report/report.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

enum change {
    CHANGE_SAME,
    CHANGE_CHANGED,
    CHANGE_ADDED,
    CHANGE_REMOVED,
    CHANGE_RENAMED,
    CHANGE_UNKNOWN,
    CHANGE_COUNT,
};

static const struct {
    const char *key;
    const char *words;
} changes[CHANGE_COUNT] = {
    {"same", "the same"},   {"changed", "changed"}, {"added", "added"},
    {"removed", "removed"}, {"renamed", "renamed"}, {"unknown", "not compared"},
};

static enum change change_of(const struct diff *diff)
{
    if (diff_is_open(diff))
        return CHANGE_UNKNOWN;
    if (!diff->sides[BEFORE].waveform || !diff->sides[AFTER].waveform)
        return diff->sides[AFTER].waveform ? CHANGE_ADDED : CHANGE_REMOVED;
    bool has_edits = diff->has_unread_change || diff->edits.count > (size_t)diff->is_renamed;
    for (size_t i = 0; i < diff->mode_count; i++)
        has_edits |= diff->modes[i].differs;
    return has_edits ? CHANGE_CHANGED : diff->is_renamed ? CHANGE_RENAMED : CHANGE_SAME;
}

const char *diff_symbol(const struct diff *diff)
{
    return diff->sides[diff->sides[AFTER].symbol ? AFTER : BEFORE].symbol;
}

enum status diffs_status(const struct diff *diffs, size_t count)
{
    bool differs = false;
    for (size_t i = 0; i < count; i++) {
        if (diff_is_open(&diffs[i]))
            return STATUS_USAGE;
        differs |= diffs[i].differs;
    }
    return differs ? STATUS_NO : STATUS_OK;
}

enum verdict diffs_verdict(const struct diff *diffs, size_t count, struct buffer *out)
{
    static const char *const openings[] = {
        [STATUS_OK] = "the same", [STATUS_NO] = "different", [STATUS_USAGE] = "incomplete"};
    size_t counts[CHANGE_COUNT] = {0};
    enum verdict worst = VERDICT_SAME;
    struct buffer unused = {0};
    for (size_t i = 0; i < count; i++) {
        const enum verdict verdict = diff_verdict(&diffs[i], &unused);
        worst = verdict > worst ? verdict : worst;
        counts[change_of(&diffs[i])]++;
    }
    buffer_free(&unused);
    buffer_printf(out, "%s: of %zu waveform%s", openings[diffs_status(diffs, count)], count,
                  number_plural(count));
    for (enum change change = CHANGE_COUNT; change-- > 0;)
        if (counts[change] > 0)
            buffer_printf(out, ", %zu %s", counts[change], changes[change].words);
    return worst;
}

void diffs_overview(const struct diff *diffs, size_t count, struct buffer *out)
{
    for (const struct diff *diff = diffs; diff < diffs + count; diff++) {
        text_printable(out, diff_symbol(diff));
        if (diff->is_renamed) {
            buffer_puts(out, " (was ");
            text_printable(out, diff->sides[BEFORE].symbol);
            buffer_putc(out, ')');
        }
        buffer_puts(out, ": ");
        if (change_of(diff) == CHANGE_RENAMED)
            buffer_puts(out, "only renamed");
        else
            diff_verdict(diff, out);
        buffer_putc(out, '\n');
    }
}

bool diff_has_details(const struct diff *diff, bool with_bytes)
{
    bool has = change_of(diff) == CHANGE_CHANGED;
    for (size_t i = 0; i < diff->mode_count; i++)
        has = has || mode_has_details(&diff->modes[i], with_bytes);
    return has;
}

json_t *diffs_json(const struct diff *diffs, size_t count, struct report_options options)
{
    json_t *waveforms = json_array();
    for (const struct diff *diff = diffs; diff < diffs + count; diff++) {
        json_t *each =
            json_pack("{so so ss}", "symbol", json_text(diff_symbol(diff)), "renamed_from",
                      json_text(diff->is_renamed ? diff->sides[BEFORE].symbol : NULL), "change",
                      changes[change_of(diff)].key);
        json_object_update_new(each, diff_json(diff, options));
        json_array_append_new(waveforms, each);
    }
    struct buffer verdict = {0};
    diffs_verdict(diffs, count, &verdict);
    json_t *report = json_pack("{sb ss so}", "same", diffs_status(diffs, count) == STATUS_OK,
                               "verdict", buffer_text(&verdict), "waveforms", waveforms);
    buffer_free(&verdict);
    return report;
}
