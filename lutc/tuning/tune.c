/* lutc tune: the shortest waveform that the ink model says meets the limits. */
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "analysis/ink/model_file.h"
#include "analysis/tuning/tune/tune.h"
#include "lutc/cli/args.h"
#include "lutc/cli/output.h"
#include "lutc/tuning/source_edit.h"
#include "lutlib/base/number.h"

#define MAX_LIGHTNESS 100
#define MAX_JOBS 256
#define MAX_SEED 99999999

static void show_progress(size_t done, size_t total)
{
    const int width = fprintf(stderr, "\rsearching: %zu%%", 100 * done / total);
    if (done == total)
        fprintf(stderr, "\r%*s\r", width, "");
}

static bool read_request(const struct args *args, struct tune_request *request, struct diags *diags)
{
    const struct {
        const char *name;
        double *value;
    } limits[] = {{"white-min", &request->limits.white_min},
                  {"black-max", &request->limits.black_max},
                  {"max-ghost", &request->limits.ghost_max}};
    int64_t seed = 1;
    int64_t jobs = 0;
    double temperature_c = NAN;
    request->wants_tradeoff = args_flag(args, "tradeoff") || args_flag(args, "plot");
    bool valid = args_require(args, "model", diags);
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        valid &= args_require(args, limits[i].name, diags) &&
                 args_number_within(args, limits[i].name, NULL, 0, MAX_LIGHTNESS, limits[i].value,
                                    diags);
    valid = valid && (request->wants_tradeoff || args_require(args, "output", diags)) &&
            args_number_within(args, "temp", "C", INK_MIN_C, INK_MAX_C, &temperature_c, diags) &&
            args_integer(args, "seed", 0, MAX_SEED, &seed, diags) &&
            args_integer(args, "jobs", 1, MAX_JOBS, &jobs, diags);
    request->solve = (struct solve_options){(uint32_t)seed, (unsigned)jobs,
                                            isatty(STDERR_FILENO) ? show_progress : NULL};
    return valid;
}

static json_t *optics_json(const struct candidate *candidate)
{
    return json_pack("{so so so so}", "ms", json_figure(candidate->ms), "white",
                     json_figure(candidate->white), "black", json_figure(candidate->black), "ghost",
                     json_figure(candidate->ghost));
}

static json_t *tradeoff_json(const struct tuned_band *tuned)
{
    json_t *points = json_array();
    for (size_t i = 0; i < tuned->tradeoff_count; i++) {
        json_t *point = optics_json(&tuned->tradeoff[i]);
        json_t *params = json_object();
        for (size_t knob = 0; knob < tuned->name_count; knob++)
            json_object_set_new(params, tuned->names[knob],
                                json_integer(tuned->tradeoff[i].point.values[knob]));
        json_object_set_new(point, "params", params);
        json_array_append_new(points, point);
    }
    return points;
}

static void candidate_cells(const struct tuned_band *tuned, const struct candidate *candidate,
                            struct grid *grid)
{
    struct buffer params = {0};
    GRID_CELLS(grid, number_format(candidate->ms, 1).text);
    grid_cell(grid, "%.2f", candidate->white);
    grid_cell(grid, "%.2f", candidate->black);
    grid_cell(grid, "%.2f", candidate->ghost);
    for (size_t knob = 0; knob < tuned->name_count; knob++)
        buffer_printf(&params, "%s%s=%" PRId64, knob ? " " : "", tuned->names[knob],
                      candidate->point.values[knob]);
    GRID_CELLS(grid, buffer_text(&params));
    buffer_free(&params);
}

static void tradeoff_text(const struct source_edit *edit, const struct tune_report *report,
                          struct buffer *text)
{
    struct grid grid = {0};
    grid_columns(&grid, "mode|band|>ms|>white|>black|>ghost|params");
    for (const struct tuned_band *tuned = report->bands; tuned < report->bands + report->count;
         tuned++) {
        for (size_t i = 0; i < tuned->tradeoff_count; i++) {
            source_edit_band_cells(edit, tuned->mode, tuned->band, &grid);
            candidate_cells(tuned, &tuned->tradeoff[i], &grid);
        }
    }
    buffer_puts(text, "\nTime against ghost, for results that meet the white and black limits:\n");
    grid_finish(&grid, text);
}

static void report_band(struct source_edit *edit, const struct tuned_band *tuned)
{
    const bool met = candidate_meets_limits(&tuned->best);
    struct grid *table = &edit->table;
    json_t *figures = optics_json(&tuned->best);
    json_object_update_new(
        figures, json_pack("{so so sb sb sI so}", "temp", json_figure(tuned->temperature_c),
                           "ms_before", json_figure(tuned->ms_before), "met", met, "exhaustive",
                           tuned->exhaustive, "evaluations", (json_int_t)tuned->evaluations,
                           "tradeoff", tuned->tradeoff ? tradeoff_json(tuned) : json_null()));
    source_edit_report_band(edit, tuned->mode, tuned->band, figures);
    GRID_CELLS(table, number_format(tuned->temperature_c, 2).text,
               number_format(tuned->ms_before, 1).text);
    candidate_cells(tuned, &tuned->best, table);
    GRID_CELLS(table, !met                ? "nearest; limits not met"
                      : tuned->exhaustive ? "shortest"
                                          : "shortest found");
}

static enum status deliver(struct source_edit *edit, const struct tune_request *request,
                           const struct tune_report *report, struct diags *diags)
{
    enum status status = STATUS_OK;
    if (args_flag(edit->args, "plot")) {
        struct buffer script = {0};
        tradeoff_plot(edit->rewrite.waveform, report, request->limits.ghost_max, &script);
        status = output_plot(edit->args, &script, TRADEOFF_PLOT_WIDTH, TRADEOFF_PLOT_HEIGHT, diags);
    }
    if (status == STATUS_OK)
        status = source_edit_write(edit, diags);
    for (size_t i = 0; i < report->count && status == STATUS_OK; i++)
        status = candidate_meets_limits(&report->bands[i].best) ? STATUS_OK : STATUS_NO;
    diag_note(diags, NOWHERE, INK_CAVEAT);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct ink_model model;
    struct tune_request request = {.model = &model};
    if (!read_request(args, &request, diags))
        return STATUS_USAGE;
    enum status status = ink_load(args_text(args, "model"), &model, diags);
    if (status != STATUS_OK)
        return status;
    struct source_edit edit;
    struct tune_report report = {0};
    status = source_edit_open(args, &edit, diags);
    if (status == STATUS_OK) {
        request.file = edit.input->file;
        request.selection = edit.selection;
        const bool tuned = tune_apply(&edit.rewrite, &request, &report, diags);
        report.count = tuned ? report.count : 0;
        status = tuned ? deliver(&edit, &request, &report, diags) : STATUS_NO;
    }
    grid_columns(&edit.table, "mode|band|>at C|>was ms|>ms|>white|>black|>ghost|params|result");
    for (size_t i = 0; i < report.count; i++)
        report_band(&edit, &report.bands[i]);
    if (args_flag(args, "tradeoff"))
        tradeoff_text(&edit, &report, &edit.below_table);
    arena_free(&report.arena);
    return source_edit_finish(&edit, status, diags);
}

static const struct option_spec options[] = {
    {"model", 0, "MODEL", "the ink model, from 'lutc fit'"},
    {"white-min", 0, "L", "the minimum L* of white"},
    {"black-max", 0, "L", "the maximum L* of black"},
    {"max-ghost", 0, "D", "the maximum dL* between pixels that came from black and from white"},
    {"mode", 0, "NAME", "only this mode"},
    {"temp", 0, "C", "tune only for this temperature, in the band that covers it"},
    {"tradeoff", 0, NULL, "also list time against ghost"},
    {"plot", 0, "FILE", "draw time against ghost: .svg, .png, .pdf or .txt"},
    {"seed", 0, "N", "the seed of the search (default: 1)"},
    {"jobs", 0, "N", "threads, which do not change the result (default: one per core)"},
    {0},
};

const struct command tune_command = {
    .name = "tune",
    .operands = "FILE",
    .summary = "Find the shortest waveform that meets optical limits",
    .details =
        "Searches the params that have min and max. Each band must meet the limits from saturated "
        "black and white, at its worst temperature. Balance, the chip's capacity and the rules are "
        "hard constraints. Up to ten million combinations, the result is the best possible.\n\nIf "
        "the limits cannot be met, the nearest result is written and the exit code is 1.",
    .examples =
        "lutc tune label.xml --model ink.xml --white-min 65 --black-max 21 --max-ghost 1 -o "
        "tuned.xml\n"
        "lutc tune label.xml --model ink.xml --white-min 65 --black-max 21 --max-ghost 1 "
        "--mode full --temp 5 --tradeoff\n",
    .options = {options, source_edit_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
