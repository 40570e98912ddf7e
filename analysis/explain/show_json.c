/* `show` for programs. Unknown figures and open bounds are null. */
#include <math.h>

#include "analysis/explain/show.h"
#include "analysis/explain/timing.h"
#include "lutlib/waveform/summary.h"

static json_t *bound_json(double temperature_c)
{
    const bool whole = fabs(temperature_c) < INT32_MAX && temperature_c == floor(temperature_c);
    return whole ? json_integer((json_int_t)temperature_c) : json_figure(temperature_c);
}

json_t *range_json(struct range range)
{
    return json_pack("{so so}", "above", bound_json(range.above_c), "upto",
                     bound_json(range.upto_c));
}

static json_t *group_json(const struct controller *controller, const struct timeline_group *group)
{
    json_t *phases = json_array();
    for (unsigned i = 0; i < GROUP_PHASES; i++) {
        const struct timeline_phase *phase = &group->phases[i];
        if (phase->frames == 0)
            continue;
        const char letter[] = {(char)('A' + i), '\0'};
        json_array_append_new(phases,
                              json_pack("{ss so si so ss so}", "phase", letter, "name",
                                        json_text(phase->name), "frames", (int)phase->frames, "ms",
                                        json_figure(clock_time(CLOCK_MS, group, phase->frames)),
                                        "level", controller->family->level_names[phase->level],
                                        "volts", json_figure(phase->volts)));
    }
    return json_pack("{si si s[ii] s[bb] so sI so so}", "group", (int)group->index, "repeat",
                     (int)group->times, "pair_repeats", (int)group->pair_times[0],
                     (int)group->pair_times[1], "xon", group->xon[0], group->xon[1], "rate",
                     json_figure(group->rate_hz), "frames", (json_int_t)group->frames, "ms",
                     json_figure(group->ms), "phases", phases);
}

static json_t *rows_json(struct subject subject)
{
    json_t *rows = json_object();
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *figures = &subject.band->timeline.rows[row];
        json_object_set_new(
            rows, row_name(subject.mode->kind, row),
            json_pack("{sI so so s{so so}}", "frames", (json_int_t)figures->frames, "ms",
                      json_figure(figures->ms), "impulse", json_figure(figures->impulse_vs),
                      "assumed", "ms",
                      figures->frames
                          ? assumptions_json(subject.mode->kind, subject.band, FIGURE_DURATION)
                          : json_array(),
                      "impulse", assumptions_json(subject.mode->kind, subject.band, row)));
    }
    return rows;
}

static void add_place(json_t *places, const char *key, struct place place)
{
    if (place.file)
        json_object_set_new(
            places, key, json_pack("{so si}", "file", json_text(place.file), "line", place.line));
}

static json_t *places_json(struct subject subject)
{
    json_t *places = json_object();
    for (enum field field = 0; field < FIELD_COUNT; field++)
        add_place(places, field_names[field].name, setting_place(subject, field));
    for (const struct register_spec *spec = subject.waveform->controller->side_registers;
         spec->size; spec++)
        add_place(places, words_printf("0x%02X", spec->address).text,
                  register_place(subject.band, spec->address));
    return places;
}

json_t *figures_json(struct subject subject, json_t *object)
{
    const struct band *band = subject.band;
    json_t *params = json_object();
    json_t *voltages = json_object();
    json_t *unset = json_array();
    for (size_t i = 0; i < band->param_count; i++)
        json_object_set_new(params, band->params[i].name, json_integer(band->params[i].value));
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        const char *name = field_names[field].name;
        if (!subject.waveform->controller->fields[field].mask)
            continue;
        json_object_set_new(voltages, name, json_figure(band->timeline.volts[field]));
        if (band->assumed >> field & 1U)
            json_array_append_new(unset, json_string(name));
    }
    const bool has_figures = !subject.waveform->lacks_tables;
    const unsigned gates = rate_gates(band->lut.settings[FIELD_RATE].code);
    return JSON_ADD(object, {"frames", json_integer((json_int_t)band->timeline.frames)},
                    {"ms", json_figure(has_figures ? band->timeline.ms : NAN)},
                    {"imbalance", json_figure(has_figures ? band->timeline.imbalance_vs : NAN)},
                    {"params", params}, {"voltages", voltages}, {"voltages_not_set", unset},
                    {"assumed", band_assumptions_json(subject.mode->kind, band)},
                    {"gates", gates ? json_integer(gates) : json_null()},
                    {"set_at", places_json(subject)},
                    {"rows", has_figures ? rows_json(subject) : json_object()});
}

static json_t *band_json(struct subject subject)
{
    json_t *band = figures_json(subject, range_json(subject.band->range));
    json_t *rows = json_object_get(band, "rows");
    for (enum row row = 0; row < ROW_COUNT && !subject.waveform->lacks_tables; row++) {
        const struct timeline_row *table = &subject.band->timeline.rows[row];
        json_t *groups = json_array();
        for (size_t i = 0; i < table->group_count; i++)
            json_array_append_new(groups,
                                  group_json(subject.waveform->controller, &table->groups[i]));
        json_object_set_new(json_object_get(rows, row_name(subject.mode->kind, row)), "groups",
                            groups);
    }
    return band;
}

json_t *show_json(const struct waveform *waveform, const struct diags *findings)
{
    json_t *modes = json_array();
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        json_t *bands = json_array();
        for (size_t b = 0; b < mode->band_count; b++)
            json_array_append_new(bands,
                                  band_json((struct subject){waveform, mode, mode->bands[b]}));
        json_array_append_new(modes, json_pack("{so ss so}", "name", json_text(mode->name), "kind",
                                               kinds[mode->kind].name, "bands", bands));
    }
    return json_pack("{so ss sb so so so so}", "name", json_text(waveform->name), "controller",
                     waveform->controller->name, "has_tables", !waveform->lacks_tables, "panel",
                     json_text(waveform->profile ? waveform->profile->name : NULL), "description",
                     json_text(waveform->description), "modes", modes, "findings",
                     json_findings(findings));
}

json_t *show_file_json(const struct import_file *file)
{
    json_t *waveforms = json_array();
    for (const struct import_entry *entry = file->entries; entry < file->entries + file->count;
         entry++) {
        const bool is_read = entry->status == STATUS_OK;
        json_t *each = json_pack("{so sb}", "symbol", json_text(entry->symbol), "read", is_read);
        json_object_update_new(
            each, is_read ? show_json(entry->waveform, &entry->findings)
                          : json_pack("{so}", "findings", json_findings(&entry->findings)));
        json_array_append_new(waveforms, each);
    }
    return json_pack("{so so}", "waveforms", waveforms, "findings",
                     json_findings(&file->whole.findings));
}
