/* The tables and the JSON of `lutc ghost`. */
#include <math.h>

#include "analysis/measure/ghost.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"

/* As the datasheets list them. */
static const enum colour colour_order[COLOUR_COUNT] = {COLOUR_WHITE, COLOUR_BLACK, COLOUR_RED};

static const char *const verdict_names[] = {
    [VERDICT_NONE] = "", [VERDICT_PASS] = "pass", [VERDICT_FAIL] = "FAIL"};

static struct transition listed_transition(size_t index)
{
    return (struct transition){colour_order[index % COLOUR_COUNT],
                               colour_order[index / COLOUR_COUNT]};
}

static void figure_cell(struct grid *grid, double value)
{
    if (isnan(value))
        GRID_CELLS(grid, "-");
    else
        grid_cell(grid, "%.2f", fabs(value) < 0.005 ? 0 : value);
}

static void lab_cells(struct grid *grid, struct lab lab)
{
    figure_cell(grid, lab.l);
    figure_cell(grid, lab.a);
    figure_cell(grid, lab.b);
}

static void transitions_text(const struct ghost_report *report, const struct ghost_set *set,
                             struct buffer *out)
{
    struct grid grid = {.indent = 2};
    grid_columns(&grid, "transition|>L*|>a*|>b*|>readings|>L* spread|>std dev");
    for (size_t i = 0; i < COLOUR_COUNT * COLOUR_COUNT; i++) {
        const struct transition transition = listed_transition(i);
        if (transition.from >= report->colour_count || transition.to >= report->colour_count)
            continue;
        const struct ghost_cell *cell = &set->cells[transition.from][transition.to];
        GRID_CELLS(&grid, transition_name(transition));
        lab_cells(&grid, cell->mean);
        grid_cell(&grid, "%zu", cell->count);
        figure_cell(&grid, cell->count > 1 ? cell->highest - cell->lowest : NAN);
        figure_cell(&grid, cell->deviation);
    }
    grid_finish(&grid, out);
}

static void limit_cell(struct grid *grid, struct limit limit)
{
    const struct number_text min = number_format(limit.min, 3);
    const struct number_text max = number_format(limit.max, 3);
    if (!isnan(limit.min) && !isnan(limit.max))
        grid_cell(grid, "%s to %s", min.text, max.text);
    else if (!isnan(limit.min))
        grid_cell(grid, "at least %s", min.text);
    else if (!isnan(limit.max))
        grid_cell(grid, "at most %s", max.text);
    else
        GRID_CELLS(grid, "");
}

static void checks_text(const struct ghost_set *set, struct buffer *out)
{
    struct grid grid = {.indent = 2};
    grid_columns(&grid, "|>||");
    for (size_t i = 0; i < set->check_count; i++) {
        const struct ghost_check *check = &set->checks[i];
        GRID_CELLS(&grid, check->name);
        figure_cell(&grid, check->value);
        limit_cell(&grid, check->limit);
        GRID_CELLS(&grid, verdict_names[check->verdict]);
    }
    grid_finish(&grid, out);
}

void ghost_report_text(const struct ghost_report *report, struct buffer *out)
{
    const struct profile *profile = report->profile;
    buffer_printf(out, "Ghosting is the largest %s between patches of one colour.\n",
                  ghost_metric(report));
    if (profile && !isnan(profile->typical_contrast))
        buffer_printf(out, "The panel's contrast is typically %s, which is not a limit.\n",
                      number_format(profile->typical_contrast, 1).text);
    for (size_t i = 0; i < report->set_count; i++) {
        const struct ghost_set *set = &report->sets[i];
        buffer_putc(out, '\n');
        if (!isnan(set->temperature_c))
            buffer_printf(out, "At %s C\n", number_format(set->temperature_c, 1).text);
        transitions_text(report, set, out);
        buffer_putc(out, '\n');
        checks_text(set, out);
    }
    if (report->incomplete)
        buffer_puts(out, "\nReadings are missing.\n");
    else if (report->verdict == VERDICT_NONE)
        buffer_puts(out, "\nNothing was judged; give limits with --panel or --max-ghost.\n");
    else
        buffer_printf(out, "\n%s\n",
                      report->verdict == VERDICT_PASS ? "Every limit is met."
                                                      : "Not every limit is met.");
}

static json_t *by_colour_json(const double values[COLOUR_COUNT])
{
    json_t *object = json_object();
    for (size_t i = 0; i < COLOUR_COUNT; i++)
        json_object_set_new(object, colour_names[colour_order[i]],
                            json_figure(values[colour_order[i]]));
    return object;
}

static json_t *verdict_json(enum ghost_verdict verdict)
{
    return verdict == VERDICT_NONE ? json_null() : json_boolean(verdict == VERDICT_PASS);
}

static json_t *with_lab(json_t *object, struct lab lab)
{
    return JSON_ADD(object, {"l", json_figure(lab.l)}, {"a", json_figure(lab.a)},
                    {"b", json_figure(lab.b)});
}

static json_t *set_json(const struct ghost_set *set)
{
    json_t *transitions = json_object();
    for (size_t i = 0; i < COLOUR_COUNT * COLOUR_COUNT; i++) {
        const struct transition transition = listed_transition(i);
        const struct ghost_cell *cell = &set->cells[transition.from][transition.to];
        if (cell->count == 0)
            continue;
        json_t *repeats =
            json_pack("{sI so so}", "count", (json_int_t)cell->count, "spread",
                      json_figure(cell->count > 1 ? cell->highest - cell->lowest : NAN),
                      "deviation", json_figure(cell->deviation));
        json_object_set_new(transitions, transition_name(transition),
                            with_lab(repeats, cell->mean));
    }
    json_t *limits = json_array();
    for (const struct ghost_check *check = set->checks; check < set->checks + set->check_count;
         check++)
        if (!isnan(check->limit.min) || !isnan(check->limit.max))
            json_array_append_new(limits, json_pack("{ss so so so so}", "name", check->name,
                                                    "value", json_figure(check->value), "min",
                                                    json_figure(check->limit.min), "max",
                                                    json_figure(check->limit.max), "pass",
                                                    verdict_json(check->verdict)));
    return json_pack("{so so so so so so}", "temp", json_figure(set->temperature_c), "ghosting",
                     by_colour_json(set->ghosting), "contrast", json_figure(set->contrast),
                     "reflectance", by_colour_json(set->reflectance_percent), "transitions",
                     transitions, "limits", limits);
}

json_t *ghost_report_json(const struct ghost_report *report, const struct readings *readings)
{
    json_t *sets = json_array();
    double contrast = NAN;
    for (size_t i = 0; i < report->set_count; i++) {
        json_array_append_new(sets, set_json(&report->sets[i]));
        contrast = fmin(contrast, report->sets[i].contrast);
    }
    json_t *root =
        json_pack("{so ss so so so so so}", "panel",
                  json_text(report->profile ? report->profile->name : NULL), "metric",
                  ghost_metric(report), "ghosting", by_colour_json(report->worst_ghosting),
                  "max_ghost", json_figure(report->max_ghosting), "contrast", json_figure(contrast),
                  "pass", verdict_json(report->verdict), "temperatures", sets);
    json_object_update_new(root, ghost_list_json(readings));
    return root;
}

void ghost_list_text(const struct readings *readings, struct buffer *out)
{
    struct grid grid = {0};
    grid_columns(&grid, ">reading|>line|name|transition|>L*|>a*|>b*|>temp");
    for (size_t i = 0; i < readings->count; i++) {
        const struct reading *reading = &readings->items[i];
        grid_cell(&grid, "%zu", i + 1);
        grid_cell(&grid, "%d", reading->line);
        grid_cell(&grid, "%.40s", *reading->name ? reading->name : "-");
        GRID_CELLS(&grid, reading->has_transition ? transition_name(reading->transition) : "-");
        lab_cells(&grid, reading->lab);
        figure_cell(&grid, reading->temperature_c);
    }
    grid_finish(&grid, out);
    buffer_printf(out, "%zu reading%s (%s, from %s)\n", readings->count,
                  number_plural(readings->count), readings->format, readings->quantity);
}

json_t *ghost_list_json(const struct readings *readings)
{
    json_t *list = json_array();
    for (size_t i = 0; i < readings->count; i++) {
        const struct reading *reading = &readings->items[i];
        json_t *entry = json_pack(
            "{si so so so}", "line", reading->line, "name",
            json_text(*reading->name ? reading->name : NULL), "transition",
            json_text(reading->has_transition ? transition_name(reading->transition) : NULL),
            "temp", json_figure(reading->temperature_c));
        json_array_append_new(list, with_lab(entry, reading->lab));
    }
    return json_pack("{ss ss so}", "format", readings->format, "quantity", readings->quantity,
                     "readings", list);
}
