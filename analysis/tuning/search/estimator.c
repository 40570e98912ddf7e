/* A band's figures as functions of the params being tuned, straight from its sequence. */
#include "analysis/tuning/search/estimator.h"

#include <math.h>

#include "analysis/tuning/search/formula.h"

#define MAX_COUNT ((double)INT32_MAX)

struct nodes {
    struct node *at;
    size_t count;
};

struct node {
    bool is_phase;
    bool in_ms;
    struct formula count;
    double rate_hz;
    double frame_ms;
    double volts[SOURCE_ROW_COUNT]; /* across the ink */
    struct nodes children;
};

struct estimator {
    enum kind kind;
    struct nodes tracks[ROW_COUNT]; /* one for all rows, or one for each */
    size_t track_count;
    enum row same_as[SOURCE_ROW_COUNT]; /* the first row with the same drive */
};

struct building {
    struct arena *arena;
    const struct controller *controller;
    const struct band *band;
    const struct knobs *knobs;
    unsigned rows; /* that the track drives */
    bool may_swing;
    bool usable;
    bool differ[SOURCE_ROW_COUNT][SOURCE_ROW_COUNT];
};

static double level_volts(const struct band *band, enum level level)
{
    return level_field(level) == FIELD_COUNT ? 0 : band->timeline.volts[level_field(level)];
}

static void build_phase(struct building *building, const struct item *item, struct node *node)
{
    const enum level vcom = item->levels[ROW_VCOM];
    const double swing_v = level_volts(building->band, vcom);
    building->usable &=
        isfinite(node->rate_hz) && (swing_v == 0 || (building->may_swing && vcom != LEVEL_VSH2));
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        if (building->rows >> row & 1U)
            node->volts[row] = level_volts(building->band, item->levels[row]) - swing_v;
        building->usable &= isfinite(node->volts[row]);
        for (enum row other = 0; other < row; other++)
            building->differ[row][other] |= node->volts[row] != node->volts[other];
    }
}

static struct nodes build_items(struct building *building, const struct item *items, size_t count,
                                uint32_t outer_rate)
{
    const struct nodes nodes = {arena_new(building->arena, count, sizeof *nodes.at), count};
    for (size_t i = 0; i < count; i++) {
        const struct item *item = &items[i];
        const uint32_t rate = item_rate_code(item, outer_rate);
        const double rate_hz = controller_rate_hz(building->controller, rate);
        nodes.at[i] = (struct node){
            .is_phase = item->type == ITEM_PHASE,
            .in_ms = item->in_ms,
            .count = formula_new(building->arena, item, building->band, building->knobs),
            .rate_hz = rate_hz,
            .frame_ms = MS_PER_S / rate_hz,
            .children = build_items(building, item->children, item->child_count, rate),
        };
        if (item->type == ITEM_PHASE)
            build_phase(building, item, &nodes.at[i]);
    }
    return nodes;
}

const struct estimator *estimator_new(struct arena *arena, const struct controller *controller,
                                      enum kind kind, const struct band *band,
                                      const struct knobs *knobs)
{
    const struct scope *scope = scope_with_sequence(band->scope);
    const bool shared = scope->shared.given;
    struct building building = {arena, controller, band, knobs, .usable = true};
    building.may_swing =
        shared && !band->lut.settings[FIELD_VCOM_HV].code && !band->lut.settings[FIELD_ST_CHV].code;
    struct estimator *estimator = arena_new(arena, 1, sizeof *estimator);
    estimator->kind = kind;
    estimator->track_count = shared ? 1 : ROW_COUNT;
    for (size_t track = 0; track < estimator->track_count; track++) {
        const struct item_list *list = shared ? &scope->shared : &scope->rows[track];
        building.rows = shared ? ~0U : 1U << track;
        estimator->tracks[track] = build_items(&building, list->items, list->count,
                                               scope_rate(band->scope, controller).code);
    }
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        estimator->same_as[row] = 0;
        while (building.differ[row][estimator->same_as[row]])
            estimator->same_as[row]++;
    }
    return building.usable ? estimator : NULL;
}

/* Frames or turns, of those that are legal. */
static struct interval count_range(const struct node *node, const struct point *low,
                                   const struct point *high)
{
    struct interval count = formula_range(&node->count, low, high);
    count.low = greater(count.low, 0);
    if (node->in_ms && count.low <= count.high)
        count = (struct interval){floor(count.low * node->rate_hz / MS_PER_S + 0.5),
                                  floor(count.high * node->rate_hz / MS_PER_S + 0.5)};
    count.high = lesser(count.high, MAX_COUNT);
    return count;
}

struct totals {
    struct interval ms;
    struct interval volt_ms[SOURCE_ROW_COUNT];
};

static void add_product(struct interval *sum, struct interval count, struct interval each)
{
    sum->low += each.low * (each.low < 0 ? count.high : count.low);
    sum->high += each.high * (each.high < 0 ? count.low : count.high);
}

static bool add_totals(struct nodes nodes, const struct point *low, const struct point *high,
                       struct totals *totals)
{
    for (const struct node *node = nodes.at; node < nodes.at + nodes.count; node++) {
        const struct interval count = count_range(node, low, high);
        struct totals each = {0};
        if (!(count.low <= count.high) || !add_totals(node->children, low, high, &each))
            return false;
        if (node->is_phase)
            each.ms = (struct interval){node->frame_ms, node->frame_ms};
        add_product(&totals->ms, count, each.ms);
        for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
            const double volt_ms = node->volts[row] * node->frame_ms;
            add_product(&totals->volt_ms[row], count,
                        node->is_phase ? (struct interval){volt_ms, volt_ms} : each.volt_ms[row]);
        }
    }
    return true;
}

static double least_magnitude(struct interval range)
{
    return greater(0, greater(range.low, -range.high));
}

struct outlook estimator_outlook(const struct estimator *estimator, const struct point *low,
                                 const struct point *high)
{
    struct outlook outlook = {.possible = true};
    struct totals totals = {0};
    for (size_t track = 0; track < estimator->track_count && outlook.possible; track++) {
        totals.ms = (struct interval){0};
        outlook.possible = add_totals(estimator->tracks[track], low, high, &totals);
        outlook.least_ms = greater(outlook.least_ms, totals.ms.low);
        outlook.most_ms = greater(outlook.most_ms, totals.ms.high);
    }
    const struct interval *volt_ms = totals.volt_ms;
    const struct interval round_trip = {volt_ms[ROW_B2W].low + volt_ms[ROW_W2B].low,
                                        volt_ms[ROW_B2W].high + volt_ms[ROW_W2B].high};
    const double least_vs[SOURCE_ROW_COUNT] = {
        [ROW_B2B] = least_magnitude(volt_ms[ROW_B2B]) / MS_PER_S,
        [ROW_B2W] = least_magnitude(round_trip) / MS_PER_S,
        [ROW_W2W] = least_magnitude(volt_ms[ROW_W2W]) / MS_PER_S};
    outlook.least_imbalance_vs = timeline_imbalance(estimator->kind, least_vs);
    return outlook;
}

/* Part of a sequence, as one row runs it at one point. */
struct passage {
    const struct ink *ink;
    const struct point *point;
    enum row row;
    struct nodes nodes;
};

static void drive_passage(const void *context, struct ink_response *response)
{
    const struct passage *passage = context;
    const struct nodes nodes = passage->nodes;
    for (const struct node *node = nodes.at; node < nodes.at + nodes.count; node++) {
        const double count = count_range(node, passage->point, passage->point).low;
        if (node->is_phase)
            ink_drive(passage->ink, response, node->volts[passage->row], count * node->frame_ms);
        else
            ink_repeat(
                response, count, drive_passage,
                &(struct passage){passage->ink, passage->point, passage->row, node->children});
    }
}

struct ink_prediction estimator_predict(const struct estimator *estimator,
                                        const struct ink_model *model, const struct ink *ink,
                                        const struct point *point)
{
    struct ink_response responses[SOURCE_ROW_COUNT];
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        if (estimator->same_as[row] < row) {
            responses[row] = responses[estimator->same_as[row]];
            continue;
        }
        responses[row] = INK_UNDRIVEN;
        const struct nodes track = estimator->tracks[estimator->track_count > 1 ? row : 0];
        drive_passage(&(struct passage){ink, point, row, track}, &responses[row]);
        ink_settle(ink, &responses[row]);
    }
    return ink_predict_from(model, responses);
}
