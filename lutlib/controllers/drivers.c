#include "lutlib/controllers/drivers.h"

const struct controller *joined_chip(size_t size)
{
    for (const struct controller *const *each = controllers; *each && size > 0; each++)
        if (!(*each)->family->splits_tables &&
            (size == (*each)->tables->size || size == (*each)->otp->entry_stride))
            return *each;
    return NULL;
}

bool is_split_size(size_t size)
{
    for (const struct controller *const *each = controllers; *each; each++)
        for (const struct register_spec *table = (*each)->tables; table->size; table++)
            if ((*each)->family->splits_tables && table->size == size)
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

/* A long group starts with its repeat count, which is small where a short one has its levels. */
bool reads_as_long_groups(const uint8_t *bytes, size_t size)
{
    const uint8_t most_repeats = 15;
    for (size_t at = 0; at + LONG_GROUP_BYTES <= size; at += LONG_GROUP_BYTES) {
        const uint8_t *group = bytes + at;
        if (!bytes_are(group, LONG_GROUP_BYTES, 0) &&
            (!group[0] || group[0] > most_repeats || !group[5]))
            return false;
    }
    return size >= LONG_GROUP_BYTES;
}
