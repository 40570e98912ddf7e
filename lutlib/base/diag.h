/* Diagnostics: how a library tells its caller what it found and what went wrong. */
#ifndef LUTLIB_BASE_DIAG_H
#define LUTLIB_BASE_DIAG_H

#include <stdbool.h>
#include <stddef.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/memory.h"

/* The values are the program's exit codes. */
enum status {
    STATUS_OK = 0,
    STATUS_NO = 1,          /* errors in an input, a difference, a failed limit, a refused burn */
    STATUS_USAGE = 2,       /* wrong usage, or a file that cannot be read or written */
    STATUS_DEVICE = 3,      /* device trouble; nothing permanent was changed */
    STATUS_BURN_FAILED = 4, /* a burn began and did not verify */
};

enum severity {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
};

struct place {
    const char *file; /* NULL where no file is concerned */
    int line;         /* 0 for the file as a whole */
};

#define AT(file, line) ((struct place){(file), (line)})
#define NOWHERE AT(NULL, 0)

/* In a message's text, this stands between what is wrong and what to do about it:
 *
 *     diag_error(diags, place, "the file is empty" REMEDY "check that it is the right one");
 *
 * Text that holds it must end up in a diagnostic, and is never printed as it is. */
#define REMEDY "\x1F"

struct diag {
    enum severity severity;
    struct place place;
    const char *rule;    /* a rule's id, or NULL */
    const char *message; /* the problem and the remedy, as one sentence */
    const char *waiver;  /* why a warning was accepted, which makes it a note; or NULL */
    /* diag_add() fills these in from a message that has none yet. */
    const char *problem;
    const char *remedy; /* "" where there is none */
};

/* Past this many, further diagnostics are counted but not kept. Errors have as many places again,
 * so that no flood of warnings hides them. */
#define DIAGS_MAX 2000

/* Starts as {0}. Owns copies of all its text. */
struct diags {
    struct diag *items;
    size_t count;
    size_t dropped;
    size_t errors;   /* dropped ones included */
    size_t warnings; /* likewise */
    struct arena arena;
};

/* Whether a list of `count`, of which `errors` are errors, keeps one more. */
bool diag_fits(enum severity severity, size_t count, size_t errors);
void diag_add(struct diags *diags, const struct diag *diag);
PRINTF_LIKE(5)
void diag_report(struct diags *diags, enum severity severity, struct place place, const char *rule,
                 const char *format, ...);

#define diag_note(diags, place, ...) diag_report(diags, SEVERITY_NOTE, place, NULL, __VA_ARGS__)
#define diag_warn(diags, place, ...) diag_report(diags, SEVERITY_WARNING, place, NULL, __VA_ARGS__)
#define diag_error(diags, place, ...) diag_report(diags, SEVERITY_ERROR, place, NULL, __VA_ARGS__)
/* Adds an error and gives `status`, for `return diag_fail(...)`. */
#define diag_fail(diags, status, place, ...) (diag_error(diags, place, __VA_ARGS__), (status))

void diags_append(struct diags *diags, const struct diags *more);
const char *severity_name(enum severity severity);
/* Appends `FILE:LINE: error: message [rule]` and a newline. */
void diag_format(const struct diag *diag, bool colour, struct buffer *out);
/* Leaves the list empty and ready for use. */
void diags_free(struct diags *diags);

#endif
