/* The sim: device: steps go straight to a virtual panel, on a clock that only they advance. */
#include <limits.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"
#include "programmer/bus/driver.h"
#include "programmer/bus/virtual/options.h"
#include "programmer/sim/tray.h"

struct socket {
    struct device device;
    struct sim_options options;
    struct sim_panel *panel;
    struct buffer path;
    uint64_t now_ns;

    struct sim_tray tray;
    long faulty_every;
};

static const struct sim_options empty_socket = {.faults.no_panel = true};

/* Takes the panel at socket->path. Where that fails the socket is left empty. */
static enum status insert(struct socket *socket, const struct sim_options *options,
                          struct diags *diags)
{
    const char *path = buffer_text(&socket->path);
    buffer_truncate(&socket->device.identity, 0);
    buffer_printf(&socket->device.identity, "sim:%s", path);
    sim_panel_close(socket->panel);
    const enum status status = sim_panel_open(path, options, &socket->panel, diags);
    if (status != STATUS_OK)
        sim_panel_open(path, &empty_socket, &socket->panel, diags);
    return status;
}

static enum status next_panel(struct device *device, struct diags *diags)
{
    struct socket *socket = (struct socket *)device;
    const enum status status = sim_tray_claim(&socket->tray, &socket->path, diags);
    struct sim_options options = status == STATUS_OK ? socket->options : empty_socket;
    options.seed += socket->tray.number;
    if (!options.sensed_vcom_mv)
        options.sensed_vcom_mv = sim_tray_vcom_mv(&socket->tray);
    if (status == STATUS_OK && socket->tray.number % (unsigned long)socket->faulty_every != 0)
        options.faults = (struct sim_faults){0};
    const enum status inserted = insert(socket, &options, diags);
    return status == STATUS_OK ? inserted : status;
}

static enum status open_socket(struct device *device, const struct device_spec *spec,
                               const struct bus_config *config, struct diags *diags)
{
    struct socket *socket = (struct socket *)device;
    const char *path = spec->target;
    if (!*path || text_equal(path, "-"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "a virtual panel is kept in a file" REMEDY
                         "name one, such as sim:panel.sim");
    socket->faulty_every = 1;
    if (!wire_read_format(spec, &device->format, diags) ||
        !virtual_read_options(spec, config->chip, &socket->options, diags) ||
        !spec_integer(spec, "every", 1, INT_MAX, &socket->faulty_every, diags))
        return STATUS_USAGE;

    device->has_vpp = true;
    device->is_tray = file_is_folder(path) || text_ends_fold(path, "/") ||
                      (config->allow_tray && access(path, F_OK) && !text_ends_fold(path, ".sim"));
    if (device->is_tray && !config->allow_tray)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "a folder is a tray of panels, which only 'lutc batch run' takes" REMEDY
                         "name one panel's file");
    if (!device->is_tray && spec_value(spec, "every"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the device option every is for a tray" REMEDY
                         "name a folder, or remove the option");
    file_guard_protect(path);
    buffer_puts(&socket->path, path);
    const enum status status =
        insert(socket, device->is_tray ? &empty_socket : &socket->options, diags);
    return device->is_tray ? sim_tray_open(path, &socket->tray, diags) : status;
}

static void close_socket(struct device *device)
{
    struct socket *socket = (struct socket *)device;
    sim_panel_close(socket->panel);
    sim_tray_close(&socket->tray);
    buffer_free(&socket->path);
}

static uint64_t now_ns(const struct device *device)
{
    return ((const struct socket *)device)->now_ns;
}

static void sleep_ns(struct device *device, uint64_t nanoseconds)
{
    struct socket *socket = (struct socket *)device;
    socket->now_ns += nanoseconds;
    sim_panel_pass_time(socket->panel, nanoseconds);
}

static uint64_t next_change_ns(const struct device *device)
{
    return sim_panel_next_change_ns(((const struct socket *)device)->panel);
}

static void transfer(struct socket *socket, const struct bus_step *step)
{
    const struct wire_format *format = &socket->device.format;
    const uint64_t byte_ns =
        8 * NS_PER_SECOND / (step->answer ? wire_read_hz(format, step) : format->write_hz);
    if (step->kind != STEP_READ_MORE) {
        sleep_ns(&socket->device, byte_ns);
        sim_panel_command(socket->panel, step->command);
    }
    if (step->size > 0 && !step->protocol.select_each_byte)
        sim_panel_hold_select(socket->panel);
    for (size_t i = 0; i < step->size; i++) {
        sleep_ns(&socket->device, byte_ns);
        if (step->answer)
            step->answer[i] = sim_panel_read(socket->panel);
        else
            sim_panel_write(socket->panel, step->data[i]);
    }
}

static enum status run(struct device *device, const struct bus_step *steps, size_t count,
                       struct diags *diags)
{
    struct socket *socket = (struct socket *)device;
    for (const struct bus_step *step = steps; step < steps + count; step++) {
        if (step->kind == STEP_SAMPLE_BUSY)
            *step->busy_high = sim_panel_busy_pin(socket->panel);
        else if (step->kind == STEP_RESET_PIN)
            sim_panel_set_reset(socket->panel, !step->on);
        else if (step->kind == STEP_VPP)
            sim_panel_set_vpp(socket->panel, step->on);
        else
            transfer(socket, step);
        const char *complaint = sim_panel_take_complaint(socket->panel);
        if (complaint)
            return diag_fail(diags, STATUS_DEVICE, AT(socket->path.data, 0),
                             "the virtual %s refused: %s",
                             sim_panel_part(socket->panel)->chip->name, complaint);
    }
    return STATUS_OK;
}

static enum rest_result rest(struct device *device)
{
    struct socket *socket = (struct socket *)device;
    sim_panel_set_vpp(socket->panel, false);
    sim_panel_set_reset(socket->panel, true);
    return REST_DONE;
}

static const struct bus_driver driver = {
    .is_virtual = true,
    .state_size = sizeof(struct socket),
    .open = open_socket,
    .close = close_socket,
    .run = run,
    .rest = rest,
    .now_ns = now_ns,
    .sleep_ns = sleep_ns,
    .next_change_ns = next_change_ns,
    .next_panel = next_panel,
};

const struct device_kind virtual_device = {
    .name = "sim",
    .usage = "sim:FILE",
    .summary =
        "a virtual panel kept in a file, for rehearsal; for batch, a folder is a tray of them",
    .options = virtual_options,
    .driver = &driver,
};
