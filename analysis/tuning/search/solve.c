/* Shares problems out among threads.
 *
 * A problem is cut into shares that know nothing of each other, so their order cannot matter. Each
 * evolves from its own seed. Where the combinations are few enough, each then sweeps one slice of
 * them, and what it has evolved only serves to rule most of that out. */

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "analysis/tuning/search/problem.h"

#define MAX_SWEPT 1e7
#define MAX_SWEPT_BY_COMPILING 2e5
/* So few that evolving first would take longer than it saves. */
#define MAX_SWEPT_AT_ONCE 2e4

enum {
    LEAST_SHARES = 4,
    LEAST_TASKS = 32,
    MAX_THREADS = 256
};

struct pool {
    const struct problem *problems;
    const struct solve_options *options;
    size_t shares; /* of each problem */
    struct search *tasks;
    size_t task_count;
    pthread_mutex_t lock;
    size_t started;
    size_t done;
};

static double combinations(const struct knobs *knobs)
{
    double count = 1;
    for (size_t knob = 0; knob < knobs->count; knob++)
        count *= (double)(knobs->params[knob]->max - knobs->params[knob]->min + 1);
    return count;
}

bool solve_is_exhaustive(const struct problem *problem)
{
    return combinations(&problem->knobs) <=
           (problem->estimator ? MAX_SWEPT : MAX_SWEPT_BY_COMPILING);
}

static void sweep_slice(struct search *search, int64_t share, int64_t shares)
{
    const struct knobs *knobs = &search->problem->knobs;
    struct point low = {0};
    struct point high = {0};
    size_t widest = 0;
    for (size_t knob = 0; knob < knobs->count; knob++) {
        low.values[knob] = knobs->params[knob]->min;
        high.values[knob] = knobs->params[knob]->max;
        if (high.values[knob] - low.values[knob] > high.values[widest] - low.values[widest])
            widest = knob;
    }
    const int64_t first = low.values[widest];
    const int64_t width = high.values[widest] - first + 1;
    low.values[widest] = first + width * share / shares;
    high.values[widest] = first + width * (share + 1) / shares - 1;
    if (low.values[widest] <= high.values[widest])
        search_sweep(search, &low, &high);
}

static void run_task(const struct pool *pool, size_t task)
{
    const struct problem *problem = &pool->problems[task / pool->shares];
    const size_t share = task % pool->shares;
    struct search search = search_start(problem);
    if (combinations(&problem->knobs) > MAX_SWEPT_AT_ONCE)
        search_evolve(&search, (uint64_t)pool->options->seed * LEAST_TASKS + share + 2);
    if (solve_is_exhaustive(problem))
        sweep_slice(&search, (int64_t)share, (int64_t)pool->shares);
    else
        search_polish(&search);
    pool->tasks[task] = search;
}

static void *work(void *context)
{
    struct pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < pool->task_count) {
        const size_t task = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        run_task(pool, task);
        pthread_mutex_lock(&pool->lock);
        pool->done++;
        if (pool->options->progress)
            pool->options->progress(pool->done, pool->task_count);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static size_t usable_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

/* This thread works too, so the job gets done even if no other can be started. */
static void run_pool(struct pool *pool)
{
    pthread_t threads[MAX_THREADS];
    const size_t wanted = pool->options->threads ? pool->options->threads : usable_cores();
    size_t count = 0;
    while (count + 1 < wanted && count + 1 < pool->task_count && count < MAX_THREADS &&
           pthread_create(&threads[count], NULL, work, pool) == 0)
        count++;
    work(pool);
    while (count > 0)
        pthread_join(threads[--count], NULL);
}

void solve_all(const struct problem *problems, size_t count, const struct solve_options *options,
               struct search *results)
{
    const size_t shares = count * LEAST_SHARES < LEAST_TASKS ? LEAST_TASKS / count : LEAST_SHARES;
    struct pool pool = {.problems = problems,
                        .options = options,
                        .shares = shares,
                        .tasks = memory_new(count * shares, sizeof *pool.tasks),
                        .task_count = count * shares,
                        .lock = PTHREAD_MUTEX_INITIALIZER};
    run_pool(&pool);
    for (size_t i = 0; i < count; i++) {
        struct search *result = &results[i];
        *result = search_start(&problems[i]);
        for (const struct search *task = &pool.tasks[i * shares];
             task < &pool.tasks[(i + 1) * shares]; task++) {
            result->obstacles |= task->obstacles;
            result->evaluations += task->evaluations;
            if (candidate_is_better(&problems[i], &task->best, &result->best))
                result->best = task->best;
        }
    }
    free(pool.tasks);
}
