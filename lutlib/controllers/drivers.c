#include "lutlib/controllers/drivers.h"

#include <string.h>

size_t joined_packed_bytes(const struct controller *controller)
{
    size_t bytes = 0;
    for (const struct otp_piece *piece = controller->otp->pieces; piece && piece->size; piece++)
        bytes += piece->size;
    return bytes;
}

const struct controller *joined_chip(size_t size)
{
    for (const struct controller *const *each = controllers; *each && size > 0; each++)
        if (!(*each)->family->splits_tables &&
            (size == (*each)->tables->size ||
             ((*each)->otp->pieces &&
              (size == (*each)->otp->entry_stride || size == joined_packed_bytes(*each)))))
            return *each;
    return NULL;
}

const char *joined_tail_registers(struct arena *arena, const struct controller *controller)
{
    const char *text = "";
    for (const struct otp_piece *piece = controller->otp->pieces + 1; piece->size; piece++)
        text = arena_printf(arena, "%s%s%02X", text,
                            !*text          ? ""
                            : piece[1].size ? ", "
                                            : " and ",
                            piece->address);
    return text;
}

size_t joined_least_bytes(const struct controller *controller)
{
    /* Public drivers leave off up to two groups' timing, which ends this chip's table. */
    const size_t left_off_bytes = 10;
    return controller->tables->size -
           (controller == controller_find("ssd1675b") ? left_off_bytes : 0);
}

bool is_split_size(size_t size)
{
    for (const struct controller *const *each = controllers; *each; each++)
        for (enum kind kind = 0; kind < KIND_COUNT && (*each)->family->splits_tables; kind++)
            for (const struct register_spec *table = controller_form(*each, kind).tables;
                 table->size; table++)
                if (table->size == size)
                    return true;
    return false;
}

bool is_split_register(int64_t address)
{
    return address >= SPLIT_VCOM && address <= SPLIT_BORDER;
}

bool is_split_table(int address, size_t size)
{
    /* Solomon's 24 takes a picture, which is far longer than any table. */
    return is_split_register(address) && size >= SPLIT_GROUP_BYTES &&
           (address != SPLIT_BB || size <= SPLIT_NEVER_BYTES);
}

bool family_takes_table(const struct family *family, int address, size_t size)
{
    return family->splits_tables ? is_split_table(address, size)
                                 : address == JOINED_TABLE && size > 0;
}

/* The UC8179's block of one temperature range (datasheet C0.6, pages 49 to 51). Six bytes of
 * settings come first. Five tables and unused bytes follow, or an option and four longer tables. */
const struct controller *split_block_read(const uint8_t *bytes, size_t size, struct image *image)
{
    enum {
        BLOCK_BYTES = 247,
        HEADER_BYTES = 6,
        END = HEADER_BYTES + 5 * SPLIT_USUAL_BYTES
    };
    if (size != BLOCK_BYTES)
        return NULL;
    const struct controller *chip = controller_find("uc8179");
    const bool has_red = !bytes_are(bytes + END, size - END, UINT8_MAX);
    const uint8_t *table = bytes + HEADER_BYTES + has_red;
    /* Without the unused bytes to go by, the first groups must agree in their timing. */
    if (has_red && (!table[SPLIT_GROUP_BYTES - 1] ||
                    memcmp(table + 1, table + SPLIT_MOST_BYTES + 1, SPLIT_GROUP_BYTES - 1) != 0))
        return NULL;
    image->count = 0;
    for (const struct register_spec *spec =
             controller_form(chip, has_red ? KIND_COLOR : KIND_FULL).tables;
         spec->size; table += spec++->size)
        image_put(image, spec->address, table, spec->size);
    uint8_t *power = image_put_reset(chip, SPLIT_POWER_REGISTER, image)->data;
    power[1] = (power[1] & 0xF8) | (bytes[0] & 0x07);
    for (size_t rail = 0; rail < 3; rail++)
        power[2 + rail] = bytes[1 + rail] & 0x3F;
    image_put(image, SPLIT_RATE_REGISTER, (uint8_t[]){bytes[0] >> 4}, 1);
    image_put(image, 0x82, &bytes[5], 1);
    image_put(image, 0x2A, (uint8_t[]){bytes[2] & 0xC0, bytes[4]}, 2);
    image_put(image, 0x52, (uint8_t[]){(uint8_t)((bytes[0] & 0x08) | bytes[1] >> 6)}, 1);
    if (has_red)
        image_put(image, 0x2B, (uint8_t[]){0, bytes[3] & 0xC0, bytes[HEADER_BYTES]}, 3);
    return chip;
}
