/* `show` for a terminal: for each band its settings, its phases, and a picture of each row. */
#include <math.h>
#include <string.h>

#include "analysis/explain/show.h"
#include "analysis/explain/tables.h"
#include "analysis/explain/timing.h"
#include "lutlib/base/text.h"

#define PICTURE_MIN_COLUMNS 24
#define PICTURE_MAX_COLUMNS 60
#define COLUMNS_BESIDE_PICTURE 44

/* A column in which the level changes this often has no one level to show. */
#define MIXED_CHANGES 3
#define MIXED_LOOK_AHEAD 16 /* phases */
#define GLYPH_MIXED LEVEL_COUNT

static const struct glyph {
    const char *text;
    const char *meaning;
} glyphs[LEVEL_COUNT + 1] = {
    [LEVEL_VSH1] = {"▲", "toward black"}, [LEVEL_VSL] = {"▼", "toward white"},
    [LEVEL_VSS] = {"─", "at 0 V"},        [LEVEL_VSH2] = {"△", "second positive rail"},
    [LEVEL_FLOAT] = {"·", "floating"},    [GLYPH_MIXED] = {"▒", "too short to draw"},
};

struct report {
    struct buffer *out;
    int picture_columns;
    unsigned glyphs_used; /* 1 << glyph, for the legend */
};

static bool is_mixed(enum clock clock, const struct timeline_row *row, struct moment moment,
                     double end_time)
{
    unsigned changes = 0;
    for (unsigned i = 0;
         i < MIXED_LOOK_AHEAD && moment.phase && moment.until < end_time - TIME_SLACK; i++) {
        const struct moment next = row_moment(clock, row, moment.until);
        changes += next.phase && next.phase->level != moment.phase->level;
        moment = next;
    }
    return changes >= MIXED_CHANGES;
}

/* The level that holds for most of the time; -1 once the row has ended. */
static int glyph_between(enum clock clock, const struct timeline_row *row, double from, double to)
{
    const struct moment start = row_moment(clock, row, from);
    const struct moment end = row_moment(clock, row, to);
    if (!start.phase)
        return row->frames == 0 ? LEVEL_VSS : -1;
    if (is_mixed(clock, row, start, to))
        return GLYPH_MIXED;
    enum level most = start.phase->level;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (end.spent[level] - start.spent[level] >
            end.spent[most] - start.spent[most] + TIME_SLACK)
            most = level;
    return (int)most;
}

static void write_table(struct buffer *out, struct grid *table)
{
    buffer_putc(out, '\n');
    write_indented(table, out);
}

static void write_rows(struct report *report, struct subject subject)
{
    const struct timeline *timeline = &subject.band->timeline;
    const enum clock clock = timeline_clock(timeline);
    const double total = clock == CLOCK_MS ? timeline->ms : (double)timeline->frames;
    const double step = total / report->picture_columns;
    struct grid table = {0};
    const char *pictures[ROW_COUNT];
    for (enum row row = 0; row < ROW_COUNT; row++) {
        struct buffer picture = {0};
        for (int i = 0; timeline->rows[row].counts && i < report->picture_columns; i++) {
            const int glyph = glyph_between(clock, &timeline->rows[row], i * step, (i + 1) * step);
            buffer_puts(&picture, glyph < 0 ? " " : glyphs[glyph].text);
            report->glyphs_used |= glyph < 0 ? 0 : 1U << glyph;
        }
        pictures[row] = arena_copy_text(&table.arena, buffer_text(&picture));
        buffer_free(&picture);
    }
    const struct words scale =
        words_printf("0%*s", report->picture_columns - 1,
                     clock == CLOCK_MS ? words_band_figure(subject, FIGURE_DURATION).text
                                       : words_figure(total, clock_unit(clock)).text);
    tabulate_rows(subject, scale.text, pictures, &table);
    write_table(report->out, &table);
}

static void write_band(struct report *report, struct subject subject)
{
    struct buffer *out = report->out;
    buffer_putc(out, '\n');
    if (subject.waveform->lacks_tables)
        buffer_puts(out, "only settings");
    else
        words_heading(subject.mode, subject.band->range, out);
    buffer_puts(out, ": ");
    words_totals(subject, out);
    buffer_putc(out, '\n');
    for (const struct fact *fact = band_facts; fact->title; fact++) {
        struct buffer list = {0};
        fact->write(subject, &list);
        if (list.size > 0)
            buffer_printf(out, "%*s%-10s%s\n", TABLE_INDENT, "", fact->title, list.data);
        buffer_free(&list);
    }
    write_phases(subject, write_table, out);
    if (!subject.waveform->lacks_tables)
        write_rows(report, subject);
}

static void write_description(const char *description, int width, struct buffer *out)
{
    const size_t start = out->size;
    words_paragraph(description, out);
    for (size_t at = start, line = start, space = start; at < out->size; at++) {
        space = out->data[at] == ' ' ? at : space;
        if (at - line >= (size_t)width && space > line) {
            out->data[space] = '\n';
            line = space + 1;
        }
    }
    buffer_putc(out, '\n');
}

static void write_legend(const struct report *report)
{
    struct buffer legend = {0};
    for (size_t i = 0; i < COUNT_OF(glyphs); i++) {
        if (report->glyphs_used & 1U << i) {
            buffer_list_item(&legend, glyphs[i].text);
            buffer_printf(&legend, " %s", glyphs[i].meaning);
        }
    }
    buffer_printf(report->out, "\n%s\n%s", buffer_text(&legend), balance_primer);
    buffer_free(&legend);
}

static void write_waveform(struct report *report, const struct waveform *waveform, int width)
{
    struct buffer *out = report->out;
    text_printable(out, waveform->name);
    buffer_puts(out, ": ");
    words_hardware(waveform, out);
    buffer_putc(out, '\n');
    if (waveform->description)
        write_description(waveform->description, width, out);
    if (count_bands(waveform) > 1) {
        struct grid table = {0};
        tabulate_bands(waveform, &table);
        write_table(out, &table);
    }
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++)
            write_band(report, (struct subject){waveform, mode, mode->bands[b]});
    }
}

static struct report report_for(int width, struct buffer *out)
{
    const double room = fmin(PICTURE_MAX_COLUMNS, width - COLUMNS_BESIDE_PICTURE);
    return (struct report){out, (int)fmax(PICTURE_MIN_COLUMNS, room), 0};
}

void show_text(const struct waveform *waveform, int width, struct buffer *out)
{
    struct report report = report_for(width, out);
    write_waveform(&report, waveform, width);
    if (!waveform->lacks_tables)
        write_legend(&report);
}

void show_file_text(const struct import_file *file, int width, struct buffer *out)
{
    struct report report = report_for(width, out);
    struct grid table = {0};
    tabulate_waveforms(file, &table);
    grid_finish(&table, out);
    for (size_t i = 0; i < file->count; i++) {
        if (file->entries[i].status != STATUS_OK)
            continue;
        buffer_putc(out, '\n');
        write_waveform(&report, file->entries[i].waveform, width);
    }
    if (report.glyphs_used)
        write_legend(&report);
}
