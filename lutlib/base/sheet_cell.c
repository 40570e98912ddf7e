#include "lutlib/base/sheet_cell.h"

#include <string.h>

#include "lutlib/base/text.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define WORD_MAX_BYTES 9
#define FORMULA_TEXT_MAX_BYTES 255 /* Excel's limit */

/* Words that a spreadsheet reads as part of a value. Those in other languages are the usual short
 * forms in German, French, Spanish, Portuguese, Italian and Dutch. */
static const char months[] =
    " jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july "
    "august september october november december mrz mai okt dez janv mars avr juin juil ene abr "
    "ago dic fev set out gen mag giu lug ott mrt mei ";
static const char marks_after_digits[] = " e t a p am pm ";
static const char truth_values[] = " true false wahr falsch vrai faux verdadero falso vero waar ";

static bool is_among(const char *words, const char *word, size_t size)
{
    char spaced[WORD_MAX_BYTES + sizeof "  "] = " ";
    if (size == 0 || size > WORD_MAX_BYTES)
        return false;
    for (size_t i = 0; i < size; i++)
        spaced[i + 1] = (char)(word[i] | ('a' - 'A'));
    spaced[size + 1] = ' ';
    return strstr(words, spaced);
}

/* Which signs may stand between digits depends on the locale, so only a word that no value has
 * makes digits safe. */
static bool may_be_retyped(const char *text)
{
    text = text_skip_space(text);
    const size_t first_word = strspn(text, LETTERS);
    if (*text == '#' || *text == '\'' ||
        (is_among(truth_values, text, first_word) && !*text_skip_space(text + first_word)))
        return true;
    const char *digit = strpbrk(text, "0123456789");
    for (const char *word = text; digit && (word = strpbrk(word, LETTERS));) {
        const size_t size = strspn(word, LETTERS);
        if (!is_among(months, word, size) &&
            !(word > digit && is_among(marks_after_digits, word, size)))
            return false;
        word += size;
    }
    return digit;
}

static bool starts_formula(const char *text)
{
    const char first = *text_skip_space(text + strspn(text, "\""));
    return first && strchr("=+-@", first);
}

/* Some spreadsheets split at semicolons whatever the quotes, so a cell may start after one too. */
static bool may_start_cell(const char *text, const char *at)
{
    return at == text || at[-1] == ';';
}

static void put_plain(struct buffer *out, const char *text, bool needs_apostrophe)
{
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";
    BUFFER_JOIN(out, quote, needs_apostrophe ? "'" : "");
    for (const char *at = text; *at; at++) {
        if (may_start_cell(text, at) && starts_formula(at))
            buffer_putc(out, '\'');
        if (*at == '"')
            buffer_putc(out, '"');
        buffer_putc(out, *at);
    }
    buffer_puts(out, quote);
}

void sheet_put_text(struct buffer *out, const char *text)
{
    struct buffer printable = {0};
    text_printable(&printable, text);
    text = buffer_text(&printable);
    const bool at_risk = !starts_formula(text) && !strpbrk(text, ";\"") && may_be_retyped(text);
    if (at_risk && printable.size <= FORMULA_TEXT_MAX_BYTES)
        BUFFER_JOIN(out, "\"=\"\"", text, "\"\"\"");
    else
        put_plain(out, text, at_risk);
    buffer_free(&printable);
}

void sheet_drop_apostrophes(struct buffer *out, const char *cell)
{
    for (const char *at = cell; *at; at++)
        if (*at != '\'' || !may_start_cell(cell, at) || !starts_formula(at + 1))
            buffer_putc(out, *at);
}
