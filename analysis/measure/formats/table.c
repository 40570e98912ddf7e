/* Colours in named columns, as both CSV and CGATS hold them. */
#include <string.h>

#include "analysis/measure/formats/format.h"
#include "analysis/measure/temperature.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define SHORTEST_NM 300
#define LONGEST_NM 1100

static const char *const name_titles[TABLE_NAME_COLUMNS] = {
    "transition|transitions", "SAMPLE_NAME|name", "patch|sample|label", "SAMPLE_LOC",
    "SAMPLE_ID|id|reading"};
static const char *const lab_titles[] = {TABLE_LIGHTNESS_TITLES, "a|LAB_A|a star|CIE a",
                                         "b|LAB_B|b star|CIE b"};
static const char *const xyz_titles[] = {"X|XYZ_X", "Y|XYZ_Y", "Z|XYZ_Z"};

/* SPECTRAL_NM380, SPEC_380, nm380, R_380, 380 nm and the like. */
static bool is_wavelength(const char *title, double *nm)
{
    static const char *const prefixes[] = {"SPECTRAL", "SPEC", "R", "_", "NM", "_"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (text_starts_fold(title, prefixes[i]))
            title += strlen(prefixes[i]);
    return number_parse(title, "nm", nm) != NUMBER_INVALID && *nm >= SHORTEST_NM &&
           *nm <= LONGEST_NM;
}

static void find_bands(struct arena *arena, const struct sheet *sheet, struct table_layout *layout)
{
    layout->band_columns = arena_new(arena, sheet->header.count + 1, sizeof *layout->band_columns);
    layout->bands = arena_new(arena, sheet->header.count + 1, sizeof *layout->bands);
    for (size_t i = 0; i < sheet->header.count; i++)
        if (is_wavelength(sheet->header.cells[i], &layout->bands[layout->band_count].nm))
            layout->band_columns[layout->band_count++] = (int)i;
}

static bool has_all(const struct sheet *sheet, const char *const titles[3])
{
    for (size_t i = 0; i < 3; i++)
        if (sheet_column(sheet, titles[i]) == SHEET_NO_COLUMN)
            return false;
    return true;
}

bool table_find_layout(struct patch_reader *reader, struct sheet *sheet, bool prefer_spectra,
                       struct table_layout *layout)
{
    *layout = (struct table_layout){.temperature = temperature_column(sheet)};
    for (size_t i = 0; i < TABLE_NAME_COLUMNS; i++)
        layout->names[i] = sheet_column(sheet, name_titles[i]);
    find_bands(reader->arena, sheet, layout);

    const bool has_lab = has_all(sheet, lab_titles);
    const bool has_xyz = has_all(sheet, xyz_titles);
    if (layout->band_count > 1 && (prefer_spectra || !(has_lab || has_xyz))) {
        layout->quantity = QUANTITY_SPECTRA;
        return true;
    }
    layout->quantity = has_xyz && !has_lab ? QUANTITY_XYZ : QUANTITY_LAB;
    const char *const *titles = layout->quantity == QUANTITY_XYZ ? xyz_titles : lab_titles;
    for (size_t i = 0; i < 3; i++)
        layout->triple[i] =
            i == 0 || has_lab || has_xyz ? sheet_sole_column(sheet, titles[i]) : SHEET_NO_COLUMN;
    return layout->triple[0] != SHEET_NO_COLUMN;
}

static void read_lab(struct sheet *sheet, const int columns[3], struct lab *lab)
{
    sheet_number(sheet, columns[0], NULL, 0, LIGHTNESS_MAX, &lab->l);
    if (*sheet_cell(sheet, columns[1]) || *sheet_cell(sheet, columns[2])) {
        sheet_number(sheet, columns[1], NULL, -CHROMA_MAX, CHROMA_MAX, &lab->a);
        sheet_number(sheet, columns[2], NULL, -CHROMA_MAX, CHROMA_MAX, &lab->b);
    }
}

static bool read_light(struct sheet *sheet, int column, double *value)
{
    return sheet_number(sheet, column, "%", LIGHT_MIN, LIGHT_MAX, value);
}

bool table_add_row(struct patch_reader *reader, struct sheet *sheet, struct table_layout *layout)
{
    struct patch *patch = patch_add(reader, sheet->row.line);
    if (!patch)
        return false;
    for (size_t i = 0; i < TABLE_NAME_COLUMNS; i++)
        patch_name(reader, patch, sheet_cell(sheet, layout->names[i]));
    if (*sheet_cell(sheet, layout->temperature))
        temperature_cell(sheet, layout->temperature, &patch->reading.temperature_c);
    patch->quantity = layout->quantity;
    if (layout->quantity == QUANTITY_LAB) {
        read_lab(sheet, layout->triple, &patch->reading.lab);
    } else if (layout->quantity == QUANTITY_XYZ) {
        read_light(sheet, layout->triple[0], &patch->xyz.x);
        read_light(sheet, layout->triple[1], &patch->xyz.y);
        read_light(sheet, layout->triple[2], &patch->xyz.z);
    } else {
        for (size_t i = 0; i < layout->band_count; i++)
            if (!read_light(sheet, layout->band_columns[i], &layout->bands[i].reflectance))
                return true;
        const size_t errors = reader->diags->errors;
        patch_set_spectrum(reader, patch, layout->bands, layout->band_count);
        return reader->diags->errors == errors; /* every row has the same wavelengths */
    }
    return true;
}
