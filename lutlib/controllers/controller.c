/* Finding a controller, and questions that any descriptor answers. */
#include "lutlib/controllers/controller.h"

#include "lutlib/base/text.h"
#include "lutlib/controllers/solomon/solomon.h"
#include "lutlib/controllers/ultrachip/ultrachip.h"

const struct family *const families[FAMILY_COUNT] = {&solomon_family, &ultrachip_family};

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
    const struct controller *controller = controller_find(name);
    return controller && controller->vague_alias_note &&
           text_equal_fold(name, controller->aliases[0]);
}

const struct controller *controller_lookup(const char *name, struct place place,
                                           struct diags *diags)
{
    const char *rule = place.file ? "schema" : NULL;
    const struct controller *controller = controller_find(name);
    if (controller_name_is_vague(name))
        diag_note(diags, place, "'%s' %s", name, controller->vague_alias_note);
    if (controller)
        return controller;
    if (lookalike_refuse(name, place, rule, diags))
        return NULL;
    struct buffer known = {0};
    for (const struct controller *const *entry = controllers; *entry; entry++)
        buffer_list_item(&known, (*entry)->name);
    diag_report(diags, SEVERITY_ERROR, place, rule,
                "unknown controller '%s'" REMEDY "use one of: %s", name, buffer_text(&known));
    buffer_free(&known);
    return NULL;
}

bool level_parse(const char *text, enum level *level)
{
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        for (enum level each = 0; each < LEVEL_COUNT; each++)
            if (text_equal_fold(text, families[i]->level_names[each])) {
                *level = each;
                return true;
            }
    return false;
}

bool kind_lookup(const char *text, enum kind *kind, struct diags *diags)
{
    if (kind_parse(text, kind))
        return true;
    diag_error(diags, NOWHERE, "--kind '%s' is unknown" REMEDY "give full, partial, color or gray4",
               text);
    return false;
}

struct table_form controller_form(const struct controller *controller, enum kind kind)
{
    struct table_form form = {controller->tables, controller->limits, controller->stored_groups};
    if (kind == KIND_COLOR && controller->color_groups)
        form.limits.groups = form.stored_groups = controller->color_groups;
    if (kind == KIND_COLOR && controller->color_tables)
        form.tables = controller->color_tables;
    return form;
}

double controller_rate_hz(const struct controller *controller, uint32_t code)
{
    return rate_hz(&controller->rate, code);
}

uint32_t controller_xon_bit(const struct controller *controller, unsigned group, unsigned pair)
{
    return 1U << (controller->limits.max_pair_times > 1 ? GROUP_PAIRS * group + pair : group);
}

bool controller_ties_fields(const struct controller *controller, enum field a, enum field b)
{
    const struct field_spec *one = &controller->fields[a];
    const struct field_spec *other = &controller->fields[b];
    return one->mask & other->mask && one->address == other->address && one->byte == other->byte;
}

uint32_t controller_largest_code(const struct controller *controller, enum field field)
{
    const unsigned high = controller->fields[field].high.mask;
    if (field == FIELD_RATE && controller->rate.per_group)
        return 0x0F;
    return (high ? high >> __builtin_ctz(high) << 8 : 0) | UINT8_MAX;
}

const struct code_table *controller_codes(const struct controller *controller, enum field field)
{
    return field == FIELD_RATE ? controller->rate.codes : controller->fields[field].codes;
}

bool controller_has_one_table(const struct controller *controller)
{
    return controller->tables[1].size == 0;
}

bool controller_has_kind(const struct controller *controller, enum kind kind)
{
    return controller->row_tables[kind][ROW_B2W] != 0;
}

bool controller_runs_in_mode_2(const struct controller *controller, enum kind kind)
{
    return controller->mode_2_kinds >> kind & 1U;
}

bool controller_row_counts(const struct controller *controller, enum kind kind, enum row row)
{
    return kind != KIND_COLOR || row != ROW_SPARE || controller->red_reaches_spare_row;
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
    if (level == LEVEL_VSH2 && !controller->fields[FIELD_VSH2].mask)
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

const struct register_spec *controller_register(const struct controller *controller,
                                                uint8_t address)
{
    const struct register_spec *spec = register_spec_find(controller->tables, address);
    spec = spec ? spec : register_spec_find(controller->setting_registers, address);
    return spec ? spec : register_spec_find(controller->side_registers, address);
}

const char *controller_field_name(const struct controller *controller, enum field field)
{
    const struct field_name *names = &field_names[field];
    return names->alias && controller->family->says_field_aliases ? names->alias : names->name;
}

struct polarity controller_polarity(const struct controller *controller,
                                    const struct load_sequence *sequence)
{
    const struct polarity_bits *bits = &controller->polarity;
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
