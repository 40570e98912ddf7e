/* Readings in a spreadsheet's table. The log file of spotread is one too, with tabs. */
#include "analysis/measure/formats/format.h"
#include "lutlib/base/text.h"

/* A column that every table of colours has. 560 nm is on each usual grid of wavelengths. */
#define COLOUR_TITLES                                                                              \
    TABLE_LIGHTNESS_TITLES "|Y|XYZ_Y|560|560.0|560.000|560 nm|nm560|R_560|SPEC_560|SPECTRAL_560|"  \
                           "SPECTRAL_NM560"

static bool recognises(const char *text)
{
    (void)text;
    return true;
}

/* As where two logs were joined. */
static bool repeats_header(const struct sheet *sheet)
{
    for (size_t i = 0; i < sheet->header.count; i++)
        if (!text_equal(sheet_cell(sheet, (int)i), sheet->header.cells[i]))
            return false;
    return true;
}

static void read_csv(struct patch_reader *reader)
{
    const struct sheet_request request = {.file = reader->file,
                                          .text = reader->text,
                                          .columns = (const char *const[]){COLOUR_TITLES, NULL},
                                          .comments = true};
    struct diags unused = {0}; /* its advice would name only one column */
    struct sheet sheet;
    struct table_layout layout;
    const bool opened = sheet_open(&sheet, &request, &unused);
    sheet.diags = reader->diags;
    if (!opened || !table_find_layout(reader, &sheet, false, &layout))
        diag_error(reader->diags, AT(reader->file, sheet.header.line),
                   "no header names L, XYZ or wavelengths, and this is not CGATS, CxF or a "
                   "spotread log" REMEDY
                   "start a table with the line transition,L or transition,L,a,b,temp");
    else
        while (sheet_next(&sheet))
            if (!repeats_header(&sheet) && !table_add_row(reader, &sheet, &layout))
                break;
    sheet_close(&sheet);
    diags_free(&unused);
}

const struct readings_format csv_format = {"csv", recognises, read_csv};
