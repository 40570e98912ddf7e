/* A change adds and removes no line, so the two files are compared line by line. */
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/writeback/writeback.h"

#define CONTEXT_LINES ((size_t)3)

struct line {
    const char *text;
    size_t size; /* with its newline, if it has one */
};

static struct line *split_lines(struct arena *arena, const char *text, size_t size, size_t *count)
{
    struct line *lines = NULL;
    *count = 0;
    for (const char *end = text + size; text < end; text += lines[*count - 1].size) {
        const char *newline = memchr(text, '\n', (size_t)(end - text));
        *ARENA_PUSH(arena, lines, *count) =
            (struct line){text, (size_t)((newline ? newline + 1 : end) - text)};
    }
    return lines;
}

static bool differ(const struct line *a, const struct line *b)
{
    return a->size != b->size || memcmp(a->text, b->text, a->size) != 0;
}

static void put_lines(char mark, const struct line *line, size_t count, struct buffer *out)
{
    for (const struct line *end = line + count; line < end; line++) {
        buffer_putc(out, mark);
        buffer_append(out, line->text, line->size);
        if (line->text[line->size - 1] != '\n')
            buffer_puts(out, "\n\\ No newline at end of file\n");
    }
}

/* With ./ before it, a relative path suits both `patch -p0` and `git apply`, which drops one part.
 */
static void put_name(const char *mark, const char *path, struct buffer *out)
{
    bool needs_quotes = false;
    for (const char *at = path; *at; at++)
        needs_quotes |= (unsigned char)*at <= ' ' || strchr("\"\\", *at);
    const char *quote = needs_quotes ? "\"" : "";
    BUFFER_JOIN(out, mark, quote, *path == '/' || text_starts(path, "./") ? "" : "./");
    for (const char *at = path; *at; at++)
        if ((unsigned char)*at < ' ' || strchr("\"\\", *at))
            buffer_printf(out, "\\%03o", (unsigned)*at);
        else
            buffer_putc(out, *at);
    BUFFER_JOIN(out, quote, "\n");
}

static void put_hunk(const struct line *old, const struct line *new, size_t first, size_t end,
                     struct buffer *out)
{
    buffer_printf(out, "@@ -%zu,%zu +%zu,%zu @@\n", first + 1, end - first, first + 1, end - first);
    for (size_t at = first; at < end;) {
        size_t run = 0;
        while (at + run < end && differ(&old[at + run], &new[at + run]))
            run++;
        put_lines(run ? '-' : ' ', &old[at], run ? run : 1, out);
        put_lines('+', &new[at], run, out);
        at += run ? run : 1;
    }
}

void writeback_patch(const struct writeback_request *request, const struct writeback *result,
                     struct buffer *out)
{
    if (result->change_count == 0)
        return;
    struct arena arena = {0};
    size_t count;
    size_t new_count;
    const struct line *old = split_lines(&arena, request->bytes, request->size, &count);
    const struct line *new = split_lines(&arena, result->file.data, result->file.size, &new_count);
    count = new_count < count ? new_count : count;
    put_name("--- ", request->path, out);
    put_name("+++ ", request->path, out);
    for (size_t at = 0; at < count; at++) {
        if (!differ(&old[at], &new[at]))
            continue;
        const size_t first = at > CONTEXT_LINES ? at - CONTEXT_LINES : 0;
        for (size_t next = at + 1; next < count && next <= at + 2 * CONTEXT_LINES + 1; next++)
            at = differ(&old[next], &new[next]) ? next : at;
        put_hunk(old, new, first, at + CONTEXT_LINES < count ? at + CONTEXT_LINES + 1 : count, out);
    }
    arena_free(&arena);
}
