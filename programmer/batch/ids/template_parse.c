/* Reading a template's fields, and checking it against its range and controller. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/batch/ids/template.h"
#include "programmer/otp/contents.h"

#define DIGITS "0123456789"
#define FIELD_MAX_BYTES 64
#define COUNTER_MAX_RAW_BYTES 8
#define CRC8_POLYNOMIAL 0x07

struct parser {
    struct id_template *template;
    size_t size; /* goes on counting past the last slot, for the message */
    unsigned counters;
};

static void put(struct parser *parser, struct slot slot)
{
    if (parser->size < USER_ID_MAX_BYTES)
        parser->template->slots[parser->size] = slot;
    parser->size++;
}

static void put_field(struct parser *parser, struct slot slot, unsigned size)
{
    for (; slot.value < size; slot.value++)
        put(parser, slot);
}

/* Reads a width, and steps over it; 0 where there is none that could fit. */
static unsigned take_width(const char **text)
{
    const size_t length = strspn(*text, DIGITS);
    const unsigned long width = length > 0 ? strtoul(*text, NULL, 10) : 0;
    *text += length;
    return width <= FIELD_MAX_BYTES ? (unsigned)width : 0;
}

static bool parse_counter(struct parser *parser, const char *format)
{
    struct counter counter = {.offset = (uint8_t)parser->size, .base = 10, .digits = DIGITS};
    if (text_starts_fold(format, "be") || text_starts_fold(format, "le")) {
        counter.base = UINT8_MAX + 1;
        counter.digits = NULL;
        counter.little_endian = text_starts_fold(format, "le");
        format += 2;
    }
    counter.size = (uint8_t)take_width(&format);
    if (counter.digits && (*format == 'X' || *format == 'x')) {
        counter.base = 16;
        counter.digits = *format++ == 'X' ? DIGITS "ABCDEF" : DIGITS "abcdef";
    } else if (counter.digits && *format == 'd') {
        format++;
    }
    parser->template->counter = counter;
    parser->counters++;
    put_field(parser, (struct slot){.kind = SLOT_COUNTER}, counter.size);
    return counter.size > 0 && !*format &&
           (counter.digits || counter.size <= COUNTER_MAX_RAW_BYTES);
}

static bool parse_date(struct parser *parser, const char *format)
{
    /* Beside a week, the year is the week's own: 2027-01-01 is in week 53 of 2026. */
    static const struct date_part {
        const char *letters;
        const char *format;
        const char *format_beside_week;
    } parts[] = {
        {"YYYY", "%Y", "%G"}, {"YY", "%y", "%g"}, {"MM", "%m", "%m"},
        {"DDD", "%j", "%j"},  {"DD", "%d", "%d"}, {"WW", "%V", "%V"},
    };
    const bool has_week = strcasestr(format, "WW");
    do {
        const struct date_part *part = parts;
        while (!text_starts_fold(format, part->letters))
            if (++part == parts + COUNT_OF(parts))
                return false;
        const char *date_format = has_week ? part->format_beside_week : part->format;
        put_field(parser, (struct slot){.kind = SLOT_DATE, .date_format = date_format},
                  (unsigned)strlen(part->letters));
        format += strlen(part->letters);
    } while (*format);
    return true;
}

static bool parse_station(struct parser *parser, const char *format)
{
    const unsigned size = take_width(&format);
    const bool is_first = parser->template->station_size == 0;
    parser->template->station_size = (uint8_t)size;
    put_field(parser, (struct slot){.kind = SLOT_STATION}, size);
    return size > 0 && !*format && is_first;
}

static bool parse_hex(struct parser *parser, const char *format)
{
    uint8_t bytes[FIELD_MAX_BYTES];
    size_t size = 0;
    if (!number_parse_bytes(format, bytes, sizeof bytes, &size))
        return false;
    for (size_t i = 0; i < size; i++)
        put(parser, (struct slot){.kind = SLOT_LITERAL, .value = bytes[i]});
    return size > 0;
}

static uint8_t check_crc8(const uint8_t *bytes, size_t size)
{
    uint8_t crc = 0;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? CRC8_POLYNOMIAL : 0));
    }
    return crc;
}

static uint8_t check_sum(const uint8_t *bytes, size_t size)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++)
        sum = (uint8_t)(sum + bytes[i]);
    return sum;
}

/* A Berger code. OTP bits move one way only, so a half-burnt ID never has a right one. */
static uint8_t check_zeros(const uint8_t *bytes, size_t size)
{
    int zeros = 0;
    for (size_t i = 0; i < size; i++)
        zeros += 8 - __builtin_popcount(bytes[i]);
    return (uint8_t)zeros;
}

static bool parse_check(struct parser *parser, const char *format)
{
    static const struct {
        const char *name;
        uint8_t (*check)(const uint8_t *bytes, size_t size);
    } checks[] = {
        {"", check_crc8}, {"crc8", check_crc8}, {"sum", check_sum}, {"zeros", check_zeros}};
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        if (text_equal_fold(format, checks[i].name)) {
            put(parser, (struct slot){.kind = SLOT_CHECK, .check = checks[i].check});
            return true;
        }
    }
    return false;
}

static const struct {
    const char *name;
    bool (*parse)(struct parser *parser, const char *format);
    const char *usage;
} fields[] = {
    {"n", parse_counter,
     "give its width, as {n:07} for decimal digits, {n:04X} for hex digits, or {n:be4} or {n:le4} "
     "for raw bytes"},
    {"date", parse_date, "make it of YYYY, YY, MM, DD, DDD and WW, as {date:YYWW}"},
    {"station", parse_station, "give it once, with its width, as {station:2}"},
    {"hex", parse_hex, "give two digits for each byte, as {hex:CAFE}"},
    {"check", parse_check, "use {check:crc8}, {check:sum} or {check:zeros}"},
};

/* `rest` is what stands between the braces, and is cut up. */
static enum status parse_field(struct parser *parser, char *rest, struct diags *diags)
{
    const char *field = strsep(&rest, ":");
    const char *format = rest ? rest : "";
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (!text_equal_fold(field, fields[i].name))
            continue;
        if (fields[i].parse(parser, format))
            return STATUS_OK;
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the template's {%s%s%s} is not valid" REMEDY "%s", field, rest ? ":" : "",
                         format, fields[i].usage);
    }
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the template has an unknown field {%s}" REMEDY
                     "use n, date, station, hex or check",
                     field);
}

static enum status parse_text(struct parser *parser, char *text, struct diags *diags)
{
    for (char *at = text; *at; at++) {
        const bool is_brace = *at == '{' || *at == '}';
        char *end = *at == '{' && at[1] != '{' ? strchr(at, '}') : NULL;
        if (end) {
            *end = '\0';
            if (parse_field(parser, at + 1, diags) != STATUS_OK)
                return STATUS_NO;
            at = end;
            continue;
        }
        if (is_brace && at[1] != *at)
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "the template has a single %c" REMEDY
                             "write it twice for the character itself",
                             *at);
        if ((uint8_t)*at < ' ' || (uint8_t)*at > '~')
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "the template's text is not plain ASCII" REMEDY
                             "give other bytes as {hex:..}");
        at += is_brace;
        put(parser, (struct slot){.kind = SLOT_LITERAL, .value = (uint8_t)*at});
    }
    return STATUS_OK;
}

static enum status check_range(const struct controller *controller,
                               const struct id_template *template, struct diags *diags)
{
    int64_t values = 1;
    for (unsigned i = 0; i < template->counter.size && values <= COUNTER_MAX; i++)
        values *= template->counter.base;
    if (template->last >= values)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the counter would overflow: its field ends at %" PRId64
                         ", and the range at %" PRId64 REMEDY
                         "widen the field or shorten the range",
                         values - 1, template->last);
    /* Only a counter of all zeros or all ones can be blank, and those are its ends. */
    const int64_t ends[] = {template->first, template->last};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const struct unit_id id =
            template_render(template, ends[i], &(struct tm){.tm_mday = 1}, "any station name");
        if (otp_is_blank(controller, id.bytes, id.size))
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "the ID for %" PRId64 " is %s, which is how a blank panel reads" REMEDY
                             "change the range",
                             ends[i], id_format(&id).text);
    }
    return STATUS_OK;
}

enum status template_parse(const struct controller *controller, const char *text, int64_t first,
                           int64_t last, struct id_template *template, struct diags *diags)
{
    *template =
        (struct id_template){.size = controller->otp->user_id_bytes, .first = first, .last = last};
    struct parser parser = {.template = template};
    char *copy = memory_copy_text(text);
    const enum status status = parse_text(&parser, copy, diags);
    free(copy);
    if (status != STATUS_OK)
        return status;
    if (parser.counters != 1)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the template has %u counters" REMEDY
                         "give it exactly one, such as {n:07}",
                         parser.counters);
    if (parser.size != template->size)
        return diag_fail(
            diags, STATUS_NO, NOWHERE,
            "the template gives IDs of %zu byte%s, and the %s's User ID has exactly %u" REMEDY
            "change the text or a width",
            parser.size, number_plural(parser.size), controller->name, template->size);
    return check_range(controller, template, diags);
}

static bool take_number(const char **text, int64_t *value)
{
    const char *start = text_skip_space(*text);
    const bool is_hex = number_has_hex_prefix(start);
    char *end = NULL;
    if (*start < '0' || *start > '9')
        return false;
    *value = strtoll(start, &end, is_hex ? 16 : 10);
    *text = text_skip_space(end);
    return *value <= COUNTER_MAX;
}

enum status counter_range_parse(const char *text, int64_t *first, int64_t *last,
                                struct diags *diags)
{
    const char *at = text;
    bool valid = take_number(&at, first) && text_starts_fold(at, "..");
    at += valid ? 2 : 0;
    valid = valid && take_number(&at, last) && !*at;
    if (!valid || *first > *last)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "'%s' is not a range" REMEDY "give whole numbers from 0 to %" PRId64
                         ", the smaller first, as 1..500",
                         text, COUNTER_MAX);
    return STATUS_OK;
}
