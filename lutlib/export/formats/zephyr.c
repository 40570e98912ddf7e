/* Refresh profiles for Zephyr's ssd16xx and uc81xx drivers: devicetree nodes `full` and `partial`.
 */
#include "lutlib/controllers/drivers.h"
#include "lutlib/export/text/syntax.h"

#define TARGET "a Zephyr profile"
/* A profile has one table for all temperatures. */
#define ROOM_TEMPERATURE_C 25

static const struct syntax property_syntax = {"    ", "/* ", " * ", " */", "", " ", ""};

/* The byte of a register that an integer property carries: its last, when it is given whole. */
static size_t integer_byte(const struct exporter *exporter, const struct reg *reg)
{
    return controller_register(exporter->controller, reg->address)->size - 1U;
}

static bool is_carried(const struct exporter *exporter, const struct driver_register *known,
                       const struct reg *reg)
{
    return known->property && (!known->int_bits || integer_byte(exporter, reg) < reg->size);
}

static void write_property(struct exporter *exporter, const struct export_image *image,
                           const struct driver_register *known, const struct reg *reg,
                           struct buffer *out)
{
    const bool is_table = export_is_table(exporter, reg);
    buffer_printf(out, "    %s = ", known->property);
    if (known->int_bits) {
        buffer_printf(out, "<0x%02X>;", reg->data[integer_byte(exporter, reg)] & known->int_bits);
    } else {
        buffer_putc(out, '[');
        syntax_bytes(&property_syntax, reg->data, is_table ? 0 : reg->size, out);
        buffer_puts(out, is_table ? "" : "];");
    }
    buffer_puts(out, "  /* ");
    describe_register(exporter, image, reg, out);
    buffer_puts(out, " */\n");
    if (is_table) {
        syntax_table(&property_syntax, exporter, image, reg, out);
        buffer_puts(out, "    ];\n");
    }
    if (known->int_bits && (reg->size > 1 || reg->data[0] & ~known->int_bits))
        diag_warn(exporter->diags, export_place(exporter, image),
                  "Zephyr's '%s' carries only the interval of register %02X, and the driver "
                  "chooses the border and polarity bits" REMEDY
                  "check that those bits are right for %s",
                  known->property, reg->address, band_format(image->mode, image->band).text);
}

static void warn_of_losses(struct exporter *exporter, const struct export_image *image)
{
    const struct driver_habits *habits = &exporter->controller->family->drivers;
    const struct image *registers = &image->band->image;
    for (const struct reg *reg = registers->registers;
         reg < registers->registers + registers->count; reg++) {
        const struct driver_register *known = habits->registers;
        while (known->least_bytes && known->address != reg->address)
            known++;
        if (reg->address == habits->softstart_address)
            export_warn_lost(exporter, image, reg,
                             TARGET ", unlike 'softstart' in the display's own node,");
        else if (!is_carried(exporter, known, reg))
            export_warn_lost(exporter, image, reg, TARGET);
    }
    if (!exporter->controller->row_tables[image->mode->kind][ROW_B2B])
        diag_warn(exporter->diags, AT(exporter->waveform->file, image->mode->line),
                  "mode '%s' leaves unchanged pixels undriven, which depends on polarity bits that "
                  "Zephyr's driver sets" REMEDY "check those bits in the driver",
                  image->mode->name);
    if (!kinds[image->mode->kind].knows_old_colour)
        diag_warn(exporter->diags, AT(exporter->waveform->file, image->mode->line),
                  "Zephyr's drivers show black and white, and mode '%s' is %s, so its rows will go "
                  "to the wrong pixels" REMEDY "adapt the driver",
                  image->mode->name, kinds[image->mode->kind].name);
}

static void write_node(struct exporter *exporter, const char *node,
                       const struct export_image *image, struct buffer *out)
{
    if (image->mode->band_count > 1)
        diag_warn(exporter->diags, AT(exporter->waveform->file, image->mode->line),
                  TARGET " has one table for all temperatures, so of the %zu bands of mode '%s' "
                         "only the band for %s is exported" REMEDY "choose a band with --temp",
                  image->mode->band_count, image->mode->name,
                  range_format(image->band->range).text);
    warn_of_losses(exporter, image);
    syntax_image_comment(&c_syntax, exporter, image, "", out);
    syntax_marker(&c_syntax, exporter, image, arena_printf(&exporter->arena, " node=%s", node),
                  out);
    buffer_printf(out, "%s {\n", node);
    for (const struct driver_register *known = exporter->controller->family->drivers.registers;
         known->least_bytes; known++) {
        const struct reg *reg = image_find(&image->band->image, known->address);
        if (reg && is_carried(exporter, known, reg))
            write_property(exporter, image, known, reg, out);
    }
    buffer_puts(out, "};\n");
}

static enum kind node_kind(const struct mode *mode)
{
    return mode->kind == KIND_PARTIAL ? KIND_PARTIAL : KIND_FULL;
}

/* The first mode of the node's own kind, or else the first that can stand in. */
static const struct mode *choose_mode(const struct waveform *waveform, enum kind kind)
{
    const struct mode *chosen = NULL;
    for (size_t i = 0; i < waveform->mode_count; i++) {
        const struct mode *mode = waveform->modes[i];
        if (node_kind(mode) == kind && (!chosen || (chosen->kind != kind && mode->kind == kind)))
            chosen = mode;
    }
    return chosen;
}

static void write_mode(struct exporter *exporter, const struct mode *mode, struct buffer *out)
{
    const struct place place = AT(exporter->waveform->file, mode->line);
    const char *node = kinds[node_kind(mode)].name;
    const struct mode *chosen = choose_mode(exporter->waveform, node_kind(mode));
    const struct band *band =
        mode->band_count == 1 ? mode->bands[0] : mode_band_at(mode, ROOM_TEMPERATURE_C);
    if (chosen != mode)
        diag_warn(
            exporter->diags, place,
            "Zephyr has one '%s' profile, which mode '%s' uses, so mode '%s' is skipped" REMEDY
            "export that mode alone with --mode",
            node, chosen->name, mode->name);
    else if (!band)
        diag_error(exporter->diags, place,
                   TARGET
                   " has one table for all temperatures, and mode '%s' has none for %d C" REMEDY
                   "choose a band with --temp",
                   mode->name, ROOM_TEMPERATURE_C);
    for (size_t i = 0; chosen == mode && band && i < exporter->image_count; i++)
        if (exporter->images[i].band == band)
            write_node(exporter, node, &exporter->images[i], out);
}

static void write_zephyr(struct exporter *exporter)
{
    struct buffer *out = export_add_text(exporter, exporter->stem);
    syntax_file_comment(&c_syntax, exporter,
                        "Include this inside the display's node, after its properties.", out);
    for (size_t i = 0; i < exporter->waveform->mode_count; i++)
        write_mode(exporter, exporter->waveform->modes[i], out);
}

const struct export_format zephyr_format = {
    .name = "zephyr",
    .summary = "devicetree nodes 'full' and 'partial' for Zephyr's display drivers",
    .extension = ".dtsi",
    .ecosystem = ECOSYSTEM_ZEPHYR,
    .unknown_support = "whether Zephyr has a driver that takes these properties",
    .write = write_zephyr,
};
