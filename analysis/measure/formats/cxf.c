/* CxF3, and i1Profiler's .mxf, which lists each patch as a target and then once for each
 * measurement condition. */
#include <libxml/hash.h>
#include <string.h>

#include "analysis/measure/formats/format.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"

#define MEASUREMENT_ENDING "Measurement"
#define MAX_BANDS 1024
#define MAX_NM 2000

/* What a ColorSpecification says. */
struct specification {
    const char *first_nm; /* each may be NULL */
    const char *step_nm;
    const char *odd_condition;
};

struct cxf {
    struct patch_reader *reader;
    struct xml_file xml;
    xmlHashTable *specifications;
    bool warned_of_condition;
};

static bool recognises(const char *text)
{
    return *text_skip_space(text) == '<';
}

/* NULL where there is none, or no parent. */
static const xmlNode *child_named(const xmlNode *parent, const char *name)
{
    const xmlNode *child = parent ? xml_first_child(parent) : NULL;
    while (child && !xml_is(child, name))
        child = xml_next_sibling(child);
    return child;
}

static void add_specification(struct cxf *cxf, const xmlNode *element)
{
    static const char *const conditions[] = {"Illuminant", "Observer"};
    struct specification *specification = arena_new(cxf->xml.arena, 1, sizeof *specification);
    const xmlNode *range = child_named(child_named(element, "MeasurementSpec"), "WavelengthRange");
    if (range) {
        specification->first_nm = xml_attribute(&cxf->xml, range, "StartWL");
        specification->step_nm = xml_attribute(&cxf->xml, range, "Increment");
    }
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        const xmlNode *stated = child_named(child_named(element, "TristimulusSpec"), conditions[i]);
        if (stated && !condition_is_standard(xml_text(&cxf->xml, stated)))
            specification->odd_condition = xml_text(&cxf->xml, stated);
    }
    const char *id = xml_attribute(&cxf->xml, element, "Id");
    if (id)
        xmlHashAddEntry(cxf->specifications, (const xmlChar *)id, specification);
}

static struct specification specification_of(const struct cxf *cxf, const xmlNode *colour)
{
    const char *id = xml_attribute(&cxf->xml, colour, "ColorSpecification");
    const struct specification *found =
        id ? xmlHashLookup(cxf->specifications, (const xmlChar *)id) : NULL;
    return found ? *found : (struct specification){0};
}

static double read_part(struct cxf *cxf, const xmlNode *colour, const char *name, double min,
                        double max)
{
    const xmlNode *part = child_named(colour, name);
    if (part)
        return patch_number(cxf->reader, xml_line(part), xml_text(&cxf->xml, part), min, max);
    xml_error(&cxf->xml, colour, "<%s> has no <%s>" REMEDY "export the file again",
              xml_name(colour), name);
    return 0;
}

static void read_spectrum(struct cxf *cxf, const xmlNode *spectrum, struct patch *patch)
{
    const struct specification specification = specification_of(cxf, spectrum);
    const char *own_first = xml_attribute(&cxf->xml, spectrum, "StartWL");
    const char *first = own_first ? own_first : specification.first_nm;
    const int line = xml_line(spectrum);
    if (!first || !specification.step_nm) {
        xml_error(&cxf->xml, spectrum,
                  "the spectrum's wavelengths are missing" REMEDY
                  "give its ColorSpecification a WavelengthRange with StartWL and Increment");
        return;
    }
    const double first_nm = patch_number(cxf->reader, line, first, 0, MAX_NM);
    const double step_nm = patch_number(cxf->reader, line, specification.step_nm, 0, MAX_NM);
    struct spectral_band bands[MAX_BANDS];
    size_t count = 0;
    char *rest = arena_copy_text(cxf->xml.arena, xml_text(&cxf->xml, spectrum));
    for (const char *word; count < MAX_BANDS && (word = strsep(&rest, " \t\n"));) {
        if (!*word)
            continue;
        bands[count].nm = first_nm + step_nm * (double)count;
        bands[count++].reflectance = patch_number(cxf->reader, line, word, LIGHT_MIN, LIGHT_MAX);
    }
    patch_set_spectrum(cxf->reader, patch, bands, count);
}

static void read_triple(struct cxf *cxf, const xmlNode *colour, struct patch *patch)
{
    const char *condition = specification_of(cxf, colour).odd_condition;
    if (condition && !cxf->warned_of_condition) {
        condition_warn(cxf->reader, xml_line(colour), condition);
        cxf->warned_of_condition = true;
    }
    if (xml_is(colour, "ColorCIELab")) {
        patch->reading.lab.l = read_part(cxf, colour, "L", 0, LIGHTNESS_MAX);
        patch->reading.lab.a = read_part(cxf, colour, "A", -CHROMA_MAX, CHROMA_MAX);
        patch->reading.lab.b = read_part(cxf, colour, "B", -CHROMA_MAX, CHROMA_MAX);
    } else {
        patch->quantity = QUANTITY_XYZ;
        patch->xyz.x = read_part(cxf, colour, "X", LIGHT_MIN, LIGHT_MAX);
        patch->xyz.y = read_part(cxf, colour, "Y", LIGHT_MIN, LIGHT_MAX);
        patch->xyz.z = read_part(cxf, colour, "Z", LIGHT_MIN, LIGHT_MAX);
    }
}

/* `target` may be NULL. False when no more can be taken. */
static bool read_object(struct cxf *cxf, const xmlNode *object, const xmlNode *target)
{
    struct patch *patch = patch_add(cxf->reader, xml_line(object));
    if (!patch)
        return false;
    patch_name(cxf->reader, patch, xml_attribute(&cxf->xml, object, "Name"));
    if (target)
        patch_name(cxf->reader, patch, xml_attribute(&cxf->xml, target, "Name"));
    const xmlNode *values = child_named(object, "ColorValues");
    const xmlNode *spectrum = child_named(values, "ReflectanceSpectrum");
    const xmlNode *lab = child_named(values, "ColorCIELab");
    const xmlNode *triple = lab ? lab : child_named(values, "ColorCIEXYZ");
    if (spectrum && (!triple || specification_of(cxf, triple).odd_condition))
        read_spectrum(cxf, spectrum, patch);
    else if (triple)
        read_triple(cxf, triple, patch);
    else
        xml_error(&cxf->xml, object,
                  "the object has no Lab, XYZ or spectrum" REMEDY
                  "export the measurements, not the chart");
    return true;
}

static const char *type_of(const struct cxf *cxf, const xmlNode *object)
{
    const char *type = xml_attribute(&cxf->xml, object, "ObjectType");
    return type ? type : "";
}

/* The first object of that type, or of any for NULL, from `object` on. */
static const xmlNode *seek_object(const struct cxf *cxf, const xmlNode *object, const char *type)
{
    while (object &&
           !(xml_is(object, "Object") && (!type || text_equal_fold(type_of(cxf, object), type))))
        object = xml_next_sibling(object);
    return object;
}

/* The first measurement condition; NULL where objects are not sorted by one. */
static const char *choose_type(const struct cxf *cxf, const xmlNode *first)
{
    const char *chosen = NULL;
    for (const xmlNode *object = first; object; object = xml_next_sibling(object)) {
        const char *type = type_of(cxf, object);
        if (!text_ends_fold(type, MEASUREMENT_ENDING))
            continue;
        if (chosen && !text_equal_fold(type, chosen)) {
            diag_note(
                cxf->xml.diags, AT(cxf->xml.path, xml_line(object)),
                "the file has several measurement conditions, and only the first, %.40s, is read",
                chosen);
            break;
        }
        chosen = type;
    }
    return chosen;
}

static void read_resources(struct cxf *cxf, const xmlNode *resources)
{
    const xmlNode *element =
        child_named(child_named(resources, "ColorSpecificationCollection"), "ColorSpecification");
    for (; element; element = xml_next_sibling(element))
        add_specification(cxf, element);

    const xmlNode *first = child_named(child_named(resources, "ObjectCollection"), "Object");
    const char *type = choose_type(cxf, first);
    const xmlNode *target = type ? seek_object(cxf, first, "Target") : NULL;
    const xmlNode *object = seek_object(cxf, first, type);
    while (object && read_object(cxf, object, target)) {
        object = seek_object(cxf, xml_next_sibling(object), type);
        target = target ? seek_object(cxf, xml_next_sibling(target), "Target") : NULL;
    }
}

static void read_cxf(struct patch_reader *reader)
{
    struct cxf cxf = {
        .reader = reader,
        .xml = {.path = reader->file, .diags = reader->diags, .arena = reader->arena},
        .specifications = xmlHashCreate(0),
    };
    if (xml_open(&cxf.xml, reader->text, strlen(reader->text))) {
        if (xml_is(cxf.xml.root, "CxF"))
            read_resources(&cxf, child_named(cxf.xml.root, "Resources"));
        else
            xml_error(&cxf.xml, cxf.xml.root,
                      "this is <%s>, not <CxF>" REMEDY "give a file of measurements",
                      xml_name(cxf.xml.root));
    }
    xmlHashFree(cxf.specifications, NULL);
    xml_close(&cxf.xml);
}

const struct readings_format cxf_format = {"cxf", recognises, read_cxf};
