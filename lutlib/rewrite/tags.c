/* Finds elements in XML that libxml2 has already accepted, so it need not judge the text. */
#include "lutlib/rewrite/tags.h"

#include <string.h>

#include "lutlib/base/text.h"

#define SPACES " \t\r\n"
#define COMMENT_START "<!--"

static size_t offset_after(const char *text, size_t from, const char *ending)
{
    const char *found = strstr(text + from, ending);
    return found ? (size_t)(found - text) + strlen(ending) : strlen(text);
}

/* Where the markup that starts here ends, if it is no tag; else 0. */
static size_t skip_other_markup(const char *text, size_t start)
{
    static const char *const kinds[][2] = {
        {COMMENT_START, "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (text_starts(text + start, kinds[i][0]))
            return offset_after(text, start + strlen(kinds[i][0]), kinds[i][1]);
    return 0;
}

static size_t tag_end(const char *text, size_t start)
{
    size_t offset = start + strcspn(text + start, "\"'>");
    while (text[offset] == '"' || text[offset] == '\'') {
        offset = offset_after(text, offset + 1, text[offset] == '"' ? "\"" : "'");
        offset += strcspn(text + offset, "\"'>");
    }
    return offset + (text[offset] == '>');
}

struct tags tags_scan(struct arena *arena, const char *text)
{
    struct tags tags = {0};
    unsigned parent = 0;
    for (size_t start = strcspn(text, "<"), end = 0; text[start];
         start = end + strcspn(text + end, "<")) {
        end = skip_other_markup(text, start);
        if (end)
            continue;
        end = tag_end(text, start);
        if (text[start + 1] == '/' && tags.count > 0) {
            tags.at[parent].close = (struct span){start, end};
            parent = tags.at[parent].parent;
            continue;
        }
        const unsigned index = (unsigned)tags.count;
        *ARENA_PUSH(arena, tags.at, tags.count) = (struct tag){
            {start, end}, {end, end}, start + strcspn(text + start, SPACES "/>"), parent, 0};
        tags.at[parent].last_child = index;
        if (text[end - 2] != '/')
            parent = index;
    }
    return tags;
}

bool tag_find_attribute(const char *text, const struct tag *tag, const char *name,
                        struct attribute_span *found)
{
    for (found->start = tag->name_end;; found->start = found->value.end + 1) {
        const size_t start = found->start + strspn(text + found->start, SPACES);
        if (strchr("/>", text[start]))
            return false;
        const size_t size = strcspn(text + start, SPACES "=");
        const size_t quote = start + strcspn(text + start, "\"'");
        found->name = (struct span){start, start + size};
        found->value = (struct span){
            quote + 1, offset_after(text, quote + 1, text[quote] == '"' ? "\"" : "'") - 1};
        if (size == strlen(name) && text_starts(text + start, name))
            return true;
    }
}

bool tags_find_comment(const char *text, struct span within, struct span *comment)
{
    for (size_t start = within.start; start < within.end; start++) {
        const size_t end = text[start] == '<' ? skip_other_markup(text, start) : 0;
        if (end && text_starts(text + start, COMMENT_START)) {
            *comment = (struct span){start, end};
            return true;
        }
        start = end ? end - 1 : start;
    }
    return false;
}
