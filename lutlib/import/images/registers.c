/* Fits each write to the register that takes it, and reports those that do not fit. */
#include "lutlib/import/images/images.h"

#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/waveform/rule_list.h"

struct fitting {
    struct importer *importer;
    const struct controller *controller;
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

/* The write to a register that is needed; NULL where there is none, or it is in doubt. */
static const struct reg_write *needed_write(struct fitting *fitting, uint8_t address)
{
    const struct reg_write *write = write_set_find(fitting->set, address);
    if (!write || !write->doubt)
        return write;
    import_error(fitting->importer, write->line, "register %02X cannot be read reliably: %s",
                 address, write->doubt);
    fitting->failed = true;
    return NULL;
}

static void report_long_table(struct fitting *fitting, const struct register_spec *table,
                              const struct reg_write *write, const char *relative)
{
    const size_t surplus = write->size - table->size;
    const char *remedy = "remove them";
    if (controller_has_one_table(fitting->controller) &&
        write->size == fitting->controller->otp->entry_stride)
        remedy = "they are the end option and voltages, so have the driver send them "
                 "to " SETTING_TAIL_REGISTERS;
    else if (relative)
        remedy =
            arena_printf(&fitting->importer->arena, "check that the table is not for %s", relative);
    length_finding(
        fitting, SEVERITY_WARNING, write->line,
        "table %02X has %zu bytes, but the %s takes %u, so the last %zu %s ignored" REMEDY "%s",
        table->address, write->size, fitting->controller->name, table->size, surplus,
        surplus == 1 ? "is" : "are", remedy);
}

/* Drivers declare the rows' arrays longer than they send, so there empty groups prove nothing. */
static bool is_spare_room(const struct fitting *fitting, const struct register_spec *table,
                          const struct reg_write *write)
{
    return fitting->controller->layout->gaps_end_table &&
           (write->size <= table->size ||
            bytes_are(write->data + table->size, write->size - table->size, 0)) &&
           !lookalike_by_groups(fitting->set) &&
           (fitting->set->origin == ORIGIN_ARRAYS ||
            write->size % fitting->controller->layout->group_bytes == 0);
}

static void check_table_length(struct fitting *fitting, const struct register_spec *table,
                               const struct reg_write *write)
{
    const struct controller *controller = fitting->controller;
    const size_t group_bytes = controller->layout->group_bytes;
    const char *relative = lookalike_by_length(controller->family->splits_tables, write->size);
    if (relative && !is_spare_room(fitting, table, write))
        length_error(fitting, write->line,
                     "table %02X has %zu bytes, but the %s takes %u: that length belongs to %s, "
                     "whose layout lutc does not read" REMEDY "find the table for this chip",
                     table->address, write->size, controller->name, table->size, relative);
    else if (write->size > table->size)
        report_long_table(fitting, table, write, relative);
    else if (write->size < table->size && !controller->layout->gaps_end_table)
        length_error(fitting, write->line,
                     "table %02X has %zu byte%s, but the %s takes %u" REMEDY
                     "look for a missing or commented-out row",
                     table->address, write->size, number_plural(write->size), controller->name,
                     table->size);
    else if (write->size < controller->stored_groups * group_bytes &&
             write->size % group_bytes != 0)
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
    const struct import_request *request = fitting->importer->request;
    const struct table_form form =
        controller_form(fitting->controller, request->has_kind ? request->kind : KIND_FULL);
    for (const struct register_spec *table = form.tables; table->size; table++) {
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

/* Refuses the tables of another family, or of a chip with more of them. */
static void check_tables_belong(struct fitting *fitting)
{
    const struct controller *controller = fitting->controller;
    const struct write_set *set = fitting->set;
    if (family_of_tables(set) == controller->family && count_foreign_tables(controller, set) == 0)
        return;
    struct write_set unlabelled = *set;
    unlabelled.label = NULL;
    const char *likely = likely_controllers(&fitting->importer->arena, &unlabelled);
    length_error(fitting, set->line,
                 "the %s does not take these %zu bytes of tables, which fit %s%s" REMEDY
                 "check --controller",
                 controller->name, table_bytes(set), likely ? "the " : "no known chip",
                 likely ? likely : "");
}

static void check_group_size(struct fitting *fitting)
{
    const char *relative = lookalike_by_groups(fitting->set);
    if (relative && fitting->controller->layout->group_bytes == SPLIT_GROUP_BYTES)
        length_finding(fitting, SEVERITY_WARNING, fitting->set->line,
                       "these tables look like the 7-byte groups of %s, but the %s has groups of "
                       "6, so every figure may be wrong" REMEDY "check which chip the panel has",
                       relative, fitting->controller->name);
}

bool image_from_writes(struct importer *importer, const struct controller *controller,
                       const struct write_set *set, struct image *image)
{
    struct fitting fitting = {importer, controller, set, image, {0}, false};
    image->count = 0;
    check_tables_belong(&fitting);
    if (!fitting.failed)
        fit_tables(&fitting);
    if (!fitting.failed) {
        check_group_size(&fitting);
        fit_other_registers(&fitting);
        report_left_out(&fitting);
    }
    buffer_free(&fitting.padded);
    return !fitting.failed;
}
