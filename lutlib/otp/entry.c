#include "lutlib/otp/entry.h"

#include <string.h>

#include "lutlib/language/source.h"
#include "lutlib/waveform/rule_list.h"

size_t otp_entry_size(const struct otp_map *map)
{
    size_t size = 0;
    for (const struct otp_piece *piece = map->pieces; piece->size; piece++)
        size += piece->size;
    return size;
}

bool otp_entry_offset(const struct otp_map *map, uint8_t address, uint8_t byte, size_t *offset)
{
    size_t start = 0;
    for (const struct otp_piece *piece = map->pieces; piece->size; start += piece++->size) {
        if (piece->address == address && byte >= piece->first_byte &&
            byte < piece->first_byte + piece->size) {
            *offset = start + byte - piece->first_byte;
            return true;
        }
    }
    return false;
}

/* An image cannot tell a field that was given from one that came with its register. */
static bool is_given(const struct band *band, enum field field)
{
    return band->scope ? scope_setting(band->scope, field).line != 0
                       : band->lut.settings[field].given;
}

/* The settings that have no safe default. */
static const enum field required[] = {FIELD_VGH, FIELD_VSH1, FIELD_VSL, FIELD_VCOM};

bool otp_entry_has_settings(const struct band *band)
{
    for (size_t i = 0; i < COUNT_OF(required); i++)
        if (!is_given(band, required[i]))
            return false;
    return true;
}

bool otp_entry_check_settings(const struct waveform *waveform, const char *holder,
                              struct diags *diags)
{
    const size_t errors = diags->errors;
    const char *remedy = waveform->source ? "add the missing voltages to <voltages>"
                                          : "import the file to a source, and add <voltages> there";
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        struct buffer missing = {0};
        for (size_t b = 0; b < mode->band_count && missing.size == 0; b++) {
            const struct band *band = mode->bands[b];
            for (size_t i = 0; i < COUNT_OF(required); i++)
                if (!is_given(band, required[i]))
                    buffer_list_item(&missing, field_names[required[i]].name);
            if (missing.size)
                diag_report(diags, SEVERITY_ERROR, AT(waveform->file, band->line),
                            rules[RULE_VOLTAGE_MISSING].id,
                            "%s does not give %s, and %s needs every voltage" REMEDY "%s",
                            band_format(mode, band).text, missing.data, holder, remedy);
        }
        buffer_free(&missing);
    }
    return diags->errors == errors;
}

void otp_entry_pack(const struct controller *controller, enum kind kind, const struct lut *lut,
                    uint8_t *entry)
{
    struct lut complete = *lut;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (!complete.settings[field].given)
            complete.settings[field].code = controller_default_code(controller, field);
        complete.settings[field].given = controller->fields[field].mask != 0;
    }
    struct image image = {0};
    lut_encode(controller, kind, &complete, &image);
    for (const struct otp_piece *piece = controller->otp->pieces; piece->size; piece++) {
        memcpy(entry, image_find(&image, piece->address)->data + piece->first_byte, piece->size);
        entry += piece->size;
    }
}

void otp_entry_unpack(const struct controller *controller, const uint8_t *entry,
                      struct image *image)
{
    struct reg *reg = NULL;
    for (const struct otp_piece *piece = controller->otp->pieces; piece->size; piece++) {
        if (!reg || reg->address != piece->address)
            reg = image_put_reset(controller, piece->address, image);
        memcpy(reg->data + piece->first_byte, entry, piece->size);
        entry += piece->size;
    }
}

struct losses {
    const struct waveform *waveform;
    const char *holder;
    struct diags *diags;
    bool fields[FIELD_COUNT];
    bool registers[UINT8_MAX + 1];
};

static void warn_of_band(struct losses *losses, const struct band *band)
{
    const struct controller *controller = losses->waveform->controller;
    const struct place place = AT(losses->waveform->file, band->line);
    size_t offset = 0;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (!spec->mask || band->lut.settings[field].code == spec->reset || losses->fields[field] ||
            otp_entry_offset(controller->otp, spec->address, spec->byte, &offset))
            continue;
        losses->fields[field] = true;
        diag_warn(losses->diags, place,
                  "%s has no place for '%s'" REMEDY
                  "have the driver write the value to register %02X",
                  losses->holder, field_names[field].name, spec->address);
    }
    const struct reg *swing = controller->vcom_swing;
    if (swing && !losses->registers[swing->address] &&
        !timeline_row_rests(&band->timeline.rows[ROW_VCOM])) {
        losses->registers[swing->address] = true;
        diag_note(losses->diags, place,
                  "VCOM swings, and %s has no place for register %02X" REMEDY
                  "have the driver write %02X %02X to that register, as 'lutc panel load' does",
                  losses->holder, swing->address, swing->data[0], swing->data[1]);
    }
    for (size_t i = 0; i < band->image.count; i++) {
        const uint8_t address = band->image.registers[i].address;
        const struct register_spec *side = register_spec_find(controller->side_registers, address);
        if (!side || losses->registers[address])
            continue;
        losses->registers[address] = true;
        diag_warn(losses->diags, place,
                  "%s has no place for register %02X (%s)" REMEDY
                  "have the driver write that register",
                  losses->holder, address, side->name);
    }
}

void otp_entry_warn_of_losses(const struct waveform *waveform, const char *holder,
                              struct diags *diags)
{
    struct losses losses = {.waveform = waveform, .holder = holder, .diags = diags};
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            warn_of_band(&losses, waveform->modes[m]->bands[b]);
}
