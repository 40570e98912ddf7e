/* The JSON that `lutc build --format json` writes. Only its registers are read. */
#include "lutlib/base/json_writer.h"

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/importer.h"

#define JSON_FORMAT 1
#define JSON_MAX_BYTES (32 * MEBIBYTE)

static bool recognises(const struct importer *importer)
{
    const char *text = text_skip_space(importer->text);
    return text[0] == '{' && *text_skip_space(text + 1) == '"';
}

static bool read_byte(const json_t *value, uint8_t *byte)
{
    const json_int_t number = json_integer_value(value);
    *byte = (uint8_t)number;
    return json_is_integer(value) && number == *byte;
}

static const char *read_name(struct importer *importer, const json_t *object)
{
    const char *name = json_string_value(json_object_get(object, "name"));
    for (const char *at = name; at && *at; at++)
        if ((unsigned char)*at < ' ')
            return NULL;
    return name && *name ? arena_copy_text(&importer->arena, name) : NULL;
}

static bool read_bound(const json_t *band, const char *key, double *bound_c)
{
    const json_t *value = json_object_get(band, key);
    if (json_is_number(value))
        *bound_c = json_number_value(value);
    return !value || json_is_null(value) || json_is_number(value);
}

static bool read_register(struct importer *importer, const json_t *reg, struct write_set *set)
{
    const json_t *data = json_object_get(reg, "data");
    uint8_t *bytes = arena_new(&importer->arena, json_array_size(data), 1);
    struct reg_write write = {.data = bytes, .size = json_array_size(data)};
    bool good = json_is_array(data) && read_byte(json_object_get(reg, "address"), &write.address);
    for (size_t i = 0; good && i < write.size; i++)
        good = read_byte(json_array_get(data, i), &bytes[i]);
    write_set_add(&importer->arena, set, write);
    return good;
}

/* These give the key whose value is bad, or NULL. */
static const char *read_band(struct importer *importer, const json_t *band,
                             struct image_label *label, enum kind kind)
{
    label->range = range_all();
    if (!read_bound(band, "above", &label->range.above_c))
        return "above";
    if (!read_bound(band, "upto", &label->range.upto_c) ||
        label->range.upto_c <= label->range.above_c)
        return "upto";
    struct write_set *set = importer_add_set(importer, ORIGIN_LISTING, 0);
    set->label = label;
    set->has_kind = true;
    set->kind = kind;
    const json_t *registers = json_object_get(band, "registers");
    for (size_t i = 0; i < json_array_size(registers); i++)
        if (!read_register(importer, json_array_get(registers, i), set))
            return "registers";
    return set->count > 0 ? NULL : "registers";
}

static const char *read_mode(struct importer *importer, const json_t *mode,
                             struct image_label shared)
{
    const char *kind_name = json_string_value(json_object_get(mode, "kind"));
    enum kind kind;
    if (!kind_name || !kind_parse(kind_name, &kind))
        return "kind";
    shared.mode = read_name(importer, mode);
    const json_t *bands = json_object_get(mode, "bands");
    const char *bad_key = json_array_size(bands) > 0 ? NULL : "bands";
    for (size_t i = 0; !bad_key && i < json_array_size(bands); i++) {
        struct image_label *label = arena_new(&importer->arena, 1, sizeof *label);
        *label = shared;
        bad_key = read_band(importer, json_array_get(bands, i), label, kind);
    }
    return bad_key;
}

static const char *read_root(struct importer *importer, const json_t *root)
{
    if (json_integer_value(json_object_get(root, "format")) != JSON_FORMAT)
        return "format";
    const char *controller = json_string_value(json_object_get(root, "controller"));
    const struct image_label shared = {.waveform = read_name(importer, root),
                                       .controller =
                                           controller ? controller_find(controller) : NULL};
    if (!shared.controller)
        return "controller";
    const json_t *modes = json_object_get(root, "modes");
    const char *bad_key = json_array_size(modes) > 0 ? NULL : "modes";
    for (size_t i = 0; !bad_key && i < json_array_size(modes); i++)
        bad_key = read_mode(importer, json_array_get(modes, i), shared);
    return bad_key;
}

static enum status read_json(struct importer *importer)
{
    if (importer->text_size > JSON_MAX_BYTES)
        return import_fail(importer, 0,
                           "the JSON is over the limit of %zu MiB" REMEDY "export fewer modes",
                           JSON_MAX_BYTES / MEBIBYTE);
    json_error_t error;
    json_t *root = json_loads(importer->text, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        return import_fail(importer, error.line > 0 ? error.line : 0,
                           "this is not valid JSON (%s)" REMEDY "fix the file, or export it again",
                           error.text);
    const bool is_newer = json_integer_value(json_object_get(root, "format")) > JSON_FORMAT;
    const char *bad_key = read_root(importer, root);
    json_decref(root);
    if (is_newer)
        return import_fail(importer, 0,
                           "this JSON is newer than format %d" REMEDY
                           "use the lutc version that wrote the file",
                           JSON_FORMAT);
    if (bad_key)
        return import_fail(importer, 0,
                           "\"%s\" is missing or invalid" REMEDY
                           "give the JSON from 'lutc build --format json'",
                           bad_key);
    return STATUS_OK;
}

const struct import_format import_json = {
    .name = "json",
    .summary = "the JSON that lutc exports, with all its modes and bands",
    .is_text = true,
    .recognises = recognises,
    .read = read_json,
};
