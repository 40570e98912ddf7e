/* lutc ghost: judge measured patches by the datasheets' formulas. */
#include <math.h>

#include "analysis/measure/ghost.h"
#include "analysis/measure/temperature.h"
#include "lutc/cli/args.h"
#include "lutc/cli/output.h"

#define MAX_GHOST_LIMIT 100.0

static const struct option_spec options[] = {
    {"panel", 0, "PANEL", "judge against this panel's limits: a shipped name, or a profile file"},
    {"max-ghost", 0, "D", "the largest ghosting allowed (default: the panel's typical figure)"},
    {"order", 0, "LIST", "the transitions of a file that names none, as in W-W,B-W,W-B,B-B"},
    {"temp", 0, "C", "only this temperature, or the temperature of a file that has none"},
    {"list", 0, NULL, "only list the readings, as L*a*b*"},
    {0},
};

static enum status list(const struct args *args, const struct readings *readings,
                        const struct diags *diags)
{
    struct buffer text = {0};
    ghost_list_text(readings, &text);
    output_report(args, args_flag(args, "json") ? ghost_list_json(readings) : NULL, &text, diags);
    return STATUS_OK;
}

static enum status present(const struct args *args, const struct ghost_report *report,
                           const struct readings *readings, struct diags *diags)
{
    struct buffer text = {0};
    enum status status = diags->errors > 0 ? STATUS_NO : STATUS_OK;
    if (args_flag(args, "plot")) {
        ghost_plot(report, &text);
        if (output_plot(args, &text, GHOST_PLOT_WIDTH, GHOST_PLOT_HEIGHT, diags) != STATUS_OK)
            status = STATUS_USAGE;
    }
    ghost_report_text(report, &text);
    output_report(args, ghost_report_json(report, readings), &text, diags);
    return status;
}

static enum status judge(const struct args *args, const struct readings *readings,
                         double max_ghosting, struct diags *diags)
{
    struct arena arena = {0};
    struct ghost_report report = {0};
    const char *panel = args_text(args, "panel");
    const struct profile *profile = panel ? profile_load(&arena, panel, NOWHERE, diags) : NULL;
    enum status status = panel && !profile ? STATUS_USAGE : STATUS_NO;
    if ((!panel || profile) && ghost_measure(readings, profile, &report, diags)) {
        ghost_judge(&report, max_ghosting, diags);
        status = present(args, &report, readings, diags);
    }
    ghost_free(&report);
    arena_free(&arena);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    const bool only_list = args_flag(args, "list");
    double max_ghosting = NAN;
    double temperature_c = NAN;
    if (!args_number_within(args, "max-ghost", NULL, 0, MAX_GHOST_LIMIT, &max_ghosting, diags) ||
        !args_number_within(args, "temp", "C", TEMPERATURE_MIN_C, TEMPERATURE_MAX_C, &temperature_c,
                            diags) ||
        output_check_stdout(args, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (only_list && args_flag(args, "plot"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--list draws nothing" REMEDY "remove --list or --plot");

    struct readings readings;
    enum status status = readings_load(args->operands[0], &readings, diags);
    if (status == STATUS_OK && (!only_list || args_flag(args, "order")))
        status = readings_name(&readings, args_text(args, "order"), diags);
    if (status == STATUS_OK && !isnan(temperature_c))
        status = readings_select(&readings, temperature_c, diags);
    if (status == STATUS_OK)
        status =
            only_list ? list(args, &readings, diags) : judge(args, &readings, max_ghosting, diags);
    readings_free(&readings);
    return status;
}

const struct command ghost_command = {
    .name = "ghost",
    .operands = "READINGS",
    .summary = "Judge ghosting, contrast and reflectance from readings",
    .details =
        "READINGS is CSV (transition,L or transition,L,a,b, with an optional temp), CGATS from "
        "i1Profiler or Argyll, a spotread log, or CxF3, holding Lab, XYZ or spectra. A transition "
        "is the old colour, then the new: B-W was black and is now white; R is red.\n\n"
        "Ghosting is dL* between the patches of one colour or, with red, their largest dE*ab. Each "
        "temperature is judged on its own, and repeats are averaged.\n\n"
        "In --order, W-W*3 is three readings in a row and 'skip' ignores one; the file may hold "
        "several rounds of the list. The exit code is 1 if a limit fails or a transition is "
        "missing.",
    .examples = "lutc ghost readings.csv --panel DEPG0150BSS810F7 --plot ghost.svg\n"
                "lutc ghost spotread.log --order W-W,B-W,W-B,B-B --max-ghost 1\n"
                "lutc ghost chart.cxf --list\n",
    .options = {options, plot_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
