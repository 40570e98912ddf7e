/* The images that lutc exported into a file, each under a comment that names its arrays. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/driver/tables/candidates.h"

/* An image's arrays follow its comment closely. */
#define MAX_ARRAYS_AHEAD 256

struct marked {
    struct reading *reading;
    const struct marker *marker;
    size_t first_array; /* the first after the comment */
};

static struct array *find_array(const struct marked *marked, const char *name)
{
    const struct reading *reading = marked->reading;
    for (size_t i = marked->first_array;
         i < reading->array_count && i < marked->first_array + MAX_ARRAYS_AHEAD; i++) {
        struct array *array = reading->arrays[i];
        if (array->name && array->place->file == 0 && array->line > marked->marker->line &&
            text_equal(array->name, name))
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
            *pick = pick_of_group(marked->reading, array);
        else
            pick_add(marked->reading->arena, pick, array, is_register ? (int)address : NO_ADDRESS);
    }
    return NULL;
}

/* An export may have been pasted into a driver with its comment. Then the code still counts. */
static bool label_heard(struct candidates *candidates, const struct pick *pick)
{
    for (size_t i = 0; pick->parts[0].array->sent_to && i < candidates->count; i++) {
        struct candidate *heard = &candidates->items[i];
        if (heard->hearing && heard->pick.count > 0 &&
            heard->pick.parts[0].array == pick->parts[0].array) {
            heard->pick.marker = pick->marker;
            marker_apply(pick->marker, &heard->set);
            return true;
        }
    }
    return false;
}

static void add_marked(struct marked *marked, struct candidates *candidates)
{
    struct reading *reading = marked->reading;
    while (marked->first_array < reading->array_count &&
           (reading->arrays[marked->first_array]->place->file != 0 ||
            reading->arrays[marked->first_array]->line < marked->marker->line))
        marked->first_array++;
    struct pick pick = {0};
    const char *missing = pick_arrays(marked, &pick);
    pick.marker = marked->marker;
    if (missing)
        import_warn(reading->driver.importer, marked->marker->line,
                    "this comment is ignored, because no array '%s' follows it" REMEDY
                    "fix the name, or delete the comment",
                    importer_quote(reading->driver.importer, missing, strlen(missing)));
    else if (pick.count > 0 && !label_heard(candidates, &pick))
        candidate_add(reading, candidates, pick, "lutc export");
}

bool find_marked(struct reading *reading, struct candidates *candidates)
{
    struct marked marked = {.reading = reading};
    struct line_reader reader = {.rest = reading->driver.importer->text};
    bool good = true;
    for (const char *line; good && (line = line_reader_next(&reader));) {
        if (!marker_is_line(line))
            continue;
        marked.marker = marker_parse(reading->driver.importer, line, reader.number);
        good = marked.marker != NULL;
        if (good)
            add_marked(&marked, candidates);
    }
    buffer_free(&reader.line);
    return good;
}
