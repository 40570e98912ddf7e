/* Settings are compared by value, so that two codes for one voltage are no change. */
#include <math.h>

#include "analysis/diff/edit.h"
#include "lutlib/base/text.h"

static bool is_set(struct subject subject, enum field field)
{
    return subject.waveform->controller->fields[field].mask &&
           subject.band->lut.settings[field].given;
}

static int line_of(struct subject subject, enum field field)
{
    const struct place place = setting_place(subject, field);
    return place.file && text_equal(place.file, subject.waveform->file) ? place.line : 0;
}

static const char *voltage_detail(struct arena *arena, const struct subject *sides,
                                  enum field field)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (level_field(level) == field && !sides[AFTER].waveform->lacks_tables &&
            !timeline_uses_level(&sides[BEFORE].band->timeline, level) &&
            !timeline_uses_level(&sides[AFTER].band->timeline, level))
            return "no phase uses it";
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const double volts = sides[side].band->timeline.volts[field];
        if (is_set(sides[side], field) && isnan(volts))
            return arena_printf(arena, "the datasheet gives no voltage for %s",
                                words_setting(sides[side], field).text);
        if (!is_set(sides[side], field) && !isnan(volts))
            return arena_printf(arena, "its reset value is %s", words_figure(volts, "V").text);
    }
    return NULL;
}

/* On another controller, a rail that is left alone may have another voltage. */
static void compare_reset_value(struct arena *arena, const struct subject *sides, enum field field,
                                struct edits *edits)
{
    const double before = sides[BEFORE].band->timeline.volts[field];
    const double after = sides[AFTER].band->timeline.volts[field];
    if (isnan(before) || isnan(after) || before == after)
        return;
    struct edit *edit = edits_add(arena, edits, EDIT_VOLTAGE, "%s: %s -> %s",
                                  words_field(sides[AFTER].waveform->controller, field).text,
                                  words_figure(before, "V").text, words_figure(after, "V").text);
    edit->detail = "reset values, since neither side sets it";
    edit_set_values(edit, before, after);
}

static void compare_voltage(struct arena *arena, const struct subject *sides, enum field field,
                            struct edits *edits)
{
    const struct words before = words_setting(sides[BEFORE], field);
    const struct words after = words_setting(sides[AFTER], field);
    if (text_equal(before.text, after.text)) {
        compare_reset_value(arena, sides, field, edits);
        return;
    }
    struct edit *edit = edits_add(arena, edits, EDIT_VOLTAGE, "%s: %s -> %s",
                                  words_field(sides[AFTER].waveform->controller, field).text,
                                  before.text, after.text);
    edit->detail = voltage_detail(arena, sides, field);
    edit->line = line_of(sides[AFTER], field);
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (is_set(sides[side], field))
            edit->values[side] = sides[side].band->timeline.volts[field];
}

/* Leaving an option out means its reset value; and for `end` also `normal`, which is what the
 * formats that hold every field make of it. */
static bool is_default(struct subject subject, enum field field)
{
    return !is_set(subject, field) ||
           subject.band->lut.settings[field].code ==
               subject.waveform->controller->fields[field].reset ||
           (field == FIELD_END && text_equal(words_setting(subject, field).text, "normal"));
}

static void compare_option(struct arena *arena, const struct subject *sides, enum field field,
                           struct edits *edits)
{
    const struct words before = words_setting(sides[BEFORE], field);
    const struct words after = words_setting(sides[AFTER], field);
    const bool both_set = is_set(sides[BEFORE], field) && is_set(sides[AFTER], field);
    if (both_set ? text_equal(before.text, after.text)
                 : is_default(sides[BEFORE], field) && is_default(sides[AFTER], field))
        return;
    edits_add(arena, edits, EDIT_SETTING, "%s: %s -> %s", field_names[field].name, before.text,
              after.text)
        ->line = line_of(sides[AFTER], field);
}

/* Its bytes in hex, or "not set". */
static const struct register_spec *side_register(struct subject subject, uint8_t address,
                                                 struct buffer *text)
{
    const struct register_spec *spec =
        register_spec_find(subject.waveform->controller->side_registers, address);
    const struct reg *reg = spec ? image_find(&subject.band->image, address) : NULL;
    if (reg)
        buffer_hex(text, reg->data, reg->size, " ");
    else
        buffer_puts(text, "not set");
    return reg ? spec : NULL;
}

/* Looks at the registers that one side writes; the later side leaves out those already seen. */
static void compare_side_registers(struct arena *arena, const struct subject *sides, enum side side,
                                   struct edits *edits)
{
    const struct image *image = &sides[side].band->image;
    for (size_t i = 0; i < image->count; i++) {
        const uint8_t address = image->registers[i].address;
        struct buffer before = {0};
        struct buffer after = {0};
        const struct register_spec *specs[] = {side_register(sides[BEFORE], address, &before),
                                               side_register(sides[AFTER], address, &after)};
        const struct register_spec *spec = specs[side];
        if (spec && (side == BEFORE || !specs[BEFORE]) &&
            !text_equal(buffer_text(&before), buffer_text(&after))) {
            struct edit *edit = edits_add(arena, edits, EDIT_REGISTER, "register 0x%02X: %s -> %s",
                                          address, buffer_text(&before), buffer_text(&after));
            edit->detail = spec->name;
        }
        buffer_free(&before);
        buffer_free(&after);
    }
}

void tableless_compare(struct arena *arena, const struct subject *sides, struct edits *edits)
{
    const struct words before = words_setting(sides[BEFORE], FIELD_RATE);
    const struct words after = words_setting(sides[AFTER], FIELD_RATE);
    if (!text_equal(before.text, after.text))
        edits_add(arena, edits, EDIT_RATE, "rate: %s -> %s", before.text, after.text)->line =
            line_of(sides[AFTER], FIELD_RATE);
    compare_option(arena, sides, FIELD_ST_XON, edits);
    if (!sides[BEFORE].waveform->lacks_tables)
        edits_add(arena, edits, EDIT_REMOVE, "the tables are no longer given");
    else if (!sides[AFTER].waveform->lacks_tables)
        edits_add(arena, edits, EDIT_INSERT, "the tables are now given");
}

void settings_compare(struct arena *arena, const struct subject *sides, struct edits *edits)
{
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (field < VOLTAGE_FIELD_COUNT)
            compare_voltage(arena, sides, field, edits);
        else if (field != FIELD_RATE && field != FIELD_ST_XON) /* these belong to the frames */
            compare_option(arena, sides, field, edits);
    }
    compare_side_registers(arena, sides, BEFORE, edits);
    compare_side_registers(arena, sides, AFTER, edits);
}
