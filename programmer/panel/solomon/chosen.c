/* The waveform that a Solomon chip picks from its OTP for a temperature. */
#include <string.h>

#include "programmer/panel/solomon/commands.h"

/* Splits a slot's bytes into its registers, as far as `size` reaches. */
static void split_slot(const struct otp_map *map, const uint8_t *bytes, size_t size,
                       struct image *image)
{
    size_t offset = 0;
    image->count = 0;
    for (const struct otp_piece *piece = map->pieces; piece->size && offset + piece->size <= size;
         offset += piece->size, piece++)
        image_put(image, piece->address, &bytes[offset], piece->size);
}

/* A marker goes in first. It shows how much of a slot the chip gives back, and it stays where no
 * slot matches. The rails are off, so its codes drive nothing. */
enum status solomon_read_chosen(const struct panel *panel, bool partial, int sixteenths_c,
                                struct chosen_waveform *chosen, struct diags *diags)
{
    const struct otp_map *map = panel->controller->otp;
    const size_t table_bytes = panel->controller->tables[0].size;
    static const uint8_t settings[SETTING_BYTES] = {0x07, 0x05, 0x25, 0x91, 0x0C, 0x74};
    uint8_t marker[REGISTER_MAX_BYTES + SETTING_BYTES];
    uint8_t answers[3][sizeof marker];
    solomon_fill_pattern(marker, table_bytes);
    memcpy(&marker[table_bytes], settings, sizeof settings);
    split_slot(map, marker, sizeof marker, &chosen->image);
    panel_send_image(panel, &chosen->image);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof marker);
    enum status status = solomon_load_otp(panel, partial, sixteenths_c, diags);
    if (status != STATUS_OK)
        return status;
    /* What follows the table counts only if all of it comes back: else it may be floating. */
    const size_t echoed = solomon_matching_bytes(marker, answers[0], sizeof marker);
    const size_t size = echoed == sizeof marker ? echoed : table_bytes;
    bus_read(panel->bus, READ_TABLE, answers[1], size);
    bus_read(panel->bus, READ_TABLE, answers[2], size);
    status = panel_check_still_there(panel, diags);
    chosen->answers = solomon_equal_bytes(marker, answers[0], table_bytes) > table_bytes / 2;
    chosen->found = false;
    if (status != STATUS_OK || !chosen->answers)
        return status;
    if (echoed < table_bytes || memcmp(answers[1], answers[2], size) != 0)
        return panel_unsteady("the table register", diags);
    chosen->found = memcmp(marker, answers[1], table_bytes) != 0;
    split_slot(map, answers[1], size, &chosen->image);
    return STATUS_OK;
}
