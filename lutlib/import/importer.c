/* Small services for the import formats. */
#include "lutlib/import/importer.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

enum {
    NAME_MAX_BYTES = 60,
    QUOTE_MAX_BYTES = 40,
};

struct write_set *importer_add_set(struct importer *importer, enum write_origin origin, int line)
{
    struct write_set *set = ARENA_PUSH(&importer->arena, importer->sets, importer->set_count);
    *set = (struct write_set){.origin = origin, .line = line};
    return set;
}

void write_set_add(struct arena *arena, struct write_set *set, struct reg_write write)
{
    *ARENA_PUSH(arena, set->writes, set->count) = write;
}

const struct reg_write *write_set_find(const struct write_set *set, uint8_t address)
{
    for (size_t i = set->count; i-- > 0;)
        if (set->writes[i].address == address)
            return &set->writes[i];
    return NULL;
}

bool write_is_table(const struct reg_write *write, const struct family *family)
{
    return family_takes_table(family, write->address, write->size);
}

const struct family *family_of_tables(const struct write_set *set)
{
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        for (size_t i = 0; i < set->count; i++)
            if (write_is_table(&set->writes[i], families[family]))
                return families[family];
    return NULL;
}

struct reg_write reg_write_part(struct reg_write write, size_t first, size_t size)
{
    write.data += first;
    write.sources = write.sources ? write.sources + first : NULL;
    write.size = size;
    return write;
}

bool reg_write_same_data(const struct reg_write *a, const struct reg_write *b)
{
    return a->size == b->size && memcmp(a->data, b->data, a->size) == 0;
}

const char *importer_name(struct importer *importer)
{
    const char *base = file_base_name(importer->request->path);
    const char *ending = strrchr(base, '.');
    char *name = arena_new(&importer->arena, NAME_MAX_BYTES + 1, 1);
    size_t size = 0;
    for (const char *at = base; *at && at != ending && size < NAME_MAX_BYTES; at++) {
        if (isalnum((unsigned char)*at) || (*at == '_' && size > 0))
            name[size++] = *at;
        else if (size > 0 && name[size - 1] != '-')
            name[size++] = '-';
    }
    if (size > 0 && name[size - 1] == '-')
        name[--size] = '\0';
    return size > 0 ? name : "imported";
}

char *line_reader_next(struct line_reader *reader)
{
    if (!*reader->rest)
        return NULL;
    const char *end = strchrnul(reader->rest, '\n');
    buffer_truncate(&reader->line, 0);
    buffer_append(&reader->line, reader->rest, (size_t)(end - reader->rest));
    reader->rest = *end ? end + 1 : end;
    reader->number++;
    return text_trim(reader->line.data);
}

const char *importer_quote(struct importer *importer, const char *text, size_t size)
{
    size_t kept = 0;
    while (kept < size && kept < QUOTE_MAX_BYTES) {
        const size_t character = text_character_size(text + kept, size - kept);
        kept += character ? character : 1;
    }
    struct buffer quote = {0};
    text_printable(&quote, arena_copy(&importer->arena, text, kept));
    const char *result =
        arena_printf(&importer->arena, "%s%s", buffer_text(&quote), kept < size ? "..." : "");
    buffer_free(&quote);
    return result;
}
