/* Intel HEX: checks every record, and reads the bytes from the lowest address to the highest. */

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/bytes/blob.h"
#include "lutlib/otp/image.h"

enum {
    RECORD_HEAD_BYTES = 4, /* count, address, type */
    RECORD_MAX_BYTES = RECORD_HEAD_BYTES + UINT8_MAX + 1,
    /* A piece may lie on either side of the first. */
    WINDOW_BYTES = 2 * OTP_MAX_BYTES,
};

enum record_type {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT,
    RECORD_SEGMENT_START,
    RECORD_UPPER_ADDRESS,
    RECORD_START,
};

struct hex_memory {
    int64_t base;   /* from the last address record */
    int64_t origin; /* the address of bytes[0] */
    bool started;
    bool ended;
    uint8_t bytes[WINDOW_BYTES];
    bool written[WINDOW_BYTES];
};

static bool recognises(const struct importer *importer)
{
    const char *text = text_skip_space(importer->text);
    return text[0] == ':' && number_hex_digit(text[1]) >= 0;
}

/* These give what is wrong, or NULL. */
static const char *store_data(struct hex_memory *memory, const uint8_t *record)
{
    const int64_t address = memory->base + (record[1] << 8 | record[2]);
    if (!memory->started)
        memory->origin = address - OTP_MAX_BYTES;
    memory->started = true;
    for (unsigned i = 0; i < record[0]; i++) {
        const int64_t at = address + i - memory->origin;
        if (at < 0 || at >= WINDOW_BYTES)
            return "the records cover more addresses than any OTP image has" REMEDY
                   "give only the waveform's bytes";
        if (memory->written[at] && memory->bytes[at] != record[RECORD_HEAD_BYTES + i])
            return "this record changes bytes that an earlier record gave" REMEDY
                   "remove one of the two";
        memory->written[at] = true;
        memory->bytes[at] = record[RECORD_HEAD_BYTES + i];
    }
    return NULL;
}

static const char *read_record(struct hex_memory *memory, const char *line)
{
    uint8_t record[RECORD_MAX_BYTES];
    size_t size = 0;
    if (memory->ended)
        return "there is more data after the end record" REMEDY "keep one image in a file";
    if (line[0] != ':' || !number_parse_bytes(line + 1, record, sizeof record, &size) ||
        size <= RECORD_HEAD_BYTES || size != RECORD_HEAD_BYTES + record[0] + 1U)
        return "this is not a whole Intel HEX record" REMEDY "get the file again";
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++)
        sum = (uint8_t)(sum + record[i]);
    if (sum != 0)
        return "this record's checksum is wrong, so the file is damaged" REMEDY
               "get the file again";

    const uint8_t type = record[3];
    memory->ended = type == RECORD_END;
    if (type == RECORD_DATA)
        return store_data(memory, record);
    const bool sets_base = type == RECORD_SEGMENT || type == RECORD_UPPER_ADDRESS;
    if (type > RECORD_START || (sets_base && record[0] != 2))
        return "this record's type is unknown in Intel HEX" REMEDY "get the file again";
    if (sets_base)
        memory->base = (int64_t)(record[4] << 8 | record[5]) << (type == RECORD_SEGMENT ? 4 : 16);
    return NULL;
}

static enum status read_memory(struct importer *importer, const struct hex_memory *memory)
{
    size_t first = 0;
    size_t end = WINDOW_BYTES;
    while (first < end && !memory->written[first])
        first++;
    while (end > first && !memory->written[end - 1])
        end--;
    for (size_t at = first; at < end; at++)
        if (!memory->written[at])
            return import_fail(importer, 0,
                               "no record gives address 0x%llX" REMEDY
                               "save the image with every byte, including blank bytes",
                               (long long)(memory->origin + (int64_t)at));
    return blob_read(importer, memory->bytes + first, end - first, 0);
}

static enum status read_intel_hex(struct importer *importer)
{
    struct hex_memory *memory = arena_new(&importer->arena, 1, sizeof *memory);
    struct line_reader reader = {.rest = importer->text};
    const char *problem = NULL;
    for (const char *line; !problem && (line = line_reader_next(&reader));)
        problem = *line ? read_record(memory, line) : NULL;
    buffer_free(&reader.line);
    if (!problem && !memory->ended)
        problem =
            "the end record is missing, so the file is incomplete" REMEDY "get the file again";
    if (problem)
        return import_fail(importer, reader.number, "%s", problem);
    return read_memory(importer, memory);
}

const struct import_format import_intel_hex = {
    .name = "ihex",
    .summary = "Intel HEX of a table or an OTP image",
    .is_text = true,
    .recognises = recognises,
    .read = read_intel_hex,
};
