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

/* Codes that no factory would choose. Gives the size of all the slot's registers. */
static size_t make_marker(const struct otp_map *map, uint8_t *marker)
{
    static const uint8_t settings[][3] = {[0x03] = {0x07}, [0x04] = {0x25, 0x91, 0x1C},
                                          [0x2C] = {0x74}, [0x3A] = {0x15},
                                          [0x3B] = {0x05}, [0x3F] = {0x07}};
    size_t size = 0;
    for (const struct otp_piece *piece = map->pieces; piece->size; size += piece->size, piece++) {
        if (piece->address == WRITE_TABLE)
            solomon_fill_pattern(&marker[size], piece->size);
        else
            memcpy(&marker[size], settings[piece->address], piece->size);
    }
    return size;
}

/* A marker goes in first. It shows how much of a slot the chip gives back, and it stays where no
 * slot matches. The rails are off, so its codes drive nothing. */
enum status solomon_read_chosen(const struct panel *panel, bool mode_2, int sixteenths_c,
                                struct chosen_waveform *chosen, struct diags *diags)
{
    const struct otp_map *map = panel->controller->otp;
    const size_t table_bytes = panel->controller->tables[0].size;
    uint8_t marker[REGISTER_MAX_BYTES + SETTING_BYTES];
    uint8_t answers[3][sizeof marker];
    const size_t slot_bytes = make_marker(map, marker);
    split_slot(map, marker, slot_bytes, &chosen->image);
    panel_send_image(panel, &chosen->image);
    bus_read(panel->bus, READ_TABLE, answers[0], slot_bytes);
    enum status status = solomon_load_otp(panel, mode_2, sixteenths_c, diags);
    if (status != STATUS_OK)
        return status;
    /* What follows the table counts only if all of it comes back: else it may be floating. */
    const size_t echoed = solomon_matching_bytes(marker, answers[0], slot_bytes);
    const size_t size = echoed == slot_bytes ? echoed : table_bytes;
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
