/* Hex as people paste it: bare or as 0x12, \x12, $12 and 12h, in one run or with any separator,
 * and the output of xxd and hexdump -C. A list that a compiler would read differently, such as
 * `0x80, 10`, is left to the driver format. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/bytes/blob.h"

#define SEPARATORS ",;:-_[]{}()\"'"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define MARKDOWN_FENCE "```"
#define HEX_MAX_BYTES 65536
#define HEX_MAX_TEXT_BYTES ((size_t)32 * HEX_MAX_BYTES) /* longer text is not worth scanning */
#define OFFSET_MIN_DIGITS 4

struct hex_text {
    struct buffer bytes;
    int first_line; /* with a byte */
    size_t marked;  /* words such as 0x12 */
    size_t bare;
    size_t bare_odd;   /* with an odd number of digits */
    bool bare_letters; /* some bare word has a digit from A to F */
    bool has_commas;
    bool is_code;
    int title_line;
    size_t bad_count;
    int bad_line;
    char bad_word[48]; /* the first; empty for an offset that is out of step */
    bool in_comment;
    bool repeats; /* hexdump wrote * for lines like the last */
    size_t last_line_bytes;
};

static void note_bad(struct hex_text *hex, int line, const char *word, size_t size)
{
    if (hex->bad_count++ > 0)
        return;
    hex->bad_line = line;
    memcpy(hex->bad_word, word, size < sizeof hex->bad_word ? size : sizeof hex->bad_word - 1);
}

static bool read_word(struct hex_text *hex, const char *word, size_t size)
{
    size_t mark = 0;
    if (size > 2 && (word[0] == '0' || word[0] == '\\') && (word[1] == 'x' || word[1] == 'X'))
        mark = 2;
    else if (word[0] == '$')
        mark = 1;
    const bool has_suffix = mark == 0 && size > 1 && tolower((unsigned char)word[size - 1]) == 'h';
    const char *digits = word + mark;
    size_t count = size - mark - has_suffix;
    if (count == 0 || strspn(digits, HEX_DIGITS) < count)
        return false;
    const bool is_marked = mark > 0 || has_suffix;
    if (is_marked && count == 3 && digits[0] == '0')
        digits++, count--;
    /* 0x1234 is a number, whose byte order nobody has said; a long run is just bytes. */
    if (is_marked && count > 2 && (count % 2 != 0 || count <= 2 * sizeof(uint64_t)))
        return false;
    if (count % 2 != 0 && count > 1) {
        hex->bare_odd++;
        return false;
    }
    hex->marked += is_marked;
    hex->bare += !is_marked;
    hex->bare_odd += !is_marked && count % 2 != 0;
    hex->bare_letters |= !is_marked && strspn(digits, "0123456789") < count;
    for (size_t at = 0; at < count && hex->bytes.size <= HEX_MAX_BYTES;) {
        int byte = number_hex_digit(digits[at++]);
        if ((count - at) % 2 != 0)
            byte = byte << 4 | number_hex_digit(digits[at++]);
        buffer_putc(&hex->bytes, (char)byte);
    }
    return true;
}

static void blank_comments(struct hex_text *hex, char *line)
{
    for (char *at = line; *at; at++) {
        if (hex->in_comment) {
            hex->in_comment = !(at[0] == '*' && at[1] == '/');
            memset(at, ' ', hex->in_comment ? 1 : 2);
        } else if (at[0] == '/' && at[1] == '*') {
            hex->in_comment = true;
            memset(at, ' ', 2);
        } else if (at[0] == '#' || (at[0] == '/' && at[1] == '/')) {
            const char *word = text_skip_space(at + 1);
            hex->is_code |= text_starts_fold(word, "endif") || text_starts_fold(at, "#define") ||
                            text_starts_fold(at, "#include");
            *at = '\0';
            return;
        }
    }
}

/* Takes the offset and the column of characters off a line of xxd or hexdump. */
static char *strip_dump_columns(struct hex_text *hex, char *line, int number)
{
    char *digits = line + (number_has_hex_prefix(line) ? 2 : 0);
    const size_t count = strspn(digits, HEX_DIGITS);
    char *rest = digits + count;
    const bool has_colon = count >= OFFSET_MIN_DIGITS && rest[0] == ':' && isspace(rest[1] & 0xFF);
    const bool has_bars = count >= OFFSET_MIN_DIGITS && *rest == ' ' && strchr(rest, '|');
    const bool is_last = count == 8 && !*rest && hex->last_line_bytes > 0;
    if (count > 8 || (!has_colon && !has_bars && !is_last))
        return line;
    size_t offset = 0;
    for (size_t i = 0; i < count; i++)
        offset = offset << 4 | (size_t)number_hex_digit(digits[i]);
    while (hex->repeats && hex->bytes.size < offset && offset <= HEX_MAX_BYTES)
        buffer_putc(&hex->bytes, hex->bytes.data[hex->bytes.size - hex->last_line_bytes]);
    hex->repeats = false;
    if (offset != hex->bytes.size)
        note_bad(hex, number, "", 0);
    rest += has_colon;
    rest += strspn(rest, " \t");
    char *characters = strchr(rest, '|');
    char *gap = has_colon ? strstr(rest, "  ") : NULL;
    /* Some tools leave a gap after eight bytes, which more hex follows. */
    while (gap && strspn(gap + 2, HEX_DIGITS) == 2 && gap[4] == ' ')
        gap = strstr(gap + 2, "  ");
    characters = gap && (!characters || gap < characters) ? gap : characters;
    if (characters)
        *characters = '\0';
    return rest;
}

static void read_words(struct hex_text *hex, const char *at, int line)
{
    while (*(at = text_skip_space(at))) {
        /* In a bytes literal, `f` and `-` are bytes themselves. */
        hex->is_code |= at[0] == 'b' && (at[1] == '"' || at[1] == '\'');
        if (strchr(SEPARATORS, *at) || (at[0] == '\\' && !at[1])) {
            hex->has_commas |= *at++ == ',';
            continue;
        }
        size_t size = 1;
        while (at[size] && !strchr(SEPARATORS "\\", at[size]) && !text_space_size(at + size))
            size++;
        hex->is_code |= memchr(at, '=', size) != NULL;
        if (!read_word(hex, at, size))
            note_bad(hex, line, at, size);
        at += size;
    }
}

/* A long run of digits that has lost one. */
static bool is_odd_run(const struct hex_text *hex)
{
    return hex->bad_count == 1 && strspn(hex->bad_word, HEX_DIGITS) == sizeof hex->bad_word - 1;
}

static void read_line(struct hex_text *hex, char *line, int number)
{
    if (text_equal(line, "*") && hex->last_line_bytes > 0) {
        hex->repeats = true;
        return;
    }
    if (text_starts_fold(line, MARKDOWN_FENCE))
        return;
    char *words = hex->in_comment ? line : strip_dump_columns(hex, line, number);
    blank_comments(hex, words);
    const struct hex_text before = *hex;
    read_words(hex, words, number);
    if (words != line && hex->bytes.size > before.bytes.size)
        hex->last_line_bytes = hex->bytes.size - before.bytes.size;
    const size_t good = hex->marked + hex->bare;
    if (!before.first_line && !before.title_line && hex->bad_count > 0 && hex->bad_count >= good &&
        hex->bad_word[0] && !is_odd_run(hex)) {
        buffer_truncate(&hex->bytes, 0);
        *hex = (struct hex_text){.bytes = hex->bytes,
                                 .title_line = number,
                                 .is_code = hex->is_code,
                                 .in_comment = hex->in_comment};
    } else if (!hex->first_line && good + hex->bad_count > 0) {
        hex->first_line = number;
    }
}

static void scan(const char *text, struct hex_text *hex)
{
    struct line_reader reader = {.rest = text};
    *hex = (struct hex_text){0};
    for (char *line; !hex->is_code && (line = line_reader_next(&reader));)
        read_line(hex, line, reader.number);
    buffer_free(&reader.line);
}

static bool recognises(const struct importer *importer)
{
    const size_t good_words_per_bad = 8;
    if (importer->text_size > HEX_MAX_TEXT_BYTES)
        return false;
    struct hex_text hex;
    scan(importer->text, &hex);
    const size_t size = hex.bytes.size;
    buffer_free(&hex.bytes);
    const bool bare_are_decimal = !hex.bare_letters && (hex.marked > 0 || hex.bare_odd > 0);
    const bool compiles =
        hex.has_commas && (hex.marked > 0 ? hex.bad_count + hex.bare > 0 : bare_are_decimal);
    return !hex.is_code && !compiles &&
           (is_odd_run(&hex) || (size > 0 && hex.bad_count * good_words_per_bad <= size));
}

static enum status refuse_doubts(struct importer *importer, const struct hex_text *hex)
{
    if (hex->bad_count > 0 && !hex->bad_word[0])
        return import_fail(importer, hex->bad_line,
                           "this offset does not match the number of bytes before it" REMEDY
                           "paste the whole dump, from offset 0");
    if (hex->bad_count > 0)
        return import_fail(importer, hex->bad_line,
                           "'%s' is not hex bytes" REMEDY "write two digits for each byte",
                           importer_quote(importer, hex->bad_word, strlen(hex->bad_word)));
    if (hex->bytes.size > HEX_MAX_BYTES)
        return import_fail(importer, 0,
                           "there are more than %d bytes" REMEDY "give one table or one dump",
                           HEX_MAX_BYTES);
    if (!hex->bare_letters && (hex->bare_odd > 0 || (hex->marked > 0 && hex->bare > 0)))
        return import_fail(importer, hex->first_line,
                           "these numbers may be decimal or hex" REMEDY
                           "write hex with two digits each, or decimals with commas between them");
    return STATUS_OK;
}

static enum status read_hex(struct importer *importer)
{
    struct hex_text hex;
    scan(importer->text, &hex);
    enum status status = refuse_doubts(importer, &hex);
    const size_t size = hex.bytes.size;
    const void *bytes = arena_copy(&importer->arena, hex.bytes.data, size);
    buffer_free(&hex.bytes);
    if (status != STATUS_OK)
        return status;
    if (hex.title_line)
        import_note(importer, hex.title_line, "this line is not hex, so it is skipped as a title");
    return blob_read(importer, bytes, size, hex.first_line);
}

const struct import_format import_hex = {
    .name = "hex",
    .summary = "pasted hex in any usual spelling, or the output of xxd or hexdump -C",
    .is_text = true,
    .recognises = recognises,
    .read = read_hex,
};
