#include "lutlib/base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

/* UTF-32LE stands before UTF-16LE, whose mark it starts with. */
static const struct {
    const char *mark;
    size_t size;
    const char *encoding;
} byte_order_marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

/* Legacy encodings that a file may declare. Latin-1 and ASCII are absent: editors declare them
 * by habit, so the bytes say more than the claim does. */
static const char *const declarable[] = {
    "GBK",    "GB2312",       "GB18030",      "BIG5",        "SHIFT_JIS",  "EUC-JP",
    "EUC-KR", "WINDOWS-1250", "WINDOWS-1251", "ISO-8859-15", "ISO-8859-2", "KOI8-R",
};

bool encoding_convert(const char *from, const char *to, const char *bytes, size_t size,
                      struct buffer *out)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return false;
    char *input = (char *)(uintptr_t)bytes; /* iconv does not write to it */
    bool good = true;
    while (good && size > 0) {
        char chunk[4096];
        char *output = chunk;
        size_t room = sizeof chunk;
        good = iconv(converter, &input, &size, &output, &room) != (size_t)-1 || errno == E2BIG;
        buffer_append(out, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return good;
}

static bool convert(const char *encoding, const char *bytes, size_t size, struct decoded *out)
{
    buffer_truncate(&out->text, 0);
    buffer_append(&out->text, "", 0);
    out->encoding = encoding;
    if (!text_equal(encoding, "UTF-8"))
        return encoding_convert(encoding, "UTF-8", bytes, size, &out->text);
    buffer_append(&out->text, bytes, size);
    return text_is_utf8(bytes, size);
}

/* Text in UTF-16 is mostly ASCII here, so every second byte is zero and the others print. */
static const char *unmarked_utf16(const unsigned char *bytes, size_t size)
{
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        little += bytes[i] >= '\t' && bytes[i] < 0x7F && bytes[i + 1] == 0;
        big += bytes[i + 1] >= '\t' && bytes[i + 1] < 0x7F && bytes[i] == 0;
    }
    if (size % 2 != 0 || (little <= size / 4 && big <= size / 4))
        return NULL;
    return little > big ? "UTF-16LE" : "UTF-16BE";
}

/* Common Chinese characters have both bytes high; a Western accent stands among ASCII letters. */
static bool looks_chinese(const unsigned char *bytes, size_t size)
{
    size_t pairs = 0;
    size_t others = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] < 0x80)
            continue;
        if (i + 1 < size && bytes[i] >= 0xA1 && bytes[i] <= 0xF7 && bytes[i + 1] >= 0xA1)
            pairs++;
        else
            others++;
        i++;
    }
    return pairs > others;
}

static bool convert_unmarked(const char *bytes, size_t size, const char *declared,
                             struct decoded *out)
{
    if (memchr(bytes, 0, size)) {
        const char *utf16 = unmarked_utf16((const unsigned char *)bytes, size);
        return utf16 && convert(utf16, bytes, size, out);
    }
    if (convert("UTF-8", bytes, size, out))
        return true;
    for (size_t i = 0; declared && i < COUNT_OF(declarable); i++)
        if (text_equal_fold(declared, declarable[i]) && convert(declarable[i], bytes, size, out))
            return true;
    out->guessed = true;
    if (looks_chinese((const unsigned char *)bytes, size) && convert("GB18030", bytes, size, out))
        return true;
    return convert("WINDOWS-1252", bytes, size, out) || convert("GB18030", bytes, size, out) ||
           convert("ISO-8859-1", bytes, size, out);
}

static bool convert_any(const char *bytes, size_t size, const char *declared, struct decoded *out)
{
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        const size_t skip = byte_order_marks[i].size;
        if (size < skip || memcmp(bytes, byte_order_marks[i].mark, skip) != 0)
            continue;
        /* A UTF-8 mark survives when an old editor saves the rest in its own code page. */
        return i == 0 ? convert_unmarked(bytes + skip, size - skip, declared, out)
                      : convert(byte_order_marks[i].encoding, bytes + skip, size - skip, out);
    }
    return convert_unmarked(bytes, size, declared, out);
}

/* False at a control character that no text file holds. */
static bool normalise_lines(struct decoded *out)
{
    char *text = out->text.data;
    size_t size = out->text.size;
    size_t kept = 0;
    if (size > 0 && text[size - 1] == '\x1A') /* the end-of-file mark of DOS */
        size--;
    for (size_t i = 0; i < size; i++) {
        if ((unsigned char)text[i] < '\t')
            return false;
        if (text[i] != '\r' || text[i + 1] != '\n')
            text[kept++] = (char)(text[i] == '\r' ? '\n' : text[i]);
    }
    buffer_truncate(&out->text, kept);
    return true;
}

bool encoding_decode(const void *bytes, size_t size, const char *declared, struct decoded *out)
{
    *out = (struct decoded){0};
    if (convert_any(size ? bytes : "", size, declared, out) && normalise_lines(out))
        return true;
    buffer_free(&out->text);
    return false;
}

/* One place, in a file's bytes and in its decoded text. */
struct cursor {
    const char *bytes;
    size_t size;
    const struct decoded *decoded;
    struct buffer crlf; /* in the file's encoding */
    size_t byte;
    size_t offset;
};

static void cursor_advance(struct cursor *cursor, size_t offset)
{
    const char *text = cursor->decoded->text.data;
    const size_t unit = cursor->crlf.size / 2;
    while (cursor->offset < offset) {
        size_t run = 0;
        while ((unsigned char)text[cursor->offset + run] > SCHAR_MAX)
            run++;
        size_t size = unit;
        if (run > 0) {
            struct buffer encoded = {0};
            encoding_convert("UTF-8", cursor->decoded->encoding, text + cursor->offset, run,
                             &encoded);
            size = encoded.size;
            buffer_free(&encoded);
        } else if (cursor->size - cursor->byte >= 2 * unit &&
                   memcmp(cursor->bytes + cursor->byte, cursor->crlf.data, 2 * unit) == 0) {
            size = 2 * unit;
        }
        cursor->byte += size < cursor->size - cursor->byte ? size : cursor->size - cursor->byte;
        cursor->offset += run > 0 ? run : 1;
    }
}

void encoding_splice(const void *bytes, size_t size, const struct decoded *decoded,
                     const struct splice *splices, size_t count, struct buffer *out)
{
    struct cursor cursor = {bytes, size, .decoded = decoded};
    encoding_convert("UTF-8", decoded->encoding, "\r\n", 2, &cursor.crlf);
    for (size_t i = 0; i < COUNT_OF(byte_order_marks) && cursor.byte == 0; i++)
        if (size >= byte_order_marks[i].size &&
            memcmp(bytes, byte_order_marks[i].mark, byte_order_marks[i].size) == 0)
            cursor.byte = byte_order_marks[i].size;
    size_t done = 0;
    for (const struct splice *splice = splices; splice < splices + count; splice++) {
        cursor_advance(&cursor, splice->offset);
        buffer_append(out, cursor.bytes + done, cursor.byte - done);
        encoding_convert("UTF-8", decoded->encoding, splice->text, strlen(splice->text), out);
        cursor_advance(&cursor, splice->offset + splice->length);
        done = cursor.byte;
    }
    buffer_append(out, cursor.bytes + done, size - done);
    buffer_free(&cursor.crlf);
}

enum status encoding_read_file(const char *path, size_t limit_bytes, struct decoded *out,
                               struct diags *diags)
{
    struct buffer bytes = {0};
    *out = (struct decoded){0};
    enum status status = file_read(path, limit_bytes, &bytes, diags);
    if (status == STATUS_OK && !encoding_decode(bytes.data, bytes.size, NULL, out))
        status = diag_fail(diags, STATUS_NO, AT(file_label(path), 0),
                           "the file is not text, or is truncated" REMEDY
                           "save it as plain text (from a spreadsheet, as CSV)");
    buffer_free(&bytes);
    return status;
}
