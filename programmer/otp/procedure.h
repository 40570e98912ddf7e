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

enum step_kind {
    STEP_RESET,
    STEP_COMMAND,
    STEP_BURN, /* a command that changes OTP */
    STEP_WAIT,
    STEP_DELAY,
    STEP_VPP_ON,
    STEP_VPP_OFF,
    STEP_PAYLOAD,
    STEP_COMPARE,
    STEP_READ,
};

struct step {
    enum step_kind kind;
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
    struct step *steps;
    size_t step_count; /* 0 where there is no such procedure */
    bool replaced;     /* it is the user's, not ours */
};

struct procedures {
    struct procedure of[PROCEDURE_COUNT];
};

/* As the `operation` attribute spells them. */
extern const char *const procedure_names[PROCEDURE_COUNT];

/* The text of our own procedures for a controller. */
const char *procedures_own_text(const struct controller *controller);
/* Replaces each procedure that the file has. STATUS_NO where the file is not valid, is for another
 * controller, or breaks a safety rule. */
enum status procedures_parse(struct arena *arena, const struct controller *controller,
                             const char *file, const void *bytes, size_t size,
                             struct procedures *procedures, struct diags *diags);
/* Ours, and then the user's, whose `text` may be NULL. */
enum status procedures_load(struct arena *arena, const struct controller *controller,
                            const char *own_text, const char *file, const char *text,
                            struct procedures *procedures, struct diags *diags);

#endif
