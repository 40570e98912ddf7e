#include "lutlib/import/images/tables.h"

#include <inttypes.h>

#include "lutlib/base/number.h"
#include "lutlib/import/images/images.h"

#define MOST_USUAL_RUNS 15

struct reading {
    struct arena *arena;
    const struct write_set *set;
    const struct reg_write *tables[SPLIT_BB - SPLIT_VCOM + 1]; /* by register; NULL if not sent */
    struct table_clues clues;
    bool reads_contents; /* after the lengths */
};

/* Walks the chips of the tables' family: start with NULL, which is also the end. */
static const struct controller *next_chip(const struct reading *reading,
                                          const struct controller *chip)
{
    const struct controller *const *each =
        controllers + (chip ? __builtin_ctz(chip_set_of(chip)) + 1 : 0);
    while (*each && (*each)->family != reading->clues.family)
        each++;
    return *each;
}

static void add_proof(struct reading *reading, chip_set chips, const char *fact)
{
    reading->clues.proofs[reading->clues.proof_count++] =
        (struct clue){chips, fact, reading->set->line, reading->reads_contents};
}

static void add_hint(struct reading *reading, chip_set chips, const char *fact)
{
    reading->clues.hints[reading->clues.hint_count++] =
        (struct clue){chips, fact, reading->set->line, true};
}

/* False where the table has a byte for the rate, and that is no rate. */
static bool has_sane_rate(const struct controller *chip, const struct reg_write *table)
{
    const struct field_spec *rate = &chip->fields[FIELD_RATE];
    return !rate->mask || rate->address != JOINED_TABLE ||
           (table->data[rate->byte] > 0 && table->data[rate->byte] <= 0x0F);
}

/* A chip ignores what follows its table, so a length rules it out only by being too short, or by
 * being that of another chip. */
static void read_joined(struct reading *reading)
{
    const struct reg_write *table = write_set_find(reading->set, JOINED_TABLE);
    const struct controller *owner = joined_chip(table->size);
    reading->clues.doubted = table->doubt ? table : NULL;
    chip_set long_enough = 0;
    chip_set nearest = 0;
    size_t nearest_bytes = 0;
    for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));) {
        const size_t bytes = chip->tables->size;
        if (table->size < joined_least_bytes(chip))
            continue;
        long_enough |= chip_set_of(chip);
        if (table->size > bytes + JOINED_SPARE_BYTES || bytes < nearest_bytes ||
            (owner && bytes != owner->tables->size))
            continue;
        nearest = (bytes == nearest_bytes ? nearest : 0) | chip_set_of(chip);
        nearest_bytes = bytes;
    }
    const char *fact = arena_printf(reading->arena, "table %02X has %zu byte%s", JOINED_TABLE,
                                    table->size, number_plural(table->size));
    const bool is_sane = !nearest || has_sane_rate(chip_set_usual(nearest), table);
    const bool is_telling = nearest && is_sane && (owner || table->size < nearest_bytes + 2);
    add_proof(reading, is_telling ? nearest : long_enough, fact);
    /* Bytes that make no sense at their own length may be a shorter table that was padded. */
    const struct controller *shorter = joined_chip(JOINED_USUAL_BYTES);
    for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));)
        nearest |= !is_sane && chip->tables == shorter->tables ? chip_set_of(chip) : 0;
    add_hint(reading, nearest, fact);
    reading->clues.lookalike = lookalike_of_table(false, table->data, table->size);
}

/* Frames up to the table's end, if its groups have this size and start at `first`. */
static uint64_t total_frames(const struct reg_write *table, size_t group_bytes, size_t first)
{
    const unsigned frames_mask = 0x3F;
    uint64_t total = 0;
    for (size_t at = first; at + group_bytes <= table->size; at += group_bytes) {
        const uint8_t *group = table->data + at;
        uint64_t frames = 0;
        for (size_t phase = 0; phase < GROUP_PHASES; phase++)
            frames +=
                group_bytes == SPLIT_GROUP_BYTES
                    ? (uint64_t)group[1 + phase] * group[5]
                    : (uint64_t)(group[1 + phase] & frames_mask) * group[5 + phase / 2] * group[0];
        if (frames == 0)
            break;
        total += frames;
    }
    return total;
}

static bool is_used(const struct reg_write *table)
{
    return table && !bytes_are(table->data, table->size, 0);
}

/* The frames of each table that is not empty, where they all have the same; else 0. */
static uint64_t common_frames(const struct reading *reading, size_t group_bytes, size_t vcom_first)
{
    uint64_t common = 0;
    for (size_t i = 0; i < COUNT_OF(reading->tables); i++) {
        if (!is_used(reading->tables[i]))
            continue;
        const uint64_t frames = total_frames(reading->tables[i], group_bytes, i ? 0 : vcom_first);
        if (frames == 0 || (common && frames != common))
            return 0;
        common = frames;
    }
    return common;
}

/* A long group starts with its repeat count, which is small where a short one has its levels. */
static bool starts_with_counts(const struct reg_write *table)
{
    for (size_t at = 0; at + LONG_GROUP_BYTES <= table->size; at += LONG_GROUP_BYTES) {
        const uint8_t *group = table->data + at;
        if (!bytes_are(group + 1, GROUP_PHASES, 0) &&
            (!group[0] || group[0] > MOST_USUAL_RUNS || !group[5]))
            return false;
    }
    return total_frames(table, LONG_GROUP_BYTES, 0) > 0;
}

static chip_set chips_with_groups_of(const struct reading *reading, size_t group_bytes)
{
    chip_set chips = 0;
    for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));)
        chips |= chip->layout->group_bytes == group_bytes ? chip_set_of(chip) : 0;
    return chips;
}

/* Decoded with the right size, the rows last equally long. True for groups of seven. */
static bool read_group_size(struct reading *reading)
{
    size_t used = 0;
    bool have_counts = true;
    for (size_t i = 0; i < COUNT_OF(reading->tables); i++) {
        used += is_used(reading->tables[i]);
        have_counts &= !is_used(reading->tables[i]) || starts_with_counts(reading->tables[i]);
    }
    const uint64_t as_sevens = common_frames(reading, LONG_GROUP_BYTES, 0);
    const bool sixes_agree = common_frames(reading, SPLIT_GROUP_BYTES, 0) ||
                             common_frames(reading, SPLIT_GROUP_BYTES, VCOM_OPTION_BYTES);
    const chip_set sixes = chips_with_groups_of(reading, SPLIT_GROUP_BYTES);
    const chip_set sevens = chips_with_groups_of(reading, LONG_GROUP_BYTES);
    const bool are_sevens = used > 2 && !sixes_agree && (as_sevens || have_counts);
    if (are_sevens && as_sevens)
        add_proof(reading, sevens,
                  arena_printf(reading->arena,
                               "the tables are made of 7-byte groups, with %" PRIu64
                               " frames in each row",
                               as_sevens));
    else if (are_sevens)
        add_proof(reading, sevens, "the tables are made of 7-byte groups");
    else if (used > 1 && sixes_agree && !as_sevens && !have_counts)
        add_proof(reading, sixes, "the tables are made of 6-byte groups");
    else if (!have_counts)
        add_hint(reading, sixes, "the tables look like 6-byte groups");
    return are_sevens;
}

/* The VCOM table lasts as long as a source row only if it is read from its first group. */
static void read_vcom_start(struct reading *reading)
{
    const struct reg_write *vcom = reading->tables[0];
    if (!is_used(vcom))
        return;
    const uint64_t early_frames = total_frames(vcom, SPLIT_GROUP_BYTES, 0);
    const uint64_t late_frames = total_frames(vcom, SPLIT_GROUP_BYTES, VCOM_OPTION_BYTES);
    bool fits_early = false;
    bool fits_late = false;
    for (size_t i = 1; i < COUNT_OF(reading->tables); i++) {
        const uint64_t frames =
            reading->tables[i] ? total_frames(reading->tables[i], SPLIT_GROUP_BYTES, 0) : 0;
        fits_early |= frames > 0 && frames == early_frames;
        fits_late |= frames > 0 && frames == late_frames;
    }
    chip_set late = 0;
    for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));)
        late |= chip->row_offsets[KIND_FULL][ROW_VCOM] ? chip_set_of(chip) : 0;
    const bool is_late = fits_early == fits_late
                             ? late_frames > 0 && bytes_are(vcom->data, VCOM_OPTION_BYTES, 0)
                             : fits_late;
    (fits_early == fits_late ? add_hint
                             : add_proof)(reading, is_late ? late : ~late,
                                          is_late ? "the VCOM table has two bytes before its groups"
                                                  : "the VCOM table starts with its first group");
}

/* The most that the chip's register takes, in any kind of mode; 0 where it has none. */
static size_t table_room(const struct controller *chip, uint8_t address)
{
    const struct register_spec *plain = register_spec_find(chip->tables, address);
    const struct register_spec *colour =
        register_spec_find(controller_form(chip, KIND_COLOR).tables, address);
    return colour ? colour->size : plain ? plain->size : 0;
}

static void read_lengths(struct reading *reading)
{
    chip_set have_tables = chip_set_of_family(reading->clues.family);
    chip_set have_room = have_tables;
    const struct reg_write *longest = NULL;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(reading->tables); i++) {
        const struct reg_write *table = reading->tables[i];
        count += table != NULL;
        /* Drivers pad their tables with zeros, which proves nothing. */
        const bool is_long =
            table && table->size > SPLIT_VCOM_BYTES && is_split_size(table->size) &&
            table->address != SPLIT_WW &&
            !bytes_are(table->data + SPLIT_VCOM_BYTES, table->size - SPLIT_VCOM_BYTES, 0);
        longest = is_long ? table : longest;
        for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));) {
            const size_t room = table ? table_room(chip, table->address) : SIZE_MAX;
            have_tables &= room == 0 ? ~chip_set_of(chip) : have_tables;
            have_room &= is_long && room != table->size ? ~chip_set_of(chip) : have_room;
        }
    }
    if (longest)
        add_proof(reading, have_room,
                  arena_printf(reading->arena, "table %02X has %zu bytes", longest->address,
                               longest->size));
    add_proof(reading, have_tables, "there are tables for more than white and black");
    chip_set have_no_more = 0;
    for (const struct controller *chip = NULL; (chip = next_chip(reading, chip));)
        have_no_more |= chip->tables[2].size == 0 ? chip_set_of(chip) & have_tables : 0;
    if (count == 2 && have_no_more)
        add_hint(reading, have_no_more, "there are just two tables");
}

static void read_split(struct reading *reading)
{
    size_t count = 0;
    size_t ragged = 0;
    size_t foreign = 0;
    const struct lookalike *lookalike = NULL;
    for (size_t i = 0; i < COUNT_OF(reading->tables); i++) {
        const struct reg_write *table = write_set_find(reading->set, (uint8_t)(SPLIT_VCOM + i));
        if (!table || !write_is_table(table, reading->clues.family))
            continue;
        reading->tables[i] = table;
        reading->clues.doubted = table->doubt ? table : reading->clues.doubted;
        const struct lookalike *owner = lookalike_of_table(true, table->data, table->size);
        lookalike = owner ? owner : lookalike;
        count++;
        foreign += owner != NULL;
        ragged += table->size < SPLIT_USUAL_BYTES && table->size % SPLIT_GROUP_BYTES != 0 &&
                  table->size % LONG_GROUP_BYTES != 0 && is_used(table);
    }
    const bool sixes_agree = common_frames(reading, SPLIT_GROUP_BYTES, 0);
    if (foreign > 0 &&
        (lookalike->table_bytes > SPLIT_MOST_BYTES ? !sixes_agree : count > 1 && foreign == count))
        reading->clues.lookalike = lookalike;
    reading->clues.is_shapeless = count > 0 && ragged == count;
    read_lengths(reading);
    reading->reads_contents = true;
    if (!read_group_size(reading))
        read_vcom_start(reading);
}

struct table_clues table_clues(struct arena *arena, const struct write_set *set)
{
    struct reading reading = {.arena = arena, .set = set, .clues.family = family_of_tables(set)};
    if (reading.clues.family)
        (reading.clues.family->splits_tables ? read_split : read_joined)(&reading);
    return reading.clues;
}

chip_set table_clues_allow(const struct table_clues *clues)
{
    chip_set chips = clues->lookalike ? 0 : chip_set_of_family(clues->family);
    for (size_t i = 0; i < clues->proof_count; i++)
        chips &= clues->proofs[i].chips;
    return chips;
}

const struct clue *table_clues_against(const struct table_clues *clues,
                                       const struct controller *controller)
{
    for (size_t i = 0; i < clues->proof_count; i++)
        if (!(clues->proofs[i].chips & chip_set_of(controller)))
            return &clues->proofs[i];
    return NULL;
}

chip_set table_clues_suggest(const struct table_clues *clues)
{
    chip_set chips = table_clues_allow(clues);
    for (size_t i = 0; i < clues->hint_count; i++)
        if (chips & clues->hints[i].chips || !clues->hints[i].chips)
            chips &= clues->hints[i].chips;
    return chips;
}

const char *clue_objection(struct arena *arena, const struct clue *clue,
                           const struct controller *controller, const struct table_clues *clues)
{
    const chip_set fits = table_clues_suggest(clues);
    const char *own =
        controller->family->splits_tables
            ? arena_printf(arena, ", and no datasheet gives the %s such tables", controller->name)
            : arena_printf(arena, ", while the %s takes %u", controller->name,
                           controller->tables->size);
    return arena_printf(arena, "%s%s%s%s", clue->fact, own, fits ? ": that fits the " : "",
                        chip_set_text(arena, fits));
}

size_t table_bytes(const struct write_set *set)
{
    const struct family *family = family_of_tables(set);
    size_t bytes = 0;
    for (size_t i = 0; family && i < set->count; i++)
        bytes += write_is_table(&set->writes[i], family) ? set->writes[i].size : 0;
    return bytes;
}
