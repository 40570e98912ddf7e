/* From symbols to arrays, and back. */
#include "lutlib/import/driver/candidates.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"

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
        if (a->elements[i].doubt || b->elements[i].doubt ||
            a->elements[i].byte != b->elements[i].byte)
            return false;
    return true;
}

static const char *array_symbol(struct driver *driver, const struct array *array)
{
    bool is_unique = array->name && array->root && array->root->array_count == 1;
    if (array->name && !array->root) {
        size_t count = 0;
        for (size_t i = 0; i < driver->array_count; i++)
            count += driver->arrays[i]->name && text_equal(driver->arrays[i]->name, array->name);
        is_unique = count == 1;
    }
    return is_unique
               ? array->name
               : arena_printf(driver->arena, "%s@%d", array->name ? array->name : "", array->line);
}

const char *candidate_symbol(struct driver *driver, const struct candidate *candidate)
{
    const struct pick *pick = &candidate->pick;
    const struct array *group = candidate->group;
    /* Items have no names of their own that anyone would know them by. */
    if (group && group->name && pick->count > 1 &&
        isdigit((unsigned char)strrchr(pick->parts[0].array->name, '.')[1]))
        return array_symbol(driver, group);
    const char *symbol = array_symbol(driver, pick->parts[0].array);
    /* The first table of an exported image picks it all. */
    for (size_t i = 1; !pick->marker && i < pick->count && !pick->parts[i].array->is_setting; i++)
        symbol = arena_printf(driver->arena, "%s,%s", symbol,
                              array_symbol(driver, pick->parts[i].array));
    return symbol;
}

const char *candidates_text(struct driver *driver, const struct candidates *candidates)
{
    const char *text = "";
    size_t named = 0;
    for (size_t i = 0; i < candidates->count && named <= MAX_NAMED_IN_MESSAGE; i++)
        if (!candidates->items[i].double_of)
            text = arena_printf(driver->arena, "%s%s%s", text, *text ? " | " : "",
                                named++ == MAX_NAMED_IN_MESSAGE
                                    ? "..."
                                    : candidate_symbol(driver, &candidates->items[i]));
    return text;
}

static void report_unknown(struct driver *driver, const struct candidates *candidates,
                           const struct symbol *symbol)
{
    struct nearest nearest = {.typed = symbol->name};
    for (size_t i = 0; i < driver->array_count; i++)
        if (driver->arrays[i]->name)
            nearest_offer(&nearest, driver->arrays[i]->name);
    const char *remedy = "check that the array is not in a comment or under #if 0";
    if (nearest_is_close(&nearest) && !symbol->line)
        remedy = arena_printf(driver->arena, "did you mean '%s'?", nearest.best);
    else if (candidates->count > 0)
        remedy = arena_printf(driver->arena, "use one of its tables: %s",
                              candidates_text(driver, candidates));
    import_error(driver->importer, 0, "this file defines no array '%s'" REMEDY "%s", symbol->typed,
                 remedy);
}

static struct array *find_symbol(struct driver *driver, const struct candidates *candidates,
                                 const struct symbol *symbol)
{
    enum match best = MATCH_FIELD;
    for (size_t i = 0; i < driver->array_count; i++)
        best = match(driver->arrays[i], symbol) == MATCH_WHOLE ? MATCH_WHOLE : best;
    struct array *found = NULL;
    struct buffer choices = {0};
    bool differ = false;
    size_t count = 0;
    for (size_t i = 0; i < driver->array_count; i++) {
        struct array *array = driver->arrays[i];
        if (match(array, symbol) != best)
            continue;
        found = found ? found : array;
        differ |= array != found && !same_array(found, array);
        if (count++ < MAX_NAMED_IN_MESSAGE)
            buffer_list_item(&choices, arena_printf(driver->arena, "%s@%d",
                                                    array->name ? array->name : "", array->line));
    }
    if (!found)
        report_unknown(driver, candidates, symbol);
    else if (differ)
        import_error(driver->importer, found->line,
                     "'%s' is defined %zu times" REMEDY "choose by its line, with --symbol %s",
                     symbol->typed, count, choices.data);
    buffer_free(&choices);
    return differ ? NULL : found;
}

static void add_group(struct driver *driver, const struct candidates *candidates,
                      const struct array *group, struct pick *pick)
{
    const struct candidate *sole = NULL;
    size_t count = 0;
    for (size_t i = 0; i < candidates->count; i++)
        if (candidates->items[i].group == group && count++ == 0)
            sole = &candidates->items[i];
    if (count == 1) {
        for (size_t i = 0; i < sole->pick.count; i++)
            pick_add(driver->arena, pick, sole->pick.parts[i].array, sole->pick.parts[i].address);
        pick->marker = sole->pick.marker;
        return;
    }
    for (size_t i = 0; i < group->child_count; i++)
        pick_add(driver->arena, pick, group->children[i], NO_ADDRESS);
}

/* Naming a candidate's tables picks the settings that go with them too. */
static void complete(const struct candidates *candidates, struct pick *pick)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const struct pick *whole = &candidates->items[i].pick;
        size_t same = 0;
        while (same < pick->count && same < whole->count &&
               whole->parts[same].array == pick->parts[same].array)
            same++;
        if (same == pick->count &&
            (whole->marker || same == whole->count || whole->parts[same].array->is_setting)) {
            *pick = *whole;
            return;
        }
    }
}

enum status pick_symbols(struct driver *driver, const struct candidates *candidates,
                         const char *symbols, struct pick *pick)
{
    char *rest = arena_copy_text(driver->arena, symbols);
    for (char *typed; pick->count <= PICK_MAX_PARTS && (typed = strsep(&rest, ","));) {
        const struct symbol symbol = read_symbol(driver->arena, text_trim(typed));
        struct array *array = find_symbol(driver, candidates, &symbol);
        if (!array)
            return STATUS_USAGE;
        if (array->child_count > 0)
            add_group(driver, candidates, array, pick);
        else
            pick_add(driver->arena, pick, array, NO_ADDRESS);
    }
    complete(candidates, pick);
    return STATUS_OK;
}
