/* Solomon's layout: each slot has a temperature range of its own, and a display mode that is
 * kept outside the image, in the display options. The last slot that matches wins. */
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/banks.h"
#include "lutlib/otp/entry.h"
#include "lutlib/otp/layout.h"
#include "lutlib/waveform/rule_list.h"

/* The highest bound, 127.9375 C, as the datasheet prints it. */
#define HIGHEST_AS_PRINTED_C 127.94
#define BOUND_DECIMALS 6

/* A range is two bounds in two's complement, the lower first, in little-endian order. The extremes
 * stand for open ends. */
struct scale {
    size_t range_bytes;
    unsigned bits; /* of a bound */
    double per_degree;
    int highest_step;
    const char *steps;
};

static struct scale scale_of(const struct controller *controller)
{
    return controller->has_whole_degrees ? (struct scale){2, 8, 1, 127, "whole degrees"}
                                         : (struct scale){3, 12, 16, 2047, "steps of 1/16 C"};
}

static enum display_mode display_mode_of(const struct waveform *waveform, const struct mode *mode)
{
    return controller_runs_in_mode_2(waveform->controller, mode->kind) ? DISPLAY_MODE_2
                                                                       : DISPLAY_MODE_1;
}

/* Whether the ranges share a temperature; `shared` gets their common part. */
static bool overlap(struct range a, struct range b, struct range *shared)
{
    *shared = (struct range){fmax(a.above_c, b.above_c), fmin(a.upto_c, b.upto_c)};
    return shared->above_c < shared->upto_c;
}

static bool find_shared_range(const struct mode *a, const struct mode *b, struct range *shared)
{
    for (size_t i = 0; i < a->band_count; i++)
        for (size_t j = 0; j < b->band_count; j++)
            if (overlap(a->bands[i]->range, b->bands[j]->range, shared))
                return true;
    return false;
}

static void check_competition(const struct waveform *waveform, size_t index, struct diags *diags)
{
    const struct mode *mode = waveform->modes[index];
    struct range shared;
    for (size_t i = 0; i < index; i++) {
        const struct mode *earlier = waveform->modes[i];
        if (display_mode_of(waveform, earlier) != display_mode_of(waveform, mode) ||
            !find_shared_range(earlier, mode, &shared))
            continue;
        rule_report(diags, RULE_CAPACITY, AT(waveform->file, mode->line),
                    "modes '%s' and '%s' would compete for one OTP slot: both are display mode %d "
                    "and both cover %s, so the chip could not tell them apart" REMEDY
                    "choose one with --mode, or remove one from the source",
                    earlier->name, mode->name,
                    display_mode_of(waveform, mode) == DISPLAY_MODE_1 ? 1 : 2,
                    range_format(shared).text);
        return;
    }
}

static bool check_slot_count(const struct waveform *waveform, struct diags *diags)
{
    const size_t slots = waveform->controller->otp->entries;
    size_t bands = 0;
    int line = 0;
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            if (bands++ == slots)
                line = waveform->modes[m]->bands[b]->line;
    if (bands > slots)
        rule_report(
            diags, RULE_CAPACITY, AT(waveform->file, line),
            "the modes have %zu bands in all, %zu more than the %zu OTP slots of the %s" REMEDY
            "merge neighbouring bands",
            bands, bands - slots, slots, waveform->controller->name);
    return bands <= slots;
}

/* Appends what is wrong, where the bound cannot be stored exactly. */
static unsigned encode_bound(struct scale scale, double bound_c, struct buffer *problem)
{
    const int lowest_step = -scale.highest_step - 1;
    double step = bound_c * scale.per_degree;
    if (isinf(bound_c) || (bound_c == HIGHEST_AS_PRINTED_C && scale.per_degree > 1))
        step = bound_c < 0 ? lowest_step : scale.highest_step;
    const double limit_c = (step < 0 ? lowest_step : scale.highest_step) / scale.per_degree;
    if (step < lowest_step || step > scale.highest_step)
        buffer_printf(problem,
                      "%s C is %s C past the last bound that OTP can store, %s C" REMEDY
                      "leave that end open",
                      number_format(bound_c, BOUND_DECIMALS).text,
                      number_format(fabs(bound_c - limit_c), BOUND_DECIMALS).text,
                      number_format(limit_c, BOUND_DECIMALS).text);
    else if (step != floor(step))
        buffer_printf(problem,
                      "OTP stores bounds in %s, so it cannot store %s C" REMEDY "use %s or %s",
                      scale.steps, number_format(bound_c, BOUND_DECIMALS).text,
                      number_format(floor(step) / scale.per_degree, BOUND_DECIMALS).text,
                      number_format(ceil(step) / scale.per_degree, BOUND_DECIMALS).text);
    return problem->size ? 0 : (unsigned)(int)step & ((1U << scale.bits) - 1);
}

static void encode_range(const struct waveform *waveform, const struct mode *mode,
                         const struct band *band, uint8_t *bytes, struct diags *diags)
{
    const struct scale scale = scale_of(waveform->controller);
    struct buffer problems[2] = {0};
    const unsigned low = encode_bound(scale, band->range.above_c, &problems[0]);
    const unsigned high = encode_bound(scale, band->range.upto_c, &problems[1]);
    if (low == high && !problems[0].size && !problems[1].size)
        buffer_puts(&problems[0],
                    "the chip cannot measure any temperature in the band" REMEDY "remove the band");
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        if (problems[i].size)
            rule_report(diags, RULE_CAPACITY, AT(waveform->file, band->line), "in %s, %s",
                        band_format(mode, band).text, problems[i].data);
        buffer_free(&problems[i]);
    }
    for (size_t i = 0; i < scale.range_bytes; i++)
        bytes[i] = (uint8_t)((high << scale.bits | low) >> 8 * i);
}

static void encode(const struct waveform *waveform, struct otp_image *image, struct diags *diags)
{
    const struct otp_map *map = waveform->controller->otp;
    const bool fits = check_slot_count(waveform, diags);
    for (size_t m = 0; m < waveform->mode_count; m++)
        check_competition(waveform, m, diags);
    size_t slot = 0;
    for (size_t m = 0; fits && m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++, slot++) {
            otp_entry_pack(waveform->controller, mode->kind, mode->bands[b],
                           image->bytes + otp_entry_start(map, slot));
            encode_range(waveform, mode, mode->bands[b],
                         image->bytes + map->bounds.offset +
                             slot * scale_of(waveform->controller).range_bytes,
                         diags);
            if (display_mode_of(waveform, mode) == DISPLAY_MODE_2)
                image->options[OPTION_MODE_BITS + slot / 8] |= (uint8_t)(1U << slot % 8);
        }
    }
    image->has_options = true;
    if (waveform->otp.ping_pong)
        image->options[OPTION_PING_PONG] |= PING_PONG_BIT;
    otp_version_put(waveform, image->options + otp_option_version(map), diags);
}

static int signed_step(struct scale scale, unsigned bits)
{
    const int step = (int)(bits & ((1U << scale.bits) - 1));
    return step > scale.highest_step ? step - (1 << scale.bits) : step;
}

/* False for a range that no temperature matches, as that of an unused slot. */
static bool decode_range(struct scale scale, const uint8_t *bytes, struct range *range)
{
    unsigned both = 0;
    for (size_t i = 0; i < scale.range_bytes; i++)
        both |= (unsigned)bytes[i] << 8 * i;
    const int low = signed_step(scale, both);
    const int high = signed_step(scale, both >> scale.bits);
    range->above_c = low < -scale.highest_step ? -INFINITY : low / scale.per_degree;
    range->upto_c = high == scale.highest_step ? INFINITY : high / scale.per_degree;
    return low < high;
}

/* Without the options, the form of its table tells a slot's display mode, on a chip with two forms.
 * On any other, the only sign is that the temperatures start over. */
static unsigned find_display_mode(const struct otp_image *image, const struct otp_index *index,
                                  const struct otp_entry *entry)
{
    const struct controller *controller = image->controller;
    if (!controller->mode_2_kinds)
        return DISPLAY_MODE_1;
    if (image->has_options)
        return image->options[OPTION_MODE_BITS + entry->place / 8] >> entry->place % 8 & 1U;
    if (controller->color_groups) {
        struct image slot = {0};
        otp_entry_unpack(controller, (struct otp_form){0}, image->bytes + entry->offset, &slot);
        return controller_runs_in_mode_2(controller, kind_guess(controller, &slot).kind);
    }
    for (size_t i = 0; i < index->count; i++)
        if (index->entries[i].set == DISPLAY_MODE_1 &&
            overlap(index->entries[i].range, entry->range, &(struct range){0}))
            return DISPLAY_MODE_2;
    return DISPLAY_MODE_1;
}

static void index_options(const struct otp_image *image, struct otp_index *index)
{
    index->options = otp_image_options(image);
    memcpy(index->unread_options, image->options, otp_option_version(image->controller->otp));
    index->unread_options[OPTION_PING_PONG] &= (uint8_t)~PING_PONG_BIT;
    for (size_t i = 0; image->controller->mode_2_kinds && i < index->count; i++) {
        const unsigned slot = index->entries[i].place;
        index->unread_options[OPTION_MODE_BITS + slot / 8] &= (uint8_t) ~(1U << slot % 8);
    }
}

static bool index_slots(const struct otp_image *image, const char *file, struct otp_index *index,
                        struct diags *diags)
{
    const struct otp_map *map = image->controller->otp;
    const struct scale scale = scale_of(image->controller);
    for (unsigned slot = 0; slot < map->entries; slot++) {
        const size_t range_offset = map->bounds.offset + slot * scale.range_bytes;
        struct otp_entry entry = {.offset = otp_entry_start(map, slot), .place = slot};
        if (!decode_range(scale, image->bytes + range_offset, &entry.range))
            continue;
        entry.set = find_display_mode(image, index, &entry);
        index->entries[index->count++] = entry;
        memset(index->read + range_offset, true, scale.range_bytes);
    }
    if (image->has_options)
        index_options(image, index);
    if (index->count == 0)
        diag_error(diags, AT(file, 0),
                   "none of the image's %u slots has a temperature range, so the dump is damaged "
                   "or is not an OTP image of the %s" REMEDY "read the panel again",
                   map->entries, image->controller->name);
    return index->count > 0;
}

const struct otp_codec otp_slots_codec = {encode, index_slots};
