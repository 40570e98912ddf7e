/* The line for a log: the first consequence and the first edits, and a count of the rest. */
#include <math.h>

#include "analysis/diff/diff.h"
#include "analysis/diff/report/report.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/rules/rules.h"

#define MODES_SHOWN 2
#define EDITS_SHOWN 2

static void write_contents(const struct waveform *waveform, struct buffer *line)
{
    for (size_t i = 0; i < waveform->mode_count && i <= MODES_SHOWN; i++) {
        const struct mode *mode = waveform->modes[i];
        buffer_printf(line, "%s%s", i ? ", " : "new: ", mode->name);
        if (mode->band_count == 1)
            buffer_printf(line, " (%s)", words_figure(mode->bands[0]->timeline.ms, "ms").text);
        else
            buffer_printf(line, " (%zu bands)", mode->band_count);
    }
    if (waveform->mode_count > MODES_SHOWN + 1)
        buffer_printf(line, " and %zu more", waveform->mode_count - MODES_SHOWN - 1);
}

static void write_mode(const struct mode_change *change, struct buffer *line)
{
    buffer_printf(line, "%s%s: ", line->size ? "; " : "", change->name);
    mode_consequences(change, line);
    for (size_t i = 0; i < change->edit_count && i < EDITS_SHOWN; i++)
        buffer_printf(line, "; %s", change->edits[i].edit.text);
    if (change->edit_count > EDITS_SHOWN)
        buffer_printf(line, " and %zu more edit%s", change->edit_count - EDITS_SHOWN,
                      number_plural(change->edit_count - EDITS_SHOWN));
}

static void write_changes(const struct diff *diff, struct buffer *line)
{
    size_t changed = 0;
    for (size_t i = 0; i < diff->edits.count; i++)
        buffer_printf(line, "%s%s", i ? "; " : "", diff->edits.items[i].text);
    for (size_t i = 0; i < diff->mode_count; i++)
        if (diff->modes[i].differs && changed++ < MODES_SHOWN)
            write_mode(&diff->modes[i], line);
    if (changed > MODES_SHOWN)
        buffer_printf(line, "; %zu more mode%s changed", changed - MODES_SHOWN,
                      number_plural(changed - MODES_SHOWN));
    if (diff->rules.broken) {
        buffer_puts(line, "; newly breaks ");
        list_rules(diff->rules.broken, line);
    }
}

void diff_summary(const struct waveform *before, const struct waveform *after, struct buffer *out)
{
    struct diff diff = {.sides = {{.waveform = before}, {.waveform = after}},
                        .temperature_c = NAN,
                        .dc_tolerance_vs = DEFAULT_DC_TOLERANCE_VS};
    struct buffer line = {0};
    if (before)
        diff_compare(&diff);
    if (!before)
        write_contents(after, &line);
    else if (diff.differs)
        write_changes(&diff, &line);
    else
        diff_verdict(&diff, &line);
    text_printable(out, buffer_text(&line));
    buffer_free(&line);
    diff_free(&diff);
}
