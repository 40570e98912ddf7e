/* lutc bands: a full set of temperature bands from the few that were tuned. */
#include "analysis/tuning/bands/bands.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/ink/model.h"
#include "lutc/cli/args.h"
#include "lutc/tuning/source_edit.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define LEAST_BAND_C 0.01
#define MOST_PARAMS_SHOWN 6

static const char *const origins[] = {
    [ORIGIN_ANCHOR] = "anchor",
    [ORIGIN_INTERPOLATED] = "interpolated",
    [ORIGIN_EXTRAPOLATED] = "extrapolated",
};

static bool add_edge(const char *text, double *edges_c, size_t *count, struct diags *diags)
{
    double edge_c = 0;
    if (number_parse(text, "C", &edge_c) != NUMBER_OK)
        diag_error(diags, NOWHERE,
                   "--edges has '%s', which is not a temperature" REMEDY
                   "give a list like 0,5,10,20",
                   text);
    else if (edge_c < INK_MIN_C || edge_c > INK_MAX_C)
        diag_error(diags, NOWHERE, "--edges has %s" REMEDY "give temperatures from %g to %g C",
                   text, INK_MIN_C, INK_MAX_C);
    else if (*count > 0 && edge_c - edges_c[*count - 1] < LEAST_BAND_C)
        diag_error(diags, NOWHERE,
                   "--edges has %s after %s" REMEDY "list the edges in rising order, each once",
                   text, number_format(edges_c[*count - 1], 4).text);
    else if (*count == BANDS_MAX_EDGES)
        diag_error(diags, NOWHERE, "--edges is over the limit of %d" REMEDY "give fewer edges",
                   BANDS_MAX_EDGES);
    else {
        edges_c[(*count)++] = edge_c;
        return true;
    }
    return false;
}

/* With semicolons between the edges, a comma is a decimal one. */
static bool parse_edges(const char *text, double *edges_c, size_t *count, struct diags *diags)
{
    char *copy = memory_copy_text(text);
    char *rest = copy;
    bool parsed = true;
    while (parsed && rest)
        parsed = add_edge(text_trim(strsep(&rest, strchr(text, ';') ? ";" : ",")), edges_c, count,
                          diags);
    free(copy);
    if (parsed && *count < 2)
        diag_error(diags, NOWHERE,
                   "--edges has one temperature, but a band needs two" REMEDY
                   "give a list like 0,5,10,20");
    return parsed && *count >= 2;
}

static void params_cell(const struct band *band, struct grid *grid)
{
    struct buffer text = {0};
    for (size_t i = 0; i < band->param_count && i < MOST_PARAMS_SHOWN; i++)
        buffer_printf(&text, "%s%s=%" PRId64, i ? " " : "", band->params[i].name,
                      band->params[i].value);
    grid_cell(grid, "%s%s", buffer_text(&text),
              band->param_count > MOST_PARAMS_SHOWN ? " ..." : "");
    buffer_free(&text);
}

static void report_band(struct source_edit *edit, const struct made_band *made)
{
    const struct band *band = source_edit_band(edit, made->mode, made->band);
    struct grid *table = &edit->table;
    source_edit_report_band(edit, made->mode, made->band,
                            json_pack("{so ss sb so}", "temp", json_figure(made->temperature_c),
                                      "origin", origins[made->origin], "guessed", made->guessed,
                                      "added_ms", json_figure(made->added_ms)));
    GRID_CELLS(table, number_format(made->temperature_c, 2).text,
               number_format(band->timeline.ms, 1).text,
               number_format(band->timeline.imbalance_vs, 3).text);
    grid_cell(table, "%s%s%s", origins[made->origin], made->guessed ? " (a guess)" : "",
              made->added_ms > 0 ? ", rebalanced" : "");
    params_cell(band, table);
}

static enum status run(const struct args *args, struct diags *diags)
{
    double edges_c[BANDS_MAX_EDGES];
    struct bands_request request = {
        .mode = args_text(args, "mode"), .edges_c = edges_c, .ea_kj_mol = NAN, .tuned_at_c = NAN};
    const struct ink_param_info *ea = &ink_params[INK_EA];
    if (!args_require(args, "edges", diags) || !args_require(args, "output", diags) ||
        !parse_edges(args_text(args, "edges"), edges_c, &request.edge_count, diags) ||
        !args_number_within(args, "ea", ea->unit, ea->min, ea->max, &request.ea_kj_mol, diags) ||
        !args_number_within(args, "tuned-at", "C", INK_MIN_C, INK_MAX_C, &request.tuned_at_c,
                            diags))
        return STATUS_USAGE;
    struct source_edit edit;
    struct bands_report report = {0};
    enum status status = source_edit_open(args, &edit, diags);
    if (status == STATUS_OK) {
        request.file = edit.input->file;
        status = bands_apply(&edit.rewrite, &request, &report, diags)
                     ? source_edit_write(&edit, diags)
                     : STATUS_NO;
    }
    grid_columns(&edit.table, "mode|band|>at C|>ms|>imbalance, V s|origin|params");
    for (size_t i = 0; i < report.count; i++)
        report_band(&edit, &report.bands[i]);
    free(report.bands);
    return source_edit_finish(&edit, status, diags);
}

static const struct option_spec options[] = {
    {"edges", 0, "LIST", "N rising temperatures, for N-1 bands; the outer two are open-ended"},
    {"ea", 0, "KJ_MOL", "the activation energy for a mode with one band (default: 30, a guess)"},
    {"tuned-at", 0, "C", "the temperature that a mode without bands was tuned for (default: 25)"},
    {"mode", 0, "NAME", "only this mode"},
    {0},
};

const struct command bands_command = {
    .name = "bands",
    .operands = "FILE",
    .summary = "Make all the temperature bands from the few that were tuned",
    .details =
        "The source's bands are anchors, each at its midpoint. Between them, the logarithm of each "
        "param's time is interpolated against 1/T. A new band takes its rate, voltages and "
        "sequence from the anchor that covered its temperature. Bands beyond the outer anchors are "
        "marked as extrapolated. With one anchor the slope comes from --ea, and is a guess.\n\nA "
        "table without params is stretched as a whole. Bands that rounding leaves unbalanced are "
        "balanced again. If a band would not fit the chip, nothing is written.",
    .examples =
        "lutc bands tuned.xml --edges 0,5,10,15,20,25,30,40,50 -o label.xml\n"
        "lutc bands vendor.regs --controller ssd1680 --edges=-10,0,10,20,30 --ea 25 -o cold.xml\n",
    .options = {options, source_edit_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
