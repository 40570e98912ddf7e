/* The OTP image, as bytes or as Intel HEX, with its display options beside it. */
#include "lutlib/export/exporter.h"
#include "lutlib/otp/image.h"
#include "lutlib/otp/options_file.h"

#define HEX_RECORD_BYTES 16
enum hex_record {
    HEX_DATA,
    HEX_END,
};

static void put_hex_record(enum hex_record type, size_t address, const uint8_t *data, size_t size,
                           struct buffer *out)
{
    const uint8_t head[] = {(uint8_t)size, (uint8_t)(address >> 8), (uint8_t)address,
                            (uint8_t)type};
    unsigned sum = 0;
    for (size_t i = 0; i < sizeof head + size; i++)
        sum += i < sizeof head ? head[i] : data[i - sizeof head];
    buffer_putc(out, ':');
    buffer_hex(out, head, sizeof head, "");
    buffer_hex(out, data, size, "");
    buffer_printf(out, "%02X\n", -sum & 0xFF);
}

static void put_hex(const struct otp_image *image, struct buffer *out)
{
    for (size_t at = 0; at < image->size; at += HEX_RECORD_BYTES) {
        const size_t left = image->size - at;
        put_hex_record(HEX_DATA, at, image->bytes + at,
                       left < HEX_RECORD_BYTES ? left : HEX_RECORD_BYTES, out);
    }
    put_hex_record(HEX_END, 0, image->bytes, 0, out);
}

static void warn_of_evidence(const struct exporter *exporter)
{
    const struct controller *controller = exporter->controller;
    const struct evidence *evidence = &controller->evidence[OTP_WAVEFORM];
    if (controller->otp->doubt)
        diag_warn(exporter->diags, AT(exporter->waveform->file, 0),
                  "the OTP map of the %s %s" REMEDY
                  "burn the source with 'lutc otp burn --like DUMP', which first checks the map "
                  "against a factory dump",
                  controller->name, controller->otp->doubt);
    else if (evidence->level < EVIDENCE_INFERRED)
        diag_warn(exporter->diags, AT(exporter->waveform->file, 0),
                  "how to burn this image into the %s is unknown (%s)" REMEDY
                  "ask the vendor for the sequence",
                  controller->name, evidence->detail);
}

static void write_image(struct exporter *exporter)
{
    struct otp_image image;
    if (otp_encode(exporter->waveform, &image, exporter->diags) != STATUS_OK)
        return;
    warn_of_evidence(exporter);
    struct export_file *file =
        export_add_file(exporter, exporter->stem, exporter->format->extension, NULL);
    if (exporter->format->binary)
        buffer_append(&file->contents, image.bytes, image.size);
    else
        put_hex(&image, &file->contents);
    if (image.has_options) {
        struct export_file *options =
            export_add_file(exporter, file->name, OTP_OPTIONS_SUFFIX, NULL);
        options->companion_suffix = OTP_OPTIONS_SUFFIX;
        otp_options_format(&image, &options->contents);
    }
}

const struct export_format otp_format = {
    .name = "otp",
    .summary = "the OTP image, with Solomon's display options in a .regs file beside it",
    .extension = ".otp",
    .binary = true,
    .write = write_image,
};

const struct export_format ihex_format = {
    .name = "ihex",
    .summary = "the OTP image as Intel HEX",
    .extension = ".hex",
    .write = write_image,
};
