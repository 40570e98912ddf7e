/* Telling UltraChip controllers apart, by their revision (REV) and their picture CRC.
 *
 * REV starts with the waveform's version, which may hold anything, and what a chip gives past its
 * last documented byte is unknown. So a mark counts only where it is steady, and a CRC outranks it.
 */
#include <string.h>

#include "programmer/panel/ultrachip/commands.h"

enum {
    REVISION_BYTES = 7, /* as far as any relative's mark */
    CRC_TRIES = 3,
};

/* Relatives that lutc does not drive, and that would pass for a chip without a mark. */
static const struct {
    const char *name;
    struct chip_mark mark;
} strangers[] = {
    {"UC8276", {1, 0xFF, 0x07}},
    {"UC8251D", {1, 0xFF, 0x0A}},
};

/* The CRC's bit order is not known, so this asks only that it follows the data sent. Each read
 * clears it; the first is for that alone. Noise could hide a CRC, hence the tries. */
static enum status test_crc(const struct panel *panel, bool *follows, struct diags *diags)
{
    static const uint8_t pixels[] = {0x00, 0x00, 0xFF, 0x00};
    uint8_t sums[CRC_TRIES][COUNT_OF(pixels)][2];
    for (size_t try = 0; try < CRC_TRIES; try++) {
        for (size_t i = 0; i < COUNT_OF(pixels); i++) {
            bus_write(panel->bus, FIRST_PLANE, &pixels[i], 1);
            bus_read(panel->bus, READ_CRC, sums[try][i], sizeof sums[try][i]);
        }
    }
    const enum status status = panel_check_still_there(panel, diags);
    size_t followed = 0;
    for (size_t try = 0; try < CRC_TRIES; try++)
        followed += memcmp(sums[try][1], sums[try][3], 2) == 0 &&
                    memcmp(sums[try][1], sums[try][2], 2) != 0;
    *follows = followed > CRC_TRIES / 2;
    return status;
}

/* Another chip whose mark the answers have; or NULL. */
static const char *marked_chip(const struct controller *expected, const uint8_t *answers)
{
    for (size_t i = 0; controllers[i]; i++)
        if (controllers[i]->family == expected->family && controllers[i] != expected &&
            panel_has_mark(answers, REVISION_BYTES, controllers[i]->mark))
            return controllers[i]->name;
    for (size_t i = 0; i < COUNT_OF(strangers); i++)
        if (panel_has_mark(answers, REVISION_BYTES, strangers[i].mark))
            return strangers[i].name;
    return NULL;
}

/* The bytes that every revision of the chip documents: the version, and a mark that it always has.
 */
static size_t documented_bytes(const struct controller *controller)
{
    if (!controller->mark.mask || controller->has_picture_crc)
        return controller->otp->version_bytes;
    const size_t beside_version = controller->otp->version_bytes + 1U;
    return controller->mark.byte < beside_version ? beside_version : controller->mark.byte + 1U;
}

/* Chips without a mark are all alike, and a version can look like another chip's mark. A chip
 * whose answer has one byte may also repeat that. */
static void list_rivals(struct panel *panel, const uint8_t *answers)
{
    const struct controller *expected = panel->controller;
    const bool may_be_unmarked =
        !expected->mark.mask || (expected->mark.mask == UINT8_MAX &&
                                 bytes_are(answers, expected->mark.byte + 1U, answers[0]));
    for (size_t i = 0; controllers[i]; i++) {
        const struct controller *other = controllers[i];
        if (other->family == expected->family && !other->has_picture_crc &&
            (other->mark.mask ? panel_has_mark(answers, REVISION_BYTES, other->mark)
                              : may_be_unmarked))
            panel_add_rival(panel, other);
    }
}

enum status ultrachip_test_chip(struct panel *panel, struct diags *diags)
{
    const struct controller *expected = panel->controller;
    uint8_t answers[MARK_READS * REVISION_BYTES];
    for (size_t i = 0; i < MARK_READS; i++)
        bus_read(panel->bus, READ_REVISION, &answers[i * REVISION_BYTES], REVISION_BYTES);
    enum status status = panel_check_still_there(panel, diags);
    if (status != STATUS_OK)
        return status;
    const char *other = marked_chip(expected, answers);
    /* Beside another chip's mark, that of a chip with a CRC may be part of a version. */
    const bool has_own_mark = panel_has_mark(answers, REVISION_BYTES, expected->mark) &&
                              !(other && expected->has_picture_crc);
    bool has_crc = has_own_mark && expected->has_picture_crc;
    if (!has_crc)
        status = test_crc(panel, &has_crc, diags);
    if (status != STATUS_OK)
        return status;
    panel->is_another_chip = has_crc && !expected->has_picture_crc;
    if (panel->is_another_chip)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: it has the picture CRC of a uc8175" REMEDY
                         "check the panel in the socket, and --panel or --controller",
                         expected->name);
    const bool fits = has_crc || (expected->mark.mask ? has_own_mark : !other);
    /* Another chip may document no more than the first byte. */
    if (memcmp(answers, answers + REVISION_BYTES, fits ? documented_bytes(expected) : 1) != 0)
        return panel_unsteady("the revision", diags);
    if (fits && !has_crc)
        list_rivals(panel, answers);
    if (fits)
        return STATUS_OK;
    panel->is_another_chip = other != NULL;
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the chip is not the %s: its revision starts %02X %02X %02X, which %s%s" REMEDY
                     "check the panel in the socket, and --panel or --controller",
                     expected->name, answers[0], answers[1], answers[2],
                     other ? "is that of the " : "does not have that chip's mark",
                     other ? other : "");
}
