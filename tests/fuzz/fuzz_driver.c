/* Driver sources. The first byte chooses the language, and a first line that starts with ! is
 * --symbol. */
#include <string.h>

#include "lutlib/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {"/absent/a.c", "a.py", "a.rs", "a.go", "/absent/a.dts"};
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
    import_waveform(&request, &waveform, &diags);
    waveform_free(waveform);
    import_list(&request, &listing, &diags);
    arena_free(&listing.arena);
    diags_free(&diags);
    return 0;
}
