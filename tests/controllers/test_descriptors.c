/* What must hold of any controller, so that a new one is checked as soon as it is listed. */
#include <math.h>

#include "lutlib/controllers/drivers.h"
#include "tests/support/support.h"

static const struct register_spec *find_written(const struct controller *controller,
                                                uint8_t address)
{
    const struct register_spec *spec = register_spec_find(controller->tables, address);
    return spec ? spec : register_spec_find(controller->setting_registers, address);
}

START_TEST(names_and_limits_are_sound)
{
    const struct controller *controller = controllers[_i];
    ck_assert_ptr_eq(controller_find(controller->name), controller);
    for (const char *const *alias = controller->aliases; *alias; alias++)
        ck_assert_ptr_eq(controller_find(*alias), controller);
    ck_assert_uint_le(controller->limits.groups, controller->stored_groups);
    ck_assert_uint_le(controller->stored_groups, LUT_MAX_GROUPS);
    ck_assert(controller_has_kind(controller, KIND_FULL));
    ck_assert(controller->rate.per_group == !controller->fields[FIELD_RATE].mask);
    ck_assert(!isnan(controller_rate_hz(
        controller,
        rate_with_gates(&controller->rate, controller->rate.default_code, controller->ram.gates))));
    for (const struct register_spec *table = controller->tables; table->size; table++) {
        ck_assert_uint_le(table->size, REGISTER_MAX_BYTES);
        ck_assert_uint_ge(table->size, controller->stored_groups * controller->layout->group_bytes);
        ck_assert(family_takes_table(controller->family, table->address, table->size));
        ck_assert_ptr_null(lookalike_by_length(controller->family->splits_tables, table->size));
    }
    for (int kind = 0; kind < KIND_COUNT; kind++)
        for (int row = 0; row < ROW_COUNT; row++)
            if (controller->row_tables[kind][row])
                ck_assert_ptr_nonnull(
                    register_spec_find(controller->tables, controller->row_tables[kind][row]));
    for (int operation = 0; operation < OTP_OPERATION_COUNT; operation++)
        ck_assert_ptr_nonnull(controller->evidence[operation].detail);
    for (const struct register_spec *side = controller->side_registers; side->size; side++)
        ck_assert_ptr_null(find_written(controller, side->address));
}
END_TEST

START_TEST(each_bit_of_a_setting_register_has_one_field)
{
    const struct controller *controller = controllers[_i];
    uint8_t claimed[256][REGISTER_MAX_BYTES] = {{0}};
    for (int field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (!spec->mask ||
            (field == FIELD_VSL && controller_ties_fields(controller, FIELD_VSH1, field)))
            continue;
        ck_assert_uint_lt(spec->byte, find_written(controller, spec->address)->size);
        ck_assert_int_eq(claimed[spec->address][spec->byte] & spec->mask, 0);
        ck_assert_int_eq(spec->reset & 0xFF & ~spec->mask, 0);
        ck_assert_uint_le(spec->reset, controller_largest_code(controller, field));
        ck_assert_int_eq(claimed[spec->high.address][spec->high.byte] & spec->high.mask, 0);
        claimed[spec->high.address][spec->high.byte] |= spec->high.mask;
        claimed[spec->address][spec->byte] |= spec->mask;
    }
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++)
        for (int byte = 0; byte < spec->size; byte++)
            ck_assert_int_eq(claimed[spec->address][byte], 0xFF);
}
END_TEST

START_TEST(otp_entries_fit_their_bank)
{
    const struct otp_map *map = controllers[_i]->otp;
    unsigned entry_bytes = 0;
    for (const struct otp_piece *piece = map->pieces; piece && piece->size; piece++) {
        ck_assert_uint_le(piece->first_byte + piece->size,
                          find_written(controllers[_i], piece->address)->size);
        entry_bytes += piece->size;
    }
    ck_assert_uint_le(entry_bytes, map->entry_stride);
    ck_assert_uint_le(map->bank_bytes * map->banks, OTP_MAX_BYTES);
    ck_assert_uint_le(map->entries * map->banks, OTP_MAX_ENTRIES);
    ck_assert_uint_le(map->first_entry + map->entries * map->entry_stride, map->bank_bytes);
    ck_assert_uint_le(map->bounds.offset + map->bounds.size, map->bank_bytes);
    ck_assert_uint_le(map->maker.offset + map->maker.size, map->bank_bytes);
}
END_TEST

static const struct {
    const char *controller;
    enum kind kind;
    struct resolution resolution;
    const char *sequence;
} loads[] = {
    {"ssd1680", KIND_FULL, {0}, "32 3F:22 | 22:C7 20:"},
    {"ssd1680", KIND_PARTIAL, {0}, "32 3F:22 | 22:CF 20:"},
    {"uc8151c", KIND_FULL, {128, 296}, "00:BF 61:800128 50:D7 30:3C 20 21 22 23 24 | 12:"},
    {"uc8151d", KIND_COLOR, {104, 212}, "00:AF 61:6800D4 50:D7 30:3C 2A:0000 20 21 22 23 24 | 12:"},
    {"uc8175", KIND_FULL, {80, 128}, "00:6F 61:5080 50:D2 30:13 2A:0000 23 24 | 12:"},
    {"uc8175", KIND_PARTIAL, {80, 128}, "00:6F 61:5080 50:F2 30:13 2A:0000 23 24 | 12:"},
    {"ssd1608", KIND_PARTIAL, {128, 296}, "32 3A:02 3B:08 01:270100 | 22:C4 20:"},
    {"ssd1675a", KIND_PARTIAL, {122, 250}, "74:54 7E:3B 32 3A:30 3B:0A 01:F90000 | 22:C7 20:"},
    {"ssd1619a", KIND_PARTIAL, {0}, "74:54 7E:3B 32 3A:2C 3B:0A | 22:CF 20:"},
    {"ssd1677", KIND_FULL, {800, 480}, "32 | 22:C7 20:"},
    {"ssd1683", KIND_FULL, {0}, "32 3F:22 | 22:CF 20:"},
    {"ssd1683", KIND_COLOR, {0}, "32 3F:22 | 22:C7 20:"},
    {"uc8179", KIND_COLOR, {800, 480}, "00:2F 61:032001E0 50:B107 30:06 2A:0000 20 22 23 24 | 12:"},
    {"uc8253",
     KIND_FULL,
     {240, 416},
     "00:FF 61:F001A0 50:D7 30:09 2A:000000FF00 20 21 22 23 24 | 12:"},
    {"il91874", KIND_FULL, {176, 264}, "00:3F 61:00B00108 50:D7 30:3C 20 21 22 23 24 | 12:"},
    {"uc8176", KIND_FULL, {400, 300}, "00:3F 61:0190012C 50:D7 30:3C 20 21 22 23 24 | 12:"},
};

static void list_registers(const struct image *image, struct buffer *out)
{
    for (const struct reg *reg = image->registers; reg < image->registers + image->count; reg++) {
        buffer_printf(out, "%s%02X%s", out->size ? " " : "", reg->address,
                      reg->size < 10 ? ":" : "");
        buffer_hex(out, reg->data, reg->size < 10 ? reg->size : 0, "");
    }
}

START_TEST(load_sequences_follow_the_kind)
{
    const struct controller *controller = controller_find(loads[_i].controller);
    struct lut lut;
    struct image image;
    struct load_sequence sequence;
    struct buffer text = {0};
    lut_reset(controller, 2, &lut);
    lut_encode(controller, loads[_i].kind, &lut, &image);
    controller->family->load(controller, loads[_i].kind, &image, loads[_i].resolution, &sequence);
    list_registers(&sequence.writes, &text);
    buffer_puts(&text, " |");
    list_registers(&sequence.refresh, &text);
    ck_assert_str_eq(text.data, loads[_i].sequence);
    buffer_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (controllers[count])
        count++;
    tcase_add_loop_test(tests, names_and_limits_are_sound, 0, count);
    tcase_add_loop_test(tests, each_bit_of_a_setting_register_has_one_field, 0, count);
    tcase_add_loop_test(tests, otp_entries_fit_their_bank, 0, count);
    tcase_add_loop_test(tests, load_sequences_follow_the_kind, 0, COUNT_OF(loads));
}
