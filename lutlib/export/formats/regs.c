/* A listing of registers, one a line. */
#include "lutlib/export/text/syntax.h"

static const struct syntax regs_syntax = {"", "# ", "# ", "", "", " ", ""};

static void write_regs(struct export_job *job)
{
    struct buffer *out = &export_add_file(job, job->stem, regs_format.extension, NULL)->contents;
    for (size_t i = 0; i < job->image_count; i++) {
        /* One image stays bare, so that it compares with any other listing of the same bytes. */
        if (job->image_count > 1) {
            buffer_puts(out, i > 0 ? "\n" : "");
            syntax_marker(&regs_syntax, job, &job->images[i], "", out);
        }
        const struct image *image = &job->images[i].band->image;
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
