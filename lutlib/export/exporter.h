/* What a format works from: the waveform's images with names that are safe everywhere. */
#ifndef LUTLIB_EXPORT_EXPORTER_H
#define LUTLIB_EXPORT_EXPORTER_H

#include "lutlib/export/export.h"
#include "lutlib/export/names.h"

struct export_image {
    const struct mode *mode;
    const struct band *band;
    const char *stem;   /* for files: shelf-full-upto10 */
    const char *symbol; /* for code: shelf_full_upto10. Not unique until it is claimed */
};

struct exporter {
    const struct export_format *format;
    const struct waveform *waveform;
    const struct controller *controller;
    const struct chip_support *support; /* in the format's ecosystem; or NULL */
    struct buffer caveats;              /* a line for each, for the file's comment */
    const char *stem;                   /* of the waveform */
    const char *symbol;
    struct export_image *images; /* mode by mode */
    size_t image_count;
    struct names symbols;
    struct names file_names;
    struct arena arena;
    struct export_output *output;
    bool warned[UINT8_MAX + 1]; /* by register */
    bool warned_of_resolution;
    bool strict;
    struct diags *diags;
};

extern const struct export_format bin_format, ws_format, regs_format, otp_format, ihex_format,
    c_format, python_format, rust_format, zephyr_format, circuitpython_format, gxepd2_format,
    waveshare_format, waveshare_python_format, json_format;

/* `band` is NULL for a file that holds every image. */
struct export_file *export_add_file(struct exporter *exporter, const char *stem, const char *ending,
                                    const struct band *band);
/* The contents of a new file that holds every image, and ends as the format's files do. */
struct buffer *export_add_text(struct exporter *exporter, const char *stem);
struct place export_place(const struct exporter *exporter, const struct export_image *image);
bool export_is_table(const struct exporter *exporter, const struct reg *reg);
/* The source's, or else that of the format's target. */
struct polarity export_polarity(const struct exporter *exporter, const struct export_image *image);
/* What to send so that the chip runs the image. Warns, once, where it has to guess a size. */
void export_load_sequence(struct exporter *exporter, const struct export_image *image,
                          struct load_sequence *sequence);

/* Whether every band gives the voltages that a waveform setting holds; else reports them. */
bool export_check_setting(const struct exporter *exporter, const char *holder);
/* Into OTP_MAX_ENTRY_BYTES of zeros. Gives its size, with any reserved bytes. */
size_t export_pack_setting(const struct exporter *exporter, const struct export_image *image,
                           uint8_t *setting);

/* Of what only the driver can settle. Never an error: the right driver runs the export as it is. */
void export_advise(const struct exporter *exporter, bool warns, struct place place,
                   const char *problem, const char *remedy);
/* Advises of what the target's drivers would not run as the waveform says, and fills `caveats`. */
void export_check_target(struct exporter *exporter);
/* Warns, once for each address, that `target` has no place for a register. */
void export_warn_lost(struct exporter *exporter, const struct export_image *image,
                      const struct reg *reg, const char *target);
/* Warns, once, that `target` does not choose among bands. */
void export_warn_of_bands(struct exporter *exporter, const char *target);

/* Its kind, range and duration, a line for what each row does, and what the driver must match. */
void describe_image(const struct exporter *exporter, const struct export_image *image,
                    struct buffer *out);
/* Such as "register 2C (VCOM: vcom -1.2 V)", or for a table, the rows that it serves. */
void describe_register(const struct exporter *exporter, const struct export_image *image,
                       const struct reg *reg, struct buffer *out);

#endif
