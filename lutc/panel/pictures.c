#include "lutc/panel/pictures.h"

#include "analysis/ink/model_file.h"
#include "analysis/ink/screen.h"
#include "lutc/cli/output.h"

static struct pixel pixel_of_shade(enum kind kind, unsigned shade)
{
    if (kind != KIND_GRAY4)
        return pixel_of_colour((enum colour)shade);
    const uint8_t grey = (uint8_t)(shade * UINT8_MAX / (frame_shade_count(kind) - 1));
    return (struct pixel){grey, grey, grey};
}

static uint8_t shade_of_pixel(enum kind kind, struct pixel pixel)
{
    return (uint8_t)(kind == KIND_GRAY4 ? pixel_grey(pixel, frame_shade_count(kind))
                                        : pixel_colour(pixel, kind == KIND_COLOR));
}

/* Gives how many pixels have a colour that the mode lacks. */
static size_t fill_frame(const struct picture *picture, bool turned, enum kind kind,
                         const struct frame *frame)
{
    size_t inexact = 0;
    uint8_t *shade = frame->shades;
    for (size_t y = 0; y < frame->size.gates; y++) {
        for (size_t x = 0; x < frame->size.sources; x++, shade++) {
            const struct pixel pixel =
                picture->pixels[turned ? (picture->height - 1 - x) * picture->width + y
                                       : y * picture->width + x];
            *shade = shade_of_pixel(kind, pixel);
            const struct pixel shown = pixel_of_shade(kind, *shade);
            inexact +=
                shown.red != pixel.red || shown.green != pixel.green || shown.blue != pixel.blue;
        }
    }
    return inexact;
}

enum status pictures_load(const char *path, struct resolution size, enum kind kind,
                          struct frame *frame, struct diags *diags)
{
    struct picture picture = {0};
    enum status status = picture_load(path, &picture, diags);
    if (status != STATUS_OK)
        return status;
    const struct place place = AT(file_label(path), 0);
    const bool upright = picture.width == size.sources && picture.height == size.gates;
    if (upright || (picture.width == size.gates && picture.height == size.sources)) {
        *frame = frame_new(size, kind);
        if (!upright)
            diag_note(diags, place, "the picture is turned clockwise to fit the panel");
        if (fill_frame(&picture, !upright, kind, frame) > 0)
            diag_note(diags, place, "each pixel is shown in the nearest of the mode's %u colours",
                      frame_shade_count(kind));
    } else {
        status = diag_fail(diags, STATUS_NO, place,
                           "the picture has %u x %u pixels, and the panel %u x %u" REMEDY
                           "save the picture at the panel's size, upright or on its side",
                           picture.width, picture.height, size.sources, size.gates);
    }
    picture_free(&picture);
    return status;
}

static struct picture picture_of_frame(const struct frame *frame, enum kind kind)
{
    const struct picture picture = picture_new(frame->size.sources, frame->size.gates);
    for (size_t i = 0; i < picture_size(&picture); i++)
        picture.pixels[i] = pixel_of_shade(kind, frame->shades[i]);
    return picture;
}

static enum status choose_model(const struct args *args, struct ink_model *model,
                                struct diags *diags)
{
    const char *path = args_text(args, "model");
    if (path)
        return ink_load(path, model, diags);
    *model = ink_example();
    diag_note(diags, NOWHERE, "without --model, the saved picture is only an illustration");
    return STATUS_OK;
}

/* Replaces the picture that was meant by the one that the model predicts. */
static enum status predict(const struct args *args, const struct refresh *refresh,
                           struct picture *picture, struct diags *diags)
{
    struct ink_model model;
    const enum status status = choose_model(args, &model, diags);
    if (status != STATUS_OK)
        return status;
    if (!ink_check_band(&model, refresh->waveform->file, refresh->mode, refresh->band, diags))
        return STATUS_NO;
    ink_check_temperatures(&model, refresh->temperature_c, refresh->temperature_c, diags);
    diag_note(diags, NOWHERE, INK_CAVEAT);
    struct picture before = picture_of_frame(&refresh->from, refresh->mode->kind);
    struct screen screen;
    screen_start(&screen, &model, &before);
    screen_update(&screen, refresh->mode->kind, &refresh->band->timeline, refresh->temperature_c,
                  picture);
    picture_free(picture);
    *picture = screen_picture(&screen);
    screen_free(&screen);
    picture_free(&before);
    return STATUS_OK;
}

enum status pictures_save(const struct args *args, const struct refresh *refresh,
                          struct diags *diags)
{
    struct picture picture = picture_of_frame(&refresh->to, refresh->mode->kind);
    enum status status = STATUS_OK;
    if (refresh->mode->kind == KIND_COLOR)
        diag_note(diags, NOWHERE,
                  "the ink model has no red, so the picture is saved as it was sent");
    else
        status = predict(args, refresh, &picture, diags);
    struct buffer png = {0};
    if (status == STATUS_OK)
        picture_write(&picture, &png);
    picture_free(&picture);
    return output_file(args_text(args, "save-picture"), &png, status, diags);
}
