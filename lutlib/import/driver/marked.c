/* The images that lutc exported into a file, each under a comment that names its arrays. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/candidates.h"

/* An image's arrays follow its comment closely. */
#define MAX_ARRAYS_AHEAD 256

struct marked {
    struct driver *driver;
    const struct marker *marker;
    size_t first_array; /* the first after the comment */
};

static struct array *find_array(const struct marked *marked, const char *name)
{
    const struct driver *driver = marked->driver;
    for (size_t i = marked->first_array;
         i < driver->array_count && i < marked->first_array + MAX_ARRAYS_AHEAD; i++) {
        struct array *array = driver->arrays[i];
        if (array->name && array->line > marked->marker->line && text_equal(array->name, name))
            return array;
    }
    return NULL;
}

/* The name that it gives and the file lacks; else NULL. */
static const char *pick_arrays(const struct marked *marked, struct pick *pick)
{
    for (size_t i = 0; i < marked->marker->pair_count; i++) {
        const struct marker_pair *pair = &marked->marker->pairs[i];
        uint32_t address;
        const bool is_register = strlen(pair->key) == 2 && number_parse_hex(pair->key, &address);
        const bool is_node = text_equal(pair->key, "node");
        if (!is_register && !is_node && !text_equal(pair->key, "ws") &&
            !text_equal(pair->key, "sequence"))
            continue;
        struct array *array = find_array(marked, pair->value);
        if (!array)
            return pair->value;
        if (is_node)
            *pick = pick_of_group(marked->driver, array);
        else
            pick_add(marked->driver->arena, pick, array, is_register ? (int)address : NO_ADDRESS);
    }
    return NULL;
}

static void add_marked(struct marked *marked, struct candidates *candidates)
{
    struct driver *driver = marked->driver;
    while (marked->first_array < driver->array_count &&
           driver->arrays[marked->first_array]->line < marked->marker->line)
        marked->first_array++;
    struct pick pick = {0};
    const char *missing = pick_arrays(marked, &pick);
    pick.marker = marked->marker;
    if (missing)
        import_warn(driver->importer, marked->marker->line,
                    "this comment is ignored, because no array '%s' follows it" REMEDY
                    "fix the name, or delete the comment",
                    importer_quote(driver->importer, missing, strlen(missing)));
    else if (pick.count > 0)
        candidate_add(driver, candidates, pick, "lutc export");
}

bool find_marked(struct driver *driver, struct candidates *candidates)
{
    struct marked marked = {.driver = driver};
    struct line_reader reader = {.rest = driver->importer->text};
    bool good = true;
    for (const char *line; good && (line = line_reader_next(&reader));) {
        if (!marker_is_line(line))
            continue;
        marked.marker = marker_parse(driver->importer, line, reader.number);
        good = marked.marker != NULL;
        if (good)
            add_marked(&marked, candidates);
    }
    buffer_free(&reader.line);
    return good;
}
