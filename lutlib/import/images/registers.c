/* Fits each write to the register that takes it, and reports those that do not fit. */
#include "lutlib/import/images/images.h"

#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/import/images/tables.h"
#include "lutlib/waveform/rule_list.h"

struct fitting {
    struct importer *importer;
    const struct controller *controller;
    struct table_form form;
    const struct write_set *set;
    struct image *image;
    struct buffer padded; /* the registers that were short */
    bool failed;
};

#define length_finding(fitting, severity, line, ...)                                               \
    diag_report((fitting)->importer->diags, (severity), IMPORT_AT((fitting)->importer, line),      \
                rules[RULE_TABLE_LENGTH].id, __VA_ARGS__)
#define length_error(fitting, line, ...)                                                           \
    ((fitting)->failed = true, length_finding(fitting, SEVERITY_ERROR, line, __VA_ARGS__))

enum status refuse_doubt(struct importer *importer, const struct reg_write *write)
{
    return import_fail(importer, write->line, "register %02X cannot be read reliably: %s",
                       write->address, write->doubt);
}

/* The write to a register that is needed; NULL where there is none, or it is in doubt. */
static const struct reg_write *needed_write(struct fitting *fitting, uint8_t address)
{
    const struct reg_write *write = write_set_find(fitting->set, address);
    if (!write || !write->doubt)
        return write;
    refuse_doubt(fitting->importer, write);
    fitting->failed = true;
    return NULL;
}

static void report_long_table(struct fitting *fitting, const struct register_spec *table,
                              const struct reg_write *write)
{
    struct arena *arena = &fitting->importer->arena;
    const struct controller *controller = fitting->controller;
    const struct controller *owner = joined_chip(write->size);
    const size_t surplus = write->size - table->size;
    const bool are_zeros = bytes_are(write->data + table->size, surplus, 0);
    /* Drivers send the length of three colours in black and white too. */
    if (are_zeros && controller->color_tables && write->size == controller->color_tables->size)
        return;
    const char *remedy = "remove them";
    if (controller_has_one_table(controller) && write->size <= controller->otp->entry_stride &&
        (!are_zeros || owner))
        remedy =
            arena_printf(arena, "settings follow the table, so have the driver send them to %s",
                         joined_tail_registers(arena, controller));
    else if (controller->color_tables && write->size == controller->color_tables->size)
        remedy = "give --kind color if the tables are for three colours";
    length_finding(
        fitting, SEVERITY_WARNING, write->line,
        "table %02X has %zu bytes, but the %s takes %u, so the last %zu %s ignored" REMEDY "%s",
        table->address, write->size, controller->name, table->size, surplus,
        surplus == 1 ? "is" : "are", remedy);
}

static void check_table_length(struct fitting *fitting, const struct register_spec *table,
                               const struct reg_write *write)
{
    const struct controller *controller = fitting->controller;
    const size_t group_bytes = controller->layout->group_bytes;
    const size_t first =
        table->address == SPLIT_VCOM ? controller->row_offsets[KIND_FULL][ROW_VCOM] : 0U;
    if (write->size > table->size)
        report_long_table(fitting, table, write);
    else if (write->size < table->size && !controller->layout->gaps_end_table)
        length_finding(fitting, SEVERITY_WARNING, write->line,
                       "table %02X has %zu bytes, but the %s takes %u: lutc pads it with zeros, "
                       "but what the chip keeps in the timing that is not sent is unknown" REMEDY
                       "send all %u bytes, and check that no row is missing",
                       table->address, write->size, controller->name, table->size, table->size);
    else if (write->size < first + fitting->form.stored_groups * group_bytes &&
             write->size % group_bytes != first)
        length_finding(fitting, SEVERITY_WARNING, write->line,
                       "table %02X has %zu byte%s, so it ends inside a group of %zu and is padded "
                       "with zeros" REMEDY "look for a missing byte",
                       table->address, write->size, number_plural(write->size), group_bytes);
    else if (write->size < table->size)
        buffer_list_item(&fitting->padded,
                         arena_printf(&fitting->importer->arena, "%02X (%zu to %u bytes)",
                                      table->address, write->size, table->size));
}

static void fit_tables(struct fitting *fitting)
{
    struct buffer missing = {0};
    for (const struct register_spec *table = fitting->form.tables; table->size; table++) {
        struct reg *reg = image_put(fitting->image, table->address, NULL, table->size);
        const struct reg_write *write = needed_write(fitting, table->address);
        if (!write) {
            buffer_printf(&missing, "%s%02X", missing.size ? ", " : "", table->address);
            continue;
        }
        if (!fitting->failed)
            check_table_length(fitting, table, write);
        if (write->size > 0)
            memcpy(reg->data, write->data, write->size < table->size ? write->size : table->size);
    }
    const struct place place = IMPORT_AT(fitting->importer, fitting->set->line);
    if (missing.size && !fitting->failed)
        diag_warn(fitting->importer->diags, place,
                  "there is no table for %s of the %s, so zeros are used" REMEDY
                  "give all the chip's tables together",
                  missing.data, fitting->controller->name);
    if (fitting->padded.size && !fitting->failed)
        diag_note(fitting->importer->diags, place, "padded with zeros: table %s",
                  fitting->padded.data);
    buffer_free(&missing);
}

/* Gives how many bytes of the write the register takes. */
static size_t cut_to_register(struct fitting *fitting, const struct register_spec *spec,
                              const struct reg_write *write)
{
    if (write->size <= spec->size)
        return write->size;
    import_warn(fitting->importer, write->line,
                "register %02X has %zu bytes, but the %s takes %u, so the rest is ignored" REMEDY
                "check that this is the right controller",
                spec->address, write->size, fitting->controller->name, spec->size);
    return spec->size;
}

static void fit_setting(struct fitting *fitting, const struct register_spec *spec,
                        const struct reg_write *write)
{
    struct reg *reg = image_put_reset(fitting->controller, spec->address, fitting->image);
    const size_t size = cut_to_register(fitting, spec, write);
    memcpy(reg->data, write->data, size);
    if (size < spec->size)
        import_note(fitting->importer, write->line,
                    "register %02X has %zu of its %u bytes, so the rest take their reset values",
                    spec->address, size, spec->size);
}

static void fit_other_registers(struct fitting *fitting)
{
    const struct controller *controller = fitting->controller;
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++) {
        const struct reg_write *write = needed_write(fitting, spec->address);
        if (write && write->size > 0)
            fit_setting(fitting, spec, write);
    }
    for (const struct register_spec *spec = controller->side_registers; spec->size; spec++) {
        const struct reg_write *write = write_set_find(fitting->set, spec->address);
        if (write && write->doubt)
            import_warn(fitting->importer, write->line, "register %02X is ignored: %s",
                        spec->address, write->doubt);
        else if (write && write->size > 0)
            image_put(fitting->image, spec->address, write->data,
                      cut_to_register(fitting, spec, write));
    }
}

static void report_left_out(const struct fitting *fitting)
{
    const struct controller *controller = fitting->controller;
    bool reported[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < fitting->set->count; i++) {
        const struct reg_write *write = &fitting->set->writes[i];
        const bool is_table = write_is_table(write, controller->family);
        const bool carried = controller_register(controller, write->address);
        if (is_table && carried && !image_find(fitting->image, write->address) &&
            !reported[write->address] && !bytes_are(write->data, write->size, 0)) {
            reported[write->address] = true;
            import_note(fitting->importer, write->line,
                        "table %02X is ignored, since the %s does not use it in three colours",
                        write->address, controller->name);
        }
        if (reported[write->address] || (carried && write->size > 0) ||
            (fitting->set->origin == ORIGIN_COMMANDS && !is_table))
            continue;
        reported[write->address] = true;
        import_warn(fitting->importer, write->line,
                    carried ? "register %02X has no data, so it is ignored in this %s waveform"
                    : is_table
                        ? "register %02X is a table that the %s does not have, so it is ignored"
                        : "register %02X is not part of a waveform on the %s, so it is ignored",
                    write->address, controller->name);
    }
}

/* Refuses tables that cannot be the chip's. What lutc wrote itself may have any bytes. */
static void check_tables_belong(struct fitting *fitting)
{
    struct arena *arena = &fitting->importer->arena;
    const struct controller *controller = fitting->controller;
    const struct write_set *set = fitting->set;
    const struct table_clues clues = table_clues(arena, set);
    if (clues.family != controller->family) {
        struct write_set unlabelled = *set;
        unlabelled.label = NULL;
        const char *likely = likely_controllers(arena, &unlabelled);
        length_error(fitting, set->line,
                     "the %s does not take these %zu bytes of tables, which fit %s%s" REMEDY
                     "check --controller",
                     controller->name, table_bytes(set), likely ? "the " : "no known chip",
                     likely ? likely : "");
        return;
    }
    if (clues.doubted && !clues.lookalike &&
        register_spec_find(fitting->form.tables, clues.doubted->address))
        return; /* that is about to be reported, and explains the rest */
    const struct clue *against = table_clues_against(&clues, controller);
    const bool is_own = set->label && set->label->controller == controller;
    if (clues.lookalike && !(is_own && !against))
        fitting->failed = refuse_lookalike(fitting->importer, set, clues.lookalike) != STATUS_OK;
    else if (against && !(is_own && against->is_inferred))
        length_error(fitting, set->line, "%s" REMEDY "%s",
                     clue_objection(arena, against, controller, &clues),
                     table_clues_suggest(&clues) ? "check which chip the panel has"
                                                 : "look for a missing or commented-out row");
}

/* A reader takes an array of a packed table's length apart, before the chip is known. For a chip
 * with a shorter table, that array was one write. */
static struct write_set rejoin(struct arena *arena, const struct controller *controller,
                               const struct write_set *set)
{
    const struct reg_write *table = write_set_find(set, JOINED_TABLE);
    if (!table || table->size <= controller->tables->size || !joined_chip(table->size))
        return *set;
    struct write_set joined = *set;
    joined.writes = NULL;
    joined.count = 0;
    for (const struct reg_write *write = set->writes; write < set->writes + set->count; write++) {
        struct reg_write *last = joined.count ? &joined.writes[joined.count - 1] : NULL;
        if (last && last->data == table->data && write->data == last->data + last->size)
            last->size += write->size;
        else
            write_set_add(arena, &joined, *write);
    }
    return joined;
}

void image_draft(const struct controller *controller, const struct write_set *set,
                 struct image *image)
{
    image->count = 0;
    for (const struct reg_write *write = set->writes; write < set->writes + set->count; write++)
        if (write->size > 0 && controller_register(controller, write->address) &&
            (!write->doubt || write_is_table(write, controller->family)))
            image_put(image, write->address, write->data,
                      write->size < REGISTER_MAX_BYTES ? write->size : REGISTER_MAX_BYTES);
}

bool image_from_writes(struct importer *importer, const struct controller *controller,
                       enum kind kind, const struct write_set *set, struct image *image)
{
    const struct write_set whole = rejoin(&importer->arena, controller, set);
    struct fitting fitting = {
        importer, controller, controller_form(controller, kind), &whole, image, {0}, false};
    image->count = 0;
    check_tables_belong(&fitting);
    if (!fitting.failed)
        fit_tables(&fitting);
    if (!fitting.failed) {
        fit_other_registers(&fitting);
        report_left_out(&fitting);
    }
    buffer_free(&fitting.padded);
    return !fitting.failed;
}
