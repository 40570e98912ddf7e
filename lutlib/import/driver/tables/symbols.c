/* From symbols to arrays, and back. */
#include "lutlib/import/driver/tables/candidates.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/tables/hearing.h"

#define MAX_NAMED_IN_MESSAGE 6
#define LINE_MAX_DIGITS 9

enum match {
    MATCH_NONE,
    MATCH_FIELD, /* the symbol is the end of the name, as `ww` is of `FAST.ww` */
    MATCH_WHOLE,
};

struct symbol {
    const char *typed;
    const char *name; /* with dots alone between its parts */
    int line;         /* or 0 */
};

static struct symbol read_symbol(struct arena *arena, const char *typed)
{
    struct symbol symbol = {.typed = typed};
    const char *end = strrchr(typed, '@');
    const size_t digits = end ? strspn(end + 1, "0123456789") : 0;
    const bool has_line =
        digits > 0 && digits <= LINE_MAX_DIGITS && !end[1 + digits] && end[1] != '0';
    for (size_t i = 1; has_line && i <= digits; i++)
        symbol.line = symbol.line * 10 + (end[i] - '0');
    end = has_line ? end : typed + strlen(typed);
    char *name = arena_copy_text(arena, typed);
    size_t size = 0;
    for (const char *at = typed; at < end; at++) {
        const bool parts = strchr(":/[.", *at) != NULL;
        if (!strchr("]\"'", *at) && !(parts && (size == 0 || name[size - 1] == '.')))
            name[size++] = (char)(parts ? '.' : *at);
    }
    name[size] = '\0';
    symbol.name = text_starts_fold(name, "self.") ? name + strlen("self.") : name;
    return symbol;
}

static enum match match(const struct array *array, const struct symbol *symbol)
{
    if (symbol->line && array->line != symbol->line)
        return MATCH_NONE;
    if (!*symbol->name)
        return symbol->line && array->child_count == 0 ? MATCH_WHOLE : MATCH_NONE;
    if (!array->name)
        return MATCH_NONE;
    const char *name = symbol->name;
    const size_t scope_size = array->scope ? strlen(array->scope) : 0;
    if (scope_size && strncmp(name, array->scope, scope_size) == 0 && name[scope_size] == '.')
        name += scope_size + 1;
    const size_t size = strlen(array->name);
    /* A command and its data are one array here, but two fields in the driver. */
    if (strncmp(array->name, name, size) == 0 &&
        (!name[size] || (array->address != NO_ADDRESS && text_equal(name + size, ".data"))))
        return MATCH_WHOLE;
    const size_t tail = strlen(name);
    return size > tail && array->name[size - tail - 1] == '.' &&
                   text_equal(array->name + size - tail, name)
               ? MATCH_FIELD
               : MATCH_NONE;
}

static bool same_array(const struct array *a, const struct array *b)
{
    if (a->problem || b->problem || a->child_count || b->child_count || a->size != b->size ||
        a->address != b->address || a->parent != b->parent)
        return false;
    for (size_t i = 0; i < a->size; i++)
        if (array_byte(a, i) < 0 || array_byte(a, i) != array_byte(b, i))
            return false;
    return true;
}

static const char *array_symbol(struct reading *reading, const struct array *array)
{
    bool is_unique = array->name && array->root && array->root->array_count == 1;
    if (array->name && !array->root) {
        size_t count = 0;
        for (size_t i = 0; i < reading->array_count; i++)
            count += reading->arrays[i]->name && text_equal(reading->arrays[i]->name, array->name);
        is_unique = count == 1;
    }
    return is_unique
               ? array->name
               : arena_printf(reading->arena, "%s@%d", array->name ? array->name : "", array->line);
}

static const char *plain_symbol(struct reading *reading, const struct candidate *candidate)
{
    const struct pick *pick = &candidate->pick;
    if (candidate->sender)
        return candidate->sender->name->name ? candidate->sender->name->name->text
                                             : arena_printf(reading->arena, "@%d", candidate->line);
    const struct array *group = candidate->group;
    /* Items have no names of their own that anyone would know them by. */
    if (group && group->name && pick->count > 1 &&
        isdigit((unsigned char)strrchr(pick->parts[0].array->name, '.')[1]))
        return array_symbol(reading, group);
    const char *symbol = array_symbol(reading, pick->parts[0].array);
    /* The first table of an exported image picks it all. */
    for (size_t i = 1; !pick->marker && i < pick->count && !pick->parts[i].array->is_setting; i++)
        symbol = arena_printf(reading->arena, "%s,%s", symbol,
                              array_symbol(reading, pick->parts[i].array));
    return symbol;
}

/* Where the code uses the same arrays in two ways, the function that does so tells them apart. */
void name_candidates(struct reading *reading, struct candidates *candidates)
{
    struct candidate *items = candidates->items;
    const char **plain = arena_new(reading->arena, candidates->count, sizeof *plain);
    for (size_t i = 0; i < candidates->count; i++)
        plain[i] = items[i].symbol = plain_symbol(reading, &items[i]);
    for (size_t i = 0; i < candidates->count; i++) {
        if (!items[i].hearing)
            continue;
        const struct function *entry = items[i].hearing->path->trace->entry;
        size_t namesakes = 0;
        size_t earlier = 0;
        for (size_t j = 0; j < candidates->count; j++)
            if (j != i && items[j].hearing && text_equal(plain[i], plain[j])) {
                namesakes++;
                const struct name *other = items[j].hearing->path->trace->entry->name->name;
                earlier += j < i && other == entry->name->name;
            }
        if (namesakes > 0)
            items[i].symbol = arena_printf(reading->arena, "%s@%.100s", plain[i],
                                           entry->name->name ? entry->name->name->text : "top");
        if (earlier > 0)
            items[i].symbol = arena_printf(reading->arena, "%s-%zu", items[i].symbol, earlier + 1);
    }
}

const char *candidates_text(struct reading *reading, const struct candidates *candidates)
{
    const char *text = "";
    size_t named = 0;
    for (size_t i = 0; i < candidates->count && named <= MAX_NAMED_IN_MESSAGE; i++)
        if (!candidates->items[i].double_of)
            text =
                arena_printf(reading->arena, "%s%s%s", text, *text ? " | " : "",
                             named++ == MAX_NAMED_IN_MESSAGE ? "..." : candidates->items[i].symbol);
    return text;
}

static void report_unknown(struct reading *reading, const struct candidates *candidates,
                           const struct symbol *symbol)
{
    struct nearest nearest = {.typed = symbol->name};
    for (size_t i = 0; i < reading->array_count; i++)
        if (reading->arrays[i]->name)
            nearest_offer(&nearest, reading->arrays[i]->name);
    const char *remedy = "check that the array is not in a comment or under #if 0";
    if (nearest_is_close(&nearest) && !symbol->line)
        remedy = arena_printf(reading->arena, "did you mean '%s'?", nearest.best);
    else if (candidates->count > 0)
        remedy = arena_printf(reading->arena, "use one of its tables: %s",
                              candidates_text(reading, candidates));
    import_error(reading->driver.importer, 0, "this file defines no array '%s'" REMEDY "%s",
                 symbol->typed, remedy);
}

static struct array *find_symbol(struct reading *reading, const struct candidates *candidates,
                                 const struct symbol *symbol)
{
    enum match best = MATCH_FIELD;
    for (size_t i = 0; i < reading->array_count; i++)
        best = match(reading->arrays[i], symbol) == MATCH_WHOLE ? MATCH_WHOLE : best;
    struct array *found = NULL;
    struct buffer choices = {0};
    bool differ = false;
    size_t count = 0;
    for (size_t i = 0; i < reading->array_count; i++) {
        struct array *array = reading->arrays[i];
        if (match(array, symbol) != best)
            continue;
        found = found ? found : array;
        differ |= array != found && !same_array(found, array);
        if (count++ < MAX_NAMED_IN_MESSAGE)
            buffer_list_item(&choices, arena_printf(reading->arena, "%s@%d",
                                                    array->name ? array->name : "", array->line));
    }
    if (!found)
        report_unknown(reading, candidates, symbol);
    else if (differ)
        import_error(reading->driver.importer, found->line,
                     "'%s' is defined %zu times" REMEDY "choose by its line, with --symbol %s",
                     symbol->typed, count, choices.data);
    buffer_free(&choices);
    return differ ? NULL : found;
}

static void add_group(struct reading *reading, const struct candidates *candidates,
                      const struct array *group, struct pick *pick)
{
    const struct candidate *sole = NULL;
    size_t count = 0;
    for (size_t i = 0; i < candidates->count; i++)
        if (candidates->items[i].group == group && count++ == 0)
            sole = &candidates->items[i];
    if (count == 1) {
        for (size_t i = 0; i < sole->pick.count; i++)
            pick_add(reading->arena, pick, sole->pick.parts[i].array, sole->pick.parts[i].address);
        pick->marker = sole->pick.marker;
        return;
    }
    for (size_t i = 0; i < group->child_count; i++)
        pick_add(reading->arena, pick, group->children[i], NO_ADDRESS);
}

static bool is_part(const struct reading *reading, const struct array *array,
                    const struct part *part)
{
    return array == part->array || array->original == part->array ||
           (array->size > 0 && !array->problem &&
            array_holding(reading, array->elements[0]) == part->array);
}

/* Any one of its arrays picks a candidate, and so do its tables in their order. */
static bool is_picked(const struct reading *reading, const struct candidate *candidate,
                      const struct pick *pick)
{
    const struct pick *whole = &candidate->pick;
    for (size_t i = 0; pick->count == 1 && i < whole->count; i++)
        if (is_part(reading, pick->parts[0].array, &whole->parts[i]) &&
            !whole->parts[i].array->is_setting)
            return candidate->hearing || pick->parts[0].array == whole->parts[i].array;
    size_t same = 0;
    while (same < pick->count && same < whole->count &&
           is_part(reading, pick->parts[same].array, &whole->parts[same]))
        same++;
    return same == pick->count &&
           (whole->marker || same == whole->count || whole->parts[same].array->is_setting ||
            whole->parts[same].address == SPLIT_BORDER);
}

/* The same tables with other settings are no reason to ask: a script may name just the tables. */
static enum status choose_among(struct reading *reading, const struct candidates *picked,
                                const char *symbols, const struct candidate **chosen)
{
    const struct hearing *first = picked->items[0].hearing;
    for (size_t i = 1; i < picked->count; i++)
        if (first && picked->items[i].hearing && picked->items[i].hearing->tables != first->tables)
            return diag_fail(reading->driver.importer->diags, STATUS_USAGE,
                             IMPORT_AT(reading->driver.importer, picked->items[0].line),
                             "the code sends '%s' in %zu waveforms" REMEDY
                             "choose with --symbol %s",
                             symbols, picked->count, candidates_text(reading, picked));
    *chosen = &picked->items[0];
    if (picked->count > 1 && first)
        import_warn(
            reading->driver.importer, picked->items[0].line,
            "the code uses these tables with %zu different settings, and the first is read" REMEDY
            "choose with --symbol %s",
            picked->count, candidates_text(reading, picked));
    return STATUS_OK;
}

static enum status pick_arrays(struct reading *reading, const struct candidates *candidates,
                               const char *symbols, struct pick *pick)
{
    char *rest = arena_copy_text(reading->arena, symbols);
    for (char *typed; pick->count <= PICK_MAX_PARTS && (typed = strsep(&rest, ","));) {
        const struct symbol symbol = read_symbol(reading->arena, text_trim(typed));
        struct array *array = find_symbol(reading, candidates, &symbol);
        if (!array)
            return STATUS_USAGE;
        if (array->child_count > 0)
            add_group(reading, candidates, array, pick);
        else
            pick_add(reading->arena, pick, array, NO_ADDRESS);
    }
    return STATUS_OK;
}

enum status pick_symbols(struct reading *reading, const struct candidates *candidates,
                         const char *symbols, const struct candidate **chosen, struct pick *pick)
{
    *chosen = NULL;
    for (size_t i = 0; i < candidates->count && !*chosen; i++)
        *chosen = candidates->items[i].hearing && text_equal(candidates->items[i].symbol, symbols)
                      ? &candidates->items[i]
                      : NULL;
    const enum status status =
        *chosen ? STATUS_OK : pick_arrays(reading, candidates, symbols, pick);
    struct candidates picked = {0};
    for (size_t i = 0; status == STATUS_OK && !*chosen && i < candidates->count; i++)
        if (is_picked(reading, &candidates->items[i], pick)) {
            *ARENA_PUSH(reading->arena, picked.items, picked.count) = candidates->items[i];
            picked.items[picked.count - 1].double_of = NULL;
        }
    return picked.count > 0 ? choose_among(reading, &picked, symbols, chosen) : status;
}
