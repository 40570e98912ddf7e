/* liblutc: load, check, explain, compare and build e-paper waveforms.
 *
 *     cc program.c $(pkg-config --cflags --libs lutc)
 *
 * A `struct lutc` holds one waveform, and the findings and files of the latest call on it. Each
 * result stays valid until the next call that returns a status; of these calls, only a load may
 * take it as an argument. Two threads may each use their own. Text is UTF-8, and nothing depends on
 * the locale. The library prints and aborts only if memory runs out.
 *
 * Later releases may add functions, options, and members at the end of a struct. 1.1 added
 * lutc_load_memory(), lutc_band_at(), the three functions that give text, and `remedy`. */
#ifndef LUTC_H
#define LUTC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As the command's exit codes. The findings give the reasons. */
enum lutc_status {
    LUTC_OK = 0,
    LUTC_NO = 1,    /* the waveform has errors, or two waveforms differ */
    LUTC_USAGE = 2, /* a wrong argument, or a file that cannot be read */
};

enum lutc_severity {
    LUTC_NOTE = 0,
    LUTC_WARNING = 1,
    LUTC_ERROR = 2,
};

struct lutc_finding {
    enum lutc_severity severity;
    const char *file;    /* or NULL */
    int line;            /* or 0 */
    const char *rule;    /* such as "dc-balance"; or NULL */
    const char *message; /* what is wrong, and what to do about it */
    const char *waived;  /* the reason for which a warning was accepted; or NULL */
    const char *remedy;  /* the part of the message that says what to do; or NULL */
};

/* One temperature band of one mode. */
struct lutc_band {
    const char *mode;
    const char *kind; /* "full", "partial", "color" or "gray4" */
    double above_c;   /* the band applies above this temperature, which may be -INFINITY, */
    double upto_c;    /* and up to and including this one, which may be INFINITY */
    double ms;        /* the update's duration; NaN if unknown */
};

struct lutc_file {
    const char *name; /* a name to save it under, without a folder */
    const unsigned char *data;
    size_t size;
};

struct lutc;

/* Such as "1.0.0". */
const char *lutc_version(void);

struct lutc *lutc_new(void);
/* Accepts NULL. */
void lutc_free(struct lutc *lutc);

/* Sets an option as on the command line; NULL unsets it.
 *
 *     for loading            "controller", "kind", "symbol", "panel", "db"
 *     for the rules          "dc-tolerance", "strict"
 *     for exports and text   "mode", "temp"; and "json" or "params"
 *
 * "strict", "json" and "params" are "true" or "false". */
enum lutc_status lutc_set(struct lutc *lutc, const char *option, const char *value);

/* Reads and compiles a source, a driver file, FILE#SYMBOL, a table in bytes, a dump, or
 * store:NAME@REV. It replaces the waveform loaded before. */
enum lutc_status lutc_load(struct lutc *lutc, const char *reference);
/* The same from memory. `name` is used as the file name: it appears in findings, its ending
 * helps to choose the format, and paths in the input are relative to it. */
enum lutc_status lutc_load_memory(struct lutc *lutc, const char *name, const void *data,
                                  size_t size);

/* Runs the rules. The findings include those from loading. */
enum lutc_status lutc_check(struct lutc *lutc);

/* Checks, then gives the table image of one mode at one temperature in degrees C: the 153 bytes,
 * or the UltraChip records joined in opcode order. `mode` may be NULL if there is only one. */
enum lutc_status lutc_build(struct lutc *lutc, const char *mode, double temperature_c,
                            const unsigned char **bytes, size_t *size);

/* Checks, then makes the files of a format that `lutc list formats` names, such as "c" or "otp".
 * They are in memory: nothing is written. */
enum lutc_status lutc_export(struct lutc *lutc, const char *format);

/* These check, and then give what `lutc show`, `lutc import` and `lutc diff` print. A broken rule
 * is only a finding, unless it leaves a band without bytes. After a failure the text is empty. */
enum lutc_status lutc_show(struct lutc *lutc, const char **text);
enum lutc_status lutc_decompile(struct lutc *lutc, const char **xml);
/* LUTC_NO if the two differ, and LUTC_USAGE if they cannot be compared. The options, the
 * findings and the text belong to `before`. Set "controller" and "kind" to load raw bytes. */
enum lutc_status lutc_diff(struct lutc *before, const struct lutc *after, const char **text);

/* Each counts from 0, and gives NULL past the last. */
const struct lutc_finding *lutc_finding_at(const struct lutc *lutc, size_t index);
const struct lutc_file *lutc_file_at(const struct lutc *lutc, size_t index);
/* Mode by mode, as they are written. A band stays valid until the next load. */
const struct lutc_band *lutc_band_at(const struct lutc *lutc, size_t index);

#ifdef __cplusplus
}
#endif

#endif
