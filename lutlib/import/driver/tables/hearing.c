/* Gathers the uses of each set of tables. A setting counts only where all the best uses agree. */
#include "lutlib/import/driver/tables/hearing.h"

#define MAX_HEARINGS 4096

const struct sent *chip_sent(const struct chip *chip, unsigned address)
{
    return (const struct sent *)(const void *)chip->held[address];
}

static bool are_same(const struct reg_write *a, const struct reg_write *b)
{
    return a == b || (a && b && !a->doubt && !b->doubt && reg_write_same_data(a, b));
}

static const struct reg_write *doubted(struct reading *reading, const struct sent *sent,
                                       const struct sent *other, const struct token *branch)
{
    if (sent->write.doubt)
        return &sent->write;
    struct sent *doubt = arena_new(reading->arena, 1, sizeof *doubt);
    *doubt = *sent;
    if (other && other->write.doubt)
        return &other->write;
    doubt->write.doubt =
        branch ? arena_printf(reading->arena,
                              "the condition at line %d decides whether this write holds",
                              branch->line)
        : other
            ? arena_printf(reading->arena, "line %d writes another value, and either may come last",
                           other->place->line)
            : "this write comes before the table on some paths only";
    return &doubt->write;
}

void chips_join(struct reading *reading, struct chip *chip, const struct chip *other,
                const struct token *branch)
{
    chip->control = chip->control == other->control ? chip->control : -1;
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        const struct reg_write *a = chip->held[address];
        const struct reg_write *b = other->held[address];
        if (are_same(a, b))
            continue;
        const struct sent *one = chip_sent(a ? chip : other, address);
        const bool is_table = write_is_table(&one->write, chip->family);
        if (chip->roles[address] == ROLE_NONE || (is_table && (!a || !b)))
            chip->held[address] = a && (!a->doubt || !b) ? a : b;
        else
            chip->held[address] =
                doubted(reading, one, a ? chip_sent(other, address) : NULL, branch);
    }
}

/* 0 where the tables are not in sight. */
static uint64_t tables_of(const struct chip *chip)
{
    uint64_t hash = 0;
    int surplus = 0; /* of those that are, over those that are not */
    for (unsigned address = SPLIT_VCOM; address <= JOINED_TABLE; address++) {
        const struct sent *sent = chip_sent(chip, address);
        if (!sent || !write_is_table(&sent->write, chip->family))
            continue;
        size_t known = 0;
        for (size_t i = 0; i < sent->write.size; i++)
            known += sent->values[i].type == VALUE_NUMBER;
        surplus += sent->is_open || known == 0 ? -1 : 1;
        hash = hash_pair(hash_pair(hash, address), (uintptr_t)value_site(sent->values[0]));
        hash = hash_pair(hash, hash_text((const char *)sent->write.data, sent->write.size));
    }
    return surplus > 0 ? hash : 0;
}

unsigned hearing_remoteness(const struct hearing *hearing)
{
    const struct trace *trace = hearing->path->trace;
    return trace->supposition == SUPPOSING_SWITCH ? 2 : trace->entry->is_called;
}

static unsigned rank_of(const struct hearing *hearing)
{
    const bool is_seen = hearing->fate <= FATE_OTP && !hearing->is_later;
    return FATE_COUNT * (2U * hearing_remoteness(hearing) + !is_seen) + hearing->fate;
}

static bool contradict(const struct chip *a, const struct chip *b)
{
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        const struct reg_write *x = a->held[address];
        const struct reg_write *y = b->held[address];
        if (a->roles[address] >= ROLE_SETTING && x && y && !x->doubt && !y->doubt &&
            !are_same(x, y))
            return true;
    }
    return false;
}

/* Where one function sets a register for the tables and another leaves it alone, the value counts.
 */
static void join_uses(struct reading *reading, struct hearing *twin, const struct hearing *hearing)
{
    struct chip other = hearing->chip;
    for (unsigned address = 0;
         twin->path->trace->entry != hearing->path->trace->entry && address < CHIP_ADDRESSES;
         address++) {
        const struct reg_write *own = twin->chip.held[address];
        const struct hearing *setter = own ? twin : hearing;
        if (!own == !other.held[address] || other.roles[address] < ROLE_SETTING ||
            setter->follows_others)
            continue;
        twin->lacking = (own ? hearing : twin)->path->trace->entry;
        twin->chip.held[address] = other.held[address] = setter->chip.held[address];
    }
    twin->follows_others &= hearing->follows_others;
    chips_join(reading, &twin->chip, &other, NULL);
}

void hearings_add(struct reading *reading, struct hearings *hearings, const struct hearing *hearing)
{
    const uint64_t tables = tables_of(&hearing->chip);
    struct hearing *twin = NULL;
    for (size_t i = 0; tables && i < hearings->count; i++) {
        struct hearing *other = hearings->items[i];
        if (other->tables != tables || other->is_outranked)
            continue;
        if (rank_of(other) < rank_of(hearing))
            return;
        other->is_outranked = rank_of(other) > rank_of(hearing);
        if (!other->is_outranked && (other->path->trace->entry == hearing->path->trace->entry ||
                                     (!twin && !contradict(&other->chip, &hearing->chip))))
            twin = other;
    }
    if (twin) {
        join_uses(reading, twin, hearing);
    } else if (tables && hearings->count < MAX_HEARINGS) {
        twin = *ARENA_PUSH(reading->arena, hearings->items, hearings->count) =
            arena_new(reading->arena, 1, sizeof *twin);
        *twin = *hearing;
        twin->tables = tables;
    }
}
