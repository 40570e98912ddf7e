/* Levenberg-Marquardt from GSL. It knows no bounds, so it moves an angle for each parameter, whose
 * cosine sweeps the parameter from one bound to the other. */
#include "analysis/ink/fit/solver.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/gsl.h"
#include "lutlib/base/fatal.h"

#define START_COUNT 16
#define MAX_ITERATIONS 200
/* An iteration that gains less than this share of the cost is the last. */
#define COST_TOLERANCE 1e-8
/* The starts are tried on this many samples at most; only the best goes on to them all. */
#define SEARCH_SAMPLES 300
/* On a bound the cosine is flat, and the solver could not leave it. */
#define BOUND_MARGIN 1e-4
#define DIFFERENCE_STEP 1e-6

/* Where the starts are drawn from. Black and white start at the ends of the data. */
static const struct {
    bool logarithmic;
    double first_start;
    double last_start;
} ranges[INK_PARAM_COUNT] = {
    [INK_K25] = {true, 0.02, 4}, [INK_EA] = {false, 10, 60}, [INK_C] = {false, -0.5, 0.5},
    [INK_S] = {true, 0.8, 3},    [INK_G] = {true, 0.4, 2},   [INK_TAU] = {false, 1, 40},
};

static double between(enum ink_param param, double low, double high, double share)
{
    return ranges[param].logarithmic ? low * pow(high / low, share) : low + (high - low) * share;
}

static double value_of(enum ink_param param, double angle)
{
    return between(param, ink_params[param].min, ink_params[param].max, (1 - cos(angle)) / 2);
}

static double angle_of(enum ink_param param, double value)
{
    const double low = ink_params[param].min;
    const double high = ink_params[param].max;
    const double share = ranges[param].logarithmic ? log(value / low) / log(high / low)
                                                   : (value - low) / (high - low);
    return acos(1 - 2 * fmin(fmax(share, BOUND_MARGIN), 1 - BOUND_MARGIN));
}

size_t problem_free_count(const struct problem *problem)
{
    size_t count = 0;
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        count += problem->is_free[i];
    return count;
}

double problem_cost(const struct problem *problem, const struct ink_model *model)
{
    double cost = 0;
    for (size_t i = 0; i < problem->count; i++) {
        const double miss =
            sample_predict(model, &problem->samples[i]) - problem->samples[i].lightness;
        cost += miss * miss;
    }
    return cost;
}

struct descent {
    const struct problem *problem;
    struct ink_model model;
};

static void take_angles(struct descent *descent, const gsl_vector *angles)
{
    size_t next = 0;
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++)
        if (descent->problem->is_free[param])
            descent->model.params[param] = value_of(param, gsl_vector_get(angles, next++));
}

static int residuals(const gsl_vector *angles, void *context, gsl_vector *out)
{
    struct descent *descent = context;
    take_angles(descent, angles);
    for (size_t i = 0; i < descent->problem->count; i++) {
        const struct sample *sample = &descent->problem->samples[i];
        gsl_vector_set(out, i, sample_predict(&descent->model, sample) - sample->lightness);
    }
    return GSL_SUCCESS;
}

static void descend(gsl_multifit_nlinear_workspace *workspace)
{
    double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(workspace));
    /* An iteration fails where no step helps, which is as good a place to stop as any. */
    for (int i = 0; i < MAX_ITERATIONS && gsl_multifit_nlinear_iterate(workspace) == GSL_SUCCESS;
         i++) {
        const double before = norm;
        norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(workspace));
        if (before - norm <= COST_TOLERANCE * before)
            break;
    }
}

double solver_refine(const struct problem *problem, struct ink_model *model)
{
    double start[INK_PARAM_COUNT];
    size_t count = 0;
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++)
        if (problem->is_free[param])
            start[count++] = angle_of(param, model->params[param]);
    const double start_cost = problem_cost(problem, model);
    if (count == 0 || problem->count < count)
        return start_cost;

    struct descent descent = {problem, *model};
    gsl_multifit_nlinear_fdf function = {
        .f = residuals, .n = problem->count, .p = count, .params = &descent};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    /* The angles are of one scale already, and a parameter without effect has no scale. */
    settings.scale = gsl_multifit_nlinear_scale_levenberg;
    gsl_multifit_nlinear_workspace *workspace =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, problem->count, count);
    if (!workspace)
        fatal_no_memory();
    const gsl_vector_view angles = gsl_vector_view_array(start, count);
    if (gsl_multifit_nlinear_init(&angles.vector, &function, workspace) == GSL_SUCCESS)
        descend(workspace);
    take_angles(&descent, gsl_multifit_nlinear_position(workspace));
    gsl_multifit_nlinear_free(workspace);

    const double cost = problem_cost(problem, &descent.model);
    if (!(cost < start_cost))
        return start_cost;
    *model = descent.model;
    return cost;
}

/* One sample from each equal part, at a place in it that no period of the data falls in with. */
static struct problem thin_out(const struct problem *problem, struct sample kept[SEARCH_SAMPLES])
{
    const double golden_ratio = 0.6180339887498949;
    struct problem thin = *problem;
    if (problem->count <= SEARCH_SAMPLES)
        return thin;
    for (size_t i = 0; i < SEARCH_SAMPLES; i++) {
        const double place = ((double)i + fmod((double)i * golden_ratio, 1)) / SEARCH_SAMPLES;
        kept[i] = problem->samples[(size_t)(place * (double)problem->count)];
    }
    thin.samples = kept;
    thin.count = SEARCH_SAMPLES;
    return thin;
}

static void draw_start(const struct problem *problem, gsl_qrng *sequence, struct ink_model *model)
{
    double shares[INK_PARAM_COUNT];
    double darkest = INFINITY;
    double lightest = -INFINITY;
    gsl_qrng_get(sequence, shares);
    for (size_t i = 0; i < problem->count; i++) {
        darkest = fmin(darkest, problem->samples[i].lightness);
        lightest = fmax(lightest, problem->samples[i].lightness);
    }
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        if (!problem->is_free[param])
            continue;
        if (param == INK_BLACK || param == INK_WHITE)
            model->params[param] = param == INK_BLACK ? darkest : lightest;
        else
            model->params[param] =
                between(param, ranges[param].first_start, ranges[param].last_start, shares[param]);
    }
}

double solver_search(const struct problem *problem, struct ink_model *model)
{
    struct sample kept[SEARCH_SAMPLES];
    const struct problem thin = thin_out(problem, kept);
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_sobol, INK_PARAM_COUNT);
    if (!sequence)
        fatal_no_memory();
    double best = INFINITY;
    struct ink_model start = *model;
    for (int i = 0; i < START_COUNT; i++) {
        solver_refine(&thin, &start);
        const double cost = problem_cost(problem, &start);
        if (cost < best) {
            best = cost;
            *model = start;
        }
        draw_start(problem, sequence, &start);
    }
    gsl_qrng_free(sequence);
    return solver_refine(problem, model);
}

/* How a prediction changes with each free parameter, per unit of its scale. */
static void slopes_of(const struct problem *problem, const struct ink_model *model,
                      const struct sample *sample, const double *scales, double *slopes)
{
    const double base = sample_predict(model, sample);
    for (size_t param = 0; param < INK_PARAM_COUNT; param++) {
        struct ink_model moved = *model;
        moved.params[param] += DIFFERENCE_STEP * scales[param];
        slopes[param] =
            problem->is_free[param] ? (sample_predict(&moved, sample) - base) / DIFFERENCE_STEP : 0;
    }
}

void solver_errors(const struct problem *problem, const struct ink_model *model, double noise,
                   const double scales[INK_PARAM_COUNT], double errors[INK_PARAM_COUNT])
{
    double cells[INK_PARAM_COUNT * INK_PARAM_COUNT] = {0};
    double slopes[INK_PARAM_COUNT];
    gsl_matrix_view information = gsl_matrix_view_array(cells, INK_PARAM_COUNT, INK_PARAM_COUNT);
    const gsl_vector_view row = gsl_vector_view_array(slopes, INK_PARAM_COUNT);
    /* A very wide prior keeps the matrix invertible. */
    gsl_matrix_add_diagonal(&information.matrix, pow(SOLVER_NO_INFORMATION, -2));
    for (size_t i = 0; i < problem->count; i++) {
        slopes_of(problem, model, &problem->samples[i], scales, slopes);
        gsl_blas_dsyr(CblasLower, 1 / (noise * noise), &row.vector, &information.matrix);
    }
    const bool inverted = gsl_linalg_cholesky_decomp1(&information.matrix) == GSL_SUCCESS &&
                          gsl_linalg_cholesky_invert(&information.matrix) == GSL_SUCCESS;
    for (size_t param = 0; param < INK_PARAM_COUNT; param++)
        errors[param] = inverted ? sqrt(gsl_matrix_get(&information.matrix, param, param))
                                 : SOLVER_NO_INFORMATION;
}
