/* lutc build: compile a waveform, and write it in one of the export formats. */
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/compile/destination.h"
#include "lutc/compile/into.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/decompile/retarget/retarget.h"
#include "lutlib/waveform/assumed.h"
#include "lutlib/waveform/summary.h"

struct build {
    const struct args *args;
    const struct export_format *format;
    bool tables_too;         /* the default: every .bin beside the header */
    struct input_file input; /* read ahead, to see which chip --panel is for */
    struct arena arena;
    const struct profile *target_panel;
    struct waveform *original;
    struct waveform *retargeted;
    const struct waveform *waveform; /* one of those two */
    struct export_output output;
    struct destination destination;
};

/* Without --format: what the name of a file asks for, or else the header, which holds it all. */
static enum status choose_format(struct build *build, struct diags *diags)
{
    const struct destination *destination = &build->destination;
    const char *name = args_text(build->args, "format");
    if (name || destination->type != DESTINATION_FILE) {
        build->format = export_format_lookup(name ? name : "c", diags);
        build->tables_too = !name && destination->type != DESTINATION_STREAM;
        return build->format ? STATUS_OK : STATUS_USAGE;
    }
    build->format = export_format_for_path(destination->path);
    if (!build->format)
        return diag_fail(diags, STATUS_USAGE, AT(destination->path, 0),
                         "the name does not say which format to write" REMEDY
                         "give --format, or end a new folder's name with /");
    return STATUS_OK;
}

static bool writes_standard_output(const struct build *build)
{
    return text_equal(build->destination.path, "-");
}

static enum status check_usage(const struct build *build, struct diags *diags)
{
    if (!*build->destination.path)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "-o is empty" REMEDY "give a file, a folder or -");
    if (writes_standard_output(build) && args_flag(build->args, "json"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--json and -o - both write to standard output" REMEDY
                         "remove one, or use --format json for the images as JSON");
    if (writes_standard_output(build) && build->format->binary && isatty(STDOUT_FILENO))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "format '%s' is binary, and a terminal cannot show it" REMEDY
                         "redirect the output, or use --format regs",
                         build->format->name);
    return STATUS_OK;
}

/* The rules run only on the chip that is built for: what they find on another says nothing. */
static enum status load_original(struct build *build, const struct input_request *request,
                                 const struct controller *target, struct diags *diags)
{
    enum status status = input_read(request, &build->original, diags);
    build->waveform = build->original;
    if (build->original && build->original->controller == target)
        rules_check(build->original, request->check, diags);
    if (status == STATUS_OK && diags->errors > 0)
        status = STATUS_NO;
    return status == STATUS_OK ? load_select(build->args, build->original, diags) : status;
}

/* Takes the panel out of the request where it has the target, and the input is for another chip. */
static void set_target_panel_aside(struct build *build, struct input_request *request,
                                   const struct controller *target)
{
    const char *name = request->panel;
    struct diags said_later = {0};
    const struct profile *panel = profile_load(&build->arena, name, NOWHERE, &said_later);
    diags_free(&said_later);
    if (!panel || panel->controller != target)
        return;
    request->panel = NULL;
    input_read_all(request, &build->input);
    *request = build->input.again; /* standard input can be read only once */
    const struct waveform *input = build->input.contents.whole.waveform;
    const struct controller *own = input && !input->guessed ? input->controller
                                   : request->controller    ? controller_find(request->controller)
                                                            : target;
    if (own == target)
        request->panel = name;
    else
        build->target_panel = panel;
}

static enum status load_for_target(struct build *build, const char *name, struct diags *diags)
{
    const struct controller *target = controller_lookup(name, NOWHERE, diags);
    if (!target)
        return STATUS_USAGE;
    struct input_request request;
    enum status status = load_request(build->args, build->args->operands[0], &request, diags);
    if (status == STATUS_OK && request.panel)
        set_target_panel_aside(build, &request, target);
    if (status == STATUS_OK)
        status = load_original(build, &request, target, diags);
    if (status != STATUS_OK || build->original->controller == target)
        return status;
    build->waveform = build->retargeted =
        retarget(build->original, target, build->target_panel, diags);
    if (request.check.strict)
        rules_make_strict(diags, 0);
    if (build->retargeted)
        rules_check(build->retargeted, request.check, diags);
    return build->retargeted && diags->errors == 0 ? STATUS_OK : STATUS_NO;
}

static enum status load(struct build *build, struct diags *diags)
{
    const char *target = args_text(build->args, "target");
    if (target)
        return load_for_target(build, target, diags);
    const enum status status =
        load_valid(build->args, build->args->operands[0], &build->original, diags);
    build->waveform = build->original;
    return status;
}

static enum status write_files(struct build *build, struct diags *diags)
{
    if (build->tables_too) {
        struct diags unsaid = {0}; /* what the tables lack, the header has */
        export_waveform(export_format_lookup("bin", diags), build->waveform, false, &build->output,
                        &unsaid);
        diags_free(&unsaid);
    }
    enum status status = export_waveform(build->format, build->waveform,
                                         args_flag(build->args, "strict"), &build->output, diags);
    if (status == STATUS_OK)
        status = destination_plan(&build->destination, &build->output, diags);
    if (args_flag(build->args, "strict"))
        rules_make_strict(diags, 0);
    if (status == STATUS_OK && diags->errors > 0)
        status = STATUS_NO;
    return status == STATUS_OK ? destination_write(&build->destination, diags) : status;
}

/* The band's own file, or the first of them; NULL where it has none. Asked band by band, in the
 * order of the files, with `*next` starting at 0. */
static const char *next_band_file(const struct build *build, const struct band *band, size_t *next,
                                  size_t *count)
{
    const size_t first = *next;
    while (*next < build->output.count && build->output.files[*next]->band == band)
        ++*next;
    *count = *next - first;
    const bool own = *count > 0 && build->destination.type == DESTINATION_FOLDER;
    return own ? build->destination.files[first].path : NULL;
}

static void add_band_row(const struct mode *mode, const struct band *band, struct grid *grid)
{
    GRID_CELLS(grid, mode->name, kinds[mode->kind].name, range_format(band->range).text);
    grid_cell(grid, "%" PRIu64, band->timeline.frames);
    grid_cell(grid, "%s%s", number_format(band->timeline.ms, 1).text,
              figure_condition(mode->kind, band, FIGURE_DURATION).text);
    grid_cell(grid, "%s%s", number_format(band->timeline.imbalance_vs, 3).text,
              figure_condition(mode->kind, band, FIGURE_IMBALANCE).text);
}

static void print_summary(const struct build *build)
{
    const struct destination *destination = &build->destination;
    const bool file_each = destination->type == DESTINATION_FOLDER && build->output.files[0]->band;
    struct grid grid = {0};
    grid_columns(&grid, "mode|kind|band|>frames|>ms|>imbalance (V s)|%s", file_each ? "file" : "");
    size_t next = 0;
    for (size_t m = 0; m < build->waveform->mode_count; m++) {
        const struct mode *mode = build->waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            size_t count = 0;
            const char *path = next_band_file(build, mode->bands[b], &next, &count);
            add_band_row(mode, mode->bands[b], &grid);
            if (path && count > 1)
                grid_cell(&grid, "%s and %zu more", path, count - 1);
            else
                GRID_CELLS(&grid, path ? path : "");
        }
    }
    struct buffer text = {0};
    grid_finish(&grid, &text);
    if (file_each)
        buffer_printf(&text, "wrote %zu binary file%s\n", next, number_plural(next));
    for (size_t i = file_each ? next : 0; i < destination->file_count; i++) {
        buffer_puts(&text, "wrote ");
        text_printable(&text, destination->files[i].path);
        buffer_printf(&text, " (%zu bytes)\n", destination->files[i].size);
    }
    output_text(&text);
}

static void print_json(const struct build *build, bool written, const struct diags *diags)
{
    const struct waveform *waveform = build->waveform;
    json_t *modes = json_array();
    json_t *files = json_array();
    for (size_t i = 0; written && i < waveform->mode_count; i++)
        json_array_append_new(modes, mode_summary(waveform->modes[i]));
    for (size_t i = 0; written && i < build->destination.file_count; i++) {
        const struct file_contents *file = &build->destination.files[i];
        json_array_append_new(files, json_pack("{so sI}", "path", json_text(file->path), "bytes",
                                               (json_int_t)file->size));
    }
    output_json(json_pack("{so so so so}", "name", json_text(waveform ? waveform->name : NULL),
                          "controller", json_text(waveform ? waveform->controller->name : NULL),
                          "modes", modes, "files", files),
                diags);
}

/* `status` is that of loading. */
static enum status export_and_report(struct build *build, enum status status, struct diags *diags)
{
    if (status == STATUS_OK)
        status = write_files(build, diags);
    if (args_flag(build->args, "json") && status != STATUS_USAGE) {
        print_json(build, status == STATUS_OK, diags);
    } else if (status == STATUS_OK && !writes_standard_output(build)) {
        output_diags(diags);
        print_summary(build);
    }
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct build build = {.args = args, .destination = destination_from(args_text(args, "output"))};
    enum status status = into_check_usage(args, diags);
    if (status == STATUS_OK)
        status = choose_format(&build, diags);
    if (status == STATUS_OK)
        status = check_usage(&build, diags);
    if (status == STATUS_OK)
        status = load(&build, diags);
    status = args_flag(args, "into") ? into_run(args, build.waveform, status, diags)
                                     : export_and_report(&build, status, diags);
    destination_free(&build.destination);
    export_output_free(&build.output);
    waveform_free(build.retargeted);
    waveform_free(build.original);
    input_file_free(&build.input);
    arena_free(&build.arena);
    return status;
}

static const struct option_spec options[] = {
    {"format", 'f', "FORMAT", "what to write; see 'lutc list formats'"},
    {"output", 'o', "OUT", "a file, a folder, or - for standard output (default: out/)"},
    {"target", 0, "CHIP", "compile the same frames and volts for another controller"},
    {"into", 0, "FILE", "change the literals that differ in a driver: FILE or FILE#SYMBOL"},
    {"dry-run", 0, NULL, "with --into: print the patch, and write nothing"},
    {0},
};

const struct command build_command = {
    .name = "build",
    .operands = "FILE",
    .summary = "Compile a waveform to tables, firmware source or an OTP image",
    .details =
        "Runs the rules, and writes nothing if there is an error. The default is a .bin file for "
        "every mode and band, and one C header with all of them, into out/.\n\n"
        "OUT is a folder if it is one already, if it ends in /, or if it has no extension and "
        "there are several files. Without --format, a file's extension chooses the format, and "
        "standard output gets the C header. The formats bin and ws hold one image per file, so to "
        "write a single file choose the image with --mode and --temp.\n\n"
        "You get a warning for anything that the format cannot store; --strict makes that an "
        "error.\n\n"
        "--into puts the waveform back into a driver. It changes only the literals that differ, in "
        "the table and in the settings that the code sends, and reads the result back before it "
        "replaces the file. If a byte cannot be changed for certain, it says why and writes "
        "nothing.",
    .examples = "lutc build shelf.xml\n"
                "lutc build shelf.xml -o firmware/shelf.h\n"
                "lutc build shelf.xml --mode full --temp 22 --format regs -o -\n"
                "lutc build shelf.xml --format otp -o shelf.otp\n"
                "lutc build edited.xml --into epd2in9.c#WF_FULL --dry-run\n"
                "lutc build shelf.xml --target ssd1681 --format rust\n",
    .options = {options, select_options, strict_options, json_options, input_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
