/* A diff for programs. */
#include "analysis/diff/diff.h"
#include "analysis/diff/report/report.h"
#include "analysis/explain/show.h"
#include "lutlib/rules/rules.h"

static json_t *rule_set_json(uint32_t set)
{
    json_t *ids = json_array();
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (set & 1U << rule)
            json_array_append_new(ids, json_string(rules[rule].id));
    return ids;
}

static json_t *rules_json(struct rule_changes changes)
{
    return json_pack("{so so so}", "broken", rule_set_json(changes.broken), "mended",
                     rule_set_json(changes.fixed), "waived", rule_set_json(changes.waived));
}

static json_t *edit_json(const struct edit *edit)
{
    return json_pack("{ss so so so so so}", "type", edit_type_name(edit->type), "text",
                     json_text(edit->text), "detail", json_text(edit->detail), "line",
                     edit->line ? json_integer(edit->line) : json_null(), "before",
                     json_figure(edit->values[BEFORE]), "after", json_figure(edit->values[AFTER]));
}

static json_t *byte_json(int value)
{
    return value == BYTE_ABSENT ? json_null() : json_integer(value);
}

static json_t *bytes_json(const struct band_change *band)
{
    struct arena arena = {0};
    struct byte_change *bytes = NULL;
    const size_t count = bytes_compare(&arena, band, &bytes);
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(
            list, json_pack("{si si so so ss}", "register", bytes[i].address, "byte",
                            (int)bytes[i].offset, "before", byte_json(bytes[i].values[BEFORE]),
                            "after", byte_json(bytes[i].values[AFTER]), "field", bytes[i].field));
    arena_free(&arena);
    return list;
}

static json_t *band_side_json(struct subject subject)
{
    return subject.band ? figures_json(subject, range_json(subject.band->range)) : json_null();
}

static json_t *band_json(const struct band_change *band, bool with_bytes)
{
    json_t *object =
        JSON_ADD(range_json(band->range), {"same", json_boolean(!band->differs)},
                 {"same_bytes", json_boolean(!band->bytes_differ)},
                 {"before", band_side_json(band->sides[BEFORE])},
                 {"after", band_side_json(band->sides[AFTER])}, {"rules", rules_json(band->rules)});
    if (with_bytes)
        json_object_set_new(object, "bytes", bytes_json(band));
    return object;
}

static json_t *mode_side_json(const struct mode *mode)
{
    return mode
               ? json_pack("{so ss}", "name", json_text(mode->name), "kind", kinds[mode->kind].name)
               : json_null();
}

static json_t *mode_json(const struct mode_change *change, bool with_bytes)
{
    json_t *bands = json_array();
    json_t *edits = json_array();
    for (size_t i = 0; i < change->band_count; i++)
        json_array_append_new(bands, band_json(&change->bands[i], with_bytes));
    for (size_t i = 0; i < change->edit_count; i++) {
        const struct mode_edit *edit = &change->edits[i];
        json_t *ranges = json_array();
        for (size_t r = 0; r < edit->range_count; r++)
            json_array_append_new(ranges, range_json(edit->ranges[r]));
        json_array_append_new(edits, JSON_ADD(edit_json(&edit->edit), {"ranges", ranges}));
    }
    return json_pack("{so sb so so so so}", "name", json_text(change->name), "same",
                     !change->differs, "before", mode_side_json(change->modes[BEFORE]), "after",
                     mode_side_json(change->modes[AFTER]), "bands", bands, "edits", edits);
}

static json_t *side_json(const struct diff_side *side)
{
    const struct waveform *waveform = side->waveform;
    if (!waveform && !side->symbol)
        return json_null();
    return json_pack("{so so so so}", "file", json_text(side->label), "name",
                     json_text(waveform ? waveform->name : side->symbol), "controller",
                     json_text(waveform ? waveform->controller->name : NULL), "findings",
                     side->findings ? json_findings(side->findings) : json_array());
}

json_t *diff_json(const struct diff *diff, struct report_options options)
{
    json_t *modes = json_array();
    json_t *edits = json_array();
    json_t *notes = json_array();
    for (size_t i = 0; i < diff->mode_count; i++)
        json_array_append_new(modes, mode_json(&diff->modes[i], options.bytes));
    for (size_t i = 0; i < diff->edits.count; i++)
        json_array_append_new(edits, edit_json(&diff->edits.items[i]));
    for (size_t i = 0; i < diff->note_count; i++)
        json_array_append_new(notes, json_text(diff->notes[i]));
    struct buffer verdict = {0};
    diff_verdict(diff, &verdict);
    json_t *report = json_pack(
        "{sb sb ss so so so so so so}", "same", !diff->differs && !diff_is_open(diff), "same_bytes",
        !diff->bytes_differ && !diff_is_open(diff), "verdict", buffer_text(&verdict), "before",
        side_json(&diff->sides[BEFORE]), "after", side_json(&diff->sides[AFTER]), "rules",
        rules_json(diff->rules), "edits", edits, "modes", modes, "notes", notes);
    buffer_free(&verdict);
    return report;
}
