/* Talking to UltraChip controllers (UC8175c datasheet rev 0.8, pages 11 to 29). */
#include <stdlib.h>
#include <string.h>

#include "programmer/panel/family.h"

enum command {
    POWER_OFF = 0x02,
    POWER_ON = 0x04,
    FIRST_PLANE = 0x10,
    SECOND_PLANE = 0x13,
    MEASURE_TEMPERATURE = 0x40,
    READ_REVISION = 0x70,
    READ_STATUS = 0x71,
    READ_CRC = 0x72,
    MEASURE_VCOM = 0x80,
    READ_VCOM = 0x81,
};

enum {
    STATUS_POWERED_OFF = 0x02,
    STATUS_POWERED_ON = 0x04,
    STATUS_POWER_BITS = STATUS_POWERED_OFF | STATUS_POWERED_ON,
    MEASURE_FOR_5_S = 0x11,
    MEASURE_TIMEOUT_MS = 10000,
    VCOM_CODE_BITS = 0x3F,
    REVISION_BYTES = 7,
};

/* Relatives that lutc does not drive, and that would pass for a chip without a mark. */
static const struct {
    const char *name;
    struct chip_mark mark;
} strangers[] = {
    {"UC8276", {1, 0xFF, 0x07}},
    {"UC8253", {1, 0xFF, 0x09}},
    {"UC8251D", {1, 0xFF, 0x0A}},
    {"UC8179", {6, 0xFF, 0x0C}},
};

static enum status wake(const struct panel *panel, struct diags *diags)
{
    bus_reset(panel->bus);
    return panel_wait(panel, SHORT_TIMEOUT_MS, "the reset", diags);
}

/* The datasheets disagree on the other bits; after a reset all have the power off. */
static bool is_status(uint8_t answer)
{
    return (answer & STATUS_POWER_BITS) == STATUS_POWERED_OFF;
}

/* This takes 80 ms or more, so it also proves the BUSY wire: a loose one would cut a burn short. */
static enum status power_up(const struct panel *panel, struct diags *diags)
{
    bus_write(panel->bus, POWER_ON, NULL, 0);
    return panel_wait_long(panel, SHORT_TIMEOUT_MS, "powering up", diags);
}

static enum status power_down(const struct panel *panel, struct diags *diags)
{
    bus_write(panel->bus, POWER_OFF, NULL, 0);
    return panel_wait(panel, SHORT_TIMEOUT_MS, "powering down", diags);
}

static enum status prove_reads(const struct panel *panel, struct diags *diags)
{
    uint8_t when_on = 0;
    uint8_t when_off = 0;
    enum status status = power_up(panel, diags);
    if (status != STATUS_OK)
        return status;
    bus_read(panel->bus, READ_STATUS, &when_on, 1);
    status = power_down(panel, diags);
    if (status != STATUS_OK)
        return status;
    bus_read(panel->bus, READ_STATUS, &when_off, 1);
    status = bus_flush(panel->bus, diags);
    if (status == STATUS_OK && !((when_on & STATUS_POWERED_ON) && is_status(when_off)))
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the status does not follow power-on and power-off (%02X, then %02X), so "
                         "reads cannot be trusted; check the SDA wire and the booster's supply",
                         when_on, when_off);
    return status;
}

struct naming {
    const char *name; /* NULL where the answer has no mark */
    size_t byte;
};

/* Version bytes come first and may hold anything, so the last mark in the answer counts. */
static void offer_mark(const uint8_t *answer, struct chip_mark mark, const char *name,
                       struct naming *naming)
{
    if (mark.mask && (answer[mark.byte] & mark.mask) == mark.value &&
        (!naming->name || mark.byte > naming->byte))
        *naming = (struct naming){name, mark.byte};
}

/* The CRC's bit order is not known, so this asks only that it follows the data sent. Each read
 * clears it; the first is for that alone. */
static enum status test_crc(const struct panel *panel, bool *follows, struct diags *diags)
{
    static const uint8_t pixels[] = {0x00, 0x00, 0xFF, 0x00};
    uint8_t sums[COUNT_OF(pixels)][2];
    for (size_t i = 0; i < COUNT_OF(pixels); i++) {
        bus_write(panel->bus, FIRST_PLANE, &pixels[i], 1);
        bus_read(panel->bus, READ_CRC, sums[i], sizeof sums[i]);
    }
    const enum status status = panel_check_still_there(panel, diags);
    *follows = status == STATUS_OK && memcmp(sums[1], sums[3], sizeof sums[1]) == 0 &&
               memcmp(sums[1], sums[2], sizeof sums[1]) != 0;
    return status;
}

static enum status test_revision(const struct panel *panel, struct diags *diags)
{
    const struct controller *expected = panel->controller;
    uint8_t answers[2][REVISION_BYTES];
    bus_read(panel->bus, READ_REVISION, answers[0], REVISION_BYTES);
    bus_read(panel->bus, READ_REVISION, answers[1], REVISION_BYTES);
    enum status status = panel_check_still_there(panel, diags);
    if (status != STATUS_OK)
        return status;
    if (memcmp(answers[0], answers[1], REVISION_BYTES) != 0)
        return panel_unsteady("the revision", diags);
    struct naming naming = {0};
    for (size_t i = 0; controllers[i]; i++)
        if (controllers[i]->family == expected->family)
            offer_mark(answers[0], controllers[i]->mark, controllers[i]->name, &naming);
    for (size_t i = 0; i < COUNT_OF(strangers); i++)
        offer_mark(answers[0], strangers[i].mark, strangers[i].name, &naming);
    bool matches = naming.name == (expected->mark.mask ? expected->name : NULL);
    if (!naming.name && expected->has_picture_crc)
        status = test_crc(panel, &matches, diags);
    if (matches || status != STATUS_OK)
        return status;
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: its revision starts %02X %02X %02X, which %s%s; check "
        "the panel in the socket, and --panel or --controller",
        expected->name, answers[0][0], answers[0][1], answers[0][2],
        naming.name ? "is that of the " : "lacks that chip's mark", naming.name ? naming.name : "");
}

static enum status test_chip(const struct panel *panel, struct diags *diags)
{
    /* The revision is only believed once reads are proved. */
    const enum status status = prove_reads(panel, diags);
    return status == STATUS_OK ? test_revision(panel, diags) : status;
}

static enum status measure_temperature(const struct panel *panel, uint8_t *degrees,
                                       struct diags *diags)
{
    bus_write(panel->bus, MEASURE_TEMPERATURE, NULL, 0);
    const enum status status =
        panel_wait(panel, SHORT_TIMEOUT_MS, "the temperature measurement", diags);
    if (status != STATUS_OK)
        return status;
    bus_read_more(panel->bus, degrees, 1);
    return panel_check_still_there(panel, diags);
}

/* Each read is a new measurement, which may fall on either side of a whole degree. Two of three
 * then still agree. */
static enum status read_temperature(const struct panel *panel, double *temperature_c,
                                    struct diags *diags)
{
    uint8_t degrees[3] = {0};
    for (size_t i = 0; i < COUNT_OF(degrees); i++) {
        const enum status status = measure_temperature(panel, &degrees[i], diags);
        if (status != STATUS_OK)
            return status;
        if (memchr(degrees, degrees[i], i)) {
            *temperature_c = degrees[i] > INT8_MAX ? degrees[i] - (UINT8_MAX + 1) : degrees[i];
            return STATUS_OK;
        }
    }
    return panel_unsteady("the temperature", diags);
}

static enum status sense_vcom(const struct panel *panel, const struct sensing *sensing,
                              uint8_t *code, struct diags *diags)
{
    uint8_t answers[2] = {0};
    if (sensing->writes)
        panel_send_image(panel, sensing->writes);
    enum status status = power_up(panel, diags);
    if (status != STATUS_OK)
        return status;
    PANEL_SEND(panel, MEASURE_VCOM, MEASURE_FOR_5_S);
    status = panel_wait_long(panel, MEASURE_TIMEOUT_MS, "the VCOM measurement", diags);
    if (status != STATUS_OK)
        return status;
    bus_read(panel->bus, READ_VCOM, &answers[0], 1);
    bus_read(panel->bus, READ_VCOM, &answers[1], 1);
    status = power_down(panel, diags);
    if (status == STATUS_OK)
        status = panel_check_still_there(panel, diags);
    if (status == STATUS_OK && answers[0] != answers[1])
        return panel_unsteady("the measured VCOM", diags);
    *code = answers[0] & VCOM_CODE_BITS;
    return status;
}

static void send_plane(const struct panel *panel, const struct update *next, enum command command,
                       enum plane_bit bit)
{
    const struct plane_layout layout = {(next->to->size.sources + 7) / 8, next->to->size.gates, 0};
    uint8_t *plane = frame_plane(next->kind, next->from, next->to, bit, layout);
    bus_write(panel->bus, (uint8_t)command, plane, layout.row_bytes * layout.rows);
    free(plane);
}

static enum status update(const struct panel *panel, const struct update *next,
                          struct busy_time *time, struct diags *diags)
{
    /* The planes are old and new, but with three colours they are white and red. */
    const bool three_colours = next->kind == KIND_COLOR;
    panel_send_image(panel, &next->sequence->writes);
    enum status status = power_up(panel, diags);
    if (status != STATUS_OK)
        return status;
    send_plane(panel, next, FIRST_PLANE, three_colours ? PLANE_LOW : PLANE_HIGH);
    send_plane(panel, next, SECOND_PLANE, three_colours ? PLANE_HIGH : PLANE_LOW);
    panel_send_image(panel, &next->sequence->refresh);
    status = bus_wait(panel->bus, false, next->timeout_ms, "the refresh", time, diags);
    return status == STATUS_OK ? power_down(panel, diags) : status;
}

static const struct burn_command burn_commands[] = {
    {0xA1, OTP_WAVEFORM, "the OTP"},
    {0},
};

const struct panel_family ultrachip_panels = {
    .protocol = {.read_hz = 1000000, .select_each_byte = true},
    .status_address = READ_STATUS,
    .burn_commands = burn_commands,
    .is_status = is_status,
    .wake = wake,
    .test_chip = test_chip,
    .read_temperature = read_temperature,
    .sense_vcom = sense_vcom,
    .update = update,
};
