#include "lutlib/export/text/driver.h"

#include "lutlib/base/number.h"
#include "lutlib/otp/entry.h"

const char *driver_table_name(const struct controller *controller, uint8_t address)
{
    static const char *const names[ROW_COUNT] = {"bb", "bw", "wb", "ww", "vcom"};
    const uint8_t *tables = controller->row_tables[KIND_FULL];
    if (tables[ROW_B2B] == tables[ROW_W2B])
        return address == tables[ROW_B2B] ? "b" : "w";
    enum row row = 0;
    while (row < ROW_VCOM && tables[row] != address)
        row++;
    return names[row];
}

static void list_unsent(const struct driver *driver, struct exporter *exporter,
                        const struct export_image *image, enum driver_tail tail,
                        struct buffer *list)
{
    const struct image *registers = &image->band->image;
    for (size_t i = 0; i < registers->count; i++) {
        const struct reg *reg = &registers->registers[i];
        size_t offset = 0;
        if (export_is_table(exporter, reg) ||
            (tail == TAIL_SENT &&
             otp_entry_offset(exporter->controller->otp, reg->address, 0, &offset)))
            continue;
        export_warn_lost(exporter, image, reg, driver->target);
        buffer_puts(list, list->size ? "  " : "The driver must also write:\n  ");
        describe_register(exporter, image, reg, list);
        buffer_puts(list, " = ");
        buffer_hex(list, reg->data, reg->size, " ");
        buffer_putc(list, '\n');
    }
}

static void write_array(const struct driver *driver, const struct exporter *exporter,
                        const struct export_image *image, const struct reg *table, const char *name,
                        enum driver_tail tail, struct buffer *out)
{
    const size_t size = tail == TAIL_NONE ? table->size : otp_entry_size(exporter->controller->otp);
    SYNTAX_FILL(out, driver->open_array, name, number_format((double)size, 0).text,
                exporter->symbol);
    buffer_printf(out, "  %s", driver->syntax->comment_start);
    describe_register(exporter, image, table, out);
    buffer_printf(out, "%s\n", driver->syntax->comment_end);
    syntax_table(driver->syntax, exporter, image, table, out);
    if (tail != TAIL_NONE) {
        uint8_t setting[OTP_MAX_ENTRY_BYTES];
        otp_entry_pack(exporter->controller, image->mode->kind, &image->band->lut, setting);
        syntax_line(driver->syntax, setting + table->size, size - table->size,
                    "end option, VGH, VSH1, VSH2, VSL, VCOM", out);
    }
    buffer_puts(out, driver->close_array);
}

void driver_write_image(const struct driver *driver, struct exporter *exporter,
                        const struct export_image *image, enum driver_tail tail, struct buffer *out)
{
    struct buffer unsent = {0};
    struct buffer where = {0};
    struct buffer arrays = {0};
    list_unsent(driver, exporter, image, tail, &unsent);
    for (const struct register_spec *spec = exporter->controller->tables; spec->size; spec++) {
        const struct reg *table = image_find(&image->band->image, spec->address);
        if (!table)
            continue;
        const char *name = driver->name_array(exporter, image, table);
        if (tail == TAIL_NONE)
            buffer_printf(&where, " %02X=%s", table->address, name);
        else
            buffer_printf(&where, " ws=%s", name);
        write_array(driver, exporter, image, table, name, tail, &arrays);
    }
    syntax_image_comment(driver->syntax, exporter, image, buffer_text(&unsent), out);
    syntax_marker(driver->syntax, exporter, image, buffer_text(&where), out);
    buffer_puts(out, buffer_text(&arrays));
    buffer_free(&unsent);
    buffer_free(&where);
    buffer_free(&arrays);
}
