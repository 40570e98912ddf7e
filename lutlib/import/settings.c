/* Registers without a table: the voltages and options that a driver sets for the chip's own
 * waveform. They are explained and compared, and never built. */
#include <string.h>

#include "lutlib/import/entries.h"
#include "lutlib/import/images/images.h"

/* Without a table, only the user or the text can say which chip it is. */
static const struct controller *choose_controller(struct importer *importer)
{
    const struct controller *named = NULL;
    if (importer->request->controller)
        return importer->request->controller;
    for (size_t i = 0; i < FAMILY_COUNT; i++) {
        const struct controller *found = controller_named_in(importer->text, families[i]);
        if (found && named)
            return NULL;
        named = found ? found : named;
    }
    if (named)
        import_note(importer, 0,
                    "read for the %s, which the file names" REMEDY
                    "give --controller if that is wrong",
                    named->name);
    importer->has_guessed = true;
    return named;
}

static void take_register(struct importer *importer, const struct controller *controller,
                          const struct reg_write *write, struct band *band)
{
    const struct register_spec *setting =
        register_spec_find(controller->setting_registers, write->address);
    const struct register_spec *spec =
        setting ? setting : register_spec_find(controller->side_registers, write->address);
    if (!spec && importer->sets->origin == ORIGIN_COMMANDS)
        return;
    const char *problem = !spec                      ? "it is not a setting of this chip"
                          : write->doubt             ? write->doubt
                          : write->size == 0         ? "it has no data"
                          : write->size > spec->size ? "it has more bytes than this chip takes"
                                                     : NULL;
    if (problem) {
        import_warn(importer, write->line, "register %02X is ignored on the %s: %s", write->address,
                    controller->name, problem);
        return;
    }
    struct reg *reg = setting ? image_put_reset(controller, write->address, &band->image)
                              : image_put(&band->image, write->address, NULL, write->size);
    memcpy(reg->data, write->data, write->size);
    struct waveform *waveform = importer->waveform;
    band->written_at[reg - band->image.registers] = AT(
        write->file ? arena_copy_text(&waveform->arena, write->file) : waveform->file, write->line);
}

enum status make_settings(struct importer *importer)
{
    const struct write_set *set = importer->sets;
    const struct controller *controller = choose_controller(importer);
    if (!controller)
        return import_fail(importer, set->line,
                           "there is no waveform table here" REMEDY TABLE_REGISTERS_HINT
                           ". To read only the settings, give --controller");
    for (size_t i = 0; i < set->remark_count; i++)
        diag_report(importer->diags, set->remarks[i].severity, set->remarks[i].place, NULL, "%s",
                    set->remarks[i].text);
    struct waveform *waveform = waveform_new(importer->file, importer_name(importer), controller);
    struct mode *mode = waveform_add_mode(waveform, "settings", KIND_FULL, set->line);
    struct band *band = waveform_add_band(waveform, mode, range_all(), set->line);
    waveform->lacks_tables = true;
    importer->waveform = waveform;
    for (size_t i = 0; i < set->count; i++)
        if (write_set_find(set, set->writes[i].address) == &set->writes[i])
            take_register(importer, controller, &set->writes[i], band);
    if (band->image.count == 0)
        return import_fail(importer, set->line,
                           "there is no waveform table here, and no setting of the %s" REMEDY
                           "check --controller",
                           controller->name);
    band_set_image(band, controller, KIND_FULL, &band->image);
    return STATUS_OK;
}
