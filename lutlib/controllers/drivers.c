#include "lutlib/controllers/drivers.h"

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
