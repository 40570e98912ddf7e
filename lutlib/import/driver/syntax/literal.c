/* Integer and character literals: 0X1f, 0b01_00, 0b01'00, 017, 0o17, 12u8, 'A'; and strings. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/token.h"

static int read_base(const char **at, const char *end, enum language language)
{
    static const char letters[] = "xbo";
    static const int bases[] = {16, 2, 8};
    if (end - *at < 2 || **at != '0')
        return 10;
    const char *letter = strchr(letters, tolower((unsigned char)(*at)[1]));
    if (letter) {
        *at += 2;
        return bases[letter - letters];
    }
    if (language == LANGUAGE_PYTHON)
        return 1; /* only zeros may follow a leading zero */
    return language == LANGUAGE_RUST ? 10 : 8;
}

static bool is_suffix(const char *at, const char *end, enum language language)
{
    if (language == LANGUAGE_RUST)
        return at == end || *at == 'u' || *at == 'i';
    return at == end || (language != LANGUAGE_GO && at + strspn(at, "uUlL") == end);
}

static bool read_integer(const struct token *token, enum language language, int64_t *number)
{
    const char *at = token->text;
    const char *end = at + token->size;
    const int base = read_base(&at, end, language);
    bool has_digits = false;
    for (*number = 0; at < end; at++) {
        const int digit = number_hex_digit(*at);
        if (*at == '_' || *at == '\'')
            continue;
        if (digit < 0 || digit >= base)
            break;
        if (__builtin_mul_overflow(*number, base, number) ||
            __builtin_add_overflow(*number, digit, number))
            return false;
        has_digits = true;
    }
    return has_digits && is_suffix(at, end, language);
}

static bool predefined_value(const struct name *name, int64_t *number)
{
    /* With fewer digits, B1 is as likely to be a phase's length from a header. */
    const bool is_binary = name->text[0] == 'B' && name->size == 1 + CHAR_BIT &&
                           strspn(name->text + 1, "01") == CHAR_BIT;
    *number = is_binary ? strtol(name->text + 1, NULL, 2) : text_equal_fold(name->text, "true");
    return is_binary || *number || text_equal_fold(name->text, "false");
}

/* Reads up to `most` digits. Gives -1 where there are none, or they make more than a byte. */
static int read_digits(const char **at, const char *end, int base, size_t most)
{
    int value = 0;
    size_t count = 0;
    for (; count < most && *at < end && value <= UINT8_MAX; count++, (*at)++) {
        const int digit = number_hex_digit(**at);
        if (digit < 0 || digit >= base)
            break;
        value = value * base + digit;
    }
    return count > 0 && value <= UINT8_MAX ? value : -1;
}

/* `*at` is past the backslash. */
static int read_escape(const char **at, const char *end, enum language language)
{
    static const char letters[] = "abfnrtv\\'\"";
    static const char meanings[] = "\a\b\f\n\r\t\v\\'\"";
    const char *letter = strchr(letters, **at);
    if (letter) {
        (*at)++;
        return meanings[letter - letters];
    }
    if (**at != 'x')
        return read_digits(at, end, 8, language == LANGUAGE_RUST ? 1 : 3);
    const char *digits = ++*at;
    const int value = read_digits(at, end, 16, language == LANGUAGE_C ? SIZE_MAX : 2);
    return language == LANGUAGE_C || *at == digits + 2 ? value : -1;
}

struct string_reader string_start(const struct token *token, enum language language)
{
    const char *at = token->text;
    const char *end = token->text + token->size;
    bool is_raw = false;
    for (; at < end && isalnum((unsigned char)*at); at++)
        is_raw |= tolower((unsigned char)*at) == 'r';
    const size_t quotes = end - at >= 6 && at[1] == at[0] && at[2] == at[0] ? 3 : 1;
    if (is_raw || end - at < 2 || end[-1] != at[0])
        return (struct string_reader){end, end, end, language, true};
    return (struct string_reader){at, at + quotes, end - quotes, language, false};
}

int string_next(struct string_reader *reader)
{
    while (reader->at < reader->end && reader->at[0] == '\\' && reader->at[1] == '\n')
        reader->at += 1 + (reader->language == LANGUAGE_RUST ? strspn(reader->at + 1, " \t\n") : 1);
    if (reader->at >= reader->end || reader->is_broken)
        return -1;
    reader->spelling = reader->at;
    int byte = (unsigned char)*reader->at++;
    if (byte > SCHAR_MAX || (byte == '\\' && reader->at == reader->end))
        byte = -1;
    else if (byte == '\\')
        byte = read_escape(&reader->at, reader->end, reader->language);
    reader->is_broken = byte < 0;
    return byte;
}

bool literal_value(const struct token *token, enum language language, int64_t *number)
{
    if (token->name)
        return predefined_value(token->name, number);
    if (token->type != TOKEN_CHARACTER)
        return token->type == TOKEN_NUMBER && read_integer(token, language, number);
    struct string_reader reader = string_start(token, language);
    *number = string_next(&reader);
    return *number >= 0 && reader.at == reader.end;
}
