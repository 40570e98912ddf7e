/* A job: all that the line does to each panel of a lot, frozen as one JSON text. */
#ifndef PROGRAMMER_BATCH_BATCH_JOB_H
#define PROGRAMMER_BATCH_BATCH_JOB_H

#include "lutlib/base/sha256.h"
#include "programmer/batch/ids/list.h"
#include "programmer/batch/ids/template.h"

#define JOB_FORMAT 1
#define JOB_MAX_NAME_BYTES 100
#define DEFAULT_STOP_AFTER 3

struct batch_job_request {
    const char *name;
    struct burn_request burn;   /* with a profile */
    struct limit vcom_window_v; /* for a sensed VCOM; NaN for the profile's limits */
    int64_t stop_after;
    /* Either a template with its range, or a list. */
    const char *template;
    const char *range;
    const char *list_path;
};

/* Starts as {0}; release with batch_job_free(). */
struct batch_job {
    const char *name;
    const char *panel;
    const char *revision; /* NAME@REV; NULL where no waveform is burnt */
    const char *revision_sha256;
    const char *mode; /* the only one of it that is burnt; NULL for all */
    struct burn_job burn;
    int64_t stop_after; /* failures in a row */

    const char *template_text; /* NULL for a list */
    struct id_template template;
    const char *list_sha256; /* of the IDs' bytes; NULL for a template */
    struct id_list list;     /* only in a job that has just been prepared */
    int64_t first_position;  /* the counter's range, or 1 to the length of the list */
    int64_t last_position;

    struct sha256 hash; /* of the frozen text; only in a job that was thawed */
    struct arena arena;
};

/* Runs every check that needs no ledger. The caller names the revision afterwards. */
enum status batch_job_prepare(const struct batch_job_request *request, struct batch_job *job,
                              struct diags *diags);
void batch_job_freeze(const struct batch_job *job, struct buffer *text);
/* `file` is for messages. STATUS_USAGE for a job of a newer format. */
enum status batch_job_thaw(const char *file, const struct buffer *text, struct batch_job *job,
                           struct diags *diags);
void batch_job_free(struct batch_job *job);

#endif
