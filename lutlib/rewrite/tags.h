/* Where the elements of well-formed XML stand in its text, which libxml2 does not keep. */
#ifndef LUTLIB_REWRITE_TAGS_H
#define LUTLIB_REWRITE_TAGS_H

#include <stdbool.h>

#include "lutlib/base/memory.h"

/* Byte offsets; `end` is the first byte after. */
struct span {
    size_t start;
    size_t end;
};

struct tag {
    struct span open;
    struct span close; /* empty, at the end of `open`, for <name/> */
    size_t name_end;
    unsigned parent;
    unsigned last_child; /* 0 where there is none */
};

struct tags {
    struct tag *at; /* in the order of their start tags */
    size_t count;
};

struct tags tags_scan(struct arena *arena, const char *text);

struct attribute_span {
    size_t start; /* of the space before it */
    struct span name;
    struct span value; /* without its quotes */
};

/* If the tag lacks it: false, with `start` at the end of the last attribute. */
bool tag_find_attribute(const char *text, const struct tag *tag, const char *name,
                        struct attribute_span *found);
/* The first comment that lies within the span; false if there is none. */
bool tags_find_comment(const char *text, struct span within, struct span *comment);

#endif
