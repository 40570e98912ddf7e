/* A stand-in for the kernel's GPIO v2 interface, linked in with --wrap. The chips are the files
 * FAKE_GPIO/gpiochip*, and each holds its label. No ioctl reaches the real kernel.
 *
 * Beside the variables of socket.h:
 *
 *   FAKE_GPIO     the folder that stands for /dev
 *   FAKE_LINES    where SCL, SDA, CS#, D/C#, RES#, the VPP enable, BUSY and the power switch are
 *                 wired (default "11 10 8 25 17 5 24 18")
 *   FAKE_CLAIMED  a line that another driver has
 *   FAKE_FAIL     the number of an ioctl on the lines that fails; FAKE_UNPLUG, the first of all
 * that do
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "tests/fakes/gpio/kernel.h"
#include "tests/fakes/socket.h"

#define CHIP_LINES 58
#define MOST_REQUESTS 8
#define CLOCK_READING_NS                                                                           \
    25 /* nothing else takes time, so the host must keep every limit itself                        \
        */
#define POWER PIN_COUNT

static struct kernel {
    bool ready;
    struct socket socket;
    unsigned wiring[PIN_COUNT + 1];
    struct gpio_v2_line_request requests[MOST_REQUESTS];
    size_t request_count;
    uint64_t outputs; /* by line */
    uint64_t levels;
    long calls, fail_at, unplug_at;
} kernel;

__attribute__((destructor)) void fake_gpio_report(void)
{
    if (kernel.ready && file_is_folder(getenv("FAKE_GPIO")))
        socket_report(&kernel.socket, json_pack("{sI}", "transfers", (json_int_t)kernel.calls));
}

static void start(void)
{
    kernel = (struct kernel){.ready = true,
                             .wiring = {11, 10, 8, 25, 17, 5, 24, 18},
                             .fail_at = fake_number("FAKE_FAIL"),
                             .unplug_at = fake_number("FAKE_UNPLUG")};
    char *wiring = getenv("FAKE_LINES");
    for (size_t pin = 0; wiring && pin < COUNT_OF(kernel.wiring); pin++)
        kernel.wiring[pin] = (unsigned)strtoul(wiring, &wiring, 10);
    socket_open(&kernel.socket);
}

static int fail(int cause)
{
    errno = cause;
    return -1;
}

static void drive_socket(void)
{
    const bool powered = (kernel.outputs & kernel.levels) >> kernel.wiring[POWER] & 1;
    const uint64_t outputs = powered ? kernel.outputs : 0;
    unsigned levels = outputs >> kernel.wiring[PIN_SDA] & 1 ? 0 : SDA_RELEASED;
    for (unsigned pin = 0; pin < PIN_COUNT; pin++)
        levels |= (unsigned)((kernel.levels | ~outputs) >> kernel.wiring[pin] & 1) << pin;
    if (outputs >> kernel.wiring[PIN_BUSY] & 1)
        socket_violation(&kernel.socket, "the host drives BUSY");
    socket_drive(&kernel.socket, levels);
}

static void put_bit(uint64_t *word, unsigned bit, bool one)
{
    *word = (*word & ~(UINT64_C(1) << bit)) | (uint64_t)one << bit;
}

/* As in the kernel, the first attribute that covers a line counts, and an output starts low. */
static int configure(const struct gpio_v2_line_request *request,
                     const struct gpio_v2_line_config *config)
{
    for (unsigned i = 0; i < request->num_lines; i++) {
        uint64_t flags = config->flags;
        bool high = false;
        for (unsigned n = config->num_attrs; n-- > 0;) {
            const struct gpio_v2_line_attribute *attribute = &config->attrs[n].attr;
            if (config->attrs[n].mask >> i & 1 && attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS)
                flags = attribute->flags;
            else if (config->attrs[n].mask >> i & 1)
                high = attribute->values >> i & 1;
        }
        if (flags == GPIO_V2_LINE_FLAG_INPUT && request->offsets[i] == kernel.wiring[PIN_SDA])
            socket_violation(&kernel.socket, "SDA is let go without a pull-up");
        if (flags == (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP))
            flags = GPIO_V2_LINE_FLAG_INPUT;
        if (flags != GPIO_V2_LINE_FLAG_INPUT && flags != GPIO_V2_LINE_FLAG_OUTPUT)
            return fail(EINVAL);
        put_bit(&kernel.outputs, request->offsets[i], flags == GPIO_V2_LINE_FLAG_OUTPUT);
        put_bit(&kernel.levels, request->offsets[i], high);
    }
    drive_socket();
    return 0;
}

static int take_lines(struct gpio_v2_line_request *request)
{
    for (unsigned i = 0; i < request->num_lines; i++) {
        if (request->offsets[i] >= CHIP_LINES)
            return fail(EINVAL);
        if (getenv("FAKE_CLAIMED") && request->offsets[i] == fake_number("FAKE_CLAIMED"))
            return fail(EBUSY);
    }
    if (kernel.request_count == MOST_REQUESTS || configure(request, &request->config) != 0)
        return fail(EINVAL);
    request->fd = open("/dev/null", O_RDONLY | O_CLOEXEC);
    kernel.requests[kernel.request_count++] = *request;
    return 0;
}

static int set_values(const struct gpio_v2_line_request *request,
                      const struct gpio_v2_line_values *values)
{
    for (unsigned i = 0; i < request->num_lines; i++) {
        if (!(values->mask >> i & 1))
            continue;
        if (!(kernel.outputs >> request->offsets[i] & 1))
            return fail(EPERM);
        put_bit(&kernel.levels, request->offsets[i], values->bits >> i & 1);
    }
    drive_socket();
    return values->mask ? 0 : fail(EINVAL);
}

static int get_values(const struct gpio_v2_line_request *request,
                      struct gpio_v2_line_values *values)
{
    values->bits = 0;
    for (unsigned i = 0; i < request->num_lines; i++) {
        if (!(values->mask >> i & 1))
            continue;
        bool high = (kernel.levels | ~kernel.outputs) >> request->offsets[i] & 1;
        for (unsigned pin = 0; pin < PIN_COUNT; pin++)
            if (kernel.wiring[pin] == request->offsets[i])
                high = socket_sense(&kernel.socket, pin);
        values->bits |= (uint64_t)high << i;
    }
    return values->mask ? 0 : fail(EINVAL);
}

static int describe_chip(int descriptor, struct gpiochip_info *info)
{
    char link[40];
    char path[512] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    *info = (struct gpiochip_info){.lines = CHIP_LINES};
    if (readlink(link, path, sizeof path - 1) < 0 ||
        pread(descriptor, info->label, sizeof info->label - 1, 0) <= 0)
        return fail(ENOTTY);
    snprintf(info->name, sizeof info->name, "%.31s", file_base_name(path));
    return 0;
}

static int control_lines(int descriptor, unsigned long code, void *argument)
{
    const struct gpio_v2_line_request *request = NULL;
    for (size_t i = 0; i < kernel.request_count; i++)
        if (kernel.requests[i].fd == descriptor)
            request = &kernel.requests[i];
    if (!request)
        return fail(EBADF);
    if (++kernel.calls == kernel.fail_at || (kernel.unplug_at && kernel.calls >= kernel.unplug_at))
        return fail(EIO);
    if (code == GPIO_V2_LINE_SET_VALUES_IOCTL)
        return set_values(request, argument);
    if (code == GPIO_V2_LINE_GET_VALUES_IOCTL)
        return get_values(request, argument);
    return code == GPIO_V2_LINE_SET_CONFIG_IOCTL ? configure(request, argument) : fail(EINVAL);
}

int __wrap_ioctl(int descriptor, unsigned long code, void *argument)
{
    if (code == GPIO_GET_CHIPINFO_IOCTL)
        return describe_chip(descriptor, argument);
    if (code != GPIO_V2_GET_LINE_IOCTL)
        return control_lines(descriptor, code, argument);
    if (!kernel.ready)
        start();
    return take_lines(argument);
}

int __real_glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *paths);
int __wrap_glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *paths)
{
    const char *folder = getenv("FAKE_GPIO");
    if (strncmp(pattern, "/dev/", strlen("/dev/")) != 0)
        return __real_glob(pattern, flags, on_error, paths);
    if (!folder)
        return GLOB_NOMATCH;
    char moved[512];
    snprintf(moved, sizeof moved, "%s/%s", folder, file_base_name(pattern));
    return __real_glob(moved, flags, on_error, paths);
}

int __real_clock_gettime(clockid_t clock, struct timespec *time);
int __wrap_clock_gettime(clockid_t clock, struct timespec *time)
{
    if (clock != CLOCK_BOOTTIME || !kernel.ready)
        return __real_clock_gettime(clock, time);
    socket_pass_time(&kernel.socket, CLOCK_READING_NS);
    *time = socket_time(&kernel.socket);
    return 0;
}

int __real_clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left);
int __wrap_clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                           struct timespec *left)
{
    if (clock != CLOCK_BOOTTIME || !kernel.ready)
        return __real_clock_nanosleep(clock, flags, time, left);
    socket_sleep(&kernel.socket, time);
    return 0;
}
