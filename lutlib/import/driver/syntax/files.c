#include "lutlib/import/driver/syntax/files.h"

#include <dirent.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/macro.h"

#define FILE_MAX_BYTES (MEBIBYTE / 2)
#define ALL_MAX_BYTES (2 * MEBIBYTE)
#define SEARCH_MAX_BYTES (16 * MEBIBYTE)
#define MAX_SOUGHT 1024

static const char *stem_of(struct driver *driver, const char *name)
{
    return arena_copy(driver->arena, name, strcspn(name, "."));
}

void driver_start(struct driver *driver, struct importer *importer)
{
    const char *path = importer->request->path;
    *driver = (struct driver){importer, &importer->arena, language_of(path, importer->text),
                              .file_count = 1};
    driver->files[0] = (struct source_file){NULL, importer->text, importer->text_size,
                                            .stem = stem_of(driver, file_base_name(path))};
}

void driver_free(struct driver *driver)
{
    tdestroy(driver->names, arena_leave);
    buffer_free(&driver->expanded);
    for (size_t i = 0; i < driver->file_count; i++)
        buffer_free(&driver->files[i].tokens);
}

/* NULL where the name leads out of the folder, or there is no folder. */
static const char *path_beside(struct driver *driver, const char *name)
{
    const char *input = driver->importer->request->path;
    if (text_equal(input, "-") || name[0] == '/' || strstr(name, "..") ||
        ++driver->files_sought > MAX_SOUGHT)
        return NULL;
    const size_t folder_size = (size_t)(file_base_name(input) - input);
    char *path = arena_printf(driver->arena, "%.*s%s", (int)folder_size, input, name);
    for (char *slash = path + folder_size; (slash = strchr(slash, '/')); *slash++ = '/') {
        struct stat status;
        *slash = '\0';
        if (lstat(path, &status) != 0 || !S_ISDIR(status.st_mode))
            return NULL;
    }
    return path;
}

/* 0 for a link, which may lead anywhere, and for what is too large. */
static size_t readable_size(const char *path)
{
    struct stat status;
    const bool is_plain = path && lstat(path, &status) == 0 && S_ISREG(status.st_mode);
    return is_plain && (size_t)status.st_size <= FILE_MAX_BYTES ? (size_t)status.st_size : 0;
}

int file_beside(struct driver *driver, const char *name)
{
    name += text_starts(name, "./") ? strlen("./") : 0;
    const char *input = driver->importer->request->path;
    for (int i = 0; i < driver->file_count; i++)
        if (text_equal((i > 0 ? driver->files[i].path : input) + (file_base_name(input) - input),
                       name))
            return i;
    const char *path = path_beside(driver, name);
    const size_t size = readable_size(path);
    if (size == 0 || driver->file_count == DRIVER_MAX_FILES || text_equal(path, "-") ||
        driver->bytes_beside + size > ALL_MAX_BYTES)
        return -1;
    driver->bytes_beside += size;
    struct diags ignored = {0};
    struct decoded decoded = {0};
    const bool is_read = encoding_read_file(path, FILE_MAX_BYTES, &decoded, &ignored) == STATUS_OK;
    if (is_read)
        driver->files[driver->file_count++] =
            (struct source_file){path, arena_copy_text(driver->arena, buffer_text(&decoded.text)),
                                 decoded.text.size, .stem = stem_of(driver, name)};
    buffer_free(&decoded.text);
    diags_free(&ignored);
    return is_read ? driver->file_count - 1 : -1;
}

struct tokens file_tokens(struct driver *driver, uint8_t file)
{
    struct buffer *storage = &driver->files[file].tokens;
    if (!driver->files[file].is_read)
        return driver_lex(driver, file, storage);
    struct token *tokens = (void *)storage->data;
    return (struct tokens){tokens + 1, tokens + storage->size / sizeof *tokens - 1};
}

/* A file that is only searched is no input, so the file guard is not told of it. */
static bool file_holds(const char *path, size_t size, const char *first, const char *second)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    char *text = memory_new(size, 1);
    size = fread(text, 1, size, file);
    fclose(file);
    const bool holds =
        memmem(text, size, first, strlen(first)) && memmem(text, size, second, strlen(second));
    free(text);
    return holds;
}

const char **files_holding(struct driver *driver, const char *first, const char *second)
{
    const char *own = file_base_name(driver->importer->request->path);
    const char *folder = path_beside(driver, ".");
    struct dirent **entries = NULL;
    const int entry_count = folder ? scandir(folder, &entries, NULL, alphasort) : 0;
    const char **names = NULL;
    size_t count = 0;
    size_t searched_bytes = 0;
    for (int i = 0; i < entry_count; i++) {
        const char *name = entries[i]->d_name;
        const bool is_wanted = language_of_ending(name) == driver->language &&
                               !text_equal(name, own) && searched_bytes < SEARCH_MAX_BYTES &&
                               driver->files_sought < MAX_SOUGHT / 2;
        const char *path = is_wanted ? path_beside(driver, name) : NULL;
        const size_t size = readable_size(path);
        searched_bytes += size;
        if (size > 0 && file_holds(path, size, first, second))
            *ARENA_PUSH(driver->arena, names, count) = arena_copy_text(driver->arena, name);
        free(entries[i]);
    }
    free(entries);
    *ARENA_PUSH(driver->arena, names, count) = NULL;
    return names;
}

struct byte_source token_source(const struct driver *driver, const struct token *token)
{
    const struct token *anchor = token->macro ? token->macro->name : token;
    const struct source_file *file = &driver->files[anchor->file];
    struct byte_source source = {SPELLING_UNKNOWN, file->path, .line = anchor->line};
    const size_t offset = (uintptr_t)token->text - (uintptr_t)file->text;
    if (offset >= file->size) /* the preprocessor or the lexer made it up */
        return source;
    source.offset = offset;
    source.length = token->size;
    /* A macro's body has lines of its own, which only the tokens of its definition know. */
    const struct tokens body = token->macro ? token->macro->body : (struct tokens){0};
    for (const struct token *low = body.first, *high = body.end; low < high;) {
        const struct token *middle = low + (high - low) / 2;
        if (middle->text > token->text) {
            high = middle;
        } else {
            source.line = middle->line;
            low = middle + 1;
        }
    }
    return source;
}
