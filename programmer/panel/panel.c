/* The table of families, and the operations that only pass through it. */
#include "programmer/panel/panel.h"

#include <math.h>

#include "programmer/panel/family.h"

const struct panel_family *panel_family(const struct controller *controller)
{
    const struct panel_family *const *family = panel_families;
    while ((*family)->commands != controller->family)
        family++;
    return *family;
}

const struct burn_command *panel_burn_command(const struct controller *controller, uint8_t address)
{
    for (const struct burn_command *command = panel_family(controller)->burn_commands;
         command->burns; command++)
        if (command->address == address && (!command->only || command->only == controller))
            return command;
    return NULL;
}

void panel_command(const struct panel *panel, uint8_t address, const uint8_t *data, size_t size)
{
    const struct panel_family *family = panel_family(panel->controller);
    bus_write(panel->bus, address, data, size);
    if (family->soft_reset.pause_ms > 0 && address == family->soft_reset.address) {
        bus_delay(panel->bus, 1000 * family->soft_reset.pause_ms);
        bus_set_onset(panel->bus, 0);
    }
}

void panel_send_image(const struct panel *panel, const struct image *image)
{
    for (size_t i = 0; i < image->count; i++) {
        const struct reg *reg = &image->registers[i];
        bus_write(panel->bus, reg->address, reg->data, reg->size);
    }
}

enum status panel_wait(const struct panel *panel, double timeout_ms, const char *activity,
                       struct diags *diags)
{
    return bus_wait(panel->bus, panel_family(panel->controller)->busy_high, timeout_ms, activity,
                    NULL, diags);
}

enum status panel_wait_long(const struct panel *panel, double timeout_ms, const char *activity,
                            struct diags *diags)
{
    struct busy_time time;
    const enum status status = bus_wait(panel->bus, panel_family(panel->controller)->busy_high,
                                        timeout_ms, activity, &time, diags);
    return status == STATUS_OK && !time.seen ? panel_never_busy(activity, diags) : status;
}

enum status panel_leave_safe(const struct panel *panel, enum status status)
{
    if (status == STATUS_OK)
        return status;
    /* The first failure is the one to report. */
    struct diags ignored = {0};
    bus_hold_cancel(panel->bus, true);
    bus_reset(panel->bus);
    bus_flush(panel->bus, &ignored);
    bus_hold_cancel(panel->bus, false);
    diags_free(&ignored);
    return status;
}

enum status panel_check_still_there(const struct panel *panel, struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    uint8_t answer = 0;
    bus_read(panel->bus, family->status_address, &answer, 1);
    const enum status status = bus_flush(panel->bus, diags);
    if (status == STATUS_OK && !family->is_status(answer))
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the panel stopped answering while it was read" REMEDY
                         "check its connector and supply");
    return status;
}

bool panel_has_mark(const uint8_t *answers, size_t stride, struct chip_mark mark)
{
    size_t count = 0;
    for (size_t i = 0; mark.mask && i < MARK_READS; i++)
        count += (answers[i * stride + mark.byte] & mark.mask) == mark.value;
    return count > MARK_READS / 2;
}

bool chip_list_has(const struct chip_list *list, const struct controller *chip)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->chips[i] == chip)
            return true;
    return false;
}

void panel_add_rival(struct panel *panel, const struct controller *rival)
{
    if (rival != panel->controller && panel->rivals.count < CHIP_LIST_MAX)
        panel->rivals.chips[panel->rivals.count++] = rival;
}

enum status panel_unsteady(const char *what, struct diags *diags)
{
    return diag_fail(
        diags, STATUS_DEVICE, NOWHERE,
        "two reads of %s differ, so reads cannot be trusted" REMEDY
        "shorten the wires, check the ground and the panel's connector, or lower the clock",
        what);
}

enum status panel_never_busy(const char *activity, struct diags *diags)
{
    return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                     "BUSY never began for %s, so lutc cannot tell if the chip has finished" REMEDY
                     "check the BUSY wire, the panel's cable and its power",
                     activity);
}

enum status panel_read_temperature(const struct panel *panel, double *temperature_c,
                                   struct diags *diags)
{
    *temperature_c = NAN;
    if (panel->controller->lacks_sensor)
        return STATUS_OK;
    return panel_leave_safe(
        panel, panel_family(panel->controller)->read_temperature(panel, temperature_c, diags));
}

struct resolution panel_resolution(const struct controller *controller,
                                   const struct profile *profile)
{
    const bool has_size = profile && profile->resolution.sources && profile->resolution.gates;
    return has_size ? profile->resolution : controller->ram;
}

void panel_make_setup(const struct controller *controller, const struct waveform *waveform,
                      const struct mode *mode, const struct band *band, struct resolution size,
                      double temperature_c, struct setup *setup)
{
    static const struct image nothing;
    *setup = (struct setup){
        .kind = mode ? mode->kind : KIND_FULL,
        .size = size,
        .temperature_c = temperature_c,
        .profile = waveform ? waveform->profile : NULL,
        .ping_pong = waveform && waveform->otp.ping_pong,
    };
    controller->family->load(controller, setup->kind, band ? &band->image : &nothing, size,
                             &setup->sequence);
}

enum status panel_sense_vcom(const struct panel *panel, const struct waveform *waveform,
                             double temperature_c, struct resolution size, uint8_t *code,
                             struct diags *diags)
{
    const struct controller *controller = panel->controller;
    if (panel_check_chip(*panel, waveform, diags) != STATUS_OK)
        return STATUS_NO;
    temperature_c = isnan(temperature_c) ? ROOM_TEMPERATURE_C : temperature_c;
    const struct mode *mode = waveform ? waveform->modes[0] : NULL;
    const struct band *band = mode ? mode_band_at(mode, temperature_c) : NULL;
    struct setup setup;
    panel_make_setup(controller, waveform, mode, mode && !band ? mode->bands[0] : band, size,
                     temperature_c, &setup);
    const struct panel_family *family = panel_family(controller);
    enum status status = family->wake(panel, diags);
    if (status == STATUS_OK)
        status = family->sense_vcom(panel, &setup, code, diags);
    return panel_leave_safe(panel, status);
}

double panel_vcom_volts(const struct controller *controller, uint8_t code)
{
    const struct code_table *codes = controller->fields[FIELD_VCOM].codes;
    return codes ? code_value(codes, code) : NAN;
}

int panel_sixteenths(double temperature_c)
{
    return (int)fmin(fmax(ceil(temperature_c * PER_DEGREE), COLDEST_SIXTEENTHS),
                     WARMEST_SIXTEENTHS);
}
