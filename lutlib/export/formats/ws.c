/* Solomon's waveform setting: the table, the end option and the voltages, as in an OTP slot. */
#include "lutlib/export/exporter.h"
#include "lutlib/otp/entry.h"
#include "lutlib/waveform/rule_list.h"

#define HOLDER "the ws format"

static void write_ws(struct exporter *exporter)
{
    if (exporter->controller->otp->layout != OTP_LAYOUT_SLOTS) {
        rule_report(exporter->diags, RULE_UNSUPPORTED, AT(exporter->waveform->file, 0),
                    "the %s has no waveform setting%s" REMEDY
                    "use --format regs for the tables with their voltages",
                    exporter->controller->name,
                    exporter->controller->family->splits_tables
                        ? ": only Solomon chips have one"
                        : " that holds its voltages and rate");
        return;
    }
    if (!export_check_setting(exporter, HOLDER))
        return;
    otp_entry_warn_of_losses(exporter->waveform, HOLDER, FIELD_COUNT, exporter->diags);
    for (const struct export_image *image = exporter->images;
         image < exporter->images + exporter->image_count; image++) {
        uint8_t setting[OTP_MAX_ENTRY_BYTES] = {0};
        const size_t size = export_pack_setting(exporter, image, setting);
        buffer_append(
            &export_add_file(exporter, image->stem, ws_format.extension, image->band)->contents,
            setting, size);
    }
}

const struct export_format ws_format = {
    .name = "ws",
    .summary = "Solomon's waveform setting: the table, the end option and the voltages",
    .extension = ".ws",
    .binary = true,
    .write = write_ws,
};
