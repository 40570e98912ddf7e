/* Reading --device strings. */
#include "programmer/bus/spec.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* Cuts the next field off `*rest`, which becomes NULL after the last. */
static char *next_field(char **rest)
{
    char *field = *rest;
    char *out = field;
    char *in = field;
    while (*in && !(in[0] == ',' && in[1] != ',')) {
        *out++ = *in;
        in += *in == ',' ? 2 : 1;
    }
    *rest = *in ? in + 1 : NULL;
    *out = '\0';
    return field;
}

static const struct device_kind *find_kind(const char *name, const struct device_kind *const *kinds,
                                           struct diags *diags)
{
    struct buffer known = {0};
    for (; *kinds && !text_equal_fold((*kinds)->name, name); kinds++)
        buffer_list_item(&known, (*kinds)->usage);
    if (!*kinds)
        diag_error(diags, NOWHERE, "there is no device '%s'" REMEDY "give one of %s", name,
                   buffer_text(&known));
    buffer_free(&known);
    return *kinds;
}

static const struct device_option *find_option(const struct device_kind *kind, const char *name,
                                               struct diags *diags)
{
    struct nearest nearest = {.typed = name};
    for (const struct device_option *option = kind->options; option->name; option++) {
        if (text_equal_fold(option->name, name))
            return option;
        nearest_offer(&nearest, option->name);
    }
    if (nearest_is_close(&nearest))
        diag_error(diags, NOWHERE, "the device %s has no option '%s'" REMEDY "did you mean '%s'?",
                   kind->name, name, nearest.best);
    else
        diag_error(diags, NOWHERE,
                   "the device %s has no option '%s'" REMEDY
                   "see 'lutc list devices', and write a comma in a name twice",
                   kind->name, name);
    return NULL;
}

static bool add_setting(struct device_spec *spec, char *given, struct diags *diags)
{
    char *field = strsep(&given, "=");
    const char *value = given ? text_trim(given) : "";
    const struct device_option *option = find_option(spec->kind, text_trim(field), diags);
    if (!option)
        return false;
    const char *name = option->name;
    if (spec_value(spec, name))
        return diag_fail(diags, false, NOWHERE,
                         "the device option %s is given twice" REMEDY "keep one", name);
    if (given && !option->value)
        return diag_fail(diags, false, NOWHERE,
                         "the device option %s takes no value" REMEDY "remove the value", name);
    if (!*value && option->value && (given || option->value[0] != '['))
        return diag_fail(diags, false, NOWHERE,
                         "the device option %s needs a value" REMEDY "write %s=%s", name, name,
                         option->value);
    *ARENA_PUSH(&spec->arena, spec->settings, spec->count) = (struct spec_setting){option, value};
    return true;
}

enum status spec_parse(const char *text, const struct device_kind *const *kinds,
                       struct device_spec *spec, struct diags *diags)
{
    *spec = (struct device_spec){0};
    char *rest = arena_copy_text(&spec->arena, text);
    char *target = next_field(&rest);
    char *head = strsep(&target, ":");
    spec->target = target ? target : "";
    spec->kind = find_kind(text_trim(head), kinds, diags);
    if (!spec->kind)
        return STATUS_USAGE;
    bool good = true;
    while (rest) {
        char *field = text_trim(next_field(&rest));
        if (*field)
            good &= add_setting(spec, field, diags);
    }
    return good ? STATUS_OK : STATUS_USAGE;
}

const char *spec_value(const struct device_spec *spec, const char *name)
{
    for (size_t i = 0; i < spec->count; i++)
        if (text_equal(spec->settings[i].option->name, name))
            return spec->settings[i].value;
    return NULL;
}

bool spec_integer(const struct device_spec *spec, const char *name, long lowest, long highest,
                  long *value, struct diags *diags)
{
    const char *text = spec_value(spec, name);
    if (!text || !*text)
        return true;
    double number = NAN;
    uint32_t hex = 0;
    if (number_has_hex_prefix(text) && number_parse_hex(text, &hex))
        number = hex;
    else if (number_parse(text, NULL, &number) != NUMBER_OK)
        number = NAN;
    if (number != floor(number) || number < (double)lowest || number > (double)highest)
        return diag_fail(diags, false, NOWHERE,
                         "the device option %s cannot be '%s'" REMEDY
                         "give a whole number from %ld to %ld",
                         name, text, lowest, highest);
    *value = (long)number;
    return true;
}

bool spec_number(const struct device_spec *spec, const char *name, const char *unit, double lowest,
                 double highest, double *value, struct diags *diags)
{
    const char *text = spec_value(spec, name);
    if (!text || !*text)
        return true;
    double number = 0;
    if (number_parse(text, unit, &number) != NUMBER_OK || number < lowest || number > highest)
        return diag_fail(
            diags, false, NOWHERE,
            "the device option %s cannot be '%s'" REMEDY "give a number from %s to %s %s", name,
            text, number_format(lowest, 3).text, number_format(highest, 3).text, unit);
    *value = number;
    return true;
}

bool spec_choice(const struct device_spec *spec, const char *name, const char *const *words,
                 size_t *index, struct diags *diags)
{
    const char *text = spec_value(spec, name);
    if (!text || !*text)
        return true;
    struct buffer known = {0};
    size_t at = 0;
    for (; words[at] && !text_equal_fold(words[at], text); at++)
        buffer_list_item(&known, words[at]);
    if (words[at])
        *index = at;
    else
        diag_error(diags, NOWHERE, "the device option %s cannot be '%s'" REMEDY "give one of %s",
                   name, text, buffer_text(&known));
    buffer_free(&known);
    return words[at];
}
