/* Finding the kernel's GPIO chips. */
#ifndef PROGRAMMER_BUS_GPIO_CHIPS_H
#define PROGRAMMER_BUS_GPIO_CHIPS_H

#include <linux/gpio.h>

#include "programmer/bus/bus.h"

struct gpio_chip {
    int descriptor; /* the caller closes it */
    struct gpiochip_info info;
};

/* `name` is a number, a name under /dev, a path, or "" for a Raspberry Pi's header. */
enum status gpio_chip_open(const char *name, struct gpio_chip *chip, struct diags *diags);
void gpio_chips_list(struct adapter_list *list, struct diags *diags);

#endif
