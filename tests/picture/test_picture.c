#include <png.h>

#include "analysis/picture/picture.h"
#include "tests/support/support.h"

static void append_bytes(png_structp png, png_bytep bytes, size_t size)
{
    buffer_append(png_get_io_ptr(png), bytes, size);
}

/* One row of two pixels: something dark, then white or transparent. */
static const struct kind_of_png {
    int colour_type;
    int depth;
    uint8_t row[16];
    unsigned first_grey; /* of four */
} kinds_of_png[] = {
    {PNG_COLOR_TYPE_GRAY, 1, {0x40}, 0},
    {PNG_COLOR_TYPE_GRAY, 2, {0x70}, 1},
    {PNG_COLOR_TYPE_GRAY, 16, {0x55, 0x55, 0xFF, 0xFF}, 1},
    {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {0x55, 0xFF, 0, 0}, 1},
    {PNG_COLOR_TYPE_PALETTE, 4, {0x01}, 0},
    {PNG_COLOR_TYPE_RGB, 8, {0, 0, 200, 255, 255, 255}, 0},
    {PNG_COLOR_TYPE_RGB_ALPHA, 16, {0, 0, 0, 0, 0, 0, 0xFF, 0xFF}, 0},
};

static void write_png(const struct kind_of_png *kind, int interlace, struct buffer *out)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, append_bytes, NULL);
    png_set_IHDR(png, info, 2, 1, kind->depth, kind->colour_type, interlace, 0, 0);
    if (kind->colour_type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[2]){{0}}, 2);
        png_set_tRNS(png, info, (png_byte[]){255, 0}, 2, NULL);
    }
    png_write_info(png, info);
    png_write_image(png, (png_bytep[]){(png_bytep)kind->row});
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
}

START_TEST(every_type_of_png_is_read)
{
    const struct kind_of_png *kind = &kinds_of_png[_i / 2];
    struct buffer bytes = {0};
    struct diags diags = {0};
    struct picture picture;
    write_png(kind, _i % 2, &bytes);
    ck_assert(picture_parse("p.png", bytes.data, bytes.size, &picture, &diags));
    ck_assert_uint_eq(pixel_grey(picture.pixels[0], 4), kind->first_grey);
    ck_assert_int_eq(pixel_colour(picture.pixels[0], true), COLOUR_BLACK);
    ck_assert_uint_eq(pixel_grey(picture.pixels[1], 256), 255);
    picture_free(&picture);
    buffer_free(&bytes);
}

START_TEST(a_written_picture_reads_back_and_a_cut_one_does_not)
{
    struct picture picture = picture_new(31, 7);
    struct picture again;
    struct buffer bytes = {0};
    struct diags diags = {0};
    uint64_t seed = 1;
    for (size_t i = 0; i < 3 * picture_size(&picture); i++)
        ((uint8_t *)picture.pixels)[i] = (uint8_t)random_below(&seed, 256);
    picture_write(&picture, &bytes);
    ck_assert(picture_parse("p.png", bytes.data, bytes.size, &again, &diags));
    ck_assert_mem_eq(again.pixels, picture.pixels, 3 * picture_size(&picture));
    picture_free(&again);
    for (size_t size = 0; size < bytes.size - 20; size += 13)
        ck_assert(!picture_parse("p.png", bytes.data, size, &again, &diags));
    ASSERT_CONTAINS(diags_text(&diags), "not a PNG file");
    ASSERT_CONTAINS(diags_text(&diags), "is damaged");
    picture_free(&picture);
    buffer_free(&bytes);
    diags_free(&diags);
}

START_TEST(an_oversized_picture_is_refused)
{
    struct picture picture = picture_new(PICTURE_MAX_SIDE + 1, 1);
    struct buffer bytes = {0};
    struct diags diags = {0};
    picture_write(&picture, &bytes);
    picture_free(&picture);
    ck_assert(!picture_parse("p.png", bytes.data, bytes.size, &picture, &diags));
    ASSERT_CONTAINS(diags_text(&diags), "4097 x 1");
    buffer_free(&bytes);
    diags_free(&diags);
}

START_TEST(red_is_red_only_where_the_panel_has_it)
{
    ck_assert_int_eq(pixel_colour((struct pixel){200, 30, 40}, true), COLOUR_RED);
    ck_assert_int_eq(pixel_colour((struct pixel){200, 30, 40}, false), COLOUR_BLACK);
    ck_assert_int_eq(pixel_colour((struct pixel){255, 220, 220}, true), COLOUR_WHITE);
    ck_assert_uint_eq(pixel_of_lightness(50).red, 119);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_type_of_png_is_read, 0, 2 * COUNT_OF(kinds_of_png));
    tcase_add_test(tests, a_written_picture_reads_back_and_a_cut_one_does_not);
    tcase_add_test(tests, an_oversized_picture_is_refused);
    tcase_add_test(tests, red_is_red_only_where_the_panel_has_it);
}
