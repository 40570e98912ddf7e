#include "lutlib/export/names.h"

#include <math.h>
#include <search.h>
#include <string.h>

#include "lutlib/base/fatal.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* Two of these and a range stay within the 255 bytes of a file name. */
#define MAX_PART_BYTES 90
#define RANGE_DECIMALS 4

static bool is_letter_or_digit(char character)
{
    const char lower = (char)(character | 0x20);
    return (lower >= 'a' && lower <= 'z') || (character >= '0' && character <= '9');
}

static const char *keep(struct arena *arena, struct buffer *text, const char *fallback)
{
    const char *kept = arena_copy_text(arena, text->size ? text->data : fallback);
    buffer_free(text);
    return kept;
}

const char *name_for_file(struct arena *arena, const char *name)
{
    struct buffer text = {0};
    for (size_t left = strlen(name); left > 0 && text.size < MAX_PART_BYTES;) {
        size_t size = text_character_size(name, left);
        const bool inner = text.size > 0 && (*name == '-' || *name == '.');
        if (size > 1 || is_letter_or_digit(*name) || inner)
            buffer_append(&text, name, size);
        else
            buffer_putc(&text, '_');
        size += size == 0;
        name += size;
        left -= size;
    }
    return keep(arena, &text, "_");
}

const char *name_for_code(struct arena *arena, const char *name, const char *fallback)
{
    struct buffer text = {0};
    bool word_ended = false;
    for (size_t left = strlen(name); left > 0 && text.size < MAX_PART_BYTES;) {
        size_t size = text_character_size(name, left);
        const bool plain = is_letter_or_digit(*name);
        if (text.size > 0 && (size > 1 || (plain && word_ended)))
            buffer_putc(&text, '_');
        if (plain)
            buffer_putc(&text, (char)(*name | 0x20));
        else if (size > 1) /* spelt out, so that two names in another script stay apart */
            buffer_printf(&text, "u%04x", name_code_point(name, size));
        word_ended = !plain;
        size += size == 0;
        name += size;
        left -= size;
    }
    return keep(arena, &text, fallback);
}

static void put_bound(struct buffer *text, const char *word, double bound_c)
{
    buffer_puts(text, word);
    const struct number_text number = number_format(bound_c, RANGE_DECIMALS);
    for (const char *at = number.text; *at; at++) {
        if (is_letter_or_digit(*at))
            buffer_putc(text, *at);
        else
            buffer_putc(text, *at == '-' ? 'm' : 'p');
    }
}

const char *name_for_range(struct arena *arena, struct range range)
{
    struct buffer text = {0};
    if (!isinf(range.above_c))
        put_bound(&text, isinf(range.upto_c) ? "above" : "", range.above_c);
    if (!isinf(range.upto_c))
        put_bound(&text, isinf(range.above_c) ? "upto" : "to", range.upto_c);
    return keep(arena, &text, "");
}

const char *name_in_capitals(struct arena *arena, const char *name)
{
    char *copy = arena_copy_text(arena, name);
    for (char *at = copy; *at; at++)
        if (*at >= 'a' && *at <= 'z')
            *at = (char)(*at - 'a' + 'A');
    return copy;
}

uint32_t name_code_point(const char *character, size_t size)
{
    uint32_t point = (uint8_t)character[0] & (size == 1 ? 0x7FU : 0x7FU >> size);
    for (size_t i = 1; i < size; i++)
        point = point << 6 | ((uint8_t)character[i] & 0x3FU);
    return point;
}

struct claim {
    const char *capitals;
    unsigned last_number; /* that was tried in its place, so that no number is tried twice */
};

static int compare_claims(const void *a, const void *b)
{
    return strcmp(((const struct claim *)a)->capitals, ((const struct claim *)b)->capitals);
}

/* NULL where the name was free, and is now taken; else the earlier claim. */
static struct claim *try_claim(struct names *names, const char *name)
{
    struct claim *claim = arena_new(&names->arena, 1, sizeof *claim);
    *claim = (struct claim){name_in_capitals(&names->arena, name), 1};
    struct claim **found = tsearch(claim, &names->tree, compare_claims);
    if (!found)
        fatal_no_memory();
    return *found == claim ? NULL : *found;
}

const char *names_claim(struct names *names, const char *start, const char *ending)
{
    char *name = arena_new(&names->arena, strlen(start) + strlen(ending) + 1, 1);
    stpcpy(stpcpy(name, start), ending);
    struct claim *earlier = try_claim(names, name);
    if (!earlier)
        return name;
    do
        name = arena_printf(&names->arena, "%s_%u%s", start, ++earlier->last_number, ending);
    while (try_claim(names, name));
    return name;
}

void names_free(struct names *names)
{
    tdestroy(names->tree, arena_leave);
    arena_free(&names->arena);
    names->tree = NULL;
}
