/* Pictures: PNG files in and out, and their pixels as a panel can show them. */
#ifndef ANALYSIS_PICTURE_PICTURE_H
#define ANALYSIS_PICTURE_PICTURE_H

#include "lutlib/base/file.h"
#include "lutlib/waveform/profile.h"

#define PICTURE_MAX_SIDE 4096
#define PICTURE_MAX_BYTES (64 * MEBIBYTE)

struct pixel {
    uint8_t red; /* sRGB */
    uint8_t green;
    uint8_t blue;
};

struct picture {
    unsigned width;
    unsigned height;
    struct pixel *pixels; /* row by row, from the top left */
};

/* All white. */
struct picture picture_new(unsigned width, unsigned height);
/* The two halves of the datasheets' ghosting test: black above white, then black left of white. */
enum picture_pattern {
    PATTERN_HORIZONTAL,
    PATTERN_VERTICAL
};
struct picture picture_of_pattern(struct resolution size, enum picture_pattern pattern);
/* A zeroed picture is harmless. */
void picture_free(struct picture *picture);
size_t picture_size(const struct picture *picture);

/* Any type of PNG; what is transparent counts as white. */
bool picture_parse(const char *file, const void *bytes, size_t size, struct picture *picture,
                   struct diags *diags);
enum status picture_load(const char *path, struct picture *picture, struct diags *diags);
/* Appends a PNG file. */
void picture_write(const struct picture *picture, struct buffer *out);

/* The nearest of black, white and, if the panel has it, red. */
enum colour pixel_colour(struct pixel pixel, bool has_red);
/* The nearest of `levels` even greys, from 0 for black. */
unsigned pixel_grey(struct pixel pixel, unsigned levels);
struct pixel pixel_of_colour(enum colour colour);
/* The sRGB grey of that L*. */
struct pixel pixel_of_lightness(double lightness);

#endif
