/* Voltages, rates and the other fields: from the text of an attribute to a register code. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/reader.h"

struct attribute {
    const xmlNode *element;
    enum field field;
    const char *name;
    const char *text;
    unsigned gates; /* for a rate */
};

static bool read_raw(const struct reader *reader, const struct attribute *attribute, uint32_t *code)
{
    const uint32_t largest = controller_largest_code(reader->controller, attribute->field);
    uint32_t value = 0;
    if (!number_parse_hex(attribute->text, &value) || value > largest) {
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "%s=\"%s\" is not a code that the register can hold" REMEDY
                     "write 0x0 to 0x%X",
                     attribute->name, attribute->text, largest);
        return false;
    }
    const struct field_spec *spec = &reader->controller->fields[attribute->field];
    if (spec->mask && value & UINT8_MAX & ~spec->mask)
        diag_note(reader->xml.diags, AT(reader->xml.path, xml_line(attribute->element)),
                  "%s=\"%s\" also changes other settings of register 0x%02X, since %s has only "
                  "the bits 0x%02X",
                  attribute->name, attribute->text, spec->address, attribute->name, spec->mask);
    *code = value;
    return true;
}

static bool read_word(const struct reader *reader, const struct attribute *attribute,
                      uint32_t *code)
{
    const struct field_word *words = field_names[attribute->field].words;
    struct buffer known = {0};
    for (; words->word && !text_equal_fold(words->word, attribute->text); words++)
        buffer_list_item(&known, words->word);
    if (words->word)
        *code = words->code;
    else
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "%s=\"%s\" is unknown" REMEDY "write %s%sa raw code such as 0x01",
                     attribute->name, attribute->text, buffer_text(&known),
                     known.size ? ", or " : "");
    buffer_free(&known);
    return words->word != NULL;
}

static bool read_number(const struct reader *reader, const struct attribute *attribute,
                        const char *unit, double *value)
{
    const enum number_result result = number_parse(attribute->text, unit, value);
    if (result != NUMBER_OK)
        reader_error(reader, RULE_SCHEMA, attribute->element, "%s=\"%s\" %s", attribute->name,
                     attribute->text, number_problem(result));
    return result == NUMBER_OK;
}

static bool report_unmatched(const struct reader *reader, const struct attribute *attribute,
                             double value, const struct code_match *match)
{
    struct buffer problem = {0};
    const enum rule_id rule =
        rules_explain_unmatched(reader->controller, attribute->field, value, match, &problem);
    reader_error(reader, rule, attribute->element, "%s %s", attribute->name, problem.data);
    buffer_free(&problem);
    return false;
}

static bool read_volts(const struct reader *reader, const struct attribute *attribute,
                       uint32_t *code)
{
    const struct code_table *codes = reader->controller->fields[attribute->field].codes;
    if (!codes) {
        reader_error(
            reader, RULE_UNSUPPORTED, attribute->element,
            "the datasheet of the %s does not say which code gives which %s voltage" REMEDY
            "write the raw code from the panel's driver, as in 0xA8, or remove the attribute",
            reader->controller->name, attribute->name);
        return false;
    }
    double volts = 0;
    const bool is_number = read_number(reader, attribute, "V", &volts);
    const struct code_match match = code_match(codes, volts);
    *code = match.code;
    return is_number && (match.exact || report_unmatched(reader, attribute, volts, &match));
}

static bool read_hertz(const struct reader *reader, const struct attribute *attribute,
                       uint32_t *code)
{
    const struct rate_setting *rate = &reader->controller->rate;
    if (rate->lines && attribute->gates == 0) {
        reader_error(reader, RULE_RATE, attribute->element,
                     "rate=\"%s\" has no code yet, since the frame rate of the %s depends on the "
                     "panel's gate count" REMEDY GATES_REMEDY,
                     attribute->text, reader->controller->name);
        return false;
    }
    double hz = 0;
    const bool is_number = read_number(reader, attribute, "Hz", &hz);
    const struct code_match match = rate_match(rate, hz, attribute->gates);
    *code = match.code;
    if (!is_number || match.exact)
        return is_number;
    if (!rate->picks_nearest || hz < match.lowest || hz > match.highest)
        return report_unmatched(reader, attribute, hz, &match);
    const double picked_hz = rate_hz(rate, match.code);
    diag_note(reader->xml.diags, AT(reader->xml.path, xml_line(attribute->element)),
              "rate %s Hz runs at %s Hz on the %s (code 0x%0*X), which is %s %% %s",
              number_format(hz, 3).text, number_format(picked_hz, 2).text, reader->controller->name,
              rate->lines ? 4 : 2, match.code & RATE_REGISTER_BITS,
              number_format(100 * fabs(picked_hz - hz) / hz, 2).text,
              picked_hz > hz ? "faster" : "slower");
    return true;
}

static bool read_gates(const struct reader *reader, const struct attribute *attribute,
                       uint32_t *code)
{
    double gates = 0;
    if (!read_number(reader, attribute, "", &gates))
        return false;
    const bool fits = gates >= 1 && gates <= RATE_MAX_GATES && gates == floor(gates);
    if (fits)
        *code = (uint32_t)gates - 1;
    else
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "gates=\"%s\" is not a possible gate count" REMEDY
                     "write a whole number from 1 to %u",
                     attribute->text, reader->controller->ram.gates);
    return fits;
}

static void read_attribute(const struct reader *reader, const struct attribute *attribute,
                           struct setting *setting)
{
    const struct controller *controller = reader->controller;
    const struct field_spec *spec = &controller->fields[attribute->field];
    if (setting->line) {
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "%s is already given on line %d" REMEDY "keep one", attribute->name,
                     setting->line);
        return;
    }
    if (!spec->mask && attribute->field != FIELD_RATE) {
        reader_error(reader, RULE_UNSUPPORTED, attribute->element,
                     "the %s has no %s setting" REMEDY "remove the attribute", controller->name,
                     attribute->name);
        return;
    }
    *setting = (struct setting){
        .line = xml_line(attribute->element),
        .raw = number_has_hex_prefix(attribute->text),
        .code = attribute->field == FIELD_RATE ? controller->rate.default_code : spec->reset,
    };
    if (setting->raw)
        setting->invalid = !read_raw(reader, attribute, &setting->code);
    else if (attribute->field < VOLTAGE_FIELD_COUNT)
        setting->invalid = !read_volts(reader, attribute, &setting->code);
    else if (attribute->field == FIELD_RATE)
        setting->invalid = !read_hertz(reader, attribute, &setting->code);
    else if (attribute->field == FIELD_GATES)
        setting->invalid = !read_gates(reader, attribute, &setting->code);
    else
        setting->invalid = !read_word(reader, attribute, &setting->code);
}

/* Under either of the field's names. */
static void read_setting(const struct reader *reader, const xmlNode *element, enum field field,
                         unsigned gates, struct setting *setting)
{
    const char *const names[] = {field_names[field].name, field_names[field].alias};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++) {
        const char *text = xml_attribute(&reader->xml, element, names[i]);
        if (text)
            read_attribute(reader, &(struct attribute){element, field, names[i], text, gates},
                           setting);
    }
}

void read_rate(const struct reader *reader, const xmlNode *element, unsigned gates,
               struct setting *rate)
{
    read_setting(reader, element, FIELD_RATE, gates, rate);
    rate->code = rate_with_gates(&reader->controller->rate, rate->code, gates);
}

void read_scope_settings(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    for (enum field field = FIELD_RATE + 1; field < FIELD_COUNT; field++)
        if (!field_names[field].is_of_voltages)
            read_setting(reader, element, field, 0, &scope->settings[field]);
    const struct setting gates = scope_setting(scope, FIELD_GATES);
    if (gates.line)
        scope->gates = gates_of_code(gates.code);
    else if (scope->outer)
        scope->gates = scope->outer->gates;
    if (scope->settings[FIELD_SCAN].line && !gates.line)
        reader_error(reader, RULE_SCHEMA, element,
                     "scan shares its register with the gate count" REMEDY "give gates too");
    read_rate(reader, element, scope->gates, &scope->settings[FIELD_RATE]);
}

/* On a chip with one code for both source rails, either gives the other. */
static void tie_source_rails(const struct reader *reader, const xmlNode *element,
                             struct scope *scope)
{
    struct setting *high = &scope->settings[FIELD_VSH1];
    struct setting *low = &scope->settings[FIELD_VSL];
    if (!high->line || !low->line) {
        *high = *low = high->line ? *high : *low;
    } else if (high->code != low->code && !high->invalid && !low->invalid) {
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "vsh1 and vsl differ in magnitude, but the %s has one setting for both" REMEDY
                     "give both the same magnitude",
                     reader->controller->name);
        low->invalid = true;
    }
}

void read_voltages(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    const char *names[2 * FIELD_COUNT + 1] = {0};
    size_t count = 0;
    for (const struct field_name *each = field_names; each < field_names + FIELD_COUNT; each++) {
        if (each->is_of_voltages)
            names[count++] = each->name;
        if (each->is_of_voltages && each->alias)
            names[count++] = each->alias;
    }
    const size_t errors_before = reader->xml.diags->errors;
    xml_check_names(&reader->xml, element, names, XML_NO_CHILDREN);
    scope->misread |= reader->xml.diags->errors > errors_before;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (field_names[field].is_of_voltages)
            read_setting(reader, element, field, 0, &scope->settings[field]);
    if (controller_ties_fields(reader->controller, FIELD_VSH1, FIELD_VSL))
        tie_source_rails(reader, element, scope);
}
