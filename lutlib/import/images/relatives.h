/* The two families' table registers, and the chips that lutc cannot read yet, so that their tables
 * are named instead of misread. */
#ifndef LUTLIB_IMPORT_IMAGES_RELATIVES_H
#define LUTLIB_IMPORT_IMAGES_RELATIVES_H

#include "lutlib/import/importer.h"

enum {
    SOLOMON_TABLE = 0x32,
    SOLOMON_TABLE_BYTES = 153,
    SOLOMON_SETTING_BYTES = 159, /* with the end option and voltages */
    SOLOMON_SMALLEST_TABLE_BYTES = 30,
    ULTRACHIP_VCOM_TABLE = 0x20,
    ULTRACHIP_WHITE_TABLE = 0x23,
    ULTRACHIP_BLACK_TABLE = 0x24,
    ULTRACHIP_BORDER_TABLE = 0x25, /* of relatives only */
    ULTRACHIP_RATE_REGISTER = 0x30,
    ULTRACHIP_GROUP_BYTES = 6,
    ULTRACHIP_TABLE_BYTES = 42,
    ULTRACHIP_VCOM_TABLE_BYTES = 44,
    ULTRACHIP_LARGEST_TABLE_BYTES = 60,
};

/* With or without the voltages. */
bool is_solomon_size(size_t size);
/* Of a table at full length. */
bool is_ultrachip_size(size_t size);
bool is_ultrachip_table(unsigned address);
/* Whether the write can be a table of that family. The families use each other's addresses for
 * short commands. */
bool write_is_table(const struct reg_write *write, enum family_id family);

/* The chips whose tables have this length, such as "the SSD1680A or SSD1683"; else NULL. */
const char *relative_by_length(enum family_id family, size_t size);
/* The same where the bytes show groups of seven, though their length suits groups of six. */
const char *relative_by_groups(const struct write_set *set);
/* Whether the word, in any case, names such a chip of the family. */
bool relative_has_name(enum family_id family, const char *word);

#endif
