/* Writing the trace and the VCD. The VCD is drawn from the steps and their answers: batches lie at
 * their measured times, and the edges within one at the nominal clock rate. */
#include "programmer/bus/log.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define SHORTEST_LEVEL_NS 10

struct sink {
    char *path; /* NULL where it is not wanted */
    int descriptor;
    bool may_block; /* a pipe or a terminal */
    int error;      /* the first errno */
};

struct bus_log {
    struct sink trace_sink;
    struct buffer trace;
    uint8_t last_command;

    struct sink vcd_sink;
    struct vcd vcd;
    struct bus_wire wire;
    uint64_t changed_ns; /* when the pins were last set */
    uint64_t free_ns;    /* when they may be set again */

    bool vpp;
};

static enum status sink_open(struct sink *sink, const char *path, struct diags *diags)
{
    if (!path)
        return STATUS_OK;
    if (file_open_log(path, &sink->descriptor, diags) != STATUS_OK)
        return STATUS_USAGE;
    struct stat info;
    sink->may_block = fstat(sink->descriptor, &info) != 0 || !S_ISREG(info.st_mode);
    sink->path = memory_copy_text(path);
    return STATUS_OK;
}

/* A reader that has stopped must not keep VPP on, so a pipe waits until it is off. */
static void sink_drain(struct sink *sink, struct buffer *text, bool vpp)
{
    if (vpp && sink->may_block)
        return;
    for (size_t done = 0; sink->path && !sink->error && done < text->size;) {
        const ssize_t put = write(sink->descriptor, text->data + done, text->size - done);
        if (put >= 0)
            done += (size_t)put;
        else if (errno != EINTR)
            sink->error = errno;
    }
    buffer_truncate(text, 0);
}

static bool sink_close(struct sink *sink, struct buffer *text, struct diags *diags)
{
    sink_drain(sink, text, false);
    buffer_free(text);
    if (sink->path && close(sink->descriptor) != 0 && !sink->error)
        sink->error = errno;
    if (sink->error)
        diag_error(diags, AT(sink->path, 0), "cannot write the log, so it is incomplete: %s",
                   strerror(sink->error));
    free(sink->path);
    return !sink->error;
}

static void draw_levels(void *state, unsigned levels, unsigned hold_ns)
{
    struct bus_log *log = state;
    const unsigned inputs = HIGH(PIN_BUSY) | (levels & SDA_RELEASED ? HIGH(PIN_SDA) : 0);
    log->changed_ns = log->free_ns;
    log->free_ns += hold_ns > SHORTEST_LEVEL_NS ? hold_ns : SHORTEST_LEVEL_NS;
    vcd_change(&log->vcd, log->changed_ns, (levels & ~inputs) | (log->vcd.levels & inputs));
}

/* NOLINTNEXTLINE(readability-non-const-parameter): other ports write through it */
static void draw_input(void *state, enum bus_pin pin, bool *high)
{
    struct bus_log *log = state;
    vcd_change(&log->vcd, pin == PIN_SDA ? log->changed_ns : log->free_ns,
               (log->vcd.levels & ~HIGH(pin)) | (*high ? HIGH(pin) : 0));
}

static const struct wire_port drawing_port = {.set = draw_levels, .sample = draw_input};

enum status bus_log_open(const struct bus_config *config, const struct device *device,
                         struct bus_log **log, struct diags *diags)
{
    struct bus_log *opened = *log = memory_new(1, sizeof *opened);
    opened->wire = (struct bus_wire){&drawing_port, opened, device->format, WIRE_AT_REST};
    opened->free_ns = SHORTEST_LEVEL_NS;
    vcd_begin(&opened->vcd, WIRE_AT_REST);
    const enum status status = sink_open(&opened->trace_sink, config->trace_path, diags);
    if (status != STATUS_OK)
        return status;
    return sink_open(&opened->vcd_sink, config->vcd_path, diags);
}

enum status bus_log_close(struct bus_log *log, struct diags *diags)
{
    if (!log)
        return STATUS_OK;
    vcd_end(&log->vcd);
    bool good = sink_close(&log->trace_sink, &log->trace, diags);
    good &= sink_close(&log->vcd_sink, &log->vcd.text, diags);
    free(log);
    return good ? STATUS_OK : STATUS_USAGE;
}

static void trace_bytes(struct bus_log *log, char mark, const uint8_t *bytes, size_t size)
{
    buffer_printf(&log->trace, "%02X%c%s", log->last_command, mark, size ? " " : "");
    buffer_hex(&log->trace, bytes, size, " ");
    buffer_putc(&log->trace, '\n');
}

static void trace_step(struct bus_log *log, const struct bus_step *step, bool failed)
{
    if (step->kind == STEP_WRITE || step->kind == STEP_READ)
        log->last_command = step->command;
    if (step->kind == STEP_WRITE)
        trace_bytes(log, ':', step->data, step->size);
    else if (step->kind == STEP_READ || step->kind == STEP_READ_MORE)
        trace_bytes(log, '<', step->answer, failed ? 0 : step->size);
    else if (step->kind == STEP_RESET_PIN && step->on)
        buffer_puts(&log->trace, "@reset\n");
    else if (step->kind == STEP_VPP && step->on != log->vpp)
        buffer_puts(&log->trace, step->on ? "@vpp on\n" : "@vpp off\n");
}

void bus_log_steps(struct bus_log *log, const struct bus_step *steps, size_t count,
                   uint64_t time_ns, bool failed)
{
    log->free_ns = time_ns > log->free_ns ? time_ns : log->free_ns;
    if (failed)
        buffer_puts(&log->trace, "# a batch failed; any part of it may have been sent:\n");
    for (const struct bus_step *step = steps; step < steps + count; step++) {
        if (log->trace_sink.path)
            trace_step(log, step, failed);
        if (log->vcd_sink.path && !(failed && (step->answer || step->busy_high)))
            wire_run(&log->wire, step);
        if (step->kind == STEP_VPP)
            log->vpp = step->on || (failed && log->vpp);
    }
    if (failed)
        buffer_puts(&log->trace, "# end of the failed batch\n");
    sink_drain(&log->trace_sink, &log->trace, log->vpp);
    sink_drain(&log->vcd_sink, &log->vcd.text, log->vpp);
}

void bus_log_line(struct bus_log *log, const char *line)
{
    text_printable(&log->trace, line);
    buffer_putc(&log->trace, '\n');
    sink_drain(&log->trace_sink, &log->trace, log->vpp);
}
