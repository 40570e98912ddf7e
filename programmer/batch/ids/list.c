#include "programmer/batch/ids/list.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/sheet.h"
#include "lutlib/base/sheet_cell.h"

#define DIGITS "0123456789"
#define ID_COLUMN "id|ids|userid|userids|uid|serial|serials|serialnumber|serialno|sn"
#define NAME_THE_COLUMN "put a row with the title 'id' above the IDs"

struct reader {
    const struct controller *controller;
    struct sheet sheet;
    struct id_list *list;
    bool first_is_wordy;
};

/* Such as 1.23E+09, or 1,2345E+09, which even has the right length. */
static bool is_scientific(const char *text)
{
    const char *exponent = text + strspn(text, DIGITS ".,");
    if (exponent == text || (*exponent != 'E' && *exponent != 'e'))
        return false;
    const bool has_sign = exponent[1] == '+' || exponent[1] == '-';
    const char *digits = exponent + 1 + has_sign;
    return (exponent[1] == '+' || strpbrk(text, ".,")) && *digits &&
           !digits[strspn(digits, DIGITS)];
}

/* More like a title than an ID. */
static bool is_wordy(const char *text)
{
    return strchr(text, ' ') || !strpbrk(text, DIGITS);
}

/* Gives none for text that is no ID, and appends why unless `problem` is NULL. */
static struct unit_id parse_id(const struct controller *controller, const char *text,
                               struct buffer *problem)
{
    struct diags diags = {0};
    struct unit_id id = {0};
    if (user_id_parse(controller, text, id.bytes, &diags) == STATUS_OK)
        id.size = controller->otp->user_id_bytes;
    else if (problem && diags.count > 0)
        BUFFER_JOIN(problem, diags.items[0].problem, REMEDY, diags.items[0].remedy);
    diags_free(&diags);
    return id;
}

static void take_id(struct reader *reader, const char *text)
{
    struct sheet *sheet = &reader->sheet;
    struct buffer problem = {0};
    struct unit_id id = parse_id(reader->controller, text, &problem);
    if (!id.size) {
        struct buffer plain = {0};
        sheet_drop_apostrophes(&plain, text);
        id = parse_id(reader->controller, buffer_text(&plain), NULL);
        buffer_free(&plain);
    }
    if (is_scientific(text))
        sheet_error(
            sheet,
            "'%s' is an ID that a spreadsheet turned into a number, and its digits are lost" REMEDY
            "format the column as text, and enter the IDs again",
            text);
    else if (!*text)
        sheet_error(sheet, "this row has no ID" REMEDY "fill it in, or delete the row");
    else if (!id.size && !text[strspn(text, DIGITS)] &&
             strlen(text) < reader->controller->otp->user_id_bytes)
        sheet_error(sheet, "%s (a spreadsheet drops leading zeros, unless the column is text)",
                    buffer_text(&problem));
    else if (!id.size)
        sheet_error(sheet, "%s", buffer_text(&problem));
    else
        *ARENA_PUSH(&reader->list->arena, reader->list->items, reader->list->count) =
            (struct listed_id){id, sheet->row.line};
    buffer_free(&problem);
}

/* With no header, the IDs are the first column, and nothing may be taken for one by guesswork. */
static void take_bare_row(struct reader *reader)
{
    struct sheet *sheet = &reader->sheet;
    const char *text = sheet_cell(sheet, 0);
    const size_t count = reader->list->count;
    for (size_t i = 1; i < sheet->row.count; i++) {
        if (parse_id(reader->controller, sheet->row.cells[i], NULL).size) {
            sheet_error(sheet, "column %zu could hold the IDs" REMEDY NAME_THE_COLUMN, i + 1);
            return;
        }
    }
    if (count == 0 && !sheet->failed && *text && is_wordy(text) &&
        !parse_id(reader->controller, text, NULL).size) {
        diag_note(sheet->diags, AT(sheet->file, sheet->row.line), "'%s' is read as a title", text);
        return;
    }
    if (count == 0)
        reader->first_is_wordy = is_wordy(text);
    if (count == 1 && reader->first_is_wordy && !is_wordy(text)) {
        const struct listed_id *first = &reader->list->items[0];
        diag_error(sheet->diags, AT(sheet->file, first->line),
                   "'%s' could be a title or an ID" REMEDY NAME_THE_COLUMN,
                   id_format(&first->id).text);
        sheet->failed = true;
    }
    take_id(reader, text);
}

static int by_id_then_line(const void *left, const void *right)
{
    const struct listed_id *a = left;
    const struct listed_id *b = right;
    const int order = memcmp(a->id.bytes, b->id.bytes, a->id.size);
    return order ? order : a->line - b->line;
}

static bool check_unique(const struct id_list *list, struct diags *diags)
{
    const size_t errors = diags->errors;
    struct listed_id *sorted = memory_new(list->count, sizeof *sorted);
    memcpy(sorted, list->items, list->count * sizeof *sorted);
    qsort(sorted, list->count, sizeof *sorted, by_id_then_line);
    for (size_t i = 1; i < list->count; i++)
        if (id_equal(&sorted[i - 1].id, &sorted[i].id))
            diag_error(diags, AT(list->file, sorted[i].line),
                       "the ID %s is a duplicate of line %d" REMEDY "delete one of them",
                       id_format(&sorted[i].id).text, sorted[i - 1].line);
    free(sorted);
    return diags->errors == errors;
}

/* A report of `lutc batch` has each ID twice: as text, and as hex. */
static int id_column(struct sheet *sheet)
{
    const int as_hex = sheet_column(sheet, "user_id");
    const bool is_report =
        as_hex != SHEET_NO_COLUMN && sheet_column(sheet, "job_sha256") != SHEET_NO_COLUMN;
    return is_report ? as_hex : sheet_sole_column(sheet, ID_COLUMN);
}

enum status id_list_parse(const struct controller *controller, const char *file, const char *text,
                          struct id_list *list, struct diags *diags)
{
    list->file = arena_copy_text(&list->arena, file);
    struct reader reader = {.controller = controller, .list = list};
    struct sheet *sheet = &reader.sheet;
    const struct sheet_request request = {.file = file,
                                          .text = text,
                                          .columns = (const char *const[]){ID_COLUMN, NULL},
                                          .header_optional = true};
    bool valid = sheet_open(sheet, &request, diags);
    const bool has_header = valid && sheet->header.count > 0;
    const int column = has_header ? id_column(sheet) : 0;
    valid = valid && !sheet->failed;
    while (valid && sheet_next(sheet)) {
        if (has_header)
            take_id(&reader, sheet_cell(sheet, column));
        else
            take_bare_row(&reader);
    }
    valid = valid && !sheet->failed;
    sheet_close(sheet);
    if (valid && list->count == 0)
        return diag_fail(diags, STATUS_NO, AT(file, 0),
                         "the file has no IDs" REMEDY "give one on each row");
    return list->count > 0 && check_unique(list, diags) && valid ? STATUS_OK : STATUS_NO;
}

enum status id_list_read(const struct controller *controller, const char *path,
                         struct id_list *list, struct diags *diags)
{
    struct decoded decoded = {0};
    enum status status = encoding_read_file(path, ID_LIST_MAX_BYTES, &decoded, diags);
    if (status == STATUS_OK)
        status =
            id_list_parse(controller, file_label(path), buffer_text(&decoded.text), list, diags);
    buffer_free(&decoded.text);
    return status;
}
