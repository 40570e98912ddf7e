/* lutc plot: volts against time, as a picture or on the terminal. */
#include "analysis/plot/plot.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/review/shared.h"

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "an .svg, .png, .pdf or .txt file (default: the terminal)"},
    {"format", 'f', "svg|png|pdf|txt", "the format, if the file's name does not give it"},
    {0},
};

static enum status choose_format(const struct args *args, enum plot_format *format,
                                 struct diags *diags)
{
    const char *name = args_text(args, "format");
    if (!name)
        return plot_format_for(args_text(args, "output"), format, diags);
    if (!plot_format_parse(name, format))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--format '%s' is unknown" REMEDY "give svg, png, pdf or txt", name);
    if (*format != PLOT_TEXT && !args_flag(args, "output"))
        return diag_fail(
            diags, STATUS_USAGE, NOWHERE,
            "--format %s cannot go to a terminal" REMEDY "add -o FILE, or -o - for a pipe", name);
    return STATUS_OK;
}

/* Gives the worst status of those that are left out. */
static enum status choose_pairs(struct file_pair *files, struct plot_request *request,
                                struct diags *diags)
{
    struct plot_pair *pairs = arena_new(&files->arena, files->count, sizeof *pairs);
    enum status worst = STATUS_OK;
    request->pairs = pairs;
    for (struct waveform_pair *pair = files->pairs; pair < files->pairs + files->count; pair++) {
        const char *symbol = pair->symbols[pair->symbols[AFTER] ? AFTER : BEFORE];
        for (enum side side = 0; side < SIDE_COUNT; side++)
            if (pair->waveforms[side] && pair->waveforms[side]->lacks_tables)
                pair->status = diag_fail(diags, STATUS_NO, AT(files->labels[side], 0),
                                         "there is no waveform table to draw" REMEDY
                                         "run 'lutc show' to see the settings");
        if (pair->status == STATUS_OK)
            pairs[request->pair_count++] =
                (struct plot_pair){{pair->waveforms[BEFORE], pair->waveforms[AFTER]}, symbol};
        else if (files->has_several)
            diag_note(diags, NOWHERE, "%s is not drawn", symbol);
        worst = pair->status > worst ? pair->status : worst;
    }
    return worst;
}

static enum status draw(const struct args *args, struct file_pair *files, enum plot_format format,
                        struct diags *diags)
{
    struct plot_request request = {
        .format = format,
        .columns = output_width(),
        .dc_tolerance_vs = files->request.check.dc_tolerance_vs,
        .labels = {files->labels[BEFORE], files->labels[AFTER]},
        .temperature_c = files->temperature_c,
    };
    const enum status worst = choose_pairs(files, &request, diags);
    if (request.pair_count == 0)
        return worst;
    struct buffer picture = {0};
    output_diags(diags); /* a doubt about the chip must come before any figure */
    enum status status = plot_waveforms(&request, &picture, diags);
    status = output_file(output_path(args), &picture, status, diags);
    return status == STATUS_OK ? worst : status;
}

static enum status run_plot(const struct args *args, struct diags *diags)
{
    const bool is_overlay = args->operand_count == SIDE_COUNT;
    struct file_pair files = {
        .references = {is_overlay ? args->operands[0] : NULL, args->operands[is_overlay]}};
    enum plot_format format = PLOT_TEXT;
    enum status status = choose_format(args, &format, diags);
    if (status == STATUS_OK)
        status = output_check_stdout(args, diags);
    if (status == STATUS_OK)
        status = review_load_files(args, &files, diags);
    if (status == STATUS_OK)
        status = draw(args, &files, format, diags);
    files_free(&files);
    return status;
}

const struct command plot_command = {
    .name = "plot",
    .operands = "FILE [OTHER]",
    .summary = "Draw a waveform, or two overlaid",
    .details = "For each mode: the volts of each row and of VCOM on one time axis, with groups, "
               "repeats and phase names, and the running impulse. If there are too many repeats to "
               "draw, the axis is cut and their count is given.\n\n"
               "A mode with bands is drawn at 25 C, with its duration and imbalance against "
               "temperature. --temp draws only the band for that temperature. Plots need gnuplot.",
    .examples = "lutc plot shelf.xml\n"
                "lutc plot shelf.xml --mode full --temp 5 -o cold.svg\n"
                "lutc plot old.xml new.xml -o change.png\n",
    .options = {options, select_options, input_options},
    .min_operands = 1,
    .max_operands = 2,
    .run = run_plot,
};
