/* The parts of a review page. */
#include "analysis/html/parts.h"

#include "analysis/explain/tables.h"
#include "analysis/html/reports.h"
#include "analysis/plot/plot.h"

enum status page_end(struct page *page)
{
    buffer_printf(page->out, "<p class=\"muted\">%s</p>\n", balance_primer);
    html_end(page->out);
    return page->status;
}

void page_text(struct page *page, const char *tag, struct buffer *text)
{
    html_element(page->out, tag, NULL, "%s", buffer_text(text));
    buffer_putc(page->out, '\n');
    buffer_free(text);
}

void page_fold_begin(struct page *page, bool is_open, struct buffer *summary)
{
    buffer_puts(page->out, is_open ? "<details open>" : "<details>");
    page_text(page, "summary", summary);
}

void page_fold_end(struct page *page)
{
    buffer_puts(page->out, "</details>\n");
}

static bool may_plot(struct page *page)
{
    if (page->plot_count++ >= PAGE_MAX_PLOTS)
        html_element(page->out, "p", "muted",
                     "A page holds at most %d plots; choose fewer bands with --mode and --temp.",
                     PAGE_MAX_PLOTS);
    return page->status == STATUS_OK && page->plot_count <= PAGE_MAX_PLOTS;
}

void page_band_plot(struct page *page, const struct subject *sides)
{
    struct buffer svg = {0};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (sides[side].waveform && sides[side].waveform->lacks_tables)
            return;
    if (!may_plot(page))
        return;
    page->status = plot_band_svg(sides, &svg, page->diags);
    html_figure(page->out, buffer_text(&svg), "volts and impulse of each row against time");
    buffer_free(&svg);
}

void page_temperature_plot(struct page *page, const struct subject *sides)
{
    struct buffer svg = {0};
    if ((!mode_is_banded(sides[BEFORE].mode) && !mode_is_banded(sides[AFTER].mode)) ||
        !may_plot(page))
        return;
    page->status = plot_temperatures_svg(sides, page->dc_tolerance_vs, &svg, page->diags);
    html_figure(page->out, buffer_text(&svg), "duration and imbalance against temperature");
    buffer_free(&svg);
}

void page_band_tables(struct page *page, struct subject subject)
{
    for (const struct fact *fact = band_facts; fact->title; fact++) {
        struct buffer list = {0};
        fact->write(subject, &list);
        if (list.size > 0) {
            buffer_printf(page->out, "<p><span class=\"muted\">%s:</span> ", fact->title);
            html_text(page->out, list.data);
            buffer_puts(page->out, "</p>\n");
        }
        buffer_free(&list);
    }
    write_phases(subject, html_grid, page->out);
}
