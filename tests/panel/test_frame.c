/* The bars pattern, and the RAM bits that select each row. */
#include <stdlib.h>

#include "programmer/panel/frame.h"
#include "tests/support/support.h"

START_TEST(bars_hold_every_transition)
{
    const enum kind kind = (enum kind)_i;
    const struct resolution size = {24, 36};
    const unsigned count = frame_shade_count(kind);
    struct frame from = frame_bars(size, kind, BARS_HORIZONTAL);
    struct frame to = frame_bars(size, kind, BARS_VERTICAL);
    unsigned pixels[4][4] = {{0}};
    for (size_t i = 0; i < size.sources * size.gates; i++)
        pixels[from.shades[i]][to.shades[i]]++;
    for (unsigned i = 0; i < count * count; i++)
        ck_assert_uint_eq(pixels[i / count][i % count], size.sources * size.gates / count / count);
    frame_free(&from);
    frame_free(&to);
}
END_TEST

/* Twelve pixels, one byte into a row of four, on the first row of two. */
static const struct {
    enum kind kind;
    uint8_t planes[2][8];
} cases[] = {
    {KIND_PARTIAL,
     {{0xFF, 0x03, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF},
      {0xFF, 0x00, 0x0F, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}}},
    {KIND_COLOR,
     {{0xFF, 0x0F, 0x0F, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF},
      {0x00, 0x00, 0xF0, 0x00, 0x00, 0x00, 0x00, 0x00}}},
    {KIND_GRAY4,
     {{0xFF, 0x1C, 0x7F, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF},
      {0xFF, 0x03, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}}},
};

START_TEST(planes_select_the_rows)
{
    const enum kind kind = cases[_i].kind;
    struct frame from = frame_bars((struct resolution){12, 1}, kind, BARS_HORIZONTAL);
    struct frame to = frame_bars((struct resolution){12, 1}, kind, BARS_VERTICAL);
    for (enum plane_bit bit = PLANE_LOW; bit <= PLANE_HIGH; bit++) {
        uint8_t *plane = frame_plane(kind, &from, &to, bit, (struct plane_layout){4, 2, 1});
        ck_assert_mem_eq(plane, cases[_i].planes[bit], 8);
        free(plane);
    }
    frame_free(&from);
    frame_free(&to);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bars_hold_every_transition, 0, KIND_COUNT);
    tcase_add_loop_test(tests, planes_select_the_rows, 0, COUNT_OF(cases));
}
