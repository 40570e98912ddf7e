/* lutc import: decompiles a driver's table, bytes, a dump or a capture, or lists its tables. */

#include <string.h>

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/base/xml_writer.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/import/import.h"
#include "lutlib/waveform/assumed.h"
#include "lutlib/waveform/summary.h"

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "write the source here (default: standard output)"},
    {"list", 0, NULL, "list the tables in the file, and import nothing"},
    {"params", 0, NULL, "name every length as a param, ready to tune"},
    {0},
};

static void print_listing_json(const char *path, const struct import_listing *listing,
                               const struct diags *diags)
{
    json_t *candidates = json_array();
    for (size_t i = 0; i < listing->count; i++) {
        const struct import_candidate *each = &listing->candidates[i];
        json_array_append_new(
            candidates,
            json_pack("{s:o, s:o, s:I, s:s, s:o, s:o}", "symbol", json_text(each->symbol), "line",
                      each->line ? json_integer(each->line) : json_null(), "length",
                      (json_int_t)each->bytes, "shape", each->shape, "controller",
                      json_text(each->controller), "problem", json_text(each->problem)));
    }
    output_json(json_pack("{s:o, s:s, s:o}", "file", json_text(file_label(path)), "format",
                          listing->format, "candidates", candidates),
                diags);
}

static void print_listing(const struct import_listing *listing)
{
    struct buffer text = {0};
    struct grid grid = {0};
    grid_columns(&grid, ">line|>bytes|shape|likely controller|symbol|");
    for (size_t i = 0; i < listing->count; i++) {
        const struct import_candidate *each = &listing->candidates[i];
        GRID_CELLS(&grid, each->line ? number_format(each->line, 0).text : "-",
                   each->lengths ? each->lengths : number_format((double)each->bytes, 0).text,
                   each->shape, each->controller ? each->controller : "unknown",
                   each->symbol ? each->symbol : "-");
        if (each->same_as_line)
            grid_cell(&grid, "(as line %d)", each->same_as_line);
        else
            GRID_CELLS(&grid, "");
    }
    grid_finish(&grid, &text);
    for (size_t i = 0; i < listing->count; i++)
        if (listing->candidates[i].problem) {
            buffer_printf(&text, "line %d: ", listing->candidates[i].line);
            text_printable(&text, listing->candidates[i].problem);
            buffer_putc(&text, '\n');
        }
    output_text(&text);
}

static enum status list(const struct args *args, struct diags *diags)
{
    if (args_text(args, "output") || args_flag(args, "params"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--list imports nothing" REMEDY
                         "remove --list, or remove -o and --params");
    struct import_request request = {.path = args->operands[0],
                                     .symbols = args_text(args, "symbol")};
    const char *controller = args_text(args, "controller");
    if (controller && !(request.controller = controller_lookup(controller, NOWHERE, diags)))
        return STATUS_USAGE;
    struct buffer bytes = {0};
    struct import_listing listing = {0};
    enum status status = file_read(request.path, INPUT_MAX_BYTES, &bytes, diags);
    request.bytes = bytes.data;
    request.size = bytes.size;
    if (status == STATUS_OK && xml_sniff(bytes.data, bytes.size))
        status =
            diag_fail(diags, STATUS_USAGE, AT(file_label(request.path), 0),
                      "the file is already a source" REMEDY "use 'lutc show' to list its modes");
    if (status == STATUS_OK)
        status = import_list(&request, &listing, diags);
    if (status == STATUS_OK && args_flag(args, "json"))
        print_listing_json(request.path, &listing, diags);
    else if (status == STATUS_OK)
        print_listing(&listing);
    arena_free(&listing.arena);
    buffer_free(&bytes);
    return status;
}

static void print_result_json(const struct waveform *waveform, const char *output,
                              const struct buffer *xml, const struct diags *diags)
{
    json_t *modes = json_array();
    for (size_t i = 0; i < waveform->mode_count; i++)
        json_array_append_new(modes, mode_summary(waveform->modes[i]));
    output_json(json_pack("{s:o, s:s, s:o, s:o, s:o}", "name", json_text(waveform->name),
                          "controller", waveform->controller->name, "modes", modes, "output",
                          json_text(output), "source", json_text(output ? NULL : xml->data)),
                diags);
}

static void print_result(const struct waveform *waveform, const char *output)
{
    struct buffer text = {0};
    buffer_puts(&text, "wrote ");
    text_printable(&text, output);
    buffer_printf(&text, ": %s", waveform->controller->name);
    for (size_t i = 0; i < waveform->mode_count; i++) {
        const struct mode *mode = waveform->modes[i];
        const double ms = mode->bands[0]->timeline.ms;
        buffer_puts(&text, ", mode '");
        text_printable(&text, mode->name);
        if (mode->band_count > 1)
            buffer_printf(&text, "' (%zu bands)", mode->band_count);
        else
            buffer_printf(&text, "' (%s ms%s)", number_format(ms, 1).text,
                          figure_condition(mode->kind, mode->bands[0], FIGURE_DURATION).text);
    }
    buffer_putc(&text, '\n');
    output_text(&text);
}

/* A source without a rate has the reset value for a fact, so it has to say that this was a guess.
 */
static void admit_assumed_rate(const struct waveform *waveform, struct buffer *xml)
{
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        const struct condition rate = figure_condition(mode->kind, mode->bands[0], FIGURE_DURATION);
        if (!*rate.text)
            continue;
        struct buffer marked = {0};
        BUFFER_JOIN(
            &marked, XML_DECLARATION,
            "<!-- The imported file does not give the whole frame rate. Here it is ASSUMED to be ",
            rate.text + strlen(", if "),
            ",\n     the chip's reset value, and an export sends that. Find the rate that the "
            "driver "
            "sets,\n     and write it as rate=\"...\" on each mode. -->\n",
            xml->data + strlen(XML_DECLARATION));
        buffer_free(xml);
        *xml = marked;
        return;
    }
}

static enum status write_source(const struct args *args, const struct waveform *waveform,
                                struct diags *diags)
{
    const char *output = args_text(args, "output");
    output = output && !text_equal(output, "-") ? output : NULL;
    struct buffer xml = {0};
    struct arena arena = {0};
    const char *panel = args_text(args, "panel");
    panel = panel ? profile_reference(&arena, panel, output ? output : "-") : NULL;
    decompile(waveform, (struct decompile_options){args_flag(args, "params"), panel}, &xml);
    arena_free(&arena);
    admit_assumed_rate(waveform, &xml);
    const bool as_json = args_flag(args, "json");
    enum status status = STATUS_OK;
    if (!as_json)
        output_diags(diags);
    if (output || !as_json)
        status = output_write(output ? output : "-", xml.data, xml.size, diags);
    if (status == STATUS_OK && as_json)
        print_result_json(waveform, output, &xml, diags);
    else if (status == STATUS_OK && output)
        print_result(waveform, output);
    buffer_free(&xml);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    if (args_flag(args, "list"))
        return list(args, diags);
    struct waveform *waveform = NULL;
    enum status status = load_built(args, args->operands[0], &waveform, diags);
    if (status == STATUS_OK)
        status = write_source(args, waveform, diags);
    waveform_free(waveform);
    return status;
}

const struct command import_command = {
    .name = "import",
    .operands = "FILE",
    .summary = "Turn a driver's table, a dump or a capture into a source",
    .details =
        "FILE is a driver in C, C++, Python, Rust, Go or devicetree; a .regs listing; hex; a "
        "binary table; an OTP dump; or a logic-analyser capture. The source builds back to the "
        "same bytes. A table that breaks a rule is still imported, with its findings.\n"
        "If a driver has several tables, --list shows them and --symbol picks one. UltraChip "
        "arrays go in register order, 20 to 24. NAME@LINE picks one of two definitions. Input that "
        "cannot be read with certainty is refused, with the reason.\n"
        "The controller is detected if the file identifies it, and the kind is guessed; a note "
        "says what was assumed. For a capture, --symbol clk=D0,data=D1,cs=D2,dc=D3 names the pins.",
    .examples = "lutc import epd2in9.c --list\n"
                "lutc import epd2in9.c --symbol WF_FULL --params -o full.xml\n"
                "lutc import epd.py --controller uc8151c --symbol vcom,ww,bw,wb,bb -o fast.xml\n"
                "lutc import boot.vcd -o captured.xml\n",
    .options = {options, input_options, select_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
