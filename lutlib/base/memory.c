#include "lutlib/base/memory.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/fatal.h"

/* Under ASan each allocation is a block of its own, so that overruns are caught. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define ARENA_BLOCK_BYTES 0
#endif
#endif
#if !defined(ARENA_BLOCK_BYTES) && defined(__SANITIZE_ADDRESS__)
#define ARENA_BLOCK_BYTES 0
#endif
#ifndef ARENA_BLOCK_BYTES
#define ARENA_BLOCK_BYTES 8192
#endif

struct arena_block {
    struct arena_block *older;
    size_t used;
    size_t capacity;
    alignas(max_align_t) char bytes[];
};

static void *checked(void *block)
{
    if (!block)
        fatal_no_memory();
    return block;
}

static size_t product(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        fatal_no_memory();
    return bytes ? bytes : 1;
}

void *memory_new(size_t count, size_t size)
{
    return checked(calloc(1, product(count, size)));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(realloc(block, product(count, size)));
}

char *memory_copy_text(const char *text)
{
    return checked(strdup(text));
}

void *arena_new(struct arena *arena, size_t count, size_t size)
{
    const size_t bytes = product(count, size);
    const size_t alignment = alignof(max_align_t);
    struct arena_block *block = arena->newest;
    size_t start = block ? (block->used + alignment - 1) / alignment * alignment : 0;
    if (!block || start + bytes > block->capacity) {
        const size_t capacity = bytes > ARENA_BLOCK_BYTES ? bytes : ARENA_BLOCK_BYTES;
        block = checked(malloc(sizeof *block + capacity));
        block->older = arena->newest;
        block->capacity = capacity;
        arena->newest = block;
        start = 0;
    }
    block->used = start + bytes;
    return memset(block->bytes + start, 0, bytes);
}

char *arena_copy(struct arena *arena, const void *data, size_t size)
{
    char *copy = arena_new(arena, size + 1, 1);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_copy_text(struct arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        fatal_no_memory();
    char *copy = arena_copy(arena, text, (size_t)length);
    free(text);
    return copy;
}

void *arena_grow(struct arena *arena, void *array, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if (count & (count - 1)) {
        memset((char *)array + count * size, 0, size);
        return array;
    }
    void *larger = arena_new(arena, count ? count * 2 : 1, size);
    return count ? memcpy(larger, array, count * size) : larger;
}

void arena_adopt(struct arena *arena, struct arena *from)
{
    while (from->newest) {
        struct arena_block *block = from->newest;
        from->newest = block->older;
        block->older = arena->newest;
        arena->newest = block;
    }
}

void arena_leave(void *block)
{
    (void)block;
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
