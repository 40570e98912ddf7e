/* The device options that describe wiring, whichever adapter it is on. */
#include "lutlib/base/text.h"
#include "programmer/bus/wire.h"

/* The panels want SDA held for 40 ns after the clock rises, and a cycle of 100 ns. */
#define FASTEST_WRITE_KHZ 10000
#define FASTEST_READ_KHZ 2500
#define SLOWEST_KHZ 50

bool wire_read_format(const struct device_spec *spec, struct wire_format *format,
                      struct diags *diags)
{
    static const char *const forms[] = {"4-wire", "9-bit", NULL};
    size_t form = 0;
    long write_khz = FASTEST_WRITE_KHZ;
    long read_khz = FASTEST_READ_KHZ;
    bool good = spec_choice(spec, "spi", forms, &form, diags);
    good &= spec_integer(spec, "write-khz", SLOWEST_KHZ, FASTEST_WRITE_KHZ, &write_khz, diags);
    good &= spec_integer(spec, "read-khz", SLOWEST_KHZ, FASTEST_READ_KHZ, &read_khz, diags);
    *format = (struct wire_format){
        .nine_bit = form == 1,
        .write_hz = (unsigned)write_khz * 1000,
        .read_hz = (unsigned)(read_khz < write_khz ? read_khz : write_khz) * 1000,
    };
    const char *dc = spec_value(spec, "dc");
    if (good && dc && text_equal_fold(dc, "none") && !format->nine_bit)
        return diag_fail(diags, false, NOWHERE,
                         "4-wire SPI needs a pin for D/C#" REMEDY "give one, or add spi=9-bit");
    return good;
}

bool wire_read_pins(const struct device_spec *spec, const struct pin_option *options, size_t count,
                    long lowest, long highest, long *pins, struct diags *diags)
{
    bool good = true;
    for (size_t i = 0; i < count; i++) {
        const char *value = spec_value(spec, options[i].name);
        pins[i] = options[i].usual;
        if (value && options[i].optional && text_equal_fold(value, "none"))
            pins[i] = NO_PIN;
        else
            good &= spec_integer(spec, options[i].name, lowest, highest, &pins[i], diags);
    }
    for (size_t i = 0; good && i < count; i++)
        for (size_t earlier = 0; earlier < i; earlier++)
            if (pins[i] != NO_PIN && pins[i] == pins[earlier])
                return diag_fail(diags, false, NOWHERE,
                                 "%s and %s are both on pin %ld" REMEDY
                                 "give each a pin of its own",
                                 options[earlier].name, options[i].name, pins[i]);
    return good;
}
