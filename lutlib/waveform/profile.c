#include "lutlib/waveform/profile.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/waveform/panel_names.h"

#define MAX_UPDATE_TIMES 256

const char *const colour_names[COLOUR_COUNT] = {"black", "white", "red"};

/* An attribute that holds one figure of the profile. */
struct figure {
    const char *element;
    const char *attribute;
    const char *unit;
    size_t offset;
    int sign; /* that it must have; 0 for either */
};

#define FIGURE(element, attribute, unit, member, sign)                                             \
    {                                                                                              \
        element, attribute, unit, offsetof(struct profile, member), sign                           \
    }

/* A minimum stands directly before its maximum. */
static const struct figure figures[] = {
    FIGURE("operating", "min", "C", operating_c.min, 0),
    FIGURE("operating", "max", "C", operating_c.max, 0),
    FIGURE("source", "min", "V", source_v.min, 1),
    FIGURE("source", "max", "V", source_v.max, 1),
    FIGURE("gate", "min", "V", gate_v.min, 1),
    FIGURE("gate", "max", "V", gate_v.max, 1),
    FIGURE("vcom", "min", "V", vcom_v.min, -1),
    FIGURE("vcom", "max", "V", vcom_v.max, -1),
    FIGURE("vcom", "tolerance", "V", vcom_tolerance_v, 1),
    FIGURE("interval", "min", "s", min_update_interval_s, 1),
    FIGURE("black", "l-min", NULL, lightness[COLOUR_BLACK].min, 1),
    FIGURE("black", "l-max", NULL, lightness[COLOUR_BLACK].max, 1),
    FIGURE("black", "a-min", NULL, redness[COLOUR_BLACK].min, 0),
    FIGURE("black", "a-max", NULL, redness[COLOUR_BLACK].max, 0),
    FIGURE("white", "l-min", NULL, lightness[COLOUR_WHITE].min, 1),
    FIGURE("white", "l-max", NULL, lightness[COLOUR_WHITE].max, 1),
    FIGURE("white", "a-min", NULL, redness[COLOUR_WHITE].min, 0),
    FIGURE("white", "a-max", NULL, redness[COLOUR_WHITE].max, 0),
    FIGURE("white", "reflectance-min", "%", min_white_reflectance_percent, 1),
    FIGURE("red", "l-min", NULL, lightness[COLOUR_RED].min, 1),
    FIGURE("red", "l-max", NULL, lightness[COLOUR_RED].max, 1),
    FIGURE("red", "a-min", NULL, redness[COLOUR_RED].min, 0),
    FIGURE("red", "a-max", NULL, redness[COLOUR_RED].max, 0),
    FIGURE("ghosting", "typical", NULL, typical_ghosting, 1),
    FIGURE("contrast", "min", NULL, min_contrast, 1),
    FIGURE("contrast", "typical", NULL, typical_contrast, 1),
    FIGURE("drift", "max", NULL, max_drift_24h, 1),
};

static double *figure_in(struct profile *profile, const struct figure *figure)
{
    return (double *)(void *)((char *)profile + figure->offset);
}

static void read_figure(const struct xml_file *file, const xmlNode *element,
                        const struct figure *figure, struct profile *profile)
{
    double value = NAN;
    if (!xml_number(file, element, figure->attribute, figure->unit, &value))
        return;
    const bool has_minimum =
        text_ends_fold(figure->attribute, "max") && text_equal(figure[-1].element, figure->element);
    if (!isnan(*figure_in(profile, figure)))
        xml_error(file, element, "<%s> gives '%s' a second time" REMEDY "keep one", figure->element,
                  figure->attribute);
    else if (value * figure->sign < 0)
        xml_error(file, element, "'%s' of <%s> must be %s" REMEDY "change its sign",
                  figure->attribute, figure->element, figure->sign > 0 ? "positive" : "negative");
    else if (has_minimum && value < *figure_in(profile, figure - 1))
        xml_error(file, element, "'%s' of <%s> is below '%s'" REMEDY "swap them", figure->attribute,
                  figure->element, figure[-1].attribute);
    *figure_in(profile, figure) = value;
}

static void read_figures(const struct xml_file *file, const xmlNode *element,
                         struct profile *profile)
{
    const char *attributes[COUNT_OF(figures) + 1] = {0};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        if (xml_is(element, figures[i].element)) {
            attributes[count++] = figures[i].attribute;
            read_figure(file, element, &figures[i], profile);
        }
    }
    if (count > 0)
        xml_check_names(file, element, attributes, XML_NO_CHILDREN);
}

static void read_update_time(const struct xml_file *file, const xmlNode *element,
                             struct profile *profile)
{
    struct update_time time = {NAN, NAN, NAN};
    xml_check_names(file, element, XML_NAMES("temp", "max", "typical"), XML_NO_CHILDREN);
    if (xml_required(file, element, "temp"))
        xml_number(file, element, "temp", "C", &time.temperature_c);
    xml_number(file, element, "max", "s", &time.max_s);
    xml_number(file, element, "typical", "s", &time.typical_s);
    if (!(time.max_s > 0 || time.typical_s > 0) || time.max_s <= 0 || time.typical_s <= 0)
        xml_error(file, element,
                  "<update-time> has no valid time" REMEDY
                  "give 'max' or 'typical', in seconds above 0");
    if (profile->update_time_count == MAX_UPDATE_TIMES) {
        xml_error(file, element, "the profile has more than %d update times" REMEDY "remove some",
                  MAX_UPDATE_TIMES);
        return;
    }
    struct update_time *slot =
        ARENA_PUSH(file->arena, profile->update_times, profile->update_time_count);
    for (; slot > profile->update_times && slot[-1].temperature_c > time.temperature_c; slot--)
        *slot = slot[-1];
    *slot = time;
}

static unsigned read_size(const struct xml_file *file, const char *name, unsigned least,
                          unsigned most)
{
    double value = least;
    if (xml_number(file, file->root, name, NULL, &value) &&
        (value != floor(value) || value < least || value > most)) {
        xml_error(file, file->root,
                  "'%s' is not valid for this controller" REMEDY
                  "write a whole number from %u to %u",
                  name, least, most);
        return least;
    }
    return (unsigned)value;
}

static unsigned read_first_source(const struct xml_file *file, const struct controller *controller)
{
    double value = 0;
    xml_number(file, file->root, "first-source", NULL, &value);
    if (value == 0 || value == controller->spare_edge_sources)
        return (unsigned)value;
    if (controller->spare_edge_sources)
        xml_error(file, file->root,
                  "the %s cannot start at that source" REMEDY "set 'first-source' to 0 or %u",
                  controller->name, controller->spare_edge_sources);
    else
        xml_error(file, file->root,
                  "the %s has no source window to choose" REMEDY "remove 'first-source'",
                  controller->name);
    return 0;
}

static enum border read_border(const struct xml_file *file, const struct controller *controller)
{
    static const char *const names[BORDER_COUNT] = {"floating", "white", "black"};
    const char *name = xml_attribute(file, file->root, "border");
    if (!name)
        return BORDER_FLOATING;
    if (!controller->family->has_border_setting)
        xml_error(file, file->root,
                  "the %s has no 'border' setting" REMEDY
                  "remove 'border', and give register 0x50 in the waveform",
                  controller->name);
    for (enum border border = 0; border < BORDER_COUNT; border++)
        if (text_equal_fold(name, names[border]))
            return border;
    xml_error(file, file->root, "border=\"%s\" is unknown" REMEDY "write white, black or floating",
              name);
    return BORDER_FLOATING;
}

static void read_root(const struct xml_file *file, struct profile *profile)
{
    const xmlNode *root = file->root;
    profile->name = xml_required(file, root, "name");
    const char *colours = xml_attribute(file, root, "colors");
    profile->has_red = colours && text_equal_fold(colours, "bwr");
    if (colours && !profile->has_red && !text_equal_fold(colours, "bw"))
        xml_error(file, root,
                  "colors=\"%s\" is unknown" REMEDY "write bw, or bwr for a panel with red",
                  colours);
    const char *limits = xml_attribute(file, root, "limits");
    profile->limits_unknown = limits != NULL;
    if (limits && !text_equal_fold(limits, "unknown"))
        xml_error(file, root,
                  "limits=\"%s\" is not valid" REMEDY "write unknown, or remove 'limits'", limits);
    const char *controller = xml_required(file, root, "controller");
    if (controller)
        profile->controller =
            controller_lookup(controller, AT(file->path, xml_line(root)), file->diags);
    if (!controller || !profile->controller || !xml_required(file, root, "sources") ||
        !xml_required(file, root, "gates"))
        return;
    profile->border = read_border(file, profile->controller);
    profile->first_source = read_first_source(file, profile->controller);
    struct resolution ram = profile->controller->ram;
    ram.sources -= 2 * profile->first_source;
    profile->controller_vague = controller_name_is_vague(controller);
    profile->resolution.sources = read_size(file, "sources", 1, ram.sources);
    profile->resolution.gates = read_size(file, "gates", 1, ram.gates);
    profile->ram_x_offset_bytes =
        read_size(file, "ram-x-offset", 0, (ram.sources - profile->resolution.sources) / 8);
}

static void read_profile(const struct xml_file *file, struct profile *profile)
{
    xml_check_names(file, file->root,
                    XML_NAMES("format", "name", "controller", "sources", "gates", "colors",
                              "ram-x-offset", "first-source", "border", "limits"),
                    XML_NAMES("description", "operating", "source", "gate", "vcom", "update-time",
                              "interval", "black", "white", "red", "ghosting", "contrast",
                              "drift"));
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        *figure_in(profile, &figures[i]) = NAN;
    read_root(file, profile);
    for (const xmlNode *child = xml_first_child(file->root); child;
         child = xml_next_sibling(child)) {
        if (xml_is(child, "description")) {
            xml_check_names(file, child, NULL, NULL);
            profile->description = xml_text(file, child);
        } else if (xml_is(child, "update-time")) {
            read_update_time(file, child, profile);
        } else {
            read_figures(file, child, profile);
        }
    }
}

const struct profile *profile_parse(struct arena *arena, const char *file, const void *bytes,
                                    size_t size, struct diags *diags)
{
    const size_t errors_before = diags->errors;
    struct profile *profile = arena_new(arena, 1, sizeof *profile);
    struct xml_file xml = {.path = file, .diags = diags, .arena = arena};
    if (xml_open(&xml, bytes, size) && xml_check_root(&xml, "panel", PROFILE_FORMAT))
        read_profile(&xml, profile);
    xml_close(&xml);
    profile->bytes = arena_copy(arena, bytes, size);
    profile->size = size;
    return diags->errors == errors_before ? profile : NULL;
}

static const struct embedded_file *find_shipped(struct arena *arena, const char *name)
{
    return embedded_find(embedded_profiles, arena_printf(arena, "%s.xml", name));
}

static const struct profile *load_shipped(struct arena *arena, const char *name,
                                          struct diags *diags)
{
    const struct embedded_file *file = find_shipped(arena, name);
    return file ? profile_parse(arena, file->name, file->text, file->size, diags) : NULL;
}

/* The most similar names, and those that the typed one is a part of; or NULL. */
static const char *similar_names(struct arena *arena, const struct panel_names *names,
                                 const char *typed)
{
    const size_t most_names = 6;
    const size_t least_typed_bytes = 5;
    const char **all = NULL;
    size_t count = 0;
    for (const struct embedded_file *file = embedded_profiles; file->name; file++)
        *ARENA_PUSH(arena, all, count) =
            arena_copy(arena, file->name, strlen(file->name) - strlen(".xml"));
    for (size_t i = 0; i < names->count; i++)
        if (!find_shipped(arena, names->panels[i].name))
            *ARENA_PUSH(arena, all, count) = names->panels[i].name;
    const struct panel_key key = panel_key(typed, strlen(typed));
    struct nearest nearest = {.typed = typed};
    for (size_t i = 0; i < count; i++)
        nearest_offer(&nearest, all[i]);
    const char *close = nearest_is_close(&nearest) ? nearest.best : NULL;
    const char *text = close;
    for (size_t i = 0, shown = 1; i < count && shown < most_names; i++) {
        struct nearest each = {.typed = typed};
        nearest_offer(&each, all[i]);
        const bool is_part = strlen(key.text) >= least_typed_bytes &&
                             strstr(panel_key(all[i], strlen(all[i])).text, key.text);
        if (all[i] != close && (is_part || (close && each.distance == nearest.distance))) {
            text = text ? arena_printf(arena, "%s, %s", text, all[i]) : all[i];
            shown++;
        }
    }
    return text;
}

static const struct profile *load_by_name(struct arena *arena, const char *typed, const char *path,
                                          struct place from, struct diags *diags)
{
    const char *rule = from.file ? "schema" : NULL;
    const struct panel_names names = panel_names_read(arena);
    const char *colon = strchrnul(typed, ':');
    const struct panel_key key = panel_key(typed, (size_t)(colon - typed));
    const struct panel_name *panel = panel_names_find(&names, &key);
    if (!panel) {
        const char *similar = similar_names(arena, &names, typed);
        diag_report(diags, SEVERITY_ERROR, from, rule,
                    "panel '%s' is not known, and there is no file %s" REMEDY "%s", typed, path,
                    similar ? arena_printf(arena, "did you mean %s?", similar)
                            : "search with 'lutc list panels TEXT', or write a profile");
        return NULL;
    }
    if (!*colon && find_shipped(arena, panel->name))
        return load_shipped(arena, panel->name, diags);
    const struct controller *chosen = *colon ? controller_lookup(colon + 1, from, diags) : NULL;
    if (*colon && !chosen)
        return NULL;
    const char *problem = chosen && controller_name_is_vague(colon + 1)
                              ? "that name fits two chips" REMEDY "write the chip's full name"
                              : panel_name_problem(arena, panel, chosen);
    if (problem) {
        diag_report(diags, SEVERITY_ERROR, from, rule, "panel '%s' cannot be used: %s", typed,
                    problem);
        return NULL;
    }
    const char *text = panel_name_profile(arena, panel, chosen);
    return profile_parse(arena, panel->name, text, strlen(text), diags);
}

const struct profile *profile_load(struct arena *arena, const char *name_or_path, struct place from,
                                   struct diags *diags)
{
    const struct profile *profile = load_shipped(arena, name_or_path, diags);
    if (profile)
        return profile;
    const bool relative = from.file && name_or_path[0] != '/';
    const int folder_length = relative ? (int)(file_base_name(from.file) - from.file) : 0;
    const char *path =
        arena_printf(arena, "%.*s%s", folder_length, relative ? from.file : "", name_or_path);
    /* A source must not be able to make us wait on a pipe or a device. */
    if (!file_is_regular(path))
        return load_by_name(arena, name_or_path, path, from, diags);
    struct buffer bytes = {0};
    if (file_read(path, XML_MAX_BYTES, &bytes, diags) == STATUS_OK)
        profile = profile_parse(arena, path, bytes.data, bytes.size, diags);
    buffer_free(&bytes);
    return profile;
}

const char *profile_reference(struct arena *arena, const char *name_or_path,
                              const char *source_path)
{
    char profile[PATH_MAX];
    char folder[PATH_MAX];
    const int folder_length = (int)(file_base_name(source_path) - source_path);
    if (folder_length == 0 || find_shipped(arena, name_or_path) ||
        !realpath(name_or_path, profile) ||
        !realpath(arena_printf(arena, "%.*s", folder_length, source_path), folder))
        return name_or_path;
    const char *from = arena_printf(arena, "%s%s", folder, folder[1] ? "/" : "");
    size_t common = 0;
    for (size_t i = 0; from[i] && from[i] == profile[i]; i++)
        common = from[i] == '/' ? i + 1 : common;
    const char *path = arena_copy_text(arena, profile + common);
    for (from += common; *from; from++)
        path = *from == '/' ? arena_printf(arena, "../%s", path) : path;
    return path;
}

const struct profile *profile_cache_find(struct profile_cache *cache, const char *name,
                                         struct diags *diags)
{
    for (size_t i = 0; i < cache->count; i++)
        if (text_equal_fold(cache->profiles[i]->name, name))
            return cache->profiles[i];
    const struct profile *profile = load_shipped(&cache->arena, name, diags);
    if (profile)
        *ARENA_PUSH(&cache->arena, cache->profiles, cache->count) = profile;
    return profile;
}
