/* The IDs that a template gives, and whether they can meet another's. */
#include "programmer/batch/ids/template.h"

#include <string.h>

#include "lutlib/base/number.h"

#define ANY_COUNTER (-1)
/* Past this many, two templates that cannot be told apart at a glance count as overlapping. */
#define OVERLAP_MAX_TRIES 20000000

/* What each byte of an ID may be, with the date and station left open. */
struct pattern {
    uint8_t size;
    uint8_t low[USER_ID_MAX_BYTES];
    uint8_t high[USER_ID_MAX_BYTES];
};

static size_t counter_index(const struct counter *counter, unsigned place)
{
    return counter->offset + (counter->little_endian ? place : counter->size - 1U - place);
}

static void counter_write(const struct counter *counter, int64_t value, uint8_t *id)
{
    for (unsigned place = 0; place < counter->size; place++, value /= counter->base) {
        const uint8_t digit = (uint8_t)(value % counter->base);
        id[counter_index(counter, place)] =
            counter->digits ? (uint8_t)counter->digits[digit] : digit;
    }
}

static bool counter_read(const struct counter *counter, const uint8_t *id, int64_t *value)
{
    *value = 0;
    for (unsigned place = counter->size; place-- > 0;) {
        const uint8_t byte = id[counter_index(counter, place)];
        const char *digit = counter->digits ? memchr(counter->digits, byte, counter->base) : NULL;
        if ((counter->digits && !digit) || *value > COUNTER_MAX)
            return false;
        *value = *value * counter->base + (digit ? digit - counter->digits : byte);
    }
    return true;
}

enum status template_check_station(const struct id_template *template, const char *station,
                                   struct diags *diags)
{
    bool fits = strlen(station) == template->station_size;
    for (const char *at = station; *at; at++)
        fits = fits && *at > ' ' && *at <= '~';
    if (fits || template->station_size == 0)
        return STATUS_OK;
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "the station '%s' does not fit this job's IDs" REMEDY
                     "give --station with exactly %u ASCII character%s",
                     station, template->station_size, number_plural(template->station_size));
}

static uint8_t date_digit(const struct slot *slot, const struct tm *date)
{
    char digits[16] = {0};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* it is one from the parser's table */
    strftime(digits, sizeof digits, slot->date_format, date);
#pragma GCC diagnostic pop
    return (uint8_t)digits[slot->value];
}

struct unit_id template_render(const struct id_template *template, int64_t counter,
                               const struct tm *date, const char *station)
{
    struct unit_id id = {.size = template->size};
    counter_write(&template->counter, counter, id.bytes);
    for (size_t i = 0; i < id.size; i++) {
        const struct slot *slot = &template->slots[i];
        if (slot->kind == SLOT_LITERAL)
            id.bytes[i] = slot->value;
        else if (slot->kind == SLOT_DATE)
            id.bytes[i] = date_digit(slot, date);
        else if (slot->kind == SLOT_STATION)
            id.bytes[i] = (uint8_t)station[slot->value];
        else if (slot->kind == SLOT_CHECK)
            id.bytes[i] = slot->check(id.bytes, i);
    }
    return id;
}

static struct pattern pattern_of(const struct id_template *template, int64_t counter)
{
    static const uint8_t open_bounds[][2] = {
        [SLOT_COUNTER] = {0, UINT8_MAX},
        [SLOT_DATE] = {'0', '9'},
        [SLOT_STATION] = {'!', '~'},
        [SLOT_CHECK] = {0, UINT8_MAX},
    };
    struct pattern pattern = {.size = template->size};
    bool all_known = true;
    if (counter != ANY_COUNTER)
        counter_write(&template->counter, counter, pattern.low);
    for (size_t i = 0; i < pattern.size; i++) {
        const struct slot *slot = &template->slots[i];
        if (slot->kind == SLOT_LITERAL) {
            pattern.low[i] = pattern.high[i] = slot->value;
        } else if (slot->kind == SLOT_COUNTER && counter != ANY_COUNTER) {
            pattern.high[i] = pattern.low[i];
        } else if (slot->kind == SLOT_CHECK && all_known) {
            pattern.low[i] = pattern.high[i] = slot->check(pattern.low, i);
        } else {
            const char *digits = slot->kind == SLOT_COUNTER ? template->counter.digits : NULL;
            pattern.low[i] = digits ? '0' : open_bounds[slot->kind][0];
            pattern.high[i] =
                digits ? (uint8_t)digits[template->counter.base - 1] : open_bounds[slot->kind][1];
            all_known = false;
        }
    }
    return pattern;
}

static bool patterns_meet(struct pattern a, struct pattern b)
{
    for (size_t i = 0; i < a.size; i++)
        if (a.high[i] < b.low[i] || b.high[i] < a.low[i])
            return false;
    return a.size == b.size;
}

static bool may_give(const struct id_template *template, struct pattern pattern)
{
    const struct counter *field = &template->counter;
    int64_t counter = ANY_COUNTER;
    if (memcmp(pattern.low + field->offset, pattern.high + field->offset, field->size) == 0 &&
        (!counter_read(field, pattern.low, &counter) || counter < template->first ||
         counter > template->last))
        return false;
    return patterns_meet(pattern_of(template, counter), pattern);
}

bool template_may_give(const struct id_template *template, const struct unit_id *id)
{
    struct pattern exact = {.size = id->size};
    memcpy(exact.low, id->bytes, sizeof exact.low);
    memcpy(exact.high, id->bytes, sizeof exact.high);
    return may_give(template, exact);
}

static bool counters_align(const struct counter *a, const struct counter *b)
{
    return a->offset == b->offset && a->size == b->size && a->base == b->base &&
           a->little_endian == b->little_endian;
}

/* Tries each ID of `a`. */
static bool any_is_given(const struct id_template *a, const struct id_template *b)
{
    int64_t first = a->first;
    int64_t last = a->last;
    if (counters_align(&a->counter, &b->counter)) {
        first = b->first > first ? b->first : first;
        last = b->last < last ? b->last : last;
    }
    for (int64_t counter = first; counter <= last; counter++)
        if (counter - first == OVERLAP_MAX_TRIES || may_give(b, pattern_of(a, counter)))
            return true;
    return false;
}

bool templates_overlap(const struct id_template *a, const struct id_template *b)
{
    if (!patterns_meet(pattern_of(a, ANY_COUNTER), pattern_of(b, ANY_COUNTER)))
        return false;
    return a->last - a->first <= b->last - b->first ? any_is_given(a, b) : any_is_given(b, a);
}
