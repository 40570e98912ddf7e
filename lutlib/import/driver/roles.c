/* Reads names word by word: `EPD_lut_21_ww1`, `lutVcomDC`, `FAST.bb`. */
#include "lutlib/import/driver/roles.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/sequence.h"
#include "lutlib/import/images/relatives.h"

#define WORD_MAX_BYTES 31
#define DIGITS "0123456789"

static const struct {
    const char *word;
    uint8_t address;
    bool is_weak;
} role_words[] = {
    {"vcom", 0x20, false}, {"vcomdc", 0x20, false}, {"c", 0x20, true},      {"ww", 0x21, false},
    {"w2w", 0x21, false},  {"bw", 0x22, false},     {"kw", 0x22, false},    {"b2w", 0x22, false},
    {"r", 0x22, true},     {"red", 0x22, true},     {"wb", 0x23, false},    {"wk", 0x23, false},
    {"w2b", 0x23, false},  {"w", 0x23, true},       {"white", 0x23, true},  {"bb", 0x24, false},
    {"kk", 0x24, false},   {"b2b", 0x24, false},    {"b", 0x24, true},      {"k", 0x24, true},
    {"black", 0x24, true}, {"bd", 0x25, false},     {"border", 0x25, true},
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

bool kind_by_name(const struct array *array, enum kind *kind)
{
    static const struct {
        enum kind kind;
        const char *parts[4];
    } hints[] = {
        {KIND_GRAY4, {"gray", "grey", "_4g"}}, {KIND_PARTIAL, {"part"}}, {KIND_FULL, {"full"}}};
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        *kind = hints[i].kind;
        if (name_has(array, hints[i].parts))
            return true;
    }
    *kind = KIND_FULL;
    return false;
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
    return strlen(word) == 2 && number_parse_hex(word, &address) && is_ultrachip_table(address)
               ? (int)address
               : NO_ADDRESS;
}

/* Gives what is left of the word for the set's name: the 1 of `ww1`, or all of it. */
static const char *take_role_word(const char *word, struct name_role *role)
{
    for (size_t i = 0; i < COUNT_OF(role_words); i++) {
        const size_t size = strlen(role_words[i].word);
        if (strncmp(word, role_words[i].word, size) != 0 ||
            word[size + strspn(word + size, DIGITS)])
            continue;
        if (role->address == NO_ADDRESS || role->is_weak || !role_words[i].is_weak)
            *role = (struct name_role){role_words[i].address, role_words[i].is_weak, NULL};
        return text_equal(word + size, "0") ? "" : word + size;
    }
    return text_starts_fold(word, "dc") ? word + strlen("dc") : word;
}

/* `white_to_black`, where `role` is that of the first colour and `rest` follows the "to". */
static bool take_transition(const char **rest, struct name_role *role)
{
    static const uint8_t tables[2][2] = {{0x21, 0x23}, {0x22, 0x24}}; /* [from][to], white first */
    struct name_role target = {.address = NO_ADDRESS};
    char word[WORD_MAX_BYTES + 1] = "";
    const char *after = next_word(*rest, word);
    take_role_word(word, &target);
    const unsigned from = (unsigned)(role->address - ULTRACHIP_WHITE_TABLE);
    const unsigned to = (unsigned)(target.address - ULTRACHIP_WHITE_TABLE);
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
        array->size > ULTRACHIP_GROUP_BYTES && array->size <= ULTRACHIP_LARGEST_TABLE_BYTES + 1 &&
        (array->size % ULTRACHIP_GROUP_BYTES == 1 || array->size == ULTRACHIP_VCOM_TABLE_BYTES + 1);
    if (array->problem || !has_extra_byte)
        return NO_ADDRESS;
    const struct element *first = &array->elements[0];
    const int address = first->doubt ? address_by_name(first->name, array->size - 1) : first->byte;
    return address >= 0 && is_ultrachip_table((unsigned)address) ? address : NO_ADDRESS;
}

struct sending array_sending(const struct array *array)
{
    return array->root && !array->parent ? array->root->sending : (struct sending){0};
}

bool is_sent_to(const struct array *array, int address)
{
    return array_sending(array).tables >> (address - ULTRACHIP_VCOM_TABLE) & 1;
}

int sole_destination(const struct array *array)
{
    int found = NO_ADDRESS;
    for (int address = ULTRACHIP_VCOM_TABLE; address < ULTRACHIP_BORDER_TABLE; address++) {
        if (is_sent_to(array, address) && found != NO_ADDRESS)
            return NO_ADDRESS;
        found = is_sent_to(array, address) ? address : found;
    }
    return found;
}
