/* A burn job: what is to go into each panel, checked in full before any device is opened. */
#ifndef PROGRAMMER_BURN_BURN_JOB_H
#define PROGRAMMER_BURN_BURN_JOB_H

#include "lutlib/base/file.h"
#include "lutlib/input.h"
#include "lutlib/otp/image.h"
#include "programmer/otp/procedure.h"
#include "programmer/panel/family.h"

enum vcom_source {
    VCOM_KEEP, /* slots and blocks keep the waveform's, and no VCOM cell is burnt */
    VCOM_GIVEN,
    VCOM_SENSED,
};

struct burn_request {
    const struct controller *controller;
    const struct profile *profile; /* a waveform or an image needs one */
    /* At most one of these two. */
    const struct waveform *waveform;
    const char *image_path;
    struct check_options check; /* always made strict */
    const char *kind;           /* what the image does; NULL for the profile's, or a guess */
    bool user_id;               /* each unit brings its own */
    enum vcom_source vcom;
    double vcom_v;              /* with VCOM_GIVEN */
    const char *like_path;      /* a factory dump that confirms an inferred map; or NULL */
    const char *procedure_path; /* or NULL */
    bool accept_inferred;
    bool compare_only; /* nothing will be burnt, so no evidence is asked for */
};

/* Plain data down to `procedures`: store those members, and burn_job_restore() makes the rest. */
struct burn_job {
    const struct controller *controller;
    bool has_image;
    struct otp_image image; /* size, bytes, has_options, options; a given VCOM is in it */
    bool has_user_id;
    enum vcom_source vcom;
    uint8_t vcom_code;             /* with VCOM_GIVEN */
    struct limit vcom_limit_v;     /* the profile's, for a sensed VCOM; NaN where it has none */
    struct resolution resolution;  /* the panel's, likewise; 0 for the controller's */
    const char *own_procedures;    /* XML */
    const char *vendor_procedures; /* XML, or NULL */

    /* --assume-chip: set it after preparing or restoring the job. The reads are still proved. */
    bool assume_chip;
    bool compare_only; /* it skipped the rules and the evidence, so burn_run() refuses it */
    struct procedures procedures;
    struct arena arena;
};

/* Runs the rules strictly. STATUS_NO where they, the chip, the panel, the evidence or the VCOM
 * forbid the burn. Free the job in any case. */
enum status burn_job_prepare(const struct burn_request *request, struct burn_job *job,
                             struct diags *diags);
/* For a zeroed job whose plain members were then set. */
enum status burn_job_restore(struct burn_job *job, struct diags *diags);
void burn_job_free(struct burn_job *job);

/* For JSON, and for people: "waveform", "User ID", "VCOM". */
extern const char *const otp_operation_keys[OTP_OPERATION_COUNT];
extern const char *const otp_operation_names[OTP_OPERATION_COUNT];

/* Whether the job burns this, and on what evidence. */
bool burn_job_has(const struct burn_job *job, enum otp_operation operation);
enum evidence_level burn_job_level(const struct burn_job *job, enum otp_operation operation);
/* The external programming voltage; NaN where no procedure switches it on. */
double burn_job_vpp_v(const struct burn_job *job);
/* Whether that is above the absolute maximum of other chips. */
bool burn_job_vpp_harms_others(const struct burn_job *job);
/* STATUS_NO for such a burn into an assumed chip. */
enum status burn_job_check_assumed(const struct burn_job *job, struct diags *diags);
/* Appends such as "inferred: ...", or that the sequence is the user's own. */
void burn_job_evidence(const struct burn_job *job, enum otp_operation operation,
                       struct buffer *out);

/* STATUS_NO outside the panel's limits. `which` starts the message, as in "the sensed". */
enum status burn_job_check_vcom(const struct burn_job *job, double volts, const char *which,
                                struct diags *diags);

/* Reads "sense", or volts. STATUS_USAGE for anything else. */
enum status vcom_parse(const char *text, enum vcom_source *source, double *volts,
                       struct diags *diags);
/* Reads TEXT or hex:DIGITS, of exactly the controller's length and not blank; else STATUS_NO. */
enum status user_id_parse(const struct controller *controller, const char *text,
                          uint8_t id[USER_ID_MAX_BYTES], struct diags *diags);
/* Appends the hex digits, and the text where all of it is printable. */
void user_id_format(const uint8_t *id, size_t size, struct buffer *out);

/* For burn_job_prepare(): STATUS_NO, with every reason, unless each operation is known well enough.
 * The job has its procedures, and knows which operations it has. */
enum status evidence_check(const struct burn_request *request, const struct burn_job *job,
                           struct diags *diags);

/* Once the job has its image: STATUS_NO where that rests on more than was accepted. */
enum status evidence_check_image(const struct burn_request *request, const struct burn_job *job,
                                 struct diags *diags);

/* given_image.c: an OTP image that comes as a file, and not from a waveform. */

/* The file as it is, without its options. */
enum status otp_image_read(const struct controller *controller, const char *path,
                           struct otp_image *image, struct diags *diags);
/* What is burnt of request->image_path: the bank in use, with its options, and without the chip
 * maker's bytes. */
enum status given_image_read(const struct burn_request *request, struct otp_image *image,
                             struct diags *diags);
/* Runs the rules strictly, where the map is known. That needs a profile. */
enum status given_image_check(const struct burn_request *request, const struct burn_job *job,
                              struct diags *diags);

#endif
