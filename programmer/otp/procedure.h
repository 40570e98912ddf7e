/* Procedures: the sequences that read and burn OTP, as data. */
#ifndef PROGRAMMER_OTP_PROCEDURE_H
#define PROGRAMMER_OTP_PROCEDURE_H

#include "lutlib/controllers/controller.h"

#define PROCEDURE_FORMAT 1
#define PROCEDURE_MAX_BYTES ((size_t)256 << 10)

/* The burns are numbered as in enum otp_operation. */
enum procedure_operation {
    PROCEDURE_WAVEFORM = OTP_WAVEFORM,
    PROCEDURE_USER_ID = OTP_USER_ID, /* with the display options */
    PROCEDURE_VCOM = OTP_VCOM,
    PROCEDURE_READ,
    PROCEDURE_COUNT,
};

/* What the engine supplies to a procedure. */
enum payload {
    PAYLOAD_IMAGE,
    PAYLOAD_OPTIONS,
    PAYLOAD_USER_ID,
    PAYLOAD_VCOM,
    PAYLOAD_MARKER,
    PAYLOAD_BLANK,
    PAYLOAD_COUNT,
};

enum procedure_action {
    DO_RESET,
    DO_COMMAND,
    DO_BURN, /* a command that changes OTP */
    DO_WAIT,
    DO_DELAY,
    DO_VPP_ON,
    DO_VPP_OFF,
    DO_PAYLOAD,
    DO_COMPARE,
    DO_READ,
};

struct procedure_step {
    enum procedure_action kind;
    int line;
    uint8_t address;
    const uint8_t *data; /* a command's */
    enum payload payload;
    size_t offset;  /* into the payload, or into OTP */
    size_t size;    /* of the data, or of that part */
    size_t padding; /* blank bytes after a payload */
    size_t skip;    /* bytes of an answer that come before the part */
    unsigned ms;    /* of a delay; for a wait, its timeout */
};

struct procedure {
    const char *file;
    struct procedure_step *steps;
    size_t step_count; /* 0 where there is no such procedure */
    bool replaced;     /* it is the user's, not ours */
};

struct procedures {
    struct procedure of[PROCEDURE_COUNT];
};

/* As the `operation` attribute spells them. */
extern const char *const procedure_names[PROCEDURE_COUNT];
extern const char *const payload_names[PAYLOAD_COUNT];

/* 0 for one that the controller lacks, and for `blank`, which has any size. */
size_t payload_size(const struct controller *controller, enum payload payload);
bool procedure_has(const struct procedure *procedure, enum procedure_action kind);
/* The safety rules, which the schema cannot state. */
bool procedure_check(const struct controller *controller, enum procedure_operation operation,
                     const struct procedure *procedure, struct diags *diags);

/* The text of our own procedures for a controller. */
const char *procedures_own_text(struct arena *arena, const struct controller *controller);
/* Replaces each procedure that the file has. STATUS_NO where the file is not valid, is for another
 * controller, or breaks a safety rule. */
enum status procedures_parse(struct arena *arena, const struct controller *controller,
                             const char *file, const void *bytes, size_t size,
                             struct procedures *procedures, struct diags *diags);
/* A user's file as UTF-8. */
enum status procedures_read_text(struct arena *arena, const char *path, const char **text,
                                 struct diags *diags);
/* Ours, and then the user's, whose `text` may be NULL. */
enum status procedures_load(struct arena *arena, const struct controller *controller,
                            const char *own_text, const char *file, const char *text,
                            struct procedures *procedures, struct diags *diags);

#endif
