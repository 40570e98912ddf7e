#include "analysis/diff/partners.h"

#include <string.h>

#include "lutlib/base/text.h"

/* Lines move with every edit, so the LINE of NAME@LINE is no part of a name. */
static bool same_name(const struct import_entry *a, const struct import_entry *b)
{
    const char *left = a->symbol;
    const char *right = b->symbol;
    for (;; left++, right++) {
        left += *left == '@' ? strspn(left, "@0123456789") : 0;
        right += *right == '@' ? strspn(right, "@0123456789") : 0;
        if (*left != *right || !*left)
            return *left == *right;
    }
}

static const struct band *first_band(const struct import_entry *entry)
{
    return entry->is_refused ? NULL : entry->waveform->modes[0]->bands[0];
}

static bool same_bytes(const struct import_entry *a, const struct import_entry *b)
{
    return first_band(a) && first_band(b) &&
           image_equal(&first_band(a)->image, &first_band(b)->image);
}

static bool same_name_and_bytes(const struct import_entry *a, const struct import_entry *b)
{
    return same_name(a, b) && same_bytes(a, b);
}

static bool same_kind(const struct import_entry *a, const struct import_entry *b)
{
    return first_band(a) && first_band(b) && a->waveform->controller == b->waveform->controller &&
           a->waveform->modes[0]->kind == b->waveform->modes[0]->kind;
}

struct matching {
    const struct import_file *files[SIDE_COUNT];
    struct import_entry **partners[SIDE_COUNT]; /* of each entry; NULL until it has one */
};

typedef bool likeness(const struct import_entry *a, const struct import_entry *b);

/* How many entries of a side are without a partner and like `other`; `*first` is the first. */
static size_t count_free(const struct matching *matching, enum side side,
                         const struct import_entry *other, likeness *are_alike, size_t *first)
{
    size_t count = 0;
    for (size_t i = 0; i < matching->files[side]->count; i++)
        if (!matching->partners[side][i] && are_alike(&matching->files[side]->entries[i], other) &&
            count++ == 0)
            *first = i;
    return count;
}

static void match(struct matching *matching, likeness *are_alike, bool only_if_sole)
{
    for (size_t i = 0; i < matching->files[BEFORE]->count; i++) {
        struct import_entry *entry = &matching->files[BEFORE]->entries[i];
        size_t found = 0;
        size_t own = 0;
        const size_t count = matching->partners[BEFORE][i]
                                 ? 0
                                 : count_free(matching, AFTER, entry, are_alike, &found);
        if (count == 0 ||
            (only_if_sole && count + count_free(matching, BEFORE, entry, are_alike, &own) > 2))
            continue;
        matching->partners[BEFORE][i] = &matching->files[AFTER]->entries[found];
        matching->partners[AFTER][found] = entry;
    }
}

size_t partners_by_name(struct arena *arena, const struct import_file *before,
                        const struct import_file *after, struct partners **list)
{
    struct matching matching = {.files = {before, after}};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        matching.partners[side] =
            arena_new(arena, matching.files[side]->count + 1, sizeof(struct import_entry *));
    match(&matching, same_name_and_bytes, false);
    match(&matching, same_name, false);
    match(&matching, same_bytes, false);
    match(&matching, same_kind, true);
    size_t count = 0;
    *list = NULL;
    for (size_t i = 0; i < before->count; i++) {
        struct import_entry *partner = matching.partners[BEFORE][i];
        *ARENA_PUSH(arena, *list, count) = (struct partners){
            {&before->entries[i], partner}, partner && !same_name(&before->entries[i], partner)};
    }
    for (size_t i = 0; i < after->count; i++)
        if (!matching.partners[AFTER][i])
            *ARENA_PUSH(arena, *list, count) = (struct partners){{NULL, &after->entries[i]}, false};
    return count;
}

const struct import_entry *partner_of_waveform(const struct import_file *driver,
                                               const struct waveform *waveform)
{
    for (size_t i = 0; i < driver->count; i++)
        if (text_equal_fold(driver->entries[i].symbol, waveform->name))
            return &driver->entries[i];
    return NULL;
}

static bool has_tables_of(const struct import_entry *entry, const struct waveform *waveform,
                          const struct mode *mode)
{
    const struct band *band = first_band(entry);
    for (size_t i = 0; band && i < mode->band_count; i++) {
        bool same = mode->bands[i]->built;
        for (const struct register_spec *table =
                 controller_form(waveform->controller, mode->kind).tables;
             same && table->size; table++) {
            const struct reg *reg = image_find(&mode->bands[i]->image, table->address);
            same = reg && image_has(&band->image, reg);
        }
        if (same)
            return true;
    }
    return false;
}

enum clue {
    CLUE_NAME,
    CLUE_TABLES,
    CLUE_KIND,
    CLUE_COUNT,
};

static bool fits(enum clue clue, const struct import_entry *entry, const struct waveform *waveform,
                 const struct mode *mode)
{
    if (clue == CLUE_NAME)
        return text_equal_fold(entry->symbol, mode->name);
    if (clue == CLUE_TABLES)
        return has_tables_of(entry, waveform, mode);
    /* One that cannot be read may be of any kind. */
    return entry->is_refused ||
           (entry->waveform->controller->family == waveform->controller->family &&
            entry->waveform->modes[0]->kind == mode->kind);
}

const struct import_entry *partner_of_mode(const struct import_file *driver,
                                           const struct waveform *waveform, const struct mode *mode)
{
    for (enum clue clue = 0; clue < CLUE_COUNT; clue++) {
        const struct import_entry *found = NULL;
        size_t count = 0;
        for (size_t i = 0; i < driver->count; i++)
            if (fits(clue, &driver->entries[i], waveform, mode) && count++ == 0)
                found = &driver->entries[i];
        if (count == 1)
            return found;
    }
    return NULL;
}
