/* The three dialects. An array counts as a sequence only if its lengths lead exactly to its end. */
#include "lutlib/import/driver/sequence.h"

#include <string.h>

#include "lutlib/base/text.h"

enum {
    ADAFRUIT_WAIT = 0xFF,
    ADAFRUIT_END = 0xFE,
    BB_EPAPER_FIRST_ACTION = 0xFC,
    CIRCUITPYTHON_DELAY = 0x80,
};

enum step {
    STEP_RECORD,
    STEP_ACTION, /* a wait or reset, which writes nothing */
    STEP_END,
    STEP_BROKEN,
};

struct cursor {
    const struct array *array;
    enum dialect dialect;
    size_t at;
    const struct element *command; /* of the last record */
    size_t first;                  /* where its data starts */
    size_t size;
};

/* The numbers of named commands are in headers that the file does not hold. */
int address_by_name(const struct name *name, size_t size)
{
    const char *rest = name ? strchr(name->text + 1, '_') : NULL;
    for (size_t i = 0; name && i < FAMILY_COUNT; i++)
        for (const struct driver_register *reg = families[i]->drivers.registers; reg->least_bytes;
             reg++)
            for (const char *const *usual = reg->names; *usual; usual++)
                if ((text_equal_fold(name->text, *usual) ||
                     (rest && text_equal_fold(rest + 1, *usual))) &&
                    size >= reg->least_bytes && size <= reg->most_bytes)
                    return reg->address;
    return NO_ADDRESS;
}

/* The element's byte; -1 where it is in doubt or past the end. */
static int byte_at(const struct cursor *cursor, size_t ahead)
{
    const size_t at = cursor->at + ahead;
    return at < cursor->array->size && !cursor->array->elements[at].doubt
               ? cursor->array->elements[at].byte
               : -1;
}

static enum step take_record(struct cursor *cursor, size_t command, size_t head, int size,
                             size_t tail)
{
    if (size < 0 || cursor->at + head + (size_t)size + tail > cursor->array->size)
        return STEP_BROKEN;
    cursor->command = &cursor->array->elements[cursor->at + command];
    cursor->first = cursor->at + head;
    cursor->size = (size_t)size;
    cursor->at = cursor->first + cursor->size + tail;
    return STEP_RECORD;
}

/* Only the zeros of a generous declaration may follow the end mark. */
static enum step take_end(struct cursor *cursor)
{
    while (++cursor->at < cursor->array->size)
        if (byte_at(cursor, 0) != 0)
            return STEP_BROKEN;
    return STEP_END;
}

static enum step step_adafruit(struct cursor *cursor)
{
    if (byte_at(cursor, 0) == ADAFRUIT_END)
        return take_end(cursor);
    if (byte_at(cursor, 0) != ADAFRUIT_WAIT)
        return take_record(cursor, 0, 2, byte_at(cursor, 1), 0);
    cursor->at += 2;
    return STEP_ACTION;
}

static enum step step_bb_epaper(struct cursor *cursor)
{
    const int count = byte_at(cursor, 0);
    if (count == 0)
        return take_end(cursor);
    /* Its actions have names, such as BUSY_WAIT, from another file. */
    const bool is_named =
        count < 0 && cursor->at < cursor->array->size && cursor->array->elements[cursor->at].name;
    if (!is_named && count < BB_EPAPER_FIRST_ACTION)
        return take_record(cursor, 1, 2, count - 1, 0);
    cursor->at++;
    return STEP_ACTION;
}

static enum step step_circuitpython(struct cursor *cursor)
{
    const size_t length_bytes = cursor->dialect == DIALECT_CIRCUITPYTHON_WIDE ? 2 : 1;
    if (cursor->at + length_bytes >= cursor->array->size)
        return cursor->at == cursor->array->size ? STEP_END : STEP_BROKEN;
    const struct element *first = &cursor->array->elements[cursor->at + 1];
    const int low = length_bytes == 2 ? byte_at(cursor, 2) : 0;
    if ((first->doubt && !first->may_be_flagged_length) || low < 0)
        return STEP_BROKEN;
    const int high = first->byte & ~CIRCUITPYTHON_DELAY;
    return take_record(cursor, 0, 1 + length_bytes, length_bytes == 2 ? high << 8 | low : high,
                       first->byte & CIRCUITPYTHON_DELAY ? 1 : 0);
}

static const struct {
    const char *shape;
    enum step (*step)(struct cursor *);
} dialects[DIALECT_COUNT] = {
    [DIALECT_ADAFRUIT] = {"Adafruit sequence", step_adafruit},
    [DIALECT_BB_EPAPER] = {"bb_epaper sequence", step_bb_epaper},
    [DIALECT_CIRCUITPYTHON] = {"CircuitPython sequence", step_circuitpython},
    [DIALECT_CIRCUITPYTHON_WIDE] = {"CircuitPython sequence", step_circuitpython},
};

const char *dialect_shape(enum dialect dialect)
{
    return dialects[dialect].shape;
}

static int record_address(const struct cursor *cursor)
{
    const struct element *command = cursor->command;
    return command->doubt ? address_by_name(command->name, cursor->size) : command->byte;
}

/* Levels and frame counts can pass for commands and lengths, as {0x20, 50, ..} does for 31 bytes
 * sent to 32. So in an array of a table's own size, only a usual length counts as a table. */
static bool is_chance_record(const struct cursor *cursor, int address)
{
    const size_t whole = cursor->array->size;
    if (cursor->command->doubt ||
        !(joined_chip(whole) || joined_chip(whole - 1) || is_split_size(whole) ||
          (whole < SPLIT_USUAL_BYTES && whole % SPLIT_GROUP_BYTES == 0)))
        return false;
    if (address == JOINED_TABLE)
        return cursor->size < JOINED_USUAL_BYTES && !joined_chip(cursor->size) &&
               (cursor->size < SPLIT_USUAL_BYTES || !lookalike_by_length(false, cursor->size));
    return cursor->size % SPLIT_GROUP_BYTES != 0 && !is_split_size(cursor->size);
}

/* False where it is no sequence. The zeros of a plain table would pass for empty commands. */
static bool survey(const struct array *array, enum dialect dialect, bool *has_table)
{
    struct cursor cursor = {.array = array, .dialect = dialect};
    unsigned short_tables = 0;
    size_t records = 0;
    *has_table = false;
    for (enum step step;
         !array->problem && (step = dialects[dialect].step(&cursor)) != STEP_BROKEN;) {
        if (step == STEP_END)
            return records > 0;
        if (step == STEP_ACTION)
            continue;
        const int address = record_address(&cursor);
        if (address == 0 && cursor.size == 0)
            return false;
        records++;
        if (is_chance_record(&cursor, address))
            continue;
        short_tables += is_split_table(address, cursor.size);
        *has_table |= short_tables >= 2 || ((address == JOINED_TABLE || address == NO_ADDRESS) &&
                                            cursor.size >= JOINED_LEAST_BYTES);
    }
    return false;
}

bool sequence_parses(const struct array *array, enum dialect dialect)
{
    bool has_table;
    return survey(array, dialect, &has_table);
}

bool sequence_with_table(const struct array *array, enum dialect *dialect)
{
    bool has_table;
    for (*dialect = 0; *dialect < DIALECT_COUNT; (*dialect)++)
        if (survey(array, *dialect, &has_table) && has_table)
            return true;
    return false;
}

static void add_record(struct driver *driver, const struct cursor *cursor, struct write_set *set,
                       struct diags *diags)
{
    struct reg_write write = array_write(driver, cursor->array, cursor->first, cursor->size);
    write.address = (uint8_t)record_address(cursor);
    write.line = write.doubt ? write.line : cursor->command->line;
    const struct reg_write *earlier =
        write.size >= JOINED_LEAST_BYTES ? write_set_find(set, write.address) : NULL;
    if (earlier && !reg_write_same_data(earlier, &write))
        diag_warn(diags, IMPORT_AT(driver->importer, write.line),
                  "this replaces the table that line %d sends to register %02X" REMEDY
                  "to read the earlier table, delete this command",
                  earlier->line, write.address);
    write_set_add(driver->arena, set, write);
}

bool sequence_add_writes(struct driver *driver, const struct array *array, enum dialect dialect,
                         struct write_set *set, struct diags *diags)
{
    struct cursor cursor = {.array = array, .dialect = dialect};
    struct buffer by_name = {0};
    struct buffer skipped = {0};
    bool good = true;
    for (enum step step; good && (step = dialects[dialect].step(&cursor)) < STEP_END;) {
        if (step == STEP_ACTION || cursor.size == 0)
            continue;
        const struct element *command = cursor.command;
        const int address = record_address(&cursor);
        if (address == NO_ADDRESS && cursor.size >= JOINED_LEAST_BYTES)
            good = diag_fail(diags, false, IMPORT_AT(driver->importer, command->line),
                             "the command for these %zu bytes cannot be read: %s", cursor.size,
                             command->doubt);
        else if (address == NO_ADDRESS)
            buffer_list_item(&skipped, command->name
                                           ? command->name->text
                                           : arena_printf(driver->arena, "line %d", command->line));
        else if (command->doubt)
            buffer_list_item(&by_name, arena_printf(driver->arena, "%.60s as %02X",
                                                    command->name->text, address));
        if (address != NO_ADDRESS)
            add_record(driver, &cursor, set, diags);
    }
    if (good && by_name.size)
        diag_note(diags, IMPORT_AT(driver->importer, array->line),
                  "commands that the file does not define are read by their usual meaning: %s",
                  by_name.data);
    if (good && skipped.size)
        diag_note(diags, IMPORT_AT(driver->importer, array->line),
                  "commands that the file does not define are skipped: %s" REMEDY
                  "if one of them sets a voltage or the rate, #define it",
                  skipped.data);
    buffer_free(&by_name);
    buffer_free(&skipped);
    set->origin = ORIGIN_COMMANDS;
    return good;
}
