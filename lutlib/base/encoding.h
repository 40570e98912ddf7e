/* The one door for text files: whatever encoding they were saved in, readers get UTF-8 with LF. */
#ifndef LUTLIB_BASE_ENCODING_H
#define LUTLIB_BASE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/diag.h"

struct decoded {
    struct buffer text;   /* UTF-8 without BOM or NUL; lines end in LF. The caller frees it */
    const char *encoding; /* what the file was, by iconv's name */
    bool guessed;         /* a legacy code page: characters beyond ASCII may be misread */
};

/* Takes UTF-8, UTF-16 and UTF-32 with or without BOM (UTF-32 with), GBK and Windows-1252.
 * `declared` is the encoding that the file claims, or NULL; the bytes overrule it.
 * False where the bytes are not text. */
bool encoding_decode(const void *bytes, size_t size, const char *declared, struct decoded *out);

/* Between two encodings, by iconv's names. After a failure, part of the text may be appended. */
bool encoding_convert(const char *from, const char *to, const char *bytes, size_t size,
                      struct buffer *out);

/* A piece of a decoded text, and the ASCII that replaces it. */
struct splice {
    size_t offset;
    size_t length;
    const char *text;
};
/* Appends the file that `decoded` came from, with these pieces replaced and every other byte as it
 * was. The splices are in order. */
void encoding_splice(const void *bytes, size_t size, const struct decoded *decoded,
                     const struct splice *splices, size_t count, struct buffer *out);

/* Reads and decodes a file, or standard input for "-". */
enum status encoding_read_file(const char *path, size_t limit_bytes, struct decoded *out,
                               struct diags *diags);

#endif
