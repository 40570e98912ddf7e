/* Tells tables from the pictures, fonts and buffers beside them, and counts identical ones once. */
#include "lutlib/import/driver/candidates.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/import/bytes/blob.h"
#include "lutlib/import/driver/roles.h"
#include "lutlib/import/driver/sequence.h"

enum {
    MAX_CANDIDATES = 2048,
    FIVE_TABLES = 5,
    LOW_BIT_OF_EACH_LEVEL = 0x55,
};

void candidate_add(struct driver *driver, struct candidates *candidates, struct pick pick,
                   const char *shape)
{
    struct candidate candidate = {pick, pick.parts[0].array->parent, shape,
                                  .line = pick.parts[0].array->line};
    for (size_t i = 0; i < pick.count; i++) {
        struct array *array = pick.parts[i].array;
        array->is_claimed = true;
        candidate.line = array->line < candidate.line ? array->line : candidate.line;
        candidate.group = array->parent == candidate.group ? candidate.group : NULL;
    }
    /* A struct's rate goes with the tables beside it. */
    for (size_t i = 0; candidate.group && i < candidate.group->child_count && i < PICK_MAX_PARTS;
         i++) {
        struct array *child = candidate.group->children[i];
        if (child->is_setting && !child->is_claimed)
            pick_add(driver->arena, &candidate.pick, child, NO_ADDRESS);
    }
    *ARENA_PUSH(driver->arena, candidates->items, candidates->count) = candidate;
}

static bool is_addressed_table(const struct array *array)
{
    return array->address == JOINED_TABLE ? array->size >= JOINED_LEAST_BYTES
                                          : is_split_table(array->address, array->size);
}

struct pick pick_of_group(struct driver *driver, const struct array *group)
{
    struct pick pick = {0};
    for (unsigned pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < group->child_count; i++) {
            struct array *child = group->children[i];
            if (child->address != NO_ADDRESS && is_addressed_table(child) == (pass == 0))
                pick_add(driver->arena, &pick, child, NO_ADDRESS);
        }
    return pick;
}

static void find_groups(struct driver *driver, struct candidates *candidates)
{
    for (size_t i = 0; i < driver->array_count; i++) {
        const struct array *group = driver->arrays[i];
        if (group->child_count == 0 || group->child_count > PICK_MAX_PARTS ||
            is_named_as_picture(group))
            continue;
        const struct pick pick = pick_of_group(driver, group);
        if (pick.count > 0 && !pick.parts[0].array->is_claimed &&
            is_addressed_table(pick.parts[0].array))
            candidate_add(driver, candidates, pick,
                          driver->language == LANGUAGE_DEVICETREE ? "node" : "commands");
    }
}

/* `lut[5][42]`: five tables in register order. */
static void find_rows_of_tables(struct driver *driver, struct candidates *candidates)
{
    for (size_t i = 0; i < driver->array_count; i++) {
        const struct array *group = driver->arrays[i];
        if (group->child_count != FIVE_TABLES || !is_named_as_table(group))
            continue;
        struct pick pick = {0};
        for (size_t j = 0; j < FIVE_TABLES; j++)
            if (is_split_size(group->children[j]->size) && !group->children[j]->is_claimed)
                pick_add(driver->arena, &pick, group->children[j], NO_ADDRESS);
        if (pick.count == FIVE_TABLES)
            candidate_add(driver, candidates, pick, "5 rows");
    }
}

/* No table with shared timing may drive VCOM with level 3, and a picture nearly always would. */
static bool may_be_joined_table(const struct array *array)
{
    const size_t first = !joined_chip(array->size) && array->elements[0].byte == JOINED_TABLE;
    const struct controller *chip = joined_chip(array->size - first);
    if (!chip || !chip->layout->shared_timing)
        return false;
    for (size_t i = 0; i < chip->stored_groups; i++) {
        const unsigned levels =
            array->elements[first + (size_t)ROW_VCOM * chip->stored_groups + i].byte;
        if (levels & levels >> 1 & LOW_BIT_OF_EACH_LEVEL)
            return false;
    }
    return true;
}

/* Its first group runs, and its last is empty. */
static bool may_be_row_table(const struct array *array)
{
    if (!is_split_size(array->size) || array->elements[SPLIT_GROUP_BYTES - 1].byte == 0)
        return false;
    for (size_t i = SPLIT_USUAL_BYTES - SPLIT_GROUP_BYTES; i < array->size; i++)
        if (array->elements[i].byte)
            return false;
    return true;
}

static bool is_records(struct driver *driver, const struct array *array)
{
    struct write_set unused = {0};
    return array->size > SPLIT_USUAL_BYTES && array->size <= 2 * (size_t)JOINED_MOST_BYTES &&
           is_split_register(array->elements[0].byte) &&
           blob_add_records(driver->arena, &unused, array_write(driver, array, 0, array->size));
}

/* One that is long enough to hold tables, and whose lengths do not add up. */
static bool is_broken_sequence(const struct array *array)
{
    for (enum dialect dialect = 0; dialect < DIALECT_COUNT; dialect++)
        if (sequence_parses(array, dialect))
            return false;
    return is_named_as_sequence(array) && array->size > JOINED_USUAL_BYTES;
}

/* A byte or two before a computed part, as in `b"\x32" + lut`, is a command that is being built. */
static bool may_be_unread_table(const struct array *array)
{
    if (array->size >= JOINED_LEAST_BYTES)
        return array->size < ARRAY_MAX_ELEMENTS;
    return (array->size == 0 || array->size >= SPLIT_GROUP_BYTES) &&
           (is_named_as_table(array) || is_sent_to(array, JOINED_TABLE));
}

/* NULL where the array by itself is no candidate. */
static const char *lone_shape(struct driver *driver, const struct array *array)
{
    enum dialect dialect;
    const bool is_sent = is_sent_to(array, JOINED_TABLE);
    const bool is_named = is_named_as_table(array);
    if (array->child_count > 0 || array->is_setting || (is_named_as_picture(array) && !is_sent))
        return NULL;
    if (sequence_with_table(array, &dialect))
        return dialect_shape(dialect);
    if (array->problem)
        return may_be_unread_table(array) ? "array" : NULL;
    if (array->size < JOINED_LEAST_BYTES || (array_is_zero(array) && !is_sent && !is_named))
        return NULL;
    if (is_addressed_table(array) || is_records(driver, array) || may_be_joined_table(array) ||
        may_be_row_table(array) || is_broken_sequence(array) ||
        ((is_named || is_sent) && array->size <= JOINED_MOST_BYTES))
        return array_is_zero(array) && !array_patch_line(array) ? NULL : "array";
    return NULL;
}

static void find_lone_arrays(struct driver *driver, struct candidates *candidates)
{
    for (size_t i = 0; i < driver->array_count; i++) {
        struct array *array = driver->arrays[i];
        const char *shape = array->is_claimed ? NULL : lone_shape(driver, array);
        struct pick pick = {0};
        if (shape) {
            pick_add(driver->arena, &pick, array, NO_ADDRESS);
            candidate_add(driver, candidates, pick, shape);
        }
    }
}

static void try_composing(struct driver *driver, struct candidate *candidate)
{
    struct diags diags = {0};
    pick_compose(driver, &candidate->pick, &candidate->set, &diags);
    const struct family *family = family_of_tables(&candidate->set);
    for (size_t i = 0; family && i < candidate->set.count; i++) {
        const struct reg_write *write = &candidate->set.writes[i];
        if (write->doubt && write_is_table(write, family))
            diag_error(&diags, NOWHERE, "%s", write->doubt);
    }
    for (size_t i = 0; i < diags.count && !candidate->problem; i++)
        if (diags.items[i].severity == SEVERITY_ERROR)
            candidate->problem = arena_copy_text(driver->arena, diags.items[i].message);
    diags_free(&diags);
}

static bool same_bytes(const struct reg_write *a, const struct reg_write *b, bool pads)
{
    const struct reg_write *longer = a->size > b->size ? a : b;
    const size_t common = a->size + b->size - longer->size;
    return !a->doubt && !b->doubt && (pads || a->size == b->size) &&
           memcmp(a->data, b->data, common) == 0 &&
           bytes_are(longer->data + common, longer->size - common, 0);
}

/* Whether both have the same tables, and agree in every setting that both give. */
static bool same_waveform(const struct write_set *a, const struct write_set *b)
{
    const struct family *family = family_of_tables(a);
    if (!family || family != family_of_tables(b))
        return false;
    for (const struct controller *const *each = controllers; *each; each++) {
        const struct register_spec *const lists[] = {(*each)->tables, (*each)->setting_registers};
        for (size_t list = 0; (*each)->family == family && list < COUNT_OF(lists); list++)
            for (const struct register_spec *spec = lists[list]; spec->size; spec++) {
                const struct reg_write *x = write_set_find(a, spec->address);
                const struct reg_write *y = write_set_find(b, spec->address);
                const bool is_table = list == 0;
                if (x && y ? !same_bytes(x, y, is_table && family->splits_tables)
                           : is_table && x != y)
                    return false;
            }
    }
    return true;
}

/* Of two that are the same, the one that lutc marked stands, else the one that says more. */
static size_t standing(const struct candidate *candidate)
{
    if (candidate->pick.marker)
        return SIZE_MAX;
    return candidate->pick.parts[0].array->name ? candidate->set.count : 0;
}

static void mark_doubles(struct candidates *candidates)
{
    for (size_t i = 1; i < candidates->count; i++) {
        struct candidate *later = &candidates->items[i];
        for (size_t j = 0; j < i && !later->double_of && !later->problem; j++) {
            struct candidate *earlier = &candidates->items[j];
            if (earlier->double_of || earlier->problem ||
                (earlier->pick.marker && later->pick.marker) ||
                !same_waveform(&earlier->set, &later->set))
                continue;
            if (standing(later) > standing(earlier))
                earlier->double_of = later;
            else
                later->double_of = earlier;
        }
    }
}

static int compare_lines(const void *a, const void *b)
{
    const struct candidate *first = a;
    const struct candidate *second = b;
    return (first->line > second->line) - (first->line < second->line);
}

bool find_candidates(struct driver *driver, struct candidates *candidates)
{
    if (!find_marked(driver, candidates))
        return false;
    find_groups(driver, candidates);
    find_sets(driver, candidates);
    find_rows_of_tables(driver, candidates);
    find_lone_arrays(driver, candidates);
    if (candidates->count > MAX_CANDIDATES)
        return diag_fail(driver->importer->diags, false, IMPORT_AT(driver->importer, 0),
                         "there are more than %d tables" REMEDY
                         "copy the tables that you need to a file of their own",
                         MAX_CANDIDATES);
    if (candidates->count > 0)
        qsort(candidates->items, candidates->count, sizeof *candidates->items, compare_lines);
    for (size_t i = 0; i < candidates->count; i++)
        try_composing(driver, &candidates->items[i]);
    mark_doubles(candidates);
    return true;
}
