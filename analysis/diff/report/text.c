/* A diff for a terminal. */
#include <string.h>

#include "analysis/diff/report/report.h"
#include "lutlib/base/text.h"

static void write_line(struct buffer *out, const char *start, const char *text)
{
    buffer_puts(out, start);
    text_printable(out, text);
    buffer_putc(out, '\n');
}

void diff_overview(const struct diff *diff, struct buffer *out)
{
    for (size_t i = 0; i < diff->edits.count; i++)
        write_line(out, "", diff->edits.items[i].text);
    for (size_t i = 0; i < diff->mode_count && diff->differs; i++) {
        buffer_puts(out, "mode ");
        text_printable(out, diff->modes[i].name);
        buffer_puts(out, ": ");
        if (diff->modes[i].differs)
            mode_consequences(&diff->modes[i], out);
        else
            buffer_puts(out, "the same");
        buffer_putc(out, '\n');
    }
    if (!diff->differs && diff->bytes_differ)
        buffer_puts(out, "every frame and voltage is equal; only the packing, or bits and codes "
                         "that have no effect, changed\n");
    for (size_t i = 0; i < diff->note_count; i++)
        write_line(out, "note: ", diff->notes[i]);
}

bool mode_has_details(const struct mode_change *change, bool with_bytes)
{
    bool has =
        change->differs || change->rules.broken || change->rules.fixed || change->rules.waived;
    for (size_t i = 0; with_bytes && i < change->band_count; i++)
        has = has || change->bands[i].bytes_differ;
    return has;
}

static void write_table(struct buffer *out, struct grid *table)
{
    buffer_puts(out, table->cell_count ? "\n" : "");
    write_indented(table, out);
}

static void write_mode(const struct diff *diff, const struct mode_change *change, bool with_bytes,
                       struct buffer *out)
{
    buffer_putc(out, '\n');
    write_mode_heading(change, out);
    buffer_putc(out, '\n');
    write_mode_tables(diff, change, write_table, out);
    struct grid bytes = {0};
    if (with_bytes)
        tabulate_bytes(change, &bytes);
    write_table(out, &bytes);
}

static void write_verdict(const struct diff *diff, enum verdict verdict, struct buffer *text,
                          bool colour, struct buffer *out)
{
    static const char *const colours[] = {[VERDICT_SAME] = "\033[1;32m",
                                          [VERDICT_CHANGED] = "\033[1m",
                                          [VERDICT_WORSE] = "\033[1;31m"};
    write_line(out, "--- ", diff->sides[BEFORE].label);
    write_line(out, "+++ ", diff->sides[AFTER].label);
    buffer_printf(out, "%s%s%s\n", colour ? colours[verdict] : "", buffer_text(text),
                  colour ? "\033[0m" : "");
    buffer_free(text);
}

static void write_overview(struct buffer *lines, struct buffer *out)
{
    for (const char *line = buffer_text(lines); *line; line += strcspn(line, "\n") + 1)
        buffer_printf(out, "%*s%.*s\n", TABLE_INDENT, "", (int)strcspn(line, "\n"), line);
    buffer_free(lines);
}

/* Gives whether there were figures among them. */
static bool write_details(const struct diff *diff, bool with_bytes, struct buffer *out)
{
    struct buffer lines = {0};
    diff_overview(diff, &lines);
    write_overview(&lines, out);
    bool has_figures = false;
    for (const struct mode_change *mode = diff->modes; mode < diff->modes + diff->mode_count;
         mode++) {
        if (mode_has_details(mode, with_bytes))
            write_mode(diff, mode, with_bytes, out);
        has_figures |= mode->changed_band_count > 0 && band_change_has_tables(mode->bands);
    }
    return has_figures;
}

void diff_text(const struct diff *diff, struct report_options options, struct buffer *out)
{
    struct buffer text = {0};
    write_verdict(diff, diff_verdict(diff, &text), &text, options.colour, out);
    if (write_details(diff, options.bytes, out))
        buffer_printf(out, "\n%s", balance_primer);
}

void diffs_text(const struct diff *diffs, size_t count, struct report_options options,
                struct buffer *out)
{
    struct buffer text = {0};
    write_verdict(diffs, diffs_verdict(diffs, count, &text), &text, options.colour, out);
    diffs_overview(diffs, count, &text);
    write_overview(&text, out);
    bool has_figures = false;
    for (size_t i = 0; i < count; i++) {
        if (!diff_has_details(&diffs[i], options.bytes))
            continue;
        write_line(out, "\nwaveform ", diff_symbol(&diffs[i]));
        has_figures |= write_details(&diffs[i], options.bytes, out);
    }
    if (has_figures)
        buffer_printf(out, "\n%s", balance_primer);
}
