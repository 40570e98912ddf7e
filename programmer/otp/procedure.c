/* Reading procedures from XML. The schema has vouched for the form of each attribute. */
#include "programmer/otp/procedure.h"

#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "programmer/panel/family.h"

#define MAX_STEPS 500
#define MAX_COMMAND_BYTES 256

const char *const procedure_names[PROCEDURE_COUNT] = {
    [PROCEDURE_WAVEFORM] = "waveform",
    [PROCEDURE_USER_ID] = "user-id",
    [PROCEDURE_VCOM] = "vcom",
    [PROCEDURE_READ] = "read",
};

const char *const payload_names[PAYLOAD_COUNT] = {
    [PAYLOAD_IMAGE] = "image", [PAYLOAD_OPTIONS] = "options", [PAYLOAD_USER_ID] = "user-id",
    [PAYLOAD_VCOM] = "vcom",   [PAYLOAD_MARKER] = "marker",   [PAYLOAD_BLANK] = "blank",
};

struct reader {
    struct xml_file xml;
    const struct controller *controller;
};

size_t payload_size(const struct controller *controller, enum payload payload)
{
    const struct otp_map *map = controller->otp;
    const size_t area_bytes = (size_t)map->bank_bytes * map->banks;
    const bool has_cells = panel_family(controller)->ask_cells != NULL;
    const size_t sizes[PAYLOAD_COUNT] = {
        [PAYLOAD_IMAGE] = area_bytes,
        [PAYLOAD_MARKER] = area_bytes,
        [PAYLOAD_OPTIONS] = map->option_bytes,
        [PAYLOAD_USER_ID] = has_cells ? map->user_id_bytes : 0,
        [PAYLOAD_VCOM] = has_cells,
    };
    return sizes[payload];
}

bool procedure_has(const struct procedure *procedure, enum procedure_action kind)
{
    for (size_t i = 0; i < procedure->step_count; i++)
        if (procedure->steps[i].kind == kind)
            return true;
    return false;
}

static size_t read_count(const struct reader *reader, const xmlNode *element, const char *name,
                         size_t otherwise)
{
    const char *text = xml_attribute(&reader->xml, element, name);
    return text ? strtoul(text, NULL, 10) : otherwise;
}

/* The index of the attribute's word; `count`, and an error, where it is none of them. */
static size_t read_word(const struct reader *reader, const xmlNode *element, const char *name,
                        const char *const *words, size_t count)
{
    const char *text = xml_attribute(&reader->xml, element, name);
    for (size_t i = 0; i < count; i++)
        if (text_equal_fold(text, words[i]))
            return i;
    struct buffer list = {0};
    for (size_t i = 0; i < count; i++)
        buffer_list_item(&list, words[i]);
    xml_error(&reader->xml, element, "%s=\"%s\" is not known" REMEDY "use one of %s", name, text,
              buffer_text(&list));
    buffer_free(&list);
    return count;
}

static void read_address(const struct reader *reader, const xmlNode *element,
                         struct procedure_step *step)
{
    uint32_t address = 0;
    number_parse_hex(xml_attribute(&reader->xml, element, "address"), &address);
    step->address = (uint8_t)address;
}

static void read_command(const struct reader *reader, const xmlNode *element,
                         struct procedure_step *step)
{
    const char *text = xml_attribute(&reader->xml, element, "data");
    uint8_t data[MAX_COMMAND_BYTES];
    read_address(reader, element, step);
    if (text && *text && !number_parse_bytes(text, data, sizeof data, &step->size)) {
        xml_error(&reader->xml, element,
                  "data is not hex bytes" REMEDY "write up to %d, such as \"00 15\"",
                  MAX_COMMAND_BYTES);
        return;
    }
    step->data = (const uint8_t *)arena_copy(reader->xml.arena, data, step->size);
    if (panel_burn_command(reader->controller, step->address))
        step->kind = DO_BURN;
}

static void read_part(const struct reader *reader, const xmlNode *element,
                      struct procedure_step *step)
{
    read_address(reader, element, step);
    if (step->kind != DO_READ)
        step->payload =
            (enum payload)read_word(reader, element, "of", payload_names, PAYLOAD_COUNT);
    if (step->payload == PAYLOAD_COUNT)
        return;
    const char *name = payload_names[step->payload];
    const bool is_blank = step->payload == PAYLOAD_BLANK;
    const size_t whole = is_blank ? read_count(reader, element, "size", 0)
                                  : payload_size(reader->controller, step->payload);
    step->offset = read_count(reader, element, "offset", 0);
    step->size =
        read_count(reader, element, "size", whole > step->offset ? whole - step->offset : 0);
    step->skip = read_count(reader, element, "skip", 0);
    const size_t padded = read_count(reader, element, "pad-to", step->size);
    if (whole == 0 && is_blank)
        xml_error(&reader->xml, element,
                  "'blank' has no size of its own" REMEDY "add size=\"...\"");
    else if (whole == 0)
        xml_error(&reader->xml, element,
                  "the %s has no '%s' apart from its image" REMEDY "remove the step",
                  reader->controller->name, name);
    else if (step->size == 0 || step->offset + step->size > whole)
        xml_error(&reader->xml, element,
                  "'%s' has %zu byte%s" REMEDY "keep offset and size within it", name, whole,
                  number_plural(whole));
    else if (padded < step->size)
        xml_error(&reader->xml, element,
                  "pad-to is less than the %zu bytes to send" REMEDY "raise it", step->size);
    else
        step->padding = padded - step->size;
}

static void read_wait(const struct reader *reader, const xmlNode *element,
                      struct procedure_step *step)
{
    step->ms = (unsigned)read_count(reader, element, "timeout-ms", SHORT_TIMEOUT_MS);
}

static void read_delay(const struct reader *reader, const xmlNode *element,
                       struct procedure_step *step)
{
    step->ms = (unsigned)read_count(reader, element, "ms", 0);
}

static void read_vpp(const struct reader *reader, const xmlNode *element,
                     struct procedure_step *step)
{
    static const char *const states[] = {"on", "off"};
    if (read_word(reader, element, "state", states, COUNT_OF(states)) == 0)
        step->kind = DO_VPP_ON;
}

static const struct {
    const char *name;
    enum procedure_action kind;
    void (*read)(const struct reader *, const xmlNode *, struct procedure_step *);
} elements[] = {
    {"reset", DO_RESET, NULL},          {"command", DO_COMMAND, read_command},
    {"wait", DO_WAIT, read_wait},       {"delay", DO_DELAY, read_delay},
    {"vpp", DO_VPP_OFF, read_vpp},      {"payload", DO_PAYLOAD, read_part},
    {"compare", DO_COMPARE, read_part}, {"read", DO_READ, read_part},
};

static void read_steps(const struct reader *reader, const xmlNode *parent,
                       struct procedure *procedure)
{
    for (const xmlNode *child = xml_first_child(parent); child; child = xml_next_sibling(child)) {
        if (procedure->step_count == MAX_STEPS) {
            xml_error(&reader->xml, child, "a procedure has at most %d steps" REMEDY "shorten it",
                      MAX_STEPS);
            return;
        }
        struct procedure_step *step =
            ARENA_PUSH(reader->xml.arena, procedure->steps, procedure->step_count);
        step->line = xml_line(child);
        for (size_t i = 0; i < COUNT_OF(elements); i++) {
            if (!xml_is(child, elements[i].name))
                continue;
            step->kind = elements[i].kind;
            if (elements[i].read)
                elements[i].read(reader, child, step);
        }
    }
}

static void read_procedure(const struct reader *reader, const xmlNode *element,
                           struct procedures *found)
{
    struct diags *diags = reader->xml.diags;
    const size_t errors = diags->errors;
    const size_t index = read_word(reader, element, "operation", procedure_names, PROCEDURE_COUNT);
    if (index == PROCEDURE_COUNT)
        return;
    struct procedure *procedure = &found->of[index];
    if (procedure->file) {
        xml_error(&reader->xml, element, "a second '%s' procedure" REMEDY "keep one",
                  procedure_names[index]);
        return;
    }
    if (index != PROCEDURE_WAVEFORM && index != PROCEDURE_READ &&
        !panel_family(reader->controller)->ask_cells) {
        xml_error(&reader->xml, element,
                  "a '%s' procedure would never run, since the %s burns everything with its "
                  "waveform" REMEDY "remove it",
                  procedure_names[index], reader->controller->name);
        return;
    }
    procedure->file = reader->xml.path;
    read_steps(reader, element, procedure);
    if (diags->errors == errors)
        procedure_check(reader->controller, (enum procedure_operation)index, procedure, diags);
}

static bool is_for_controller(const struct reader *reader)
{
    const char *name = xml_attribute(&reader->xml, reader->xml.root, "controller");
    if (controller_find(name) == reader->controller && !controller_name_is_vague(name))
        return true;
    xml_error(&reader->xml, reader->xml.root,
              "these procedures are for '%s', and the panel has the %s" REMEDY
              "use this chip's procedures, since another chip's can destroy the panel",
              name, reader->controller->name);
    return false;
}

enum status procedures_parse(struct arena *arena, const struct controller *controller,
                             const char *file, const void *bytes, size_t size,
                             struct procedures *procedures, struct diags *diags)
{
    struct reader reader = {
        .xml = {.path = arena_copy_text(arena, file), .diags = diags, .arena = arena},
        .controller = controller,
    };
    struct procedures found = {0};
    const size_t errors = diags->errors;
    const bool valid = xml_open(&reader.xml, bytes, size) &&
                       xml_check_root(&reader.xml, "procedures", PROCEDURE_FORMAT) &&
                       xml_validate(&reader.xml, "procedure.xsd") && is_for_controller(&reader);
    for (const xmlNode *child = valid ? xml_first_child(reader.xml.root) : NULL; child;
         child = xml_next_sibling(child))
        read_procedure(&reader, child, &found);
    xml_close(&reader.xml);
    if (!valid || diags->errors > errors)
        return STATUS_NO;
    for (size_t i = 0; i < PROCEDURE_COUNT; i++)
        if (found.of[i].step_count > 0)
            procedures->of[i] = found.of[i];
    return STATUS_OK;
}

enum status procedures_load(struct arena *arena, const struct controller *controller,
                            const char *own_text, const char *file, const char *text,
                            struct procedures *procedures, struct diags *diags)
{
    struct procedures vendor = {0};
    *procedures = vendor;
    enum status status = STATUS_OK;
    if (*own_text)
        status = procedures_parse(arena, controller, "<lutc otp procedure>", own_text,
                                  strlen(own_text), procedures, diags);
    if (status == STATUS_OK && text)
        status = procedures_parse(arena, controller, file, text, strlen(text), &vendor, diags);
    for (size_t i = 0; i < PROCEDURE_COUNT; i++) {
        vendor.of[i].replaced = true;
        if (vendor.of[i].step_count > 0)
            procedures->of[i] = vendor.of[i];
    }
    return status;
}

enum status procedures_read_text(struct arena *arena, const char *path, const char **text,
                                 struct diags *diags)
{
    struct buffer bytes = {0};
    struct decoded decoded = {0};
    enum status status = file_read(path, PROCEDURE_MAX_BYTES, &bytes, diags);
    if (status == STATUS_OK && !xml_decode(buffer_text(&bytes), bytes.size, &decoded))
        status = diag_fail(diags, STATUS_NO, AT(file_label(path), 0),
                           "the file is not text" REMEDY
                           "start from the output of 'lutc otp procedure'");
    if (status == STATUS_OK)
        *text = arena_copy_text(arena, buffer_text(&decoded.text));
    buffer_free(&decoded.text);
    buffer_free(&bytes);
    return status;
}
