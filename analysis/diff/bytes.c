/* A byte's field is found by asking the controller's decoder what changes with that byte. So
 * the layout is written down once, and a new controller needs nothing here. */
#include <limits.h>
#include <string.h>

#include "analysis/diff/diff.h"

/* What one byte reaches in a decoded table. Each is a set, as 1 << index. */
struct reach {
    unsigned rows;
    unsigned groups;
    unsigned phases;
    unsigned pairs;
    unsigned levels; /* the phases whose level it holds */
    bool times;
    bool rate;
    bool xon;
};

static void note_reach(const struct lut_group *a, const struct lut_group *b, unsigned row,
                       unsigned group, struct reach *reach)
{
    struct reach found = {.times = a->times != b->times,
                          .rate = a->rate_code != b->rate_code,
                          .xon = memcmp(a->xon, b->xon, sizeof a->xon) != 0};
    for (unsigned i = 0; i < GROUP_PHASES; i++) {
        found.phases |= (unsigned)(a->frames[i] != b->frames[i]) << i;
        found.levels |= (unsigned)(a->levels[i] != b->levels[i]) << i;
    }
    for (unsigned i = 0; i < GROUP_PAIRS; i++)
        found.pairs |= (unsigned)(a->pair_times[i] != b->pair_times[i]) << i;
    if (found.levels || found.times || found.rate || found.xon || found.phases || found.pairs) {
        found.rows = reach->rows | 1U << row;
        found.groups = reach->groups | 1U << group;
        *reach = found;
    }
}

static struct reach find_reach(struct subject subject, const struct reg *reg, unsigned offset)
{
    struct image image = subject.band->image;
    struct lut flipped;
    image_put(&image, reg->address, reg->data, reg->size)->data[offset] ^= UINT8_MAX;
    lut_decode(subject.waveform->controller, subject.mode->kind, &image, &flipped);
    struct reach reach = {0};
    for (unsigned row = 0; row < ROW_COUNT; row++)
        for (unsigned group = 0; group < LUT_MAX_GROUPS; group++)
            note_reach(&subject.band->lut.groups[row][group], &flipped.groups[row][group], row,
                       group, &reach);
    return reach;
}

/* "phase A" or "phases A and B". */
static struct words phase_words(unsigned phases)
{
    const int first = __builtin_ctz(phases);
    return phases == 1U << first ? words_printf("phase %c", 'A' + first)
                                 : words_printf("phases %c and %c", 'A' + first, 'B' + first);
}

static void name_table_byte(struct subject subject, struct reach reach, struct buffer *out)
{
    const bool shared = subject.waveform->controller->layout->shared_timing;
    const char *extra = subject.waveform->controller->layout->counts_from_zero ? "" : "extra ";
    const int first = __builtin_ctz(reach.groups);
    const int last = (int)(sizeof reach.groups * CHAR_BIT) - 1 - __builtin_clz(reach.groups);
    if (reach.levels || !shared)
        buffer_printf(out, "%s, ", words_rows(subject.mode->kind, reach.rows).text);
    if (first == last)
        buffer_printf(out, "group %d: ", first);
    else
        buffer_printf(out, "groups %d to %d: ", first, last);
    if (reach.levels && reach.phases)
        buffer_printf(out, "level and frames of %s", phase_words(reach.phases).text);
    else if (__builtin_popcount(reach.levels) == 1)
        buffer_printf(out, "levels of %s", phase_words(reach.levels).text);
    else if (reach.levels)
        buffer_printf(out, "levels%s", shared ? " (VS)" : "");
    else if (reach.phases)
        buffer_printf(out, "frames of %s%s", phase_words(reach.phases).text, shared ? " (TP)" : "");
    else if (reach.pairs)
        buffer_printf(out, "%sruns of pair %s (SR)", extra, reach.pairs & 1U ? "AB" : "CD");
    else if (reach.times)
        buffer_printf(out, "%sruns of the group%s", extra, shared ? " (RP)" : "");
    else
        buffer_puts(out, reach.rate ? "frame rate (FR)" : "all gates on (XON)");
}

static const char *name_byte(struct arena *arena, struct subject subject, const struct reg *reg,
                             unsigned offset)
{
    const struct controller *controller = subject.waveform->controller;
    struct buffer name = {0};
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if ((spec->mask && spec->address == reg->address && spec->byte == offset) ||
            (spec->high.mask && spec->high.address == reg->address && spec->high.byte == offset))
            buffer_list_item(
                &name, words_field_part(controller, field, spec->address != reg->address).text);
    }
    const struct reach reach = name.size ? (struct reach){0} : find_reach(subject, reg, offset);
    if (reach.groups)
        name_table_byte(subject, reach, &name);
    const struct register_spec *side = register_spec_find(controller->side_registers, reg->address);
    const char *text = name.size ? arena_copy_text(arena, name.data) : side ? side->name : "unused";
    buffer_free(&name);
    return text;
}

static int byte_at(const struct reg *reg, unsigned offset)
{
    return reg && offset < reg->size ? reg->data[offset] : BYTE_ABSENT;
}

size_t bytes_compare(struct arena *arena, const struct band_change *change,
                     struct byte_change **bytes)
{
    const struct subject *sides = change->sides;
    size_t count = 0;
    *bytes = NULL;
    if (!band_change_is_paired(change) ||
        sides[BEFORE].waveform->controller->family != sides[AFTER].waveform->controller->family)
        return 0;
    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        const struct reg *regs[] = {image_find(&sides[BEFORE].band->image, (uint8_t)address),
                                    image_find(&sides[AFTER].band->image, (uint8_t)address)};
        for (unsigned offset = 0; offset < REGISTER_MAX_BYTES; offset++) {
            const int before = byte_at(regs[BEFORE], offset);
            const int after = byte_at(regs[AFTER], offset);
            const enum side side = after == BYTE_ABSENT ? BEFORE : AFTER;
            if (before != after)
                *ARENA_PUSH(arena, *bytes, count) =
                    (struct byte_change){(uint8_t)address,
                                         offset,
                                         {before, after},
                                         name_byte(arena, sides[side], regs[side], offset)};
        }
    }
    return count;
}
