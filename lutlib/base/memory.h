/* Allocation: single blocks, and arenas that free a whole structure at once.
 *
 * These never return NULL: running out of memory ends the process, see fatal.h. */
#ifndef LUTLIB_BASE_MEMORY_H
#define LUTLIB_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define NEVER_NULL __attribute__((returns_nonnull))

/* Zeroed; release with free(). */
NEVER_NULL void *memory_new(size_t count, size_t size);
NEVER_NULL void *memory_resize(void *block, size_t count, size_t size);
NEVER_NULL char *memory_copy_text(const char *text);

/* Starts as {0}. */
struct arena {
    struct arena_block *newest;
};

/* Zeroed; lives until arena_free(). */
NEVER_NULL void *arena_new(struct arena *arena, size_t count, size_t size);
/* The copy ends with a NUL that `size` does not count. */
NEVER_NULL char *arena_copy(struct arena *arena, const void *data, size_t size);
NEVER_NULL char *arena_copy_text(struct arena *arena, const char *text);
NEVER_NULL PRINTF_LIKE(2) char *arena_printf(struct arena *arena, const char *format, ...);
/* Moves everything that `from` holds into `arena`. */
void arena_adopt(struct arena *arena, struct arena *from);
void arena_free(struct arena *arena);
/* Does nothing: for tdestroy(), where an arena owns the keys. */
void arena_leave(void *block);

/* Appends a zeroed element to an array that only this macro has grown, and gives its address.
 * The array may move, so addresses of earlier elements go stale. */
#define ARENA_PUSH(arena, array, count)                                                            \
    ((array) = arena_grow((arena), (array), (count), sizeof *(array)), &(array)[(count)++])
NEVER_NULL void *arena_grow(struct arena *arena, void *array, size_t count, size_t size);

#endif
