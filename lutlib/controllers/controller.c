/* The table of controllers, and questions that any descriptor answers. */
#include "lutlib/controllers/controller.h"

#include "lutlib/base/text.h"
#include "lutlib/controllers/solomon/solomon.h"
#include "lutlib/controllers/ultrachip/ultrachip.h"

#define VAGUE_NAME "uc8151"

const struct controller *const controllers[] = {
    &ssd1680, &ssd1681, &uc8151c, &uc8151d, &uc8175, &uc8176, NULL,
};

/* Chips whose names are a letter away from a supported one, and whose tables are not. */
static const struct {
    const char *name;
    const char *reason;
} lookalikes[] = {
    {"ssd1680a", "the SSD1680A is not an SSD1680: it takes a 227-byte table in another layout, a "
                 "repeat count of 0 skips, and its OTP map differs"},
    {"uc8251d", "the UC8251D is not a UC8151D: its groups have 8 bytes, and its OTP differs"},
};

const struct controller *controller_find(const char *name)
{
    for (const struct controller *const *entry = controllers; *entry; entry++) {
        if (text_equal_fold(name, (*entry)->name))
            return *entry;
        for (const char *const *alias = (*entry)->aliases; *alias; alias++)
            if (text_equal_fold(name, *alias))
                return *entry;
    }
    return NULL;
}

bool controller_name_is_vague(const char *name)
{
    return text_equal_fold(name, VAGUE_NAME);
}

const struct controller *controller_lookup(const char *name, struct place place,
                                           struct diags *diags)
{
    const char *rule = place.file ? "schema" : NULL;
    const struct controller *controller = controller_find(name);
    if (controller_name_is_vague(name))
        diag_note(diags, place,
                  "'%s' is taken as the UC8151C. On the UC8151D the same voltage code is 4 V "
                  "higher; write uc8151c or uc8151d to say which you have",
                  name);
    if (controller)
        return controller;
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (text_equal_fold(name, lookalikes[i].name)) {
            diag_report(diags, SEVERITY_ERROR, place, rule,
                        "controller '%s' is not supported: %s; check which chip the panel has",
                        name, lookalikes[i].reason);
            return NULL;
        }
    }
    struct buffer known = {0};
    for (const struct controller *const *entry = controllers; *entry; entry++)
        buffer_list_item(&known, (*entry)->name);
    diag_report(diags, SEVERITY_ERROR, place, rule, "unknown controller '%s'; use one of: %s", name,
                buffer_text(&known));
    buffer_free(&known);
    return NULL;
}

bool kind_lookup(const char *text, enum kind *kind, struct diags *diags)
{
    if (kind_parse(text, kind))
        return true;
    diag_error(diags, NOWHERE, "--kind '%s' is unknown; give full, partial, color or gray4", text);
    return false;
}

bool controller_has_kind(const struct controller *controller, enum kind kind)
{
    return controller->row_tables[kind][ROW_B2W] != 0;
}

bool controller_row_counts(const struct controller *controller, enum kind kind, enum row row)
{
    /* Where the rows are tables of their own, no pixel selects the fourth in three colours. */
    return !(kind == KIND_COLOR && row == ROW_SPARE && !controller->family->shared_timing);
}

enum level controller_stored_level(const struct controller *controller, enum row row,
                                   enum level level)
{
    if (level < LEVEL_VSH2)
        return level;
    return row == ROW_VCOM ? controller->vcom_level_3 : controller->source_level_3;
}

bool controller_has_level(const struct controller *controller, enum row row, enum level level)
{
    if (row == ROW_VCOM && !controller->row_tables[KIND_FULL][ROW_VCOM])
        return level == LEVEL_VSS;
    if (row == ROW_VCOM && level >= LEVEL_VSH2 && !controller->vcom_level_3_allowed)
        return false;
    return controller_stored_level(controller, row, level) == level;
}

const struct register_spec *register_spec_find(const struct register_spec *list, uint8_t address)
{
    for (; list->size; list++)
        if (list->address == address)
            return list;
    return NULL;
}

const char *controller_field_name(const struct controller *controller, enum field field)
{
    const struct field_name *names = &field_names[field];
    return names->alias && controller->family->says_field_aliases ? names->alias : names->name;
}

struct polarity controller_polarity(const struct controller *controller,
                                    const struct load_sequence *sequence)
{
    const struct polarity_bits *bits = &controller->family->polarity;
    if (!bits->white_is_1)
        return (struct polarity){true, true};
    const uint8_t code = image_find(&sequence->writes, bits->address)->data[0];
    return (struct polarity){code & bits->white_is_1, !(code & bits->red_is_0)};
}

const char *evidence_level_name(enum evidence_level level)
{
    static const char *const names[] = {
        [EVIDENCE_NONE] = "none known",
        [EVIDENCE_UNKNOWN] = "unknown",
        [EVIDENCE_INFERRED] = "inferred",
        [EVIDENCE_DATASHEET] = "datasheet",
    };
    return names[level];
}
