#include "lutlib/writeback/plan.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/images/images.h"
#include "lutlib/language/source.h"

#define MOST_NAMES_BYTES 200

/* A register is written whole, so the fields beside a given one are there with reset values. */
static bool is_given(const struct controller *controller, const struct band *band, enum field field)
{
    if (!band->scope)
        return !(band->assumed >> field & 1U);
    return field == FIELD_RATE || scope_setting(band->scope, field).line ||
           band->lut.settings[field].code != controller->fields[field].reset;
}

/* The bits of a byte that the source decides. */
static uint8_t given_bits(const struct controller *controller, const struct band *band,
                          uint8_t address, size_t byte)
{
    if (!register_spec_find(controller->setting_registers, address))
        return UINT8_MAX;
    uint8_t bits = 0;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (!is_given(controller, band, field))
            continue;
        bits |= spec->address == address && spec->byte == byte ? spec->mask : 0;
        bits |= spec->high.address == address && spec->high.byte == byte ? spec->high.mask : 0;
    }
    return bits;
}

/* Such as "register 82 (VCOM)". */
static const char *register_text(const struct plan *plan, uint8_t address)
{
    const struct register_spec *spec = controller_register(plan->controller, address);
    struct arena *arena = &plan->importer->arena;
    return spec ? arena_printf(arena, "register %02X (%s)", address, spec->name)
                : arena_printf(arena, "register %02X", address);
}

static const char *byte_text(const struct plan *plan, uint8_t address, size_t byte)
{
    return arena_printf(&plan->importer->arena, "byte %zu of %s", byte,
                        register_text(plan, address));
}

static void report_obstacle(const struct plan *plan, const struct reg_write *write, size_t byte,
                            uint8_t value)
{
    static const char *const reasons[] = {
        [SPELLING_NAME] = "is a named constant" REMEDY
                          "change its definition by hand if all its uses are to change, or else "
                          "write the number in place of the name",
        [SPELLING_EXPRESSION] = "is calculated" REMEDY
                                "change the expression by hand, or write the number in its place",
        [SPELLING_PADDING] =
            "is a zero that the array's size adds" REMEDY "write the array out to that byte",
        [SPELLING_FILL] = "is one of many that the code fills in" REMEDY
                          "write those bytes out, each as a number",
        [SPELLING_UNKNOWN] = "has no literal that lutc can find" REMEDY "change it by hand",
    };
    const struct byte_source unknown = {SPELLING_UNKNOWN, write->file, write->line, .name = NULL};
    const struct byte_source *source = write->sources ? &write->sources[byte] : &unknown;
    const char *reason = source->spelling > SPELLING_HEX_PAIR ? reasons[source->spelling]
                         : source->file ? "is in another file than the one that --into names" REMEDY
                                          "give this file to --into, or change the byte by hand"
                                        : reasons[SPELLING_UNKNOWN];
    const char *subject =
        source->name ? arena_printf(&plan->importer->arena, "'%.60s'", source->name) : "the byte";
    diag_error(plan->importer->diags,
               AT(source->file ? source->file : plan->importer->file, source->line),
               "%s must change from 0x%02X to 0x%02X, but %s %s",
               byte_text(plan, write->address, byte), write->data[byte], value, subject, reason);
}

static void change_byte(struct plan *plan, const struct target *target,
                        const struct reg_write *write, size_t byte, uint8_t value)
{
    const struct byte_source *source = write->sources ? &write->sources[byte] : NULL;
    struct writeback *result = plan->result;
    if (!source || source->spelling > SPELLING_HEX_PAIR || source->file || source->length == 0) {
        report_obstacle(plan, write, byte, value);
        return;
    }
    *ARENA_PUSH(&result->arena, result->changes, result->change_count) = (struct writeback_change){
        .symbol = target->symbol,
        .set = target->set,
        .source = *source,
        .address = write->address,
        .byte = byte,
        .old_value = write->data[byte],
        .new_value = value,
    };
}

/* `last` is the last byte that differs and is not sent. */
static void report_unsent(const struct plan *plan, const struct target *target,
                          const struct reg *reg, const struct reg_write *write, size_t last)
{
    const size_t first = write ? write->size : 0;
    struct buffer bytes = {0};
    buffer_hex(&bytes, reg->data + first, last + 1 - first, " ");
    if (write)
        diag_error(plan->importer->diags,
                   AT(write->file ? write->file : plan->importer->file, write->line),
                   "%s must change, but the driver sends only %zu of its bytes" REMEDY
                   "have the code send %s after them, or undo that edit",
                   byte_text(plan, reg->address, last), first, bytes.data);
    else
        import_error(plan->importer, target->set->line,
                     "the source sets %s to %s, but the driver does not send that register with "
                     "%s, or leaves its value open" REMEDY
                     "write the register in the code, or remove the setting from the source",
                     register_text(plan, reg->address), bytes.data, target->symbol);
    buffer_free(&bytes);
}

/* `held` is the register as the chip would have it, with zeros or reset values for what is not
 * sent; NULL where nothing is known of it. */
static void plan_register(struct plan *plan, struct target *target, const struct reg *reg,
                          const struct reg *held, const struct reg_write *write)
{
    uint8_t *wanted =
        write ? (uint8_t *)arena_copy(&plan->importer->arena, write->data, write->size) : NULL;
    size_t unsent_end = 0;
    for (size_t i = 0; i < reg->size; i++) {
        const uint8_t bits = given_bits(plan->controller, target->band, reg->address, i);
        const bool is_held = held && i < held->size;
        if (is_held && !((held->data[i] ^ reg->data[i]) & bits))
            continue;
        if (!write || i >= write->size) {
            unsent_end = i + 1;
            continue;
        }
        wanted[i] = (uint8_t)((write->data[i] & ~bits) | (reg->data[i] & bits));
        change_byte(plan, target, write, i, wanted[i]);
    }
    if (write)
        target->wanted.writes[write - target->set->writes].data = wanted;
    if (unsent_end > 0)
        report_unsent(plan, target, reg, write, unsent_end - 1);
}

/* Every time in the source is for the reset rate then, and would be wrong on the panel. */
static void warn_of_kept_rate(const struct plan *plan, const struct target *target,
                              const struct image *image)
{
    const struct field_spec *rate = &plan->controller->fields[FIELD_RATE];
    struct lut lut;
    lut_decode(plan->controller, target->mode->kind, image, &lut);
    const struct reg_write *write = write_set_find(target->set, rate->address);
    if (rate->mask && write && !image_find(&target->band->image, rate->address) &&
        lut.settings[FIELD_RATE].given &&
        (lut.settings[FIELD_RATE].code & RATE_REGISTER_BITS) != rate->reset)
        diag_warn(plan->importer->diags,
                  AT(write->file ? write->file : plan->importer->file, write->line),
                  "the source gives no frame rate, so the driver keeps this one, and the times "
                  "differ from the source's" REMEDY "give the mode a rate");
}

void plan_target(struct plan *plan, struct target *target)
{
    const struct write_set *set = target->set;
    struct image image;
    target->wanted = *set;
    target->wanted.writes = arena_new(&plan->importer->arena, set->count, sizeof *set->writes);
    memcpy(target->wanted.writes, set->writes, set->count * sizeof *set->writes);
    if (!image_from_writes(plan->importer, plan->controller, target->mode->kind, set, &image))
        return;
    for (size_t i = 0; i < target->band->image.count; i++) {
        const struct reg *reg = &target->band->image.registers[i];
        const struct reg *held = image_find(&image, reg->address);
        plan_register(plan, target, reg, held, held ? write_set_find(set, reg->address) : NULL);
    }
    warn_of_kept_rate(plan, target, &image);
}

static int compare_offsets(const void *a, const void *b)
{
    const struct writeback_change *first = a;
    const struct writeback_change *second = b;
    return (first->source.offset > second->source.offset) -
           (first->source.offset < second->source.offset);
}

static int compare_changes(const void *a, const void *b)
{
    const struct writeback_change *first = a;
    const struct writeback_change *second = b;
    return first->source.offset != second->source.offset ? compare_offsets(a, b)
           : first->address != second->address           ? first->address - second->address
                                                         : (int)first->byte - (int)second->byte;
}

static const struct writeback_change *change_at(const struct plan *plan,
                                                const struct byte_source *source)
{
    const struct writeback *result = plan->result;
    const struct writeback_change key = {.source = *source};
    return source->file || source->length == 0
               ? NULL
               : bsearch(&key, result->changes, result->change_count, sizeof key, compare_offsets);
}

static bool are_spelled_together(const struct reg_write *a, const struct reg_write *b)
{
    if (!a->sources || !b->sources)
        return false;
    for (size_t i = 0; i < a->size && i < b->size; i++) {
        const struct byte_source *x = &a->sources[i];
        const struct byte_source *y = &b->sources[i];
        if (x->offset != y->offset || !text_equal(x->file ? x->file : "", y->file ? y->file : ""))
            return false;
    }
    return true;
}

/* In any register: some drivers swap two tables with each refresh. */
static bool has_tables_of(const struct plan *plan, const struct write_set *set,
                          const struct write_set *other)
{
    for (const struct reg_write *write = other->writes;
         write && write < other->writes + other->count; write++) {
        bool is_found = !write_is_table(write, plan->controller->family);
        for (size_t i = 0; i < set->count && !is_found; i++)
            is_found = write_is_table(&set->writes[i], plan->controller->family) &&
                       are_spelled_together(&set->writes[i], write);
        if (!is_found)
            return false;
    }
    return true;
}

bool plan_covers(const struct plan *plan, const struct write_set *set)
{
    for (size_t i = 0; i < plan->target_count; i++)
        if (has_tables_of(plan, set, plan->targets[i].set) &&
            has_tables_of(plan, plan->targets[i].set, set))
            return true;
    return false;
}

/* What else needs a literal. */
struct other_uses {
    struct buffer names;
    const struct write_set *last;
    const char *clash; /* with another byte of a target; or NULL */
};

/* `is_target` where the set holds the wanted bytes, and else it must stay as it is. */
static bool find_uses(const struct plan *plan, const struct write_set *set, bool is_target,
                      struct other_uses *uses)
{
    bool has_any = false;
    for (const struct reg_write *write = set->writes; write && write < set->writes + set->count;
         write++)
        for (size_t i = 0; write->sources && i < write->size; i++) {
            const struct writeback_change *change = change_at(plan, &write->sources[i]);
            has_any |= change != NULL;
            struct other_uses *use = change && uses ? &uses[change - plan->result->changes] : NULL;
            if (use && is_target && write->data[i] != change->new_value && !use->clash)
                use->clash = arena_printf(&plan->importer->arena, "%s, which must be 0x%02X",
                                          byte_text(plan, write->address, i), write->data[i]);
            if (use && !is_target && use->last != set && use->names.size < MOST_NAMES_BYTES) {
                buffer_list_item(&use->names, set->symbol ? set->symbol : "another waveform");
                use->last = set;
            }
        }
    return has_any;
}

static void report_uses(const struct plan *plan, const struct writeback_change *change,
                        const struct other_uses *use)
{
    const char *need = arena_printf(&plan->importer->arena, "%s must change from 0x%02X to 0x%02X",
                                    byte_text(plan, change->address, change->byte),
                                    change->old_value, change->new_value);
    if (use->clash)
        import_error(plan->importer, change->source.line,
                     "%s, but the same literal is also %s" REMEDY
                     "make the same edit for both in the source, or give each its own literal in "
                     "the driver",
                     need, use->clash);
    if (use->names.size > 0)
        import_error(plan->importer, change->source.line,
                     "%s, but the literal is shared with %s" REMEDY
                     "give this waveform its own array or its own write, or change the byte by "
                     "hand if all are to change",
                     need, use->names.data);
}

static void sort_changes(struct writeback *result)
{
    qsort(result->changes, result->change_count, sizeof *result->changes, compare_changes);
    size_t kept = 1;
    for (size_t i = 1; i < result->change_count; i++)
        if (result->changes[i].source.offset != result->changes[kept - 1].source.offset)
            result->changes[kept++] = result->changes[i];
    result->change_count = kept;
}

/* A driver may send a table with its voltages behind it. The chip ignores those bytes there, so
 * they may change along with the settings. */
static void follow_surplus(const struct plan *plan, struct target *target)
{
    for (size_t w = 0; w < target->wanted.count; w++) {
        struct reg_write *write = &target->wanted.writes[w];
        const struct reg *reg = image_find(&target->band->image, write->address);
        if (!reg || !write->sources || !write_is_table(write, plan->controller->family))
            continue;
        uint8_t *data = (uint8_t *)arena_copy(&plan->importer->arena, write->data, write->size);
        for (size_t i = reg->size; i < write->size; i++) {
            const struct writeback_change *change = change_at(plan, &write->sources[i]);
            data[i] = change ? change->new_value : data[i];
        }
        write->data = data;
    }
}

void plan_check_sharing(struct plan *plan, const struct write_set *sets, size_t count)
{
    struct writeback *result = plan->result;
    sort_changes(result);
    struct other_uses *uses = arena_new(&plan->importer->arena, result->change_count, sizeof *uses);
    for (size_t i = 0; i < plan->target_count; i++) {
        follow_surplus(plan, &plan->targets[i]);
        find_uses(plan, &plan->targets[i].wanted, true, uses);
    }
    struct buffer twins = {0};
    size_t twin_count = 0;
    for (const struct write_set *set = sets; set && set < sets + count; set++) {
        const bool is_twin = plan_covers(plan, set);
        if (find_uses(plan, set, false, is_twin ? NULL : uses) && is_twin && set->symbol &&
            twins.size < MOST_NAMES_BYTES) {
            buffer_list_item(&twins, set->symbol);
            twin_count++;
        }
    }
    if (twin_count > 1 && plan->target_count == 1)
        import_warn(plan->importer, plan->targets->set->line,
                    "the driver uses these same arrays in several ways, and the edit changes "
                    "each of these uses: %s" REMEDY
                    "give a use its own arrays if it must stay as it is",
                    twins.data);
    buffer_free(&twins);
    for (size_t i = 0; i < result->change_count; i++) {
        report_uses(plan, &result->changes[i], &uses[i]);
        buffer_free(&uses[i].names);
    }
}
