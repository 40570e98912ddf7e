/* A listing of registers, one a line. */
#include "lutlib/export/text/syntax.h"

static const struct syntax regs_syntax = {"", "# ", "# ", "", "", " ", ""};

static void write_regs(struct exporter *exporter)
{
    struct buffer *out = export_add_text(exporter, exporter->stem);
    for (size_t i = 0; i < exporter->image_count; i++) {
        /* One image stays bare, so that it compares with any other listing of the same bytes. */
        if (exporter->image_count > 1) {
            buffer_puts(out, i > 0 ? "\n" : "");
            syntax_marker(&regs_syntax, exporter, &exporter->images[i], "", out);
        }
        const struct image *image = &exporter->images[i].band->image;
        for (const struct reg *reg = image->registers; reg < image->registers + image->count;
             reg++) {
            buffer_printf(out, "%02X: ", reg->address);
            syntax_bytes(&regs_syntax, reg->data, reg->size, out);
            buffer_putc(out, '\n');
        }
    }
}

const struct export_format regs_format = {
    .name = "regs",
    .summary = "a listing of the registers in hex, one a line",
    .extension = ".regs",
    .write = write_regs,
};
