/* Building patches, for every format. */
#include <math.h>

#include "analysis/measure/formats/format.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

struct patch *patch_add(struct patch_reader *reader, int line)
{
    if (reader->count == READINGS_MAX) {
        diag_error(reader->diags, AT(reader->file, line),
                   "the file is over the limit of %d readings" REMEDY "split it", READINGS_MAX);
        return NULL;
    }
    struct patch *patch = ARENA_PUSH(reader->arena, reader->patches, reader->count);
    patch->reading =
        (struct reading){.name = "", .line = line, .lab = {NAN, NAN, NAN}, .temperature_c = NAN};
    return patch;
}

void patch_name(struct patch_reader *reader, struct patch *patch, const char *name)
{
    struct reading *reading = &patch->reading;
    if (!name || !*name || reading->has_transition)
        return;
    reading->has_transition = transition_parse(name, &reading->transition);
    if (reading->has_transition || !*reading->name)
        reading->name = arena_copy_text(reader->arena, name);
}

void patch_set_spectrum(struct patch_reader *reader, struct patch *patch,
                        const struct spectral_band *bands, size_t count)
{
    patch->quantity = QUANTITY_SPECTRA;
    if (!colour_from_spectrum(bands, count, &patch->xyz))
        diag_error(
            reader->diags, AT(reader->file, patch->reading.line),
            "the spectrum is too short, too coarse or out of order" REMEDY
            "give wavelengths that rise from %d nm to %d nm or beyond, in steps of %d nm at most",
            SPECTRUM_FIRST_NM, SPECTRUM_LAST_NM, SPECTRUM_MAX_STEP_NM);
}

double patch_number(struct patch_reader *reader, int line, const char *text, double min, double max)
{
    double value = 0;
    /* No figure of a colour reaches a thousand, so a comma marks decimals. */
    if (number_parse(text, NULL, &value) != NUMBER_INVALID && value >= min && value <= max)
        return value;
    diag_error(reader->diags, AT(reader->file, line),
               "'%.60s' should be a number from %s to %s" REMEDY "fix it, or measure again", text,
               number_format(min, 0).text, number_format(max, 0).text);
    return 0;
}

bool condition_is_standard(const char *name)
{
    return !*name || text_starts_fold(name, "D50") || *name == '2';
}

void condition_warn(struct patch_reader *reader, int line, const char *name)
{
    diag_warn(reader->diags, AT(reader->file, line),
              "the colours are for '%.40s', not for D50 and the 2 degree observer, and are used "
              "unchanged" REMEDY "export spectra, or Lab for D50",
              name);
}
