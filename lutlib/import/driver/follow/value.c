#include "lutlib/import/driver/follow/value.h"

#include "lutlib/import/driver/syntax/files.h"
#include "lutlib/import/driver/syntax/macro.h"

struct value value_number(int64_t number, enum spelling spelling, struct token *token)
{
    return (struct value){VALUE_NUMBER, (uint8_t)spelling, .number = number, .token = token};
}

struct value value_unknown(struct arena *arena, struct token *token, struct unknown unknown)
{
    struct unknown *kept = arena_new(arena, 1, sizeof *kept);
    *kept = unknown;
    kept->blame = unknown.blame ? unknown.blame : token;
    kept->origin = unknown.origin ? unknown.origin : unknown.symbol;
    return (struct value){VALUE_UNKNOWN, .token = token, .unknown = kept};
}

struct value value_opaque(struct arena *arena, struct token *token, enum reason reason)
{
    return value_unknown(arena, token,
                         (struct unknown){reason, .symbol = hash_pair((uintptr_t)token, reason)});
}

struct value value_list(struct arena *arena, struct token *token, size_t count)
{
    struct list *list = arena_new(arena, 1, sizeof *list);
    list->count = list->written_count = count;
    if (count <= LIST_MAX_ITEMS)
        list->items = arena_new(arena, count, sizeof *list->items);
    else
        list->problem =
            "the list is too long for a waveform" REMEDY "copy the table to an array of its own";
    return (struct value){VALUE_LIST, .number = (int64_t)count, .token = token, .list = list};
}

struct value value_text(struct token *token, const char *text, size_t size)
{
    return (struct value){VALUE_TEXT, .number = (int64_t)hash_text(text, size), .token = token};
}

struct value *value_item(struct value list, int64_t index)
{
    if (list.type != VALUE_LIST || list.list->problem || index >= list.number ||
        index < -(int64_t)list.first)
        return NULL;
    return &list.list->items[list.first + index];
}

struct value *value_field(struct value record, struct value key)
{
    const struct list *list = record.type == VALUE_LIST ? record.list : NULL;
    const uint64_t wanted = value_hash(key);
    for (size_t i = 0; list && list->keys && !list->problem && i < list->count; i++)
        if (list->keys[i].type != VALUE_UNSET && value_hash(list->keys[i]) == wanted)
            return &list->items[i];
    return NULL;
}

uint64_t value_hash(struct value value)
{
    if (value.type == VALUE_UNKNOWN)
        return value.unknown->symbol;
    const bool has_place = value.type == VALUE_LIST || value.type == VALUE_FUNCTION;
    return hash_pair(hash_pair(value.type, (uint64_t)value.number),
                     has_place ? (uintptr_t)value.token + value.first : 0);
}

int value_byte(struct value value)
{
    return value.type == VALUE_NUMBER && value.number >= 0 && value.number <= UINT8_MAX
               ? (int)value.number
               : -1;
}

const struct name *value_name(struct value value)
{
    return value.type == VALUE_UNKNOWN && value.unknown->is_constant ? value.token->name : NULL;
}

struct token *value_site(struct value value)
{
    if (value.type == VALUE_UNKNOWN && value.unknown->initial)
        return value_site(*value.unknown->initial);
    return value.type == VALUE_NUMBER && value.use ? value.use : value.token;
}

const char *value_doubt(const struct driver *driver, struct value value)
{
    static const char *const reasons[] = {
        [REASON_UNDEFINED] = "is not defined in this file or beside it" REMEDY
                             "copy its definition into the file, or write the number",
        [REASON_VARIABLE] =
            "is a variable, so its value is known only at run time" REMEDY "write the number",
        [REASON_CALL] = "gives a value that is known only at run time" REMEDY "write the number",
        [REASON_LITERAL] = "is not a whole number" REMEDY "fix the number",
    };
    if (value_byte(value) >= 0)
        return NULL;
    if (value.type == VALUE_NUMBER)
        return arena_printf(driver->arena,
                            "%lld does not fit a byte" REMEDY "write a value from 0 to 255",
                            (long long)value.number);
    const struct unknown *unknown =
        value.type == VALUE_UNKNOWN ? value.unknown : &(struct unknown){0};
    if (unknown->problem)
        return unknown->problem;
    if (unknown->reason == REASON_EXPRESSION)
        return "a value is not a constant that lutc can calculate" REMEDY "write the number";
    if (unknown->reason == REASON_PAST_END)
        return "the code reads past the end of a list" REMEDY "fix the count or the list";
    if (unknown->reason == REASON_BRANCH)
        return arena_printf(
            driver->arena,
            "the value depends on the condition at line %d, which is decided at run time" REMEDY
            "import a capture of the running driver",
            unknown->blame->line);
    return arena_printf(
        driver->arena, "'%s' %s",
        importer_quote(driver->importer, unknown->blame->text, unknown->blame->size),
        reasons[unknown->reason]);
}

static struct byte_source source_of(const struct driver *driver, struct value value)
{
    struct byte_source source = token_source(driver, value.token);
    if (value_byte(value) < 0)
        return source;
    const struct macro *macro = value.token->macro;
    source.spelling = value.spelling;
    if (value.length) {
        source.offset += value.first;
        source.length = value.length;
    }
    if (value.use || (macro && !macro->is_list)) {
        source.spelling = SPELLING_NAME;
        source.name = (value.use ? value.use : macro->name)->name->text;
    }
    return source;
}

struct reg_write values_write(const struct driver *driver, const struct value *values, size_t count,
                              const struct token *place)
{
    uint8_t *bytes = arena_new(driver->arena, count, 1);
    struct byte_source *sources = arena_new(driver->arena, count, sizeof *sources);
    struct reg_write write = {.data = bytes, .size = count, .sources = sources};
    for (size_t i = 0; i < count; i++) {
        bytes[i] = value_byte(values[i]) < 0 ? 0 : (uint8_t)values[i].number;
        sources[i] = source_of(driver, values[i]);
        if (value_byte(values[i]) < 0 && !write.doubt) {
            write.doubt = value_doubt(driver, values[i]);
            place = values[i].token;
        }
    }
    write.line = place->line;
    write.file = driver->files[place->file].path;
    return write;
}
