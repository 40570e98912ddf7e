/* The page of `show`: whether the rules pass, then each mode and band. */
#include "analysis/explain/tables.h"
#include "analysis/html/parts.h"
#include "analysis/html/reports.h"
#include "analysis/plot/plot.h"
#include "lutlib/base/number.h"

/* Of a mode with more bands, only that for room temperature starts unfolded. */
#define UNFOLDED_BANDS 3

static void write_verdict(const struct page *page, const struct diags *findings)
{
    struct buffer headline = {0};
    if (findings->errors)
        buffer_printf(&headline, "%zu error%s", findings->errors, number_plural(findings->errors));
    if (findings->warnings)
        buffer_list_item(&headline, words_printf("%zu warning%s", findings->warnings,
                                                 number_plural(findings->warnings))
                                        .text);
    const enum tone tone = findings->errors ? TONE_BAD : findings->warnings ? TONE_WARN : TONE_GOOD;
    html_verdict_begin(page->out, tone, headline.size ? headline.data : "no errors or warnings");
    html_findings(page->out, findings);
    html_verdict_end(page->out);
    buffer_free(&headline);
}

static void write_band(struct page *page, struct subject subject)
{
    const struct subject sides[SIDE_COUNT] = {[AFTER] = subject};
    struct buffer summary = {0};
    struct grid table = {0};
    buffer_printf(&summary, "%s: ", range_format(subject.band->range).text);
    words_totals(subject, &summary);
    page_fold_begin(page,
                    subject.mode->band_count <= UNFOLDED_BANDS ||
                        subject.band == mode_band_at(subject.mode, ROOM_TEMPERATURE_C),
                    &summary);
    page_band_plot(page, sides);
    page_band_tables(page, subject);
    if (!subject.waveform->lacks_tables)
        tabulate_rows(subject, "", NULL, &table);
    html_grid(page->out, &table);
    page_fold_end(page);
}

static void write_mode(struct page *page, const struct waveform *waveform, const struct mode *mode)
{
    const struct subject sides[SIDE_COUNT] = {[AFTER] = {waveform, mode, NULL}};
    struct buffer heading = {0};
    words_heading(mode, range_all(), &heading);
    page_text(page, page->has_several ? "h3" : "h2", &heading);
    if (mode->band_count > 1)
        page_temperature_plot(page, sides);
    for (size_t i = 0; i < mode->band_count; i++)
        write_band(page, (struct subject){waveform, mode, mode->bands[i]});
}

static void write_waveform(struct page *page, const struct waveform *waveform)
{
    if (waveform->description) {
        struct buffer text = {0};
        words_paragraph(waveform->description, &text);
        page_text(page, "p", &text);
    }
    if (count_bands(waveform) > 1) {
        struct grid table = {0};
        tabulate_bands(waveform, &table);
        html_grid(page->out, &table);
    }
    for (size_t i = 0; i < waveform->mode_count; i++)
        write_mode(page, waveform, waveform->modes[i]);
}

enum status html_show(const struct waveform *waveform, double dc_tolerance_vs, struct buffer *out,
                      struct diags *diags)
{
    struct page page = {.out = out, .dc_tolerance_vs = dc_tolerance_vs, .diags = diags};
    struct buffer text = {0};
    words_hardware(waveform, &text);
    html_begin(out, waveform->name, text.data);
    buffer_free(&text);
    write_verdict(&page, diags);
    write_waveform(&page, waveform);
    return page_end(&page);
}

enum status html_show_file(const char *name, const struct import_file *file, double dc_tolerance_vs,
                           struct buffer *out, struct diags *diags)
{
    struct page page = {
        .out = out, .dc_tolerance_vs = dc_tolerance_vs, .diags = diags, .has_several = true};
    struct grid table = {0};
    html_begin(out, name, NULL);
    write_verdict(&page, diags);
    tabulate_waveforms(file, &table);
    html_grid(out, &table);
    for (size_t i = 0; i < file->count; i++) {
        if (file->entries[i].status != STATUS_OK)
            continue;
        html_element(out, "h2", NULL, "%s", file->entries[i].symbol);
        write_waveform(&page, file->entries[i].waveform);
    }
    return page_end(&page);
}
