/* lutc simulate: what the ink model expects of a waveform. */
#include <math.h>

#include "analysis/ink/model_file.h"
#include "analysis/ink/screen.h"
#include "analysis/ink/simulate/simulate.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/text.h"

static const struct option_spec options[] = {
    {"model", 0, "MODEL", "the ink model, from 'lutc fit'"},
    {"updates", 0, "N", "the length of the run for drift (default: 10, in partial modes)"},
    {"output", 'o', "FILE", "save the panel as it looks after the images, as a PNG"},
    {0},
};

static enum status read_request(const struct args *args, struct simulation_request *request,
                                struct diags *diags)
{
    const char *output = args_text(args, "output");
    int64_t updates = 0;
    if (!args_require(args, "model", diags) ||
        !args_integer(args, "updates", 1, SIMULATION_MAX_UPDATES, &updates, diags) ||
        !args_number_within(args, "temp", "C", INK_MIN_C, INK_MAX_C, &request->temperature_c,
                            diags))
        return STATUS_USAGE;
    request->updates = (size_t)updates;
    if (output && !text_equal(output, "-") && !text_ends_fold(output, ".png"))
        return diag_fail(diags, STATUS_USAGE, AT(output, 0),
                         "the picture of the panel is a PNG" REMEDY
                         "end the name in .png, or use --plot for a chart");
    if (!output && args->operand_count > 1)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "images are given, but no output file" REMEDY "add -o panel.png");
    return output_check_stdout(args, diags);
}

/* A picture shows one band, which is that for room temperature unless the user chose. */
static enum status choose_one_band(struct waveform *waveform, struct simulation_request *request,
                                   struct diags *diags)
{
    const struct mode *mode = waveform->mode_count == 1 ? waveform->modes[0] : NULL;
    const struct band *band;
    if (mode && mode->band_count > 1 && mode_band_at(mode, INK_REFERENCE_C)) {
        request->temperature_c = INK_REFERENCE_C;
        waveform_select(waveform, NULL, INK_REFERENCE_C, diags);
    }
    return waveform_single(waveform, &mode, &band, diags);
}

static enum status save_panel(const struct args *args, const struct waveform *waveform,
                              const struct simulation *simulation, struct diags *diags)
{
    const struct screen_run run = {
        .model = simulation->model,
        .kind = simulation->mode->kind,
        .timeline = &simulation->band->timeline,
        .temperature_c = simulation->temperature_c,
        .pattern_size =
            waveform->profile ? waveform->profile->resolution : waveform->controller->ram,
        .paths = args->operands + 1,
        .path_count = args->operand_count - 1,
    };
    struct buffer png = {0};
    enum status status = screen_render(&run, &png, diags);
    return output_file(args_text(args, "output"), &png, status, diags);
}

static enum status present(const struct args *args, const struct waveform *waveform,
                           const struct simulations *simulations, struct diags *diags)
{
    struct buffer text = {0};
    enum status status = STATUS_OK;
    if (args_flag(args, "output"))
        status = save_panel(args, waveform, &simulations->items[0], diags);
    if (status == STATUS_OK && args_flag(args, "plot")) {
        const int height = simulation_plot(&simulations->items[0], &text);
        status = output_plot(args, &text, SIMULATION_PLOT_WIDTH, height, diags);
    }
    if (status != STATUS_OK)
        return status;
    diag_note(diags, NOWHERE, INK_CAVEAT);
    simulate_report_text(simulations, &text);
    /* The JSON has traces, for which the model runs again. */
    json_t *json = args_flag(args, "json") ? simulate_report_json(waveform, simulations) : NULL;
    output_report(args, json, &text, diags);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct ink_model model;
    struct simulation_request request = {.model = &model, .temperature_c = NAN};
    struct simulations simulations = {0};
    struct waveform *waveform = NULL;
    enum status status = read_request(args, &request, diags);
    if (status == STATUS_OK)
        status = ink_load(args_text(args, "model"), &model, diags);
    if (status == STATUS_OK)
        status = load_built(args, args->operands[0], &waveform, diags);
    if (status == STATUS_OK && (args_flag(args, "plot") || args_flag(args, "output")))
        status = choose_one_band(waveform, &request, diags);
    if (status == STATUS_OK)
        status = simulate_waveform(waveform, &request, &simulations, diags);
    if (status == STATUS_OK)
        status = present(args, waveform, &simulations, diags);
    arena_free(&simulations.arena);
    waveform_free(waveform);
    return status;
}

const struct command simulate_command = {
    .name = "simulate",
    .operands = "FILE [IMAGE.png...]",
    .summary = "Predict lightness, ghosting and drift with an ink model",
    .details = "Gives L* over time for each transition, from saturated black and white; the ghost "
               "that is left; and the drift over a run of updates. Without --temp, each band runs "
               "at 25 C if it covers 25 C, and otherwise at its middle.\n\n"
               "With -o, a white panel is updated to each IMAGE in turn, and saved as it then "
               "looks. Without images, the panel shows horizontal bars, then vertical ones. --plot "
               "and -o take one mode.\n\n"
               "The figures are estimates: the ink model ignores dwell time, is fitted at one "
               "voltage, and has not been checked on an SPI panel. A colour mode is refused.",
    .examples = "lutc simulate shelf.xml --model model.xml\n"
                "lutc simulate shelf.xml --model model.xml --mode quick --updates 50 --plot l.svg\n"
                "lutc simulate shelf.xml --model model.xml --mode quick a.png b.png -o panel.png\n",
    .options = {options, plot_options, select_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run,
};
