/* The virtual-panel file: JSON, with each part of the OTP as a string of hex digits. */
#include "programmer/sim/part.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/json_writer.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/sim/model.h"

#define FILE_FORMAT 1
#define FILE_LIMIT MEBIBYTE

void sim_part_blank(const struct sim_chip *chip, struct sim_part *part)
{
    *part = (struct sim_part){.chip = chip, .sensed_vcom_mv = SIM_USUAL_VCOM_MV};
    memset(part->otp, chip->model->blank, sim_chip_otp_size(chip));
}

bool sim_part_is_blank(const struct sim_part *part)
{
    const size_t size = sim_chip_otp_size(part->chip);
    for (size_t i = 0; i < size; i++)
        if (part->otp[i] != part->chip->model->blank)
            return false;
    return true;
}

static enum status damaged(const char *path, const char *key, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                     "this virtual panel is damaged: \"%s\" is missing or wrong" REMEDY
                     "restore the file, or delete it to get a blank panel",
                     key);
}

static bool read_integer(const json_t *root, const char *key, int lowest, int highest, int *value)
{
    const json_t *item = json_object_get(root, key);
    const json_int_t found = json_integer_value(item);
    if (!json_is_integer(item) || found < lowest || found > highest)
        return false;
    *value = (int)found;
    return true;
}

static enum status read_otp(const json_t *otp, const char *path, struct sim_part *part,
                            struct diags *diags)
{
    uint8_t *next = part->otp;
    for (const struct sim_region *region = part->chip->regions; region->name; region++) {
        const char *hex = json_string_value(json_object_get(otp, region->name));
        size_t size = 0;
        if (region->size > 0 &&
            (!hex || !number_parse_bytes(hex, next, region->size, &size) || size != region->size))
            return damaged(path, region->name, diags);
        next += size;
    }
    return STATUS_OK;
}

static enum status read_part(const json_t *root, const char *path, struct sim_part *part,
                             struct diags *diags)
{
    int format = 0;
    if (!read_integer(root, "format", 1, INT_MAX, &format))
        return damaged(path, "format", diags);
    if (format > FILE_FORMAT)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "this virtual panel has format %d, and this lutc reads up to %d" REMEDY
                         "use a newer lutc",
                         format, FILE_FORMAT);
    const char *name = json_string_value(json_object_get(root, "chip"));
    const struct sim_chip *chip = name ? sim_chip_find(name) : NULL;
    if (!chip)
        return damaged(path, "chip", diags);
    sim_part_blank(chip, part);
    if (!read_integer(root, "sensed_vcom_mv", SIM_LOWEST_VCOM_MV, SIM_HIGHEST_VCOM_MV,
                      &part->sensed_vcom_mv))
        return damaged(path, "sensed_vcom_mv", diags);
    int burns = 0;
    if (!read_integer(root, "burns", 0, INT_MAX, &burns))
        return damaged(path, "burns", diags);
    part->burns = (unsigned)burns;
    int damage = 0;
    if (json_object_get(root, "damage") && !read_integer(root, "damage", 0, INT_MAX, &damage))
        return damaged(path, "damage", diags);
    part->damage = (unsigned)damage;
    return read_otp(json_object_get(root, "otp"), path, part, diags);
}

enum status sim_part_parse(const char *text, const char *path, struct sim_part *part,
                           struct diags *diags)
{
    json_error_t error;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    const char *kind = json_string_value(json_object_get(root, "kind"));
    enum status status = STATUS_USAGE;
    if (kind && text_equal(kind, VIRTUAL_PANEL_KIND))
        status = read_part(root, path, part, diags);
    else if (!root && strstr(text, VIRTUAL_PANEL_KIND))
        diag_error(diags, AT(path, error.line > 0 ? error.line : 0),
                   "this virtual panel is damaged: the file is not JSON" REMEDY
                   "restore the file, or delete it to get a blank panel");
    else
        diag_error(diags, AT(path, 0),
                   "this file is not a virtual panel" REMEDY
                   "name a new file to get a blank panel");
    json_decref(root);
    return status;
}

void sim_part_format(const struct sim_part *part, struct buffer *out)
{
    json_t *otp = json_object();
    const uint8_t *next = part->otp;
    for (const struct sim_region *region = part->chip->regions; region->name; region++) {
        struct buffer hex = {0};
        buffer_hex(&hex, next, region->size, "");
        if (region->size > 0)
            json_object_set_new(otp, region->name, json_text(hex.data));
        buffer_free(&hex);
        next += region->size;
    }
    json_t *root = json_pack("{ss si ss si sI so}", "kind", VIRTUAL_PANEL_KIND, "format",
                             FILE_FORMAT, "chip", part->chip->name, "sensed_vcom_mv",
                             part->sensed_vcom_mv, "burns", (json_int_t)part->burns, "otp", otp);
    if (part->damage > 0)
        json_object_set_new(root, "damage", json_integer(part->damage));
    json_write(root, false, out);
    json_decref(root);
}

enum status sim_part_load(const char *path, struct sim_part *part, struct diags *diags)
{
    *part = (struct sim_part){0};
    struct stat info;
    const bool found = stat(path, &info) == 0;
    if (found && !S_ISREG(info.st_mode))
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "a virtual panel must be an ordinary file" REMEDY
                         "name a file, such as sim:panel.sim");
    if (found ? info.st_size == 0 : errno == ENOENT)
        return STATUS_OK;
    struct decoded file = {0};
    enum status status = encoding_read_file(path, FILE_LIMIT, &file, diags);
    if (status == STATUS_OK)
        status = sim_part_parse(buffer_text(&file.text), path, part, diags);
    buffer_free(&file.text);
    return status == STATUS_OK ? STATUS_OK : STATUS_USAGE;
}

enum status sim_part_save(const char *path, const struct sim_part *part, struct diags *diags)
{
    struct buffer text = {0};
    sim_part_format(part, &text);
    const enum status status =
        file_replace_own(&(struct file_contents){path, text.data, text.size}, diags);
    buffer_free(&text);
    return status;
}
