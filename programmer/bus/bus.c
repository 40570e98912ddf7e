/* The queue, the waits, and the promise that VPP ends off: all that is the same on every device. */
#include "programmer/bus/bus.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "programmer/bus/log.h"

#define SAFE_READ_HZ 1000000
#define RESET_LOW_US 2000 /* on some boards RES# also gates the panel's power */
#define RESET_HIGH_US 10000

/* How late BUSY may begin after a command. A real SSD1681 has needed over 1 ms, and under 10. */
#define BUSY_ONSET_MS 10.0
#define SHORTEST_POLL_MS 0.1
#define LONGEST_POLL_MS 20.0
/* Of the time waited so far, which bounds the error of the measurement. */
#define POLL_SHARE 0.005
#define LONGEST_SLEEP_MS 1e9

struct bus {
    const struct bus_driver *driver;
    struct device *device;
    struct bus_log *log;
    uint64_t opened_ns;
    const volatile sig_atomic_t *cancel;
    bool cancel_held;
    bool vpp_may_be_on;
    bool in_reset;
    bool lost;
    bool busy_failed;
    double onset_ms; /* how long the next wait gives BUSY to begin */

    struct bus_protocol protocol;
    struct bus_step *steps;
    size_t count;
    struct arena queue; /* holds the steps and their data */
};

static uint64_t clock_ns(const struct bus *bus)
{
    return bus->driver->now_ns(bus->device) - bus->opened_ns;
}

double bus_clock_ms(const struct bus *bus)
{
    return (double)clock_ns(bus) / 1e6;
}

/* The queue */

static void enqueue(struct bus *bus, struct bus_step step)
{
    step.protocol = bus->protocol;
    if (step.kind == STEP_WRITE || step.kind == STEP_READ)
        bus->onset_ms = BUSY_ONSET_MS;
    *ARENA_PUSH(&bus->queue, bus->steps, bus->count) = step;
}

static void drop_queue(struct bus *bus)
{
    arena_free(&bus->queue);
    bus->steps = NULL;
    bus->count = 0;
}

void bus_set_protocol(struct bus *bus, struct bus_protocol protocol)
{
    bus->protocol = protocol;
}

void bus_write(struct bus *bus, uint8_t command, const uint8_t *data, size_t size)
{
    const void *copy = size ? arena_copy(&bus->queue, data, size) : NULL;
    enqueue(bus, (struct bus_step){STEP_WRITE, .command = command, .data = copy, .size = size});
}

void bus_read(struct bus *bus, uint8_t command, uint8_t *answer, size_t size)
{
    memset(answer, 0xFF, size);
    enqueue(bus, (struct bus_step){STEP_READ, .command = command, .answer = answer, .size = size});
}

void bus_read_more(struct bus *bus, uint8_t *answer, size_t size)
{
    memset(answer, 0xFF, size);
    enqueue(bus, (struct bus_step){STEP_READ_MORE, .answer = answer, .size = size});
}

void bus_sample_busy(struct bus *bus, bool *high)
{
    *high = false;
    enqueue(bus, (struct bus_step){STEP_SAMPLE_BUSY, .busy_high = high});
}

void bus_delay(struct bus *bus, unsigned microseconds)
{
    enqueue(bus, (struct bus_step){STEP_DELAY, .microseconds = microseconds});
}

void bus_reset(struct bus *bus)
{
    enqueue(bus, (struct bus_step){STEP_RESET_PIN, .on = true});
    bus_delay(bus, RESET_LOW_US);
    enqueue(bus, (struct bus_step){STEP_RESET_PIN, .on = false});
    bus_delay(bus, RESET_HIGH_US);
    bus->onset_ms = 0;
}

void bus_set_onset(struct bus *bus, double onset_ms)
{
    bus->onset_ms = onset_ms;
}

/* Sending */

/* False where VPP may still be on. */
static bool rest(struct bus *bus, struct diags *diags)
{
    static const struct bus_step resting[] = {{STEP_VPP, .on = false},
                                              {STEP_RESET_PIN, .on = false}};
    const enum rest_result result = bus->driver->rest(bus->device);
    bus->lost = result != REST_DONE;
    if (result != REST_FAILED) {
        bus->vpp_may_be_on = bus->in_reset = false;
        bus_log_steps(bus->log, resting, COUNT_OF(resting), clock_ns(bus), false);
    } else if (bus->vpp_may_be_on) {
        diag_error(diags, NOWHERE,
                   "VPP may still be on, since the adapter cannot confirm that it is off" REMEDY
                   "switch off the VPP supply now");
    }
    return !bus->vpp_may_be_on;
}

static enum status give_up(struct bus *bus, struct diags *diags)
{
    drop_queue(bus);
    rest(bus, diags);
    return STATUS_DEVICE;
}

static enum status run_batch(struct bus *bus, const struct bus_step *steps, size_t count,
                             struct diags *diags)
{
    bool vpp = bus->vpp_may_be_on;
    for (const struct bus_step *step = steps; step < steps + count; step++) {
        if (step->kind == STEP_RESET_PIN)
            bus->in_reset = step->on;
        if (step->kind == STEP_VPP)
            vpp = step->on;
        bus->vpp_may_be_on |= vpp;
    }
    const uint64_t began_ns = clock_ns(bus);
    const enum status status = bus->driver->run(bus->device, steps, count, diags);
    bus_log_steps(bus->log, steps, count, began_ns, status != STATUS_OK);
    if (status == STATUS_OK) {
        bus->vpp_may_be_on = vpp;
        bus->lost = false;
    }
    return status;
}

/* A delay parts the queue into batches: it starts only when the pins have done what came before. */
static enum status send_queue(struct bus *bus, bool cancellable, struct diags *diags)
{
    for (size_t start = 0, end = 0; start < bus->count; start = ++end) {
        if (cancellable && bus_cancelled(bus) && !bus->cancel_held) {
            diag_error(diags, NOWHERE, "interrupted by a signal");
            return give_up(bus, diags);
        }
        while (end < bus->count && bus->steps[end].kind != STEP_DELAY)
            end++;
        if (end > start && run_batch(bus, bus->steps + start, end - start, diags) != STATUS_OK)
            return give_up(bus, diags);
        if (end < bus->count)
            bus->driver->sleep_ns(bus->device, bus->steps[end].microseconds * UINT64_C(1000));
    }
    drop_queue(bus);
    return STATUS_OK;
}

enum status bus_flush(struct bus *bus, struct diags *diags)
{
    return send_queue(bus, true, diags);
}

enum status bus_vpp(struct bus *bus, bool on, struct diags *diags)
{
    if (on && !bus->device->has_vpp) {
        diag_error(diags, NOWHERE,
                   "no pin of this device switches VPP" REMEDY
                   "wire a switch, and add vpp=PIN to --device");
        return give_up(bus, diags);
    }
    enqueue(bus, (struct bus_step){STEP_VPP, .on = on});
    return send_queue(bus, on, diags);
}

/* Waiting */

static void sleep_between_polls(struct bus *bus, double waited_ms, double left_ms)
{
    double ms = fmin(fmax(waited_ms * POLL_SHARE, SHORTEST_POLL_MS), LONGEST_POLL_MS);
    if (bus->driver->next_change_ns)
        ms = fmin((double)bus->driver->next_change_ns(bus->device) / 1e6, LONGEST_SLEEP_MS);
    bus->driver->sleep_ns(bus->device, (uint64_t)(fmax(fmin(ms, left_ms), 0) * 1e6) + 1);
}

static enum status time_out(struct bus *bus, bool busy_high, double timeout_ms,
                            const char *activity, struct diags *diags)
{
    diag_error(diags, NOWHERE,
               "timed out: BUSY was still %s after %s ms of waiting for %s" REMEDY
               "check the BUSY wire, the panel's cable and its power",
               busy_high ? "high" : "low", number_format(timeout_ms, 0).text, activity);
    bus_log_line(bus->log, "# BUSY did not end");
    return give_up(bus, diags);
}

enum status bus_wait(struct bus *bus, bool busy_high, double timeout_ms, const char *activity,
                     struct busy_time *time, struct diags *diags)
{
    struct busy_time unwanted;
    time = time ? time : &unwanted;
    *time = (struct busy_time){0};
    bool high = false;
    bus_sample_busy(bus, &high);
    enum status status = bus_flush(bus, diags);
    if (status != STATUS_OK)
        return status;
    bus_log_line(bus->log, "@busy");

    const double began_ms = bus_clock_ms(bus);
    /* The time is taken before each poll, so that a stalled host never makes a false timeout. */
    for (double waited_ms = 0; status == STATUS_OK;) {
        const bool busy = high == busy_high;
        time->seen |= busy;
        time->ms = time->seen ? waited_ms : 0;
        time->timed_out = busy && !(waited_ms < timeout_ms);
        bus->busy_failed = time->timed_out || (time != &unwanted && !time->seen);
        if (!busy && (time->seen || waited_ms >= bus->onset_ms))
            break;
        if (time->timed_out)
            return time_out(bus, busy_high, timeout_ms, activity, diags);
        sleep_between_polls(bus, waited_ms, (busy ? timeout_ms : bus->onset_ms) - waited_ms);
        waited_ms = bus_clock_ms(bus) - began_ms;
        bus_sample_busy(bus, &high);
        status = send_queue(bus, !bus->vpp_may_be_on, diags);
    }
    return status;
}

bool bus_cancelled(const struct bus *bus)
{
    return bus->cancel && *bus->cancel;
}

void bus_hold_cancel(struct bus *bus, bool hold)
{
    bus->cancel_held = hold;
}

/* Opening and closing */

static enum status open_device(const struct bus_config *config, const struct device_spec *spec,
                               struct bus *bus, struct diags *diags)
{
    bus->driver = spec->kind->driver;
    bus->device = memory_new(1, bus->driver->state_size);
    bus->cancel = config->cancel;
    bus->protocol.read_hz = SAFE_READ_HZ;
    const enum status status = bus->driver->open(bus->device, spec, config, diags);
    if (status != STATUS_OK)
        return status;
    bus->opened_ns = bus->driver->now_ns(bus->device);
    return bus_log_open(config, bus->device, &bus->log, diags);
}

enum status bus_open(const struct bus_config *config, struct bus **bus, struct diags *diags)
{
    *bus = NULL;
    struct device_spec spec;
    enum status status = spec_parse(config->device, device_kinds, &spec, diags);
    if (status == STATUS_OK) {
        *bus = memory_new(1, sizeof **bus);
        status = open_device(config, &spec, *bus, diags);
    }
    arena_free(&spec.arena);
    if (status != STATUS_OK) {
        bus_close(*bus, diags);
        *bus = NULL;
    }
    return status;
}

enum status bus_close(struct bus *bus, struct diags *diags)
{
    if (!bus)
        return STATUS_OK;
    drop_queue(bus);
    const bool safe = !(bus->vpp_may_be_on || bus->in_reset) || rest(bus, diags);
    bus->driver->close(bus->device);
    const enum status status = bus_log_close(bus->log, diags);
    buffer_free(&bus->device->identity);
    free(bus->device);
    free(bus);
    return safe ? status : STATUS_DEVICE;
}

const char *bus_identity(const struct bus *bus)
{
    return buffer_text(&bus->device->identity);
}

bool bus_is_virtual(const struct bus *bus)
{
    return bus->driver->is_virtual;
}

bool bus_has_vpp(const struct bus *bus)
{
    return bus->device->has_vpp;
}

bool bus_busy_failed(const struct bus *bus)
{
    return bus->busy_failed;
}

bool bus_is_lost(const struct bus *bus)
{
    return bus->lost;
}

bool bus_is_tray(const struct bus *bus)
{
    return bus->device->is_tray;
}

enum status bus_next_panel(struct bus *bus, struct diags *diags)
{
    if (!bus->device->is_tray)
        return STATUS_OK;
    drop_queue(bus);
    rest(bus, diags);
    bus_log_line(bus->log, "# the next panel");
    return bus->driver->next_panel(bus->device, diags);
}
