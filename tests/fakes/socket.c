/* The panel's side of the wires. */
#include "tests/fakes/socket.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "programmer/bus/virtual/options.h"
#include "programmer/sim/solomon.h"

#define MOST_VIOLATIONS 8
#define FLOATING (HIGH(PIN_COUNT + 1) - 1)

/* Shortest times in nanoseconds, from the datasheets. Pairs are for writing and for reading. */
struct spi_limits {
    unsigned period[2];
    unsigned high[2];
    unsigned low[2]; /* for reading, the access time where that is longer */
    unsigned data_setup, data_hold;
    unsigned select_setup, select_hold, select_high;
};

static const struct spi_limits solomon_limits = {{50, 400}, {25, 180}, {25, 180}, 10,
                                                 40,        100,       65,        250};
static const struct spi_limits ultrachip_limits = {{100, 200}, {35, 60}, {35, 200}, 30,
                                                   30,         60,       65,        40};

long fake_number(const char *name)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

void socket_violation(struct socket *socket, const char *format, ...)
{
    if (json_array_size(socket->violations) == MOST_VIOLATIONS)
        return;
    va_list arguments;
    va_start(arguments, format);
    json_array_append_new(socket->violations, json_vsprintf(format, arguments));
    va_end(arguments);
}

/* The panel, with its clock brought up to date: doing that at every edge would be slow. */
static struct sim_panel *panel_now(struct socket *socket)
{
    const uint64_t passed_ns = socket->now_ns - socket->panel_ns;
    const uint64_t busy_ns = sim_panel_next_change_ns(socket->panel);
    if (busy_ns != SIM_FOREVER)
        socket->busy_ns += busy_ns < passed_ns ? busy_ns : passed_ns;
    sim_panel_pass_time(socket->panel, passed_ns);
    socket->panel_ns = socket->now_ns;
    return socket->panel;
}

static void hear_complaint(struct socket *socket)
{
    const char *complaint = sim_panel_take_complaint(socket->panel);
    if (complaint)
        socket_violation(socket, "%s", complaint);
}

static void insert(struct socket *socket, const char *device)
{
    static const struct device_kind kind = {"sim", "sim:FILE", "", virtual_options};
    buffer_truncate(&socket->device, 0);
    buffer_puts(&socket->device, device);
    sim_panel_close(socket->panel);

    struct diags diags = {0};
    struct device_spec spec;
    struct sim_options options;
    if (spec_parse(*device ? device : "sim,no-panel", (const struct device_kind *[]){&kind, NULL},
                   &spec, &diags) != STATUS_OK ||
        !virtual_read_options(&spec, NULL, &options, &diags) ||
        sim_panel_open(spec.target, &options, &socket->panel, &diags) != STATUS_OK) {
        fprintf(stderr, "the fake's panel %s: %s\n", device, diags.items[0].message);
        abort();
    }
    arena_free(&spec.arena);
    const struct sim_chip *chip = sim_panel_part(socket->panel)->chip;
    socket->limits = chip && chip->model == &solomon_model ? &solomon_limits : &ultrachip_limits;
    socket->panel_ns = socket->now_ns;
}

static void follow_socket_file(struct socket *socket)
{
    const char *path = getenv("FAKE_SOCKET");
    struct buffer text = {0};
    struct diags diags = {0};
    if (path && file_read(path, MEBIBYTE, &text, &diags) == STATUS_OK) {
        const char *device = text_trim(text.data);
        if (!text_equal(device, buffer_text(&socket->device)))
            insert(socket, device);
    }
    diags_free(&diags);
    buffer_free(&text);
}

void socket_open(struct socket *socket)
{
    *socket = (struct socket){
        .nine_bit = getenv("FAKE_NINE_BIT"),
        .vpp_shorted = getenv("FAKE_VPP_SHORT"),
        .recording = getenv("FAKE_VCD"),
        .now_ns = NS_PER_MS,
        .levels = FLOATING,
        .violations = json_array(),
    };
    const char *device = getenv("FAKE_PANEL");
    insert(socket, device ? device : "");
    follow_socket_file(socket);
    vcd_begin(&socket->vcd, FLOATING);
    socket_drive(socket, FLOATING);
}

static bool is_high(const struct socket *socket, enum bus_pin pin)
{
    return socket->levels & HIGH(pin);
}

/* A byte is fetched only when its first bit is wanted, so that none is lost to a rise of CS#. */
static bool sda(struct socket *socket, bool fetch)
{
    if (!socket->panel_drives)
        return socket->levels & (HIGH(PIN_SDA) | SDA_RELEASED);
    if (!socket->fetched && fetch) {
        socket->word = sim_panel_read(panel_now(socket));
        socket->fetched = true;
        socket->bytes_read++;
        hear_complaint(socket);
    }
    return socket->fetched ? socket->word & 0x80 : socket->vcd.levels & HIGH(PIN_SDA);
}

static void record(struct socket *socket)
{
    if (!socket->recording)
        return;
    const unsigned driven = socket->levels & ~(HIGH(PIN_SDA) | HIGH(PIN_BUSY));
    vcd_change(&socket->vcd, socket->now_ns,
               driven | (sda(socket, false) ? HIGH(PIN_SDA) : 0) |
                   (sim_panel_busy_pin(panel_now(socket)) ? HIGH(PIN_BUSY) : 0));
}

bool socket_sense(struct socket *socket, enum bus_pin pin)
{
    const bool high = pin == PIN_SDA    ? sda(socket, true)
                      : pin == PIN_BUSY ? sim_panel_busy_pin(panel_now(socket))
                                        : is_high(socket, pin);
    record(socket);
    return high;
}

void socket_pass_time(struct socket *socket, uint64_t nanoseconds)
{
    socket->now_ns += nanoseconds;
    if (!is_high(socket, PIN_VPP))
        socket->vpp_ns += nanoseconds;
}

struct timespec socket_time(const struct socket *socket)
{
    return (struct timespec){(time_t)(socket->now_ns / NS_PER_SECOND),
                             (long)(socket->now_ns % NS_PER_SECOND)};
}

void socket_sleep(struct socket *socket, const struct timespec *time)
{
    socket_pass_time(socket, (uint64_t)time->tv_sec * NS_PER_SECOND + (uint64_t)time->tv_nsec);
}

static void demand(struct socket *socket, const char *what, uint64_t since_ns, unsigned least_ns)
{
    if (socket->now_ns - since_ns < least_ns)
        socket_violation(socket, "%s: %" PRIu64 " ns, under %u", what, socket->now_ns - since_ns,
                         least_ns);
}

static void take_bit(struct socket *socket)
{
    if (!(socket->levels & SDA_RELEASED))
        demand(socket, "SDA set-up", socket->edge_ns[PIN_SDA], socket->limits->data_setup);
    socket->word = socket->word << 1 | sda(socket, false);
    if (++socket->bits == 1 && socket->nine_bit && socket->word & 1)
        socket->handed_over = sim_panel_answers(socket->panel);
    if (socket->handed_over)
        socket->bits = 0;
    if (socket->bits < (socket->nine_bit ? 9 : 8))
        return;
    socket->bits = 0;
    if (socket->nine_bit ? socket->word & 0x100 : is_high(socket, PIN_DC))
        sim_panel_write(panel_now(socket), (uint8_t)socket->word);
    else
        sim_panel_command(panel_now(socket), (uint8_t)socket->word);
    hear_complaint(socket);
}

static void clock_rises(struct socket *socket)
{
    const bool reading = socket->panel_drives;
    if (socket->clocked) {
        demand(socket, "SCL period", socket->rise_ns, socket->limits->period[reading]);
        demand(socket, "SCL low", socket->edge_ns[PIN_SCL], socket->limits->low[reading]);
    } else {
        demand(socket, "CS# set-up", socket->edge_ns[PIN_CS], socket->limits->select_setup);
    }
    socket->clocked = true;
    socket->rise_ns = socket->now_ns;
    if (reading)
        sda(socket, true);
    else
        take_bit(socket);
}

static void clock_falls(struct socket *socket)
{
    demand(socket, "SCL high", socket->rise_ns, socket->limits->high[socket->panel_drives]);
    if (!socket->panel_drives || !socket->fetched)
        return;
    socket->word <<= 1;
    socket->bits = (socket->bits + 1) % 8;
    socket->fetched = socket->bits != 0;
    /* Each byte of a 9-bit read has a D/C bit of its own. */
    if (socket->nine_bit && !socket->fetched)
        socket->panel_drives = socket->handed_over = false;
}

static void select_changes(struct socket *socket)
{
    if (!is_high(socket, PIN_CS))
        demand(socket, "CS# high", socket->edge_ns[PIN_CS], socket->limits->select_high);
    else if (socket->clocked)
        demand(socket, "CS# hold", socket->edge_ns[PIN_SCL], socket->limits->select_hold);
    socket->bits = 0;
    socket->clocked = socket->handed_over = socket->fetched = false;
}

static void control_pins_change(struct socket *socket, unsigned changed)
{
    if (changed & HIGH(PIN_RESET) && !is_high(socket, PIN_RESET))
        follow_socket_file(socket);
    socket->vpp_switched_on += changed & HIGH(PIN_VPP) && !is_high(socket, PIN_VPP);
    sim_panel_set_vpp(panel_now(socket), !is_high(socket, PIN_VPP));
    sim_panel_set_reset(socket->panel, is_high(socket, PIN_RESET));
    hear_complaint(socket);
}

static void decide_who_drives(struct socket *socket)
{
    if (is_high(socket, PIN_CS))
        socket->panel_drives = false;
    else if (socket->nine_bit)
        socket->panel_drives |= socket->handed_over && !is_high(socket, PIN_SCL);
    else
        socket->panel_drives = is_high(socket, PIN_DC) && sim_panel_answers(socket->panel);
    if (socket->panel_drives && !(socket->levels & SDA_RELEASED))
        socket_violation(socket, "both sides drive SDA");
}

void socket_drive(struct socket *socket, unsigned levels)
{
    if (socket->vpp_shorted)
        levels &= ~HIGH(PIN_VPP);
    if (levels & SDA_RELEASED)
        levels |= HIGH(PIN_SDA);
    const unsigned changed = levels ^ socket->levels;
    if (!changed)
        return;
    socket->levels = levels;
    if (changed & (HIGH(PIN_RESET) | HIGH(PIN_VPP)))
        control_pins_change(socket, changed);
    if (changed & HIGH(PIN_CS))
        select_changes(socket);
    if (!is_high(socket, PIN_CS)) {
        if (changed & (HIGH(PIN_SDA) | SDA_RELEASED) && socket->clocked)
            demand(socket, "SDA hold", socket->rise_ns, socket->limits->data_hold);
        if (changed & HIGH(PIN_DC) && socket->bits)
            socket_violation(socket, "D/C# changed within a byte");
        if (changed & HIGH(PIN_SCL))
            (is_high(socket, PIN_SCL) ? clock_rises : clock_falls)(socket);
    }
    for (unsigned pin = 0; pin <= PIN_CS; pin++)
        if (changed & HIGH(pin))
            socket->edge_ns[pin] = socket->now_ns;
    decide_who_drives(socket);
    record(socket);
}

static void write_file(const char *variable, const struct buffer *text)
{
    struct diags diags = {0};
    const char *path = getenv(variable);
    if (path && file_replace(path, text->data, text->size, &diags) != STATUS_OK)
        abort();
}

void socket_report(struct socket *socket, json_t *report)
{
    json_object_update_new(
        report, json_pack("{ss si sf sf sf sI sO}", "vpp", is_high(socket, PIN_VPP) ? "off" : "on",
                          "vpp_switched_on", socket->vpp_switched_on, "vpp_ms",
                          (double)socket->vpp_ns / 1e6, "busy_ms", (double)socket->busy_ns / 1e6,
                          "total_ms", (double)socket->now_ns / 1e6, "bytes_read",
                          (json_int_t)socket->bytes_read, "violations", socket->violations));
    struct buffer text = {0};
    json_write(report, true, &text);
    write_file("FAKE_REPORT", &text);
    buffer_free(&text);
    json_decref(report);

    const size_t unended = socket->vcd.text.size;
    vcd_end(&socket->vcd);
    write_file("FAKE_VCD", &socket->vcd.text);
    buffer_truncate(&socket->vcd.text, unended);
}
