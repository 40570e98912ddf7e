/* Adds revisions to a store through the library. Usage: store_fill DB COUNT */
#include <stdlib.h>

#include "lutlib/compile/compile.h"
#include "lutlib/store/revision.h"

static void describe(struct waveform *before, const struct waveform *after, struct buffer *line)
{
    (void)before, (void)after;
    buffer_puts(line, "full: 1940 -> 2220 ms; push 18 -> 20");
}

static void add(struct database *database, long number, struct diags *diags)
{
    struct buffer xml = {0};
    buffer_puts(&xml, "<waveform format='1' name='w' controller='ssd1680' panel='GDEY0213B74H'>"
                      "<mode name='full' kind='full'>");
    for (long band = 0; band < 5; band++)
        buffer_printf(&xml,
                      "<band above='%ld' upto='%ld'><phase frames='%ld' black='VSL'/>"
                      "<phase frames='%ld' black='VSH1'/><phase frames='%ld'/></band>",
                      12 * band - 5, 12 * band + 7, 1 + number % 200, 1 + number / 200, 1 + band);
    buffer_puts(&xml, "</mode></waveform>");
    struct waveform *waveform = compile_source("w.xml", xml.data, xml.size, NULL, diags);
    struct arena arena = {0};
    struct revision revision;
    if (!waveform || diags->errors > 0)
        abort();
    revision_add(database, &arena,
                 &(struct new_revision){waveform, diags, "op1", "retune", describe, NULL},
                 &revision);
    arena_free(&arena);
    waveform_free(waveform);
    buffer_free(&xml);
}

int main(int argc, char **argv)
{
    struct diags diags = {0};
    struct database *database;
    if (argc != 3 || database_open(argv[1], DATABASE_CREATE, &database, &diags) != STATUS_OK)
        return EXIT_FAILURE;
    database_begin(database);
    for (long number = 0; number < strtol(argv[2], NULL, 10); number++)
        add(database, number, &diags);
    const enum status status = database_end(database, STATUS_OK, &diags);
    database_close(database);
    return (int)status;
}
