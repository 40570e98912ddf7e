/* Sorts readings by temperature, averages repeats, and applies the formulas. */
#include "analysis/measure/ghost.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"

/* A thermometer read beside each patch wanders by less than this. */
#define SAME_TEMPERATURE_C 1.0
#define MAX_TEMPERATURES 200

struct span {
    const struct reading *items;
    size_t count;
};

const char *ghost_metric(const struct ghost_report *report)
{
    return report->colour_count == COLOUR_COUNT ? "dE*ab" : "dL*";
}

const char *ghost_where(struct arena *arena, const struct ghost_set *set)
{
    return isnan(set->temperature_c)
               ? ""
               : arena_printf(arena, " at %s C", number_format(set->temperature_c, 1).text);
}

static int colder_first(const void *first, const void *second)
{
    const struct reading *a = first;
    const struct reading *b = second;
    const int order = (a->temperature_c > b->temperature_c) - (a->temperature_c < b->temperature_c);
    return order ? order : a->line - b->line;
}

static bool has_every_transition(struct span span, size_t colour_count)
{
    unsigned seen = 0;
    for (size_t i = 0; i < span.count; i++)
        seen |= 1u << (span.items[i].transition.from * COLOUR_COUNT + span.items[i].transition.to);
    return (size_t)__builtin_popcount(seen) == colour_count * colour_count;
}

/* The leading readings that are less than `width_c` warmer than the first, or just as warm. */
static struct span leading(struct span sorted, double width_c)
{
    size_t count = 1;
    for (; count < sorted.count; count++) {
        const double warmer_c = sorted.items[count].temperature_c - sorted.items[0].temperature_c;
        if (warmer_c > 0 && warmer_c >= width_c)
            break;
    }
    return (struct span){sorted.items, count};
}

/* Close temperatures make one set, unless they are two whole sets. */
static struct span next_set(struct span sorted, size_t colour_count)
{
    const struct span exact = leading(sorted, 0);
    const struct span close = leading(sorted, SAME_TEMPERATURE_C);
    const struct span others = {exact.items + exact.count, close.count - exact.count};
    return others.count > 0 && has_every_transition(exact, colour_count) &&
                   has_every_transition(leading(others, 0), colour_count)
               ? exact
               : close;
}

static struct ghost_cell average(struct span span, struct transition transition)
{
    struct ghost_cell cell = {.lowest = NAN, .highest = NAN};
    double squares = 0;
    for (size_t i = 0; i < span.count; i++) {
        const struct reading *reading = &span.items[i];
        if (reading->transition.from != transition.from || reading->transition.to != transition.to)
            continue;
        /* Welford's running mean and variance. */
        const double count = (double)++cell.count;
        const double step = reading->lab.l - cell.mean.l;
        cell.mean.l += step / count;
        cell.mean.a += (reading->lab.a - cell.mean.a) / count;
        cell.mean.b += (reading->lab.b - cell.mean.b) / count;
        squares += step * (reading->lab.l - cell.mean.l);
        cell.lowest = fmin(cell.lowest, reading->lab.l);
        cell.highest = fmax(cell.highest, reading->lab.l);
    }
    if (cell.count == 0)
        cell.mean = (struct lab){NAN, NAN, NAN};
    cell.deviation = cell.count > 1 ? sqrt(squares / (double)(cell.count - 1)) : NAN;
    return cell;
}

static double ghosting_of(const struct ghost_set *set, enum colour to, size_t colour_count)
{
    double largest = 0;
    for (size_t i = 0; i < colour_count; i++) {
        const struct lab first = set->cells[i][to].mean;
        if (set->cells[i][to].count == 0)
            return NAN;
        for (size_t j = 0; j < i; j++) {
            const struct lab second = set->cells[j][to].mean;
            largest = fmax(largest, colour_count == COLOUR_COUNT ? colour_difference(first, second)
                                                                 : fabs(first.l - second.l));
        }
    }
    return largest;
}

static double reflectance_percent_of(const struct ghost_set *set, enum colour to)
{
    double sum = 0;
    double count = 0;
    for (size_t from = 0; from < COLOUR_COUNT; from++) {
        if (set->cells[from][to].count > 0) {
            sum += set->cells[from][to].mean.l;
            count++;
        }
    }
    return count > 0 ? 100 * colour_reflectance(sum / count) : NAN;
}

static void measure_set(struct span span, size_t colour_count, struct ghost_set *set)
{
    for (size_t i = 0; i < span.count; i++)
        set->temperature_c += (span.items[i].temperature_c - set->temperature_c) / (double)(i + 1);
    for (enum colour to = 0; to < COLOUR_COUNT; to++) {
        for (enum colour from = 0; from < COLOUR_COUNT; from++)
            set->cells[from][to] = average(span, (struct transition){from, to});
        set->ghosting[to] = ghosting_of(set, to, colour_count);
        set->reflectance_percent[to] = reflectance_percent_of(set, to);
    }
    const double black = set->reflectance_percent[COLOUR_BLACK];
    set->contrast = black > 0 ? set->reflectance_percent[COLOUR_WHITE] / black : NAN;
}

/* Measuring one colour alone is a fair thing to do, until a panel's limits are to be judged. */
static void report_missing(struct ghost_report *report, const struct ghost_set *set, enum colour to,
                           struct diags *diags)
{
    struct buffer names = {0};
    size_t missing = 0;
    for (enum colour from = 0; from < report->colour_count; from++) {
        if (set->cells[from][to].count == 0) {
            buffer_list_item(&names, transition_name((struct transition){from, to}));
            missing++;
        }
    }
    const bool left_out = missing == report->colour_count && !report->profile;
    report->incomplete |= missing > 0 && !left_out;
    if (missing > 0)
        diag_report(diags, left_out ? SEVERITY_WARNING : SEVERITY_ERROR, AT(report->file, 0), NULL,
                    "%s %s missing%s, so %s ghosting is not known" REMEDY "measure %s",
                    buffer_text(&names), missing == 1 ? "is" : "are",
                    ghost_where(&report->arena, set), colour_names[to],
                    missing == 1 ? "it" : "them");
    buffer_free(&names);
}

static bool settle_colours(const struct readings *readings, struct ghost_report *report,
                           struct diags *diags)
{
    const struct reading *red = NULL;
    const struct reading *grey = NULL;
    for (size_t i = readings->count; i-- > 0;) {
        const struct reading *reading = &readings->items[i];
        if (reading->transition.from == COLOUR_RED || reading->transition.to == COLOUR_RED)
            red = reading;
        if (isnan(reading->lab.a))
            grey = reading;
    }
    const struct profile *profile = report->profile;
    report->colour_count = red || (profile && profile->has_red) ? COLOUR_COUNT : 2;
    if (red && profile && !profile->has_red) {
        diag_error(diags, AT(readings->file, red->line),
                   "%s involves red, which %s does not have" REMEDY "check --panel",
                   transition_name(red->transition), profile->name);
        return false;
    }
    if (red && grey)
        diag_error(diags, AT(readings->file, grey->line),
                   "this reading has only L*, but three-colour ghosting is a dE*ab" REMEDY
                   "add the columns a and b");
    return !(red && grey);
}

static void add_set(struct ghost_report *report, struct span span, struct diags *diags)
{
    struct ghost_set *set = ARENA_PUSH(&report->arena, report->sets, report->set_count);
    measure_set(span, report->colour_count, set);
    const double coldest_c = span.items[0].temperature_c;
    const double warmest_c = span.items[span.count - 1].temperature_c;
    if (warmest_c > coldest_c)
        diag_note(diags, AT(report->file, 0), "readings from %s to %s C are treated as one set",
                  number_format(coldest_c, 2).text, number_format(warmest_c, 2).text);
    for (enum colour to = 0; to < report->colour_count; to++)
        report_missing(report, set, to, diags);
    if (set->contrast < 1)
        diag_warn(diags, AT(report->file, 0),
                  "black reads lighter than white%s" REMEDY
                  "check the names: the old colour is first, so B-W is a white patch",
                  ghost_where(&report->arena, set));
}

bool ghost_measure(const struct readings *readings, const struct profile *profile,
                   struct ghost_report *report, struct diags *diags)
{
    *report = (struct ghost_report){.file = readings->file,
                                    .profile = profile,
                                    .max_ghosting = NAN,
                                    .worst_ghosting = {NAN, NAN, NAN}};
    if (!settle_colours(readings, report, diags))
        return false;
    struct reading *sorted = arena_new(&report->arena, readings->count, sizeof *sorted);
    memcpy(sorted, readings->items, readings->count * sizeof *sorted);
    qsort(sorted, readings->count, sizeof *sorted, colder_first);
    for (struct span rest = {sorted, readings->count}; rest.count > 0;) {
        if (report->set_count == MAX_TEMPERATURES) {
            diag_error(diags, AT(report->file, 0),
                       "the file is over the limit of %d temperatures" REMEDY "split it",
                       MAX_TEMPERATURES);
            return false;
        }
        const struct span span = next_set(rest, report->colour_count);
        add_set(report, span, diags);
        rest = (struct span){rest.items + span.count, rest.count - span.count};
    }
    for (size_t i = 0; i < report->set_count; i++)
        for (enum colour to = 0; to < COLOUR_COUNT; to++)
            report->worst_ghosting[to] =
                fmax(report->worst_ghosting[to], report->sets[i].ghosting[to]);
    return true;
}

void ghost_free(struct ghost_report *report)
{
    arena_free(&report->arena);
    *report = (struct ghost_report){0};
}
