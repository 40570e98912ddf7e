/* The outline of a decompiled source. What all bands of a scope agree on is said once, in it. */
#include "lutlib/decompile/decompile.h"

#include <math.h>
#include <string.h>

#include "lutlib/decompile/groups.h"
#include "lutlib/language/source.h"

struct decompiler {
    struct xml_writer xml;
    struct arena arena;
    const struct controller *controller;
    struct decompile_options options;
};

/* Bands of one scope, and what that scope and the outer ones have already said. */
struct span {
    const struct view *views;
    size_t count;
    unsigned said_fields;    /* 1 << field */
    unsigned said_registers; /* 1 << index in the family's side registers */
};

static bool field_is_due(struct span span, enum field field)
{
    const struct lut_setting first = span.views[0].lut.settings[field];
    for (size_t i = 1; i < span.count; i++)
        if (!span.views[i].lut.settings[field].given ||
            span.views[i].lut.settings[field].code != first.code)
            return false;
    if (field == FIELD_SCAN && !(span.said_fields >> FIELD_GATES & 1U))
        return false;
    return first.given && !(span.said_fields >> field & 1U);
}

/* Writes the fields that the span agrees on: those of <voltages>, or else those of the open tag. */
static void write_fields(struct decompiler *state, struct span *span, bool of_voltages)
{
    bool started = false;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (field_names[field].is_of_voltages != of_voltages || !field_is_due(*span, field))
            continue;
        if (of_voltages && !started)
            XML_START(&state->xml, "voltages");
        started = true;
        /* A rate can be said in hertz only where the source knows the gate count. */
        const struct lut_setting *settings = span->views[0].lut.settings;
        const bool lacks_gates = field == FIELD_RATE && !field_is_due(*span, FIELD_GATES) &&
                                 !(span->said_fields >> FIELD_GATES & 1U) && !state->options.panel;
        emit_setting(&state->xml, state->controller, field,
                     settings[field].code & (lacks_gates ? RATE_REGISTER_BITS : UINT32_MAX));
        span->said_fields |= 1U << field;
    }
    if (of_voltages && started)
        xml_end(&state->xml, "voltages");
}

static void write_registers(struct decompiler *state, struct span *span)
{
    const struct register_spec *specs = state->controller->side_registers;
    for (unsigned index = 0; specs[index].size; index++) {
        const struct reg *first = image_find(&span->views[0].band->image, specs[index].address);
        bool due = first && !(span->said_registers >> index & 1U);
        for (size_t i = 1; due && i < span->count; i++) {
            const struct reg *other = image_find(&span->views[i].band->image, first->address);
            due = other && other->size == first->size &&
                  memcmp(other->data, first->data, first->size) == 0;
        }
        if (due) {
            emit_register(&state->xml, first);
            span->said_registers |= 1U << index;
        }
    }
}

/* Continues the start tag of a mode or a band. */
static void write_scope(struct decompiler *state, struct span *span)
{
    write_fields(state, span, false);
    write_fields(state, span, true);
    write_registers(state, span);
}

/* Writes one sequence for all the span's bands, where one can serve. */
static bool write_sequence(struct decompiler *state, enum kind kind, struct span span,
                           struct found_params *params)
{
    *params = (struct found_params){0};
    for (size_t i = 1; i < span.count; i++)
        if (!views_agree(&span.views[0], &span.views[i], state->options.params))
            return false;
    if (state->options.params)
        params_find(&state->arena, span.views, span.count, params);
    if (params->count > SOURCE_MAX_PARAMS) {
        *params = (struct found_params){0};
        if (span.count > 1)
            return false;
    }
    emit_params(&state->xml, params, span.views, span.count);
    emit_groups(&state->xml, state->controller, kind, span.views, &params->names);
    return true;
}

static void write_mode(struct decompiler *state, const struct mode *mode, struct span span)
{
    struct found_params params;
    xml_put_newline(&state->xml);
    XML_START(&state->xml, "mode", "name", mode->name, "kind", kinds[mode->kind].name);
    write_scope(state, &span);
    const bool sequence_said = write_sequence(state, mode->kind, span, &params);
    const struct range first = mode->bands[0]->range;
    const bool banded = span.count > 1 || isfinite(first.above_c) || isfinite(first.upto_c);
    for (size_t i = 0; banded && i < span.count; i++) {
        struct span band = {&span.views[i], 1, span.said_fields, span.said_registers};
        if (i == 0 || !sequence_said)
            xml_put_newline(&state->xml);
        emit_band(&state->xml, mode->bands[i]->range);
        write_scope(state, &band);
        if (sequence_said)
            emit_param_overrides(&state->xml, &params, span.views, band.views);
        else
            write_sequence(state, mode->kind, band, &params);
        xml_end(&state->xml, "band");
    }
    xml_end(&state->xml, "mode");
}

void decompile(const struct waveform *waveform, struct decompile_options options,
               struct buffer *xml)
{
    /* A source's own panel may give the gate count, without which there are no times. */
    if (!options.panel && waveform->source && waveform->controller->rate.lines)
        options.panel = waveform->source->panel;
    struct decompiler state = {
        .xml = {.out = xml}, .controller = waveform->controller, .options = options};
    struct span all = {0};
    for (size_t m = 0; m < waveform->mode_count; m++)
        all.count += waveform->modes[m]->band_count;
    struct view *views = arena_new(&state.arena, all.count, sizeof *views);
    for (size_t m = 0, next = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            view_make(state.controller, waveform->modes[m]->kind, waveform->modes[m]->bands[b],
                      &views[next++]);
    all.views = views;

    emit_root(&state.xml, waveform->name, state.controller, options.panel);
    emit_preamble(&state.xml, waveform->description, waveform->otp, state.controller);
    write_fields(&state, &all, true);
    write_registers(&state, &all);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        all.count = waveform->modes[m]->band_count;
        write_mode(&state, waveform->modes[m], all);
        all.views += all.count;
    }
    xml_end(&state.xml, "waveform");
    arena_free(&state.arena);
}
