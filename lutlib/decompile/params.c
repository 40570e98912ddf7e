#include "lutlib/decompile/groups.h"

#define MAX_RUNS 255 /* the most that every chip with repeats counts */
#define SLOTS (ROW_COUNT * LUT_MAX_GROUPS * COUNTS_PER_GROUP)

struct search {
    const struct view *views;
    size_t view_total;
    struct found_param slots[SLOTS]; /* every count that is written */
    size_t slot_total;
};

static unsigned value_in(const struct view *view, const struct found_param *slot)
{
    return view_count(view, slot->row, slot->group, slot->count);
}

static bool is_length(const struct found_param *slot)
{
    return slot->count < COUNT_OF_PAIR;
}

static bool always_equal(const struct search *search, const struct found_param *a,
                         const struct found_param *b)
{
    for (size_t i = 0; i < search->view_total; i++)
        if (value_in(&search->views[i], a) != value_in(&search->views[i], b))
            return false;
    return is_length(a) == is_length(b);
}

static bool varies(const struct search *search, const struct found_param *slot)
{
    for (size_t i = 1; i < search->view_total; i++)
        if (value_in(&search->views[i], slot) != value_in(&search->views[0], slot))
            return true;
    return false;
}

static bool is_running_length(const struct search *search, const struct found_param *slot)
{
    const struct view *first = &search->views[0];
    return is_length(slot) && value_in(first, slot) > 0 &&
           first->lut.groups[slot->row][slot->group].times > 0;
}

static void name_slots(struct arena *arena, const struct search *search,
                       struct found_params *params)
{
    unsigned named[2] = {0}; /* runs, and lengths */
    for (size_t i = 0; i < search->slot_total; i++) {
        struct found_param slot = search->slots[i];
        if (!varies(search, &slot) && !is_running_length(search, &slot))
            continue;
        for (size_t known = 0; !slot.name && known < params->count; known++)
            if (always_equal(search, &slot, &params->items[known]))
                slot.name = params->items[known].name;
        if (!slot.name) {
            slot.name = arena_printf(arena, "%s%u", is_length(&slot) ? "t" : "n",
                                     ++named[is_length(&slot)]);
            *ARENA_PUSH(arena, params->items, params->count) = slot;
        }
        params->names.names[slot.row][slot.group][slot.count] = slot.name;
    }
}

void params_find(struct arena *arena, const struct view *views, size_t view_total,
                 struct found_params *params)
{
    struct search search = {.views = views, .view_total = view_total};
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (unsigned i = 0;
             view_rows(views) >> row & 1U && i < views->group_counts[row] * COUNTS_PER_GROUP; i++)
            search.slots[search.slot_total++] =
                (struct found_param){NULL, row, i / COUNTS_PER_GROUP, i % COUNTS_PER_GROUP};
    *params = (struct found_params){0};
    name_slots(arena, &search, params);
}

static void start_param(struct xml_writer *xml, const struct found_param *param,
                        const struct view *view)
{
    XML_START(xml, "param", "name", param->name);
    xml_put(xml, "value", "%u", value_in(view, param));
}

void emit_params(struct xml_writer *xml, const struct found_params *params,
                 const struct view *views, size_t view_total)
{
    for (size_t i = 0; i < params->count; i++) {
        unsigned least = UINT32_MAX;
        unsigned most = 0;
        for (size_t v = 0; v < view_total; v++) {
            const unsigned value = value_in(&views[v], &params->items[i]);
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        start_param(xml, &params->items[i], views);
        xml_put(xml, "min", "%u", (least + 1) / 2);
        const unsigned limit =
            is_length(&params->items[i]) ? views->form.limits.max_frames : MAX_RUNS;
        xml_put(xml, "max", "%u", 2 * most <= limit ? 2 * most : most > limit ? most : limit);
        xml_end(xml, "param");
    }
}

void emit_param_overrides(struct xml_writer *xml, const struct found_params *params,
                          const struct view *first, const struct view *view)
{
    for (size_t i = 0; i < params->count; i++) {
        if (value_in(view, &params->items[i]) != value_in(first, &params->items[i])) {
            start_param(xml, &params->items[i], view);
            xml_end(xml, "param");
        }
    }
}
