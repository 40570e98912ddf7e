/* Reads `lutc-image format=1 key=value ..`. Unknown keys are kept for whoever wants them. */
#include "lutlib/import/marker.h"

#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/export/text/syntax.h"

#define MARKER_MAX_PAIRS 64

static const char *skip_comment_mark(const char *line)
{
    return line + strspn(line, "#/*! \t");
}

bool marker_is_line(const char *line)
{
    return text_starts_fold(skip_comment_mark(line), MARKER_WORD " format=");
}

static const char *marker_value(const struct marker *marker, const char *key)
{
    for (size_t i = 0; i < marker->pair_count; i++)
        if (text_equal_fold(marker->pairs[i].key, key))
            return marker->pairs[i].value;
    return NULL;
}

/* NULL where the result would be no name. */
static const char *percent_decode(struct arena *arena, const char *text)
{
    if (!text || !*text)
        return NULL;
    char *decoded = arena_copy_text(arena, text);
    size_t size = 0;
    for (; *text; text++, size++) {
        decoded[size] = *text;
        if (*text == '%' && number_hex_digit(text[1]) >= 0 && number_hex_digit(text[2]) >= 0) {
            decoded[size] = (char)(number_hex_digit(text[1]) << 4 | number_hex_digit(text[2]));
            text += 2;
        }
        /* XML has no other control characters. */
        if ((unsigned char)decoded[size] < ' ' && decoded[size] != '\t' && decoded[size] != '\n' &&
            decoded[size] != '\r')
            return NULL;
    }
    decoded[size] = '\0';
    return text_is_utf8(decoded, size) ? decoded : NULL;
}

static void split_pairs(struct arena *arena, const char *line, struct marker *marker)
{
    char *rest = arena_copy_text(arena, skip_comment_mark(line) + strlen(MARKER_WORD));
    char *comment_end = strstr(rest, "*/");
    if (comment_end)
        *comment_end = '\0';
    for (char *word; marker->pair_count < MARKER_MAX_PAIRS && (word = strsep(&rest, " \t"));) {
        const char *key = strsep(&word, "=");
        if (word)
            *ARENA_PUSH(arena, marker->pairs, marker->pair_count) = (struct marker_pair){key, word};
    }
}

static bool read_bound(const struct marker *marker, const char *key, double *bound_c)
{
    const char *text = marker_value(marker, key);
    return !text || number_parse(text, NULL, bound_c) == NUMBER_OK;
}

/* The key whose value is bad; else NULL. */
static const char *read_label(struct arena *arena, struct marker *marker)
{
    struct image_label *label = &marker->label;
    label->waveform = percent_decode(arena, marker_value(marker, "name"));
    label->mode = percent_decode(arena, marker_value(marker, "mode"));
    label->range = range_all();
    const char *controller = marker_value(marker, "controller");
    label->controller = controller ? controller_find(controller) : NULL;
    if (controller && !label->controller)
        return "controller";
    const char *kind = marker_value(marker, "kind");
    marker->has_kind = kind != NULL;
    if (kind && !kind_parse(kind, &marker->kind))
        return "kind";
    if (!read_bound(marker, "above", &label->range.above_c))
        return "above";
    if (!read_bound(marker, "upto", &label->range.upto_c) ||
        label->range.upto_c <= label->range.above_c)
        return "upto";
    return NULL;
}

const struct marker *marker_parse(struct importer *importer, const char *line, int number)
{
    struct marker *marker = arena_new(&importer->arena, 1, sizeof *marker);
    marker->line = number;
    split_pairs(&importer->arena, line, marker);
    const char *format = marker_value(marker, "format");
    if (!format || !text_equal(format, number_format(MARKER_FORMAT, 0).text)) {
        import_error(importer, number,
                     "this lutc-image comment is not format %d" REMEDY
                     "use the newer lutc that wrote the file",
                     MARKER_FORMAT);
        return NULL;
    }
    const char *bad_key = read_label(&importer->arena, marker);
    if (bad_key)
        import_error(importer, number,
                     "'%s' has a bad value in this lutc-image comment" REMEDY
                     "fix the value, or delete the line",
                     bad_key);
    return bad_key ? NULL : marker;
}

void marker_apply(const struct marker *marker, struct write_set *set)
{
    set->label = &marker->label;
    set->has_kind = marker->has_kind;
    set->kind = marker->kind;
    set->kind_reason = NULL;
}
