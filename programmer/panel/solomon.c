/* Talking to Solomon chips (SSD1680 datasheet rev 0.14, pages 20 to 31). */
#include <stdlib.h>
#include <string.h>

#include "programmer/panel/family.h"

enum command {
    GATE_COUNT = 0x01,
    ENTRY_MODE = 0x11,
    SOFT_RESET = 0x12,
    SENSOR_CHOICE = 0x18,
    WRITE_TEMPERATURE = 0x1A,
    READ_TEMPERATURE = 0x1B,
    READ_REVISION = 0x1F,
    ACTIVATE = 0x20,
    UPDATE_CONTROL = 0x22,
    WRITE_LOW_PLANE = 0x24,
    WRITE_HIGH_PLANE = 0x26,
    READ_RAM = 0x27,
    SENSE_VCOM = 0x28,
    SENSE_DURATION = 0x29,
    READ_OPTIONS = 0x2D,
    READ_USER_ID = 0x2E,
    READ_STATUS = 0x2F,
    WRITE_TABLE = 0x32,
    READ_TABLE = 0x33, /* in no datasheet of these chips, but known from several drivers */
    PROGRAMMING_VOLTAGE = 0x39,
    READ_PLANE_CHOICE = 0x41,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F,
};

/* Values of UPDATE_CONTROL. */
enum sequence {
    ANALOG_AND_CLOCK_OFF = 0x03,
    CLOCK_AND_ANALOG_ON = 0xC0,
    LOAD_MODE_1 = 0x91,
    LOAD_MODE_2 = 0x99,
    MEASURE_AND_LOAD = 0xB1,
};

enum {
    X_THEN_Y_RISING = 0x03,
    INTERNAL_SENSOR = 0x80,
    UNMEASURED_TEMPERATURE = 0x7FF,
    SENSE_SECONDS = 10,
    SENSE_DURATION_BASE = 0x40,
    SSD1680A_REVISION = 0x0D,
    LONGEST_RELATIVE_TABLE = 227,
    /* Fewer matching bytes than this are chance: the chip does not answer READ_TABLE. */
    SHORTEST_ANSWER = 8,
    /* Setting bytes may follow the table in an answer, and keep surplus bytes. */
    SETTING_BYTES = 6,
};

static enum status run(const struct panel *panel, enum sequence sequence, const char *activity,
                       struct diags *diags)
{
    PANEL_SEND(panel, UPDATE_CONTROL, (uint8_t)sequence);
    bus_write(panel->bus, ACTIVATE, NULL, 0);
    return panel_wait(panel, SHORT_TIMEOUT_MS, activity, diags);
}

static enum status soft_reset(const struct panel *panel, struct diags *diags)
{
    bus_write(panel->bus, SOFT_RESET, NULL, 0);
    return panel_wait(panel, SHORT_TIMEOUT_MS, "the soft reset", diags);
}

static enum status wake(const struct panel *panel, struct diags *diags)
{
    bus_reset(panel->bus);
    const enum status status = panel_wait(panel, SHORT_TIMEOUT_MS, "the reset", diags);
    return status == STATUS_OK ? soft_reset(panel, diags) : status;
}

/* Not busy, and the two ID bits that every relative has. */
static bool is_status(uint8_t answer)
{
    return (answer & 0xCF) == 0x01;
}

static void rewind_ram(const struct panel *panel)
{
    PANEL_SEND(panel, X_COUNTER, 0);
    PANEL_SEND(panel, Y_COUNTER, 0, 0);
}

static struct plane_layout whole_ram(const struct controller *controller)
{
    return (struct plane_layout){controller->ram.sources / 8, controller->ram.gates, 0};
}

static void open_window(const struct panel *panel, struct plane_layout layout)
{
    const size_t last_row = layout.rows - 1;
    PANEL_SEND(panel, ENTRY_MODE, X_THEN_Y_RISING);
    PANEL_SEND(panel, X_WINDOW, 0, (uint8_t)(layout.row_bytes - 1));
    PANEL_SEND(panel, Y_WINDOW, 0, 0, (uint8_t)last_row, (uint8_t)(last_row >> 8));
    rewind_ram(panel);
}

/* No stretch of it repeats, so that addresses which wrap or stand still are noticed. */
static void fill_pattern(uint8_t *bytes, size_t size)
{
    uint32_t state = 1;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24);
    }
}

static size_t matching_bytes(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t count = 0;
    while (count < size && a[count] == b[count])
        count++;
    return count;
}

/* `answer` has room for a dummy byte before the plane. */
static enum status read_ram(const struct panel *panel, uint8_t *answer, size_t size,
                            struct diags *diags)
{
    PANEL_SEND(panel, READ_PLANE_CHOICE, 0);
    rewind_ram(panel);
    bus_read(panel->bus, READ_RAM, answer, 1 + size);
    return bus_flush(panel->bus, diags);
}

/* A second read tells noise from RAM of another shape. */
static enum status explain_ram(const struct panel *panel, const uint8_t *marker,
                               const uint8_t *first, size_t size, struct diags *diags)
{
    uint8_t *second = memory_new(1 + size, 1);
    const enum status status = read_ram(panel, second, size, diags);
    const bool steady = memcmp(first + 1, second + 1, size) == 0;
    free(second);
    if (status != STATUS_OK)
        return status;
    if (!steady)
        return panel_unsteady("a marker in RAM", diags);
    size_t kept = 0;
    for (size_t i = 0; i < size; i++)
        kept += marker[i] == first[1 + i];
    if (kept < size / 16)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "a marker written to RAM does not read back, so reads cannot be trusted; "
                         "check the SDA and D/C# wires, and that the chip is the %s",
                         panel->controller->name);
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: it lacks that chip's RAM of %u x %u pixels; check the "
        "panel in the socket, and --panel or --controller",
        panel->controller->name, panel->controller->ram.sources, panel->controller->ram.gates);
}

static enum status test_ram(const struct panel *panel, struct diags *diags)
{
    const struct plane_layout layout = whole_ram(panel->controller);
    const size_t size = layout.row_bytes * layout.rows;
    uint8_t *marker = memory_new(size, 1);
    uint8_t *answer = memory_new(1 + size, 1);
    fill_pattern(marker, size);
    open_window(panel, layout);
    bus_write(panel->bus, WRITE_LOW_PLANE, marker, size);
    enum status status = read_ram(panel, answer, size, diags);
    if (status == STATUS_OK && memcmp(marker, answer + 1, size) != 0)
        status = explain_ram(panel, marker, answer, size, diags);
    free(marker);
    free(answer);
    return status;
}

static enum status test_table(const struct panel *panel, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    uint8_t pattern[LONGEST_RELATIVE_TABLE];
    uint8_t answers[2][LONGEST_RELATIVE_TABLE];
    uint8_t revision = 0;
    fill_pattern(pattern, sizeof pattern);
    bus_write(panel->bus, WRITE_TABLE, pattern, sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[1], sizeof pattern);
    bus_read(panel->bus, READ_REVISION, &revision, 1);
    /* The pattern must not stay in the chip as a waveform. */
    bus_write(panel->bus, WRITE_TABLE, (const uint8_t[REGISTER_MAX_BYTES]){0},
              controller->tables[0].size);
    const enum status status = soft_reset(panel, diags);
    if (status != STATUS_OK)
        return status;
    if (revision == SSD1680A_REVISION)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: its revision %02X is that of the SSD1680A, which "
                         "has another table and another OTP map; lutc cannot drive it",
                         controller->name, revision);
    const size_t length = matching_bytes(pattern, answers[0], sizeof pattern);
    const size_t expected = controller->tables[0].size;
    if (length < SHORTEST_ANSWER || (length >= expected && length <= expected + SETTING_BYTES))
        return STATUS_OK;
    if (length != matching_bytes(pattern, answers[1], sizeof pattern))
        return panel_unsteady("the table register", diags);
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: its table holds %zu bytes, not %zu; check the panel in "
        "the socket, and --panel or --controller",
        controller->name, length, expected);
}

static enum status test_chip(const struct panel *panel, struct diags *diags)
{
    enum status status = soft_reset(panel, diags);
    if (status == STATUS_OK)
        status = test_ram(panel, diags);
    return status == STATUS_OK ? test_table(panel, diags) : status;
}

static enum status measure_and_load(const struct panel *panel, struct diags *diags)
{
    PANEL_SEND(panel, SENSOR_CHOICE, INTERNAL_SENSOR);
    return run(panel, MEASURE_AND_LOAD, "the temperature measurement", diags);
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
    status = bus_flush(panel->bus, diags);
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

static enum status sense_vcom(const struct panel *panel, const struct image *image, uint8_t *code,
                              struct diags *diags)
{
    enum status status = STATUS_OK;
    if (image)
        panel_send_image(panel, image);
    else
        status = measure_and_load(panel, diags);
    if (status == STATUS_OK)
        status = run(panel, CLOCK_AND_ANALOG_ON, "powering up", diags);
    if (status != STATUS_OK)
        return status;
    PANEL_SEND(panel, SENSE_DURATION, SENSE_DURATION_BASE + SENSE_SECONDS - 1);
    bus_write(panel->bus, SENSE_VCOM, NULL, 0);
    struct busy_time time;
    status =
        bus_wait(panel->bus, true, 1500.0 * SENSE_SECONDS, "the VCOM measurement", &time, diags);
    if (status != STATUS_OK)
        return status;
    if (!time.seen)
        return panel_never_busy("the VCOM measurement", diags);
    struct cell_answers answers;
    struct cells cells = {0};
    ask_cells(panel, &answers);
    status = run(panel, ANALOG_AND_CLOCK_OFF, "powering down", diags);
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
    const unsigned last_gate = next->to->size.gates - 1;
    struct plane_layout layout = whole_ram(panel->controller);
    layout.offset_bytes = next->ram_x_offset_bytes;
    PANEL_SEND(panel, GATE_COUNT, (uint8_t)last_gate, (uint8_t)(last_gate >> 8), 0);
    panel_send_image(panel, &next->sequence->writes);
    for (enum plane_bit bit = PLANE_LOW; bit <= PLANE_HIGH; bit++) {
        uint8_t *plane = frame_plane(next->kind, next->from, next->to, bit, layout);
        open_window(panel, layout);
        bus_write(panel->bus, plane_commands[bit], plane, layout.row_bytes * layout.rows);
        free(plane);
    }
    /* The refresh powers up and down by itself. */
    panel_send_image(panel, &next->sequence->refresh);
    return bus_wait(panel->bus, true, next->timeout_ms, "the refresh", time, diags);
}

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
static enum status read_chosen(const struct panel *panel, bool partial, int sixteenths_c,
                               struct chosen_waveform *chosen, struct diags *diags)
{
    const struct otp_map *map = panel->controller->otp;
    const size_t table_bytes = panel->controller->tables[0].size;
    static const uint8_t settings[SETTING_BYTES] = {0x07, 0x05, 0x25, 0x91, 0x0C, 0x74};
    uint8_t marker[REGISTER_MAX_BYTES + SETTING_BYTES];
    uint8_t answers[3][sizeof marker];
    fill_pattern(marker, table_bytes);
    memcpy(&marker[table_bytes], settings, sizeof settings);
    split_slot(map, marker, sizeof marker, &chosen->image);
    panel_send_image(panel, &chosen->image);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof marker);
    const unsigned code = (unsigned)sixteenths_c & 0xFFF;
    PANEL_SEND(panel, WRITE_TEMPERATURE, (uint8_t)(code >> 4), (uint8_t)(code << 4));
    enum status status = run(panel, partial ? LOAD_MODE_2 : LOAD_MODE_1, "loading from OTP", diags);
    if (status != STATUS_OK)
        return status;
    const size_t size = matching_bytes(marker, answers[0], sizeof marker);
    if (size < table_bytes)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the chip does not give its table back to command 0x33, so its waveforms "
                         "cannot be read; capture an update with a logic analyser instead");
    bus_read(panel->bus, READ_TABLE, answers[1], size);
    bus_read(panel->bus, READ_TABLE, answers[2], size);
    status = bus_flush(panel->bus, diags);
    if (status != STATUS_OK)
        return status;
    if (memcmp(answers[1], answers[2], size) != 0)
        return panel_unsteady("the table register", diags);
    chosen->found = memcmp(marker, answers[1], table_bytes) != 0;
    split_slot(map, answers[1], size == sizeof marker ? size : table_bytes, &chosen->image);
    return STATUS_OK;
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
    .wake = wake,
    .test_chip = test_chip,
    .read_temperature = read_temperature,
    .sense_vcom = sense_vcom,
    .update = update,
    .ask_cells = ask_cells,
    .take_cells = take_cells,
    .read_chosen = read_chosen,
};
