#include "lutlib/base/text.h"

#include <string.h>
#include <sys/param.h>

#define NEAREST_MAX_LENGTH 63

static int fold(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool text_equal(const char *a, const char *b)
{
    return a[0] == b[0] && strcmp(a, b) == 0;
}

bool text_starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_starts_fold(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (fold(*text) != fold(*prefix))
            return false;
    return true;
}

bool text_equal_fold(const char *a, const char *b)
{
    return text_starts_fold(a, b) && a[strlen(b)] == '\0';
}

bool text_ends_fold(const char *text, const char *suffix)
{
    const size_t length = strlen(text);
    return length >= strlen(suffix) && text_equal_fold(text + length - strlen(suffix), suffix);
}

size_t text_space_size(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
    if (*text == ' ' || (*text >= '\t' && *text <= '\r'))
        return 1;
    if ((unsigned char)*text >= 0x80)
        for (size_t i = 0; i < COUNT_OF(wide); i++)
            if (text_starts_fold(text, wide[i]))
                return strlen(wide[i]);
    return 0;
}

const char *text_skip_space(const char *text)
{
    for (size_t size; (size = text_space_size(text)) > 0;)
        text += size;
    return text;
}

char *text_trim(char *text)
{
    text += text_skip_space(text) - text;
    char *end = text;
    for (char *at = text; *at;) {
        const size_t space = text_space_size(at);
        at += space ? space : 1;
        if (!space)
            end = at;
    }
    *end = '\0';
    return text;
}

size_t text_character_size(const char *text, size_t size)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)text[0];
    if (lead < 0x80)
        return 1;
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || length > size)
        return 0;
    uint32_t point = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((unsigned char)text[i] & 0xC0) != 0x80)
            return 0;
        point = point << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    const bool surrogate = point >= 0xD800 && point <= 0xDFFF;
    return point < smallest[length] || point > 0x10FFFF || surrogate ? 0 : length;
}

bool text_is_utf8(const char *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        const size_t length = text_character_size(text + at, size - at);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

void text_printable(struct buffer *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        const unsigned char byte = (unsigned char)*text;
        const size_t length = text_character_size(text, (size_t)(end - text));
        const bool c1_control = length == 2 && byte == 0xC2 && (unsigned char)text[1] < 0xA0;
        if (length == 0 || byte < 0x20 || byte == 0x7F || c1_control) {
            buffer_printf(out, "\\x%02X", byte);
            text++;
        } else {
            buffer_append(out, text, length);
            text += length;
        }
    }
}

/* Edits between two names, where swapping two neighbours counts as one. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, NEAREST_MAX_LENGTH);
    const size_t columns = strnlen(b, NEAREST_MAX_LENGTH);
    size_t costs[3][NEAREST_MAX_LENGTH + 1] = {{0}}; /* a row needs only the two before it */
    for (size_t i = 0; i <= rows; i++) {
        size_t *row = costs[i % 3];
        const size_t *last = costs[(i + 2) % 3];
        const size_t *second_last = costs[(i + 1) % 3];
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0)
                best = MIN(MIN(last[j], row[j - 1]) + 1,
                           last[j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, second_last[j - 2] + 1);
            row[j] = best;
        }
    }
    return costs[rows % 3][columns];
}

void nearest_offer(struct nearest *nearest, const char *name)
{
    const size_t distance = edit_distance(nearest->typed, name);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = name;
        nearest->distance = distance;
    }
}

bool nearest_is_close(const struct nearest *nearest)
{
    return nearest->best && nearest->distance <= 1 + strlen(nearest->typed) / 3;
}
