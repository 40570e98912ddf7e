/* Narrows the controllers by the tables that are written, then by the names in the file. */
#include "lutlib/import/images/images.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"

#define MAX_CONTROLLERS 32
#define CHIP_NAME_MAX_BYTES 15

struct shortlist {
    const struct controller *controllers[MAX_CONTROLLERS];
    size_t count;
};

/* What a file's comments and names say about its chip. */
struct mention {
    char word[CHIP_NAME_MAX_BYTES + 1];  /* empty where there is none */
    const struct controller *controller; /* NULL for a relative */
    int line;
    bool contradicted;
};

size_t table_bytes(const struct write_set *set)
{
    const struct family *family = family_of_tables(set);
    size_t bytes = 0;
    for (size_t i = 0; family && i < set->count; i++)
        bytes += write_is_table(&set->writes[i], family) ? set->writes[i].size : 0;
    return bytes;
}

size_t count_foreign_tables(const struct controller *controller, const struct write_set *set)
{
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++)
        count += write_is_table(&set->writes[i], controller->family) &&
                 set->writes[i].address != SPLIT_BORDER &&
                 !register_spec_find(controller->tables, set->writes[i].address);
    return count;
}

/* Tables that the chip has and the set lacks, and, weighing more, the other way round. */
static size_t misfit(const struct controller *controller, const struct write_set *set)
{
    if (controller_has_one_table(controller)) {
        const struct controller *by_length = joined_chip(table_bytes(set));
        return by_length && by_length->tables->size != controller->tables->size;
    }
    size_t score = IMAGE_MAX_REGISTERS * count_foreign_tables(controller, set);
    for (const struct register_spec *table = controller->tables; table->size; table++)
        score += !write_set_find(set, table->address);
    size_t written = 0;
    for (size_t i = 0; i < set->count; i++)
        written += write_is_table(&set->writes[i], controller->family);
    /* One table alone may be any chip's. */
    return written == 1 ? 0 : score;
}

static struct shortlist best_fits(const struct write_set *set, const struct family *family)
{
    struct shortlist fits = {0};
    size_t best = SIZE_MAX;
    for (const struct controller *const *each = controllers; *each; each++) {
        const size_t score = misfit(*each, set);
        if ((*each)->family != family || score > best)
            continue;
        if (score < best)
            fits.count = 0;
        best = score;
        if (fits.count < MAX_CONTROLLERS)
            fits.controllers[fits.count++] = *each;
    }
    assert(fits.controllers[0]); /* every family has a controller */
    return fits;
}

static const char *shortlist_text(struct arena *arena, const struct shortlist *list)
{
    const char *text = "";
    for (size_t i = 0; i < list->count; i++) {
        const char *joint = i + 1 < list->count ? ", " : " or ";
        text = arena_printf(arena, "%s%s%s", text, i > 0 ? joint : "", list->controllers[i]->name);
    }
    return text;
}

const char *lookalike_by_groups(const struct write_set *set)
{
    size_t used_tables = 0;
    for (size_t i = 0; i < set->count; i++) {
        const struct reg_write *write = &set->writes[i];
        if (!is_split_table(write->address, write->size) || bytes_are(write->data, write->size, 0))
            continue;
        if (!reads_as_long_groups(write->data, write->size))
            return NULL;
        used_tables++;
    }
    return used_tables > 2 ? LONG_GROUP_CHIPS : NULL;
}

static const char *lookalike_of(const struct write_set *set, const struct family *family)
{
    for (size_t i = 0; i < set->count; i++) {
        const char *relative = lookalike_by_length(family->splits_tables, set->writes[i].size);
        if (relative && write_is_table(&set->writes[i], family))
            return relative;
    }
    return family->splits_tables ? lookalike_by_groups(set) : NULL;
}

const char *likely_controllers(struct arena *arena, const struct write_set *set)
{
    const struct family *family = family_of_tables(set);
    if (set->label && set->label->controller)
        return set->label->controller->name;
    if (!family)
        return NULL;
    const char *relative = lookalike_of(set, family);
    if (relative)
        return relative + strlen("the ");
    const size_t bytes = table_bytes(set);
    const struct shortlist fits = best_fits(set, family);
    const struct controller *first = fits.controllers[0];
    const bool has_length =
        joined_chip(bytes) || (bytes >= first->tables->size && bytes <= first->otp->entry_stride);
    return family->splits_tables || has_length ? shortlist_text(arena, &fits) : NULL;
}

static bool read_alike(const struct shortlist *list)
{
    const struct controller *first = list->controllers[0];
    for (size_t i = 1; i < list->count; i++) {
        const struct controller *other = list->controllers[i];
        if (other->rate.codes != first->rate.codes || other->limits.groups != first->limits.groups)
            return false;
        for (unsigned field = 0; field < VOLTAGE_FIELD_COUNT; field++)
            if (other->fields[field].codes != first->fields[field].codes)
                return false;
    }
    return true;
}

static void note_mention(struct mention *mention, const char *word, const struct family *family,
                         int line)
{
    const struct controller *controller = controller_find(word);
    if (controller ? controller->family != family || controller_name_is_vague(word)
                   : chip_word_read(word).family != family)
        return;
    if (mention->word[0]) {
        mention->contradicted |= controller != mention->controller;
        return;
    }
    *mention = (struct mention){.controller = controller, .line = line};
    memcpy(mention->word, word, strlen(word) + 1);
}

/* A name that follows the word "controller" outranks those made in passing. */
static struct mention find_mention(const char *text, const struct family *family)
{
    struct mention stated = {0};
    struct mention passing = {0};
    bool follows_title = false;
    for (int line = 1; text && *text;) {
        char word[CHIP_NAME_MAX_BYTES + 1] = "";
        size_t size = 0;
        while (isalnum((unsigned char)text[size]))
            size++;
        if (size == 0) {
            line += *text++ == '\n';
            continue;
        }
        if (size <= CHIP_NAME_MAX_BYTES && size > 4 && isalpha((unsigned char)*text)) {
            memcpy(word, text, size);
            note_mention(follows_title ? &stated : &passing, word, family, line);
        }
        follows_title = text_equal_fold(word, "controller");
        text += size;
    }
    const struct mention *found = stated.word[0] ? &stated : &passing;
    return found->contradicted ? (struct mention){0} : *found;
}

const struct controller *controller_named_in(const char *text, const struct family *family)
{
    return find_mention(text, family).controller;
}

static bool shortlist_has(const struct shortlist *list, const struct controller *controller)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->controllers[i] == controller)
            return true;
    return false;
}

static enum status work_out(struct importer *importer, const struct write_set *set,
                            const struct family *family, const struct controller **controller)
{
    const struct place place = IMPORT_AT(importer, set->line);
    const struct shortlist fits = best_fits(set, family);
    const struct mention mention = find_mention(importer->text, family);
    const char *names = shortlist_text(&importer->arena, &fits);
    *controller = fits.controllers[0];
    const size_t bytes = table_bytes(set);
    if (!family->splits_tables &&
        (lookalike_of(set, family) || bytes < (*controller)->tables->size))
        return STATUS_OK; /* its length is about to be reported */

    if (shortlist_has(&fits, mention.controller)) {
        *controller = mention.controller;
        import_note(importer, mention.line,
                    "read for the %s, since this line names the %s" REMEDY
                    "give --controller if that is wrong",
                    mention.controller->name, mention.word);
    } else if (mention.word[0] && !mention.controller && family->splits_tables) {
        return diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, mention.line),
                         "this line names the %s, which lutc does not support" REMEDY
                         "if the tables are for another chip, give --controller %s",
                         mention.word, names);
    } else if (!read_alike(&fits)) {
        const char *relative = lookalike_of(set, family);
        return diag_fail(importer->diags, STATUS_USAGE, place,
                         "these tables do not say which chip they are for, and the same codes mean "
                         "different voltages on each chip" REMEDY "give --controller %s%s%s",
                         names, relative ? " (but they look like tables for " : "",
                         relative ? arena_printf(&importer->arena, "%s)", relative) : "");
    } else if (fits.count > 1) {
        diag_note(importer->diags, place,
                  "read for the %s" REMEDY
                  "give --controller to choose, since the table fits the %s",
                  (*controller)->name, names);
    } else {
        diag_note(importer->diags, place,
                  "read for the %s, the only chip with exactly these tables", names);
    }
    return STATUS_OK;
}

/* The user has the last word, but hears of a file that says otherwise. */
static void compare_with_file(struct importer *importer, const struct write_set *set,
                              const struct controller *given)
{
    struct mention mention = find_mention(importer->text, given->family);
    if (set->label && set->label->controller)
        mention = (struct mention){.controller = set->label->controller, .line = set->line};
    const struct shortlist both = {{given, mention.controller}, 2};
    if (mention.controller ? !read_alike(&both) : mention.word[0] && given->family->splits_tables)
        import_warn(importer, mention.line,
                    "the file names the %s, but is read for the %s, where its codes may mean "
                    "something else" REMEDY "check --controller",
                    mention.controller ? mention.controller->name : mention.word, given->name);
}

enum status identify_controller(struct importer *importer, const struct write_set *set,
                                const struct controller **controller)
{
    const struct family *family = family_of_tables(set);
    if (!family)
        return import_fail(importer, set->line,
                           "there is no waveform table here" REMEDY TABLE_REGISTERS_HINT);
    *controller = importer->request->controller;
    if (*controller) {
        compare_with_file(importer, set, *controller);
        return STATUS_OK;
    }
    *controller = set->label ? set->label->controller : NULL;
    importer->has_guessed |= !*controller;
    return *controller ? STATUS_OK : work_out(importer, set, family, controller);
}
