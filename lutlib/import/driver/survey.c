#include "lutlib/import/driver/survey.h"

#include "lutlib/base/file.h"
#include "lutlib/import/driver/syntax/files.h"
#include "lutlib/import/driver/tables/roles.h"

#define DRIVER_MAX_BYTES (8 * MEBIBYTE)
#define MAX_LEADS_TRIED 3

bool is_printed_bytes(const struct reading *reading)
{
    const struct token *first = reading->driver.tokens.first;
    if (token_is(first, "bytearray") && token_is(first + 1, "("))
        first += 2;
    return first->type == TOKEN_STRING && first->text[0] == 'b';
}

/* `0x80, 0x00,` as it is included into an array, or the same in brackets. */
static const struct node *find_bare_list(struct reading *reading)
{
    struct tokens tokens = reading->driver.tokens;
    tokens.end -= tokens.end > tokens.first && token_is(tokens.end - 1, ";");
    if (is_printed_bytes(reading))
        return parse_value(&reading->driver, tokens);
    if (tokens_are_bracket(tokens, "{") || tokens_are_bracket(tokens, "[") ||
        tokens_are_bracket(tokens, "("))
        tokens = tokens_inside(tokens.first);
    const struct token *comma = tokens_find(tokens, " , ");
    if (comma == tokens.end || tokens_find(tokens, " = { ") < tokens.end ||
        (tokens.first->type != TOKEN_NUMBER && comma != tokens.first + 1) ||
        tokens.first->file != 0)
        return NULL;
    return parse_bare_list(&reading->driver, tokens);
}

void survey_free(struct survey *survey)
{
    following_free(&survey->reading.following);
    driver_free(&survey->reading.driver);
}

/* `lead` names the file beside the input whose code is followed; NULL for the input's own. */
static enum status scan_from(struct importer *importer, struct survey *survey, const char *lead)
{
    struct reading *reading = &survey->reading;
    struct driver *driver = &reading->driver;
    *survey = (struct survey){.reading.arena = &importer->arena};
    driver_start(driver, importer);
    const int file = lead ? file_beside(driver, lead) : 0;
    driver->lead = (uint8_t)(file < 0 ? 0 : file);
    if (file < 0 || !driver_parse(driver) || !driver->files[0].is_read)
        return STATUS_NO;
    follow_driver(driver, &reading->following);
    const struct node *bare = lead ? NULL : find_bare_list(reading);
    const struct value list =
        bare ? follow_expression(&reading->following, bare) : (struct value){0};
    if (list.type == VALUE_LIST) {
        struct array *array = array_new(reading, list.token, value_item(list, 0),
                                        list.list->problem ? 0 : (size_t)list.number);
        array->problem = list.list->problem;
        survey->bare_list = array;
        return STATUS_OK;
    }
    (driver->language == LANGUAGE_DEVICETREE ? find_devicetree_arrays : find_arrays)(reading);
    return find_candidates(reading, &survey->candidates) ? STATUS_OK : STATUS_NO;
}

static size_t count_heard(const struct survey *survey)
{
    size_t count = 0;
    for (size_t i = 0; i < survey->candidates.count; i++)
        count += survey->candidates.items[i].hearing != NULL;
    return count;
}

static const struct name *first_table_name(const struct survey *survey)
{
    for (size_t i = 0; i < survey->reading.array_count; i++) {
        const struct array *array = survey->reading.arrays[i];
        if (array->root && array->place->file == 0 &&
            (array->is_claimed || is_named_as_table(array)))
            return array->root;
    }
    return NULL;
}

/* A file of tables alone is read through a file beside it that uses them. */
static void scan_from_user(struct importer *importer, struct survey *survey,
                           const struct name *root)
{
    struct driver *driver = &survey->reading.driver;
    const char *own = driver->language == LANGUAGE_C    ? file_base_name(importer->request->path)
                      : driver->language == LANGUAGE_GO ? "package "
                                                        : driver->files[0].stem;
    const char **users = files_holding(driver, own, root->text);
    users = *users ? users : files_holding(driver, own, "");
    struct diags *diags = importer->diags;
    for (size_t i = 0; i < MAX_LEADS_TRIED && users[i] && count_heard(survey) == 0; i++) {
        struct diags repeated = {0};
        struct survey other;
        importer->diags = &repeated;
        const bool is_better = scan_from(importer, &other, users[i]) == STATUS_OK &&
                               other.candidates.count > 0 && other.reading.following.count > 0;
        importer->diags = diags;
        diags_free(&repeated);
        survey_free(is_better ? survey : &other);
        if (is_better)
            *survey = other;
    }
}

enum status survey_driver(struct importer *importer, struct survey *survey)
{
    if (importer->text_size > DRIVER_MAX_BYTES)
        return import_fail(importer, 0,
                           "the driver's file is over the limit of %zu MiB" REMEDY
                           "copy its tables to a file of their own",
                           DRIVER_MAX_BYTES / MEBIBYTE);
    const enum status status = scan_from(importer, survey, NULL);
    const struct name *table = status == STATUS_OK && survey->reading.following.count == 0
                                   ? first_table_name(survey)
                                   : NULL;
    if (table)
        scan_from_user(importer, survey, table);
    const struct function *cut_short = survey->reading.following.cut_short;
    if (status == STATUS_OK && count_heard(survey) > 0 && cut_short && cut_short->name->name)
        diag_warn(importer->diags, token_place(&survey->reading.driver, cut_short->name),
                  "%.60s() has too many steps or paths to follow them all, so it may send other "
                  "tables or settings" REMEDY "import a capture of the running driver",
                  cut_short->name->name->text);
    return status;
}
