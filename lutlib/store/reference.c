#include "lutlib/store/reference.h"

#include "lutlib/base/text.h"
#include "lutlib/compile/compile.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/revision.h"

struct stored {
    const char *file;
    const struct controller *controller;
    struct buffer source;
    struct buffer profile;
    struct revision_image *images;
    size_t image_count;
};

static const struct profile *parse_profile(struct arena *arena, const struct stored *stored)
{
    if (stored->profile.size == 0)
        return NULL;
    struct diags seen_when_added = {0};
    const char *bytes = arena_copy(arena, stored->profile.data, stored->profile.size);
    const struct profile *profile = profile_parse(arena, arena_copy_text(arena, stored->file),
                                                  bytes, stored->profile.size, &seen_when_added);
    diags_free(&seen_when_added);
    return profile;
}

/* Puts the stored images into a fresh compilation, if that has the same modes and bands. */
static bool impose_images(struct waveform *waveform, const struct stored *stored)
{
    size_t used = 0;
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            struct band *band = mode->bands[b];
            if (used == stored->image_count)
                return false;
            const struct revision_image *kept = &stored->images[used++];
            if (!text_equal(kept->mode, mode->name) || kept->kind != mode->kind ||
                kept->range.above_c != band->range.above_c ||
                kept->range.upto_c != band->range.upto_c)
                return false;
            if (!band->built || !image_equal(&band->image, &kept->image))
                band_set_image(band, stored->controller, mode->kind, &kept->image);
        }
    }
    return used == stored->image_count && waveform->controller == stored->controller;
}

/* The source adds what bytes cannot hold: names, params, lines and waivers. */
static struct waveform *with_source(struct arena *scratch, const struct stored *stored)
{
    struct diags seen_when_added = {0};
    const struct compile_options options = {.profile = parse_profile(scratch, stored)};
    struct waveform *waveform = compile_source(stored->file, stored->source.data,
                                               stored->source.size, &options, &seen_when_added);
    diags_free(&seen_when_added);
    if (waveform && impose_images(waveform, stored))
        return waveform;
    waveform_free(waveform);
    return NULL;
}

static struct waveform *from_images_alone(const char *name, const struct stored *stored)
{
    struct waveform *waveform = waveform_new(stored->file, name, stored->controller);
    struct mode *mode = NULL;
    for (size_t i = 0; i < stored->image_count; i++) {
        const struct revision_image *kept = &stored->images[i];
        if (!mode || !text_equal(mode->name, kept->mode))
            mode = waveform_add_mode(waveform, kept->mode, kept->kind, 0);
        band_set_image(waveform_add_band(waveform, mode, kept->range, 0), stored->controller,
                       kept->kind, &kept->image);
    }
    return waveform;
}

struct waveform *revision_waveform(struct database *database, const struct revision *revision)
{
    struct arena scratch = {0};
    struct stored stored = {.file = arena_printf(&scratch, STORE_PREFIX "%s", revision->label),
                            .controller = controller_find(revision->controller)};
    contents_get(database, revision->source, &stored.source);
    if (revision->profile)
        contents_get(database, revision->profile, &stored.profile);
    stored.image_count = revision_images(database, &scratch, revision->id, &stored.images);
    if (!stored.controller)
        database_damaged(database, "%s is for '%s', which this lutc does not know", revision->label,
                         revision->controller);
    struct waveform *waveform = NULL;
    if (database->failure == SQLITE_OK) {
        waveform = with_source(&scratch, &stored);
        waveform = waveform ? waveform : from_images_alone(revision->name, &stored);
        waveform->profile = parse_profile(&waveform->arena, &stored);
        /* The images may lack a gate count, which is then the panel's. */
        struct diags seen_when_added = {0};
        waveform_set_profile(waveform, waveform->profile, 0, &seen_when_added);
        diags_free(&seen_when_added);
        waveform->otp = revision->otp;
    }
    buffer_free(&stored.source);
    buffer_free(&stored.profile);
    arena_free(&scratch);
    return waveform;
}

/* `waveform` may be NULL. */
static enum status look_up(const char *db, struct arena *arena, const char *reference,
                           struct revision *revision, struct waveform **waveform,
                           struct diags *diags)
{
    struct database *database;
    enum status status = database_open(db, DATABASE_READ, &database, diags);
    if (status != STATUS_OK)
        return status;
    database_begin_reading(database);
    status = revision_resolve(database, arena, reference, revision, diags);
    if (status == STATUS_OK && waveform)
        *waveform = revision_waveform(database, revision);
    status = database_end(database, status, diags);
    database_close(database);
    return status;
}

enum status store_resolve(const char *db, struct arena *arena, const char *reference,
                          struct revision *revision, struct diags *diags)
{
    return look_up(db, arena, reference, revision, NULL, diags);
}

enum status store_load_waveform(const char *db, const char *reference, struct waveform **waveform,
                                struct diags *diags)
{
    struct arena arena = {0};
    struct revision revision;
    *waveform = NULL;
    const enum status status = look_up(db, &arena, reference, &revision, waveform, diags);
    arena_free(&arena);
    return status;
}
