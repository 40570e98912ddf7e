/* Voltages, rates and the other fields: from the text of an attribute to a register code. */
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/reader.h"

#define GROUP_RATE_MAX_CODE 0x0F

struct attribute {
    const xmlNode *element;
    enum field field;
    const char *name;
    const char *text;
};

static bool read_raw(const struct reader *reader, const struct attribute *attribute, uint8_t *code)
{
    const bool nibble = attribute->field == FIELD_RATE && reader->controller->rate.per_group;
    const uint32_t largest = nibble ? GROUP_RATE_MAX_CODE : UINT8_MAX;
    uint32_t value = 0;
    if (!number_parse_hex(attribute->text, &value) || value > largest) {
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "%s=\"%s\" is not a code that the register can hold" REMEDY
                     "write 0x0 to 0x%X",
                     attribute->name, attribute->text, largest);
        return false;
    }
    *code = (uint8_t)value;
    return true;
}

static bool read_word(const struct reader *reader, const struct attribute *attribute, uint8_t *code)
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

static bool read_quantity(const struct reader *reader, const struct attribute *attribute,
                          const struct code_table *codes, uint8_t *code)
{
    double value = 0;
    const enum number_result result =
        number_parse(attribute->text, attribute->field == FIELD_RATE ? "Hz" : "V", &value);
    const struct code_match match = code_match(codes, value);
    *code = match.code;
    if (result != NUMBER_OK) {
        reader_error(reader, RULE_SCHEMA, attribute->element, "%s=\"%s\" %s", attribute->name,
                     attribute->text, number_problem(result));
    } else if (!match.exact) {
        struct buffer problem = {0};
        const enum rule_id rule =
            rules_explain_unmatched(reader->controller, attribute->field, value, &match, &problem);
        reader_error(reader, rule, attribute->element, "%s %s", attribute->name, problem.data);
        buffer_free(&problem);
    }
    return result == NUMBER_OK && match.exact;
}

static void read_attribute(const struct reader *reader, const struct attribute *attribute,
                           struct setting *setting)
{
    const struct controller *controller = reader->controller;
    const struct field_spec *spec = &controller->fields[attribute->field];
    const struct code_table *codes = controller_codes(controller, attribute->field);
    if (setting->line) {
        reader_error(reader, RULE_SCHEMA, attribute->element,
                     "%s is already given on line %d" REMEDY "keep one", attribute->name,
                     setting->line);
        return;
    }
    if (!spec->mask && !codes) {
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
    else if (codes)
        setting->invalid = !read_quantity(reader, attribute, codes, &setting->code);
    else
        setting->invalid = !read_word(reader, attribute, &setting->code);
}

void read_setting(const struct reader *reader, const xmlNode *element, enum field field,
                  struct setting *setting)
{
    const char *const names[] = {field_names[field].name, field_names[field].alias};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++) {
        const char *text = xml_attribute(&reader->xml, element, names[i]);
        if (text)
            read_attribute(reader, &(struct attribute){element, field, names[i], text}, setting);
    }
}

void read_voltages(const struct reader *reader, const xmlNode *element, struct scope *scope)
{
    static const enum field fields[] = {FIELD_VGH,  FIELD_VSH1,   FIELD_VSH2,   FIELD_VSL,
                                        FIELD_VCOM, FIELD_SUPPLY, FIELD_VCOM_HV};
    const char *names[2 * COUNT_OF(fields) + 1] = {0};
    for (size_t i = 0, count = 0; i < COUNT_OF(fields); i++) {
        names[count++] = field_names[fields[i]].name;
        if (field_names[fields[i]].alias)
            names[count++] = field_names[fields[i]].alias;
    }
    const size_t errors_before = reader->xml.diags->errors;
    xml_check_names(&reader->xml, element, names, XML_NO_CHILDREN);
    scope->misread |= reader->xml.diags->errors > errors_before;
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        read_setting(reader, element, fields[i], &scope->settings[fields[i]]);
}
