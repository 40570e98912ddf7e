/* PNG through libpng's simplified interface, which needs no setjmp and prints nothing. */
#include "analysis/picture/picture.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/measure/colour.h"
#include "lutlib/base/fatal.h"
#include "lutlib/base/on_demand.h"

#define png_image_begin_read_from_memory ON_DEMAND(LIBRARY_PNG, png_image_begin_read_from_memory)
#define png_image_finish_read ON_DEMAND(LIBRARY_PNG, png_image_finish_read)
#define png_image_free ON_DEMAND(LIBRARY_PNG, png_image_free)
#define png_image_write_to_memory ON_DEMAND(LIBRARY_PNG, png_image_write_to_memory)
#define png_sig_cmp ON_DEMAND(LIBRARY_PNG, png_sig_cmp)

#define PNG_SIGNATURE_BYTES 8

_Static_assert(sizeof(struct pixel) == 3, "libpng fills pixels as packed RGB");

struct picture picture_new(unsigned width, unsigned height)
{
    struct picture picture = {width, height, NULL};
    picture.pixels = memory_new(picture_size(&picture), sizeof *picture.pixels);
    memset(picture.pixels, UINT8_MAX, picture_size(&picture) * sizeof *picture.pixels);
    return picture;
}

struct picture picture_of_pattern(struct resolution size, enum picture_pattern pattern)
{
    struct picture picture = picture_new(size.sources, size.gates);
    const unsigned black_rows = pattern == PATTERN_HORIZONTAL ? size.gates / 2 : size.gates;
    const unsigned black_columns = pattern == PATTERN_VERTICAL ? size.sources / 2 : size.sources;
    for (size_t y = 0; y < black_rows; y++)
        memset(picture.pixels + y * picture.width, 0, black_columns * sizeof *picture.pixels);
    return picture;
}

void picture_free(struct picture *picture)
{
    free(picture->pixels);
    *picture = (struct picture){0};
}

size_t picture_size(const struct picture *picture)
{
    return (size_t)picture->width * picture->height;
}

bool picture_parse(const char *file, const void *bytes, size_t size, struct picture *picture,
                   struct diags *diags)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    *picture = (struct picture){0};
    if (size < PNG_SIGNATURE_BYTES || png_sig_cmp(bytes, 0, PNG_SIGNATURE_BYTES) != 0) {
        diag_error(diags, AT(file, 0), "this is not a PNG file" REMEDY "save the picture as PNG");
        return false;
    }
    if (png_image_begin_read_from_memory(&image, bytes, size)) {
        if (image.width > PICTURE_MAX_SIDE || image.height > PICTURE_MAX_SIDE) {
            diag_error(diags, AT(file, 0),
                       "the picture is %u x %u, but a side can be %d at most" REMEDY
                       "scale it to the panel",
                       image.width, image.height, PICTURE_MAX_SIDE);
            png_image_free(&image);
            return false;
        }
        image.format = PNG_FORMAT_RGB;
        /* Else libpng takes 16 bits without a stated gamma as linear light. */
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        *picture = picture_new(image.width, image.height);
        /* Without a background, libpng lays the image over the white that is there. */
        if (png_image_finish_read(&image, NULL, picture->pixels, 0, NULL))
            return true;
    }
    diag_error(diags, AT(file, 0), "the PNG file is damaged (%s)" REMEDY "save it again",
               image.message);
    picture_free(picture);
    return false;
}

enum status picture_load(const char *path, struct picture *picture, struct diags *diags)
{
    struct buffer bytes = {0};
    *picture = (struct picture){0};
    enum status status = file_read(path, PICTURE_MAX_BYTES, &bytes, diags);
    if (status == STATUS_OK &&
        !picture_parse(file_label(path), bytes.data, bytes.size, picture, diags))
        status = STATUS_NO;
    buffer_free(&bytes);
    return status;
}

void picture_write(const struct picture *picture, struct buffer *out)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *bytes = memory_new(size, 1);
    /* With room for the worst case, it fails only for want of memory. */
    if (!png_image_write_to_memory(&image, bytes, &size, 0, picture->pixels, 0, NULL))
        fatal_no_memory();
    buffer_append(out, bytes, size);
    free(bytes);
}

unsigned pixel_grey(struct pixel pixel, unsigned levels)
{
    const double luma = 0.2126 * pixel.red + 0.7152 * pixel.green + 0.0722 * pixel.blue;
    return (unsigned)lround(luma / UINT8_MAX * (levels - 1));
}

enum colour pixel_colour(struct pixel pixel, bool has_red)
{
    const int half = UINT8_MAX / 2;
    if (has_red && pixel.red > half && pixel.green + pixel.blue < pixel.red)
        return COLOUR_RED;
    return pixel_grey(pixel, 2) ? COLOUR_WHITE : COLOUR_BLACK;
}

struct pixel pixel_of_colour(enum colour colour)
{
    const uint8_t others = colour == COLOUR_WHITE ? UINT8_MAX : 0;
    return (struct pixel){colour == COLOUR_BLACK ? 0 : UINT8_MAX, others, others};
}

struct pixel pixel_of_lightness(double lightness)
{
    const double linear = fmin(fmax(colour_reflectance(lightness), 0), 1);
    /* The transfer function of sRGB. */
    const double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
    const uint8_t grey = (uint8_t)lround(encoded * UINT8_MAX);
    return (struct pixel){grey, grey, grey};
}
