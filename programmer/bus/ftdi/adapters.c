/* The FTDI chips that have the engine we need, and the search for them. */
#include "programmer/bus/ftdi/adapters.h"

#include <stdio.h>

#include "lutlib/base/text.h"

#define FTDI_VENDOR 0x0403
#define MOST_ADAPTERS 64
#define UDEV_REMEDY                                                                                \
    "install the udev rule 60-lutc.rules (in packaging/udev) in /etc/udev/rules.d, run 'sudo "     \
    "udevadm control --reload', and plug the adapter in again"

/* What libftdi's opening calls return. */
enum {
    CANNOT_OPEN = -4,
    CANNOT_CLAIM = -5,
    NO_PERMISSION = -8
};

static const struct chip {
    const char *name;
    uint16_t product;
    uint16_t release; /* tells an FT2232H from the FT2232D, which has the same product ID */
    size_t channels;  /* that have the engine */
    long pins;
} chips[] = {
    {"FT232H", 0x6014, 0x0900, 1, 16},
    {"FT2232H", 0x6010, 0x0700, 2, 16},
    {"FT4232H", 0x6011, 0x0800, 2, 8},
};

struct candidate {
    libusb_device *device;
    const struct chip *chip;
    char serial[128]; /* "" where it has none, or it cannot be read */
    char address[8];
    bool denied;
};

struct survey {
    struct ftdi_device_list *lists[COUNT_OF(chips)];
    struct candidate items[MOST_ADAPTERS];
    size_t count;
    size_t too_old;
};

static void consider(struct ftdi_context *usb, libusb_device *device, const struct chip *chip,
                     struct survey *survey)
{
    struct libusb_device_descriptor descriptor;
    if (libusb_get_device_descriptor(device, &descriptor) != 0 || survey->count == MOST_ADAPTERS)
        return;
    if (descriptor.bcdDevice != chip->release) {
        survey->too_old++;
        return;
    }
    struct candidate *found = &survey->items[survey->count++];
    *found = (struct candidate){.device = device, .chip = chip};
    snprintf(found->address, sizeof found->address, "%u/%u", libusb_get_bus_number(device),
             libusb_get_device_address(device));
    /* Asking a chip with a blank EEPROM for its serial is an error. */
    const int result = ftdi_usb_get_strings2(usb, device, NULL, 0, NULL, 0,
                                             descriptor.iSerialNumber ? found->serial : NULL,
                                             sizeof found->serial);
    found->denied = result == CANNOT_OPEN;
    if (result < 0)
        found->serial[0] = '\0';
}

static bool survey_take(struct ftdi_context *usb, struct survey *survey)
{
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        if (ftdi_usb_find_all(usb, &survey->lists[i], FTDI_VENDOR, chips[i].product) < 0)
            return false;
        for (const struct ftdi_device_list *item = survey->lists[i]; item; item = item->next)
            consider(usb, item->dev, &chips[i], survey);
    }
    return true;
}

static void survey_free(struct survey *survey)
{
    for (size_t i = 0; i < COUNT_OF(chips); i++)
        ftdi_list_free(&survey->lists[i]);
}

/* The --device string that picks this adapter and no other. */
static void append_device(const struct survey *survey, const struct candidate *adapter,
                          struct buffer *out)
{
    size_t namesakes = 0;
    for (size_t i = 0; i < survey->count; i++)
        namesakes += text_equal(survey->items[i].serial, adapter->serial);
    bool plain = adapter->serial[0];
    for (const char *at = adapter->serial; *at; at++)
        plain = plain && *at > ' ' && *at <= '~' && *at != ',';
    if (plain && namesakes == 1)
        buffer_printf(out, "ftdi:%s", adapter->serial);
    else
        buffer_printf(out, "ftdi,usb=%s", adapter->address);
}

void ftdi_adapters_list(struct adapter_list *list, struct diags *diags)
{
    if (!on_demand_load(LIBRARY_FTDI, diags))
        return;
    struct ftdi_context *usb = ftdi_new();
    struct survey survey = {0};
    if (!usb || !survey_take(usb, &survey))
        diag_warn(diags, NOWHERE, "cannot search USB for FTDI adapters");
    for (const struct candidate *found = survey.items; found < survey.items + survey.count;
         found++) {
        struct buffer device = {0};
        append_device(&survey, found, &device);
        *ARENA_PUSH(&list->arena, list->items, list->count) = (struct adapter){
            arena_copy_text(&list->arena, device.data),
            arena_printf(&list->arena, "%s at USB %s%s%s", found->chip->name, found->address,
                         found->chip->channels > 1 ? ", channels A and B" : "",
                         found->denied ? ", no permission" : ""),
        };
        buffer_free(&device);
        if (found->denied)
            diag_warn(diags, NOWHERE, "no permission to open the %s at USB %s" REMEDY UDEV_REMEDY,
                      found->chip->name, found->address);
    }
    survey_free(&survey);
    if (usb)
        ftdi_free(usb);
}

static bool fits(const struct candidate *adapter, const struct adapter_choice *choice)
{
    return (!choice->address || text_equal(choice->address, adapter->address)) &&
           (!*choice->serial || text_equal(choice->serial, adapter->serial));
}

static enum status deny(const struct candidate *adapter, struct diags *diags)
{
    return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                     "no permission to open the %s at USB %s" REMEDY UDEV_REMEDY,
                     adapter->chip->name, adapter->address);
}

static void explain_no_choice(const struct survey *survey, size_t fitting, struct diags *diags)
{
    struct buffer attached = {0};
    const struct candidate *denied = NULL;
    for (size_t i = 0; i < survey->count; i++) {
        buffer_puts(&attached, i ? " or " : "");
        append_device(survey, &survey->items[i], &attached);
        denied = survey->items[i].denied ? &survey->items[i] : denied;
    }
    if (fitting > 1)
        diag_error(diags, NOWHERE,
                   "%zu FTDI adapters are attached" REMEDY "choose one with --device %s",
                   survey->count, attached.data);
    else if (survey->count > 0)
        diag_error(diags, NOWHERE, "that FTDI adapter is not attached" REMEDY "choose --device %s",
                   attached.data);
    else if (survey->too_old > 0)
        diag_error(diags, NOWHERE,
                   "the attached FTDI adapter is of an older kind, such as the FT2232D" REMEDY
                   "use an FT232H, FT2232H or FT4232H");
    else
        diag_error(
            diags, NOWHERE,
            "no FTDI adapter is attached" REMEDY
            "plug in an FT232H, FT2232H or FT4232H, or rehearse with --device sim:panel.sim");
    if (denied)
        deny(denied, diags);
    buffer_free(&attached);
}

static enum status open_candidate(struct ftdi_context *usb, const struct candidate *adapter,
                                  const struct adapter_choice *choice, struct diags *diags)
{
    const struct chip *chip = adapter->chip;
    if (choice->channel >= chip->channels)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the %s has only channel A" REMEDY "remove the channel option",
                         chip->name);
    if (choice->highest_pin >= chip->pins)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the %s has no pin %ld" REMEDY "use pins 3 to %ld", chip->name,
                         choice->highest_pin, chip->pins - 1);
    int result = ftdi_set_interface(usb, choice->channel ? INTERFACE_B : INTERFACE_A);
    if (result == 0)
        result = ftdi_usb_open_dev(usb, adapter->device);
    if (result == CANNOT_OPEN || result == NO_PERMISSION)
        return deny(adapter, diags);
    if (result == CANNOT_CLAIM)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the %s at USB %s is in use" REMEDY "close the other program that has it",
                         chip->name, adapter->address);
    if (result < 0)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "cannot open the %s at USB %s (%s)" REMEDY "plug it in again", chip->name,
                         adapter->address, ftdi_get_error_string(usb));
    return STATUS_OK;
}

enum status ftdi_adapter_open(struct ftdi_context *usb, const struct adapter_choice *choice,
                              struct buffer *identity, struct diags *diags)
{
    struct survey survey = {0};
    const bool searched = survey_take(usb, &survey);
    const struct candidate *chosen = NULL;
    size_t fitting = 0;
    for (size_t i = 0; i < survey.count; i++) {
        if (fits(&survey.items[i], choice)) {
            chosen = &survey.items[i];
            fitting++;
        }
    }
    enum status status = STATUS_DEVICE;
    if (!searched) {
        diag_error(diags, NOWHERE, "cannot search USB for FTDI adapters: %s",
                   ftdi_get_error_string(usb));
    } else if (fitting != 1) {
        explain_no_choice(&survey, fitting, diags);
    } else {
        status = open_candidate(usb, chosen, choice, diags);
        append_device(&survey, chosen, identity);
        buffer_printf(identity, " (%s, channel %c)", chosen->chip->name,
                      choice->channel ? 'B' : 'A');
    }
    survey_free(&survey);
    return status;
}
