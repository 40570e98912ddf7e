/* The page of `diff`: the verdict, then for each mode its consequences, edits and plots. */
#include <string.h>

#include "analysis/diff/report/report.h"
#include "analysis/html/parts.h"
#include "analysis/html/reports.h"

static void write_paragraphs(const struct page *page, struct buffer *lines)
{
    for (const char *line = buffer_text(lines); *line; line += strcspn(line, "\n") + 1)
        html_element(page->out, "p", NULL, "%.*s", (int)strcspn(line, "\n"), line);
    buffer_free(lines);
}

static void write_verdict(const struct page *page, const struct diff *diffs, size_t count)
{
    static const enum tone tones[] = {
        [VERDICT_SAME] = TONE_GOOD, [VERDICT_CHANGED] = TONE_WARN, [VERDICT_WORSE] = TONE_BAD};
    struct buffer text = {0};
    const enum verdict verdict =
        page->has_several ? diffs_verdict(diffs, count, &text) : diff_verdict(diffs, &text);
    html_verdict_begin(page->out, tones[verdict], text.data);
    buffer_truncate(&text, 0);
    if (page->has_several)
        diffs_overview(diffs, count, &text);
    else
        diff_overview(diffs, &text);
    write_paragraphs(page, &text);
    html_verdict_end(page->out);
    for (enum side side = 0; side < SIDE_COUNT; side++)
        html_element(page->out, "p", "muted", "%s: %s", side_name(side), diffs->sides[side].label);
}

static void write_band(struct page *page, const struct band_change *band, bool is_open)
{
    struct buffer summary = {0};
    buffer_puts(&summary, range_format(band->range).text);
    page_fold_begin(page, is_open, &summary);
    page_band_plot(page, band->sides);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (!band->sides[side].band)
            continue;
        buffer_printf(&summary, "phases %s", side_name(side));
        page_fold_begin(page, false, &summary);
        page_band_tables(page, band->sides[side]);
        page_fold_end(page);
    }
    page_fold_end(page);
}

static void write_bytes(struct page *page, const struct mode_change *change)
{
    struct grid table = {0};
    struct buffer summary = {0};
    tabulate_bytes(change, &table);
    if (table.cell_count > 0) {
        buffer_printf(&summary, "bytes that differ: %zu", table.cell_count / table.column_count);
        page_fold_begin(page, !change->differs, &summary);
        html_grid(page->out, &table);
        page_fold_end(page);
    }
    grid_free(&table);
}

static void write_mode(struct page *page, const struct diff *diff, const struct mode_change *change)
{
    const bool is_detailed = change->changed_band_count <= DETAILED_BANDS;
    const struct band_change *const end = change->bands + change->band_count;
    struct buffer heading = {0};
    write_mode_heading(change, &heading);
    page_text(page, page->has_several ? "h3" : "h2", &heading);
    write_mode_tables(diff, change, html_grid, page->out);
    if (change->changed_band_count > 0 && change->band_count > 1)
        page_temperature_plot(page, change->bands->sides);
    const struct band_change *worst = most_telling_band(change);
    for (const struct band_change *band = change->bands; band < end; band++)
        if (band->differs || change->band_count == 1)
            write_band(page, band, is_detailed || band == worst);
    write_bytes(page, change);
}

static void write_details(struct page *page, const struct diff *diff)
{
    for (size_t i = 0; i < diff->mode_count; i++)
        if (mode_has_details(&diff->modes[i], true))
            write_mode(page, diff, &diff->modes[i]);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct diags *findings = diff->sides[side].findings;
        if (findings && findings->count > 0) {
            html_element(page->out, page->has_several ? "h3" : "h2", NULL, "findings: %s",
                         side_name(side));
            html_findings(page->out, findings);
        }
    }
}

static void begin(struct page *page, const char *name, const struct diff *diffs, size_t count)
{
    struct buffer title = {0};
    buffer_printf(&title, "Changes to %s", name);
    html_begin(page->out, title.data, NULL);
    buffer_free(&title);
    write_verdict(page, diffs, count);
}

enum status html_diff(const struct diff *diff, struct buffer *out, struct diags *diags)
{
    struct page page = {.out = out, .dc_tolerance_vs = diff->dc_tolerance_vs, .diags = diags};
    begin(&page, diff->sides[diff->sides[AFTER].waveform ? AFTER : BEFORE].waveform->name, diff, 1);
    write_details(&page, diff);
    return page_end(&page);
}

enum status html_diffs(const struct diff *diffs, size_t count, struct buffer *out,
                       struct diags *diags)
{
    struct page page = {
        .out = out, .dc_tolerance_vs = diffs->dc_tolerance_vs, .diags = diags, .has_several = true};
    begin(&page, diffs->sides[diffs[count - 1].sides[AFTER].symbol ? AFTER : BEFORE].label, diffs,
          count);
    for (const struct diff *diff = diffs; diff < diffs + count; diff++) {
        struct buffer lines = {0};
        if (!diff_has_details(diff, true) && !diff_is_open(diff))
            continue;
        html_element(out, "h2", NULL, "%s", diff_symbol(diff));
        diff_overview(diff, &lines);
        write_paragraphs(&page, &lines);
        write_details(&page, diff);
    }
    return page_end(&page);
}
