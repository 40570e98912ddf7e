#include "programmer/sim/chips.h"

#include "lutlib/base/text.h"

const struct sim_chip *sim_chip_find(const char *name)
{
    for (const struct sim_chip *const *chip = sim_chips; *chip; chip++)
        if (text_equal_fold((*chip)->name, name))
            return *chip;
    return NULL;
}

size_t sim_chip_region_at(const struct sim_chip *chip, size_t region)
{
    size_t address = 0;
    while (region-- > 0)
        address += chip->regions[region].size;
    return address;
}

size_t sim_chip_otp_size(const struct sim_chip *chip)
{
    size_t size = 0;
    for (const struct sim_region *region = chip->regions; region->name; region++)
        size += region->size;
    return size;
}
