/* Reads and writes <ink>. */
#include "analysis/ink/model_file.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"
#include "lutlib/base/xml_writer.h"

#define WRITTEN_DECIMALS 6

/* What a file may hold: wider than the bounds of a fit, and safe to evaluate. */
static const struct allowed {
    double min;
    double max;
} allowed[INK_PARAM_COUNT] = {
    [INK_BLACK] = {0, 100}, [INK_WHITE] = {0, 100}, [INK_K25] = {0.0001, 1000},
    [INK_EA] = {0, 500},    [INK_C] = {-10, 10},    [INK_S] = {0.01, 100},
    [INK_G] = {0.01, 100},  [INK_TAU] = {0, 10000},
};

static void read_number(const struct xml_file *file, const char *name, const char *unit,
                        struct allowed range, double *value)
{
    if (xml_number(file, file->root, name, unit, value) &&
        (*value < range.min || *value > range.max))
        xml_error(file, file->root, "%s=\"%s\" is out of range" REMEDY "give a value from %s to %s",
                  name, xml_attribute(file, file->root, name), number_format(range.min, 4).text,
                  number_format(range.max, 4).text);
}

static void read_model(const struct xml_file *file, struct ink_model *model)
{
    const char *attributes[INK_PARAM_COUNT + 5] = {
        [INK_PARAM_COUNT] = "format", "coldest", "warmest", "volts"};
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        attributes[i] = ink_params[i].name;
    xml_check_names(file, file->root, attributes, (const char *const[]){NULL});

    *model = (struct ink_model){.coldest_c = NAN, .warmest_c = NAN, .volts = NAN};
    for (size_t i = 0; i < INK_PARAM_COUNT; i++) {
        model->params[i] = NAN;
        if (xml_required(file, file->root, ink_params[i].name))
            read_number(file, ink_params[i].name, ink_params[i].unit, allowed[i],
                        &model->params[i]);
    }
    const struct allowed temperatures = {INK_MIN_C, INK_MAX_C};
    read_number(file, "coldest", "C", temperatures, &model->coldest_c);
    read_number(file, "warmest", "C", temperatures, &model->warmest_c);
    read_number(file, "volts", "V", (struct allowed){0, 100}, &model->volts);
    if (model->params[INK_WHITE] <= model->params[INK_BLACK])
        xml_error(file, file->root,
                  "white is not lighter than black" REMEDY
                  "check that the two values are not swapped");
    if (model->warmest_c < model->coldest_c || isnan(model->coldest_c) != isnan(model->warmest_c))
        xml_error(file, file->root,
                  "coldest and warmest do not form a range" REMEDY
                  "give both, in order, or neither");
}

bool ink_parse(const char *file, const void *bytes, size_t size, struct ink_model *model,
               struct diags *diags)
{
    struct arena arena = {0};
    struct xml_file xml = {.path = file, .diags = diags, .arena = &arena};
    const size_t errors = diags->errors;
    const bool opened = xml_open(&xml, bytes, size) && xml_check_root(&xml, "ink", INK_FORMAT);
    if (opened)
        read_model(&xml, model);
    xml_close(&xml);
    arena_free(&arena);
    return opened && diags->errors == errors;
}

enum status ink_load(const char *path, struct ink_model *model, struct diags *diags)
{
    struct buffer bytes = {0};
    enum status status = file_read(path, XML_MAX_BYTES, &bytes, diags);
    if (status == STATUS_OK &&
        !ink_parse(file_label(path), buffer_text(&bytes), bytes.size, model, diags))
        status = STATUS_NO;
    buffer_free(&bytes);
    return status;
}

static void write_number(struct xml_writer *xml, const char *name, double value)
{
    if (!isnan(value))
        xml_put(xml, name, "%s", number_format(value, WRITTEN_DECIMALS).text);
}

void ink_write(const struct ink_model *model, const char *remark, struct buffer *out)
{
    struct xml_writer xml = {.out = out};
    buffer_puts(out, XML_DECLARATION);
    if (remark)
        xml_put_comment(&xml, remark);
    XML_START(&xml, "ink", "format", number_format(INK_FORMAT, 0).text);
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        write_number(&xml, ink_params[i].name, model->params[i]);
    write_number(&xml, "coldest", model->coldest_c);
    write_number(&xml, "warmest", model->warmest_c);
    write_number(&xml, "volts", model->volts);
    xml_end(&xml, "ink");
}
