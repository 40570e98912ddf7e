/* What the waveform, a mode and a band can each hold: settings, params, registers and waivers. */
#include <inttypes.h>
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/reader.h"

#define PARAM_MAX_VALUE 1e15 /* every whole number up to here is exact in a double */

static bool read_whole(const struct reader *reader, const xmlNode *element, const char *name,
                       int64_t *value)
{
    const char *text = xml_attribute(&reader->xml, element, name);
    double number = 0;
    uint32_t hex = 0;
    if (!text)
        return false;
    if (number_has_hex_prefix(text) && number_parse_hex(text, &hex))
        number = hex;
    else if (!xml_number(&reader->xml, element, name, NULL, &number))
        return false;
    if (number != floor(number) || fabs(number) > PARAM_MAX_VALUE) {
        reader_error(reader, RULE_EXPRESSION, element, "%s=\"%s\" %s", name, text,
                     number == floor(number)
                         ? "overflows" REMEDY "use a smaller number"
                         : "is not whole" REMEDY
                           "give a whole number of frames, runs or milliseconds");
        return false;
    }
    *value = (int64_t)number;
    return true;
}

static void read_bounds(const struct reader *reader, const xmlNode *element, struct param *param)
{
    const bool own_min = read_whole(reader, element, "min", &param->min);
    const bool own_max = read_whole(reader, element, "max", &param->max);
    param->has_min |= own_min;
    param->has_max |= own_max;
    if (param->has_min && param->has_max && param->min > param->max && (own_min || own_max))
        reader_error(reader, RULE_SCHEMA, element,
                     "param '%s' has min %" PRId64 " above max %" PRId64 REMEDY "swap them",
                     param->name, param->min, param->max);
    else if ((own_min && param->value < param->min) || (own_max && param->value > param->max))
        diag_note(reader->xml.diags, AT(reader->xml.path, xml_line(element)),
                  "param '%s' is %" PRId64
                  ", outside its min and max, which only limit the search of 'lutc tune'",
                  param->name, param->value);
}

static void read_param(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    xml_check_names(&reader->xml, element, XML_NAMES("name", "value", "min", "max"),
                    XML_NO_CHILDREN);
    const char *name =
        xml_required(&reader->xml, element, "name") ? reader_name(reader, element) : NULL;
    if (!name)
        return;
    const struct param *known = scope_param(scope, name);
    if (!expression_is_name(name)) {
        reader_error(reader, RULE_SCHEMA, element,
                     "'%s' cannot be used in an expression" REMEDY
                     "name the param with letters, digits and '_', starting with a letter",
                     name);
    } else if (known != scope_param(scope->outer, name)) {
        reader_error(reader, RULE_SCHEMA, element,
                     "param '%s' is already given on line %d" REMEDY "keep one", name,
                     known->position.line);
    } else if (scope->param_count == SOURCE_MAX_PARAMS) {
        reader_error(reader, RULE_SCHEMA, element,
                     "the scope is over the limit of %d params" REMEDY "remove some",
                     SOURCE_MAX_PARAMS);
    } else {
        struct param param = known ? *known : (struct param){.name = name, .value = 1};
        param.position = reader_position(element);
        if (xml_required(&reader->xml, element, "value") &&
            read_whole(reader, element, "value", &param.value))
            read_bounds(reader, element, &param);
        *ARENA_PUSH(reader->xml.arena, scope->params, scope->param_count) = param;
    }
}

static const struct register_spec *read_address(const struct reader *reader, const xmlNode *element,
                                                const char *text)
{
    const struct register_spec *allowed = reader->controller->side_registers;
    uint32_t address = 0;
    if (!number_parse_hex(text, &address) || address > UINT8_MAX) {
        reader_error(reader, RULE_SCHEMA, element,
                     "address=\"%s\" is not one byte in hex" REMEDY "write it like 0x50", text);
        return NULL;
    }
    const struct register_spec *spec = register_spec_find(allowed, (uint8_t)address);
    if (spec)
        return spec;
    struct buffer known = {0};
    for (; allowed->size; allowed++)
        buffer_printf(&known, "%s0x%02X", known.size ? ", " : "", allowed->address);
    reader_error(reader, RULE_REGISTER, element,
                 "register 0x%02X is not a side register of the %s, which has %s" REMEDY
                 "remove the <register>, and set tables and voltages with their own elements",
                 address, reader->controller->name, buffer_text(&known));
    buffer_free(&known);
    return NULL;
}

static void read_register(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    xml_check_names(&reader->xml, element, XML_NAMES("address", "data"), XML_NO_CHILDREN);
    const char *address = xml_required(&reader->xml, element, "address");
    const char *data = xml_required(&reader->xml, element, "data");
    const struct register_spec *spec = address ? read_address(reader, element, address) : NULL;
    if (!spec || !data)
        return;
    struct side_register side = {.line = xml_line(element), .reg.address = spec->address};
    size_t size = 0;
    const struct side_register *known = scope_register(scope, spec->address);
    if (known != scope_register(scope->outer, spec->address)) {
        reader_error(reader, RULE_SCHEMA, element,
                     "register 0x%02X is already given on line %d" REMEDY "keep one", spec->address,
                     known->line);
    } else if (!number_parse_bytes(data, side.reg.data, sizeof side.reg.data, &size)) {
        reader_error(reader, RULE_SCHEMA, element,
                     "data=\"%.40s\" is not a short list of hex bytes" REMEDY
                     "write it like \"17 17 0F\"",
                     data);
    } else if (size > spec->size) {
        reader_error(reader, RULE_REGISTER, element,
                     "register 0x%02X (%s) takes at most %u byte%s, not %zu" REMEDY
                     "remove the rest",
                     spec->address, spec->name, spec->size, number_plural(spec->size), size);
    } else {
        side.reg.size = (uint8_t)size;
        *ARENA_PUSH(reader->xml.arena, scope->registers, scope->register_count) = side;
    }
}

static void read_waiver(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    xml_check_names(&reader->xml, element, XML_NAMES("rule", "reason"), XML_NO_CHILDREN);
    const char *id = xml_required(&reader->xml, element, "rule");
    const char *reason = xml_required(&reader->xml, element, "reason");
    if (!id || !reason)
        return;
    const struct rule *rule = rule_find(id);
    if (!rule) {
        struct nearest nearest = {.typed = id};
        for (enum rule_id known = 0; known < RULE_COUNT; known++)
            nearest_offer(&nearest, rules[known].id);
        reader_error(reader, RULE_SCHEMA, element,
                     "unknown rule '%s' (the nearest is '%s')" REMEDY
                     "use an id from 'lutc list rules'",
                     id, nearest.best);
    } else if (rule->severity == SEVERITY_ERROR && !rule->also_warns) {
        reader_error(reader, RULE_SCHEMA, element,
                     "'%s' is an error, and only warnings can be waived" REMEDY
                     "fix the cause of the error",
                     id);
    } else {
        *ARENA_PUSH(reader->xml.arena, scope->waivers, scope->waiver_count) =
            (struct waiver){xml_line(element), rule->id, reason};
    }
}

void read_scope(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    const struct diags *diags = reader->xml.diags;
    const size_t errors_at_start = diags->errors;
    size_t refusals = 0;
    scope->position = reader_position(element);
    read_scope_settings(reader, element, scope);
    for (const xmlNode *child = xml_first_child(element); child; child = xml_next_sibling(child)) {
        const size_t errors_before = diags->errors;
        if (xml_is(child, "voltages")) {
            read_voltages(reader, child, scope);
        } else if (xml_is(child, "param")) {
            read_param(reader, child, scope);
            scope->misread |= diags->errors > errors_before;
        } else if (xml_is(child, "register")) {
            read_register(reader, child, scope);
            refusals += diags->errors - errors_before;
        } else if (xml_is(child, "waive")) {
            read_waiver(reader, child, scope);
            refusals += diags->errors - errors_before;
        } else if (xml_is(child, "description")) {
            xml_check_names(&reader->xml, child, NULL, NULL);
        }
    }
    scope->refused = refusals > 0;
    scope->broken |= diags->errors > errors_at_start + refusals;
}
