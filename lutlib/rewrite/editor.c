/* Edits the text of a source and leaves all else as it was. */
#include "lutlib/rewrite/editor.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/base/xml_writer.h"

#define MAX_LINE_BYTES 100

struct edit {
    struct span span;
    size_t order;
    const char *text;
};

static const char *text_of(const struct editor *editor)
{
    return buffer_text(&editor->file.text);
}

void editor_open(struct editor *editor, const void *bytes, size_t size)
{
    *editor = (struct editor){0};
    xml_decode(bytes, size, &editor->file);
    editor->form = form_of(&editor->arena, bytes, size, editor->file.encoding);
    editor->tags = tags_scan(&editor->arena, text_of(editor));
    editor->new_children = arena_new(&editor->arena, editor->tags.count, sizeof(const char *));
    editor->claimed = arena_new(&editor->arena, editor->tags.count, sizeof(bool));
}

void editor_close(struct editor *editor)
{
    buffer_free(&editor->file.text);
    arena_free(&editor->arena);
    *editor = (struct editor){0};
}

static void edit(struct editor *editor, size_t start, size_t end, const char *text)
{
    const struct edit added = {
        {start, end}, editor->edit_count, arena_copy_text(&editor->arena, text)};
    *ARENA_PUSH(&editor->arena, editor->edits, editor->edit_count) = added;
}

bool editor_claim(struct editor *editor, unsigned element)
{
    const bool first = !editor->claimed[element];
    editor->claimed[element] = true;
    return first;
}

static const char *copy_span(struct editor *editor, size_t start, size_t end)
{
    return arena_copy(&editor->arena, text_of(editor) + start, end - start);
}

bool editor_is(const struct editor *editor, unsigned element, const char *name)
{
    const struct tag *tag = &editor->tags.at[element];
    return tag->name_end - tag->open.start - 1 == strlen(name) &&
           text_starts(text_of(editor) + tag->open.start + 1, name);
}

static size_t skip_blanks_back(const char *text, size_t offset)
{
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t'))
        offset--;
    return offset;
}

/* The newline and indentation before this offset; "" where something else is on its line. */
static const char *line_break_before(struct editor *editor, size_t offset)
{
    const size_t start = skip_blanks_back(text_of(editor), offset);
    return start > 0 && text_of(editor)[start - 1] == '\n' ? copy_span(editor, start - 1, offset)
                                                           : "";
}

/* Where to cut so that removing what stands at `offset` leaves no empty line. */
static size_t start_with_line_break(const char *text, size_t offset)
{
    const size_t start = skip_blanks_back(text, offset);
    return start > 0 && text[start - 1] == '\n' ? start - 1 : start;
}

const char *editor_copy(struct editor *editor, unsigned element, bool with_comments)
{
    const char *text = text_of(editor);
    const struct tag *tag = &editor->tags.at[element];
    struct span rest = {tag->open.start, tag->close.end};
    struct buffer copy = {0};
    for (struct span comment; !with_comments && tags_find_comment(text, rest, &comment);
         rest.start = comment.end)
        buffer_append(&copy, text + rest.start,
                      start_with_line_break(text, comment.start) - rest.start);
    buffer_append(&copy, text + rest.start, rest.end - rest.start);
    const char *kept = arena_copy_text(&editor->arena, buffer_text(&copy));
    buffer_free(&copy);
    return kept;
}

void editor_set_attribute(struct editor *editor, unsigned element, const char *name,
                          const char *value)
{
    struct attribute_span found;
    struct buffer text = {0};
    if (tag_find_attribute(text_of(editor), &editor->tags.at[element], name, &found)) {
        xml_escape(&text, value ? value : "");
        edit(editor, value ? found.value.start : found.start, found.value.end + !value,
             buffer_text(&text));
    } else if (value) {
        xml_put(&(struct xml_writer){.out = &text}, name, "%s", value);
        edit(editor, found.start, found.start, text.data);
    }
    buffer_free(&text);
}

void editor_lead_attributes(struct editor *editor, unsigned element, const char *const names[2],
                            const char *text)
{
    const size_t name_end = editor->tags.at[element].name_end;
    edit(editor, name_end, name_end, text);
    editor_set_attribute(editor, element, names[0], NULL);
    editor_set_attribute(editor, element, names[1], NULL);
}

bool editor_rename_attribute(struct editor *editor, unsigned element, const char *name,
                             const char *new_name)
{
    struct attribute_span found;
    if (!tag_find_attribute(text_of(editor), &editor->tags.at[element], name, &found))
        return false;
    edit(editor, found.name.start, found.name.end, new_name);
    return true;
}

void editor_rename(struct editor *editor, unsigned element, const char *name)
{
    const struct tag *tag = &editor->tags.at[element];
    edit(editor, tag->open.start + 1, tag->name_end, name);
    if (tag->close.end > tag->close.start)
        edit(editor, tag->close.start, tag->close.end, arena_printf(&editor->arena, "</%s>", name));
}

/* Each line with `before` and `after` around it. */
static const char *lay_out(struct editor *editor, const char *before, const char *lines,
                           const char *after)
{
    struct buffer text = {0};
    for (size_t size = 0; *lines; lines += size + (lines[size] == '\n')) {
        size = strcspn(lines, "\n");
        buffer_printf(&text, "%s%.*s%s", before, (int)size, lines, after);
    }
    const char *kept = arena_copy_text(&editor->arena, buffer_text(&text));
    buffer_free(&text);
    return kept;
}

/* The start of the comments that stand on lines of their own right above this offset. */
static size_t above_comments(const char *text, size_t offset)
{
    for (;;) {
        size_t start = start_with_line_break(text, offset);
        start = skip_blanks_back(text, start);
        if (start < strlen("<!---->") || strncmp(text + start - 3, "-->", 3) != 0)
            return offset;
        while (start > 0 && strncmp(text + start, "<!--", 4) != 0)
            start--;
        if (text[start_with_line_break(text, start)] != '\n')
            return offset;
        offset = start;
    }
}

void editor_insert_before(struct editor *editor, unsigned element, const char *lines)
{
    const size_t start = above_comments(text_of(editor), editor->tags.at[element].open.start);
    edit(editor, start, start, lay_out(editor, "", lines, line_break_before(editor, start)));
}

/* The end of the line, if no more than a comment follows this offset on it. */
static size_t behind_comment(const char *text, size_t offset)
{
    size_t end = offset + strspn(text + offset, " \t");
    struct span comment;
    if (text[end] == '<' && tags_find_comment(text, (struct span){end, end + 1}, &comment))
        end = comment.end + strspn(text + comment.end, " \t");
    return text[end] == '\n' ? end : offset;
}

void editor_insert_after(struct editor *editor, unsigned element, const char *lines)
{
    const struct tag *tag = &editor->tags.at[element];
    const char *line_break = line_break_before(editor, tag->open.start);
    const size_t end =
        *line_break ? behind_comment(text_of(editor), tag->close.end) : tag->close.end;
    edit(editor, end, end, lay_out(editor, line_break, lines, ""));
}

void editor_append_child(struct editor *editor, unsigned element, const char *lines)
{
    const char **children = &editor->new_children[element];
    if (editor->tags.at[element].last_child)
        editor_insert_after(editor, editor->tags.at[element].last_child, lines);
    else
        *children = *children ? arena_printf(&editor->arena, "%s\n%s", *children, lines)
                              : arena_copy_text(&editor->arena, lines);
}

/* Children stay on the line of an element that has no other, unless that grows too long. */
static void add_first_children(struct editor *editor, unsigned element, const char *lines)
{
    const struct tag *tag = &editor->tags.at[element];
    const bool self_closing = tag->close.start == tag->close.end;
    const char *outer = line_break_before(editor, tag->open.start);
    const bool is_open = !self_closing && *line_break_before(editor, tag->close.start);
    const bool below =
        is_open || (*outer && strlen(outer) + tag->close.end - tag->open.start + strlen(lines) >
                                  MAX_LINE_BYTES);
    const char *step =
        editor->tags.count > 1 ? line_break_before(editor, editor->tags.at[1].open.start) : "";
    const char *inner =
        below ? arena_printf(&editor->arena, "%s%s", *outer ? outer : "\n", *step ? step + 1 : "  ")
              : "";
    const char *body = arena_printf(&editor->arena, "%s%s", lay_out(editor, inner, lines, ""),
                                    below && !is_open ? outer : "");
    if (self_closing) {
        edit(editor, skip_blanks_back(text_of(editor), tag->open.end - 2), tag->open.end,
             arena_printf(&editor->arena, ">%s</%s>", body,
                          copy_span(editor, tag->open.start + 1, tag->name_end)));
        return;
    }
    const size_t end = start_with_line_break(text_of(editor), tag->close.start);
    edit(editor, end, end, body);
}

void editor_replace(struct editor *editor, unsigned element, const char *const *copies,
                    size_t count)
{
    const char *text = text_of(editor);
    const struct tag *tag = &editor->tags.at[element];
    const char *line_break = line_break_before(editor, tag->open.start);
    struct buffer all = {0};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&all, "%s%s", line_break, copies[i]);
    struct span rest = {tag->open.start, tag->close.end};
    for (struct span comment; count == 0 && tags_find_comment(text, rest, &comment);
         rest.start = comment.end)
        buffer_printf(&all, "%s%s", line_break, copy_span(editor, comment.start, comment.end));
    edit(editor, tag->open.start - strlen(line_break), tag->close.end, buffer_text(&all));
    buffer_free(&all);
}

static int compare_edits(const void *one, const void *other)
{
    const struct edit *left = one;
    const struct edit *right = other;
    if (left->span.start != right->span.start)
        return left->span.start < right->span.start ? -1 : 1;
    if (left->span.end != right->span.end)
        return left->span.end < right->span.end ? -1 : 1;
    return left->order < right->order ? -1 : 1;
}

bool editor_finish(struct editor *editor, struct buffer *out)
{
    for (unsigned element = 0; element < editor->tags.count; element++)
        if (editor->new_children[element])
            add_first_children(editor, element, editor->new_children[element]);
    memset(editor->claimed, 0, editor->tags.count * sizeof *editor->claimed);
    if (editor->edit_count == 0)
        return false;
    edit(editor, editor->file.text.size, editor->file.text.size, "");
    qsort(editor->edits, editor->edit_count, sizeof *editor->edits, compare_edits);

    struct form_writer writer = {.form = &editor->form};
    size_t done = 0;
    for (const struct edit *next = editor->edits; next < editor->edits + editor->edit_count;
         next++) {
        if (next->span.start < done)
            continue;
        form_keep(&writer, text_of(editor) + done, next->span.start - done);
        form_replace(&writer, text_of(editor) + next->span.start, next->span.end - next->span.start,
                     next->text);
        done = next->span.end;
    }
    form_finish(&writer, out);
    return true;
}
