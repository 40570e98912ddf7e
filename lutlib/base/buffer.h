/* Growing text or bytes. Libraries write into these; only the command prints. */
#ifndef LUTLIB_BASE_BUFFER_H
#define LUTLIB_BASE_BUFFER_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "lutlib/base/memory.h"

/* Starts as {0}. After any append, a NUL that `size` does not count follows the data. */
struct buffer {
    char *data;
    size_t size;
    size_t capacity;
};

/* Makes room for exactly this much more, where doubling would waste too much. */
void buffer_reserve(struct buffer *buffer, size_t extra);
void buffer_append(struct buffer *buffer, const void *data, size_t size);
void buffer_puts(struct buffer *buffer, const char *text);
/* Appends each text of a list that ends with NULL. Several times as quick as "%s%s%s". */
void buffer_join(struct buffer *buffer, const char *const *texts);
#define BUFFER_JOIN(buffer, ...) buffer_join(buffer, (const char *const[]){__VA_ARGS__, NULL})
void buffer_putc(struct buffer *buffer, char character);
PRINTF_LIKE(2) void buffer_printf(struct buffer *buffer, const char *format, ...);
__attribute__((format(printf, 2, 0))) void buffer_vprintf(struct buffer *buffer, const char *format,
                                                          va_list arguments);
/* Upper-case hex, with `separator` between bytes. */
void buffer_hex(struct buffer *buffer, const uint8_t *bytes, size_t size, const char *separator);
/* Appends an item to a list in prose, after ", " unless the buffer is empty. */
void buffer_list_item(struct buffer *buffer, const char *item);
/* The contents as a string; "" where nothing was appended. */
NEVER_NULL const char *buffer_text(const struct buffer *buffer);
/* Shortens the contents to `size` bytes. */
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_free(struct buffer *buffer);

#endif
