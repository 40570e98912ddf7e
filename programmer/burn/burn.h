/* Burning one panel, in steps, so that a ledger can commit an ID between the plan and the burn:
 *
 *     burn_preflight(), burn_sense(), burn_plan(), burn_run()
 *
 * Only the last can change a panel or switch VPP on. One bus may serve any number of panels. */
#ifndef PROGRAMMER_BURN_BURN_H
#define PROGRAMMER_BURN_BURN_H

#include "programmer/burn/burn_job.h"
#include "programmer/otp/contents.h"

/* band_loading.c: asking the chip to load each band from its OTP. Bytes that read back right prove
 * only that the burn and the read agree on where they lie: both could be wrong. */
enum loading {
    LOADING_NOT_ASKED, /* the job has no waveform, or the bytes are already wrong */
    LOADING_CONFIRMED,
    LOADING_CANNOT_TELL,
    LOADING_WRONG,
};

/* "not-asked", "confirmed", "cannot-tell" or "wrong". */
const char *loading_name(enum loading loading);

#define BURN_NOT_BEGUN_MESSAGE "no burn began, and nothing changed"

struct preflight {
    struct otp_contents held;
    double temperature_c;
    struct chip_list rivals;
};

/* Identifies the chip, proves the read path, and reads twice whatever the job may burn. For a
 * burn, STATUS_NO where the chip could be one with another map. */
enum status burn_preflight(const struct burn_job *job, struct bus *bus, struct preflight *found,
                           struct diags *diags);

/* For VCOM_SENSED. STATUS_NO for a code that is unlisted or outside job->vcom_limit_v; `*code` is
 * set even then. panel_vcom_volts() gives the volts. */
enum status burn_sense(const struct burn_job *job, struct bus *bus, const struct preflight *found,
                       uint8_t *code, struct diags *diags);

struct burn_unit {
    uint8_t user_id[USER_ID_MAX_BYTES]; /* where the job has one */
    uint8_t vcom_code;                  /* with VCOM_SENSED; to finish a burn, that burn's */
    bool reburn; /* a second burn may add bits, or take a spare bank; never for a User ID */
    /* The ledger's own unfinished burn: bits may be added in place, to the User ID too. */
    bool own_unfinished;
};

enum region_id {
    REGION_USER_ID,
    REGION_OPTIONS,
    REGION_VCOM,
    REGION_WAVEFORM,
    REGION_COUNT,
};

enum region_state {
    REGION_UNTOUCHED, /* the job has nothing for it */
    REGION_BLANK,
    REGION_IDENTICAL,
    REGION_PARTIAL, /* adding bits gives exactly what is wanted */
    REGION_CONFLICT,
};

struct region {
    enum region_state state;
    size_t differing_bytes;
    size_t first_difference; /* an OTP address in the waveform area, else an index */
};

struct burn_plan {
    const struct burn_job *job;
    struct otp_contents held;
    struct otp_contents wanted; /* all that the panel holds afterwards */
    struct region regions[REGION_COUNT];
    unsigned bank;      /* the one in use afterwards */
    bool replaces_bank; /* it is the spare, and this is the one replacement */
    bool allowed;       /* by burn_plan(); burn_run() refuses any other plan */
};

/* No I/O. STATUS_NO, with the reasons, for a conflict or a second burn that is not allowed; the
 * plan is filled in even then. */
enum status burn_plan(const struct burn_job *job, const struct otp_contents *held,
                      const struct burn_unit *unit, struct burn_plan *plan, struct diags *diags);
/* For verifying: the regions as they stand against the bank in use. Nothing is refused. */
void burn_plan_compare(const struct burn_job *job, const struct otp_contents *held,
                       const struct burn_unit *unit, struct burn_plan *plan);
/* Whether no region differs. */
bool burn_plan_matches(const struct burn_plan *plan);
/* False where the panel already holds everything. */
bool burn_plan_has_work(const struct burn_plan *plan);
/* Whether the plan runs this procedure. */
bool burn_plan_runs(const struct burn_plan *plan, enum procedure_operation operation);
/* Appends the bytes to hash: those of each region that the job burns, as wanted, in the order of
 * enum region_id. */
void burn_plan_bytes(const struct burn_plan *plan, struct buffer *out);

const char *region_name(enum region_id region);
const char *region_state_name(enum region_state state);

enum burn_result {
    BURN_UNCHANGED,
    BURN_VERIFIED,
    BURN_CHANGED, /* and not as wanted */
    BURN_UNKNOWN,
};

struct burn_outcome {
    enum burn_result result;
    bool began;     /* a burn command may have reached the chip */
    bool has_after; /* it was read afterwards */
    struct otp_contents after;
    enum loading loading; /* LOADING_WRONG makes the result BURN_CHANGED */
};

/* STATUS_DEVICE where the plan needs VPP and the bus cannot switch it. burn_run() asks too. */
enum status burn_check_bus(const struct burn_plan *plan, const struct bus *bus,
                           struct diags *diags);
/* After a pause in which someone may have changed the panel: STATUS_DEVICE unless it still holds
 * what the plan was made for. */
enum status burn_recheck(const struct burn_plan *plan, struct bus *bus, struct diags *diags);
/* For a chip that is awake and holds what the plan wants: has it load each band, if the job has a
 * waveform. LOADING_WRONG comes with an error that names the band, and STATUS_OK: any other status
 * is trouble with the device. */
enum status burn_check_loading(const struct burn_plan *plan, struct bus *bus, enum loading *loading,
                               struct diags *diags);
/* Burns, resets, compares every byte, and has the chip load each band. STATUS_OK where verified,
 * which a panel that needed no work must be too; STATUS_NO for a plan that is not allowed;
 * STATUS_DEVICE where no burn began; else STATUS_BURN_FAILED, and `diags` says what changed. */
enum status burn_run(const struct burn_plan *plan, struct bus *bus, struct burn_outcome *outcome,
                     struct diags *diags);

/* For a burn that changed the panel, and not to what was wanted. */
void changes_report(const struct burn_plan *plan, const struct otp_contents *after,
                    struct diags *diags);

#endif
