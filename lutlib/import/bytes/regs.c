/* Listings of one register a line, `32: 80 66 ..`, and the traces that --trace writes in the same
 * form. A trace is replayed as a capture is. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/capture/replay.h"
#include "lutlib/import/marker.h"

#define WIDE_COLON "："

enum line_type {
    LINE_EMPTY,
    LINE_MARKER,
    LINE_WRITE,
    LINE_READ,
    LINE_EVENT,
    LINE_OTHER,
};

struct regs_line {
    enum line_type type;
    uint8_t address;
    const char *rest; /* the bytes, the event or the whole marker */
};

static struct regs_line split_line(char *line)
{
    if (marker_is_line(line))
        return (struct regs_line){LINE_MARKER, 0, line};
    line[strcspn(line, "#")] = '\0';
    char *comment = strstr(line, "//");
    if (comment)
        *comment = '\0';
    line = text_trim(line);
    if (!*line || *line == '@')
        return (struct regs_line){*line ? LINE_EVENT : LINE_EMPTY, 0, line};
    const char *at = line + (number_has_hex_prefix(line) ? 2 : 0);
    int address = number_hex_digit(*at);
    if (address >= 0 && number_hex_digit(*++at) >= 0)
        address = address << 4 | number_hex_digit(*at++);
    at = text_skip_space(at);
    const size_t mark = *at == ':' || *at == '<' ? 1 : strlen(WIDE_COLON);
    if (address < 0 || (mark > 1 && !text_starts_fold(at, WIDE_COLON)) || strchr(at + mark, ':'))
        return (struct regs_line){LINE_OTHER, 0, line};
    return (struct regs_line){*at == '<' ? LINE_READ : LINE_WRITE, (uint8_t)address,
                              text_skip_space(at + mark)};
}

/* Its first line that says anything does, or its second after a title. */
static bool recognises(const struct importer *importer)
{
    struct line_reader reader = {.rest = importer->text};
    bool is_regs = text_ends_fold(importer->request->path, ".regs");
    unsigned others = 0;
    for (char *text; !is_regs && others < 2 && (text = line_reader_next(&reader));) {
        const struct regs_line line = split_line(text);
        const bool has_bytes = line.type == LINE_WRITE || line.type == LINE_READ;
        is_regs = has_bytes && (others == 0 || *line.rest) &&
                  strspn(line.rest, "0123456789abcdefABCDEFxX, \t") >= strnlen(line.rest, 2);
        others += line.type == LINE_OTHER;
    }
    buffer_free(&reader.line);
    return is_regs;
}

/* Only the wire has events, reads, and commands without data. */
static bool is_trace(const char *text)
{
    struct line_reader reader = {.rest = text};
    bool found = false;
    for (char *each; !found && (each = line_reader_next(&reader));) {
        const struct regs_line line = split_line(each);
        found = line.type == LINE_EVENT || line.type == LINE_READ ||
                (line.type == LINE_WRITE && !*line.rest && replay_is_refresh(line.address));
    }
    buffer_free(&reader.line);
    return found;
}

struct regs_reader {
    struct importer *importer;
    struct replay *replay; /* NULL for a listing */
    struct buffer bytes;
    bool has_started;
};

static enum status add_to_listing(struct importer *importer, struct reg_write write)
{
    if (importer->set_count == 0)
        importer_add_set(importer, ORIGIN_LISTING, write.line);
    struct write_set *set = &importer->sets[importer->set_count - 1];
    const struct reg_write *earlier = write_set_find(set, write.address);
    if (earlier && !reg_write_same_data(earlier, &write))
        return import_fail(importer, write.line,
                           "register %02X has different bytes at line %d" REMEDY
                           "remove one of the two lines",
                           write.address, earlier->line);
    if (!earlier) {
        write.data = (const uint8_t *)arena_copy(&importer->arena, write.data, write.size);
        write_set_add(&importer->arena, set, write);
    }
    return STATUS_OK;
}

static enum status read_write(struct regs_reader *reader, struct regs_line line, int number)
{
    /* The text is at least as long as its bytes. */
    buffer_truncate(&reader->bytes, 0);
    buffer_puts(&reader->bytes, line.rest);
    uint8_t *bytes = (uint8_t *)reader->bytes.data;
    struct reg_write write = {.address = line.address, .data = bytes, .line = number};
    if (*line.rest && !number_parse_bytes(line.rest, bytes, reader->bytes.size, &write.size))
        return import_fail(reader->importer, number,
                           "the data of register %02X is not hex bytes" REMEDY
                           "write two digits for each byte, as in '04: 41 A8 32'",
                           line.address);
    if (!reader->replay)
        return add_to_listing(reader->importer, write);
    replay_write(reader->replay, write);
    return STATUS_OK;
}

static enum status read_line(struct regs_reader *reader, struct regs_line line, int number)
{
    struct importer *importer = reader->importer;
    const bool may_be_title = !reader->has_started && !strpbrk(line.rest, ":<");
    reader->has_started |= line.type != LINE_EMPTY;
    if (line.type == LINE_WRITE)
        return read_write(reader, line, number);
    if (line.type == LINE_EVENT && text_starts_fold(line.rest, "@reset"))
        replay_reset(reader->replay);
    if (line.type == LINE_MARKER && !reader->replay) {
        const struct marker *marker = marker_parse(importer, line.rest, number);
        if (!marker)
            return STATUS_NO;
        marker_apply(marker, importer_add_set(importer, ORIGIN_LISTING, number));
    }
    if (line.type == LINE_OTHER && !may_be_title)
        return import_fail(
            importer, number,
            "'%s' is not a register" REMEDY
            "write one register on each line, as in '04: 41 A8 32', and start comments with #",
            importer_quote(importer, line.rest, strlen(line.rest)));
    if (line.type == LINE_OTHER)
        import_note(importer, number, "this line is not a register, so it is skipped as a title");
    return STATUS_OK;
}

static enum status read_regs(struct importer *importer)
{
    struct regs_reader reader = {importer, NULL, {0}, false};
    if (is_trace(importer->text))
        reader.replay = replay_start(importer);
    struct line_reader lines = {.rest = importer->text};
    enum status status = STATUS_OK;
    for (char *text; status == STATUS_OK && (text = line_reader_next(&lines));)
        status = read_line(&reader, split_line(text), lines.number);
    buffer_free(&lines.line);
    buffer_free(&reader.bytes);
    return status == STATUS_OK && reader.replay ? replay_finish(reader.replay) : status;
}

const struct import_format import_regs = {
    .name = "regs",
    .summary = "one register a line, as in '32: 80 66 ..'; also what --trace writes",
    .is_text = true,
    .recognises = recognises,
    .read = read_regs,
};
