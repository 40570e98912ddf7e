/* Controllers as descriptors. Code outside this folder reads these, and never asks for a name. */
#ifndef LUTLIB_CONTROLLERS_CONTROLLER_H
#define LUTLIB_CONTROLLERS_CONTROLLER_H

#include "lutlib/base/diag.h"
#include "lutlib/controllers/codes.h"
#include "lutlib/controllers/image.h"
#include "lutlib/controllers/lut.h"
#include "lutlib/controllers/otp_map.h"
#include "lutlib/controllers/rates.h"

struct controller;
struct solomon_setup;
struct ultrachip_setup;

/* How the language spells a field, on any controller. */
struct field_name {
    const char *name;    /* its attribute; also its JSON key */
    const char *alias;   /* UltraChip's name for it, or NULL */
    bool is_of_voltages; /* it is set on <voltages>; else on a scope */
    struct field_word {
        const char *word; /* NULL ends the list */
        uint8_t code;
    } words[5];
};

extern const struct field_name field_names[FIELD_COUNT];

/* The word for a code, such as "normal"; NULL where it has none. */
const char *field_word(enum field field, uint32_t code);

/* Where a controller keeps a field. The low byte of its code is the bits of `mask`, in their place.
 */
struct field_spec {
    uint8_t mask; /* 0 where the controller lacks the field */
    uint8_t address;
    uint8_t byte;
    uint16_t reset;
    const struct code_table *codes; /* of a voltage or the rate, where the datasheet has a table */
    /* Of a field in two bytes: the bits that make the high byte of its code, from its bit 0 up. */
    struct field_part {
        uint8_t mask;
        uint8_t address;
        uint8_t byte;
    } high;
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

/* How groups lie in a table's bytes. The number of groups is the controller's. */
struct lut_layout {
    bool shared_timing;    /* all rows have one timing, which follows their levels */
    bool gaps_end_table;   /* a group without frames or runs is the end, not a skip */
    bool counts_from_zero; /* a count of runs is stored as it is, so that it can be 0 */
    uint8_t group_bytes;
    const char *group_legend; /* what those bytes are, for comments */
    const char *tail_legend;  /* likewise, of the bytes after the last group */
    /* Appends the table registers. */
    void (*encode)(const struct controller *, enum kind, const struct lut *, struct image *);
    /* Fills the groups. A table that is absent or short reads as zeros. */
    void (*decode)(const struct controller *, enum kind, const struct image *, struct lut *);
};

struct kind_guess {
    enum kind kind;     /* one that the controller has */
    const char *reason; /* completes "since ..." */
};

/* A command set: what the chips of one maker share, whatever their tables look like. */
struct family {
    const char *name;
    const char *level_names[LEVEL_COUNT];
    bool says_field_aliases; /* its datasheets use the fields' other names */
    bool splits_tables;      /* the rows go to registers of their own; else one takes them all */
    bool has_border_setting; /* which a panel profile may give */
    void (*load)(const struct controller *, enum kind, const struct image *, struct resolution,
                 struct load_sequence *);
    /* NULL, or the kind that an image's side registers select: KIND_COUNT where it has none that
     * tells, and no reason where they only rule out three colours. */
    struct kind_guess (*selected_kind)(const struct controller *, const struct image *);
    /* What the importer and the exporters know of drivers; see drivers.h. */
    struct driver_habits {
        const struct driver_register *registers; /* in the order of Zephyr's properties */
        const struct lookalike *lookalikes;
        uint8_t softstart_address;
        uint8_t control_address; /* of the register that says how a refresh runs */
        /* `control` is the last byte written there, this command's included; else -1. */
        struct command_effect (*effect)(uint8_t address, size_t size, int control);
    } drivers;
};

#define FAMILY_COUNT 2
extern const struct family *const families[FAMILY_COUNT];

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
    const char *aliases[4];       /* ends with NULL */
    const char *vague_alias_note; /* where the first alias leaves the chip in doubt: why */
    const struct family *family;
    const struct lut_layout *layout;
    struct rate_setting rate;
    const char *summary;
    struct resolution ram;
    unsigned spare_edge_sources; /* that its narrow source window leaves out on each side; or 0 */
    /* How the chip names itself in its revision reply; a mask of 0 where it does not. */
    struct chip_mark {
        uint8_t byte;
        uint8_t mask;
        uint8_t value;
    } mark;
    bool has_picture_crc;   /* which tells it apart where an early revision lacks the mark */
    uint8_t reset_status;   /* where its datasheet gives one that a relative's does not; else 0 */
    bool is_write_only;     /* over SPI */
    bool lacks_sensor;      /* of temperature */
    bool has_whole_degrees; /* in the register that chooses a waveform; else sixteenths */

    struct group_limits limits;
    unsigned stored_groups;             /* in a table's bytes; may exceed limits.groups */
    const struct register_spec *tables; /* by address */
    /* What differs in three colours; 0 and NULL where nothing does. Code that knows the kind reads
     * all these through controller_form(). */
    unsigned color_groups;
    const struct register_spec *color_tables;
    /* The table that serves each row, or 0 for none. A kind with no table at all is one that
     * the chip cannot do. */
    uint8_t row_tables[KIND_COUNT][ROW_COUNT];
    uint8_t row_offsets[KIND_COUNT]
                       [ROW_COUNT]; /* in that table, where rows have their own timing */
    unsigned mode_2_kinds;          /* 1 << kind, for each that runs in Solomon's display mode 2 */
    bool pads_short_rows; /* its datasheet says that a row which ends early rests at 0 V */
    /* What level code 3 means on a source row and on the VCOM row. */
    enum level source_level_3;
    enum level vcom_level_3;
    bool vcom_level_3_allowed;
    unsigned stop_rows; /* 1 << row where a group of four FLOAT phases ends the table at once */
    bool xon_undocumented;
    bool black_white_form_is_inferred; /* its datasheet draws only the table for three colours */
    bool vsh2_must_be_weaker;          /* its datasheet forbids equal rails too */
    bool red_reaches_spare_row;        /* in three colours, where both of its RAM bits are set */

    const struct register_spec *setting_registers; /* in listing order */
    struct field_spec fields[FIELD_COUNT];
    const struct register_spec *side_registers; /* the allow-list of <register> */
    /* The register bits that choose the polarity; all 0 where 1 always means white or red. */
    struct polarity_bits {
        uint8_t address;
        uint8_t white_is_1;
        uint8_t red_is_0;
    } polarity;
    const struct reg *vcom_swing; /* a write that a table which swings VCOM needs; or NULL */
    union {                       /* for its family's own use */
        const struct solomon_setup *solomon_setup;
        const struct ultrachip_setup *setup;
    };

    const struct otp_map *otp;
    struct evidence evidence[OTP_OPERATION_COUNT];
    /* The file in programmer/otp/procedures/ that reads and burns it; or NULL. */
    const char *procedures;
};

/* Every `const struct controller` in this folder, by name; the build lists them. Ends with NULL. */
extern const struct controller *const controllers[];

/* By name or alias, in any case; else NULL. */
const struct controller *controller_find(const char *name);
/* As controller_find(), and explains a name that is refused, unknown or ambiguous. A finding
 * in a file is a `schema` one. */
const struct controller *controller_lookup(const char *name, struct place place,
                                           struct diags *diags);
/* Whether the name, like plain `uc8151`, leaves the chip in doubt: not for a device. */
bool controller_name_is_vague(const char *name);

/* Takes every family's names, in any case. */
bool level_parse(const char *text, enum level *level);
/* For the value of --kind. False, after an error, where it is none. */
bool kind_lookup(const char *text, enum kind *kind, struct diags *diags);

/* The tables of one kind of mode. */
struct table_form {
    const struct register_spec *tables;
    struct group_limits limits;
    unsigned stored_groups;
};
struct table_form controller_form(const struct controller *controller, enum kind kind);

/* NaN for a code that the datasheet does not list, or that lacks the gate count which it needs. */
double controller_rate_hz(const struct controller *controller, uint32_t code);
/* The bit of FIELD_ST_XON that turns all gates on during a pair of phases. */
uint32_t controller_xon_bit(const struct controller *controller, unsigned group, unsigned pair);
/* Whether two fields are the same bits, as VSH1 and VSL are on a chip with symmetric rails. */
bool controller_ties_fields(const struct controller *controller, enum field a, enum field b);
/* The largest raw code that a field takes. */
uint32_t controller_largest_code(const struct controller *controller, enum field field);
/* NULL for a field that is no voltage or rate, or that the controller has no table of codes for. */
const struct code_table *controller_codes(const struct controller *controller, enum field field);
/* Whether one register holds all rows. */
bool controller_has_one_table(const struct controller *controller);
bool controller_has_kind(const struct controller *controller, enum kind kind);
bool controller_runs_in_mode_2(const struct controller *controller, enum kind kind);
/* Whether a pixel can select the row, or it is VCOM: others count in no rule or figure. */
bool controller_row_counts(const struct controller *controller, enum kind kind, enum row row);
/* The level that the chip runs when its table is given this one. */
enum level controller_stored_level(const struct controller *controller, enum row row,
                                   enum level level);
bool controller_has_level(const struct controller *controller, enum row row, enum level level);
/* NULL where the list lacks the address. */
const struct register_spec *register_spec_find(const struct register_spec *list, uint8_t address);
/* A table, setting or side register; NULL for one that the controller's images never hold. */
const struct register_spec *controller_register(const struct controller *controller,
                                                uint8_t address);
/* The field's name as this controller's datasheet has it. */
const char *controller_field_name(const struct controller *controller, enum field field);
const char *evidence_level_name(enum evidence_level level);

struct polarity controller_polarity(const struct controller *controller,
                                    const struct load_sequence *sequence);
/* What a load sequence sends, and OTP stores, for a field that is not given. */
uint32_t controller_default_code(const struct controller *controller, enum field field);
/* Appends a table or setting register at its full length, with its reset values. */
struct reg *image_put_reset(const struct controller *controller, uint8_t address,
                            struct image *image);
/* Whether the image lacks a register that holds a voltage. */
bool image_lacks_voltages(const struct controller *controller, const struct image *image);
/* Adds each setting that OTP would store and the image lacks, apart from the voltages, so that a
 * waveform runs from the registers as it would from OTP. */
void image_add_defaults(const struct controller *controller, struct image *image);

/* Unused groups as the compiler leaves them, and no setting given. */
void lut_reset(const struct controller *controller, uint32_t rate_code, struct lut *lut);
/* Tables and setting registers. The caller appends side registers. */
void lut_encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                struct image *image);
/* Where the rate depends on the gate count and the image has none, it stays unknown. */
void lut_decode(const struct controller *controller, enum kind kind, const struct image *image,
                struct lut *lut);

#endif
