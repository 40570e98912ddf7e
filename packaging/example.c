/* Prints the table that a waveform gives for a mode at a temperature.
 *
 *     cc example.c $(pkg-config --cflags --libs lutc) -o example
 *     ./example label-2in13.xml full 25 */
#include <lutc.h>
#include <stdio.h>
#include <stdlib.h>

static void print_findings(const struct lutc *lutc)
{
    const struct lutc_finding *finding = NULL;
    for (size_t i = 0; (finding = lutc_finding_at(lutc, i)) != NULL; i++)
        fprintf(stderr, "%s:%d: %s\n", finding->file ? finding->file : "example", finding->line,
                finding->message);
}

int main(int argc, char **argv)
{
    char *end = NULL;
    const double temperature_c = argc == 4 ? strtod(argv[3], &end) : 0;
    if (argc != 4 || end == argv[3] || *end != '\0') {
        fprintf(stderr, "usage: example FILE MODE CELSIUS\n");
        return LUTC_USAGE;
    }
    const unsigned char *bytes = NULL;
    size_t size = 0;
    struct lutc *lutc = lutc_new();
    enum lutc_status status = lutc_load(lutc, argv[1]);
    if (status == LUTC_OK)
        status = lutc_build(lutc, argv[2], temperature_c, &bytes, &size);
    print_findings(lutc);
    for (size_t i = 0; i < size; i++)
        printf("%02X%c", bytes[i], i + 1 < size ? ' ' : '\n');
    lutc_free(lutc);
    return (int)status;
}
