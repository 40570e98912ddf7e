/* Compiles one band: gathers what its scopes give, lays the sequence out, and encodes it. */
#include <math.h>

#include "lutlib/base/text.h"
#include "lutlib/compile/band_build.h"

void build_report(struct band_build *build, enum rule_id rule, int line, const char *format, ...)
{
    const struct finding finding = {
        .rule = rule,
        .severity = rule == RULE_COUNT ? SEVERITY_NOTE : SEVERITY_ERROR,
        .line = line ? line : build->band->line,
        .mode = build->mode,
        .band = build->band,
    };
    va_list arguments;
    va_start(arguments, format);
    findings_add(build->findings, finding, format, arguments);
    va_end(arguments);
    if (rule != RULE_COUNT) {
        build->failed = true;
        build->band->broken_rules |= 1U << rule;
    }
}

static void set_param(struct arena *arena, struct band *band, struct param_value param)
{
    size_t index = 0;
    while (index < band->param_count && !text_equal(band->params[index].name, param.name))
        index++;
    if (index == band->param_count)
        *ARENA_PUSH(arena, band->params, band->param_count) = param;
    else
        band->params[index].value = param.value;
}

static void gather_params(struct arena *arena, const struct scope *scope, struct band *band)
{
    if (scope->outer)
        gather_params(arena, scope->outer, band);
    for (size_t i = 0; i < scope->param_count; i++)
        set_param(arena, band, (struct param_value){scope->params[i].name, scope->params[i].value});
}

static void fill_row(const struct controller *controller, const struct track *track, enum row row,
                     struct lut *lut)
{
    for (size_t index = 0; index < track->count; index++) {
        const struct packed_group *packed = &track->groups[index];
        struct lut_group *group = &lut->groups[row][index];
        for (size_t phase = 0; phase < GROUP_PHASES; phase++) {
            group->levels[phase] = packed->phases[phase].levels[row];
            group->frames[phase] = packed->phases[phase].frames;
            group->pair_times[phase / 2] = packed->pair_times[phase / 2];
            group->xon[phase / 2] = track->xon[index][phase / 2];
        }
        group->times = packed->times;
        group->rate_code = packed->rate_code;
        /* A chip without this field ignores it, and has the group's own bits. */
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
            if (!group->xon[pair])
                continue;
            lut->settings[FIELD_ST_XON].given = true;
            lut->settings[FIELD_ST_XON].code |=
                controller_xon_bit(controller, (unsigned)index, pair);
        }
    }
}

static void encode(const struct band_build *build, const struct layout *layout)
{
    const struct controller *controller = build->controller;
    struct band *band = build->band;
    lut_reset(controller, build->band_rate.code, &band->lut);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct setting setting = field == FIELD_RATE && build->rate_in_use
                                           ? build->used_rate
                                           : scope_setting(band->scope, field);
        if (setting.line)
            band->lut.settings[field] = (struct lut_setting){true, setting.code};
    }
    for (enum row row = 0; row < ROW_COUNT; row++)
        fill_row(controller, layout->rows[row], row, &band->lut);
    lut_encode(controller, build->mode->kind, &band->lut, &band->image);
    for (const struct register_spec *spec = controller->side_registers; spec->size; spec++) {
        const struct side_register *side = scope_register(band->scope, spec->address);
        if (side)
            image_put(&band->image, spec->address, side->reg.data, side->reg.size);
    }
    band_set_image(band, controller, build->mode->kind, &band->image);
    band_assume_gates(band, controller, build->mode->kind, rate_gates(build->band_rate.code));
}

/* The timeline comes from the bytes, which have no names or lines. */
static void annotate(const struct layout *layout, struct timeline *timeline)
{
    for (enum row row = 0; row < ROW_COUNT; row++) {
        for (size_t i = 0; i < timeline->rows[row].group_count; i++) {
            struct timeline_group *group = &timeline->rows[row].groups[i];
            for (size_t phase = 0; group->index < layout->rows[row]->count && phase < GROUP_PHASES;
                 phase++) {
                const struct packed_phase *written =
                    &layout->rows[row]->groups[group->index].phases[phase];
                group->phases[phase].name = written->name;
                group->phases[phase].line = written->line;
            }
        }
    }
}

/* After an error in its scopes the band has no image to give, only a draft for the rules. */
static void demote_to_draft(struct band *band, bool laid_out)
{
    bool broken = !laid_out;
    bool misread = !laid_out || scope_setting(band->scope, FIELD_RATE).invalid;
    for (const struct scope *scope = band->scope; scope; scope = scope->outer) {
        broken |= scope->broken;
        misread |= scope->misread;
        band->has_errors |= scope->refused;
    }
    for (enum level level = 0; broken && level < LEVEL_COUNT; level++)
        if (level_field(level) != FIELD_COUNT &&
            scope_setting(band->scope, level_field(level)).invalid)
            misread |= timeline_uses_level(&band->timeline, level);
    for (enum field field = 0; broken && field < VOLTAGE_FIELD_COUNT; field++)
        if (scope_setting(band->scope, field).invalid)
            band->timeline.volts[field] = NAN;
    band->built = !broken;
    band->draft = !broken ? DRAFT_NONE : misread ? DRAFT_MISREAD : DRAFT_FAITHFUL;
}

void build_band(const struct band_request *request, struct arena *arena, struct band_build *build)
{
    struct band *band = build->band;
    band->range = request->band->range;
    band->line = request->band->scope.position.line;
    band->scope = &request->band->scope;
    gather_params(arena, band->scope, band);
    for (size_t i = 0; i < request->override_count; i++)
        set_param(arena, band, request->overrides[i]);
    build->controller = request->source->controller;
    build->form = controller_form(build->controller, build->mode->kind);
    build->band_rate = scope_rate(band->scope, build->controller);
    resolve_check_gates(build, scope_setting(band->scope, FIELD_RATE));

    struct layout layout;
    const struct scope *sequence = scope_with_sequence(band->scope);
    if (sequence)
        layout_sequence(build, sequence, &layout);
    else if (!band->scope->misread && !request->mode->scope.misread)
        build_report(build, RULE_SCHEMA, 0, "there is nothing to run" REMEDY "add a <phase>");
    const bool laid_out = sequence && !build->failed;
    if (!laid_out) {
        /* An empty table lets the rules still judge the voltages. */
        layout.tracks[0].count = 0;
        for (enum row row = 0; row < ROW_COUNT; row++)
            layout.rows[row] = &layout.tracks[0];
    }
    encode(build, &layout);
    annotate(&layout, &band->timeline);
    demote_to_draft(band, laid_out);
    arena_free(&build->scratch);
}

bool compile_band(const struct band_request *request, struct arena *arena, struct band *band,
                  struct diags *diags)
{
    const struct mode mode = {.name = request->mode->name, .kind = request->mode->kind};
    struct findings findings = {0};
    struct band_build build = {.mode = &mode, .band = band, .findings = &findings};
    band->params = NULL;
    band->param_count = 0;
    band->broken_rules = 0;
    band->has_errors = false;
    build_band(request, arena, &build);
    findings_flush(&findings, request->source->file, diags);
    return band->built;
}
