/* The comparison of whole waveforms: their modes, and all that is not in a band. */
#include "analysis/diff/diff.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>

#include "lutlib/base/text.h"
#include "lutlib/language/source.h"
#include "lutlib/rules/rules.h"

static void add_note(struct diff *diff, const char *text)
{
    *ARENA_PUSH(&diff->arena, diff->notes, diff->note_count) = text;
}

static void note_change(struct diff *diff, const char *what, const char *before, const char *after)
{
    before = before ? before : "none";
    after = after ? after : "none";
    if (!text_equal(before, after))
        add_note(diff, arena_printf(&diff->arena, "%s: %s -> %s", what, before, after));
}

static void join_rules(struct rule_changes *into, struct rule_changes more)
{
    into->broken |= more.broken;
    into->waived |= more.waived;
    into->fixed = (into->fixed | more.fixed) & ~into->broken;
}

static struct mode_edit *add_mode_edit(struct diff *diff, struct mode_change *change,
                                       const struct edit *edit)
{
    struct mode_edit *added = ARENA_PUSH(&diff->arena, change->edits, change->edit_count);
    added->edit = *edit;
    return added;
}

/* `places` maps each edit seen so far to its place in the mode's list. */
static void gather_edit(struct diff *diff, struct mode_change *change, json_t *places,
                        const struct edit *edit, struct range range)
{
    const char *key = arena_printf(&diff->arena, "%d %s", edit->line, edit->text);
    const json_t *place = json_object_get(places, key);
    struct mode_edit *known = place ? &change->edits[json_integer_value(place)] : NULL;
    struct range *last = known ? &known->ranges[known->range_count - 1] : NULL;
    if (!known || last->upto_c == range.upto_c) { /* the same words twice in a band are two edits */
        json_object_set_new_nocheck(places, key, json_integer((json_int_t)change->edit_count));
        known = add_mode_edit(diff, change, edit);
        last = NULL;
    }
    if (known->edit.detail && (!edit->detail || !text_equal(known->edit.detail, edit->detail)))
        known->edit.detail = NULL;
    for (enum side side = 0; side < SIDE_COUNT; side++)
        known->edit.values[side] =
            known->edit.values[side] == edit->values[side] ? edit->values[side] : NAN;
    if (last && last->upto_c == range.above_c)
        last->upto_c = range.upto_c;
    else
        *ARENA_PUSH(&diff->arena, known->ranges, known->range_count) = range;
    known->band_count++;
}

static void compare_mode_itself(struct diff *diff, struct mode_change *change)
{
    const struct mode *before = change->modes[BEFORE];
    const struct mode *after = change->modes[AFTER];
    const struct waveform *old = diff->sides[BEFORE].waveform;
    const struct waveform *new = diff->sides[AFTER].waveform;
    if (!before || !after)
        return;
    struct edits edits = {0};
    if (before->kind != after->kind)
        edits_add(&diff->arena, &edits, EDIT_MODE, "kind: %s -> %s", kinds[before->kind].name,
                  kinds[after->kind].name);
    /* Firmware picks one of several modes by name. Imported modes have only made-up names. */
    const bool authored = old->source && new->source;
    if (authored && !text_equal(before->name, after->name) && old->mode_count + new->mode_count > 2)
        edits_add(&diff->arena, &edits, EDIT_MODE, "renamed: %s -> %s", before->name, after->name);
    else if (authored)
        note_change(diff, "name of the mode", before->name, after->name);
    for (size_t i = 0; i < edits.count; i++) {
        edits.items[i].line = after->scope ? after->line : 0;
        add_mode_edit(diff, change, &edits.items[i])->band_count = change->band_count;
    }
}

static void compare_mode(struct diff *diff, struct mode_pair pair)
{
    struct mode_change change = {.modes = {pair.modes[BEFORE], pair.modes[AFTER]}};
    const bool named_after =
        pair.modes[AFTER] &&
        (!pair.modes[BEFORE] || pair.modes[AFTER]->scope || !pair.modes[BEFORE]->scope);
    change.name = pair.modes[named_after ? AFTER : BEFORE]->name;
    bands_compare(diff, &change);
    if (change.band_count == 0)
        return;
    compare_mode_itself(diff, &change);
    json_t *places = json_object();
    for (const struct band_change *band = change.bands; band < change.bands + change.band_count;
         band++) {
        for (size_t i = 0; i < band->edits.count; i++)
            gather_edit(diff, &change, places, &band->edits.items[i], band->range);
        join_rules(&change.rules, band->rules);
        diff->bytes_differ |= band->bytes_differ;
    }
    json_decref(places);
    change.differs = change.changed_band_count > 0 || change.edit_count > 0;
    diff->differs |= change.differs;
    join_rules(&diff->rules, change.rules);
    *ARENA_PUSH(&diff->arena, diff->modes, diff->mode_count) = change;
}

/* An importer's findings are marked on no band. */
static uint32_t rules_outside_bands(const struct diags *findings)
{
    uint32_t broken = 0;
    for (size_t i = 0; findings && i < findings->count; i++) {
        const struct diag *finding = &findings->items[i];
        const struct rule *rule = finding->rule ? rule_find(finding->rule) : NULL;
        if (rule && !rules_has_check((enum rule_id)(rule - rules)) &&
            finding->severity != SEVERITY_NOTE)
            broken |= 1U << (rule - rules);
    }
    return broken;
}

/* Most imported formats cannot hold these, and say nothing by lacking them. */
static bool knows_otp_options(const struct waveform *waveform)
{
    return waveform->source || waveform->otp.has_version || waveform->otp.ping_pong;
}

static struct words version_words(struct otp_options otp)
{
    return otp.has_version ? words_printf("0x%08" PRIX32, otp.version) : words_printf("not set");
}

/* However its lines are broken. */
static bool same_description(const struct waveform *old, const struct waveform *new)
{
    struct buffer before = {0};
    struct buffer after = {0};
    words_paragraph(old->description ? old->description : "", &before);
    words_paragraph(new->description ? new->description : "", &after);
    const bool same = text_equal(buffer_text(&before), buffer_text(&after));
    buffer_free(&before);
    buffer_free(&after);
    return same;
}

static void compare_wholes(struct diff *diff, const struct waveform *old,
                           const struct waveform *new)
{
    if (old->controller != new->controller)
        edits_add(&diff->arena, &diff->edits, EDIT_CONTROLLER, "controller: %s -> %s",
                  old->controller->name, new->controller->name);
    if (diff->is_renamed)
        edits_add(&diff->arena, &diff->edits, EDIT_MODE, "renamed: %s -> %s",
                  diff->sides[BEFORE].symbol, diff->sides[AFTER].symbol);
    if (knows_otp_options(old) && knows_otp_options(new)) {
        if (old->otp.version != new->otp.version)
            edits_add(&diff->arena, &diff->edits, EDIT_OTP, "OTP version: %s -> %s",
                      version_words(old->otp).text, version_words(new->otp).text);
        if (old->otp.ping_pong != new->otp.ping_pong)
            edits_add(&diff->arena, &diff->edits, EDIT_OTP, "OTP ping-pong: %s",
                      new->otp.ping_pong ? "off -> on" : "on -> off");
    }
    if (old->source && new->source) {
        note_change(diff, "name", old->name, new->name);
        note_change(diff, "panel", old->source->panel, new->source->panel);
        if (!same_description(old, new))
            add_note(diff, "the description changed");
    }
    if (diff->has_unread_change)
        add_note(diff, "code that lutc cannot follow has changed, so read the text diff too");
    diff->differs |= diff->edits.count > 0;
}

void diff_compare(struct diff *diff)
{
    const struct waveform *before = diff->sides[BEFORE].waveform;
    const struct waveform *after = diff->sides[AFTER].waveform;
    if (before && after)
        compare_wholes(diff, before, after);
    struct mode_pair *pairs = NULL;
    const size_t count = pair_modes(&diff->arena, before, after, &pairs);
    for (size_t i = 0; i < count; i++)
        compare_mode(diff, pairs[i]);
    if (after)
        join_rules(&diff->rules,
                   rule_changes_between(rules_outside_bands(diff->sides[BEFORE].findings),
                                        rules_outside_bands(diff->sides[AFTER].findings), NULL));
}

bool diff_is_open(const struct diff *diff)
{
    return diff->is_refused || (diff->has_unread_change && !diff->differs);
}

void diff_free(struct diff *diff)
{
    arena_free(&diff->arena);
}
