/* The dialects. A list counts as a sequence only if its lengths lead exactly to its end. */
#include "lutlib/import/driver/follow/sequence.h"

enum {
    ADAFRUIT_WAIT = 0xFF,
    ADAFRUIT_END = 0xFE,
    BB_EPAPER_FIRST_ACTION = 0xFC,
    RECORD_MAX_FIELDS = 5,
};

enum step {
    STEP_RECORD,
    STEP_ACTION, /* a wait or reset, which writes nothing */
    STEP_END,
    STEP_BROKEN,
};

struct cursor {
    const struct value *items;
    size_t count;
    enum dialect dialect;
    size_t at;
    struct command command; /* of the last record */
    size_t stride;          /* from one of its bytes to the next */
};

/* The item's byte; -1 where it is in doubt or past the end. */
static int byte_at(const struct cursor *cursor, size_t ahead)
{
    return cursor->at + ahead < cursor->count ? value_byte(cursor->items[cursor->at + ahead]) : -1;
}

static enum step take_record(struct cursor *cursor, size_t command, size_t head, int size,
                             size_t tail)
{
    if (size < 0 || cursor->at + head + (size_t)size + tail > cursor->count)
        return STEP_BROKEN;
    const struct value *record = cursor->items + cursor->at;
    cursor->command = (struct command){record[command], record + head, (size_t)size};
    cursor->at += head + (size_t)size + tail;
    return STEP_RECORD;
}

/* Only the zeros of a generous declaration may follow the end mark. */
static enum step take_end(struct cursor *cursor)
{
    while (++cursor->at < cursor->count)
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
        count < 0 && cursor->at < cursor->count && value_name(cursor->items[cursor->at]);
    if (!is_named && count < BB_EPAPER_FIRST_ACTION)
        return take_record(cursor, 1, 2, count - 1, 0);
    cursor->at++;
    return STEP_ACTION;
}

static enum step step_circuitpython(struct cursor *cursor)
{
    const size_t length_bytes = cursor->dialect == DIALECT_CIRCUITPYTHON_WIDE ? 2 : 1;
    if (cursor->at + length_bytes >= cursor->count)
        return cursor->at == cursor->count ? STEP_END : STEP_BROKEN;
    const struct value first = cursor->items[cursor->at + 1];
    const int flagged = first.type == VALUE_UNKNOWN && first.unknown->flagged_length
                            ? first.unknown->flagged_length
                            : value_byte(first);
    const int low = length_bytes == 2 ? byte_at(cursor, 2) : 0;
    if (flagged < 0 || low < 0)
        return STEP_BROKEN;
    const int high = flagged & ~DELAY_FLAG;
    return take_record(cursor, 0, 1 + length_bytes, length_bytes == 2 ? high << 8 | low : high,
                       flagged & DELAY_FLAG ? 1 : 0);
}

static enum step step_tagged(struct cursor *cursor)
{
    const int tag = byte_at(cursor, 0);
    if (cursor->at >= cursor->count || tag == TAG_END)
        return cursor->at + 1 >= cursor->count ? STEP_END : STEP_BROKEN;
    if (tag == TAG_START || tag == TAG_STOP || tag == TAG_DELAY) {
        cursor->at += tag == TAG_DELAY ? 2 : 1;
        return STEP_ACTION;
    }
    size_t size = 0;
    while (byte_at(cursor, 2 + 2 * size) == TAG_ARGUMENT ||
           byte_at(cursor, 2 + 2 * size) == TAG_DATA)
        size++;
    cursor->stride = 2;
    if (tag != TAG_COMMAND || take_record(cursor, 1, 2, (int)size, size) != STEP_RECORD)
        return STEP_BROKEN;
    cursor->command.data += size > 0;
    return STEP_RECORD;
}

static const struct {
    const char *shape;
    enum step (*step)(struct cursor *);
} dialects[DIALECT_COUNT] = {
    [DIALECT_ADAFRUIT] = {"Adafruit sequence", step_adafruit},
    [DIALECT_BB_EPAPER] = {"bb_epaper sequence", step_bb_epaper},
    [DIALECT_CIRCUITPYTHON] = {"CircuitPython sequence", step_circuitpython},
    [DIALECT_CIRCUITPYTHON_WIDE] = {"CircuitPython sequence", step_circuitpython},
    [DIALECT_TAGGED] = {"u8g2 sequence", step_tagged},
};

const char *dialect_shape(enum dialect dialect)
{
    return dialects[dialect].shape;
}

/* Levels and frame counts can pass for commands and lengths, as {0x20, 50, ..} does for 31 bytes
 * sent to 32. So in an array of a table's own size, only a usual length counts as a table. */
static bool is_chance_record(const struct cursor *cursor, int address)
{
    const size_t whole = cursor->count;
    if (value_byte(cursor->command.address) < 0 ||
        !(joined_chip(whole) || joined_chip(whole - 1) || is_split_size(whole) ||
          (whole < SPLIT_USUAL_BYTES && whole % SPLIT_GROUP_BYTES == 0)))
        return false;
    if (address == JOINED_TABLE)
        return cursor->command.size < JOINED_USUAL_BYTES && !joined_chip(cursor->command.size) &&
               (cursor->command.size < SPLIT_USUAL_BYTES ||
                !lookalike_by_length(false, cursor->command.size));
    return cursor->command.size % SPLIT_GROUP_BYTES != 0 && !is_split_size(cursor->command.size);
}

static void add_command(struct arena *arena, struct commands *commands, struct command command,
                        size_t stride)
{
    if (!arena) {
        commands->count++;
        return;
    }
    struct value *data = arena_new(arena, command.size, sizeof *data);
    for (size_t i = 0; i < command.size; i++)
        data[i] = command.data[i * stride];
    command.data = data;
    *ARENA_PUSH(arena, commands->items, commands->count) = command;
}

/* The zeros of a plain table would pass for empty commands. */
bool sequence_read(struct arena *arena, struct value list, enum dialect dialect,
                   struct commands *commands)
{
    struct cursor cursor = {value_item(list, 0), (size_t)list.number, dialect, .stride = 1};
    unsigned short_tables = 0;
    *commands = (struct commands){0};
    for (enum step step; cursor.items && (step = dialects[dialect].step(&cursor)) != STEP_BROKEN;) {
        if (step == STEP_END)
            return commands->count > 0;
        if (step == STEP_ACTION)
            continue;
        const size_t size = cursor.command.size;
        const int address = address_of(cursor.command.address, size);
        if ((address == 0 && size == 0) || cursor.command.address.type == VALUE_LIST)
            return false;
        add_command(arena, commands, cursor.command, cursor.stride);
        if (is_chance_record(&cursor, address))
            continue;
        short_tables += is_split_table(address, size);
        commands->has_table |=
            short_tables >= 2 ||
            ((address == JOINED_TABLE || address == NO_ADDRESS) && size >= JOINED_LEAST_BYTES - 1);
    }
    return false;
}

bool sequence_parses(struct value list, enum dialect dialect)
{
    return sequence_read(NULL, list, dialect, &(struct commands){0});
}

bool sequence_with_table(struct value list, enum dialect *dialect)
{
    struct commands commands;
    for (*dialect = 0; *dialect < DIALECT_COUNT; (*dialect)++)
        if (sequence_read(NULL, list, *dialect, &commands) && commands.has_table)
            return true;
    return false;
}

bool record_read(struct value record, struct value *address, struct value *data, int *length)
{
    *address = *data = (struct value){0};
    *length = -1;
    size_t numbers = 0;
    for (int64_t i = 0; record.number <= RECORD_MAX_FIELDS && value_item(record, i); i++) {
        const struct value item = *value_item(record, i);
        const struct value *key = record.list->keys ? &record.list->keys[record.first + i] : NULL;
        const struct name *name = key && key->token ? key->token->name : NULL;
        if (item.type == VALUE_LIST &&
            (data->type == VALUE_LIST || item.list->keys ||
             (value_item(item, 0) && value_item(item, 0)->type == VALUE_LIST)))
            return false;
        if (item.type == VALUE_LIST || item.type == VALUE_NONE)
            *data = item;
        else if (key ? name_has_word(name, " len length size bytes databytes count ")
                     : numbers++ == 1)
            *length = value_byte(item);
        else if (key ? name_has_word(name, " cmd command reg addr address opcode ") : i == 0)
            *address = item;
    }
    if (*length >= DELAY_FLAG && *length > data->number &&
        (value_byte(*address) != JOINED_TABLE || *length == (data->number | DELAY_FLAG)))
        *length = *length == UINT8_MAX ? 0 : *length & ~DELAY_FLAG;
    return (address->type == VALUE_NUMBER || address->type == VALUE_UNKNOWN) &&
           data->type != VALUE_UNSET;
}

bool commands_of_list(struct arena *arena, struct value list, struct commands *commands)
{
    enum dialect dialect;
    if (!sequence_with_table(list, &dialect))
        for (dialect = 0; dialect < DIALECT_COUNT && !sequence_parses(list, dialect);)
            dialect++;
    if (dialect < DIALECT_COUNT)
        return sequence_read(arena, list, dialect, commands);
    for (int64_t i = 0; value_item(list, i); i++) {
        struct value address;
        struct value data;
        int length;
        if (!record_read(*value_item(list, i), &address, &data, &length))
            continue;
        const int64_t size = !value_item(data, 0)                  ? 0
                             : length >= 0 && length < data.number ? length
                                                                   : data.number;
        add_command(arena, commands, (struct command){address, value_item(data, 0), (size_t)size},
                    1);
    }
    return commands->count > 0;
}
