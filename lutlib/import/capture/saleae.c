/* Saleae Logic's CSV exports: raw levels, the data table, the analyser's text, and Logic 1's
 * search. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/sheet.h"
#include "lutlib/base/text.h"
#include "lutlib/import/capture/pins.h"
#include "lutlib/import/capture/wire.h"

#define TIME_COLUMN "time|start_time"
#define RESULT_COLUMN "decoded protocol result"
#define SNIFF_LINES 10
#define ASSIGN_DC                                                                                  \
    "in the SPI analyser, assign the D/C channel to MISO (or, for 3-wire SPI, set 9 bits), or "    \
    "export the raw digital data"

static bool recognises(const struct importer *importer)
{
    struct line_reader reader = {.rest = text_skip_space(importer->text)};
    bool found = false;
    for (char *line; !found && reader.number < SNIFF_LINES && (line = line_reader_next(&reader));)
        found = *line != '#' && !strpbrk(line, "=*") && strpbrk(line, ",;\t") &&
                !text_starts_fold(line, "//") &&
                (strcasestr(line, "time [s]") || strcasestr(line, "time[s]") ||
                 (strcasestr(line, "start_time") && strcasestr(line, "duration")));
    buffer_free(&reader.line);
    return found;
}

static enum status read_levels(struct importer *importer, struct sheet *sheet)
{
    struct pin_capture capture = {0};
    const int time_column = sheet_column(sheet, TIME_COLUMN);
    int columns[PINS_MAX_CHANNELS] = {0};
    bool good = true;
    for (int column = 0; good && column < (int)sheet->header.count; column++) {
        if (column == time_column || !*sheet->header.cells[column])
            continue;
        good =
            pins_add_channel(importer, &capture, sheet->header.cells[column], sheet->header.line);
        if (good)
            columns[capture.channel_count - 1] = column;
    }
    while (good && !sheet->failed && sheet_next(sheet)) {
        struct pin_sample sample = {0, sheet->row.line};
        for (unsigned channel = 0; channel < capture.channel_count && !sheet->failed; channel++) {
            const char *cell = sheet_cell(sheet, columns[channel]);
            if (!text_equal(cell, "0") && !text_equal(cell, "1"))
                sheet_error(
                    sheet, "the level '%s' is neither 0 nor 1" REMEDY "export the digital channels",
                    importer_quote(importer, cell, strlen(cell)));
            sample.levels |= (uint32_t)(cell[0] == '1') << channel;
        }
        pins_add_sample(&capture, sample);
    }
    const enum status status = good && !sheet->failed ? pins_replay(importer, &capture) : STATUS_NO;
    buffer_free(&capture.storage);
    return status;
}

/* Without its prefix, 32 may be decimal or a character. */
static uint16_t read_word(struct importer *importer, struct sheet *sheet, const char *cell)
{
    uint32_t value = 0;
    if (*cell && !sheet->failed &&
        (!number_has_hex_prefix(cell) || !number_parse_hex(cell, &value) ||
         value >= 2 * NINE_BIT_DATA_FLAG))
        sheet_error(sheet,
                    "'%s' is not a hex word of 8 or 9 bits, such as 0x32" REMEDY
                    "set the analyser's radix to hexadecimal, and export again",
                    importer_quote(importer, cell, strlen(cell)));
    return (uint16_t)value;
}

/* From a search result such as `MOSI: 0x32;  MISO: 0xFF` or `MOSI: '2' (0x32)`; else "". */
static const char *result_word(const char *result, const char *lane, struct buffer *word)
{
    const char *at = strstr(result, lane);
    buffer_truncate(word, 0);
    if (at) {
        at = text_skip_space(at + strlen(lane));
        const char *hex = number_has_hex_prefix(at) ? NULL : strstr(at, "(0x");
        at = hex ? hex + 1 : at;
        buffer_append(word, at, strcspn(at, ";) "));
    }
    return buffer_text(word);
}

/* A search lists the words of every analyser, in the order of time. */
static void check_sole_analyser(struct importer *importer, struct sheet *sheet, const char *name,
                                const char **first)
{
    if (!*first)
        *first = arena_copy_text(&importer->arena, name);
    if (!text_equal(*first, name))
        sheet_error(sheet,
                    "this word is from a second SPI analyser" REMEDY "export only the panel's");
}

static enum status read_words(struct importer *importer, struct sheet *sheet)
{
    const int mosi = sheet_sole_column(sheet, "mosi");
    const int miso = sheet_sole_column(sheet, "miso");
    const int type = sheet_column(sheet, "type");
    const int result = sheet_column(sheet, RESULT_COLUMN);
    const int analyser = sheet_column(sheet, "analyzer name");
    const char *first_analyser = NULL;
    struct buffer found[2] = {{0}};
    struct buffer words = {0};
    bool after_error = false;
    while (!sheet->failed && sheet_next(sheet)) {
        const char *cells[] = {sheet_cell(sheet, mosi), sheet_cell(sheet, miso)};
        const char *name = sheet_cell(sheet, analyser);
        if (result != SHEET_NO_COLUMN) {
            cells[0] = result_word(sheet_cell(sheet, result), "MOSI:", &found[0]);
            cells[1] = result_word(sheet_cell(sheet, result), "MISO:", &found[1]);
        }
        after_error |= text_equal_fold(sheet_cell(sheet, type), "error");
        if (!*cells[0] && !*cells[1]) {
            after_error |= *name && first_analyser && text_equal(name, first_analyser);
            continue;
        }
        check_sole_analyser(importer, sheet, name, &first_analyser);
        struct decoded_word word = {.line = sheet->row.line, .is_broken = after_error};
        word.lanes[0] = read_word(importer, sheet, cells[0]);
        word.lanes[1] = read_word(importer, sheet, cells[1]);
        buffer_append(&words, &word, sizeof word);
        after_error = false;
    }
    const enum status status =
        sheet->failed ? STATUS_NO
                      : wire_replay_words(importer, (void *)words.data,
                                          words.size / sizeof(struct decoded_word), ASSIGN_DC);
    buffer_free(&found[0]);
    buffer_free(&found[1]);
    buffer_free(&words);
    return status;
}

static enum status read_saleae(struct importer *importer)
{
    static const char *const columns[] = {TIME_COLUMN, NULL};
    const struct sheet_request request = {importer->file, importer->text, columns, false, false};
    struct sheet sheet;
    enum status status = STATUS_NO;
    if (sheet_open(&sheet, &request, importer->diags)) {
        /* A raw export has a MOSI column too, where the user named a channel so. */
        const bool is_decoded =
            sheet_column(&sheet, "packet id|type|" RESULT_COLUMN) != SHEET_NO_COLUMN;
        status = is_decoded ? read_words(importer, &sheet) : read_levels(importer, &sheet);
    }
    sheet_close(&sheet);
    return status;
}

const struct import_format import_saleae = {
    .name = "saleae",
    .summary = "Saleae Logic CSV: raw digital data, the data table, or the analyser's export",
    .is_text = true,
    .recognises = recognises,
    .read = read_saleae,
};
