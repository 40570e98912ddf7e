/* Tells a temperature column, and its unit, by its title. */
#include "analysis/measure/temperature.h"

#include <string.h>

#include "lutlib/base/text.h"

enum scale {
    SCALE_NONE,
    SCALE_CELSIUS,
    SCALE_OTHER
};

static const char *skip_any(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (text_starts_fold(text, *words))
            return text + strlen(*words);
    return text;
}

static const char *skip_filler(const char *text)
{
    static const char *const filler[] = {"_",      ".",      "/",       "(",   ")",  "[", "]",
                                         "\u00B0", "\u00BA", "degrees", "deg", "in", NULL};
    for (const char *before = NULL; text != before; text = skip_any(text_skip_space(text), filler))
        before = text;
    return text;
}

static enum scale scale_of(const char *title)
{
    static const char *const names[] = {"temperature", "temp", "t", NULL};
    static const char *const celsius[] = {"celsius", "c", "\u2103", NULL};
    static const char *const others[] = {"fahrenheit", "kelvin", "f", "k", "\u2109", NULL};
    const char *after_name = skip_any(title, names);
    const char *unit = skip_filler(after_name);
    if (after_name == title)
        return SCALE_NONE;
    if (!*skip_filler(skip_any(unit, celsius)))
        return SCALE_CELSIUS;
    return *skip_filler(skip_any(unit, others)) ? SCALE_NONE : SCALE_OTHER;
}

int temperature_column(struct sheet *sheet)
{
    int found = SHEET_NO_COLUMN;
    for (size_t i = 0; i < sheet->header.count; i++) {
        const char *title = sheet->header.cells[i];
        const enum scale scale = scale_of(title);
        if (scale == SCALE_NONE)
            continue;
        if (scale == SCALE_OTHER || found != SHEET_NO_COLUMN) {
            diag_error(sheet->diags, AT(sheet->file, sheet->header.line), "column '%s' is %s",
                       title,
                       scale == SCALE_OTHER ? "not in degrees Celsius" REMEDY "convert it"
                                            : "a second temperature" REMEDY "rename or remove one");
            sheet->failed = true;
        }
        found = (int)i;
    }
    return found;
}

bool temperature_cell(struct sheet *sheet, int column, double *temperature_c)
{
    return sheet_number(sheet, column, "C", TEMPERATURE_MIN_C, TEMPERATURE_MAX_C, temperature_c);
}
