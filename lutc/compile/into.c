#include "lutc/compile/into.h"

#include <string.h>
#include <unistd.h>

#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/input.h"
#include "lutlib/waveform/summary.h"
#include "lutlib/writeback/writeback.h"

struct into {
    const struct args *args;
    struct writeback_request request;
    struct writeback result;
    struct buffer bytes;
    struct buffer patch; /* with --dry-run */
    bool is_written;
};

enum status into_check_usage(const struct args *args, struct diags *diags)
{
    const char *into = args_text(args, "into");
    if (!into && args_flag(args, "dry-run"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--dry-run needs --into" REMEDY
                         "give the driver, or use 'lutc check' to write nothing");
    if (into && (args_flag(args, "output") || args_flag(args, "format")))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--into changes a driver in place, and writes no other file" REMEDY
                         "remove -o and --format");
    if (into && (!*into || text_equal(into, "-")))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--into needs a file" REMEDY "give the driver, as in driver.c#SYMBOL");
    return STATUS_OK;
}

/* --symbol is for the input, if that needs one. */
static enum status read_driver(struct into *into, struct diags *diags)
{
    struct writeback_request *request = &into->request;
    const struct waveform *source = request->source;
    const char *chip = args_text(into->args, "controller");
    request->path = args_text(into->args, "into");
    request->symbols = source->source || source->stored ? args_text(into->args, "symbol") : NULL;
    request->insists_on_chip = chip && controller_find(chip) == source->controller;
    input_split_reference(&into->result.arena, &request->path, &request->symbols);
    if (access(request->path, F_OK) == 0 && !file_is_regular(request->path))
        return diag_fail(diags, STATUS_USAGE, AT(request->path, 0),
                         "this is not a regular file" REMEDY "give --into the driver's file");
    const enum status status = file_read(request->path, INPUT_MAX_BYTES, &into->bytes, diags);
    request->bytes = buffer_text(&into->bytes);
    request->size = into->bytes.size;
    return status;
}

static enum status write_back(struct into *into, struct diags *diags)
{
    const struct writeback *result = &into->result;
    enum status status = read_driver(into, diags);
    if (status == STATUS_OK)
        status = writeback_make(&into->request, &into->result, diags);
    if (args_flag(into->args, "strict"))
        rules_make_strict(diags, 0);
    if (status == STATUS_OK && diags->errors > 0)
        status = STATUS_NO;
    if (status != STATUS_OK || result->change_count == 0)
        return status;
    if (args_flag(into->args, "dry-run")) {
        writeback_patch(&into->request, result, &into->patch);
        return STATUS_OK;
    }
    file_guard_release(into->request.path);
    status = file_replace(into->request.path, result->file.data, result->file.size, diags);
    into->is_written = status == STATUS_OK;
    return status;
}

static void describe(const struct into *into, struct buffer *text)
{
    const struct writeback *result = &into->result;
    struct grid grid = {0};
    grid_columns(&grid, ">line|register|>byte|old|new");
    for (size_t i = 0; i < result->change_count; i++) {
        const struct writeback_change *change = &result->changes[i];
        grid_cell(&grid, "%d", change->source.line);
        grid_cell(&grid, "%02X %s", change->address,
                  controller_register(into->request.source->controller, change->address)->name);
        grid_cell(&grid, "%zu", change->byte);
        GRID_CELLS(&grid, change->old_text, change->new_text);
    }
    grid_finish(&grid, text);
    if (result->change_count == 0)
        buffer_truncate(text, 0);
    buffer_puts(text, result->change_count > 0 ? "wrote " : "nothing to change in ");
    text_printable(text, into->request.path);
    if (result->change_count > 0)
        buffer_printf(text, ": changed %zu literal%s, and", result->change_count,
                      number_plural(result->change_count));
    else
        buffer_putc(text, ':');
    for (size_t i = 0; i < result->symbol_count; i++) {
        buffer_puts(text, i > 0 ? ", " : " ");
        text_printable(text, result->symbols[i]);
    }
    buffer_printf(text, " match%s the source\n", result->symbol_count == 1 ? "es" : "");
}

/* With --dry-run, standard output has only the patch. */
static void print_text(struct into *into, struct diags *diags)
{
    const bool is_dry = args_flag(into->args, "dry-run");
    if (is_dry && into->result.change_count == 0)
        diag_note(diags, AT(into->request.path, 0), "there is nothing to change");
    output_diags(diags);
    if (!is_dry)
        describe(into, &into->patch);
    output_text(&into->patch);
}

static json_t *change_json(const struct writeback_change *change)
{
    return json_pack("{so si so sI si si so so}", "symbol", json_text(change->symbol), "line",
                     change->source.line, "register", json_hex(&change->address, 1), "byte",
                     (json_int_t)change->byte, "old", change->old_value, "new", change->new_value,
                     "old_text", json_text(change->old_text), "new_text",
                     json_text(change->new_text));
}

static void print_json(const struct into *into, bool is_done, const struct diags *diags)
{
    const struct waveform *source = into->request.source;
    const struct writeback *result = &into->result;
    json_t *modes = json_array();
    json_t *files = json_array();
    json_t *changes = json_array();
    for (size_t i = 0; is_done && i < source->mode_count; i++)
        json_array_append_new(modes, mode_summary(source->modes[i]));
    for (size_t i = 0; is_done && i < result->change_count; i++)
        json_array_append_new(changes, change_json(&result->changes[i]));
    if (into->is_written)
        json_array_append_new(files, json_pack("{so sI}", "path", json_text(into->request.path),
                                               "bytes", (json_int_t)result->file.size));
    const struct buffer *patch = &into->patch;
    const bool is_text = patch->size > 0 && strlen(patch->data) == patch->size &&
                         text_is_utf8(patch->data, patch->size);
    output_json(json_pack("{so so so so so so}", "name", json_text(source ? source->name : NULL),
                          "controller", json_text(source ? source->controller->name : NULL),
                          "modes", modes, "files", files, "changes", changes, "patch",
                          json_text(is_text ? patch->data : NULL)),
                diags);
}

enum status into_run(const struct args *args, const struct waveform *waveform, enum status status,
                     struct diags *diags)
{
    struct into into = {.args = args, .request.source = waveform};
    if (status == STATUS_OK)
        status = write_back(&into, diags);
    if (status == STATUS_NO && into.request.path)
        diag_note(diags, AT(into.request.path, 0), "the file is not changed");
    if (args_flag(args, "json") && status != STATUS_USAGE)
        print_json(&into, status == STATUS_OK, diags);
    else if (status == STATUS_OK)
        print_text(&into, diags);
    buffer_free(&into.patch);
    buffer_free(&into.bytes);
    writeback_free(&into.result);
    return status;
}
