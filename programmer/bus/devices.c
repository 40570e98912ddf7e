/* The table of devices. */
#include "programmer/bus/driver.h"

const struct device_kind *const device_kinds[] = {&ftdi_device, &gpio_device, &virtual_device,
                                                  NULL};

void adapters_find(struct adapter_list *list, struct diags *diags)
{
    for (const struct device_kind *const *kind = device_kinds; *kind; kind++)
        if ((*kind)->driver->find)
            (*kind)->driver->find(list, diags);
}
