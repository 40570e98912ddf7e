/* Finds a sheet's separator and header, and feeds libcsv a line at a time. */
#include "lutlib/base/sheet.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/fatal.h"
#include "lutlib/base/number.h"
#include "lutlib/base/on_demand.h"
#include "lutlib/base/text.h"

#define csv_fini ON_DEMAND(LIBRARY_CSV, csv_fini)
#define csv_free ON_DEMAND(LIBRARY_CSV, csv_free)
#define csv_init ON_DEMAND(LIBRARY_CSV, csv_init)
#define csv_parse ON_DEMAND(LIBRARY_CSV, csv_parse)
#define csv_set_delim ON_DEMAND(LIBRARY_CSV, csv_set_delim)
#define csv_set_space_func ON_DEMAND(LIBRARY_CSV, csv_set_space_func)

#define SEPARATORS "\t;,"
#define NAME_MAX_BYTES 64

struct position {
    const char *text;
    int line;
};

struct sheet_reader {
    struct csv_parser parser;
    struct position next;
    bool comments;
    bool row_ended;
    struct buffer cells; /* each followed by a NUL */
    size_t cell_capacity;
    struct arena arena; /* the header */
};

enum split {
    SPLIT_ROW,
    SPLIT_END,
    SPLIT_OPEN_QUOTE,
    SPLIT_TOO_LONG
};

static int is_blank(unsigned char character)
{
    return character == ' ';
}

static void take_cell(void *text, size_t size, void *context)
{
    struct sheet *sheet = context;
    if (size > 0)
        buffer_append(&sheet->reader->cells, text, size);
    buffer_putc(&sheet->reader->cells, '\0');
    sheet->row.count++;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((struct sheet *)context)->reader->row_ended = true;
}

static void skip_line(struct position *position)
{
    position->text += strcspn(position->text, "\n");
    position->text += *position->text == '\n';
    position->line++;
}

/* ="007" is how a spreadsheet is told to keep the zeros. */
static const char *plain_cell(char *text)
{
    text = text_trim(text);
    const size_t size = strlen(text);
    if (size < 3 || text[0] != '=' || text[1] != '"' || strchr(text + 2, '"') != text + size - 1)
        return text;
    text[size - 1] = '\0';
    return text + 2;
}

static void index_cells(struct sheet *sheet)
{
    struct sheet_reader *reader = sheet->reader;
    struct sheet_row *row = &sheet->row;
    if (row->count > reader->cell_capacity) {
        reader->cell_capacity = 2 * row->count;
        row->cells = memory_resize(row->cells, reader->cell_capacity, sizeof *row->cells);
    }
    char *text = reader->cells.data;
    for (size_t i = 0; i < row->count; i++) {
        const size_t size = strlen(text);
        row->cells[i] = plain_cell(text);
        text += size + 1;
    }
    while (row->count > 0 && !*row->cells[row->count - 1])
        row->count--;
}

static bool at_comment(const struct sheet_reader *reader)
{
    const char *text = reader->next.text + strspn(reader->next.text, " ");
    return reader->comments && text[*text == '"'] == '#';
}

/* Splits the next row, which spans lines where a quoted cell does. A blank one has no cells. */
static enum split split_row(struct sheet *sheet)
{
    struct sheet_reader *reader = sheet->reader;
    while (at_comment(reader))
        skip_line(&reader->next);
    const char *start = reader->next.text;
    sheet->row.count = 0;
    sheet->row.line = reader->next.line;
    buffer_truncate(&reader->cells, 0);
    csv_set_delim(&reader->parser, (unsigned char)sheet->separator);
    for (reader->row_ended = false; !reader->row_ended; skip_line(&reader->next)) {
        const char *line = reader->next.text;
        const size_t size = strcspn(line, "\n");
        if (!*line || (size_t)(line - start) + size > SHEET_MAX_ROW_BYTES) {
            csv_fini(&reader->parser, NULL, NULL, NULL);
            sheet->row.count = 0;
            return line > start ? SPLIT_OPEN_QUOTE : *line ? SPLIT_TOO_LONG : SPLIT_END;
        }
        /* Outside strict mode, libcsv fails only for want of memory. */
        if (csv_parse(&reader->parser, line, size, take_cell, end_row, sheet) != size ||
            csv_parse(&reader->parser, "\n", 1, take_cell, end_row, sheet) != 1)
            fatal_no_memory();
    }
    index_cells(sheet);
    return SPLIT_ROW;
}

/* The characters of a name that count. */
static void reduce_name(const char *text, size_t size, char name[NAME_MAX_BYTES])
{
    size_t length = 0;
    for (size_t i = 0; i < size && length + 1 < NAME_MAX_BYTES; i++) {
        const size_t space = text_space_size(text + i);
        if (length > 0 && strchr("([", text[i]))
            break;
        if (space > 0)
            i += space - 1;
        else if (!strchr("_-.*", text[i]))
            name[length++] = text[i];
    }
    name[length] = '\0';
}

static int find_column(const struct sheet_row *row, const char *names, size_t first)
{
    for (size_t column = first; column < row->count; column++) {
        char title[NAME_MAX_BYTES];
        reduce_name(row->cells[column], strlen(row->cells[column]), title);
        for (const char *next = names; *next; next += *next == '|') {
            char name[NAME_MAX_BYTES];
            const size_t size = strcspn(next, "|");
            reduce_name(next, size, name);
            if (text_equal_fold(title, name))
                return (int)column;
            next += size;
        }
    }
    return SHEET_NO_COLUMN;
}

int sheet_column(const struct sheet *sheet, const char *names)
{
    return find_column(&sheet->header, names, 0);
}

int sheet_sole_column(struct sheet *sheet, const char *names)
{
    const int column = sheet_column(sheet, names);
    const int other = find_column(&sheet->header, names, (size_t)column + 1);
    if (other != SHEET_NO_COLUMN) {
        diag_error(sheet->diags, AT(sheet->file, sheet->header.line),
                   "columns %d and %d both mean '%s'" REMEDY "rename or remove one column",
                   column + 1, other + 1, sheet->header.cells[column]);
        sheet->failed = true;
    }
    return column;
}

/* One way of reading one line as the header. */
struct candidate {
    struct position start;
    char separator;
    size_t found;
    size_t cell_count;
    const char *missing; /* the first column that it lacks, or NULL */
};

static struct candidate try_line(struct sheet *sheet, struct position start, const char *separators,
                                 const char *const *columns)
{
    struct candidate best = {0};
    for (; *separators; separators++) {
        sheet->separator = *separators;
        sheet->reader->next = start;
        split_row(sheet);
        struct candidate tried = {start, *separators, 0, sheet->row.count, NULL};
        for (const char *const *names = columns; *names; names++) {
            if (find_column(&sheet->row, *names, 0) != SHEET_NO_COLUMN)
                tried.found++;
            else if (!tried.missing)
                tried.missing = *names;
        }
        /* On a tie, take the one that is there at all, as in "id;", and else the comma. */
        const bool settled =
            best.separator && memchr(start.text, best.separator, strcspn(start.text, "\n")) != NULL;
        if (!best.separator || tried.found > best.found ||
            (tried.found == best.found && tried.cell_count + !settled > best.cell_count))
            best = tried;
    }
    return best;
}

/* The line with most of the columns; failing any, the first that is not blank. */
static struct candidate find_header(struct sheet *sheet, const char *separators,
                                    const char *const *columns)
{
    struct position start = sheet->reader->next;
    struct candidate best = {start, ',', 0, 0, columns[0]};
    for (int tried = 0; *start.text && tried <= SHEET_MAX_TITLE_LINES; skip_line(&start)) {
        sheet->reader->next = start;
        if (at_comment(sheet->reader) || strchr("\n", start.text[strspn(start.text, " \t;,")]))
            continue;
        const struct candidate line = try_line(sheet, start, separators, columns);
        if (tried++ == 0 || line.found > best.found)
            best = line;
        if (!best.missing)
            break;
    }
    return best;
}

/* Takes a first line `sep=;`, and gives that separator; else 0. */
static char take_declared_separator(struct position *position)
{
    const char *text = position->text + (*position->text == '"');
    if (!text_starts_fold(text, "sep=") || strchr("\n\"", text[strlen("sep=")]))
        return 0;
    skip_line(position);
    return text[strlen("sep=")];
}

static void report_missing_header(struct sheet *sheet, const struct candidate *best,
                                  const char *const *columns)
{
    struct buffer wanted = {0};
    for (; *columns; columns++)
        buffer_printf(&wanted, "%s%.*s", wanted.size ? "," : "", (int)strcspn(*columns, "|"),
                      *columns);
    if (best->found > 0)
        diag_error(sheet->diags, AT(sheet->file, best->start.line),
                   "the header has no column '%.*s'" REMEDY "use the header %s",
                   (int)strcspn(best->missing, "|"), best->missing, buffer_text(&wanted));
    else
        diag_error(sheet->diags, AT(sheet->file, 0), "%s" REMEDY "start the table with the line %s",
                   best->cell_count ? "no header was found" : "the file has no rows",
                   buffer_text(&wanted));
    buffer_free(&wanted);
    sheet->failed = true;
}

static void keep_header(struct sheet *sheet)
{
    struct arena *arena = &sheet->reader->arena;
    sheet->header = sheet->row;
    sheet->header.cells = arena_new(arena, sheet->row.count + 1, sizeof *sheet->header.cells);
    for (size_t i = 0; i < sheet->row.count; i++)
        sheet->header.cells[i] = arena_copy_text(arena, sheet->row.cells[i]);
}

bool sheet_open(struct sheet *sheet, const struct sheet_request *request, struct diags *diags)
{
    struct sheet_reader *reader = memory_new(1, sizeof *reader);
    *sheet = (struct sheet){.file = request->file, .diags = diags, .reader = reader};
    csv_init(&reader->parser, CSV_REPALL_NL);
    csv_set_space_func(&reader->parser, is_blank);
    reader->next = (struct position){request->text, 1};
    reader->comments = request->comments;

    const char declared[] = {take_declared_separator(&reader->next), '\0'};
    const struct candidate best =
        find_header(sheet, *declared ? declared : SEPARATORS, request->columns);
    sheet->separator = best.separator;
    reader->next = best.start;
    if (!best.missing) {
        split_row(sheet);
        keep_header(sheet);
    } else if (!request->header_optional || best.found > 0) {
        report_missing_header(sheet, &best, request->columns);
    }
    return !sheet->failed;
}

bool sheet_next(struct sheet *sheet)
{
    enum split split;
    while ((split = split_row(sheet)) == SPLIT_ROW) {
        if (sheet->header.count > 0 && sheet->row.count > sheet->header.count)
            sheet_error(
                sheet, "the row has %zu cells, and the header only %zu" REMEDY "%s",
                sheet->row.count, sheet->header.count,
                sheet->separator == ','
                    ? "put quotes around a cell that contains a comma, including a decimal comma"
                    : "give every column a name");
        else if (sheet->row.count > 0)
            return true;
    }
    if (split == SPLIT_OPEN_QUOTE)
        sheet_error(sheet, "a quote opens in this row and does not close" REMEDY
                           "close or remove the quote");
    if (split == SPLIT_TOO_LONG)
        sheet_error(sheet,
                    "the row is longer than %d bytes" REMEDY "give each row a line of its own",
                    SHEET_MAX_ROW_BYTES);
    sheet->reader->next.text = "";
    return false;
}

void sheet_close(struct sheet *sheet)
{
    if (!sheet->reader)
        return;
    csv_free(&sheet->reader->parser);
    buffer_free(&sheet->reader->cells);
    arena_free(&sheet->reader->arena);
    free(sheet->reader);
    free(sheet->row.cells);
    sheet->reader = NULL;
    sheet->header = sheet->row = (struct sheet_row){0};
}

static const char *row_cell(const struct sheet_row *row, int column)
{
    return column >= 0 && (size_t)column < row->count ? row->cells[column] : "";
}

const char *sheet_cell(const struct sheet *sheet, int column)
{
    return row_cell(&sheet->row, column);
}

bool sheet_number(struct sheet *sheet, int column, const char *unit, double min, double max,
                  double *value)
{
    const char *title = sheet->header.count ? row_cell(&sheet->header, column) : "the cell";
    const char *text = sheet_cell(sheet, column);
    double number = 0;
    enum number_result result = number_parse(text, unit, &number);
    /* Semicolons are what a spreadsheet writes where the comma marks decimals. */
    if (result == NUMBER_AMBIGUOUS &&
        (sheet->separator == ';' || number * 1000 > max || number * 1000 < min))
        result = NUMBER_OK;
    if (result == NUMBER_OK && number >= min && number <= max) {
        *value = number;
        return true;
    }
    if (!*text)
        sheet_error(sheet, "%s is empty" REMEDY "fill it in, or remove the row", title);
    else if (result != NUMBER_OK)
        sheet_error(sheet, "%s '%.60s' %s", title, text, number_problem(result));
    else
        sheet_error(sheet, "%s '%.60s' is out of range" REMEDY "give a value from %s to %s", title,
                    text, number_format(min, 3).text, number_format(max, 3).text);
    return false;
}
