/* Cross-validation. Repeats stay in one fold, or a reading would be predicted from its twin. */
#include "analysis/ink/fit/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SAME_LEVEL_C 2.0
/* Without one of them, three must be left to fit the temperature law. */
#define LEVELS_TO_HOLD_ONE_OUT 4
#define LEAVE_ONE_OUT_TRIALS 40
#define USUAL_FOLDS 10

static int compare(double a, double b)
{
    return (a > b) - (a < b);
}

static int compare_trials(const struct sample *a, const struct sample *b)
{
    int order = compare(a->temperature_c, b->temperature_c);
    order = order ? order : compare(a->from, b->from);
    for (size_t i = 0; !order && i < a->pulse_count && i < b->pulse_count; i++) {
        order = compare(a->pulses[i].volts, b->pulses[i].volts);
        order = order ? order : compare(a->pulses[i].ms, b->pulses[i].ms);
    }
    return order ? order : compare((double)a->pulse_count, (double)b->pulse_count);
}

/* A total order, so that the order of the file's rows changes nothing. */
static int compare_samples(const void *first, const void *second)
{
    const struct sample *a = first;
    const struct sample *b = second;
    const int order = compare_trials(a, b);
    return order ? order : compare(a->lightness, b->lightness);
}

struct design design_of(struct arena *arena, const struct samples *samples)
{
    struct design design = {.count = samples->count};
    design.samples = arena_new(arena, design.count, sizeof *design.samples);
    design.trials = arena_new(arena, design.count, sizeof *design.trials);
    design.levels = arena_new(arena, design.count, sizeof *design.levels);
    memcpy(design.samples, samples->items, design.count * sizeof *design.samples);
    qsort(design.samples, design.count, sizeof *design.samples, compare_samples);
    double level_c = -INFINITY;
    for (size_t i = 0; i < design.count; i++) {
        const struct sample *sample = &design.samples[i];
        design.trial_count += i == 0 || compare_trials(sample - 1, sample) != 0;
        if (sample->temperature_c - level_c >= SAME_LEVEL_C) {
            level_c = sample->temperature_c;
            design.level_count++;
        }
        design.trials[i] = design.trial_count - 1;
        design.levels[i] = design.level_count - 1;
    }
    return design;
}

struct held_out folds_cross_validate(const struct design *design, const struct problem *problem,
                                     const struct ink_model *model)
{
    struct held_out result = {.by_temperature = design->level_count >= LEVELS_TO_HOLD_ONE_OUT};
    const size_t *groups = result.by_temperature ? design->levels : design->trials;
    const size_t group_count = groups[design->count - 1] + 1;
    const size_t most = result.by_temperature ? USUAL_FOLDS : LEAVE_ONE_OUT_TRIALS;
    result.folds = group_count <= most ? group_count : USUAL_FOLDS;

    /* Those to fit from the front, and those held out from the back. */
    struct sample *split = memory_new(design->count, sizeof *split);
    double cost = 0;
    for (size_t fold = 0; fold < result.folds; fold++) {
        struct problem seen = *problem;
        seen.samples = split;
        seen.count = 0;
        for (size_t i = 0, back = design->count; i < design->count; i++)
            split[groups[i] % result.folds == fold ? --back : seen.count++] = design->samples[i];
        const struct problem unseen = {.samples = split + seen.count,
                                       .count = design->count - seen.count};
        struct ink_model refitted = *model;
        solver_refine(&seen, &refitted);
        cost += problem_cost(&unseen, &refitted);
    }
    free(split);
    result.rms = sqrt(cost / (double)design->count);
    return result;
}
