/* Arrays that say what they are go first. The rest are the rows' tables in register order or,
 * once the tables are there, the settings that go with them. */
#include "lutlib/import/driver/tables/compose.h"

#include "lutlib/base/number.h"
#include "lutlib/import/bytes/blob.h"
#include "lutlib/import/driver/follow/sequence.h"
#include "lutlib/import/driver/tables/roles.h"
#include "lutlib/waveform/rule_list.h"

enum {
    FIVE_TABLES = 5,
    TWO_TABLES = 2,
};

struct composer {
    struct reading *reading;
    const struct pick *pick;
    struct write_set *set;
    struct diags *diags;
    struct array *bare[PICK_MAX_PARTS];
    size_t bare_count;
    enum dialect dialect; /* of the sequence with the table; else DIALECT_COUNT */
};

#define ARRAY_AT(composer, array) array_place((composer)->reading, array)

void pick_add(struct arena *arena, struct pick *pick, struct array *array, int address)
{
    *ARENA_PUSH(arena, pick->parts, pick->count) = (struct part){array, address};
}

/* The file has code that sends commands, and nothing in it names the array. */
static bool is_never_sent(const struct reading *reading, const struct array *array)
{
    const struct following *following = &reading->following;
    return following->count > 0 && !following->sends_unknown_lists && array->root &&
           array->root->uses <= 0;
}

static enum status check_trust(struct composer *composer, const struct array *array)
{
    const char *title = array_title(composer->reading, array);
    const int patch_line = array_patch_line(array);
    const struct place patch = IMPORT_AT(composer->reading->driver.importer, patch_line);
    if (array->problem)
        return diag_fail(composer->diags, STATUS_NO, ARRAY_AT(composer, array),
                         "%s cannot be read reliably: %s", title, array->problem);
    if (patch_line && array_is_zero(array))
        return diag_fail(
            composer->diags, STATUS_NO, patch,
            "%s is filled in at run time" REMEDY "import a capture of the running driver", title);
    if (patch_line)
        diag_warn(
            composer->diags, patch,
            "the driver changes %s here at run time, and only its initial bytes are read" REMEDY
            "import a capture to see what is sent",
            title);
    if (array == composer->pick->parts[0].array && is_never_sent(composer->reading, array))
        diag_warn(composer->diags, ARRAY_AT(composer, array),
                  "the driver never sends %s, so an edit of it has no effect" REMEDY
                  "edit a table that the code sends, or add the code that sends this one",
                  title);
    if (!array->name)
        diag_warn(
            composer->diags, ARRAY_AT(composer, array),
            "this list has no name, and the code around it may send more or different bytes" REMEDY
            "check the code, or import a capture");
    if (array->written_size < array->size)
        diag_note(composer->diags, ARRAY_AT(composer, array),
                  "%s lists %zu of its %zu bytes, and its declaration makes the rest zero", title,
                  array->written_size, array->size);
    if (array->written_size > array->size)
        diag_note(composer->diags, ARRAY_AT(composer, array),
                  "%s lists %zu bytes, but its length field says %zu, so the rest is ignored",
                  title, array->written_size, array->size);
    return STATUS_OK;
}

/* Names can mislead, and so can a slip in --symbol. */
static void compare_role(struct composer *composer, const struct array *array, int address)
{
    struct reading *reading = composer->reading;
    const struct place send = IMPORT_AT(reading->driver.importer, array->sent_line);
    const struct name_role named = role_by_name(reading->arena, array);
    int other = NO_ADDRESS;
    for (int each = SPLIT_VCOM; each < SPLIT_BORDER; each++)
        other = each != address && is_sent_to(array, each) ? each : other;
    const bool is_sent_here = is_sent_to(array, address);
    if (other != NO_ADDRESS)
        diag_warn(composer->diags, send,
                  "%s is read as table %02X, but the driver %ssends it to %02X" REMEDY
                  "check the order in --symbol",
                  array_title(reading, array), address, is_sent_here ? "also " : "", other);
    else if (named.address != NO_ADDRESS && named.address != address && is_sent_here)
        diag_note(composer->diags, send,
                  "%s is read as table %02X because the driver sends it there, although its name "
                  "suggests %02X",
                  array_title(reading, array), address, named.address);
    else if (named.address != NO_ADDRESS && named.address != address)
        diag_warn(composer->diags, ARRAY_AT(composer, array),
                  "%s is read as table %02X, but its name suggests %02X" REMEDY
                  "check the order in --symbol",
                  array_title(reading, array), address, named.address);
}

static void add_write(struct composer *composer, const struct array *array, size_t first,
                      int address)
{
    struct reg_write write = array_write(composer->reading, array, first, array->size - first);
    write.address = (uint8_t)address;
    write_set_add(composer->reading->arena, composer->set, write);
}

static void add_bare_table(struct composer *composer, const struct array *array, int address)
{
    add_write(composer, array, 0, address);
    compare_role(composer, array, address);
}

static enum status add_joined(struct composer *composer, const struct array *array)
{
    struct reading *reading = composer->reading;
    /* Its command byte may have a name from another file. */
    const size_t skipped = value_name(array->elements[0]) && joined_chip(array->size - 1) &&
                           address_of(array->elements[0], array->size) == JOINED_TABLE;
    /* Zeros that only the declaration adds are no voltages. */
    const struct controller *chip = joined_chip(array->size);
    const bool lacks_tail = chip && array->written_size <= chip->tables->size;
    const struct reg_write blob = array_write(
        reading, array, skipped, lacks_tail ? chip->tables->size : array->size - skipped);
    const size_t writes_before = composer->set->count;
    blob_add_joined(reading->arena, composer->set, blob);
    const size_t size = composer->set->writes[writes_before].size;
    if (size > JOINED_USUAL_BYTES && !joined_chip(size) && !lookalike_by_length(false, size) &&
        !blob.doubt &&
        (size > JOINED_USUAL_BYTES + JOINED_SPARE_BYTES || blob.data[0] == JOINED_TABLE ||
         blob.data[1] == JOINED_TABLE)) {
        diag_report(composer->diags, SEVERITY_ERROR, ARRAY_AT(composer, array),
                    rules[RULE_TABLE_LENGTH].id,
                    "%s has %zu bytes, and is neither a table nor an init sequence with correct "
                    "lengths" REMEDY "check the lengths in the array",
                    array_title(reading, array), array->size);
        return STATUS_NO;
    }
    if (joined_chip(size) && blob.size == size &&
        composer->set->writes[writes_before].data == blob.data && blob.data[0] == JOINED_TABLE &&
        !composer->pick->marker)
        diag_warn(composer->diags, ARRAY_AT(composer, array),
                  "%s starts with 32, which is read as levels" REMEDY
                  "if 32 is the command, look for a missing byte in the table",
                  array_title(reading, array));
    if (composer->set->count > writes_before + 1 && !composer->pick->marker)
        diag_note(
            composer->diags, ARRAY_AT(composer, array),
            "the last %zu bytes of %s are read as its settings" REMEDY
            "check that the driver sends them to %s",
            blob.size - (size_t)(composer->set->writes[writes_before].data - blob.data) - size,
            array_title(reading, array), joined_tail_registers(reading->arena, joined_chip(size)));
    return STATUS_OK;
}

static bool is_joined_table(const struct composer *composer, const struct array *array)
{
    const struct controller *given = composer->reading->driver.importer->request->controller;
    if (composer->pick->count > 1 && !joined_chip(array->size) &&
        array->size != JOINED_USUAL_BYTES + 1 && !is_sent_to(array, JOINED_TABLE))
        return false;
    if (array->size > SPLIT_NEVER_BYTES || is_sent_to(array, JOINED_TABLE))
        return array->size > 0;
    return array->size > 0 && (given ? !given->family->splits_tables
                                     : joined_chip(array->size) || joined_chip(array->size - 1) ||
                                           lookalike_by_length(false, array->size) ||
                                           lookalike_by_length(false, array->size - 1));
}

static void add_command(struct composer *composer, const struct command *command, int address)
{
    struct reading *reading = composer->reading;
    struct reg_write write =
        values_write(&reading->driver, command->data, command->size, value_site(command->address));
    write.address = (uint8_t)address;
    const struct reg_write *earlier =
        write.size >= JOINED_LEAST_BYTES ? write_set_find(composer->set, write.address) : NULL;
    if (earlier && !reg_write_same_data(earlier, &write))
        diag_warn(composer->diags, IMPORT_AT(reading->driver.importer, write.line),
                  "this replaces the table that line %d sends to register %02X" REMEDY
                  "to read the earlier table, delete this command",
                  earlier->line, write.address);
    if (earlier)
        composer->set->writes[earlier - composer->set->writes] = write;
    else
        write_set_add(reading->arena, composer->set, write);
}

/* Says which commands it could not tell, and fails where one may be a table. */
static enum status add_sequence(struct composer *composer, const struct array *array,
                                enum dialect dialect)
{
    struct reading *reading = composer->reading;
    struct commands commands;
    struct buffer by_name = {0};
    struct buffer skipped = {0};
    enum status status = STATUS_OK;
    sequence_read(reading->arena, array->list, dialect, &commands);
    for (const struct command *command = commands.items;
         status == STATUS_OK && command < commands.items + commands.count; command++) {
        const int address = address_of(command->address, command->size);
        const struct name *name = value_name(command->address);
        if (command->size == 0)
            continue;
        if (address != NO_ADDRESS)
            add_command(composer, command, address);
        if (address == NO_ADDRESS && command->size >= JOINED_LEAST_BYTES)
            status = diag_fail(composer->diags, STATUS_NO,
                               token_place(&reading->driver, command->address.token),
                               "the command for these %zu bytes cannot be read: %s", command->size,
                               value_doubt(&reading->driver, command->address));
        else if (address == NO_ADDRESS)
            buffer_list_item(&skipped, name ? name->text
                                            : arena_printf(reading->arena, "line %d",
                                                           command->address.token->line));
        else if (name)
            buffer_list_item(&by_name,
                             arena_printf(reading->arena, "%.60s as %02X", name->text, address));
    }
    if (status == STATUS_OK && by_name.size)
        diag_note(composer->diags, ARRAY_AT(composer, array), BY_NAME_NOTE, by_name.data);
    if (status == STATUS_OK && skipped.size)
        diag_note(composer->diags, ARRAY_AT(composer, array), SKIPPED_NOTE, skipped.data);
    buffer_free(&by_name);
    buffer_free(&skipped);
    composer->set->origin = ORIGIN_COMMANDS;
    return status;
}

static enum status add_part(struct composer *composer, const struct part *part)
{
    struct reading *reading = composer->reading;
    struct array *array = part->array;
    enum dialect dialect;
    if (array->address != NO_ADDRESS || (composer->pick->marker && part->address != NO_ADDRESS)) {
        add_write(composer, array, 0, part->address == NO_ADDRESS ? array->address : part->address);
    } else if (leading_opcode(array) != NO_ADDRESS) {
        add_write(composer, array, 1, leading_opcode(array));
    } else if (part->address != NO_ADDRESS) {
        add_bare_table(composer, array, part->address);
    } else if (sequence_with_table(array->list, &dialect)) {
        composer->dialect = dialect;
        return add_sequence(composer, array, dialect);
    } else if (array->size > SPLIT_NEVER_BYTES &&
               blob_add_records(reading->arena, composer->set,
                                array_write(reading, array, 0, array->size))) {
        return STATUS_OK;
    } else if (is_joined_table(composer, array)) {
        return add_joined(composer, array);
    } else {
        composer->bare[composer->bare_count++] = array;
    }
    return STATUS_OK;
}

/* Only register 01 takes enough data to be as long as a table of one group. */
static bool is_command_with_data(const struct array *array)
{
    return array->size >= 2 && array_byte(array, 0) >= 0 &&
           (array->size < SPLIT_GROUP_BYTES ||
            (array->size == SPLIT_GROUP_BYTES && array_byte(array, 0) == SPLIT_POWER_REGISTER)) &&
           !sequence_parses(array->list, DIALECT_ADAFRUIT);
}

/* An init sequence without a table, or one command with its data. */
static enum status add_settings(struct composer *composer, const struct array *array)
{
    enum dialect dialect = composer->dialect;
    const bool is_own_dialect = dialect < DIALECT_COUNT && sequence_parses(array->list, dialect);
    if (!is_own_dialect && is_command_with_data(array)) {
        add_write(composer, array, 1, array_byte(array, 0));
        return STATUS_OK;
    }
    dialect = is_own_dialect ? dialect : 0;
    while (dialect < DIALECT_COUNT && !sequence_parses(array->list, dialect))
        dialect++;
    if (dialect == DIALECT_COUNT)
        return diag_fail(composer->diags, STATUS_USAGE, ARRAY_AT(composer, array),
                         "%s is neither an init sequence nor a command with its data, and the "
                         "tables are complete without it" REMEDY "remove the array from --symbol",
                         array_title(composer->reading, array));
    return add_sequence(composer, array, dialect);
}

/* Gives how many of the bare arrays it took as tables; 0 where their number is wrong. */
static size_t add_tables_in_order(struct composer *composer)
{
    const struct controller *given = composer->reading->driver.importer->request->controller;
    const size_t count = composer->bare_count;
    const bool takes_two = !given || !register_spec_find(given->tables, SPLIT_VCOM);
    size_t tables = count >= FIVE_TABLES               ? FIVE_TABLES
                    : count == TWO_TABLES && takes_two ? count
                                                       : 0;
    if (count > FIVE_TABLES && composer->bare[FIVE_TABLES]->size > 0 &&
        !is_command_with_data(composer->bare[FIVE_TABLES]) &&
        composer->bare[FIVE_TABLES]->size % SPLIT_GROUP_BYTES == 0 &&
        !sequence_parses(composer->bare[FIVE_TABLES]->list, DIALECT_ADAFRUIT))
        tables++;
    const int first = tables == TWO_TABLES ? SPLIT_WB : SPLIT_VCOM;
    for (size_t i = 0; i < tables; i++)
        add_bare_table(composer, composer->bare[i], first + (int)i);
    return tables;
}

/* The levels, the timing and the rates in arrays of their own. NULL where they do not add up. */
static const struct array *join_pieces(struct composer *composer)
{
    size_t size = 0;
    for (size_t i = 0; i < composer->bare_count; i++)
        size += composer->bare[i]->size;
    const struct controller *chip = joined_chip(size);
    if (composer->bare_count < 2 || !chip ||
        composer->bare[0]->size != (size_t)ROW_COUNT * chip->stored_groups)
        return NULL;
    struct array *joined = arrays_joined(composer->reading, composer->bare, composer->bare_count);
    joined->name = composer->bare[composer->bare_count - 1]->name;
    diag_note(composer->diags, ARRAY_AT(composer, joined),
              "%zu arrays are joined into one table, %s first" REMEDY
              "check that they are sent in this order",
              composer->bare_count, array_title(composer->reading, composer->bare[0]));
    return joined;
}

static enum status add_bare_arrays(struct composer *composer)
{
    const bool has_tables = family_of_tables(composer->set) != NULL;
    size_t taken = 0;
    const struct array *joined = has_tables ? NULL : join_pieces(composer);
    if (joined)
        return add_joined(composer, joined);
    if (composer->bare_count > 0 && !has_tables && (taken = add_tables_in_order(composer)) == 0) {
        const struct array *array = composer->bare[0];
        return diag_fail(composer->diags, STATUS_USAGE, ARRAY_AT(composer, array),
                         "%s (%zu byte%s) is not a whole waveform" REMEDY TABLE_ORDER_HINT,
                         array_title(composer->reading, array), array->size,
                         number_plural(array->size));
    }
    enum status status = STATUS_OK;
    for (size_t i = taken; status == STATUS_OK && i < composer->bare_count; i++)
        status = add_settings(composer, composer->bare[i]);
    return status;
}

/* `added` is how many writes there were before the part. */
static enum status refuse_second_table(struct composer *composer, const struct array *array,
                                       size_t added)
{
    const struct write_set before = {composer->set->writes, added, .line = 0};
    for (size_t i = added; i < composer->set->count; i++) {
        const struct reg_write *write = &composer->set->writes[i];
        const struct reg_write *earlier = write_set_find(&before, write->address);
        if (earlier && earlier->size >= SPLIT_GROUP_BYTES &&
            ((write->address == JOINED_TABLE && write->size > 0) ||
             is_split_table(write->address, write->size)))
            return diag_fail(composer->diags, STATUS_USAGE, ARRAY_AT(composer, array),
                             "%s is a second table for register %02X, after line %d" REMEDY
                             "pick one waveform at a time",
                             array_title(composer->reading, array), write->address, earlier->line);
    }
    return STATUS_OK;
}

enum status pick_compose(struct reading *reading, const struct pick *pick, struct write_set *set,
                         struct diags *diags)
{
    struct composer composer = {reading, pick, set, diags, .dialect = DIALECT_COUNT};
    const struct array *first = pick->parts[0].array;
    *set = (struct write_set){.origin = ORIGIN_ARRAYS, .line = first->line};
    if (pick->count > PICK_MAX_PARTS)
        return diag_fail(diags, STATUS_USAGE, ARRAY_AT(&composer, first),
                         "%zu arrays are too many for one waveform" REMEDY
                         "give only its tables in --symbol",
                         pick->count);
    set_kind_by_name(reading->arena, set, first->name);
    if (pick->marker)
        marker_apply(pick->marker, set);
    enum status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < pick->count; i++) {
        const size_t added = set->count;
        status = check_trust(&composer, pick->parts[i].array);
        if (status == STATUS_OK)
            status = add_part(&composer, &pick->parts[i]);
        if (status == STATUS_OK)
            status = refuse_second_table(&composer, pick->parts[i].array, added);
    }
    return status == STATUS_OK ? add_bare_arrays(&composer) : status;
}
