/* CGATS, from i1Profiler (tabs) and Argyll (spaces).
 *
 * lcms2 has a reader, but it takes 65,25 for 0 or 65, and an empty cell shifts its columns. */
#include <string.h>

#include "analysis/measure/formats/format.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define MAX_FIELDS 2048

enum part {
    PART_KEYWORDS,
    PART_FORMAT,
    PART_DATA,
    PART_DONE
};

struct cgats {
    struct patch_reader *reader;
    struct sheet sheet;
    struct buffer line; /* a copy that is cut into the row's cells */
    enum part part;
    bool has_colour; /* this table does */
    struct table_layout layout;
    double declared_sets; /* 0 where not given */
    size_t sets;
    const char *odd_condition; /* an illuminant or observer that is not ours; or NULL */
    int odd_condition_line;
};

static bool recognises(const char *text)
{
    return strcasestr(text, "BEGIN_DATA_FORMAT") != NULL;
}

/* Cuts off a cell, which ends at one of `separators` outside quotes. */
static char *cut_cell(char **rest, const char *separators)
{
    char *cell = *rest + strspn(*rest, " ");
    char *closing = *cell == '"' ? strchr(cell + 1, '"') : NULL;
    char *end = closing ? closing : cell;
    end += strcspn(end, separators);
    *rest = *end ? end + 1 : NULL;
    const bool quoted = closing && text_skip_space(closing + 1) >= end;
    *(quoted ? closing : end) = '\0';
    return text_trim(cell + quoted);
}

/* Between tabs a cell may be empty or hold spaces; otherwise any run of blanks separates. */
static void split(struct cgats *cgats, const char *text, bool by_tabs)
{
    struct sheet_row *row = &cgats->sheet.row;
    buffer_truncate(&cgats->line, 0);
    buffer_puts(&cgats->line, text);
    row->count = 0;
    for (char *rest = cgats->line.data; rest && row->count < MAX_FIELDS;) {
        rest += by_tabs ? 0 : strspn(rest, " \t");
        if (!by_tabs && (!*rest || *rest == '#'))
            break;
        row->cells[row->count++] = cut_cell(&rest, by_tabs ? "\t" : " \t");
    }
    while (by_tabs && row->count > cgats->sheet.header.count && !*row->cells[row->count - 1])
        row->count--;
}

static void read_set(struct cgats *cgats, const char *text)
{
    struct sheet *sheet = &cgats->sheet;
    cgats->sets++;
    split(cgats, text, true);
    if (sheet->row.count != sheet->header.count)
        split(cgats, text, false);
    if (sheet->row.count != sheet->header.count)
        sheet_error(sheet,
                    "the row has %zu value%s for %zu fields" REMEDY
                    "give every field a value, and put quotes around a name with spaces",
                    sheet->row.count, number_plural(sheet->row.count), sheet->header.count);
    else if (!table_add_row(cgats->reader, sheet, &cgats->layout))
        cgats->part = PART_DONE;
}

/* The format's names may stand on several lines, and share one with its keywords. */
static void read_fields(struct cgats *cgats, size_t first)
{
    struct sheet *sheet = &cgats->sheet;
    for (size_t i = first; i < sheet->row.count && cgats->part == PART_FORMAT; i++) {
        if (text_equal_fold(sheet->row.cells[i], "END_DATA_FORMAT")) {
            cgats->part = PART_KEYWORDS;
        } else if (sheet->header.count + 1 == MAX_FIELDS) {
            sheet_error(sheet,
                        "there are over %d fields" REMEDY "check that END_DATA_FORMAT is there",
                        MAX_FIELDS - 1);
            cgats->part = PART_DONE;
        } else {
            sheet->header.cells[sheet->header.count++] =
                arena_copy_text(cgats->reader->arena, sheet->row.cells[i]);
        }
    }
}

static void begin_data(struct cgats *cgats)
{
    cgats->part = PART_DATA;
    cgats->has_colour = table_find_layout(cgats->reader, &cgats->sheet,
                                          cgats->odd_condition != NULL, &cgats->layout);
    if (cgats->has_colour && cgats->odd_condition && cgats->layout.quantity != QUANTITY_SPECTRA)
        condition_warn(cgats->reader, cgats->odd_condition_line, cgats->odd_condition);
}

static void end_data(struct cgats *cgats)
{
    if (cgats->has_colour && cgats->declared_sets > 0 &&
        cgats->declared_sets != (double)cgats->sets)
        diag_warn(cgats->reader->diags, AT(cgats->sheet.file, cgats->sheet.row.line),
                  "NUMBER_OF_SETS is %s, but the table has %zu" REMEDY
                  "check that no reading is missing",
                  number_format(cgats->declared_sets, 0).text, cgats->sets);
    cgats->part = PART_KEYWORDS;
    cgats->declared_sets = 0;
    cgats->sets = 0;
    cgats->sheet.header.count = 0;
}

static void read_keyword(struct cgats *cgats)
{
    struct sheet *sheet = &cgats->sheet;
    const char *keyword = sheet_cell(sheet, 0);
    const char *value = sheet_cell(sheet, 1);
    if (text_equal_fold(keyword, "BEGIN_DATA_FORMAT")) {
        cgats->part = PART_FORMAT;
        sheet->header.count = 0;
        sheet->header.line = sheet->row.line;
        read_fields(cgats, 1);
    } else if (text_equal_fold(keyword, "BEGIN_DATA")) {
        begin_data(cgats);
    } else if (text_equal_fold(keyword, "NUMBER_OF_SETS")) {
        number_parse(value, NULL, &cgats->declared_sets);
    } else if (text_equal_fold(keyword, "CTI3")) {
        cgats->reader->in_percent = true;
    } else if ((text_equal_fold(keyword, "ILLUMINATION_NAME") ||
                text_equal_fold(keyword, "OBSERVER_ANGLE")) &&
               !condition_is_standard(value)) {
        cgats->odd_condition = arena_printf(cgats->reader->arena, "%s %s", keyword, value);
        cgats->odd_condition_line = sheet->row.line;
    }
}

/* A table without colours, such as the calibration that Argyll may append, is passed over. */
static void read_line(struct cgats *cgats, const char *text)
{
    split(cgats, text, false);
    if (cgats->sheet.row.count == 0)
        return;
    if (cgats->part == PART_KEYWORDS) {
        read_keyword(cgats);
    } else if (cgats->part == PART_FORMAT) {
        read_fields(cgats, 0);
    } else if (text_equal_fold(sheet_cell(&cgats->sheet, 0), "END_DATA")) {
        end_data(cgats);
    } else if (cgats->has_colour) {
        read_set(cgats, text);
    }
}

static void read_cgats(struct patch_reader *reader)
{
    struct cgats cgats = {.reader = reader,
                          .sheet = {.file = reader->file, .diags = reader->diags}};
    struct sheet *sheet = &cgats.sheet;
    sheet->header.cells = arena_new(reader->arena, MAX_FIELDS, sizeof *sheet->header.cells);
    sheet->row.cells = arena_new(reader->arena, MAX_FIELDS, sizeof *sheet->row.cells);
    const size_t errors = reader->diags->errors;
    for (char *rest = arena_copy_text(reader->arena, reader->text);
         rest && cgats.part != PART_DONE;) {
        sheet->row.line++;
        read_line(&cgats, strsep(&rest, "\n"));
    }
    if (cgats.part == PART_FORMAT || cgats.part == PART_DATA)
        diag_error(reader->diags, AT(reader->file, 0),
                   "the file ends before %s, so it is incomplete" REMEDY "export it again",
                   cgats.part == PART_DATA ? "END_DATA" : "END_DATA_FORMAT");
    else if (reader->count == 0 && reader->diags->errors == errors)
        diag_error(reader->diags, AT(reader->file, 0),
                   "no table has rows of LAB_L, XYZ or spectra" REMEDY
                   "export the measurements, not the chart");
    buffer_free(&cgats.line);
}

const struct readings_format cgats_format = {"cgats", recognises, read_cgats};
