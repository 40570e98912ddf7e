/* Differential evolution on whole numbers. It suits balance: the difference of two balanced
 * candidates, added to a third, is balanced again. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/gsl.h"
#include "analysis/tuning/search/problem.h"

enum {
    MEMBERS_A_KNOB = 5,
    LEAST_MEMBERS = 16,
    MAX_GENERATIONS = 1000,
    STALE_GENERATIONS = 25, /* without a better best, after which it ends */
};
#define WIDE_RANGE 1000
#define CROSSOVER 0.9
#define LEAST_STEP 0.4
#define MOST_STEP 1.0

struct population {
    struct search *search;
    gsl_rng *random;
    struct candidate *members;
    size_t count;
};

static int64_t within(const struct param *param, double value)
{
    return value < (double)param->min   ? param->min
           : value > (double)param->max ? param->max
                                        : (int64_t)floor(value + 0.5);
}

/* Short waveforms are wanted, so small values are drawn more densely; in a very wide range, so
 * are small orders of magnitude. */
static int64_t draw_value(gsl_rng *random, const struct param *param)
{
    const double share = gsl_rng_uniform(random);
    const double width = (double)(param->max - param->min);
    return within(param, (double)param->min + (width > WIDE_RANGE ? pow(width, share * share) - 1
                                                                  : share * share * width));
}

static void populate(const struct population *population)
{
    const struct knobs *knobs = &population->search->problem->knobs;
    const struct candidate nobody = {.breach = INFINITY};
    for (size_t i = 0; i < population->count; i++) {
        struct candidate *member = &population->members[i];
        for (size_t knob = 0; knob < knobs->count; knob++) {
            const struct param *param = knobs->params[knob];
            member->point.values[knob] = i == 0 ? within(param, (double)param->value)
                                                : draw_value(population->random, param);
        }
        search_try(population->search, member, &nobody);
    }
}

static const struct candidate *draw_member(const struct population *population)
{
    return &population->members[gsl_rng_uniform_int(population->random, population->count)];
}

static void challenge(const struct population *population, struct candidate *member)
{
    const struct problem *problem = population->search->problem;
    gsl_rng *random = population->random;
    const struct candidate *base = draw_member(population);
    const struct candidate *rival = draw_member(population);
    const int64_t *to = draw_member(population)->point.values;
    const int64_t *from = draw_member(population)->point.values;
    const double step = LEAST_STEP + (MOST_STEP - LEAST_STEP) * gsl_rng_uniform(random);
    base = candidate_is_better(problem, rival, base) ? rival : base;
    struct candidate trial = {.point = member->point};
    for (size_t knob = 0; knob < problem->knobs.count; knob++)
        if (gsl_rng_uniform(random) < CROSSOVER)
            trial.point.values[knob] =
                within(problem->knobs.params[knob],
                       (double)base->point.values[knob] + step * (double)(to[knob] - from[knob]));
    const size_t size = problem->knobs.count * sizeof *to;
    /* A copy would only crowd out the variety that the search lives on. */
    if (memcmp(&trial.point, &member->point, size) != 0 &&
        memcmp(&trial.point, &base->point, size) != 0 &&
        search_try(population->search, &trial, member))
        *member = trial;
}

void search_evolve(struct search *search, uint64_t seed)
{
    const size_t wanted = MEMBERS_A_KNOB * search->problem->knobs.count;
    const size_t count = wanted > LEAST_MEMBERS ? wanted : LEAST_MEMBERS;
    const struct population population = {search, gsl_rng_alloc(gsl_rng_taus2),
                                          memory_new(count, sizeof(struct candidate)), count};
    gsl_rng_set(population.random, seed);
    populate(&population);
    for (unsigned generation = 0, stale = 0;
         generation < MAX_GENERATIONS && stale < STALE_GENERATIONS; generation++) {
        const struct candidate before = search->best;
        for (size_t i = 0; i < count; i++)
            challenge(&population, &population.members[i]);
        stale = candidate_is_better(search->problem, &search->best, &before) ? 0 : stale + 1;
    }
    gsl_rng_free(population.random);
    free(population.members);
}
