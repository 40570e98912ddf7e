/* Reads names word by word: `EPD_lut_21_ww1`, `lutVcomDC`, `FAST.bb`. */
#include "lutlib/import/driver/tables/roles.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/follow/sequence.h"

#define WORD_MAX_BYTES 31
#define DIGITS "0123456789"

/* For each table from SPLIT_VCOM up: the words that name it, and the weak ones that only may. */
static const char *const role_words[][2][4] = {
    {{"vcom", "vcomdc"}, {"c"}},
    {{"ww", "w2w"}},
    {{"bw", "kw", "b2w"}, {"r", "red"}},
    {{"wb", "wk", "w2b"}, {"w", "white"}},
    {{"bb", "kk", "b2b"}, {"b", "k", "black"}},
    {{"bd"}, {"border"}},
};

static bool name_has(const struct array *array, const char *const *parts)
{
    for (; array->name && *parts; parts++)
        if (strcasestr(array->name, *parts))
            return true;
    return false;
}

bool is_named_as_table(const struct array *array)
{
    static const char *const parts[] = {"lut", "wave", "wf_", "ws_", NULL};
    return name_has(array, parts) && !strcasestr(array->name, "solut");
}

bool is_named_as_sequence(const struct array *array)
{
    static const char *const parts[] = {"init", "seq", NULL};
    return name_has(array, parts);
}

bool is_named_as_picture(const struct array *array)
{
    static const char *const parts[] = {"font", "image", "img",    "bitmap", "bmp",     "icon",
                                        "logo", "glyph", "sprite", "_bits",  "picture", NULL};
    return name_has(array, parts) && !strcasestr(array->name, "lut");
}

static const struct {
    enum kind kind; /* KIND_COUNT where the words do not say */
    const char *parts[4];
} modes[] = {
    {KIND_GRAY4, {"gray", "grey", "_4g"}}, {KIND_PARTIAL, {"part"}}, {KIND_FULL, {"full"}},
    {KIND_COUNT, {"fast", "quick"}},       {KIND_COUNT, {"turbo"}},  {KIND_COUNT, {"slow"}},
    {KIND_COUNT, {"1gray", "mono"}},
};

unsigned modes_by_name(const char *name)
{
    unsigned found = 0;
    for (unsigned i = 0; name && i < COUNT_OF(modes); i++)
        for (const char *const *part = modes[i].parts; *part; part++)
            found |= strcasestr(name, *part) ? 1U << i : 0;
    return found;
}

void set_kind_by_name(struct arena *arena, struct write_set *set, const char *name)
{
    const unsigned found = modes_by_name(name);
    for (unsigned i = 0; i < COUNT_OF(modes) && !set->has_kind; i++) {
        set->has_kind = found >> i & 1 && modes[i].kind != KIND_COUNT;
        set->kind = set->has_kind ? modes[i].kind : KIND_FULL;
    }
    set->kind_reason = arena_printf(arena, "it is named '%.200s'", name ? name : "");
}

/* Copies the next word in lower case, and gives what follows it. */
static const char *next_word(const char *at, char word[WORD_MAX_BYTES + 1])
{
    while (*at && !isalnum((unsigned char)*at))
        at++;
    size_t size = 0;
    for (; isalnum((unsigned char)*at); at++) {
        if (size > 0 && islower((unsigned char)at[-1]) && isupper((unsigned char)*at))
            break;
        if (size < WORD_MAX_BYTES)
            word[size++] = (char)tolower((unsigned char)*at);
    }
    word[size] = '\0';
    return at;
}

/* 21, r21, lut21 or 0x21; else NO_ADDRESS. */
static int numbered_role(const char *word)
{
    word += *word == 'r' ? 1 : number_has_hex_prefix(word) ? 2 : 0;
    uint32_t address;
    return strlen(word) == 2 && number_parse_hex(word, &address) && is_split_register(address)
               ? (int)address
               : NO_ADDRESS;
}

/* Gives what is left of the word for the set's name: the 1 of `ww1`, or all of it. */
static const char *take_role_word(const char *word, struct name_role *role)
{
    for (size_t i = 0; i < 2 * COUNT_OF(role_words); i++) {
        const bool is_weak = i % 2;
        for (const char *const *known = role_words[i / 2][is_weak]; *known; known++) {
            const size_t size = strlen(*known);
            if (strncmp(word, *known, size) != 0 || word[size + strspn(word + size, DIGITS)])
                continue;
            if (role->address == NO_ADDRESS || role->is_weak || !is_weak)
                *role = (struct name_role){SPLIT_VCOM + (int)(i / 2), is_weak, NULL};
            return text_equal(word + size, "0") ? "" : word + size;
        }
    }
    return text_starts_fold(word, "dc") ? word + strlen("dc") : word;
}

/* `white_to_black`, where `role` is that of the first colour and `rest` follows the "to". */
static bool take_transition(const char **rest, struct name_role *role)
{
    static const uint8_t tables[2][2] = {{SPLIT_WW, SPLIT_WB},
                                         {SPLIT_BW, SPLIT_BB}}; /* [from][to], white first */
    struct name_role target = {.address = NO_ADDRESS};
    char word[WORD_MAX_BYTES + 1] = "";
    const char *after = next_word(*rest, word);
    take_role_word(word, &target);
    const unsigned from = (unsigned)(role->address - SPLIT_WB);
    const unsigned to = (unsigned)(target.address - SPLIT_WB);
    if (!role->is_weak || !target.is_weak || from > 1 || to > 1)
        return false;
    *role = (struct name_role){tables[from][to], false, NULL};
    *rest = after;
    return true;
}

struct name_role role_by_name(struct arena *arena, const struct array *array)
{
    struct name_role role = {.address = NO_ADDRESS};
    int number = NO_ADDRESS;
    struct buffer set = {0};
    char word[WORD_MAX_BYTES + 1] = "";
    for (const char *at = array->name ? array->name : ""; at = next_word(at, word), *word;) {
        const char *bare = word + (text_starts_fold(word, "lut") ? strlen("lut") : 0);
        if (numbered_role(bare) != NO_ADDRESS)
            number = numbered_role(bare);
        else if (!text_equal(word, "to") || !take_transition(&at, &role))
            buffer_puts(&set, take_role_word(bare, &role));
    }
    /* A number may be a temperature or a size, so a word that is not weak outranks it. */
    if (number != NO_ADDRESS && (role.address == NO_ADDRESS || role.is_weak))
        role = (struct name_role){number, true, NULL};
    role.set = arena_copy_text(arena, buffer_text(&set));
    buffer_free(&set);
    return role;
}

int leading_opcode(const struct array *array)
{
    const bool has_extra_byte =
        array->size > SPLIT_GROUP_BYTES && array->size <= SPLIT_MOST_BYTES + 1 &&
        (array->size % SPLIT_GROUP_BYTES == 1 || array->size == SPLIT_VCOM_BYTES + 1);
    if (array->problem || !has_extra_byte)
        return NO_ADDRESS;
    const int address = address_of(array->elements[0], array->size - 1);
    return is_split_register(address) ? address : NO_ADDRESS;
}

bool is_sent_to(const struct array *array, int address)
{
    return (array->original ? array->original : array)->sent_to >> (address - SPLIT_VCOM) & 1;
}
