/* What a chip holds when the driver's code has it run a table. */
#ifndef LUTLIB_IMPORT_DRIVER_TABLES_HEARING_H
#define LUTLIB_IMPORT_DRIVER_TABLES_HEARING_H

#include "lutlib/import/capture/chip.h"
#include "lutlib/import/driver/tables/array.h"

/* A write of the driver's. Each that a chip holds here is the start of one of these. */
struct sent {
    struct reg_write write;
    enum event_kind kind; /* a command, a reset or a part of a branch */
    const struct value *values;
    const struct token *place;
    const struct function *function;
    const struct name *name; /* where that, and no number, says which command it is */
    bool has_address;
    bool is_open;       /* its length is unknown */
    size_t read_beyond; /* bytes that the code takes from past the end of its list */
};

/* A trace as writes. */
struct path {
    const struct trace *trace;
    struct sent *sents;
    size_t count;
    const struct family *family; /* of its tables; NULL where it sends none */
    unsigned own_modes; /* that its function and its facts are named for; see modes_by_name() */
    unsigned modes;     /* with those of its tables */
    bool is_init;       /* by such names */
    size_t setting_count;
};

/* From the best evidence of how a table is used to the worst. */
enum fate {
    FATE_RUN,
    FATE_OTP,  /* the chip takes its waveform from OTP instead */
    FATE_LEFT, /* no refresh is in sight */
    FATE_LOST, /* to a reset or another table */
    FATE_COUNT,
};

/* One set of tables with one set of settings. */
struct hearing {
    uint64_t tables; /* the same where they are spelled in the same place */
    struct chip chip;
    enum fate fate;
    const struct sent *fate_at; /* or NULL */
    const struct path *path;
    const struct function *init; /* that is taken to run before that path; or NULL */
    bool is_later;       /* its fate comes from a function that is taken to run after that path */
    bool follows_others; /* tables on its path, whose settings it may have inherited */
    const struct function *lacking; /* that uses the tables with fewer settings; or NULL */
    bool is_outranked;
};

struct hearings {
    struct hearing **items;
    size_t count;
};

/* The first that spells any of its bytes; or NULL. */
struct array *sent_array(const struct reading *reading, const struct sent *sent);
struct path path_of(struct reading *reading, const struct trace *trace);
/* Replays every path, after the init that belongs to it. */
void hear_paths(struct reading *reading, struct hearings *hearings);
/* What an init leaves, in a driver that sends no table. False where there is none. */
bool hear_settings(struct reading *reading, struct hearing *hearing);
const struct sent *chip_sent(const struct chip *chip, unsigned address);
/* Leaves a doubt in each register that differs. `branch` is NULL for two whole paths. */
void chips_join(struct reading *reading, struct chip *chip, const struct chip *other,
                const struct token *branch);
/* Up to MOST_REMOTE. 0 is for a function that no other calls, which alone sees all that is sent. */
#define MOST_REMOTE 2
unsigned hearing_remoteness(const struct hearing *hearing);
void hearings_add(struct reading *reading, struct hearings *hearings,
                  const struct hearing *hearing);
/* With its remarks. */
struct write_set hearing_set(struct reading *reading, const struct hearing *hearing);

#endif
