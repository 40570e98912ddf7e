/* What is written around the traces. A label that has no room is shortened or left out, and
 * never drawn over another. */
#include <inttypes.h>
#include <math.h>

#include "analysis/plot/figure/chart.h"

#define BRACKET_DROP 5
#define BRACKET_INSET 1.5
#define LABEL_GAP 6
#define NAME_MAX_PIXELS 170
#define NAME_LINES 2
#define OVERHANG 10
#define PIXELS_PER_TIC 65

static double x_of(const struct chart *chart, double time)
{
    return chart->left + axis_place(&chart->axis, time) * (chart->right - chart->left);
}

static const struct timeline_row *row_of(const struct chart *chart, enum side side, enum row row)
{
    return &chart->sides[side].band->timeline.rows[row];
}

static double group_time(const struct chart *chart, const struct timeline_group *group)
{
    return clock_time(chart->axis.clock, group, group->frames);
}

/* With the first of the labels that fits, set into it. */
static void draw_bracket(const struct chart *chart, double from, double to,
                         const struct words *labels, size_t label_count)
{
    struct canvas *canvas = chart->canvas;
    const char *style = "linestyle bracket_style";
    const double inset = canvas->is_text ? 0 : BRACKET_INSET;
    const double left = x_of(chart, from) + inset;
    const double right = fmax(left, x_of(chart, to) - inset);
    const double middle = (left + right) / 2;
    const double y = canvas->y + LINE_PIXELS / 2.0;
    double half = 0;
    if (canvas->is_text)
        canvas_rule(canvas, left, right, y, '-');
    const double room = right - left - (canvas->is_text ? COLUMN_PIXELS : LABEL_GAP);
    for (size_t i = 0; i <= label_count && half == 0; i++) {
        /* The last try is the shortest label in tiny letters, which may overhang a little. */
        const bool is_squeezed = i == label_count;
        const enum lettering lettering = is_squeezed ? LETTERING_TINY : LETTERING_SMALL;
        const char *label = labels[i - is_squeezed].text;
        const double width = canvas_text_width(canvas, lettering, label);
        if (width > room + (is_squeezed && !canvas->is_text ? OVERHANG : 0))
            continue;
        half = fmin(width / 2 + LABEL_GAP, (right - left) / 2);
        canvas_label(canvas, middle, y - (is_squeezed && !canvas->is_text ? BRACKET_DROP : 0),
                     ANCHOR_CENTRE, lettering, label);
    }
    if (canvas->is_text) {
        canvas_label(canvas, left, y, ANCHOR_LEFT, LETTERING_SMALL, "|");
        canvas_label(canvas, right, y, ANCHOR_LEFT, LETTERING_SMALL, "|");
        return;
    }
    canvas_line(canvas, (struct box){left, middle - half, y, y}, style);
    canvas_line(canvas, (struct box){middle + half, right, y, y}, style);
    canvas_line(canvas, (struct box){left, left, y, y + BRACKET_DROP}, style);
    canvas_line(canvas, (struct box){right, right, y, y + BRACKET_DROP}, style);
}

static const char *times_sign(const struct chart *chart)
{
    return chart->canvas->is_text ? "x" : "×";
}

static void mark_group(const struct chart *chart, const struct timeline_group *group, double start)
{
    const struct words times = group->times > 1
                                   ? words_printf(" %s%" PRIu32, times_sign(chart), group->times)
                                   : (struct words){""};
    const struct words labels[] = {
        words_printf("group %u%s", group->index, times.text),
        words_printf("G%u%s", group->index, times.text),
        group->times > 1 ? words_printf("%s", times.text + 1) : words_printf("%u", group->index),
    };
    draw_bracket(chart, start, start + group_time(chart, group), labels, COUNT_OF(labels));
}

/* Over the group's first run. Gives whether there was anything to mark. */
static bool mark_pairs(const struct chart *chart, const struct timeline_group *group, double start)
{
    double edges[GROUP_PHASES + 1];
    group_first_edges(chart->axis.clock, group, start, edges);
    bool marked = false;
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        if ((group->pair_times[pair] == 1 && !group->xon[pair]) || pair_frames(group, pair) == 0)
            continue;
        const bool repeats = group->pair_times[pair] > 1;
        const struct words times =
            repeats ? words_printf("%s%" PRIu32, times_sign(chart), group->pair_times[pair])
                    : words_printf("XON");
        const struct words labels[] = {words_printf("%s %s%s", pair ? "CD" : "AB", times.text,
                                                    repeats && group->xon[pair] ? ", XON" : ""),
                                       times};
        draw_bracket(chart, edges[pair * GROUP_PAIRS], edges[(pair + 1) * GROUP_PAIRS], labels,
                     COUNT_OF(labels));
        marked = true;
    }
    return marked;
}

void chart_group_marks(const struct chart *chart, enum side side, enum row row)
{
    struct canvas *canvas = chart->canvas;
    const struct timeline_row *timing = row_of(chart, side, row);
    if (timing->group_count == 0)
        return;
    if (chart->is_overlay)
        canvas_label(canvas, chart->left - COLUMN_PIXELS, canvas->y + LINE_PIXELS / 2.0,
                     ANCHOR_RIGHT, LETTERING_REMARK, side_name(side));
    double start = 0;
    for (size_t i = 0; i < timing->group_count; start += group_time(chart, &timing->groups[i++]))
        mark_group(chart, &timing->groups[i], start);
    canvas->y += LINE_PIXELS;
    bool has_pairs = false;
    start = 0;
    for (size_t i = 0; i < timing->group_count; start += group_time(chart, &timing->groups[i++]))
        has_pairs |= mark_pairs(chart, &timing->groups[i], start);
    canvas->y += has_pairs ? LINE_PIXELS : 0;
}

/* One name over a run of phases, which the packer may have split from one. */
struct named_span {
    const char *name;
    double from;
    double to;
};

static size_t find_names(const struct chart *chart, const struct timeline_row *timing,
                         struct named_span spans[LUT_MAX_GROUPS * GROUP_PHASES])
{
    size_t count = 0;
    double start = 0;
    for (size_t g = 0; g < timing->group_count; start += group_time(chart, &timing->groups[g++])) {
        const struct timeline_group *group = &timing->groups[g];
        double edges[GROUP_PHASES + 1];
        group_first_edges(chart->axis.clock, group, start, edges);
        for (unsigned i = 0; i < GROUP_PHASES; i++) {
            const struct timeline_phase *phase = &group->phases[i];
            const double end = edges[i] + clock_time(chart->axis.clock, group, phase->frames);
            if (!phase->name || phase->frames == 0)
                continue;
            if (count > 0 && spans[count - 1].name == phase->name &&
                edges[i] - spans[count - 1].to < TIME_SLACK)
                spans[count - 1].to = end;
            else
                spans[count++] = (struct named_span){phase->name, edges[i], end};
        }
    }
    return count;
}

void chart_phase_names(const struct chart *chart, enum side side, enum row row)
{
    struct canvas *canvas = chart->canvas;
    struct named_span spans[LUT_MAX_GROUPS * GROUP_PHASES];
    const size_t count = find_names(chart, row_of(chart, side, row), spans);
    double taken[NAME_LINES] = {0}; /* how far to the right each line is in use */
    for (size_t i = 0; i < count; i++) {
        const char *name = canvas_fit(canvas, LETTERING_REMARK, spans[i].name, NAME_MAX_PIXELS);
        const double half = (canvas_text_width(canvas, LETTERING_REMARK, name) + LABEL_GAP) / 2;
        const double middle = (x_of(chart, spans[i].from) + x_of(chart, spans[i].to)) / 2;
        int line = 0;
        while (line < NAME_LINES && middle - half < taken[line])
            line++;
        if (line == NAME_LINES)
            continue;
        taken[line] = middle + half;
        canvas_label(canvas, middle, canvas->y + (line + 0.5) * LINE_PIXELS, ANCHOR_CENTRE,
                     LETTERING_REMARK, name);
    }
    for (int line = 0; line < NAME_LINES; line++)
        canvas->y += taken[line] > 0 ? LINE_PIXELS : 0;
}

void chart_panel_title(const struct chart *chart, double y, const char *title, const char *remark)
{
    struct canvas *canvas = chart->canvas;
    if (canvas->is_text) {
        canvas_label(canvas, 0, y, ANCHOR_LEFT, LETTERING_STRONG, title);
    } else {
        canvas_label(canvas, PAGE_MARGIN, y - HALF_LEADING, ANCHOR_LEFT, LETTERING_STRONG, title);
        canvas_label(canvas, PAGE_MARGIN, y + HALF_LEADING, ANCHOR_LEFT, LETTERING_REMARK, remark);
    }
}

void chart_guides(const struct chart *chart, enum row row, struct box box)
{
    struct canvas *canvas = chart->canvas;
    double time = 0;
    const struct timeline_row *timing =
        row < ROW_COUNT && !canvas->is_text ? row_of(chart, chart->leading, row) : NULL;
    for (size_t i = 0; timing && i < timing->group_count; i++) {
        time += group_time(chart, &timing->groups[i]);
        box.left = box.right = x_of(chart, time);
        canvas_line(canvas, box, "back linestyle guide_style");
    }
    for (size_t i = 1; i < chart->axis.stretch_count; i++) {
        const double from = axis_place(&chart->axis, chart->axis.stretches[i - 1].to);
        const double to = chart->axis.stretches[i].start;
        if (canvas->is_text)
            canvas_label(canvas, chart->left + (from + to) / 2 * (chart->right - chart->left),
                         (box.top + box.bottom) / 2, ANCHOR_LEFT, LETTERING_PLAIN, "~");
        else
            buffer_printf(&canvas->script,
                          "set object rectangle from %g, screen Y(%g) to %g, screen Y(%g) behind "
                          "noclip fillcolor rgb faint fillstyle solid noborder\n",
                          from, box.top, to, box.bottom);
    }
}

/* `taken` is how far to the right the figures reach. */
static void add_tic(const struct chart *chart, double time, double limit, double *taken)
{
    const struct words figure = words_figure(round(time), "");
    const double half =
        canvas_text_width(chart->canvas, LETTERING_PLAIN, figure.text) / 2 + LABEL_GAP;
    if (x_of(chart, time) - half < *taken || x_of(chart, time) + half > limit)
        return;
    *taken = x_of(chart, time) + half;
    buffer_printf(&chart->canvas->script, "set xtics add ('%s' %g)\n", figure.text,
                  axis_place(&chart->axis, time));
}

void chart_time_labels(const struct chart *chart)
{
    const struct time_axis *axis = &chart->axis;
    const double end = axis->stretches[axis->stretch_count - 1].to;
    const double end_room =
        canvas_text_width(chart->canvas, LETTERING_PLAIN, words_figure(round(end), "").text) / 2;
    const double step =
        round_step(fmax(1, PIXELS_PER_TIC / (axis->scale * (chart->right - chart->left))));
    double taken = 0;
    buffer_puts(&chart->canvas->script, "set xtics ('' -1); @plain_tics\n");
    for (size_t i = 0; i < axis->stretch_count; i++) {
        const struct stretch *stretch = &axis->stretches[i];
        const bool is_last = i + 1 == axis->stretch_count;
        /* Round figures give way to the time at which the axis resumes. */
        const double limit =
            is_last ? chart->right - end_room : x_of(chart, stretch->to) - end_room;
        add_tic(chart, stretch->landmark, chart->right - end_room, &taken);
        for (int64_t tic = llround(ceil(stretch->from / step)); (double)tic * step < stretch->to;
             tic++)
            add_tic(chart, (double)tic * step, limit, &taken);
    }
    add_tic(chart, end, INFINITY, &taken);
}
