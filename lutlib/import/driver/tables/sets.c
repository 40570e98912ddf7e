/* Gathers the rows' arrays that no code in sight sends into waveforms, by opcodes or else by names.
 */
#include "lutlib/base/text.h"
#include "lutlib/import/driver/tables/candidates.h"
#include "lutlib/import/driver/tables/roles.h"

enum {
    SET_TABLES = SPLIT_BORDER - SPLIT_VCOM + 1,
    MAX_OPEN_SETS = 32,
    /* As bits, from table 20 up. */
    FIVE_TABLES = 0x1F,
    COLOUR_TABLES = 0x1D,
    TWO_TABLES = 0x18,
};

struct table_set {
    const char *name; /* NULL where the slot is free */
    struct array *tables[SET_TABLES];
    bool has_opcodes;
    bool is_spoilt; /* a table came twice before the set was whole */
};

struct member {
    int address; /* NO_ADDRESS where the array is no table */
    const char *set;
    bool has_opcode;
};

/* Whole groups, with or without the VCOM table's two spare bytes. */
static bool has_row_size(size_t size)
{
    return size <= SPLIT_NEVER_BYTES && size >= SPLIT_GROUP_BYTES &&
           (size % SPLIT_GROUP_BYTES <= 2 || size % LONG_GROUP_BYTES == 0 || size % 3 == 0 ||
            size >= SPLIT_USUAL_BYTES - SPLIT_GROUP_BYTES);
}

static struct member member_of(struct reading *reading, const struct array *array)
{
    const struct member none = {.address = NO_ADDRESS};
    if (array_is_claimed(array) || array->is_setting || !array->name || array->place->file != 0 ||
        (array->original && array->parent) || is_named_as_picture(array) ||
        (!has_row_size(array->size) && !array->problem && array_byte(array, 1) >= 0) ||
        (array->size == 0 && !array->problem))
        return none;
    const struct name_role named = role_by_name(reading->arena, array);
    const int address = array->address != NO_ADDRESS ? array->address : leading_opcode(array);
    if (address != NO_ADDRESS)
        return is_split_register(address)
                   ? (struct member){address, named.address == NO_ADDRESS ? "" : named.set, true}
                   : none;
    if (named.is_weak && !is_named_as_table(array) && array->size != SPLIT_USUAL_BYTES)
        return none;
    return (struct member){named.address, named.set, false};
}

static unsigned tables_of(const struct table_set *set)
{
    unsigned tables = 0;
    for (unsigned i = 0; i < SET_TABLES; i++)
        tables |= set->tables[i] ? 1U << i : 0;
    return tables & FIVE_TABLES;
}

static bool is_whole(struct reading *reading, const struct table_set *set)
{
    const unsigned tables = tables_of(set);
    const struct array *white = set->tables[SPLIT_WB - SPLIT_VCOM];
    const struct array *red = set->tables[2];
    if (tables == FIVE_TABLES || (set->has_opcodes && __builtin_popcount(tables) > 2))
        return true;
    if (tables != TWO_TABLES && tables != COLOUR_TABLES)
        return false;
    /* `wb` and `bb` alone are what is left of five, and so are four without a `ww`. */
    const struct name_role role = role_by_name(reading->arena, tables == TWO_TABLES ? white : red);
    return role.address == NO_ADDRESS || role.is_weak;
}

static void close_set(struct reading *reading, struct table_set *set, struct candidates *candidates)
{
    struct pick pick = {0};
    if (set->name && !set->is_spoilt && is_whole(reading, set)) {
        for (int i = 0; i < SET_TABLES; i++)
            if (set->tables[i])
                pick_add(reading->arena, &pick, set->tables[i], SPLIT_VCOM + i);
        candidate_add(reading, candidates, pick,
                      arena_printf(reading->arena, "%zu arrays", pick.count));
    }
    *set = (struct table_set){0};
}

void find_sets(struct reading *reading, struct candidates *candidates)
{
    struct table_set open[MAX_OPEN_SETS] = {0};
    size_t opened = 0;
    for (size_t i = 0; i < reading->array_count; i++) {
        const struct member member = member_of(reading, reading->arrays[i]);
        if (member.address == NO_ADDRESS)
            continue;
        struct table_set *set = open;
        while (set < open + MAX_OPEN_SETS && !(set->name && text_equal(set->name, member.set)))
            set++;
        const int slot = member.address - SPLIT_VCOM;
        if (set == open + MAX_OPEN_SETS) {
            set = &open[opened++ % MAX_OPEN_SETS];
            close_set(reading, set, candidates);
        } else if (set->tables[slot] && is_whole(reading, set)) {
            close_set(reading, set, candidates);
        }
        set->is_spoilt |= set->tables[slot] != NULL;
        set->has_opcodes = member.has_opcode && (set->has_opcodes || !set->name);
        set->name = member.set;
        set->tables[slot] = reading->arrays[i];
    }
    for (size_t i = 0; i < MAX_OPEN_SETS; i++)
        close_set(reading, &open[i], candidates);
}
