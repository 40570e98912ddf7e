/* Measuring, reading the cells and refreshing on Solomon chips, and the family's table. */
#include <stdlib.h>
#include <string.h>

#include "programmer/panel/solomon/commands.h"

enum {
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

static void set_gate_count(const struct panel *panel, struct resolution size)
{
    const unsigned last_gate = size.gates - 1;
    PANEL_SEND(panel, GATE_COUNT, (uint8_t)last_gate, (uint8_t)(last_gate >> 8), 0);
}

static enum status measure_and_load(const struct panel *panel, struct diags *diags)
{
    PANEL_SEND(panel, SENSOR_CHOICE, INTERNAL_SENSOR);
    return solomon_run(panel, MEASURE_AND_LOAD, "the temperature measurement", diags);
}

static enum status read_temperature(const struct panel *panel, double *temperature_c,
                                    struct diags *diags)
{
    uint8_t answers[2][2];
    enum status status = measure_and_load(panel, diags);
    if (status != STATUS_OK)
        return status;
    bus_read(panel->bus, READ_TEMPERATURE, answers[0], sizeof answers[0]);
    bus_read(panel->bus, READ_TEMPERATURE, answers[1], sizeof answers[1]);
    status = panel_check_still_there(panel, diags);
    if (status != STATUS_OK)
        return status;
    if (memcmp(answers[0], answers[1], sizeof answers[0]) != 0)
        return panel_unsteady("the temperature", diags);
    const int code = answers[0][0] << 4 | answers[0][1] >> 4;
    if (code == UNMEASURED_TEMPERATURE)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the temperature register keeps its reset value, so the sensor did not "
                         "run; check the panel's supply");
    *temperature_c = (code >= 0x800 ? code - 0x1000 : code) / 16.0;
    return STATUS_OK;
}

static void ask_cells(const struct panel *panel, struct cell_answers *answers)
{
    *answers = (struct cell_answers){0};
    for (size_t pass = 0; pass < 2; pass++) {
        bus_read(panel->bus, READ_OPTIONS, answers->options[pass], sizeof answers->options[pass]);
        bus_read(panel->bus, READ_USER_ID, answers->user_id[pass],
                 panel->controller->otp->user_id_bytes);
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

static enum status sense_vcom(const struct panel *panel, const struct sensing *sensing,
                              uint8_t *code, struct diags *diags)
{
    enum status status = STATUS_OK;
    set_gate_count(panel, sensing->size);
    if (sensing->writes)
        panel_send_image(panel, sensing->writes);
    else
        status = measure_and_load(panel, diags);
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

static enum status update(const struct panel *panel, const struct update *next,
                          struct busy_time *time, struct diags *diags)
{
    static const uint8_t plane_commands[] = {
        [PLANE_LOW] = WRITE_LOW_PLANE, [PLANE_HIGH] = WRITE_HIGH_PLANE};
    struct plane_layout layout = solomon_whole_ram(panel->controller);
    layout.offset_bytes = next->ram_x_offset_bytes;
    set_gate_count(panel, next->to->size);
    panel_send_image(panel, &next->sequence->writes);
    for (enum plane_bit bit = PLANE_LOW; bit <= PLANE_HIGH; bit++) {
        uint8_t *plane = frame_plane(next->kind, next->from, next->to, bit, layout);
        solomon_open_window(panel, layout);
        bus_write(panel->bus, plane_commands[bit], plane, layout.row_bytes * layout.rows);
        free(plane);
    }
    /* The refresh powers up and down by itself. */
    panel_send_image(panel, &next->sequence->refresh);
    return bus_wait(panel->bus, true, next->timeout_ms, "the refresh", time, diags);
}

static const struct burn_command burn_commands[] = {
    {0x30, OTP_WAVEFORM, "the waveform area"},
    {0x36, OTP_USER_ID, "the display options and User ID"},
    {0x2A, OTP_VCOM, "VCOM"},
    {0x08, OTP_OPERATION_COUNT, "the initial code, whose meaning is not published"},
    {0},
};

const struct panel_family solomon_panels = {
    .protocol = {.read_hz = 2500000},
    .busy_high = true,
    .status_address = READ_STATUS,
    .burn_commands = burn_commands,
    .internal_vpp_address = PROGRAMMING_VOLTAGE,
    .reads_through_ram = true,
    .is_status = is_status,
    .wake = solomon_wake,
    .test_chip = solomon_test_chip,
    .read_temperature = read_temperature,
    .sense_vcom = sense_vcom,
    .update = update,
    .ask_cells = ask_cells,
    .take_cells = take_cells,
    .read_chosen = solomon_read_chosen,
};
