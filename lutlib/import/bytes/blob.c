/* Tells tables, records and OTP images apart, and is the format of binary files. */
#include "lutlib/import/bytes/blob.h"

#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/entry.h"
#include "lutlib/waveform/rule_list.h"

/* Longer than any relative's table with its voltages. */
#define TABLE_MAX_BYTES 256

static bool is_joined_length(size_t size)
{
    return joined_chip(size) || lookalike_by_length(false, size);
}

void blob_add_joined(struct arena *arena, struct write_set *set, struct reg_write blob)
{
    if (blob.size > 0 && blob.data[0] == JOINED_TABLE && is_joined_length(blob.size - 1))
        blob = reg_write_part(blob, 1, blob.size - 1);
    const struct controller *chip = joined_chip(blob.size);
    if (!chip || blob.size == chip->tables->size) {
        blob.address = JOINED_TABLE;
        write_set_add(arena, set, blob);
        return;
    }
    for (const struct otp_piece *piece = chip->otp->pieces; piece->size; piece++) {
        blob.address = piece->address;
        blob.size = piece->size;
        write_set_add(arena, set, blob);
        blob = reg_write_part(blob, blob.size, 0);
    }
}

/* Gives how many records there are, in rising order and to the last byte; else 0. */
static size_t split_records(struct reg_write blob, const struct register_spec *tables,
                            struct reg_write *records)
{
    size_t count = 0;
    for (size_t at = 0; at < blob.size; count++) {
        const uint8_t address = blob.data[at++];
        const struct register_spec *table = register_spec_find(tables, address);
        const size_t size = table ? table->size : SPLIT_USUAL_BYTES;
        if (!is_split_register(address) || size > blob.size - at ||
            (count > 0 && address <= records[count - 1].address))
            return 0;
        records[count] = reg_write_part(blob, at, size);
        records[count].address = address;
        at += size;
    }
    return count;
}

bool blob_add_records(struct arena *arena, struct write_set *set, struct reg_write blob)
{
    struct reg_write records[SPLIT_BORDER - SPLIT_VCOM + 1];
    size_t count = 0;
    for (const struct controller *const *each = controllers; *each; each++)
        for (enum kind kind = 0; kind < KIND_COUNT && count == 0; kind++)
            if ((*each)->family->splits_tables)
                count = split_records(blob, controller_form(*each, kind).tables, records);
    for (size_t i = 0; i < count; i++)
        write_set_add(arena, set, records[i]);
    return count > 0;
}

/* The chip whose OTP block has this size, with short groups and longer tables for three colours. */
static const struct controller *block_chip(size_t size)
{
    for (const struct controller *const *each = controllers; *each; each++)
        if ((*each)->color_tables && (*each)->layout->group_bytes == SPLIT_GROUP_BYTES &&
            (*each)->otp->entry_stride == size)
            return *each;
    return NULL;
}

/* Drivers carry the UC8179's block of one temperature range. Only three colours fill it. */
static bool add_block(struct importer *importer, struct write_set *set, struct reg_write blob)
{
    const struct controller *chip = block_chip(blob.size);
    if (!chip)
        return false;
    const struct otp_form form = {.has_red =
                                      !otp_entry_ends_blank(chip, (struct otp_form){0}, blob.data)};
    /* Without the unused bytes to go by, the first groups must agree in their timing. */
    const uint8_t *table = blob.data + chip->otp->header->color_bytes;
    if (form.has_red &&
        (!table[SPLIT_GROUP_BYTES - 1] ||
         memcmp(table + 1, table + SPLIT_MOST_BYTES + 1, SPLIT_GROUP_BYTES - 1) != 0))
        return false;
    struct image *image = arena_new(&importer->arena, 1, sizeof *image);
    otp_entry_unpack(chip, form, blob.data, image);
    for (const struct reg *reg = image->registers; reg < image->registers + image->count; reg++)
        write_set_add(&importer->arena, set,
                      (struct reg_write){reg->address, reg->data, reg->size, .line = blob.line});
    struct image_label *label = arena_new(&importer->arena, 1, sizeof *label);
    *label = (struct image_label){.controller = chip, .range = range_all()};
    set->label = label;
    import_note(importer, blob.line, "read as the %s's OTP block for one temperature range",
                chip->name);
    return true;
}

/* Such as "30, 70, 76": the lengths that a family's tables have. */
static const char *lengths_text(struct arena *arena, bool split)
{
    const char *text = "";
    for (size_t size = 1; size < TABLE_MAX_BYTES; size++)
        if (split ? is_split_size(size) : joined_chip(size) != NULL)
            text = arena_printf(arena, "%s%s%zu", text, *text ? ", " : "", size);
    return text;
}

static enum status refuse_length(struct importer *importer, size_t size, int line)
{
    struct arena *arena = &importer->arena;
    const char *relative = lookalike_by_length(true, size);
    const char *hint = "";
    if (is_split_size(size))
        hint = " (an UltraChip table needs its opcode as the first byte)";
    else if (relative)
        hint = arena_printf(arena, " (that length belongs to %s)", relative);
    diag_report(
        importer->diags, SEVERITY_ERROR, IMPORT_AT(importer, line), rules[RULE_TABLE_LENGTH].id,
        "no table or OTP image has %zu byte%s%s" REMEDY
        "give a Solomon table (%s bytes), UltraChip records (an opcode, then %s bytes), or "
        "a whole dump",
        size, number_plural(size), hint, lengths_text(arena, false), lengths_text(arena, true));
    return STATUS_NO;
}

enum status blob_read(struct importer *importer, const uint8_t *bytes, size_t size, int line)
{
    if (size >= DUMP_LEAST_BYTES)
        return dump_read(importer, bytes, size);
    const struct controller *given = importer->request->controller;
    const struct reg_write blob = {.data = bytes, .size = size, .line = line};
    struct write_set *set = importer_add_set(importer, ORIGIN_LISTING, line);
    if (blob_add_records(&importer->arena, set, blob) || add_block(importer, set, blob))
        return STATUS_OK;
    const bool has_command = size > 0 && bytes[0] == JOINED_TABLE && is_joined_length(size - 1);
    const bool is_meant = given && !given->family->splits_tables && size > 0;
    if (!is_joined_length(size) && !has_command && !(is_meant && size <= TABLE_MAX_BYTES))
        return refuse_length(importer, size, line);
    blob_add_joined(&importer->arena, set, blob);
    return STATUS_OK;
}

/* Where nearly all of a file prints, the line of the first byte that cannot be text; else 0. */
static int spoilt_text_line(const uint8_t *bytes, size_t size)
{
    const size_t printing_per_other = 20;
    size_t printing = 0;
    size_t controls = 0;
    int line = 1;
    for (size_t i = 0; i < size; i++) {
        printing += bytes[i] >= ' ' && bytes[i] <= '~';
        controls += bytes[i] < '\t';
        line += controls == 0 && bytes[i] == '\n';
    }
    return controls > 0 && controls * printing_per_other < printing && printing > size / 2 ? line
                                                                                           : 0;
}

static enum status read_binary(struct importer *importer)
{
    static const char zip_mark[] = "PK\3\4";
    const struct import_request *request = importer->request;
    if (request->size > TABLE_MAX_BYTES && memcmp(request->bytes, zip_mark, strlen(zip_mark)) == 0)
        return import_fail(importer, 0,
                           "this is an archive, such as a saved capture" REMEDY
                           "convert a sigrok session with 'sigrok-cli -i FILE.sr -O vcd -o "
                           "FILE.vcd', or export a Saleae capture as CSV");
    const int line =
        request->size > TABLE_MAX_BYTES ? spoilt_text_line(request->bytes, request->size) : 0;
    if (line)
        return import_fail(importer, line,
                           "this line has a NUL or another control byte" REMEDY
                           "remove the byte, or save the file again as plain text");
    return blob_read(importer, request->bytes, request->size, 0);
}

const struct import_format import_binary = {
    .name = "bin",
    .summary = "a table with or without its voltages, UltraChip records, or an OTP dump",
    .read = read_binary,
};
