/* lutc store log */
#include <string.h>

#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/text.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/stamp.h"

static void add_row(void *grid, const struct revision *revision)
{
    grid_cell(grid, *revision->tags ? "%s (%s)" : "%s%s", revision->label, revision->tags);
    GRID_CELLS(grid, stamp_format(revision->time_ms).text, revision->author);
    grid_cell(grid, "%s  [%s]", revision->message, revision->change);
}

static void add_json(void *list, const struct revision *revision)
{
    json_array_append_new(list, revision_json(revision));
}

static void print_grid(struct grid *grid)
{
    struct buffer text = {0};
    grid_finish(grid, &text);
    output_text(&text);
}

static void print_list(const struct args *args, struct database *database, const char *name)
{
    if (args_flag(args, "json")) {
        json_t *list = json_array();
        revision_list(database, name, add_json, list);
        output_json(json_pack("{so}", "revisions", list), NULL);
        return;
    }
    struct grid grid = {0};
    grid_columns(&grid, "|||");
    revision_list(database, name, add_row, &grid);
    print_grid(&grid);
}

static json_t *images_json(const struct revision_image *images, size_t count)
{
    json_t *list = json_array();
    for (const struct revision_image *image = images; count > 0; image++, count--)
        json_array_append_new(list, json_pack("{so ss so so so}", "mode", json_text(image->mode),
                                              "kind", kinds[image->kind].name, "above",
                                              json_figure(image->range.above_c), "upto",
                                              json_figure(image->range.upto_c), "sha256",
                                              json_text(image->table_sha256)));
    return list;
}

static const char *member(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static void print_details(const struct revision *revision, const struct revision_image *images,
                          size_t count, const json_t *findings)
{
    const struct stamp_text added = stamp_format(revision->time_ms);
    const char *const facts[][2] = {
        {"revision", revision->label},        {"tags", revision->tags},
        {"author", revision->author},         {"time", added.text},
        {"message", revision->message},       {"change", revision->change},
        {"controller", revision->controller}, {"sha256", revision->sha256},
        {"source", revision->source_sha256},
    };
    struct grid grid = {0};
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        GRID_CELLS(&grid, facts[i][0], *facts[i][1] ? facts[i][1] : "none");
    for (size_t i = 0; i < count; i++)
        GRID_PAIR(&grid, "image", "%s  %s, %s", images[i].table_sha256, images[i].mode,
                  range_format(images[i].range).text);
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const char *waiver = member(finding, "waived");
        GRID_CELLS(&grid, member(finding, "severity"));
        grid_cell(&grid, *waiver ? "%s (waived: %s)" : "%s%s", member(finding, "message"), waiver);
    }
    print_grid(&grid);
}

static void print_one(const struct args *args, struct database *database, struct arena *arena,
                      const struct revision *revision)
{
    struct revision_image *images;
    struct buffer stored = {0};
    const size_t count = revision_images(database, arena, revision->id, &images);
    contents_get(database, revision->findings, &stored);
    json_t *findings = json_loads(buffer_text(&stored), 0, NULL);
    if (findings && args_flag(args, "json")) {
        json_t *result = JSON_ADD(revision_json(revision), {"images", images_json(images, count)},
                                  {"findings", json_incref(findings)});
        output_json(json_pack("{s[o]}", "revisions", result), NULL);
    } else if (findings) {
        print_details(revision, images, count, findings);
    }
    json_decref(findings);
    buffer_free(&stored);
}

static enum status print_log(const struct args *args, struct database *database,
                             struct arena *arena, struct diags *diags)
{
    if (args->operand_count == 0) {
        print_list(args, database, NULL);
        return STATUS_OK;
    }
    const char *reference = args->operands[0];
    struct revision revision;
    const enum status status = revision_resolve(database, arena, reference, &revision, diags);
    if (status == STATUS_OK && strchr(reference, '@') && !text_equal(reference, revision.name))
        print_one(args, database, arena, &revision);
    else if (status == STATUS_OK)
        print_list(args, database, revision.name);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_store(args, DATABASE_READ, print_log, diags);
}

const struct command store_log_command = {
    .name = "log",
    .operands = "[NAME[@REV]]",
    .summary = "List revisions, newest first, with what each changed",
    .details = "NAME@REV or NAME@TAG shows one revision in full: the SHA-256 of its source and of "
               "each image, and the findings that it was added with.",
    .examples = "lutc store log shelf\nlutc store log shelf@released --json\n",
    .options = {database_options, json_options},
    .max_operands = 1,
    .run = run,
};
