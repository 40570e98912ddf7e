/* The fake libusb: control and bulk transfers, their faults, and the time that they take. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "lutlib/base/text.h"
#include "tests/fakes/usb/fake.h"

#define ROUND_TRIP_NS 250000
#define STATUS_SIZE 2
#define NUMBERED_POLLS 128 /* one in this many */
#define SHORT_READ 7

enum {
    REQUEST_RESET = 0x00,
    REQUEST_LATENCY = 0x09,
    REQUEST_BITMODE = 0x0B
};
enum {
    FLUSH_COMMANDS = 1,
    FLUSH_REPLIES = 2,
    MODE_MPSSE = 2
};

/* Numbers a transfer, and gives the error that it is to end with, or 0. */
static int begin_transfer(bool numbered, bool bulk)
{
    const long number = numbered ? ++fake.transfers : -1;
    if (number == fake_number("FAKE_SIGNAL")) {
        fake_report(); /* in case the signal is the end */
        raise((int)fake_number("FAKE_SIGNAL_NUMBER"));
    }
    if (number == fake_number("FAKE_UNPLUG")) {
        fake.unplugged = true;
        engine_set_mode(&fake.engine, false);
    }
    fake.jammed |= number == fake_number("FAKE_JAM");
    if (fake.unplugged)
        return LIBUSB_ERROR_NO_DEVICE;
    if (fake.jammed && bulk)
        return LIBUSB_ERROR_TIMEOUT;
    return number == fake_number("FAKE_FAIL") ? LIBUSB_ERROR_IO : 0;
}

/* NOLINTBEGIN(readability-non-const-parameter): libusb's own signature */
int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned int timeout)
{
    (void)dev_handle, (void)request_type, (void)wIndex, (void)data, (void)wLength, (void)timeout;
    fake.round_trips++;
    socket_pass_time(&fake.socket, ROUND_TRIP_NS);
    const int error = begin_transfer(true, false);
    if (error)
        return error;
    if (bRequest == REQUEST_RESET && wValue != FLUSH_REPLIES)
        buffer_truncate(&fake.engine.commands, 0);
    if (bRequest == REQUEST_RESET && wValue != FLUSH_COMMANDS)
        fake.engine.reply_count = 0;
    if (bRequest == REQUEST_LATENCY)
        fake.latency_ms = wValue;
    if (bRequest == REQUEST_BITMODE && wValue & 0xFF)
        socket_violation(&fake.socket, "pins were made outputs before their levels were chosen");
    if (bRequest == REQUEST_BITMODE)
        engine_set_mode(&fake.engine, wValue >> 8 == MODE_MPSSE);
    return 0;
}
/* NOLINTEND(readability-non-const-parameter) */

static bool is_poll(const uint8_t *bytes, int size)
{
    for (int i = 0; i < size; i++)
        if (bytes[i] != 0x81 && bytes[i] != 0x83 && bytes[i] != 0x87)
            return false;
    return !fake.engine.to_write && fake.engine.commands.size == 0 && !fake.engine.acted;
}

static bool is_numbered(void)
{
    return fake_number("FAKE_EVERY_POLL") || fake.polls_in_a_row == 0 ||
           fake.polls_in_a_row % NUMBERED_POLLS == 1;
}

static int write_commands(const uint8_t *bytes, int size, int *done)
{
    fake.polls_in_a_row = is_poll(bytes, size) ? fake.polls_in_a_row + 1 : 0;
    const int error = begin_transfer(is_numbered(), true);
    *done = !error ? size : 0;
    if (error == LIBUSB_ERROR_IO)
        *done = (int)(size * fake_number("FAKE_FAIL_PERCENT") / 100);
    if (*done > 0 && !engine_feed(&fake.engine, bytes, (size_t)*done))
        return LIBUSB_ERROR_TIMEOUT;
    return error;
}

static size_t replies_allowed(void)
{
    const char *manner = getenv("FAKE_READS");
    if (!manner)
        return SIZE_MAX;
    return text_equal(manner, "short") && ++fake.reads % 3 == 0 ? SHORT_READ : 0;
}

/* Each packet starts with two bytes of status, and a short one ends the transfer. */
static int read_replies(uint8_t *bytes, int size, int *done)
{
    *done = 0;
    const int error = begin_transfer(is_numbered(), true);
    if (error)
        return error;
    size_t allowed = replies_allowed();
    const bool prompt = fake.engine.send_now && allowed;
    socket_pass_time(&fake.socket, prompt ? ROUND_TRIP_NS : fake.latency_ms * NS_PER_MS);
    ++*(fake.polls_in_a_row ? &fake.busy_polls : &fake.round_trips);
    const size_t room = (size_t)fake.packet_size - STATUS_SIZE;
    for (size_t taken = room; taken == room && *done + fake.packet_size <= size;) {
        memcpy(bytes + *done, (uint8_t[]){0x32, 0x60}, STATUS_SIZE);
        taken = engine_take_replies(&fake.engine, bytes + *done + STATUS_SIZE,
                                    allowed < room ? allowed : room);
        allowed -= taken;
        *done += STATUS_SIZE + (int)taken;
    }
    if (fake.engine.reply_count == 0)
        fake.engine.send_now = fake.engine.acted = false;
    return 0;
}

int libusb_bulk_transfer(libusb_device_handle *dev_handle, unsigned char endpoint,
                         unsigned char *data, int length, int *actual_length, unsigned int timeout)
{
    (void)dev_handle, (void)timeout;
    return endpoint & LIBUSB_ENDPOINT_IN ? read_replies(data, length, actual_length)
                                         : write_commands(data, length, actual_length);
}

/* lutc links libusb itself, ahead of the C library, so these two stand in for the library's. */

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
EXPORTED int clock_gettime(clockid_t clock, struct timespec *time)
{
    if (clock != CLOCK_BOOTTIME || !fake.ready)
        return (int)syscall(SYS_clock_gettime, clock, time);
    *time = socket_time(&fake.socket);
    return 0;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
EXPORTED int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                             struct timespec *left)
{
    if (clock != CLOCK_BOOTTIME || !fake.ready)
        return syscall(SYS_clock_nanosleep, clock, flags, time, left) == 0 ? 0 : errno;
    socket_sleep(&fake.socket, time);
    return 0;
}
