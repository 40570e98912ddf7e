#include "lutlib/base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/diag.h"
#include "lutlib/base/text.h"

#define DIGITS "0123456789"

size_t number_minus_size(const char *text)
{
    static const char *const signs[] = {"-",      "\u2212", "\u2013", "\u2014", "\u2010",
                                        "\u2011", "\u2012", "\uFE63", "\uFF0D"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (text_starts_fold(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

static bool is_unit(const char *text, const char *unit)
{
    if (unit && text_equal(unit, "C")) {
        if (text_starts_fold(text, "\u2103"))
            return *text_skip_space(text + strlen("\u2103")) == '\0';
        if (text_starts_fold(text, "\u00B0") || text_starts_fold(text, "\u00BA"))
            text = text_skip_space(text + strlen("\u00B0"));
    }
    if (unit && text_starts_fold(text, unit))
        text = text_skip_space(text + strlen(unit));
    return *text == '\0';
}

static long read_exponent(const char **text)
{
    const char *at = *text;
    if (*at != 'e' && *at != 'E')
        return 0;
    const size_t sign = at[1] == '+' || at[1] == '-';
    const size_t digits = strspn(at + 1 + sign, DIGITS);
    if (digits == 0 || digits > 3)
        return 0;
    *text = at + 1 + sign + digits;
    return strtol(at + 1, NULL, 10);
}

enum number_result number_parse(const char *text, const char *unit, double *value)
{
    text = text_skip_space(text);
    const size_t minus = number_minus_size(text);
    const char *whole = text_skip_space(text + (minus ? minus : *text == '+'));
    const size_t whole_digits = strspn(whole, DIGITS);
    const char mark = whole[whole_digits];
    const char *fraction = whole + whole_digits + (mark == '.' || mark == ',');
    const size_t fraction_digits = strspn(fraction, DIGITS);
    const char *rest = fraction + fraction_digits;
    const long exponent = read_exponent(&rest);
    char plain[96];
    if (whole_digits + fraction_digits == 0 || whole_digits + fraction_digits > 64 ||
        (mark == ',' && fraction_digits == 0) || !is_unit(text_skip_space(rest), unit))
        return NUMBER_INVALID;

    /* Without a decimal mark, strtod reads the same in every locale. */
    memcpy(plain, whole, whole_digits);
    memcpy(plain + whole_digits, fraction, fraction_digits);
    plain[whole_digits + fraction_digits] = '\0';
    if (fraction_digits > 0 || exponent != 0)
        snprintf(plain + whole_digits + fraction_digits, 24, "e%ld",
                 exponent - (long)fraction_digits);
    const double magnitude = strtod(plain, NULL);
    if (!isfinite(magnitude))
        return NUMBER_INVALID;
    *value = minus && magnitude > 0 ? -magnitude : magnitude;
    const bool thousands = mark == ',' && fraction_digits == 3 && whole_digits >= 1 &&
                           whole_digits <= 3 && whole[0] != '0';
    return thousands ? NUMBER_AMBIGUOUS : NUMBER_OK;
}

const char *number_problem(enum number_result result)
{
    if (result == NUMBER_AMBIGUOUS)
        return "is ambiguous, since the comma may mark decimals or thousands" REMEDY
               "write a decimal point, or remove the comma";
    return "is not a number" REMEDY "write it like 15 or -1.2";
}

int number_hex_digit(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    const int lower = character | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

bool number_has_hex_prefix(const char *text)
{
    return text_starts_fold(text, "0x");
}

bool number_parse_hex(const char *text, uint32_t *value)
{
    text = text_skip_space(text);
    text += number_has_hex_prefix(text) ? 2 : 0;
    size_t digits = 0;
    for (*value = 0; number_hex_digit(text[digits]) >= 0; digits++)
        *value = *value << 4 | (uint32_t)number_hex_digit(text[digits]);
    return digits >= 1 && digits <= 8 && *text_skip_space(text + digits) == '\0';
}

bool number_parse_bytes(const char *text, uint8_t *bytes, size_t capacity, size_t *size)
{
    *size = 0;
    for (text = text_skip_space(text); *text; text = text_skip_space(text + (*text == ','))) {
        const bool prefixed = number_has_hex_prefix(text);
        text += prefixed ? 2 : 0;
        const size_t digits = strspn(text, DIGITS "abcdefABCDEF");
        const size_t width = prefixed && digits == 1 ? 1 : 2;
        if (digits == 0 || digits % width != 0 || *size + digits / width > capacity)
            return false;
        for (const char *end = text + digits; text < end; text += width) {
            const int high = width == 2 ? number_hex_digit(text[0]) : 0;
            bytes[(*size)++] = (uint8_t)(high * 16 + number_hex_digit(text[width - 1]));
        }
        text = text_skip_space(text);
    }
    return true;
}

struct number_text number_format(double value, int decimals)
{
    struct number_text out = {"unknown"};
    if (isnan(value))
        return out;
    /* Whole-number arithmetic is quicker than printf's, and knows no locale. */
    double scale = 1;
    int places = 0;
    for (; places < decimals && fabs(value) * scale < 1e15; places++)
        scale *= 10;
    if (fabs(value) >= 1e18) {
        snprintf(out.text, sizeof out.text, "%.0e", value);
        return out;
    }
    uint64_t units = (uint64_t)llround(fabs(value) * scale);
    for (; places > 0 && units % 10 == 0; places--)
        units /= 10;
    char digits[sizeof out.text];
    char *first = digits + sizeof digits;
    const bool negative = value < 0 && units > 0;
    for (int place = -places; units > 0 || place <= 0; place++, units /= 10) {
        if (place == 0 && places > 0)
            *--first = '.';
        *--first = (char)('0' + units % 10);
    }
    if (negative)
        *--first = '-';
    out = (struct number_text){""};
    memcpy(out.text, first, (size_t)(digits + sizeof digits - first));
    return out;
}

const char *number_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
