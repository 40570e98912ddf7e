/* Keeps the ink's position for each pixel of a simulated panel. */
#include "analysis/ink/screen.h"

#include <assert.h>
#include <stdlib.h>

void screen_start(struct screen *screen, const struct ink_model *model, const struct picture *first)
{
    const size_t size = picture_size(first);
    *screen = (struct screen){*model, first->width, first->height,
                              memory_new(size, sizeof *screen->positions),
                              memory_new(size, sizeof *screen->meant_white)};
    for (size_t i = 0; i < size; i++) {
        screen->meant_white[i] = pixel_colour(first->pixels[i], false) == COLOUR_WHITE;
        screen->positions[i] = screen->meant_white[i] ? INK_POSITION_WHITE : INK_POSITION_BLACK;
    }
}

void screen_update(struct screen *screen, enum kind kind, const struct timeline *timeline,
                   double temperature_c, const struct picture *next)
{
    assert(next->width == screen->width && next->height == screen->height);
    const struct ink ink = ink_at(&screen->model, temperature_c);
    struct ink_response rows[SOURCE_ROW_COUNT];
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        rows[row] = ink_run_row(&ink, timeline, row);
    for (size_t i = 0; i < picture_size(next); i++) {
        const bool is_white = pixel_colour(next->pixels[i], false) == COLOUR_WHITE;
        const enum row row = kinds[kind].knows_old_colour
                                 ? ink_transition_row(screen->meant_white[i], is_white)
                                 : (enum row)pixel_grey(next->pixels[i], SOURCE_ROW_COUNT);
        screen->positions[i] = ink_position_after(&rows[row], screen->positions[i]);
        screen->meant_white[i] = is_white;
    }
}

struct picture screen_picture(const struct screen *screen)
{
    struct picture picture = picture_new(screen->width, screen->height);
    for (size_t i = 0; i < picture_size(&picture); i++) {
        /* Most pixels share their history with their neighbour. */
        const bool same = i > 0 && screen->positions[i] == screen->positions[i - 1];
        picture.pixels[i] =
            same ? picture.pixels[i - 1]
                 : pixel_of_lightness(ink_lightness(&screen->model, screen->positions[i]));
    }
    return picture;
}

void screen_free(struct screen *screen)
{
    free(screen->positions);
    free(screen->meant_white);
    *screen = (struct screen){0};
}

static enum status show_next(const struct screen_run *run, size_t index, struct screen *screen,
                             struct diags *diags)
{
    struct picture next;
    enum status status = STATUS_OK;
    if (run->path_count > 0)
        status = picture_load(run->paths[index], &next, diags);
    else
        next = picture_of_pattern(run->pattern_size, index ? PATTERN_VERTICAL : PATTERN_HORIZONTAL);
    if (status != STATUS_OK)
        return status;
    if (index == 0) {
        struct picture white = picture_new(next.width, next.height);
        screen_start(screen, run->model, &white);
        picture_free(&white);
    }
    if (next.width == screen->width && next.height == screen->height)
        screen_update(screen, run->kind, run->timeline, run->temperature_c, &next);
    else
        status = diag_fail(diags, STATUS_NO, AT(run->paths[index], 0),
                           "the picture is %u x %u, and the first is %u x %u" REMEDY
                           "use pictures of the same size",
                           next.width, next.height, screen->width, screen->height);
    picture_free(&next);
    return status;
}

enum status screen_render(const struct screen_run *run, struct buffer *png, struct diags *diags)
{
    const size_t pattern_count = 2;
    const size_t count = run->path_count > 0 ? run->path_count : pattern_count;
    struct screen screen = {0};
    enum status status = STATUS_OK;
    for (size_t i = 0; i < count && status == STATUS_OK; i++)
        status = show_next(run, i, &screen, diags);
    if (status == STATUS_OK) {
        struct picture picture = screen_picture(&screen);
        picture_write(&picture, png);
        picture_free(&picture);
    }
    screen_free(&screen);
    return status;
}
