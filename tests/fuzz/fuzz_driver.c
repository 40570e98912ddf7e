/* Driver sources. The first byte chooses the language, and a first line that starts with ! is
 * --symbol. A waveform that is read is edited, and written back. */
#include <stdlib.h>
#include <string.h>

#include "lutlib/import/import.h"
#include "lutlib/writeback/writeback.h"

/* Unchanged, the waveform must change nothing; after an edit, so must writing it a second time. */
static void write_back(const struct import_request *import, struct waveform *waveform)
{
    struct writeback_request request = {waveform,     import->path,    import->bytes,
                                        import->size, import->symbols, true};
    struct writeback first = {0};
    struct writeback second = {0};
    struct diags diags = {0};
    struct buffer patch = {0};
    struct band *band = waveform->modes[0]->bands[0];
    writeback_make(&request, &first, &diags);
    if (first.change_count > 0)
        abort();
    writeback_free(&first);
    for (size_t i = 0; i < band->image.count; i += 1 + import->size % 3) {
        struct reg *reg = &band->image.registers[i];
        reg->data[import->size % reg->size] ^= (uint8_t)(import->size / 3);
    }
    if (writeback_make(&request, &first, &diags) == STATUS_OK) {
        writeback_patch(&request, &first, &patch);
        request.bytes = buffer_text(&first.file);
        request.size = first.file.size;
        writeback_make(&request, &second, &diags);
    }
    if (second.change_count > 0)
        abort();
    writeback_free(&first);
    writeback_free(&second);
    buffer_free(&patch);
    diags_free(&diags);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {"/absent/a.c", "/absent/a.py", "/absent/a.rs",
                                        "/absent/a.go", "/absent/a.dts"};
    if (size == 0)
        return 0;
    struct import_listing listing = {0};
    struct import_request request = {paths[data[0] % COUNT_OF(paths)], data + 1, size - 1};
    const uint8_t *line_end = memchr(data + 1, '\n', size - 1);
    if (line_end && data[1] == '!') {
        request.symbols = arena_copy(&listing.arena, data + 2, (size_t)(line_end - data - 2));
        request.bytes = line_end;
        request.size = (size_t)(data + size - line_end);
    }
    struct diags diags = {0};
    struct waveform *waveform;
    if (import_waveform(&request, &waveform, &diags) == STATUS_OK && waveform_is_built(waveform))
        write_back(&request, waveform);
    waveform_free(waveform);
    request.takes_all = true;
    import_waveform(&request, &waveform, &diags);
    waveform_free(waveform);
    import_list(&request, &listing, &diags);
    arena_free(&listing.arena);
    diags_free(&diags);
    return 0;
}
