/* What the readers of measurement files share. A format is one file and one descriptor. */
#ifndef ANALYSIS_MEASURE_FORMATS_FORMAT_H
#define ANALYSIS_MEASURE_FORMATS_FORMAT_H

#include "analysis/measure/readings.h"
#include "lutlib/base/sheet.h"

#define LIGHTNESS_MAX 100.0
#define CHROMA_MAX 200.0
/* Bounds of XYZ and reflectance, in percent. Noise takes a black a little below zero. */
#define LIGHT_MIN (-5.0)
#define LIGHT_MAX 200.0

enum quantity {
    QUANTITY_LAB,
    QUANTITY_XYZ,
    QUANTITY_SPECTRA
};

/* A reading as the file has it: whether XYZ is in percent shows only when all are known. */
struct patch {
    struct reading reading;
    enum quantity quantity;
    struct xyz xyz; /* unless the quantity is Lab */
};

struct patch_reader {
    const char *file;
    const char *text; /* UTF-8 */
    struct arena *arena;
    struct diags *diags;
    bool in_percent; /* the format says so */
    struct patch *patches;
    size_t count;
};

struct readings_format {
    const char *name;
    bool (*recognises)(const char *text);
    void (*read)(struct patch_reader *reader); /* any error in `diags` is a failure */
};

extern const struct readings_format cxf_format;
extern const struct readings_format cgats_format;
extern const struct readings_format spotread_format;
extern const struct readings_format csv_format;

/* A patch without name, colour or temperature. NULL, reported, when there are too many. */
struct patch *patch_add(struct patch_reader *reader, int line);
/* Offers a name. The first that is a transition wins, and failing that the first. */
void patch_name(struct patch_reader *reader, struct patch *patch, const char *name);
/* Reports a spectrum that is too short or too coarse. */
void patch_set_spectrum(struct patch_reader *reader, struct patch *patch,
                        const struct spectral_band *bands, size_t count);
/* For numbers outside a sheet: reports one that is bad, and gives 0. */
double patch_number(struct patch_reader *reader, int line, const char *text, double min,
                    double max);
/* Whether Lab and XYZ under this illuminant or observer are what lutc itself would compute. */
bool condition_is_standard(const char *name);
/* Warns that Lab or XYZ under another condition is taken as it is. */
void condition_warn(struct patch_reader *reader, int line, const char *name);

/* Where a table, CSV or CGATS, keeps what. */
#define TABLE_NAME_COLUMNS 5
#define TABLE_LIGHTNESS_TITLES "L|LAB_L|L star|CIE L|lightness"
struct table_layout {
    int names[TABLE_NAME_COLUMNS];
    int temperature;
    enum quantity quantity;
    int triple[3]; /* L, a, b or X, Y, Z */
    int *band_columns;
    struct spectral_band *bands;
    size_t band_count;
};

/* False where the header has no colour. */
bool table_find_layout(struct patch_reader *reader, struct sheet *sheet, bool prefer_spectra,
                       struct table_layout *layout);
/* Adds the current row. False when no more can be taken. */
bool table_add_row(struct patch_reader *reader, struct sheet *sheet, struct table_layout *layout);

#endif
