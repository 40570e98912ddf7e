/* Integer and character literals: 0X1f, 0b01_00, 0b01'00, 017, 0o17, 12u8, 'A'. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/evaluate.h"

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

bool predefined_value(const struct name *name, int64_t *number)
{
    /* With fewer digits, B1 is as likely to be a phase's length from a header. */
    const bool is_binary = name->text[0] == 'B' && name->size == 1 + CHAR_BIT &&
                           strspn(name->text + 1, "01") == CHAR_BIT;
    *number = is_binary ? strtol(name->text + 1, NULL, 2) : text_equal(name->text, "true");
    return is_binary || *number || text_equal(name->text, "false");
}

struct value literal_value(struct driver *driver, const struct token *token)
{
    struct value value = {0};
    bool good;
    if (token->type == TOKEN_CHARACTER) {
        struct buffer bytes = {0};
        good = token_bytes(token, driver->language, &bytes) && bytes.size == 1;
        value.number = good ? (unsigned char)bytes.data[0] : 0;
        buffer_free(&bytes);
    } else {
        good = read_integer(token, driver->language, &value.number);
    }
    if (!good)
        value = (struct value){
            0, arena_printf(driver->arena, "'%s' is not a whole number" REMEDY "fix the number",
                            importer_quote(driver->importer, token->text, token->size))};
    return value;
}
