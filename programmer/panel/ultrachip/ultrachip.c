/* Powering, measuring and refreshing on UltraChip controllers, and the family's table. */
#include <stdlib.h>

#include "lutlib/controllers/ultrachip/ultrachip.h"
#include "programmer/panel/ultrachip/commands.h"

enum {
    STATUS_POWERED_OFF = 0x02,
    STATUS_POWERED_ON = 0x04,
    STATUS_POWER_BITS = STATUS_POWERED_OFF | STATUS_POWERED_ON,
    MEASURE_FOR_5_S = 0x11,
    MEASURE_TIMEOUT_MS = 10000,
    VCOM_CODE_BITS = 0x3F,
    WIDE_VCOM_CODE_BITS = 0x7F,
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

static enum status prove_busy(const struct panel *panel, struct diags *diags)
{
    const enum status status = power_up(panel, diags);
    return status == STATUS_OK ? power_down(panel, diags) : status;
}

static enum status prove_reads(struct panel *panel, struct diags *diags)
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
                         "reads cannot be trusted" REMEDY
                         "check the SDA wire and the booster's supply",
                         when_on, when_off);
    return status;
}

static int signed_degrees(uint8_t code)
{
    return code > INT8_MAX ? code - (UINT8_MAX + 1) : code;
}

/* With the power on: no datasheet says that the sensor works without. Each read is a new
 * measurement, which may fall on either side of a whole degree, and no further. */
static enum status read_temperature(const struct panel *panel, double *temperature_c,
                                    struct diags *diags)
{
    uint8_t degrees[3] = {0};
    enum status status = power_up(panel, diags);
    for (size_t i = 0; status == STATUS_OK && i < COUNT_OF(degrees); i++) {
        bus_write(panel->bus, MEASURE_TEMPERATURE, NULL, 0);
        status = panel_wait(panel, SHORT_TIMEOUT_MS, "the temperature measurement", diags);
        if (status == STATUS_OK)
            bus_read_more(panel->bus, &degrees[i], 1);
    }
    if (status == STATUS_OK)
        status = power_down(panel, diags);
    if (status == STATUS_OK)
        status = panel_check_still_there(panel, diags);
    if (status != STATUS_OK)
        return status;
    const int usual = signed_degrees(degrees[0] == degrees[1] ? degrees[0] : degrees[2]);
    int spread = 0;
    for (size_t i = 0; i < COUNT_OF(degrees); i++)
        spread += abs(signed_degrees(degrees[i]) - usual);
    if (spread > 1)
        return panel_unsteady("the temperature", diags);
    *temperature_c = usual;
    return STATUS_OK;
}

static enum status sense_vcom(const struct panel *panel, const struct setup *setup, uint8_t *code,
                              struct diags *diags)
{
    uint8_t answers[2] = {0};
    panel_send_image(panel, &setup->sequence.writes);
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
    *code = answers[0] &
            (panel->controller->setup->has_wide_vcom ? WIDE_VCOM_CODE_BITS : VCOM_CODE_BITS);
    return status;
}

static void send_plane(const struct panel *panel, const struct update *next,
                       enum ultrachip_command command, enum plane_bit bit, bool inverted)
{
    const struct plane_layout layout = {(next->to->size.sources + 7) / 8, next->to->size.gates, 0};
    uint8_t *plane = frame_plane(next->setup.kind, next->from, next->to, bit, layout);
    for (size_t i = 0; inverted && i < layout.row_bytes * layout.rows; i++)
        plane[i] ^= 0xFF;
    bus_write(panel->bus, (uint8_t)command, plane, layout.row_bytes * layout.rows);
    free(plane);
}

static enum status update(const struct panel *panel, const struct update *next,
                          struct busy_time *time, struct diags *diags)
{
    /* The planes are old and new, but with three colours they are white and red. */
    const bool three_colours = next->setup.kind == KIND_COLOR;
    const struct polarity polarity = controller_polarity(panel->controller, &next->setup.sequence);
    panel_send_image(panel, &next->setup.sequence.writes);
    enum status status = power_up(panel, diags);
    if (status != STATUS_OK)
        return status;
    send_plane(panel, next, FIRST_PLANE, three_colours ? PLANE_LOW : PLANE_HIGH, !polarity.white);
    send_plane(panel, next, SECOND_PLANE, three_colours ? PLANE_HIGH : PLANE_LOW,
               !(three_colours ? polarity.red : polarity.white));
    panel_send_image(panel, &next->setup.sequence.refresh);
    status = bus_wait(panel->bus, false, next->timeout_ms, "the refresh", time, diags);
    return status == STATUS_OK ? power_down(panel, diags) : status;
}

static const struct burn_command burn_commands[] = {
    {0xA1, OTP_WAVEFORM, "the OTP", NULL},
    {0},
};

const struct panel_family ultrachip_panels = {
    .commands = &ultrachip_family,
    .protocol = {.read_hz = 1000000, .select_each_byte = true},
    .status_address = READ_STATUS,
    .burn_commands = burn_commands,
    .is_status = is_status,
    .wake = wake,
    .prove_busy = prove_busy,
    .prove_reads = prove_reads,
    .test_chip = ultrachip_test_chip,
    .read_temperature = read_temperature,
    .sense_vcom = sense_vcom,
    .update = update,
};
