#include "lutlib/export/text/driver.h"

#include "lutlib/base/number.h"
#include "lutlib/otp/entry.h"
#include "lutlib/waveform/rule_list.h"

struct writer {
    const struct driver *driver;
    struct exporter *exporter;
    const struct export_image *image;
    bool has_tail;
};

bool driver_check_chip(const struct exporter *exporter)
{
    if (!exporter->support)
        rule_report(exporter->diags, RULE_UNSUPPORTED, AT(exporter->waveform->file, 0),
                    "%s has no driver for the %s" REMEDY
                    "use --format %s, which has the tables and the writes that load them",
                    exporter->format->project, exporter->controller->name,
                    exporter->format->ecosystem == ECOSYSTEM_WAVESHARE_PYTHON ? "python" : "c");
    return exporter->support != NULL;
}

/* What the drivers call the register's array; NULL where they have none. */
static const char *array_name(const struct writer *writer, const struct reg *reg)
{
    const struct array_names *names = writer->exporter->support->names;
    const enum kind kind = writer->image->mode->kind;
    const char *const *stems = names->kind_stems[kind][0] ? names->kind_stems[kind] : names->stems;
    const char *stem = stems[array_slot(reg->address)];
    if (!stem || (!export_is_table(writer->exporter, reg) && reg->address != SPLIT_BORDER))
        return NULL;
    return arena_printf(&writer->exporter->arena, "%s%s", stem, names->suffixes[kind]);
}

static bool is_sent_in_tail(const struct exporter *exporter, const struct reg *reg)
{
    size_t offset = 0;
    return exporter->support->tail == TAIL_SENT &&
           otp_entry_offset(exporter->controller->otp, reg->address, 0, &offset);
}

static void list_unsent(const struct writer *writer, const struct reg *reg, struct buffer *list)
{
    export_warn_lost(writer->exporter, writer->image, reg, writer->driver->target);
    buffer_puts(list, list->size ? "  " : "The driver must also write:\n  ");
    describe_register(writer->exporter, writer->image, reg, list);
    buffer_puts(list, " = ");
    buffer_hex(list, reg->data, reg->size, " ");
    buffer_putc(list, '\n');
}

static void describe_tail(const struct controller *controller, struct buffer *out)
{
    const struct otp_map *map = controller->otp;
    for (const struct otp_piece *piece = map->pieces + 1; piece->size; piece++) {
        const char *name = controller_register(controller, piece->address)->name;
        if (piece->address == controller->fields[FIELD_VGH].address)
            name = "VGH";
        else if (piece->address == controller->fields[FIELD_VSH1].address)
            name = "VSH1, VSH2, VSL";
        buffer_list_item(out, name);
    }
    if (map->entry_stride > otp_entry_size(map))
        buffer_list_item(out, "reserved");
}

static void write_array(const struct writer *writer, const struct reg *table, const char *name,
                        struct buffer *out)
{
    const struct exporter *exporter = writer->exporter;
    const struct syntax *syntax = writer->driver->syntax;
    const bool has_command = exporter->support->starts_with_command;
    uint8_t bytes[OTP_MAX_ENTRY_BYTES] = {0};
    size_t size = exporter->support->read_bytes[array_slot(table->address)];
    struct buffer legend = {0};
    if (writer->has_tail) {
        size = export_pack_setting(exporter, writer->image, bytes);
        describe_tail(exporter->controller, &legend);
    } else {
        size = size > table->size ? size : table->size;
        buffer_puts(&legend, "not part of the table, but the driver reads them");
    }
    SYNTAX_FILL(out, writer->driver->open_array, name,
                number_format((double)(size + has_command), 0).text, exporter->symbol);
    buffer_printf(out, "  %s", syntax->comment_start);
    describe_register(exporter, writer->image, table, out);
    buffer_printf(out, "%s\n", syntax->comment_end);
    if (has_command)
        syntax_line(syntax, &table->address, 1, "the command", out);
    syntax_table(syntax, exporter, writer->image, table, out);
    if (size > table->size)
        syntax_line(syntax, bytes + table->size, size - table->size, legend.data, out);
    buffer_puts(out, writer->driver->close_array);
    buffer_free(&legend);
}

static void write_image(const struct writer *writer, struct buffer *out)
{
    const struct image *registers = &writer->image->band->image;
    const struct syntax *syntax = writer->driver->syntax;
    struct exporter *exporter = writer->exporter;
    struct buffer unsent = {0};
    struct buffer where = {0};
    struct buffer arrays = {0};
    for (const struct reg *reg = registers->registers;
         reg < registers->registers + registers->count; reg++) {
        const char *name = array_name(writer, reg);
        if (!name) {
            if (!is_sent_in_tail(exporter, reg))
                list_unsent(writer, reg, &unsent);
            continue;
        }
        name = writer->driver->name_array(exporter, writer->image, name);
        if (writer->has_tail || exporter->support->starts_with_command)
            buffer_printf(&where, " ws=%s", name);
        else
            buffer_printf(&where, " %02X=%s", reg->address, name);
        write_array(writer, reg, name, &arrays);
    }
    syntax_image_comment(syntax, exporter, writer->image, buffer_text(&unsent), out);
    syntax_marker(syntax, exporter, writer->image, buffer_text(&where), out);
    buffer_puts(out, buffer_text(&arrays));
    buffer_free(&unsent);
    buffer_free(&where);
    buffer_free(&arrays);
}

static bool has_tail(const struct exporter *exporter, const struct export_image *image)
{
    const enum array_tail tail = exporter->support->tail;
    return tail == TAIL_SENT || (tail == TAIL_IN_GRAY && image->mode->kind == KIND_GRAY4 &&
                                 otp_entry_has_settings(image->band));
}

void driver_write_file(const struct driver *driver, struct exporter *exporter, const char *stem,
                       const char *usage)
{
    export_warn_of_bands(exporter, driver->target);
    struct buffer *out = export_add_text(exporter, stem);
    syntax_file_comment(driver->syntax, exporter, usage, out);
    for (const struct export_image *image = exporter->images;
         image < exporter->images + exporter->image_count; image++)
        write_image(&(struct writer){driver, exporter, image, has_tail(exporter, image)}, out);
    if (exporter->diags->warnings > 0 || exporter->caveats.size > 0)
        diag_note(exporter->diags, AT(exporter->waveform->file, 0),
                  "lutc has not seen your driver" REMEDY
                  "use 'lutc build FILE --into driver.c' to change the tables and settings that "
                  "your driver sends, in place");
}
