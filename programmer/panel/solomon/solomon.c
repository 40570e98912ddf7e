/* Measuring, reading the cells and refreshing on Solomon chips, and the family's table. */
#include <stdlib.h>
#include <string.h>

#include "lutlib/otp/layout.h"
#include "programmer/panel/solomon/commands.h"

enum {
    SOFT_RESET_PAUSE_MS = 10, /* page 39 */
    NARROW_SOURCE_WINDOW = 0x80,
    INTERNAL_SENSOR = 0x80,
    UNMEASURED_TEMPERATURE = 0x7FF,
    SENSE_SECONDS = 10,
    SENSE_TIMEOUT_MS = 15000,
    SENSE_DURATION_BASE = 0x40,
    /* The status bits that do not depend on a supply test, and what they are on an idle chip. */
    STATUS_STEADY_BITS = 0xCF,
    STATUS_IDLE = 0x01,
};

static bool is_status(uint8_t answer)
{
    return (answer & STATUS_STEADY_BITS) == STATUS_IDLE;
}

/* In a partial refresh the border does not change, and a push every time would build up charge. */
static uint8_t border_code(const struct solomon_setup *traits, enum border border, enum kind kind)
{
    const unsigned white_row = kind == KIND_GRAY4 ? ROW_W2W : ROW_B2W;
    if (kind == KIND_PARTIAL)
        return traits->border_rests;
    return (uint8_t)(traits->border_follows + (border == BORDER_WHITE ? white_row : ROW_B2B));
}

/* Mode 1 comes first, for a factory that gave mode 2 no waveform. */
static enum status load_factory_voltages(const struct panel *panel, const struct setup *setup,
                                         struct diags *diags)
{
    const int sixteenths_c = panel_sixteenths(setup->temperature_c);
    const enum status status = solomon_load_otp(panel, false, sixteenths_c, diags);
    return status == STATUS_OK && controller_runs_in_mode_2(panel->controller, setup->kind)
               ? solomon_load_otp(panel, true, sixteenths_c, diags)
               : status;
}

static enum status set_up(const struct panel *panel, const struct setup *setup, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const struct image *writes = &setup->sequence.writes;
    const struct profile *profile = setup->profile;
    const enum status status =
        panel_can_sweep(controller) && image_lacks_voltages(controller, writes)
            ? load_factory_voltages(panel, setup, diags)
            : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    const unsigned last_gate = setup->size.gates - 1;
    if (!image_find(writes, GATE_COUNT))
        PANEL_SEND(panel, GATE_COUNT, (uint8_t)last_gate, (uint8_t)(last_gate >> 8), 0);
    if (profile && profile->first_source > 0)
        PANEL_SEND(panel, DISPLAY_CONTROL, 0, NARROW_SOURCE_WINDOW);
    if (profile && profile->border != BORDER_FLOATING && !image_find(writes, BORDER))
        PANEL_SEND(panel, BORDER,
                   border_code(controller->solomon_setup, profile->border, setup->kind));
    /* Ping-pong as a burn would store it, and not as this panel's factory did. */
    if (controller_runs_in_mode_2(controller, setup->kind) && otp_has_ping_pong(controller->otp)) {
        const uint8_t options[OTP_OPTIONS_BYTES] = {[OPTION_PING_PONG] =
                                                        setup->ping_pong ? PING_PONG_BIT : 0};
        bus_write(panel->bus, OTP_OPTIONS_ADDRESS, options, sizeof options);
    }
    panel_send_image(panel, writes);
    return STATUS_OK;
}

static enum status read_temperature(const struct panel *panel, double *temperature_c,
                                    struct diags *diags)
{
    const size_t size = panel->controller->has_whole_degrees ? 1 : 2;
    uint8_t answers[2][2] = {0};
    PANEL_SEND(panel, SENSOR_CHOICE, INTERNAL_SENSOR);
    enum status status = solomon_run(panel, MEASURE_AND_LOAD, "the temperature measurement", diags);
    if (status != STATUS_OK)
        return status;
    bus_read(panel->bus, READ_TEMPERATURE, answers[0], size);
    bus_read(panel->bus, READ_TEMPERATURE, answers[1], size);
    status = panel_check_still_there(panel, diags);
    if (status != STATUS_OK)
        return status;
    if (memcmp(answers[0], answers[1], sizeof answers[0]) != 0)
        return panel_unsteady("the temperature", diags);
    const int code = answers[0][0] << 4 | answers[0][1] >> 4;
    if (code == (size == 1 ? UNMEASURED_TEMPERATURE & ~0xF : UNMEASURED_TEMPERATURE))
        return diag_fail(
            diags, STATUS_DEVICE, NOWHERE,
            "the temperature register keeps its reset value, so the sensor did not run" REMEDY
            "check the panel's supply");
    *temperature_c = (code >= 0x800 ? code - 0x1000 : code) / 16.0;
    return STATUS_OK;
}

static void ask_cells(const struct panel *panel, struct cell_answers *answers)
{
    const struct otp_map *map = panel->controller->otp;
    *answers = (struct cell_answers){0};
    for (size_t pass = 0; pass < 2; pass++) {
        bus_read(panel->bus, READ_OPTIONS, answers->options[pass], map->option_bytes + 1U);
        if (map->user_id_bytes > 0)
            bus_read(panel->bus, READ_USER_ID, answers->user_id[pass], map->user_id_bytes);
    }
}

static enum status take_cells(const struct cell_answers *answers, struct cells *cells,
                              struct diags *diags)
{
    const uint8_t *options = answers->options[0];
    if (memcmp(options, answers->options[1], sizeof answers->options[1]) != 0 ||
        memcmp(answers->user_id[0], answers->user_id[1], USER_ID_MAX_BYTES) != 0)
        return panel_unsteady("the display options, VCOM and User ID", diags);
    /* The VCOM register comes between the first option byte and the rest. */
    cells->options[0] = options[0];
    cells->vcom_code = options[1];
    memcpy(&cells->options[1], &options[2], OTP_OPTIONS_BYTES - 1);
    memcpy(cells->user_id, answers->user_id[0], USER_ID_MAX_BYTES);
    return STATUS_OK;
}

static enum status sense_vcom(const struct panel *panel, const struct setup *setup, uint8_t *code,
                              struct diags *diags)
{
    enum status status = set_up(panel, setup, diags);
    if (status == STATUS_OK)
        status = solomon_run(panel, CLOCK_AND_ANALOG_ON, "powering up", diags);
    if (status != STATUS_OK)
        return status;
    PANEL_SEND(panel, SENSE_DURATION, SENSE_DURATION_BASE + SENSE_SECONDS - 1);
    bus_write(panel->bus, SENSE_VCOM, NULL, 0);
    status = panel_wait_long(panel, SENSE_TIMEOUT_MS, "the VCOM measurement", diags);
    if (status != STATUS_OK)
        return status;
    struct cell_answers answers;
    struct cells cells = {0};
    ask_cells(panel, &answers);
    status = solomon_run(panel, ANALOG_AND_CLOCK_OFF, "powering down", diags);
    if (status == STATUS_OK)
        status = panel_check_still_there(panel, diags);
    if (status == STATUS_OK)
        status = take_cells(&answers, &cells, diags);
    *code = cells.vcom_code;
    return status;
}

static void send_plane(const struct panel *panel, const struct update *next, uint8_t command,
                       enum plane_bit bit)
{
    struct plane_layout layout = solomon_whole_ram(panel->controller);
    layout.offset_bytes = next->ram_x_offset_bytes;
    uint8_t *plane = frame_plane(next->setup.kind, next->from, next->to, bit, layout);
    solomon_open_window(panel, layout);
    bus_write(panel->bus, command, plane, layout.row_bytes * layout.rows);
    free(plane);
}

/* Where only a refresh makes a plane the old one: a refresh of one frame, with every source at 0 V.
 */
static enum status make_old_plane(const struct panel *panel, const struct update *next,
                                  struct diags *diags)
{
    const struct controller *controller = panel->controller;
    struct lut resting;
    struct image table = {0};
    lut_reset(controller, controller->rate.default_code, &resting);
    for (enum row row = 0; row < ROW_COUNT; row++)
        resting.groups[row][0] =
            (struct lut_group){.frames = {1}, .pair_times = {1, 1}, .times = 1};
    controller->layout->encode(controller, next->setup.kind, &resting, &table);
    send_plane(panel, next, WRITE_LOW_PLANE, PLANE_HIGH);
    panel_send_image(panel, &table);
    panel_send_image(panel, &next->setup.sequence.refresh);
    const enum status status = panel_wait(panel, SHORT_TIMEOUT_MS, "the refresh", diags);
    if (status == STATUS_OK)
        panel_send_image(panel, &next->setup.sequence.writes);
    return status;
}

static enum status update(const struct panel *panel, const struct update *next,
                          struct busy_time *time, struct diags *diags)
{
    const struct solomon_setup *traits = panel->controller->solomon_setup;
    enum status status = set_up(panel, &next->setup, diags);
    if (status == STATUS_OK && traits->alternates_planes)
        status = make_old_plane(panel, next, diags);
    if (status != STATUS_OK)
        return status;
    send_plane(panel, next, WRITE_LOW_PLANE, PLANE_LOW);
    if (!traits->alternates_planes)
        send_plane(panel, next, WRITE_HIGH_PLANE, PLANE_HIGH);
    /* The refresh powers up by itself, and on most chips down. */
    panel_send_image(panel, &next->setup.sequence.refresh);
    status = bus_wait(panel->bus, true, next->timeout_ms, "the refresh", time, diags);
    if (status == STATUS_OK && traits->stays_powered)
        status = solomon_run(panel, ANALOG_AND_CLOCK_OFF, "powering down", diags);
    return status;
}

static const struct burn_command burn_commands[] = {
    {0x30, OTP_WAVEFORM, "the waveform area", NULL},
    {0x36, OTP_USER_ID, "the display options and User ID", NULL},
    {0x2A, OTP_VCOM, "VCOM", NULL},
    {0x08, OTP_OPERATION_COUNT, "the initial code, whose meaning is not published", NULL},
    {0x16, OTP_OPERATION_COUNT, "a password, whose effect is not published", &ssd1683},
    {0x17, OTP_OPERATION_COUNT, "any area, without VPP", &ssd1683},
    {0},
};

const struct panel_family solomon_panels = {
    .commands = &solomon_family,
    .protocol = {.read_hz = 2500000},
    .busy_high = true,
    .status_address = READ_STATUS,
    .burn_commands = burn_commands,
    .internal_vpp_address = PROGRAMMING_VOLTAGE,
    .ram_read_address = READ_RAM,
    .soft_reset = {SOFT_RESET, SOFT_RESET_PAUSE_MS},
    .is_status = is_status,
    .wake = solomon_wake,
    .prove_busy = solomon_prove_busy,
    .prove_reads = solomon_prove_reads,
    .test_chip = solomon_test_chip,
    .read_temperature = read_temperature,
    .sense_vcom = sense_vcom,
    .update = update,
    .ask_cells = ask_cells,
    .take_cells = take_cells,
    .ram_writes = solomon_ram_writes,
    .read_chosen = solomon_read_chosen,
};
