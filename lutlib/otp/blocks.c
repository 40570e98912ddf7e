/* UltraChip's layout: a bank holds one mode, as blocks between ascending whole-degree bounds.
 * The first block takes everything colder, and the last everything warmer. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/banks.h"
#include "lutlib/otp/entry.h"
#include "lutlib/otp/layout.h"
#include "lutlib/waveform/rule_list.h"

/* Ends a list of bounds that is shorter than its space. */
#define CLOSING_BOUND INT8_MAX
#define BOUND_DECIMALS 6

/* Temperatures at which one band is in force; or none, in a gap. */
struct stretch {
    const struct band *band;
    struct range range;
};

struct plan {
    const struct waveform *waveform;
    const struct mode *mode;
    struct stretch *stretches; /* coldest first */
    size_t count;
    struct diags *diags;
};

static int compare_bounds(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

/* Bands may be written in any order, and may overlap. */
static void find_stretches(struct arena *arena, struct plan *plan)
{
    const size_t bound_count = 2 * plan->mode->band_count;
    double *bounds = arena_new(arena, bound_count, sizeof *bounds);
    for (size_t i = 0; i < plan->mode->band_count; i++) {
        bounds[2 * i] = plan->mode->bands[i]->range.above_c;
        bounds[2 * i + 1] = plan->mode->bands[i]->range.upto_c;
    }
    qsort(bounds, bound_count, sizeof *bounds, compare_bounds);
    plan->stretches = arena_new(arena, bound_count, sizeof *plan->stretches);
    for (size_t i = 1; i < bound_count; i++) {
        if (bounds[i] == bounds[i - 1])
            continue;
        const struct band *band = mode_band_at(plan->mode, bounds[i]);
        if (plan->count > 0 && plan->stretches[plan->count - 1].band == band)
            plan->stretches[plan->count - 1].range.upto_c = bounds[i];
        else
            plan->stretches[plan->count++] = (struct stretch){band, {bounds[i - 1], bounds[i]}};
    }
}

static bool check_mode(const struct waveform *waveform, struct diags *diags)
{
    const struct controller *controller = waveform->controller;
    const struct mode *mode = waveform->modes[0];
    if (waveform->mode_count > 1) {
        rule_report(diags, RULE_CAPACITY, AT(waveform->file, waveform->modes[1]->line),
                    "the OTP of the %s holds one mode, and there are %zu" REMEDY
                    "choose one with --mode",
                    controller->name, waveform->mode_count);
        return false;
    }
    /* Leaving unchanged pixels undriven is a setting of the driver, which no block holds. */
    if (!controller->row_tables[mode->kind][ROW_B2B])
        rule_report(diags, RULE_UNSUPPORTED, AT(waveform->file, mode->line),
                    "mode '%s' is %s, and the OTP of the %s holds only a full refresh" REMEDY
                    "load this mode into the registers instead",
                    mode->name, kinds[mode->kind].name, controller->name);
    return true;
}

static void check_bound(const struct plan *plan, const struct stretch *stretch)
{
    const double bound_c = stretch->range.upto_c;
    const struct place place = AT(plan->waveform->file, stretch->band->line);
    const double nearest_c = fmin(fmax(bound_c, INT8_MIN), CLOSING_BOUND - 1);
    if (nearest_c != bound_c)
        rule_report(plan->diags, RULE_CAPACITY, place,
                    "in %s, %s C is %s C past the last bound that OTP can store, %s C" REMEDY
                    "change the bound",
                    band_format(plan->mode, stretch->band).text,
                    number_format(bound_c, BOUND_DECIMALS).text,
                    number_format(fabs(bound_c - nearest_c), BOUND_DECIMALS).text,
                    number_format(nearest_c, 0).text);
    else if (bound_c != floor(bound_c))
        rule_report(plan->diags, RULE_CAPACITY, place,
                    "in %s, OTP stores bounds in whole degrees, so it cannot store %s C" REMEDY
                    "use %s or %s",
                    band_format(plan->mode, stretch->band).text,
                    number_format(bound_c, BOUND_DECIMALS).text,
                    number_format(floor(bound_c), 0).text, number_format(ceil(bound_c), 0).text);
}

static void check_stretches(const struct plan *plan)
{
    const struct controller *controller = plan->waveform->controller;
    size_t blocks = 0;
    for (size_t i = 0; i < plan->count; i++) {
        const struct stretch *stretch = &plan->stretches[i];
        blocks += stretch->band != NULL;
        /* A gap lies between two bands, so it is never the first or the last. */
        if (!stretch->band)
            rule_report(
                plan->diags, RULE_BAND_GAP, AT(plan->waveform->file, stretch[1].band->line),
                "mode '%s' has a gap of %s C, from %s, and the OTP of the %s cannot hold a "
                "gap" REMEDY "widen a band to close the gap",
                plan->mode->name,
                number_format(stretch->range.upto_c - stretch->range.above_c, BOUND_DECIMALS).text,
                range_format(stretch->range).text, controller->name);
        else if (i + 1 < plan->count)
            check_bound(plan, stretch);
    }
    if (blocks > controller->otp->entries)
        rule_report(plan->diags, RULE_CAPACITY, AT(plan->waveform->file, plan->mode->line),
                    "mode '%s' needs %zu OTP blocks, %zu more than the %u of the %s" REMEDY
                    "merge neighbouring bands",
                    plan->mode->name, blocks, blocks - controller->otp->entries,
                    controller->otp->entries, controller->name);
}

static void note_open_end(const struct plan *plan, const struct band *band, double bound_c,
                          const char *side)
{
    if (!isinf(bound_c))
        diag_note(plan->diags, AT(plan->waveform->file, band->line),
                  "in the OTP of the %s the coldest and warmest bands have no outer bound, so %s "
                  "also runs %s %s C",
                  plan->waveform->controller->name, band_format(plan->mode, band).text, side,
                  number_format(bound_c, BOUND_DECIMALS).text);
}

/* Zeros where the source gives none: a blank table would drive the border with VDHR. */
static void write_border(const struct plan *plan, uint8_t *bank)
{
    const struct controller *controller = plan->waveform->controller;
    const struct otp_map *map = controller->otp;
    const uint8_t *table = image_data(&plan->mode->bands[0]->image, map->border_address);
    memcpy(bank + map->border.offset, table, map->border.size);
    for (size_t i = 1; i < plan->mode->band_count; i++) {
        const struct band *band = plan->mode->bands[i];
        if (memcmp(table, image_data(&band->image, map->border_address), map->border.size) != 0)
            rule_report(plan->diags, RULE_CAPACITY, AT(plan->waveform->file, band->line),
                        "%s has another border table than the first band, and the OTP of the %s "
                        "holds only one" REMEDY "give register %02X once, for the whole mode",
                        band_format(plan->mode, band).text, controller->name, map->border_address);
    }
}

static void write_blocks(const struct plan *plan, uint8_t *bank)
{
    const struct controller *controller = plan->waveform->controller;
    const struct otp_map *map = controller->otp;
    bank[0] = OTP_CHECK_CODE;
    write_border(plan, bank);
    otp_version_put(plan->waveform, bank + map->version.offset, plan->diags);
    for (size_t i = 0; i < plan->count; i++) {
        const struct stretch *stretch = &plan->stretches[i];
        otp_entry_pack(controller, plan->mode->kind, stretch->band, bank + otp_entry_start(map, i));
        if (i < map->bounds.size)
            bank[map->bounds.offset + i] =
                (uint8_t)(i + 1 < plan->count ? (int)stretch->range.upto_c : CLOSING_BOUND);
    }
    const struct stretch *coldest = &plan->stretches[0];
    const struct stretch *warmest = &plan->stretches[plan->count - 1];
    note_open_end(plan, coldest->band, coldest->range.above_c, "at and below");
    note_open_end(plan, warmest->band, warmest->range.upto_c, "above");
}

static void encode(const struct waveform *waveform, struct otp_image *image, struct diags *diags)
{
    const size_t errors = diags->errors;
    if (!check_mode(waveform, diags))
        return;
    struct arena arena = {0};
    struct plan plan = {.waveform = waveform, .mode = waveform->modes[0], .diags = diags};
    find_stretches(&arena, &plan);
    check_stretches(&plan);
    if (diags->errors == errors)
        write_blocks(&plan, image->bytes);
    arena_free(&arena);
}

static int bound_at(const struct otp_map *map, const uint8_t *bank, size_t index)
{
    const int byte = index < map->bounds.size ? bank[map->bounds.offset + index] : CLOSING_BOUND;
    return byte > INT8_MAX ? byte - (UINT8_MAX + 1) : byte;
}

static unsigned count_blocks(const struct otp_map *map, const uint8_t *bank)
{
    unsigned count = 1;
    while (bound_at(map, bank, count - 1) != CLOSING_BOUND)
        count++;
    return count;
}

/* Appends what is wrong with a bank, if anything. */
static void find_damage(const struct otp_map *map, const uint8_t *bank, struct buffer *damage)
{
    if (bank[0] != OTP_CHECK_CODE)
        buffer_printf(damage, "the bank starts with %02X, not the check code %02X", bank[0],
                      OTP_CHECK_CODE);
    const char *joint = damage->size ? ", and " : "";
    for (unsigned i = 0, count = count_blocks(map, bank); i < count; i++) {
        if (i > 0 && bound_at(map, bank, i) <= bound_at(map, bank, i - 1)) {
            buffer_printf(damage,
                          "%sits temperature bounds do not ascend (%d C follows %d C, at "
                          "0x%03X)",
                          joint, bound_at(map, bank, i), bound_at(map, bank, i - 1),
                          map->bounds.offset + i);
            return;
        }
        if (bytes_are(bank + otp_entry_start(map, i), otp_entry_size(map), map->blank)) {
            buffer_printf(damage, "%sblock %u has a temperature range but is blank", joint, i);
            return;
        }
    }
}

static void index_bank(const struct otp_image *image, unsigned bank_number, struct otp_index *index)
{
    const struct otp_map *map = image->controller->otp;
    const size_t start = (size_t)bank_number * map->bank_bytes;
    const uint8_t *bank = image->bytes + start;
    if (index->count == 0) {
        otp_version_get(map, bank + map->version.offset, &index->options);
        memset(index->read + start + map->version.offset, true, map->version.size);
    }
    index->read[start] = true;
    /* The chip compares whole degrees, so "below 10" is "up to 9". */
    const int below_c = map->bound_is_of_next_block ? 1 : 0;
    const unsigned count = count_blocks(map, bank);
    for (unsigned i = 0; i < count; i++) {
        struct range range = range_all();
        if (i > 0)
            range.above_c = bound_at(map, bank, i - 1) - below_c;
        if (i + 1 < count)
            range.upto_c = bound_at(map, bank, i) - below_c;
        index->entries[index->count++] =
            (struct otp_entry){start + otp_entry_start(map, i), i, bank_number, range};
        if (i < map->bounds.size)
            index->read[start + map->bounds.offset + i] = true;
    }
}

/* The bank that the chip would run comes first. Damage elsewhere does not keep it from being
 * read, but another bank never stands in for a damaged one that the chip would choose. */
static bool index_blocks(const struct otp_image *image, const char *file, struct otp_index *index,
                         struct diags *diags)
{
    const struct otp_map *map = image->controller->otp;
    const unsigned banks = image->size > map->bank_bytes ? map->banks : 1;
    struct buffer damage[OTP_SET_COUNT] = {0};
    bool chosen = false;
    for (unsigned tried = 0; tried < banks; tried++) {
        const unsigned number = (map->first_tried_bank + tried) % banks;
        const uint8_t *bank = image->bytes + (size_t)number * map->bank_bytes;
        if (otp_bank_is_unused(image, number))
            continue;
        find_damage(map, bank, &damage[number]);
        if (!damage[number].size && (!chosen || index->count > 0))
            index_bank(image, number, index);
        chosen = chosen || bank[0] == OTP_CHECK_CODE;
    }
    for (unsigned number = 0; number < banks; number++) {
        if (damage[number].size && index->count > 0)
            diag_warn(diags, AT(file, 0), "bank %u is damaged or unfinished, so it is skipped: %s",
                      number, damage[number].data);
        else if (damage[number].size)
            diag_error(diags, AT(file, 0),
                       "the OTP dump is damaged%s: %s" REMEDY
                       "read the panel again, at a slower clock and without the dummy byte that "
                       "starts a read",
                       banks == 1 ? "" : (number == 0 ? " in bank 0" : " in bank 1"),
                       damage[number].data);
        buffer_free(&damage[number]);
    }
    return index->count > 0;
}

const struct otp_codec otp_blocks_codec = {encode, index_blocks};
