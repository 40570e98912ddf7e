/* Which character device has the pins. */
#include "programmer/bus/gpio/chips.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define CHIP_PREFIX "/dev/gpiochip"

/* A Pi's header is found by label, since its number differs between models and kernels. */
static const char *const header_labels[] = {"pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"};

/* 0, or an errno. */
static int open_path(const char *path, struct gpio_chip *chip)
{
    *chip = (struct gpio_chip){.descriptor = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY)};
    if (chip->descriptor < 0)
        return errno;
    if (ioctl(chip->descriptor, GPIO_GET_CHIPINFO_IOCTL, &chip->info) == 0)
        return 0;
    const int cause = errno;
    close(chip->descriptor);
    return cause;
}

static enum status explain(const char *path, int cause, struct diags *diags)
{
    if (cause == EACCES || cause == EPERM)
        return diag_fail(diags, STATUS_DEVICE, AT(path, 0),
                         "no permission to open the GPIO chip" REMEDY
                         "join the group that owns it ('sudo adduser $USER gpio' on a Raspberry "
                         "Pi), and log in again");
    return diag_fail(diags, STATUS_DEVICE, AT(path, 0),
                     "cannot use the file as a GPIO chip: %s" REMEDY "see 'lutc list devices'",
                     strerror(cause));
}

static bool is_header(const struct gpio_chip *chip)
{
    for (size_t i = 0; i < COUNT_OF(header_labels); i++)
        if (text_equal(chip->info.label, header_labels[i]))
            return true;
    return false;
}

static enum status open_header(struct gpio_chip *chip, struct diags *diags)
{
    glob_t paths = {0};
    glob(CHIP_PREFIX "*", 0, NULL, &paths);
    const char *denied = NULL;
    bool found = false;
    for (size_t i = 0; i < paths.gl_pathc && !found; i++) {
        const int cause = open_path(paths.gl_pathv[i], chip);
        found = cause == 0 && is_header(chip);
        if (cause == 0 && !found)
            close(chip->descriptor);
        if ((cause == EACCES || cause == EPERM) && !denied)
            denied = paths.gl_pathv[i];
    }
    if (!found && denied)
        explain(denied, EACCES, diags);
    else if (!found)
        diag_error(diags, NOWHERE,
                   "this machine has no Raspberry Pi header" REMEDY
                   "name the GPIO chip, as in gpio:gpiochip0, and its pins");
    globfree(&paths);
    return found ? STATUS_OK : STATUS_DEVICE;
}

enum status gpio_chip_open(const char *name, struct gpio_chip *chip, struct diags *diags)
{
    if (!*name)
        return open_header(chip, diags);
    const bool is_number = name[strspn(name, "0123456789")] == '\0';
    struct buffer path = {0};
    buffer_printf(&path, "%s%s", is_number ? CHIP_PREFIX : strchr(name, '/') ? "" : "/dev/", name);
    enum status status = STATUS_USAGE;
    /* Merely opening some devices, such as a watchdog or a serial port, has effects. */
    if (!text_starts_fold(file_base_name(path.data), file_base_name(CHIP_PREFIX))) {
        diag_error(diags, NOWHERE,
                   "'%s' is not a GPIO chip" REMEDY "give one such as gpio:gpiochip0", name);
    } else {
        const int cause = open_path(path.data, chip);
        status = cause ? explain(path.data, cause, diags) : STATUS_OK;
    }
    buffer_free(&path);
    return status;
}

void gpio_chips_list(struct adapter_list *list, struct diags *diags)
{
    (void)diags;
    glob_t paths = {0};
    glob(CHIP_PREFIX "*", 0, NULL, &paths);
    for (size_t i = 0; i < paths.gl_pathc; i++)
        *ARENA_PUSH(&list->arena, list->items, list->count) = (struct adapter){
            arena_printf(&list->arena, "gpio:%s", file_base_name(paths.gl_pathv[i])),
            access(paths.gl_pathv[i], R_OK | W_OK) == 0 ? "GPIO chip" : "GPIO chip, no permission",
        };
    globfree(&paths);
}
