/* Gathers the rows' separate arrays into waveforms. Where the code shows which register an array
 * goes to, that outranks its name. */
#include "lutlib/base/text.h"
#include "lutlib/import/driver/candidates.h"
#include "lutlib/import/driver/roles.h"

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
    bool is_spoilt; /* a table came twice before the set was whole */
};

struct member {
    int address; /* NO_ADDRESS where the array is no table */
    const char *set;
};

static struct member member_of(struct driver *driver, const struct array *array, bool by_code_alone)
{
    const struct member none = {NO_ADDRESS, NULL};
    const bool has_table_size = array->size >= 2 && array->size <= SPLIT_MOST_BYTES + 1;
    if (array->is_claimed || array->is_setting || !array->name || is_named_as_picture(array) ||
        (!has_table_size && !array->problem))
        return none;
    const struct name_role named = role_by_name(driver->arena, array);
    int address = array->address != NO_ADDRESS ? array->address : leading_opcode(array);
    if (address != NO_ADDRESS)
        return is_split_register(address) && array->size >= SPLIT_GROUP_BYTES
                   ? (struct member){address, named.address == NO_ADDRESS ? "" : named.set}
                   : none;
    address = sole_destination(array);
    if (by_code_alone)
        return (struct member){address,
                               arena_printf(driver->arena, " %u", array_sending(array).run)};
    if (address == NO_ADDRESS && named.is_weak && !is_named_as_table(array) &&
        array->size != SPLIT_USUAL_BYTES)
        return none;
    return (struct member){address != NO_ADDRESS ? address : named.address, named.set};
}

static unsigned tables_of(const struct table_set *set)
{
    unsigned tables = 0;
    for (unsigned i = 0; i < SET_TABLES; i++)
        tables |= set->tables[i] ? 1U << i : 0;
    return tables & FIVE_TABLES;
}

static bool is_whole(struct driver *driver, const struct table_set *set)
{
    const unsigned tables = tables_of(set);
    const struct array *white = set->tables[SPLIT_WB - SPLIT_VCOM];
    const struct array *red = set->tables[2];
    if (tables == FIVE_TABLES)
        return true;
    if (tables != TWO_TABLES && tables != COLOUR_TABLES)
        return false;
    /* `wb` and `bb` alone are what is left of five, and so are four without a `ww`. */
    const struct name_role role = role_by_name(driver->arena, tables == TWO_TABLES ? white : red);
    return role.address == NO_ADDRESS || role.is_weak;
}

static void close_set(struct driver *driver, struct table_set *set, struct candidates *candidates)
{
    struct pick pick = {0};
    if (set->name && !set->is_spoilt && is_whole(driver, set)) {
        for (int i = 0; i < SET_TABLES; i++)
            if (set->tables[i])
                pick_add(driver->arena, &pick, set->tables[i], SPLIT_VCOM + i);
        candidate_add(driver, candidates, pick,
                      arena_printf(driver->arena, "%zu arrays", pick.count));
    }
    *set = (struct table_set){0};
}

static void gather(struct driver *driver, struct candidates *candidates, bool by_code_alone)
{
    struct table_set open[MAX_OPEN_SETS] = {0};
    size_t opened = 0;
    for (size_t i = 0; i < driver->array_count; i++) {
        const struct member member = member_of(driver, driver->arrays[i], by_code_alone);
        if (member.address == NO_ADDRESS)
            continue;
        struct table_set *set = open;
        while (set < open + MAX_OPEN_SETS && !(set->name && text_equal(set->name, member.set)))
            set++;
        const int slot = member.address - SPLIT_VCOM;
        if (set == open + MAX_OPEN_SETS) {
            set = &open[opened++ % MAX_OPEN_SETS];
            close_set(driver, set, candidates);
        } else if (set->tables[slot] && is_whole(driver, set)) {
            close_set(driver, set, candidates);
        }
        set->is_spoilt |= set->tables[slot] != NULL;
        set->name = member.set;
        set->tables[slot] = driver->arrays[i];
    }
    for (size_t i = 0; i < MAX_OPEN_SETS; i++)
        close_set(driver, &open[i], candidates);
}

void find_sets(struct driver *driver, struct candidates *candidates)
{
    gather(driver, candidates, false);
    gather(driver, candidates, true);
}
