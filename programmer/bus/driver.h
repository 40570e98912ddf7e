/* What a kind of device does for the bus. To add one, fill this in and list it in devices.c. */
#ifndef PROGRAMMER_BUS_DRIVER_H
#define PROGRAMMER_BUS_DRIVER_H

#include "programmer/bus/spec.h"
#include "programmer/bus/wire.h"

/* The first member of each driver's own state. */
struct device {
    struct buffer identity;
    struct wire_format format;
    bool has_vpp;
    bool is_tray;
};

enum rest_result {
    REST_DONE,
    REST_RELEASED, /* VPP is off, but the adapter takes no commands */
    REST_FAILED,   /* VPP may be on */
};

struct bus_driver {
    bool is_virtual;
    size_t state_size;
    /* Given zeroed state. Leaves VPP off. close() follows even a failure. */
    enum status (*open)(struct device *device, const struct device_spec *spec,
                        const struct bus_config *config, struct diags *diags);
    void (*close)(struct device *device);
    /* Returns once the pins have done the steps, and VPP's pin is seen to be as asked. */
    enum status (*run)(struct device *device, const struct bus_step *steps, size_t count,
                       struct diags *diags);
    /* Puts the pins at rest by any means, even after a failure. */
    enum rest_result (*rest)(struct device *device);
    uint64_t (*now_ns)(const struct device *device);
    void (*sleep_ns)(struct device *device, uint64_t nanoseconds);

    /* These may be NULL. */
    uint64_t (*next_change_ns)(const struct device *device); /* of BUSY, where that is known */
    enum status (*next_panel)(struct device *device, struct diags *diags);
    void (*find)(struct adapter_list *list, struct diags *diags);
};

extern const struct device_kind ftdi_device;
extern const struct device_kind gpio_device;
extern const struct device_kind virtual_device;

/* The host's clock, as now_ns() and sleep_ns() of a real adapter. */
uint64_t host_now_ns(const struct device *device);
void host_sleep_ns(struct device *device, uint64_t nanoseconds);

#endif
