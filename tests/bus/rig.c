#include "tests/bus/rig.h"

#include <stdio.h>
#include <stdlib.h>

#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "tests/fakes/gpio/kernel.h"

#define LONGEST_WAIT_MS 60000
#define MOST_READS 32

struct rig rig;
static struct arena arena;

void rig_set_number(const char *variable, long number)
{
    setenv(variable, arena_printf(&arena, "%ld", number), 1);
}

void rig_plug_in(const char *chip, const char *options)
{
    static const char label[] = "pinctrl-rp1";
    rig.config.chip = chip;
    rig.busy_high = text_starts_fold(chip, "ssd");
    setenv("FAKE_PANEL",
           arena_printf(&arena, "sim:%s,chip=%s%s", scratch_path("panel.sim"), chip, options), 1);
    setenv("FAKE_REPORT", scratch_path("fake.json"), 1);
    setenv("FAKE_GPIO", scratch_path(""), 1);
    file_replace(scratch_path("gpiochip4"), label, strlen(label), &rig.diags);
}

enum status rig_try_open(const char *device)
{
    diags_free(&rig.diags);
    rig.config.device = device;
    return bus_open(&rig.config, &rig.bus, &rig.diags);
}

void rig_open(const char *device)
{
    const enum status status = rig_try_open(device);
    ck_assert_msg(status == STATUS_OK, "%s", diags_text(&rig.diags));
    bus_set_protocol(rig.bus, rig.busy_high ? (struct bus_protocol){2500000, false}
                                            : (struct bus_protocol){1000000, true});
}

void rig_open_virtual(const char *chip, const char *options)
{
    rig_close();
    rig_plug_in(chip, options);
    rig_open(arena_printf(&arena, "sim:%s%s", scratch_path("panel.sim"), options));
}

void rig_close(void)
{
    ck_assert_int_eq(bus_close(rig.bus, &rig.diags), STATUS_OK);
    rig.bus = NULL;
}

struct reads {
    uint8_t *answers[MOST_READS];
    size_t sizes[MOST_READS];
    size_t count;
};

static void queue_transfer(const char *word, struct reads *reads)
{
    char *rest = NULL;
    const uint8_t command = (uint8_t)strtoul(word, &rest, 16);
    if (*rest != '<') {
        uint8_t data[256];
        size_t size = 0;
        ck_assert(!*rest || number_parse_bytes(rest + 1, data, sizeof data, &size));
        bus_write(rig.bus, command, data, size);
        return;
    }
    ck_assert_uint_lt(reads->count, MOST_READS);
    const size_t size = reads->sizes[reads->count] = strtoul(rest + 1, NULL, 10);
    uint8_t *answer = reads->answers[reads->count++] = arena_new(&arena, size, 1);
    if (rest == word)
        bus_read_more(rig.bus, answer, size);
    else
        bus_read(rig.bus, command, answer, size);
}

static enum status run_word(const char *word, struct reads *reads)
{
    if (text_equal(word, "wait"))
        return bus_wait(rig.bus, rig.busy_high, LONGEST_WAIT_MS, "the test", &rig.waited,
                        &rig.diags);
    if (text_starts_fold(word, "vpp-"))
        return bus_vpp(rig.bus, text_equal(word, "vpp-on"), &rig.diags);
    if (text_equal(word, "reset"))
        bus_reset(rig.bus);
    else if (text_ends_fold(word, "ms"))
        bus_delay(rig.bus, (unsigned)strtoul(word, NULL, 10) * 1000);
    else
        queue_transfer(word, reads);
    return STATUS_OK;
}

const char *talk(const char *script)
{
    static struct buffer answers;
    struct reads reads = {0};
    enum status status = STATUS_OK;
    diags_free(&rig.diags);
    for (char *rest = arena_copy_text(&arena, script); rest && status == STATUS_OK;)
        status = run_word(strsep(&rest, " "), &reads);
    if (status != STATUS_OK || bus_flush(rig.bus, &rig.diags) != STATUS_OK)
        return diags_text(&rig.diags);
    buffer_truncate(&answers, 0);
    for (size_t i = 0; i < reads.count; i++) {
        buffer_puts(&answers, i ? " " : "");
        buffer_hex(&answers, reads.answers[i], reads.sizes[i], "");
    }
    return buffer_text(&answers);
}

const struct sim_part *rig_part(void)
{
    static struct sim_part part;
    ck_assert_int_eq(sim_part_load(scratch_path("panel.sim"), &part, &rig.diags), STATUS_OK);
    return &part;
}

const char *rig_file_text(const char *name)
{
    static struct buffer text;
    buffer_truncate(&text, 0);
    ck_assert_int_eq(file_read(scratch_path(name), MEBIBYTE, &text, &rig.diags), STATUS_OK);
    return text.data;
}

static const char *report(void)
{
    if (text_starts_fold(rig.config.device, "gpio"))
        fake_gpio_report();
    return rig_file_text("fake.json");
}

double rig_reported(const char *key)
{
    json_t *root = json_loads(report(), 0, NULL);
    ck_assert(json_is_number(json_object_get(root, key)));
    const double value = json_number_value(json_object_get(root, key));
    json_decref(root);
    return value;
}

void rig_assert_clean_wire(void)
{
    json_t *root = json_loads(report(), 0, NULL);
    ck_assert_str_eq(json_string_value(json_object_get(root, "vpp")), "off");
    ck_assert_msg(json_array_size(json_object_get(root, "violations")) == 0, "%s", report());
    json_decref(root);
}
