/* The fake libusb: starting, listing and opening. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "tests/fakes/usb/fake.h"

#define SERIAL_STRING 3

struct fake_usb fake;

static void add_adapter(char *word)
{
    static const struct {
        const char *name;
        uint16_t product, release;
    } chips[] = {{"ft232h", 0x6014, 0x0900},
                 {"ft2232h", 0x6010, 0x0700},
                 {"ft4232h", 0x6011, 0x0800},
                 {"ft2232d", 0x6010, 0x0500}};
    const char *name = strsep(&word, ":");
    const char *serial = strsep(&word, ":");
    for (size_t i = 0; i < COUNT_OF(chips) && fake.adapter_count < MOST_FAKE_ADAPTERS; i++)
        if (text_equal(name, chips[i].name))
            fake.adapters[fake.adapter_count++] = (struct libusb_device){
                chips[i].product, chips[i].release, serial ? serial : "",
                word && text_equal(word, "denied"), word && text_equal(word, "claimed")};
}

int libusb_init(libusb_context **ctx)
{
    static char words[512];
    if (ctx)
        *ctx = (libusb_context *)&fake;
    if (fake.ready)
        return 0;
    const char *adapters = getenv("FAKE_ADAPTERS");
    const char *usual = getenv("FAKE_PANEL") || getenv("FAKE_SOCKET") ? "ft232h:FAKE1" : "";
    snprintf(words, sizeof words, "%s", adapters ? adapters : usual);
    for (char *rest = words; rest;)
        add_adapter(strsep(&rest, " "));
    fake.packet_size = getenv("FAKE_PACKET") ? (int)fake_number("FAKE_PACKET") : 512;
    fake.latency_ms = 16;
    socket_open(&fake.socket);
    engine_init(&fake.engine, &fake.socket);
    if (getenv("FAKE_VPP_LEFT_ON")) {
        engine_set_mode(&fake.engine, true);
        engine_feed(&fake.engine, (const uint8_t[]){0x80, 0x48, 0xDB}, 3);
    }
    fake.ready = true;
    return 0;
}

void fake_report(void)
{
    socket_report(&fake.socket,
                  json_pack("{sI sI sI sI sf}", "transfers", (json_int_t)fake.transfers,
                            "round_trips", (json_int_t)fake.round_trips, "busy_polls",
                            (json_int_t)fake.busy_polls, "open_handles",
                            (json_int_t)fake.open_handles, "wire_ms",
                            (double)fake.engine.wire_ns / 1e6));
}

void libusb_exit(libusb_context *ctx)
{
    (void)ctx;
    fake_report();
}

ssize_t libusb_get_device_list(libusb_context *ctx, libusb_device ***list)
{
    (void)ctx;
    const size_t count = fake.unplugged ? 0 : fake.adapter_count;
    *list = memory_new(count + 1, sizeof **list);
    for (size_t i = 0; i < count; i++)
        (*list)[i] = &fake.adapters[i];
    return (ssize_t)count;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
    (void)unref_devices;
    free(list);
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){
        .idVendor = 0x0403,
        .idProduct = dev->product,
        .bcdDevice = dev->release,
        .iSerialNumber = *dev->serial ? SERIAL_STRING : 0,
        .bNumConfigurations = 1,
    };
    return 0;
}

int libusb_get_config_descriptor(libusb_device *dev, uint8_t config_index,
                                 struct libusb_config_descriptor **config)
{
    static struct libusb_endpoint_descriptor endpoint;
    static const struct libusb_interface_descriptor setting = {.bNumEndpoints = 1,
                                                               .endpoint = &endpoint};
    static const struct libusb_interface channels[] = {{&setting, 1}, {&setting, 1}};
    (void)config_index;
    endpoint.wMaxPacketSize = (uint16_t)fake.packet_size;
    *config = memory_new(1, sizeof **config);
    **config = (struct libusb_config_descriptor){.bNumInterfaces = dev->product == 0x6014 ? 1 : 2,
                                                 .bConfigurationValue = 1,
                                                 .interface = channels};
    return 0;
}

void libusb_free_config_descriptor(struct libusb_config_descriptor *config)
{
    free(config);
}

uint8_t libusb_get_bus_number(libusb_device *dev)
{
    (void)dev;
    return 1;
}

uint8_t libusb_get_device_address(libusb_device *dev)
{
    return (uint8_t)(dev - fake.adapters + 4);
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    if (dev->denied)
        return LIBUSB_ERROR_ACCESS;
    *dev_handle = (libusb_device_handle *)dev;
    fake.open_handles++;
    return 0;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    (void)dev_handle;
    fake.open_handles--;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *dev_handle, uint8_t desc_index,
                                       unsigned char *data, int length)
{
    if (desc_index != SERIAL_STRING)
        return LIBUSB_ERROR_INVALID_PARAM;
    return snprintf((char *)data, (size_t)length, "%s", ((libusb_device *)dev_handle)->serial);
}

int libusb_get_configuration(libusb_device_handle *dev, int *config)
{
    (void)dev;
    *config = 1;
    return 0;
}

int libusb_claim_interface(libusb_device_handle *dev_handle, int interface_number)
{
    const libusb_device *adapter = (libusb_device *)dev_handle;
    const char opened[] = {(char)('0' + (adapter - fake.adapters)), (char)('A' + interface_number),
                           '\0'};
    const char *wired = getenv("FAKE_WIRED");
    fake.engine.wired = text_equal(opened, wired ? wired : "0A");
    return adapter->claimed ? LIBUSB_ERROR_BUSY : 0;
}

libusb_device *libusb_ref_device(libusb_device *dev)
{
    return dev;
}

void libusb_unref_device(libusb_device *dev)
{
    (void)dev;
}

/* Calls that have nothing to do here, and the asynchronous ones, which lutc must not make. libftdi
 * imports them all. */
static int succeed(void)
{
    return 0;
}

static int forbid(void)
{
    abort();
}

#define DEFINE_AS(target, name)                                                                    \
    EXPORTED __attribute__((alias(#target))) int fake_##name(void) __asm__(#name)

DEFINE_AS(succeed, libusb_detach_kernel_driver);
DEFINE_AS(succeed, libusb_release_interface);
DEFINE_AS(succeed, libusb_set_configuration);
DEFINE_AS(succeed, libusb_set_auto_detach_kernel_driver);
DEFINE_AS(forbid, libusb_alloc_transfer);
DEFINE_AS(forbid, libusb_free_transfer);
DEFINE_AS(forbid, libusb_submit_transfer);
DEFINE_AS(forbid, libusb_cancel_transfer);
DEFINE_AS(forbid, libusb_handle_events_timeout);
DEFINE_AS(forbid, libusb_handle_events_timeout_completed);
