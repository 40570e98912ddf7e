/* Short sequences that every job on a Solomon chip is made of. */
#include "programmer/panel/solomon/commands.h"

#include <math.h>

#define X_THEN_Y_RISING 0x03

enum status solomon_run(const struct panel *panel, enum sequence sequence, const char *activity,
                        struct diags *diags)
{
    struct image blocks = {0};
    solomon_put_block_setup(panel->controller, &blocks);
    panel_send_image(panel, &blocks);
    PANEL_SEND(panel, UPDATE_CONTROL, (uint8_t)sequence);
    bus_write(panel->bus, ACTIVATE, NULL, 0);
    return panel_wait(panel, SHORT_TIMEOUT_MS, activity, diags);
}

enum status solomon_load_otp(const struct panel *panel, bool mode_2, int sixteenths_c,
                             struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const unsigned code = (unsigned)sixteenths_c & 0xFFF;
    if (controller->has_whole_degrees)
        PANEL_SEND(panel, WRITE_TEMPERATURE,
                   (uint8_t)(int)fmin(ceil((double)sixteenths_c / PER_DEGREE), INT8_MAX));
    else
        PANEL_SEND(panel, WRITE_TEMPERATURE, (uint8_t)(code >> 4), (uint8_t)(code << 4));
    const enum sequence mode_1 = controller->mode_2_kinds ? LOAD_MODE_1 : LOAD_ONLY_MODE;
    return solomon_run(panel, mode_2 ? LOAD_MODE_2 : mode_1, "loading from OTP", diags);
}

enum status solomon_soft_reset(const struct panel *panel, struct diags *diags)
{
    panel_command(panel, SOFT_RESET, NULL, 0);
    return panel_wait(panel, SHORT_TIMEOUT_MS, "the soft reset", diags);
}

enum status solomon_wake(const struct panel *panel, struct diags *diags)
{
    bus_reset(panel->bus);
    const enum status status = panel_wait(panel, SHORT_TIMEOUT_MS, "the reset by RES#", diags);
    if (status != STATUS_OK || panel->controller->solomon_setup->skips_soft_reset)
        return status;
    return solomon_soft_reset(panel, diags);
}

struct plane_layout solomon_whole_ram(const struct controller *controller)
{
    return (struct plane_layout){controller->ram.sources / 8, controller->ram.gates, 0};
}

static void put_window(const struct controller *controller, struct plane_layout layout,
                       struct image *writes)
{
    const size_t last_pixel = 8 * layout.row_bytes - 1;
    const size_t last_row = layout.rows - 1;
    image_put(writes, ENTRY_MODE, (const uint8_t[]){X_THEN_Y_RISING}, 1);
    if (controller->solomon_setup->counts_x_in_pixels)
        image_put(writes, X_WINDOW,
                  (const uint8_t[]){0, 0, (uint8_t)last_pixel, (uint8_t)(last_pixel >> 8)}, 4);
    else
        image_put(writes, X_WINDOW, (const uint8_t[]){0, (uint8_t)(layout.row_bytes - 1)}, 2);
    image_put(writes, Y_WINDOW,
              (const uint8_t[]){0, 0, (uint8_t)last_row, (uint8_t)(last_row >> 8)}, 4);
}

void solomon_ram_writes(const struct controller *controller, enum ram_step step,
                        struct image *writes)
{
    if (step == RAM_SET_UP) {
        solomon_put_block_setup(controller, writes);
    } else if (step == RAM_WINDOW) {
        put_window(controller, solomon_whole_ram(controller), writes);
    } else {
        image_put(writes, X_COUNTER, NULL, controller->solomon_setup->counts_x_in_pixels ? 2 : 1);
        image_put(writes, Y_COUNTER, NULL, 2);
    }
}

void solomon_rewind_ram(const struct panel *panel)
{
    struct image writes = {0};
    solomon_ram_writes(panel->controller, RAM_REWIND, &writes);
    panel_send_image(panel, &writes);
}

void solomon_open_window(const struct panel *panel, struct plane_layout layout)
{
    struct image writes = {0};
    put_window(panel->controller, layout, &writes);
    panel_send_image(panel, &writes);
    solomon_rewind_ram(panel);
}

void solomon_fill_pattern(uint8_t *bytes, size_t size)
{
    uint32_t state = 1;
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24);
    }
}

size_t solomon_equal_bytes(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += a[i] == b[i];
    return count;
}

size_t solomon_matching_bytes(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t count = 0;
    while (count < size && a[count] == b[count])
        count++;
    return count;
}
