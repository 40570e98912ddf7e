/* Every image with its figures and its load sequence, for other programs to read. */
#include "lutlib/base/json_writer.h"
#include "lutlib/export/exporter.h"
#include "lutlib/waveform/summary.h"

#define JSON_EXPORT_FORMAT 1

static json_t *registers_json(const struct image *image)
{
    json_t *list = json_array();
    for (const struct reg *reg = image->registers; reg < image->registers + image->count; reg++) {
        json_t *data = json_array();
        for (size_t i = 0; i < reg->size; i++)
            json_array_append_new(data, json_integer(reg->data[i]));
        json_array_append_new(list, json_pack("{si so}", "address", reg->address, "data", data));
    }
    return list;
}

static json_t *voltages_json(const struct exporter *exporter, const struct band *band)
{
    json_t *voltages = json_object();
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        const struct field_spec *spec = &exporter->controller->fields[field];
        if (spec->mask && image_find(&band->image, spec->address))
            json_object_set_new(voltages, field_names[field].name,
                                json_figure(band->timeline.volts[field]));
    }
    return voltages;
}

static json_t *band_json(struct exporter *exporter, const struct export_image *image)
{
    const struct band *band = image->band;
    struct load_sequence sequence;
    export_load_sequence(exporter, image, &sequence);
    json_t *object = band_summary(band);
    json_object_set_new(object, "voltages", voltages_json(exporter, band));
    json_object_set_new(object, "registers", registers_json(&band->image));
    json_object_set_new(object, "load", registers_json(&sequence.writes));
    json_object_set_new(object, "refresh", registers_json(&sequence.refresh));
    const struct polarity polarity = controller_polarity(exporter->controller, &sequence);
    json_object_set_new(object, "white_bit", json_integer(polarity.white));
    json_object_set_new(object, "red_bit",
                        image->mode->kind == KIND_COLOR ? json_integer(polarity.red) : json_null());
    return object;
}

static void write_json(struct exporter *exporter)
{
    const struct waveform *waveform = exporter->waveform;
    const struct export_image *image = exporter->images;
    json_t *modes = json_array();
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        json_t *bands = json_array();
        for (size_t b = 0; b < mode->band_count; b++)
            json_array_append_new(bands, band_json(exporter, image++));
        json_array_append_new(modes, json_pack("{so ss so}", "name", json_text(mode->name), "kind",
                                               kinds[mode->kind].name, "bands", bands));
    }
    json_t *root =
        json_pack("{si ss so so ss so}", "format", JSON_EXPORT_FORMAT, "generator", "lutc", "name",
                  json_text(waveform->name), "description", json_text(waveform->description),
                  "controller", exporter->controller->name, "modes", modes);
    json_write(root, false, export_add_text(exporter, exporter->stem));
    json_decref(root);
}

const struct export_format json_format = {
    .name = "json",
    .summary = "every image with its figures and load sequence, for other programs",
    .extension = ".json",
    .write = write_json,
};
