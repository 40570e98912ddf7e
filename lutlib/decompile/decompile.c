/* The outline of a decompiled source. What all bands of a scope agree on is said once, in it. */
#include "lutlib/decompile/decompile.h"

#include <math.h>
#include <string.h>

#include "lutlib/decompile/params.h"
#include "lutlib/language/source.h"

#define VOLTAGE_FIELDS                                                                             \
    ((1U << VOLTAGE_FIELD_COUNT) - 1 + (1U << FIELD_SUPPLY) + (1U << FIELD_VCOM_HV))

struct job {
    struct emitter emitter;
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
    return first.given && !(span.said_fields >> field & 1U);
}

/* Writes those of `fields` that the span agrees on: in `element`, or else on the open tag. */
static void write_fields(struct job *job, struct span *span, unsigned fields, const char *element)
{
    bool started = false;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (!(fields >> field & 1U) || !field_is_due(*span, field))
            continue;
        if (element && !started)
            emit_start(&job->emitter, element);
        started = true;
        emit_setting(&job->emitter, job->controller, field,
                     span->views[0].lut.settings[field].code);
        span->said_fields |= 1U << field;
    }
    if (element && started)
        emit_end(&job->emitter, element);
}

static void write_registers(struct job *job, struct span *span)
{
    const struct register_spec *specs = job->controller->family->side_registers;
    for (unsigned index = 0; specs[index].size; index++) {
        const struct reg *first = image_find(&span->views[0].band->image, specs[index].address);
        bool due = first && !(span->said_registers >> index & 1U);
        for (size_t i = 1; due && i < span->count; i++) {
            const struct reg *other = image_find(&span->views[i].band->image, first->address);
            due = other && other->size == first->size &&
                  memcmp(other->data, first->data, first->size) == 0;
        }
        if (due) {
            emit_register(&job->emitter, first);
            span->said_registers |= 1U << index;
        }
    }
}

/* Continues the start tag of a mode or a band. */
static void write_scope(struct job *job, struct span *span)
{
    write_fields(job, span, ~VOLTAGE_FIELDS, NULL);
    write_fields(job, span, VOLTAGE_FIELDS, "voltages");
    write_registers(job, span);
}

/* Writes one sequence for all the span's bands, where one can serve. */
static bool write_sequence(struct job *job, enum kind kind, struct span span,
                           struct found_params *params)
{
    *params = (struct found_params){0};
    for (size_t i = 1; i < span.count; i++)
        if (!views_agree(&span.views[0], &span.views[i], job->options.params))
            return false;
    if (job->options.params)
        params_find(&job->arena, span.views, span.count, params);
    if (params->count > SOURCE_MAX_PARAMS) {
        *params = (struct found_params){0};
        if (span.count > 1)
            return false;
    }
    emit_params(&job->emitter, params, span.views, span.count);
    emit_groups(&job->emitter, job->controller, kind, span.views, &params->names);
    return true;
}

static void write_mode(struct job *job, const struct mode *mode, struct span span)
{
    struct found_params params;
    emit_blank_line(&job->emitter);
    emit_start(&job->emitter, "mode");
    emit_attribute(&job->emitter, "name", "%s", mode->name);
    emit_attribute(&job->emitter, "kind", "%s", kinds[mode->kind].name);
    write_scope(job, &span);
    const bool sequence_said = write_sequence(job, mode->kind, span, &params);
    const struct range first = mode->bands[0]->range;
    const bool banded = span.count > 1 || isfinite(first.above_c) || isfinite(first.upto_c);
    for (size_t i = 0; banded && i < span.count; i++) {
        struct span band = {&span.views[i], 1, span.said_fields, span.said_registers};
        if (i == 0 || !sequence_said)
            emit_blank_line(&job->emitter);
        emit_start(&job->emitter, "band");
        emit_range(&job->emitter, mode->bands[i]->range);
        write_scope(job, &band);
        if (sequence_said)
            emit_param_overrides(&job->emitter, &params, span.views, band.views);
        else
            write_sequence(job, mode->kind, band, &params);
        emit_end(&job->emitter, "band");
    }
    emit_end(&job->emitter, "mode");
}

void decompile(const struct waveform *waveform, struct decompile_options options,
               struct buffer *xml)
{
    struct job job = {
        .emitter = {.xml = xml}, .controller = waveform->controller, .options = options};
    struct span all = {0};
    for (size_t m = 0; m < waveform->mode_count; m++)
        all.count += waveform->modes[m]->band_count;
    struct view *views = arena_new(&job.arena, all.count, sizeof *views);
    for (size_t m = 0, next = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            view_make(job.controller, waveform->modes[m]->kind, waveform->modes[m]->bands[b],
                      &views[next++]);
    all.views = views;

    emit_root(&job.emitter, waveform->name, job.controller);
    if (options.panel)
        emit_attribute(&job.emitter, "panel", "%s", options.panel);
    emit_preamble(&job.emitter, waveform->description, waveform->otp, job.controller);
    write_fields(&job, &all, VOLTAGE_FIELDS, "voltages");
    write_registers(&job, &all);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        all.count = waveform->modes[m]->band_count;
        write_mode(&job, waveform->modes[m], all);
        all.views += all.count;
    }
    emit_end(&job.emitter, "waveform");
    arena_free(&job.arena);
}
