/* Picks the reader for a file, and turns its patches into L*a*b*. */
#include "analysis/measure/readings.h"

#include <math.h>

#include "analysis/measure/formats/format.h"
#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"

/* On a scale of 0 to 1 nothing is this bright, and in percent any white is brighter. */
#define PERCENT_ABOVE 2.0
#define PERCENT 100.0

/* The last takes anything. */
static const struct readings_format *const formats[] = {&cxf_format, &cgats_format,
                                                        &spotread_format, &csv_format};

static double full_scale(const struct patch_reader *reader)
{
    for (size_t i = 0; i < reader->count; i++)
        if (reader->patches[i].xyz.y > PERCENT_ABOVE)
            return PERCENT;
    return reader->in_percent ? PERCENT : 1;
}

static void convert_patches(const struct patch_reader *reader, struct readings *readings)
{
    static const char *const quantity_names[] = {"lab", "xyz", "spectra"};
    const double scale = full_scale(reader);
    readings->quantity = quantity_names[reader->patches[0].quantity];
    readings->count = reader->count;
    readings->items = arena_new(&readings->arena, reader->count, sizeof *readings->items);
    for (size_t i = 0; i < reader->count; i++) {
        const struct patch *patch = &reader->patches[i];
        readings->items[i] = patch->reading;
        if (patch->quantity != QUANTITY_LAB)
            readings->items[i].lab = colour_from_xyz(
                (struct xyz){patch->xyz.x / scale, patch->xyz.y / scale, patch->xyz.z / scale});
    }
}

/* All readings have a temperature, or none. */
static void check_temperatures(const struct readings *readings, struct diags *diags)
{
    bool any = false;
    for (size_t i = 0; i < readings->count; i++)
        any |= !isnan(readings->items[i].temperature_c);
    for (size_t i = 0; any && i < readings->count; i++)
        if (isnan(readings->items[i].temperature_c))
            diag_error(diags, AT(readings->file, readings->items[i].line),
                       "this reading has no temperature, but others do" REMEDY
                       "add the temperature");
}

bool readings_parse(const char *file, const void *bytes, size_t size, struct readings *readings,
                    struct diags *diags)
{
    *readings = (struct readings){.file = file};
    struct decoded decoded = {0};
    const size_t errors = diags->errors;
    if (!xml_decode(bytes, size, &decoded)) {
        diag_error(diags, AT(file, 0),
                   "the file is not text" REMEDY "save the readings as CSV, CGATS or CxF");
        buffer_free(&decoded.text);
        return false;
    }
    struct patch_reader reader = {.file = file,
                                  .text = buffer_text(&decoded.text),
                                  .arena = &readings->arena,
                                  .diags = diags};
    const struct readings_format *const *format = formats;
    while (!(*format)->recognises(reader.text))
        format++;
    readings->format = (*format)->name;
    (*format)->read(&reader);
    buffer_free(&decoded.text);
    if (diags->errors > errors)
        return false;
    if (reader.count == 0) {
        diag_error(diags, AT(file, 0),
                   "the file has no readings" REMEDY "check that you named the right file");
        return false;
    }
    convert_patches(&reader, readings);
    check_temperatures(readings, diags);
    return diags->errors == errors;
}

enum status readings_load(const char *path, struct readings *readings, struct diags *diags)
{
    struct buffer bytes = {0};
    *readings = (struct readings){0};
    enum status status = file_read(path, READINGS_MAX_BYTES, &bytes, diags);
    if (status == STATUS_OK &&
        !readings_parse(file_label(path), buffer_text(&bytes), bytes.size, readings, diags))
        status = STATUS_NO;
    buffer_free(&bytes);
    return status;
}

void readings_free(struct readings *readings)
{
    arena_free(&readings->arena);
    *readings = (struct readings){0};
}

enum status readings_select(struct readings *readings, double temperature_c, struct diags *diags)
{
    const double same_within_c = 0.5;
    size_t kept = 0;
    for (size_t i = 0; i < readings->count; i++) {
        struct reading reading = readings->items[i];
        if (isnan(reading.temperature_c))
            reading.temperature_c = temperature_c;
        if (fabs(reading.temperature_c - temperature_c) <= same_within_c)
            readings->items[kept++] = reading;
    }
    if (kept == 0)
        return diag_fail(diags, STATUS_USAGE, AT(readings->file, 0),
                         "no reading is at %s C" REMEDY "remove --temp to see all readings",
                         number_format(temperature_c, 1).text);
    readings->count = kept;
    return STATUS_OK;
}
