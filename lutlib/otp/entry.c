#include "lutlib/otp/entry.h"

#include <string.h>

#include "lutlib/language/source.h"
#include "lutlib/waveform/rule_list.h"

size_t otp_entry_size(const struct otp_map *map)
{
    size_t size = map->header ? map->entry_stride : 0;
    for (const struct otp_piece *piece = map->pieces; piece && piece->size; piece++)
        size += piece->size;
    return size;
}

static size_t header_bytes(const struct otp_map *map, struct otp_form form)
{
    return form.has_red ? map->header->color_bytes : map->header->bytes;
}

static const struct register_spec *tables_of(const struct controller *controller,
                                             struct otp_form form)
{
    return controller_form(controller, form.has_red ? KIND_COLOR : KIND_FULL).tables;
}

static struct otp_form form_of(enum kind kind)
{
    return (struct otp_form){.has_red = kind == KIND_COLOR};
}

/* The bits of a setting or side register's byte that an entry keeps, and where. */
static uint8_t kept_bits(const struct otp_map *map, struct otp_form form, uint8_t address,
                         size_t byte, size_t *offset)
{
    size_t start = 0;
    for (const struct otp_piece *piece = map->pieces; piece && piece->size;
         start += piece++->size) {
        if (piece->address == address && byte >= piece->first_byte &&
            byte - piece->first_byte < piece->size) {
            *offset = start + byte - piece->first_byte;
            return UINT8_MAX;
        }
    }
    uint8_t kept = 0;
    for (const struct otp_bits *bits = map->header ? map->header->bits : NULL; bits && bits->mask;
         bits++) {
        if (bits->address == address && bits->byte == byte && bits->at < header_bytes(map, form)) {
            kept |= bits->mask;
            *offset = bits->at;
        }
    }
    return kept;
}

bool otp_entry_offset(const struct otp_map *map, uint8_t address, uint8_t byte, size_t *offset)
{
    return kept_bits(map, form_of(KIND_FULL), address, byte, offset) != 0;
}

static uint8_t kept_of_field(const struct controller *controller, enum field field)
{
    const struct field_spec *spec = &controller->fields[field];
    return spec->mask &
           kept_bits(controller->otp, form_of(KIND_FULL), spec->address, spec->byte, &(size_t){0});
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

/* A code that lost some of its bits would be another voltage or rate. */
static bool check_codes(const struct waveform *waveform, const struct mode *mode,
                        const struct band *band, const char *holder, struct diags *diags)
{
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const uint8_t kept = kept_of_field(waveform->controller, field);
        const uint8_t code = (uint8_t)band->lut.settings[field].code;
        if (kept && code & ~kept) {
            rule_report(diags, RULE_CAPACITY, AT(waveform->file, band->line),
                        "in %s, '%s' has the code 0x%02X, and %s holds only the bits 0x%02X" REMEDY
                        "use a value whose code has no other bits",
                        band_format(mode, band).text, field_names[field].name, code, holder, kept);
            return false;
        }
    }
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
            if (!check_codes(waveform, mode, band, holder, diags))
                break;
            for (size_t i = 0; i < COUNT_OF(required); i++)
                if (!is_given(band, required[i]) &&
                    kept_of_field(waveform->controller, required[i]))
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

/* `image` has the tables and settings, and `given` any side registers. */
static void pack_block(const struct controller *controller, struct otp_form form,
                       const struct image *image, const struct image *given, uint8_t *entry)
{
    const size_t size = header_bytes(controller->otp, form);
    memset(entry, 0, size);
    for (const struct otp_bits *bits = controller->otp->header->bits; bits->mask; bits++) {
        const struct reg *reg = image_find(image, bits->address);
        reg = reg ? reg : image_find(given, bits->address);
        const uint8_t byte = reg && bits->byte < reg->size ? reg->data[bits->byte] : bits->reset;
        if (bits->at < size)
            entry[bits->at] |= (uint8_t)((byte & bits->mask) << bits->shift);
    }
    entry += size;
    for (const struct register_spec *table = tables_of(controller, form); table->size;
         entry += table++->size)
        memcpy(entry, image_data(image, table->address), table->size);
}

void otp_entry_pack(const struct controller *controller, enum kind kind, const struct band *band,
                    uint8_t *entry)
{
    struct lut complete = band->lut;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (!complete.settings[field].given)
            complete.settings[field].code = controller_default_code(controller, field);
        complete.settings[field].given = controller->fields[field].mask != 0;
    }
    struct image image = {0};
    lut_encode(controller, kind, &complete, &image);
    if (controller->otp->header)
        pack_block(controller, form_of(kind), &image, &band->image, entry);
    for (const struct otp_piece *piece = controller->otp->pieces; piece && piece->size; piece++) {
        memcpy(entry, image_find(&image, piece->address)->data + piece->first_byte, piece->size);
        entry += piece->size;
    }
}

/* A side register is left out where it has its reset value. */
static void unpack_register(const struct controller *controller, struct otp_form form,
                            const uint8_t *entry, const struct register_spec *spec,
                            struct image *image)
{
    const struct otp_map *map = controller->otp;
    struct image scratch = {0};
    struct reg *reg = image_put_reset(controller, spec->address, &scratch);
    bool is_needed = false;
    for (const struct otp_bits *bits = map->header->bits; bits->mask; bits++) {
        if (bits->address != spec->address || bits->at >= header_bytes(map, form))
            continue;
        const uint8_t value = entry[bits->at] >> bits->shift & bits->mask;
        reg->data[bits->byte] = (uint8_t)((reg->data[bits->byte] & ~bits->mask) | value);
        is_needed |= value != bits->reset ||
                     register_spec_find(controller->setting_registers, spec->address);
    }
    if (is_needed)
        image_put(image, reg->address, reg->data, reg->size);
}

static void unpack_block(const struct controller *controller, struct otp_form form,
                         const uint8_t *entry, struct image *image)
{
    const uint8_t *bytes = entry + header_bytes(controller->otp, form) + form.has_gap;
    const struct register_spec *spec = tables_of(controller, form);
    for (; spec->size; bytes += spec++->size)
        image_put(image, spec->address, bytes, spec->size);
    for (spec = controller->setting_registers; spec->size; spec++)
        unpack_register(controller, form, entry, spec, image);
    for (spec = controller->side_registers; spec->size; spec++)
        unpack_register(controller, form, entry, spec, image);
}

void otp_entry_unpack(const struct controller *controller, struct otp_form form,
                      const uint8_t *entry, struct image *image)
{
    if (controller->otp->header)
        unpack_block(controller, form, entry, image);
    struct reg *reg = NULL;
    for (const struct otp_piece *piece = controller->otp->pieces; piece && piece->size; piece++) {
        if (!reg || reg->address != piece->address)
            reg = image_put_reset(controller, piece->address, image);
        memcpy(reg->data + piece->first_byte, entry, piece->size);
        entry += piece->size;
    }
}

static size_t used_bytes(const struct controller *controller, struct otp_form form)
{
    if (!controller->otp->header)
        return otp_entry_size(controller->otp);
    size_t size = header_bytes(controller->otp, form) + form.has_gap;
    for (const struct register_spec *table = tables_of(controller, form); table->size; table++)
        size += table->size;
    return size;
}

void otp_entry_mark_read(const struct controller *controller, struct otp_form form,
                         const uint8_t *entry, bool *read)
{
    const struct otp_map *map = controller->otp;
    memset(read, true, used_bytes(controller, form));
    for (size_t at = 0; map->header && at < header_bytes(map, form) + form.has_gap; at++) {
        unsigned unread = entry[at];
        for (const struct otp_bits *bits = map->header->bits; bits->mask; bits++)
            if (bits->at == at)
                unread &= ~((unsigned)bits->mask << bits->shift);
        read[at] = unread == 0;
    }
}

bool otp_entry_ends_blank(const struct controller *controller, struct otp_form form,
                          const uint8_t *entry)
{
    const size_t size = used_bytes(controller, form);
    return bytes_are(entry + size, controller->otp->entry_stride - size, controller->otp->blank);
}

struct losses {
    const struct waveform *waveform;
    const char *holder;
    struct diags *diags;
    bool fields[FIELD_COUNT];
    bool registers[UINT8_MAX + 1];
};

static void warn_of_field(struct losses *losses, const struct band *band, enum field field)
{
    const struct controller *controller = losses->waveform->controller;
    const struct field_spec *spec = &controller->fields[field];
    const struct lut_setting *setting = &band->lut.settings[field];
    const struct place place = AT(losses->waveform->file, band->line);
    const struct profile *profile = losses->waveform->profile;
    const unsigned panel_gates = profile ? profile->resolution.gates : 0;
    const unsigned gates = setting->given ? gates_of_code(setting->code) : panel_gates;
    /* These two belong to the panel, so they matter at their reset values too. */
    const bool matters = field == FIELD_GATES  ? gates > 0
                         : field == FIELD_VCOM ? setting->given
                                               : setting->code != spec->reset;
    if (!spec->mask || !matters || losses->fields[field] || kept_of_field(controller, field) ||
        register_spec_find(controller->tables, spec->address))
        return;
    losses->fields[field] = true;
    if (field == FIELD_GATES)
        diag_note(losses->diags, place,
                  "%s has no place for the gate count, on which the rate depends" REMEDY
                  "check that the driver sets %u gates in register %02X",
                  losses->holder, gates, spec->address);
    else
        diag_warn(losses->diags, place,
                  "%s has no place for '%s'" REMEDY
                  "have the driver write the value to register %02X%s",
                  losses->holder, field_names[field].name, spec->address,
                  field == FIELD_VCOM ? ", or burn it with --vcom" : "");
}

static bool keeps_register(const struct otp_map *map, enum kind kind, const struct reg *reg)
{
    if (map->border.size && reg->address == map->border_address)
        return true;
    unsigned any_kept = 0;
    for (size_t i = 0; i < reg->size; i++) {
        const uint8_t kept = kept_bits(map, form_of(kind), reg->address, i, &(size_t){0});
        if (reg->data[i] & ~kept)
            return false;
        any_kept |= kept;
    }
    return any_kept != 0;
}

static void warn_of_band(struct losses *losses, enum kind kind, const struct band *band)
{
    const struct controller *controller = losses->waveform->controller;
    const struct place place = AT(losses->waveform->file, band->line);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        warn_of_field(losses, band, field);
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
        if (!side || losses->registers[address] ||
            keeps_register(controller->otp, kind, &band->image.registers[i]))
            continue;
        losses->registers[address] = true;
        diag_warn(losses->diags, place,
                  "%s has no place for register %02X (%s)" REMEDY
                  "have the driver write that register",
                  losses->holder, address, side->name);
    }
}

void otp_entry_warn_of_losses(const struct waveform *waveform, const char *holder,
                              enum field elsewhere, struct diags *diags)
{
    struct losses losses = {.waveform = waveform, .holder = holder, .diags = diags};
    if (elsewhere != FIELD_COUNT)
        losses.fields[elsewhere] = true;
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            warn_of_band(&losses, waveform->modes[m]->kind, waveform->modes[m]->bands[b]);
}
