/* Reading a panel's OTP twice, and comparing what was read. */
#include "programmer/otp/contents.h"

#include <string.h>

#include "programmer/otp/runner.h"

/* Neither this nor its complement is a blank byte. */
#define MARKER 0x3C

static void derive_user_id(struct otp_contents *contents, unsigned bank_in_use)
{
    const struct controller *controller = contents->image.controller;
    const struct otp_map *map = controller->otp;
    /* An ID in any bank names the panel, even if the bank in use has none. */
    for (unsigned i = 0; i < map->banks; i++) {
        const size_t bank = (bank_in_use + i) % map->banks;
        memcpy(contents->user_id,
               &contents->image.bytes[bank * map->bank_bytes + map->user_id.offset],
               map->user_id.size);
        if (!otp_is_blank(controller, contents->user_id, map->user_id.size))
            return;
    }
}

void otp_contents_derive(struct otp_contents *contents)
{
    const struct otp_image *image = &contents->image;
    const struct otp_map *map = image->controller->otp;
    if (image->has_options)
        return;
    unsigned bank = 0;
    const bool in_use = otp_bank_in_use(image, &bank);
    derive_user_id(contents, bank);

    struct otp_image alone = {.controller = image->controller, .size = map->bank_bytes};
    memcpy(alone.bytes, &image->bytes[bank * map->bank_bytes], map->bank_bytes);
    uint8_t codes[OTP_MAX_ENTRIES] = {0};
    const size_t count =
        in_use && map->layout != OTP_LAYOUT_UNKNOWN ? otp_vcom_read(&alone, codes) : 0;
    contents->has_vcom = count > 0;
    contents->vcom_code = codes[0];
    for (size_t i = 1; i < count; i++)
        contents->has_vcom &= codes[i] == codes[0];
}

bool otp_contents_equal(const struct otp_contents *a, const struct otp_contents *b)
{
    const struct otp_map *map = a->image.controller->otp;
    for (size_t i = 0; i < a->known_bytes; i++)
        if (a->image.bytes[i] != b->image.bytes[i] && !otp_is_makers(map, i))
            return false;
    return a->known_bytes == b->known_bytes && a->vcom_code == b->vcom_code &&
           memcmp(a->image.options, b->image.options, OTP_OPTIONS_BYTES) == 0 &&
           memcmp(a->user_id, b->user_id, map->user_id_bytes) == 0;
}

static enum status read_area_once(const struct panel *panel, const struct procedure *procedure,
                                  uint8_t marker_byte, uint8_t *area, struct diags *diags)
{
    uint8_t marker[OTP_MAX_BYTES];
    memset(marker, marker_byte, sizeof marker);
    struct procedure_run run = {.payloads[PAYLOAD_MARKER] = marker};
    run.area = area;
    return procedure_run(panel, procedure, &run, diags);
}

static enum status read_area(const struct panel *panel, const struct procedure *procedure,
                             struct otp_contents *contents, struct diags *diags)
{
    const struct otp_map *map = panel->controller->otp;
    const size_t size = payload_size(panel->controller, PAYLOAD_IMAGE);
    uint8_t *first = contents->image.bytes;
    uint8_t second[OTP_MAX_BYTES];
    enum status status = read_area_once(panel, procedure, MARKER, first, diags);
    if (status == STATUS_OK)
        status = read_area_once(panel, procedure, (uint8_t)~MARKER, second, diags);
    if (status != STATUS_OK)
        return status;
    size_t differing = 0;
    size_t markers = 0;
    for (size_t i = 0; i < size; i++) {
        differing += first[i] != second[i] && !otp_is_makers(map, i);
        markers += first[i] == MARKER && second[i] == (uint8_t)~MARKER;
    }
    contents->area_is_stale = markers > 0 && markers == differing;
    if (contents->area_is_stale)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "%zu of %zu bytes are still the marker that was put in RAM: they did not "
                         "come from OTP, and are unknown" REMEDY
                         "give the vendor's 'read' sequence with --procedure",
                         markers, size);
    if (differing > 0)
        return panel_unsteady("the waveform area", diags);
    contents->known_bytes = contents->image.size = size;
    return STATUS_OK;
}

static enum status take_cells(const struct cell_answers *answers, struct otp_contents *contents,
                              struct diags *diags)
{
    const struct controller *controller = contents->image.controller;
    struct cells cells = {0};
    const enum status status = panel_family(controller)->take_cells(answers, &cells, diags);
    contents->image.has_options = true;
    memcpy(contents->image.options, cells.options, sizeof cells.options);
    memcpy(contents->user_id, cells.user_id, sizeof cells.user_id);
    contents->vcom_code = cells.vcom_code;
    contents->has_vcom = cells.vcom_code != controller->otp->blank;
    return status;
}

enum status otp_contents_read(const struct panel *panel, const struct procedures *procedures,
                              bool with_area, struct otp_contents *contents, struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    const struct procedure *procedure = &procedures->of[PROCEDURE_READ];
    *contents = (struct otp_contents){.image.controller = panel->controller,
                                      .ram_dummy_bytes = panel->ram_dummy_bytes};
    struct cell_answers answers;
    if (family->ask_cells)
        family->ask_cells(panel, &answers);
    const enum status status = (with_area || !family->ask_cells) && procedure->step_count > 0
                                   ? read_area(panel, procedure, contents, diags)
                                   : panel_check_still_there(panel, diags);
    /* The cells count even beside a stale area: a sweep needs them. */
    if (family->ask_cells && (status == STATUS_OK || contents->area_is_stale) &&
        take_cells(&answers, contents, diags) != STATUS_OK) {
        contents->area_is_stale = false;
        return STATUS_DEVICE;
    }
    if (status == STATUS_OK)
        otp_contents_derive(contents);
    return status;
}
