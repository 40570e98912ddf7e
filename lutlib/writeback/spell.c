/* Writes a new value in the way in which its literal was written. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "lutlib/import/driver/syntax/token.h"
#include "lutlib/writeback/plan.h"

struct speller {
    struct arena *arena;
    enum language language;
    const char *old; /* in the driver's text, which goes on after it */
    size_t length;
    unsigned value;
    int case_letter;             /* a hex digit whose case is to be followed; or 0 */
    const struct buffer *before; /* the new text up to the literal */
};

/* The first of a hex literal's digits that is a letter; 0 where it has none, or is not hex. */
static int hex_letter(const char *text, const struct byte_source *source)
{
    const char *at = text + source->offset;
    const char *end = at + source->length;
    if (source->spelling != SPELLING_HEX_PAIR) {
        while (at < end && !(tolower((unsigned char)*at) == 'x' && at > text + source->offset))
            at++;
        at++;
    }
    while (at < end && isdigit((unsigned char)*at))
        at++;
    return at < end && isxdigit((unsigned char)*at) ? (unsigned char)*at : 0;
}

/* A letter in the case that most of the file's 0x numbers have; 0 where none has a letter. */
static int usual_hex_letter(const char *text, enum language language)
{
    long upper_lead = 0;
    for (const char *at = text; (at = strcasestr(at, "0x"));) {
        at += strlen("0x");
        at += strspn(at, "0123456789");
        if (isxdigit((unsigned char)*at))
            upper_lead += isupper((unsigned char)*at) ? 1 : -1;
    }
    return upper_lead > 0 ? 'A' : upper_lead < 0 || language == LANGUAGE_DEVICETREE ? 'a' : '\0';
}

static int nearest_hex_letter(const struct plan *plan, const struct write_set *set, size_t offset,
                              int usual)
{
    int nearest = usual;
    size_t least = SIZE_MAX;
    for (const struct reg_write *write = set->writes; write && write < set->writes + set->count;
         write++)
        for (size_t i = 0; write->sources && i < write->size; i++) {
            const struct byte_source *source = &write->sources[i];
            const size_t distance =
                source->offset > offset ? source->offset - offset : offset - source->offset;
            if (source->file || source->spelling > SPELLING_HEX_PAIR || distance >= least ||
                !hex_letter(plan->importer->text, source))
                continue;
            nearest = hex_letter(plan->importer->text, source);
            least = distance;
        }
    return nearest;
}

static const char *digits_of(const struct speller *speller, bool is_upper_usual)
{
    const bool is_upper = speller->case_letter ? isupper(speller->case_letter) : is_upper_usual;
    return is_upper ? "0123456789ABCDEF" : "0123456789abcdef";
}

/* Keeps the prefix, the suffix, the separators and, but for plain decimals, the width. */
static const char *spell_number(const struct speller *speller)
{
    const char *old = arena_copy(speller->arena, speller->old, speller->length);
    const int letter = old[0] == '0' ? tolower((unsigned char)old[1]) : 0;
    const bool has_zero = old[0] == '0' && (isdigit(letter) || letter == '\'');
    const bool is_octal =
        has_zero && speller->language != LANGUAGE_RUST && speller->language != LANGUAGE_PYTHON;
    const unsigned base = letter == 'x'                    ? 16
                          : letter == 'b' || old[0] == 'B' ? 2
                          : letter == 'o' || is_octal      ? 8
                                                           : 10;
    const size_t first = base == 10 ? 0 : is_octal || old[0] == 'B' ? 1 : 2;
    size_t end =
        first + strspn(old + first, base == 16 ? "0123456789abcdefABCDEF_'" : "0123456789_'");
    while (end > first && old[end - 1] == '_')
        end--;
    const bool keeps_width = base != 10 || (has_zero && speller->language == LANGUAGE_RUST);
    char *digits = arena_new(speller->arena, speller->length + CHAR_BIT + 1, 1);
    digits += speller->length + CHAR_BIT;
    size_t left = keeps_width ? end - first : 1;
    for (unsigned rest = speller->value; rest > 0 || left > 0; left -= left > 0) {
        if (keeps_width && left > 0 && !isxdigit((unsigned char)old[first + left - 1])) {
            *--digits = old[first + left - 1];
            continue;
        }
        *--digits = digits_of(speller, true)[rest % base];
        rest /= base;
    }
    return arena_printf(speller->arena, "%.*s%s%s", (int)first, old, digits, old + end);
}

/* Whether an escape before this place would take a digit as its own. */
static bool follows_open_escape(const struct speller *speller)
{
    const char *start = buffer_text(speller->before);
    const char *end = start + speller->before->size;
    const char *at = end;
    while (at > start && isxdigit((unsigned char)at[-1]))
        at--;
    return at < end && at > start &&
           (at[-1] == '\\' || (at[-1] == 'x' && speller->language == LANGUAGE_C));
}

/* In C, \x takes every hex digit that follows. Three octal digits always end an escape. */
static const char *spell_character(const struct speller *speller)
{
    const char *old = speller->old;
    const int value = (int)speller->value;
    const bool was_octal = old[0] == '\\' && isdigit((unsigned char)old[1]);
    const bool was_number = was_octal || (old[0] == '\\' && old[1] == 'x');
    if (!was_number && value >= ' ' && value <= '~' && !strchr("\\'\"?", value) &&
        !(isxdigit(value) && follows_open_escape(speller)))
        return arena_printf(speller->arena, "%c", value);
    if ((was_octal && speller->language != LANGUAGE_RUST) ||
        (speller->language == LANGUAGE_C && isxdigit((unsigned char)old[speller->length])))
        return arena_printf(speller->arena, "\\%03o", speller->value);
    const char *digits = digits_of(speller, false);
    return arena_printf(speller->arena, "\\x%c%c", digits[value / 16], digits[value % 16]);
}

/* NULL for a word such as `true`. */
static const char *spell(struct speller *speller, enum spelling spelling)
{
    const char *old = speller->old;
    if (spelling == SPELLING_HEX_PAIR)
        return arena_printf(speller->arena, "%c%c", digits_of(speller, false)[speller->value / 16],
                            digits_of(speller, false)[speller->value % 16]);
    if (spelling == SPELLING_CHARACTER)
        return spell_character(speller);
    if (old[speller->length - 1] != '\'')
        return isdigit((unsigned char)*old) || *old == 'B' ? spell_number(speller) : NULL;
    const size_t opening = strcspn(old, "'") + 1;
    speller->old += opening;
    speller->length -= speller->length > opening ? opening + 1 : opening;
    return arena_printf(speller->arena, "%.*s%s'", (int)opening, old, spell_character(speller));
}

void plan_spell(struct plan *plan)
{
    struct writeback *result = plan->result;
    const char *text = plan->importer->text;
    const enum language language = language_of(plan->importer->request->path, text);
    const int usual = usual_hex_letter(text, language);
    struct buffer before = {0};
    size_t done = 0;
    for (size_t i = 0; i < result->change_count; i++) {
        struct writeback_change *change = &result->changes[i];
        buffer_append(&before, text + done,
                      change->source.offset > done ? change->source.offset - done : 0);
        struct speller speller = {
            &result->arena,
            language,
            text + change->source.offset,
            change->source.length,
            change->new_value,
            nearest_hex_letter(plan, change->set, change->source.offset, usual),
            &before};
        change->old_text = arena_copy(&result->arena, speller.old, speller.length);
        change->new_text = spell(&speller, change->source.spelling);
        if (change->new_text)
            buffer_puts(&before, change->new_text);
        else
            import_error(plan->importer, change->source.line,
                         "'%s' must change to 0x%02X, but is not a number" REMEDY
                         "write the number in its place",
                         change->old_text, change->new_value);
        done = change->source.offset + change->source.length;
    }
    buffer_free(&before);
}
