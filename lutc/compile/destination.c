#include "lutc/compile/destination.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutc/cli/output.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"

#define DEFAULT_FOLDER "out"

/* Letters after a dot, so that "out-1.2" and ".cache" can be folders. */
static bool has_extension(const char *path)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *name = file_base_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name && strspn(dot + 1, letters) > 0;
}

static enum destination_type type_of(const char *path)
{
    struct stat info;
    if (text_equal(path, "-") || text_equal(path, "/dev/stdout"))
        return DESTINATION_STREAM;
    if (!*file_base_name(path))
        return DESTINATION_FOLDER;
    if (stat(path, &info) != 0)
        return has_extension(path) ? DESTINATION_FILE : DESTINATION_OPEN;
    if (S_ISDIR(info.st_mode))
        return DESTINATION_FOLDER;
    return S_ISREG(info.st_mode) ? DESTINATION_FILE : DESTINATION_STREAM;
}

struct destination destination_from(const char *path)
{
    if (!path)
        return (struct destination){.path = DEFAULT_FOLDER, .type = DESTINATION_FOLDER};
    const enum destination_type type = type_of(path);
    return (struct destination){.path = text_equal(path, "/dev/stdout") ? "-" : path, .type = type};
}

static void add_file(struct destination *destination, const char *path,
                     const struct buffer *contents)
{
    *ARENA_PUSH(&destination->arena, destination->files, destination->file_count) =
        (struct file_contents){path, buffer_text(contents), contents->size};
}

static void plan_folder(struct destination *destination, const struct export_output *output)
{
    const char *slash = *file_base_name(destination->path) ? "/" : "";
    for (size_t i = 0; i < output->count; i++)
        add_file(destination,
                 arena_printf(&destination->arena, "%s%s%s", destination->path, slash,
                              output->files[i]->name),
                 &output->files[i]->contents);
}

static void plan_companion(struct destination *destination, const struct export_file *file,
                           struct diags *diags)
{
    if (destination->type == DESTINATION_FILE) {
        add_file(
            destination,
            arena_printf(&destination->arena, "%s%s", destination->path, file->companion_suffix),
            &file->contents);
        return;
    }
    const char *text = buffer_text(&file->contents);
    const char *last_line = memrchr(text, '\n', file->contents.size - 1);
    last_line = last_line ? last_line + 1 : text;
    diag_warn(diags, NOWHERE,
              "the companion file %s cannot be written to a stream" REMEDY
              "write to a file, or save this line: %.*s",
              file->name, (int)strcspn(last_line, "\n"), last_line);
}

/* The records of one image are joined. */
static enum status plan_one_file(struct destination *destination,
                                 const struct export_output *output, struct diags *diags)
{
    size_t images = 1;
    for (size_t i = 0; i < output->count; i++) {
        const struct export_file *file = output->files[i];
        if (!file->companion_suffix)
            buffer_append(&destination->joined, buffer_text(&file->contents), file->contents.size);
        images += i > 0 && file->band != output->files[i - 1]->band;
    }
    if (images > 1)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "there are %zu images, but this format holds one per file" REMEDY
                         "choose one with --mode and --temp, or give -o a folder, such as out/",
                         images);
    add_file(destination, destination->path, &destination->joined);
    for (size_t i = 0; i < output->count; i++)
        if (output->files[i]->companion_suffix)
            plan_companion(destination, output->files[i], diags);
    return STATUS_OK;
}

enum status destination_plan(struct destination *destination, const struct export_output *output,
                             struct diags *diags)
{
    size_t main_files = 0;
    for (size_t i = 0; i < output->count; i++)
        main_files += !output->files[i]->companion_suffix;
    if (destination->type == DESTINATION_OPEN)
        destination->type = main_files > 1 ? DESTINATION_FOLDER : DESTINATION_FILE;
    if (destination->type != DESTINATION_FOLDER)
        return plan_one_file(destination, output, diags);
    plan_folder(destination, output);
    return STATUS_OK;
}

static bool is_up_to_date(const struct file_contents *file)
{
    const int descriptor = open(file->path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    char old[8192];
    size_t done = 0;
    bool same = true;
    for (ssize_t got = sizeof old; same && got == sizeof old; done += (size_t)got) {
        got = pread(descriptor, old, sizeof old, (off_t)done);
        same = got >= 0 && (size_t)got <= file->size - done &&
               memcmp(old, (const char *)file->data + done, (size_t)got) == 0;
    }
    close(descriptor);
    return same && done == file->size;
}

/* Replacing a file costs far more than compiling it, and an edit seldom changes every band. So
 * those that are as they should be only get the new time, which make(1) looks at. */
static enum status replace_changed(const struct destination *destination, struct diags *diags)
{
    const size_t count = destination->file_count;
    struct file_contents *sorted = memory_new(count, sizeof *sorted);
    size_t changed = 0;
    size_t first_kept = count;
    for (const struct file_contents *file = destination->files; changed < first_kept; file++)
        sorted[is_up_to_date(file) ? --first_kept : changed++] = *file;
    const enum status status = file_replace_all(sorted, changed, diags);
    for (size_t i = first_kept; i < count && status == STATUS_OK; i++)
        utimensat(AT_FDCWD, sorted[i].path, NULL, 0);
    free(sorted);
    return status;
}

enum status destination_write(const struct destination *destination, struct diags *diags)
{
    if (destination->type == DESTINATION_STREAM)
        return output_write(destination->path, destination->files[0].data,
                            destination->files[0].size, diags);
    /* Ahead of the folder, and for the files that will turn out to be up to date too. */
    enum status status = STATUS_OK;
    for (size_t i = 0; i < destination->file_count && status == STATUS_OK; i++)
        status = file_guard_check(destination->files[i].path, diags);
    if (status == STATUS_OK && destination->type == DESTINATION_FOLDER)
        status = file_make_folder(destination->path, diags);
    if (status == STATUS_OK)
        status = replace_changed(destination, diags);
    return status;
}

void destination_free(struct destination *destination)
{
    buffer_free(&destination->joined);
    arena_free(&destination->arena);
}
