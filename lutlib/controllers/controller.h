/* Controllers as descriptors. Code outside this folder reads these, and never asks for a name. */
#ifndef LUTLIB_CONTROLLERS_CONTROLLER_H
#define LUTLIB_CONTROLLERS_CONTROLLER_H

#include "lutlib/base/diag.h"
#include "lutlib/controllers/codes.h"
#include "lutlib/controllers/image.h"
#include "lutlib/controllers/lut.h"
#include "lutlib/controllers/otp_map.h"

struct controller;
struct ultrachip_setup;

/* How the language spells a field, on any controller. */
struct field_name {
    const char *name;  /* its attribute; also its JSON key */
    const char *alias; /* UltraChip's name for it, or NULL */
    struct field_word {
        const char *word; /* NULL ends the list */
        uint8_t code;
    } words[5];
};

extern const struct field_name field_names[FIELD_COUNT];

/* The word for a code, such as "normal"; NULL where it has none. */
const char *field_word(enum field field, uint8_t code);

/* Where a controller keeps a field. */
struct field_spec {
    uint8_t mask; /* its bits in the byte; 0 where the controller lacks the field */
    uint8_t address;
    uint8_t byte;
    uint8_t reset;
    const struct code_table *codes; /* for voltages and the rate */
};

struct register_spec {
    uint8_t address;
    uint8_t size; /* data bytes: exact, or for a side register the most; 0 ends a list */
    const char *name;
};

/* What the groups of one table can hold. */
struct group_limits {
    unsigned groups;         /* that may be used */
    unsigned max_frames;     /* in a phase */
    unsigned max_pair_times; /* 1 on a chip without SR */
    unsigned max_times;
};

/* What to send so that the chip runs an image. */
struct load_sequence {
    struct image writes; /* in order */
    /* After the picture is in RAM and the chip is powered: starts the refresh, and does not
     * reload the waveform from OTP. */
    struct image refresh;
    bool lacks_resolution; /* it sets a size, and neither the caller nor the image gave one */
};

/* The value of a picture bit that means white, and in the red plane, red. */
struct polarity {
    bool white;
    bool red;
};

/* Pixels; 0 where they are not known. */
struct resolution {
    unsigned sources;
    unsigned gates;
};

/* Indexes tables that other layers keep for each family. */
enum family_id {
    FAMILY_SOLOMON,
    FAMILY_ULTRACHIP,
    FAMILY_COUNT,
};

struct family {
    enum family_id id;
    const char *name;
    const char *level_names[LEVEL_COUNT];
    bool says_field_aliases;                    /* its datasheets use the fields' other names */
    const struct register_spec *side_registers; /* the allow-list of <register> */
    bool shared_timing;  /* all rows have one timing, and each group its own rate and XON */
    bool gaps_end_table; /* a group without frames or runs is the end, not a skip */
    /* The register bits that choose the polarity; all 0 where 1 always means white or red. */
    struct polarity_bits {
        uint8_t address;
        uint8_t white_is_1;
        uint8_t red_is_0;
    } polarity;
    const struct reg *vcom_swing; /* a write that a table which swings VCOM needs; or NULL */
    /* Appends the table registers. */
    void (*encode)(const struct controller *, enum kind, const struct lut *, struct image *);
    /* Fills the groups. A table that is absent or short reads as zeros. */
    void (*decode)(const struct controller *, enum kind, const struct image *, struct lut *);
    void (*load)(const struct controller *, enum kind, const struct image *, struct resolution,
                 struct load_sequence *);
};

/* How well an OTP operation is documented. */
enum evidence_level {
    EVIDENCE_NONE, /* the chip is not known to have it */
    EVIDENCE_UNKNOWN,
    EVIDENCE_INFERRED,
    EVIDENCE_DATASHEET,
};

enum otp_operation {
    OTP_WAVEFORM,
    OTP_USER_ID,
    OTP_VCOM,
    OTP_OPERATION_COUNT,
};

struct evidence {
    enum evidence_level level;
    const char *detail;
};

struct controller {
    const char *name;
    const char *aliases[3]; /* ends with NULL */
    const struct family *family;
    const char *summary;
    struct resolution ram;
    unsigned spare_edge_sources; /* that its narrow source window leaves out on each side; or 0 */
    /* How the chip names itself in its revision reply; a mask of 0 where it does not. */
    struct chip_mark {
        uint8_t byte;
        uint8_t mask;
        uint8_t value;
    } mark;
    bool has_picture_crc; /* which tells it apart where an early revision lacks the mark */

    struct group_limits limits;
    unsigned stored_groups;             /* in a table's bytes; may exceed limits.groups */
    const struct register_spec *tables; /* by address */
    /* The table that serves each row, or 0 for none. A kind with no table at all is one that
     * the chip cannot do. */
    uint8_t row_tables[KIND_COUNT][ROW_COUNT];
    /* What level code 3 means on a source row and on the VCOM row. */
    enum level source_level_3;
    enum level vcom_level_3;
    bool vcom_level_3_allowed;
    unsigned stop_rows; /* 1 << row where a group of four FLOAT phases ends the table at once */
    bool xon_undocumented;

    const struct register_spec *setting_registers; /* in listing order */
    struct field_spec fields[FIELD_COUNT];
    const struct code_table *rates;
    uint8_t default_rate_code;
    const struct ultrachip_setup *setup; /* for its family's own use */

    const struct otp_map *otp;
    struct evidence evidence[OTP_OPERATION_COUNT];
};

/* Ends with NULL. */
extern const struct controller *const controllers[];

/* By name or alias, in any case; else NULL. */
const struct controller *controller_find(const char *name);
/* As controller_find(), and explains a name that is refused, unknown or ambiguous. A finding
 * in a file is a `schema` one. */
const struct controller *controller_lookup(const char *name, struct place place,
                                           struct diags *diags);
/* Whether the name, like plain `uc8151`, leaves the chip in doubt: not for a device. */
bool controller_name_is_vague(const char *name);

/* For the value of --kind. False, after an error, where it is none. */
bool kind_lookup(const char *text, enum kind *kind, struct diags *diags);

bool controller_has_kind(const struct controller *controller, enum kind kind);
/* Whether a pixel can select the row, or it is VCOM: others count in no rule or figure. */
bool controller_row_counts(const struct controller *controller, enum kind kind, enum row row);
/* The level that the chip runs when its table is given this one. */
enum level controller_stored_level(const struct controller *controller, enum row row,
                                   enum level level);
bool controller_has_level(const struct controller *controller, enum row row, enum level level);
/* NULL where the list lacks the address. */
const struct register_spec *register_spec_find(const struct register_spec *list, uint8_t address);
/* The field's name as this controller's datasheet has it. */
const char *controller_field_name(const struct controller *controller, enum field field);
const char *evidence_level_name(enum evidence_level level);

struct polarity controller_polarity(const struct controller *controller,
                                    const struct load_sequence *sequence);
/* What a load sequence sends, and OTP stores, for a field that is not given. */
uint8_t controller_default_code(const struct controller *controller, enum field field);
/* Whether the image lacks a register that holds a voltage. */
bool image_lacks_voltages(const struct controller *controller, const struct image *image);
/* Adds each setting that OTP would store and the image lacks, apart from the voltages, so that a
 * waveform runs from the registers as it would from OTP. */
void image_add_defaults(const struct controller *controller, struct image *image);

/* Unused groups as the compiler leaves them, and no setting given. */
void lut_reset(const struct controller *controller, uint8_t rate_code, struct lut *lut);
/* Tables and setting registers. The caller appends side registers. */
void lut_encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                struct image *image);
void lut_decode(const struct controller *controller, enum kind kind, const struct image *image,
                struct lut *lut);

#endif
