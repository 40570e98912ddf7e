/* Tells tables from the pictures, fonts and buffers beside them, and counts identical ones once. */
#include "lutlib/import/driver/tables/candidates.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/bytes/blob.h"
#include "lutlib/import/capture/chip.h"
#include "lutlib/import/driver/follow/sequence.h"
#include "lutlib/import/driver/tables/roles.h"

enum {
    MAX_CANDIDATES = 2048,
    FIVE_TABLES = 5,
    LOW_BIT_OF_EACH_LEVEL = 0x55,
};

void candidate_add(struct reading *reading, struct candidates *candidates, struct pick pick,
                   const char *shape)
{
    struct candidate candidate = {pick, pick.parts[0].array->parent, .shape = shape,
                                  .line = pick.parts[0].array->line};
    for (size_t i = 0; i < pick.count; i++) {
        struct array *array = pick.parts[i].array;
        array_claim(array);
        candidate.line = array->line < candidate.line ? array->line : candidate.line;
        candidate.group = array->parent == candidate.group ? candidate.group : NULL;
    }
    /* A struct's rate goes with the tables beside it. */
    for (size_t i = 0; candidate.group && i < candidate.group->child_count && i < PICK_MAX_PARTS;
         i++) {
        struct array *child = candidate.group->children[i];
        if (child->is_setting && !child->is_claimed)
            pick_add(reading->arena, &candidate.pick, child, NO_ADDRESS);
    }
    *ARENA_PUSH(reading->arena, candidates->items, candidates->count) = candidate;
}

static bool is_addressed_table(const struct array *array)
{
    return array->address == JOINED_TABLE ? array->size >= JOINED_LEAST_BYTES - 1
                                          : is_split_table(array->address, array->size);
}

struct pick pick_of_group(struct reading *reading, const struct array *group)
{
    struct pick pick = {0};
    for (unsigned pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < group->child_count; i++) {
            struct array *child = group->children[i];
            if (child->address != NO_ADDRESS && is_addressed_table(child) == (pass == 0))
                pick_add(reading->arena, &pick, child, NO_ADDRESS);
        }
    return pick;
}

static void find_groups(struct reading *reading, struct candidates *candidates)
{
    for (size_t i = 0; i < reading->array_count; i++) {
        const struct array *group = reading->arrays[i];
        if (group->child_count == 0 || group->child_count > PICK_MAX_PARTS ||
            is_named_as_picture(group) || group->place->file != 0)
            continue;
        const struct pick pick = pick_of_group(reading, group);
        if (pick.count > 0 && !array_is_claimed(pick.parts[0].array) &&
            is_addressed_table(pick.parts[0].array))
            candidate_add(reading, candidates, pick,
                          reading->driver.language == LANGUAGE_DEVICETREE ? "node" : "commands");
    }
}

static bool is_row_of_tables(const struct array *row)
{
    return row->size >= SPLIT_GROUP_BYTES && row->size <= SPLIT_NEVER_BYTES &&
           row->address == NO_ADDRESS && !array_is_claimed(row) &&
           (is_split_size(row->size) || row->size % SPLIT_GROUP_BYTES == 0 ||
            row->size % LONG_GROUP_BYTES == 0);
}

/* `lut[5][42]`: five tables in register order. */
static void find_rows_of_tables(struct reading *reading, struct candidates *candidates)
{
    for (size_t i = 0; i < reading->array_count; i++) {
        const struct array *group = reading->arrays[i];
        if (group->child_count != FIVE_TABLES || !is_named_as_table(group) ||
            group->place->file != 0)
            continue;
        struct pick pick = {0};
        for (size_t j = 0; j < FIVE_TABLES; j++)
            if (is_row_of_tables(group->children[j]))
                pick_add(reading->arena, &pick, group->children[j], NO_ADDRESS);
        if (pick.count == FIVE_TABLES)
            candidate_add(reading, candidates, pick, "5 rows");
    }
}

/* A short table is too easily something else, unless it has the zeros of unused groups. */
static bool is_sparse(const struct array *array, const struct controller *chip)
{
    size_t zeros = 0;
    for (size_t i = 0; i < chip->tables->size; i++) {
        if (array_byte(array, i) < 0)
            return false;
        zeros += array_byte(array, i) == 0;
    }
    return 3 * zeros >= chip->tables->size;
}

/* No table with shared timing may drive VCOM with level 3, and a picture nearly always would. */
static bool may_be_joined_table(const struct array *array)
{
    const size_t first = !joined_chip(array->size) && array_byte(array, 0) == JOINED_TABLE;
    const struct controller *chip = joined_chip(array->size - first);
    if (!chip || !chip->layout->shared_timing ||
        (chip->tables->size < JOINED_USUAL_BYTES && !is_named_as_table(array) &&
         !is_sparse(array, chip)))
        return false;
    for (size_t i = 0; i < chip->stored_groups; i++) {
        const int levels = array_byte(array, first + (size_t)ROW_VCOM * chip->stored_groups + i);
        if (levels > 0 && levels & levels >> 1 & LOW_BIT_OF_EACH_LEVEL)
            return false;
    }
    return true;
}

/* Its first group runs, and its last is empty. */
static bool may_be_row_table(const struct array *array)
{
    if (!is_split_size(array->size) || array_byte(array, SPLIT_GROUP_BYTES - 1) <= 0)
        return false;
    for (size_t i = SPLIT_USUAL_BYTES - SPLIT_GROUP_BYTES; i < array->size; i++)
        if (array_byte(array, i) > 0)
            return false;
    return true;
}

static bool is_records(struct reading *reading, const struct array *array)
{
    struct write_set unused = {0};
    return array->size > SPLIT_USUAL_BYTES && array->size <= 2 * (size_t)JOINED_MOST_BYTES &&
           is_split_register(array_byte(array, 0)) &&
           blob_add_records(reading->arena, &unused, array_write(reading, array, 0, array->size));
}

/* One that is long enough to hold tables, and whose lengths do not add up. */
static bool is_broken_sequence(const struct array *array)
{
    for (enum dialect dialect = 0; dialect < DIALECT_COUNT; dialect++)
        if (sequence_parses(array->list, dialect))
            return false;
    return is_named_as_sequence(array) && array->size > JOINED_USUAL_BYTES;
}

/* A byte or two before a computed part, as in `b"\x32" + lut`, is a command that is being built. */
static bool may_be_unread_table(const struct array *array)
{
    if (array->size >= JOINED_LEAST_BYTES)
        return array->size <= LIST_MAX_ITEMS;
    return (array->size == 0 || array->size >= SPLIT_GROUP_BYTES) && is_named_as_table(array);
}

/* NULL where the array by itself is no candidate. */
static const char *lone_shape(struct reading *reading, const struct array *array)
{
    enum dialect dialect;
    const bool is_named = is_named_as_table(array);
    if (array->child_count > 0 || array->is_setting || is_named_as_picture(array))
        return NULL;
    if (sequence_with_table(array->list, &dialect))
        return dialect_shape(dialect);
    if (array->problem)
        return may_be_unread_table(array) ? "array" : NULL;
    if (array->size < JOINED_LEAST_BYTES - 1 || (array_is_zero(array) && !is_named))
        return NULL;
    if (is_addressed_table(array) || is_records(reading, array) || may_be_joined_table(array) ||
        may_be_row_table(array) || is_broken_sequence(array) ||
        (is_named && array->size <= CHIP_KEPT_BYTES))
        return array_is_zero(array) && !array_patch_line(array) ? NULL : "array";
    return NULL;
}

bool may_be_given_as_table(struct reading *reading, const struct array *array)
{
    const char *shape =
        array->problem || array->size == 0 || value_site(array->elements[0])->is_sent
            ? NULL
            : lone_shape(reading, array);
    return shape && text_equal(shape, "array") && array->address == NO_ADDRESS;
}

static void find_lone_arrays(struct reading *reading, struct candidates *candidates)
{
    for (size_t i = 0; i < reading->array_count; i++) {
        struct array *array = reading->arrays[i];
        const char *shape = array->is_claimed || array->original || array->place->file != 0
                                ? NULL
                                : lone_shape(reading, array);
        struct pick pick = {0};
        if (shape) {
            pick_add(reading->arena, &pick, array, NO_ADDRESS);
            candidate_add(reading, candidates, pick, shape);
        }
    }
}

static void try_composing(struct reading *reading, struct candidate *candidate)
{
    struct diags diags = {0};
    if (!candidate->hearing)
        pick_compose(reading, &candidate->pick, &candidate->set, &diags);
    for (const struct diag *diag = diags.items; diag && diag < diags.items + diags.count; diag++)
        *ARENA_PUSH(reading->arena, candidate->set.remarks, candidate->set.remark_count) =
            (struct remark){diag->severity,
                            AT(arena_copy_text(reading->arena, diag->place.file), diag->place.line),
                            arena_printf(reading->arena, "%s%s%s", diag->problem,
                                         *diag->remedy ? REMEDY : "", diag->remedy)};
    const struct family *family = family_of_tables(&candidate->set);
    for (size_t i = 0; family && i < candidate->set.count; i++) {
        const struct reg_write *write = &candidate->set.writes[i];
        if (write->doubt && write_is_table(write, family))
            diag_error(&diags, NOWHERE, "%s", write->doubt);
    }
    for (size_t i = 0; diags.items && i < diags.count && !candidate->problem; i++)
        if (diags.items[i].severity == SEVERITY_ERROR)
            candidate->problem = arena_copy_text(reading->arena, diags.items[i].message);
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
    return candidate->hearing                     ? CHIP_ADDRESSES
           : candidate->pick.parts[0].array->name ? candidate->set.count
                                                  : 0;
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
    if (first->line != second->line)
        return first->line > second->line ? 1 : -1;
    return (first->order > second->order) - (first->order < second->order);
}

bool find_candidates(struct reading *reading, struct candidates *candidates)
{
    find_heard(reading, candidates);
    if (!find_marked(reading, candidates))
        return false;
    find_groups(reading, candidates);
    find_sets(reading, candidates);
    find_rows_of_tables(reading, candidates);
    find_lone_arrays(reading, candidates);
    if (candidates->count > MAX_CANDIDATES)
        return diag_fail(reading->driver.importer->diags, false,
                         IMPORT_AT(reading->driver.importer, 0),
                         "there are more than %d tables" REMEDY
                         "copy the tables that you need to a file of their own",
                         MAX_CANDIDATES);
    for (size_t i = 0; i < candidates->count; i++)
        candidates->items[i].order = i;
    if (candidates->count > 0)
        qsort(candidates->items, candidates->count, sizeof *candidates->items, compare_lines);
    for (size_t i = 0; i < candidates->count; i++)
        try_composing(reading, &candidates->items[i]);
    mark_doubles(candidates);
    name_candidates(reading, candidates);
    return true;
}
