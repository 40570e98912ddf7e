/* The outline of a source: the waveform, its modes, and their bands. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/reader.h"

#define SCOPE_ATTRIBUTES                                                                           \
    "rate", "end", "st-xon", "st-chv", "eopt", "lut-option", "kw-option", "gates", "scan"
#define SCOPE_CHILDREN                                                                             \
    "phase", "repeat", "group", "row", "param", "voltages", "register", "waive", "description"

#define COLDEST_C (-273.15)
#define HOTTEST_C 1000

struct outline {
    struct reader reader;
    struct source *source;
    struct compile_options options;
    /* The waveform's own sequence, as each kind of mode reads it. */
    struct scope *inherited[KIND_COUNT];
};

static size_t count_children(const xmlNode *element, const char *name)
{
    size_t count = 0;
    for (const xmlNode *child = xml_first_child(element); child; child = xml_next_sibling(child))
        count += xml_is(child, name);
    return count;
}

/* A name that was not understood may have been part of the drive. */
static void check_names(const struct reader *reader, const xmlNode *element,
                        const char *const *attributes, const char *const *children,
                        struct scope *scope)
{
    const size_t errors_before = reader->xml.diags->errors;
    xml_check_names(&reader->xml, element, attributes, children);
    if (reader->xml.diags->errors > errors_before)
        scope->broken = scope->misread = true;
}

static bool read_bound(const struct reader *reader, const xmlNode *element, const char *name,
                       double *bound_c)
{
    if (!xml_attribute(&reader->xml, element, name))
        return true;
    if (!xml_number(&reader->xml, element, name, "C", bound_c))
        return false;
    if (*bound_c >= COLDEST_C && *bound_c <= HOTTEST_C)
        return true;
    reader_error(reader, RULE_SCHEMA, element,
                 "%s=\"%g\" is not a possible panel temperature" REMEDY
                 "correct it, or omit it for an open end",
                 name, *bound_c);
    return false;
}

static void read_band(struct reader reader, const xmlNode *element, enum kind kind,
                      struct source_band *band)
{
    check_names(&reader, element, XML_NAMES("above", "upto", SCOPE_ATTRIBUTES),
                XML_NAMES(SCOPE_CHILDREN), &band->scope);
    const bool above_read = read_bound(&reader, element, "above", &band->range.above_c);
    const bool upto_read = read_bound(&reader, element, "upto", &band->range.upto_c);
    if (!above_read || !upto_read) {
        band->scope.broken = band->scope.misread = true;
    } else if (band->range.above_c >= band->range.upto_c) {
        reader_error(&reader, RULE_SCHEMA, element,
                     "no temperature is above %s and up to %s C" REMEDY
                     "make 'above' (the cold end) lower than 'upto'",
                     number_format(band->range.above_c, 4).text,
                     number_format(band->range.upto_c, 4).text);
        band->scope.broken = band->scope.misread = true;
    }
    reader.band_range = &band->range;
    read_scope(&reader, element, &band->scope);
    if (has_sequence(element))
        read_sequence(&reader, element, kind, &band->scope);
}

static void inherit_sequence(struct outline *outline, struct source_mode *mode)
{
    struct scope **inherited = &outline->inherited[mode->kind];
    if (!*inherited) {
        *inherited = arena_new(outline->reader.xml.arena, 1, sizeof **inherited);
        (*inherited)->gates = outline->source->scope.gates;
        read_sequence(&outline->reader, outline->reader.xml.root, mode->kind, *inherited);
    }
    mode->scope.shared = (*inherited)->shared;
    memcpy(mode->scope.rows, (*inherited)->rows, sizeof mode->scope.rows);
    mode->scope.broken |= (*inherited)->broken;
    mode->scope.misread |= (*inherited)->misread;
}

static void read_bands(struct outline *outline, const struct reader *reader, const xmlNode *element,
                       struct source_mode *mode)
{
    const struct source_band blank = {.scope = {.outer = &mode->scope,
                                                .position = mode->scope.position,
                                                .gates = mode->scope.gates},
                                      .range = range_all()};
    mode->bands = arena_new(reader->xml.arena, count_children(element, "band") + 1, sizeof blank);
    for (const xmlNode *child = xml_first_child(element); child; child = xml_next_sibling(child)) {
        if (xml_is(child, "band")) {
            mode->bands[mode->band_count] = blank;
            read_band(*reader, child, mode->kind, &mode->bands[mode->band_count++]);
        }
    }
    if (mode->band_count == 0) {
        mode->bands[mode->band_count++] = blank;
        mode->bands[0].implied = true;
    }
    for (size_t i = 0; i < mode->band_count; i++)
        if (!scope_with_sequence(&mode->bands[i].scope) && has_sequence(outline->reader.xml.root))
            inherit_sequence(outline, mode);
}

static bool read_kind(const struct reader *reader, const xmlNode *element, enum kind *kind)
{
    const char *text = xml_attribute(&reader->xml, element, "kind");
    if (!text)
        reader_error(reader, RULE_SCHEMA, element,
                     "the mode has no kind" REMEDY "add kind=\"full\", or partial, color or gray4");
    else if (!kind_parse(text, kind))
        reader_error(reader, RULE_SCHEMA, element,
                     "kind=\"%s\" is unknown" REMEDY "write full, partial, color or gray4", text);
    else if (!controller_has_kind(reader->controller, *kind))
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "the %s has too few tables for a %s mode" REMEDY
                     "use the kind full or partial",
                     reader->controller->name, kinds[*kind].name);
    else
        return true;
    return false;
}

static void read_mode(struct outline *outline, const xmlNode *element)
{
    struct source *source = outline->source;
    struct source_mode *mode = &source->modes[source->mode_count++];
    struct reader reader = outline->reader;
    mode->scope.outer = &source->scope;
    check_names(&reader, element, XML_NAMES("name", "kind", SCOPE_ATTRIBUTES),
                XML_NAMES("band", SCOPE_CHILDREN), &mode->scope);
    reader.mode_name =
        xml_required(&reader.xml, element, "name") ? reader_name(&reader, element) : NULL;
    mode->name = reader.mode_name ? reader.mode_name : "?";
    mode->scope.broken |= !reader.mode_name;
    for (const struct source_mode *other = source->modes; reader.mode_name && other < mode;
         other++) {
        if (text_equal_fold(other->name, mode->name)) {
            reader_error(&reader, RULE_SCHEMA, element,
                         "line %d has a mode with the same name" REMEDY "rename one mode",
                         other->scope.position.line);
            mode->scope.broken = true;
            break;
        }
    }
    read_scope(&reader, element, &mode->scope);
    if (!read_kind(&reader, element, &mode->kind)) {
        /* Its rows cannot be read. One band without an image stands for it. */
        mode->scope.broken = mode->scope.misread = true;
        mode->bands = arena_new(reader.xml.arena, 1, sizeof *mode->bands);
        mode->bands[mode->band_count++] = (struct source_band){
            .scope.outer = &mode->scope, .range = range_all(), .implied = true};
        return;
    }
    if (has_sequence(element))
        read_sequence(&reader, element, mode->kind, &mode->scope);
    read_bands(outline, &reader, element, mode);
}

static void read_otp(const struct reader *reader, const xmlNode *element, struct source *source)
{
    const struct controller *controller = reader->controller;
    const unsigned bytes = controller->otp->version_bytes;
    xml_check_names(&reader->xml, element, XML_NAMES("version", "ping-pong"), XML_NO_CHILDREN);
    if (source->otp_line)
        reader_error(reader, RULE_SCHEMA, element,
                     "<otp> is already given on line %d" REMEDY "keep one", source->otp_line);
    source->otp_line = xml_line(element);
    xml_boolean(&reader->xml, element, "ping-pong", &source->otp.ping_pong);
    if (source->otp.ping_pong && controller->otp->layout != OTP_LAYOUT_SLOTS)
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "the %s has no ping-pong option" REMEDY "remove the attribute",
                     controller->name);
    const char *version = xml_attribute(&reader->xml, element, "version");
    source->otp.has_version = version != NULL;
    if (version && bytes == 0)
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "lutc knows no place for a version in the OTP of the %s" REMEDY
                     "remove the attribute",
                     controller->name);
    else if (version &&
             (!number_has_hex_prefix(version) || !number_parse_hex(version, &source->otp.version) ||
              (uint64_t)source->otp.version >> (8 * bytes) != 0))
        reader_error(reader, RULE_SCHEMA, element,
                     "version=\"%s\" is not hex of at most %u byte%s, which the %s stores" REMEDY
                     "write it like 0x01",
                     version, bytes, number_plural(bytes), controller->name);
}

static void read_header(const struct reader *reader, struct source *source)
{
    const xmlNode *root = reader->xml.root;
    const size_t errors_before = reader->xml.diags->errors;
    source->name = xml_required(&reader->xml, root, "name") ? reader_name(reader, root) : NULL;
    source->name = source->name ? source->name : "?";
    source->panel = xml_attribute(&reader->xml, root, "panel");
    for (const xmlNode *child = xml_first_child(root); child; child = xml_next_sibling(child)) {
        if (xml_is(child, "otp"))
            read_otp(reader, child, source);
        else if (xml_is(child, "description") && !source->description)
            source->description = xml_text(&reader->xml, child);
    }
    source->scope.broken |= reader->xml.diags->errors > errors_before;
}

static void read_modes(struct outline *outline)
{
    const struct reader *reader = &outline->reader;
    const xmlNode *root = reader->xml.root;
    size_t images = 0;
    for (const xmlNode *child = xml_first_child(root); child; child = xml_next_sibling(child)) {
        const size_t bands = count_children(child, "band");
        images += xml_is(child, "mode") ? bands + (bands == 0) : 0;
    }
    if (images == 0)
        reader_error(reader, RULE_SCHEMA, root,
                     "the waveform has no mode" REMEDY
                     "add <mode name=\"full\" kind=\"full\"> around its phases");
    if (images > SOURCE_MAX_IMAGES)
        reader_error(reader, RULE_SCHEMA, root,
                     "%zu modes and bands are over the limit of %d" REMEDY "split the file", images,
                     SOURCE_MAX_IMAGES);
    if (images == 0 || images > SOURCE_MAX_IMAGES)
        return;
    outline->source->modes =
        arena_new(reader->xml.arena, count_children(root, "mode"), sizeof *outline->source->modes);
    for (const xmlNode *child = xml_first_child(root); child; child = xml_next_sibling(child))
        if (xml_is(child, "mode"))
            read_mode(outline, child);

    bool inherited = false;
    for (enum kind kind = 0; kind < KIND_COUNT; kind++)
        inherited |= outline->inherited[kind] != NULL;
    if (!inherited && has_sequence(root)) {
        /* Unused, but its mistakes are mistakes all the same. */
        struct source_mode unused = {.kind = outline->source->modes[0].kind};
        inherit_sequence(outline, &unused);
        outline->source->scope.broken |= unused.scope.broken;
        diag_note(reader->xml.diags, AT(reader->xml.path, xml_line(root)),
                  "the phases outside the modes never run, since every mode has its own");
    }
}

/* An item with an expression counts once for each of its terms. */
static size_t count_items(const struct item *items, size_t count)
{
    size_t total = 0;
    for (const struct item *item = items; count > 0; item++, count--)
        total += (item->count.term_count ? item->count.term_count : 1) +
                 count_items(item->children, item->child_count);
    return total;
}

/* Each band compiles its sequence anew, so the work is their product, not the file's size. */
static bool check_work(const struct reader *reader, const struct source *source)
{
    size_t total = 0;
    for (size_t m = 0; m < source->mode_count; m++) {
        for (size_t b = 0; b < source->modes[m].band_count && total <= SOURCE_MAX_ITEMS; b++) {
            const struct scope *scope = scope_with_sequence(&source->modes[m].bands[b].scope);
            total += scope ? count_items(scope->shared.items, scope->shared.count) : 0;
            for (enum row row = 0; scope && row < ROW_COUNT; row++)
                total += count_items(scope->rows[row].items, scope->rows[row].count);
        }
    }
    if (total > SOURCE_MAX_ITEMS)
        reader_error(reader, RULE_CAPACITY, reader->xml.root,
                     "the bands' sequences together are over the limit of %d phases, repeats, "
                     "groups and terms of expressions" REMEDY "write them with <repeat>",
                     SOURCE_MAX_ITEMS);
    return total <= SOURCE_MAX_ITEMS;
}

static const struct profile *find_profile(const struct outline *outline)
{
    const struct xml_file *xml = &outline->reader.xml;
    const char *panel = outline->source->panel;
    const struct profile *profile = outline->options.profile;
    if (!profile && panel && outline->options.profile_cache)
        profile = profile_cache_find(outline->options.profile_cache, panel, xml->diags);
    if (!profile && panel)
        profile = profile_load(xml->arena, panel, AT(xml->path, xml_line(xml->root)), xml->diags);
    return profile;
}

static bool read_waveform(struct outline *outline)
{
    struct reader *reader = &outline->reader;
    struct source *source = outline->source;
    const xmlNode *root = reader->xml.root;
    check_names(reader, root, XML_NAMES("format", "name", "controller", "panel", SCOPE_ATTRIBUTES),
                XML_NAMES("mode", "otp", SCOPE_CHILDREN), &source->scope);
    const char *name = xml_required(&reader->xml, root, "controller");
    if (name)
        reader->controller =
            controller_lookup(name, AT(source->file, xml_line(root)), reader->xml.diags);
    if (!name || !reader->controller)
        return false;
    source->controller = reader->controller;
    source->controller_vague = controller_name_is_vague(name);
    read_header(reader, source);
    source->profile = find_profile(outline);
    source->scope.gates = source->profile ? source->profile->resolution.gates : 0;
    read_scope(reader, root, &source->scope);
    read_modes(outline);
    return check_work(reader, source);
}

const struct source *source_read(struct arena *arena, const char *file, const void *bytes,
                                 size_t size, struct compile_options options, struct diags *diags)
{
    struct source *source = arena_new(arena, 1, sizeof *source);
    source->file = arena_copy_text(arena, file);
    struct outline outline = {.reader.xml = {.path = source->file, .diags = diags, .arena = arena},
                              .source = source,
                              .options = options};
    struct xml_file *xml = &outline.reader.xml;
    const bool read = xml_open(xml, bytes, size) &&
                      xml_check_root(xml, "waveform", SOURCE_FORMAT) && read_waveform(&outline);
    xml_close(xml);
    if (!read)
        return NULL;
    source->bytes = arena_copy(arena, bytes, size);
    source->size = size;
    return source;
}
