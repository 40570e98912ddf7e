#include "lutlib/base/buffer.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_room(const struct buffer *buffer, size_t extra)
{
    return buffer->data && buffer->size + extra < buffer->capacity;
}

void buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (has_room(buffer, extra))
        return;
    buffer->capacity = buffer->size + extra + 1;
    buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
    buffer->data[buffer->size] = '\0';
}

static void reserve(struct buffer *buffer, size_t extra)
{
    if (!has_room(buffer, extra))
        buffer_reserve(buffer, buffer->size + extra + 128);
}

void buffer_append(struct buffer *buffer, const void *data, size_t size)
{
    reserve(buffer, size);
    if (size)
        memcpy(buffer->data + buffer->size, data, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void buffer_puts(struct buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_join(struct buffer *buffer, const char *const *texts)
{
    for (; *texts; texts++)
        buffer_puts(buffer, *texts);
}

void buffer_putc(struct buffer *buffer, char character)
{
    reserve(buffer, 1);
    buffer->data[buffer->size++] = character;
    buffer->data[buffer->size] = '\0';
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    reserve(buffer, 64);
    const size_t room = buffer->capacity - buffer->size;
    const int result = vsnprintf(buffer->data + buffer->size, room, format, arguments);
    const size_t length = result > 0 ? (size_t)result : 0;
    if (length >= room) {
        reserve(buffer, length);
        vsnprintf(buffer->data + buffer->size, length + 1, format, again);
    }
    va_end(again);
    buffer->size += length;
    buffer->data[buffer->size] = '\0';
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_hex(struct buffer *buffer, const uint8_t *bytes, size_t size, const char *separator)
{
    static const char digits[] = "0123456789ABCDEF";
    reserve(buffer, size * (2 + strlen(separator)));
    char *end = buffer->data + buffer->size;
    for (size_t i = 0; i < size; i++) {
        for (const char *between = i > 0 ? separator : ""; *between; between++)
            *end++ = *between;
        *end++ = digits[bytes[i] >> 4];
        *end++ = digits[bytes[i] & 0x0F];
    }
    *end = '\0';
    buffer->size = (size_t)(end - buffer->data);
}

void buffer_list_item(struct buffer *buffer, const char *item)
{
    if (buffer->size)
        buffer_puts(buffer, ", ");
    buffer_puts(buffer, item);
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = '\0';
    }
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
