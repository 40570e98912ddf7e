/* From items as written to steps: counts evaluated, milliseconds as frames, rates inherited. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/compile/band_build.h"

#define MAX_COUNT INT32_MAX
#define MAX_REPORTS (2 * DIAGS_MAX)
#define WHOLE_FRAME_SLACK 1e-9

static const char *count_attribute(const struct item *item)
{
    if (item->type == ITEM_PHASE)
        return item->in_ms ? "ms" : "frames";
    return item->type == ITEM_REPEAT ? "times" : "repeat";
}

static double ms_to_frames(struct band_build *build, const struct item *item, double ms,
                           struct setting rate)
{
    const double rate_hz = controller_rate_hz(build->controller, rate.code);
    if (rate_lacks_gates(&build->controller->rate, rate.code)) {
        if (!rate.invalid) /* else the reader has asked for the gate count */
            build_report(build, RULE_EXPRESSION, item->position.line,
                         "ms=\"%s\" cannot be converted to frames, since the frame rate of the %s "
                         "depends on "
                         "the panel's gate count" REMEDY GATES_REMEDY,
                         item->count.text, build->controller->name);
        return 0;
    }
    if (isnan(rate_hz)) {
        build_report(
            build, RULE_EXPRESSION, item->position.line,
            "ms=\"%s\" cannot be converted to frames, since rate code 0x%X is unknown" REMEDY
            "give the length in frames",
            item->count.text, rate.code & RATE_REGISTER_BITS);
        return 0;
    }
    const double exact = ms * rate_hz / 1000;
    const double frames = floor(exact + 0.5);
    if (fabs(frames - exact) > WHOLE_FRAME_SLACK && frames <= MAX_COUNT && !rate.invalid)
        build_report(build, RULE_COUNT, item->position.line,
                     "%s ms is %s frames at %s Hz, and is rounded to %.0f (%s ms)",
                     number_format(ms, 6).text, number_format(exact, 3).text,
                     number_format(rate_hz, 1).text, frames,
                     number_format(frames * 1000 / rate_hz, 3).text);
    return frames;
}

static uint32_t resolve_count(struct band_build *build, const struct item *item,
                              struct setting rate)
{
    const char *attribute = count_attribute(item);
    const int line = item->position.line;
    struct buffer problem = {0};
    int64_t value = 0;
    /* In a flood, one error a band is enough: each takes a search for the nearest name. */
    if (build->failed && build->findings->reports > MAX_REPORTS)
        return 0;
    if (!expression_evaluate(&item->count, build->band->params, build->band->param_count, &value,
                             &problem)) {
        if (problem.size) /* else the reader has reported it */
            build_report(build, RULE_EXPRESSION, line, "%s=\"%.60s\": %s", attribute,
                         item->count.text, problem.data);
        buffer_free(&problem);
        build->failed = true;
        return 0;
    }
    double count = item->fractional_ms != 0 ? item->fractional_ms : (double)value;
    if (count < 0) {
        build_report(build, RULE_EXPRESSION, line,
                     "%s=\"%.60s\" is %s" REMEDY "make the count 0 or more", attribute,
                     item->count.text, number_format(count, 3).text);
        return 0;
    }
    count = item->in_ms ? ms_to_frames(build, item, count, rate) : count;
    if (count > MAX_COUNT) {
        build_report(build, RULE_EXPRESSION, line,
                     "%s=\"%.60s\" overflows the limit of %d for a count" REMEDY "make it smaller",
                     attribute, item->count.text, MAX_COUNT);
        return 0;
    }
    return (uint32_t)count;
}

void resolve_check_gates(struct band_build *build, struct setting rate)
{
    const unsigned gates = rate_gates(build->band_rate.code);
    if (rate.line && !rate.raw && !rate.invalid && rate_gates(rate.code) != gates)
        build_report(
            build, RULE_RATE, rate.line,
            "this rate is for %u gates, but the band scans %u, which changes the rate" REMEDY
            "give the rate where gates is given",
            rate_gates(rate.code), gates);
}

static void use_rate(struct band_build *build, const struct item *item, struct setting rate)
{
    if (build->controller->rate.per_group)
        return;
    if (build->rate_in_use && rate.code != build->used_rate.code)
        build_report(
            build, RULE_RATE, item->position.line,
            "this phase runs at %s Hz and an earlier one at %s Hz, but the %s has one rate for a "
            "table" REMEDY "use the same rate in all phases",
            number_format(controller_rate_hz(build->controller, rate.code), 1).text,
            number_format(controller_rate_hz(build->controller, build->used_rate.code), 1).text,
            build->controller->name);
    else if (!build->rate_in_use || rate.line)
        build->used_rate = rate;
    build->rate_in_use = true;
}

/* A level that encoding would turn into another must be caught here; the rules see the rest. */
static void check_levels(struct band_build *build, const struct step *step)
{
    const struct controller *controller = build->controller;
    const enum kind kind = build->mode->kind;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const enum level level = step->levels[row];
        const bool kept =
            controller->row_tables[kind][row]
                ? level < LEVEL_VSH2 || controller_stored_level(controller, row, level) == level
                : level == LEVEL_VSS || row != ROW_VCOM;
        if (kept)
            continue;
        if (controller->row_tables[kind][row])
            build_report(build, RULE_UNDEFINED_LEVEL, step->line,
                         "the %s has no level %s for %s" REMEDY "use another level",
                         controller->name, controller->family->level_names[level],
                         row == ROW_VCOM ? "VCOM" : "its source rows");
        else
            build_report(build, RULE_UNDEFINED_LEVEL, step->line,
                         "the %s has no VCOM table, so VCOM cannot swing" REMEDY
                         "remove that level",
                         controller->name);
    }
}

static void resolve_phase(struct band_build *build, const struct item *item,
                          struct inherited inherited, struct step *step)
{
    memcpy(step->levels, item->levels, sizeof step->levels);
    /* A red pixel gets the spare row when its other RAM bit is set too. */
    if (build->mode->kind == KIND_COLOR && build->controller->red_reaches_spare_row &&
        !(item->named_rows >> ROW_SPARE & 1U))
        step->levels[ROW_SPARE] = step->levels[ROW_RED];
    if (step->count > 0 && inherited.runs) {
        use_rate(build, item, inherited.rate);
        check_levels(build, step);
    }
}

struct step_list resolve_items(struct band_build *build, const struct item *items, size_t count,
                               struct inherited inherited)
{
    struct step *steps = arena_new(&build->scratch, count, sizeof *steps);
    for (size_t i = 0; i < count; i++) {
        const struct item *item = &items[i];
        struct inherited own = inherited;
        resolve_check_gates(build, item->rate);
        own.rate = item->rate.line ? item->rate : inherited.rate;
        own.rate.code = item_rate_code(item, inherited.rate.code);
        own.name = item->name ? item->name : inherited.name;
        steps[i] = (struct step){
            .is_repeat = item->type != ITEM_PHASE,
            .count = resolve_count(build, item, own.rate),
            .rate_code = (uint8_t)own.rate.code,
            .name = own.name,
            .line = item->position.line,
        };
        if (item->type == ITEM_PHASE) {
            resolve_phase(build, item, own, &steps[i]);
        } else {
            own.runs &= steps[i].count > 0;
            steps[i].children = resolve_items(build, item->children, item->child_count, own).steps;
            steps[i].child_count = item->child_count;
        }
    }
    return (struct step_list){steps, count};
}
