/* Table lengths and names of the chips that are related to ours. */
#include "lutlib/import/images/relatives.h"

#include "lutlib/base/text.h"

#define LONG_GROUP_BYTES 7
#define LONG_GROUP_CHIPS "the UC8253, UC8276 or JD79653A"

/* Both the bare table and, on Solomon, the table with its voltages. */
static const struct {
    enum family_id family;
    size_t sizes[2];
    const char *chips;
} lengths[] = {
    {FAMILY_SOLOMON, {30, 32}, "the SSD1608 (IL3820)"},
    {FAMILY_SOLOMON, {70, 76}, "the SSD1675A (IL3897) or SSD1619A"},
    {FAMILY_SOLOMON, {100, 107}, "the SSD1675B"},
    {FAMILY_SOLOMON, {90, 90}, "the SSD1675B without its last two groups"},
    {FAMILY_SOLOMON, {105, 112}, "the SSD1677"},
    {FAMILY_SOLOMON, {227, 233}, "the SSD1680A or SSD1683"},
    {FAMILY_SOLOMON, {228, 228}, "the SSD1680A or SSD1683 with its end option"},
    {FAMILY_ULTRACHIP, {56, 56}, LONG_GROUP_CHIPS},
    {FAMILY_ULTRACHIP, {60, 60}, "the UC8179, or the UC8151D in three colours"},
    {FAMILY_ULTRACHIP, {80, 80}, "the UC8251D"},
};

static const char *const names[FAMILY_COUNT][12] = {
    [FAMILY_SOLOMON] = {"ssd1608", "il3820", "ssd1619a", "il3897", "ssd1675", "ssd1675a",
                        "ssd1675b", "ssd1677", "ssd1680a", "ssd1683"},
    [FAMILY_ULTRACHIP] = {"uc8179", "gd7965", "uc8253", "uc8276", "uc8276c", "uc8251d", "jd79653",
                          "jd79653a"},
};

bool is_solomon_size(size_t size)
{
    return size == SOLOMON_TABLE_BYTES || size == SOLOMON_SETTING_BYTES;
}

bool is_ultrachip_size(size_t size)
{
    return size == ULTRACHIP_TABLE_BYTES || size == ULTRACHIP_VCOM_TABLE_BYTES;
}

bool is_ultrachip_table(unsigned address)
{
    return address >= ULTRACHIP_VCOM_TABLE && address <= ULTRACHIP_BORDER_TABLE;
}

bool write_is_table(const struct reg_write *write, enum family_id family)
{
    if (family == FAMILY_SOLOMON)
        return write->address == SOLOMON_TABLE && write->size > 0;
    /* Solomon's 24 takes a picture, which is far longer than any table. */
    return is_ultrachip_table(write->address) && write->size >= ULTRACHIP_GROUP_BYTES &&
           (write->address != ULTRACHIP_BLACK_TABLE ||
            write->size <= 2 * (size_t)ULTRACHIP_TABLE_BYTES);
}

const char *relative_by_length(enum family_id family, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        if (lengths[i].family == family &&
            (lengths[i].sizes[0] == size || lengths[i].sizes[1] == size))
            return lengths[i].chips;
    return NULL;
}

static bool is_zero(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i])
            return false;
    return true;
}

/* A long group starts with its repeat count, which is small where a short one has its levels. */
static bool reads_as_long_groups(const struct reg_write *write)
{
    enum {
        MOST_REPEATS = 15
    };
    for (size_t at = 0; at + LONG_GROUP_BYTES <= write->size; at += LONG_GROUP_BYTES) {
        const uint8_t *group = write->data + at;
        if (!is_zero(group, LONG_GROUP_BYTES) &&
            (!group[0] || group[0] > MOST_REPEATS || !group[5]))
            return false;
    }
    return true;
}

const char *relative_by_groups(const struct write_set *set)
{
    size_t used_tables = 0;
    for (size_t i = 0; i < set->count; i++) {
        const struct reg_write *write = &set->writes[i];
        if (!write_is_table(write, FAMILY_ULTRACHIP) || is_zero(write->data, write->size))
            continue;
        if (write->size < LONG_GROUP_BYTES || !reads_as_long_groups(write))
            return NULL;
        used_tables++;
    }
    return used_tables > 2 ? LONG_GROUP_CHIPS : NULL;
}

bool relative_has_name(enum family_id family, const char *word)
{
    for (const char *const *name = names[family]; *name; name++)
        if (text_equal_fold(*name, word))
            return true;
    return false;
}
