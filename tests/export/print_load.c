/* Firmware in miniature: prints what a generated header would send at one temperature.
 * Compiled as C and as C++, with -DPICK=<a band function> and -include <the header>. */
#ifdef PICK
#include <stdio.h>
#include <stdlib.h>

static void print_writes(const struct lutc_write *writes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        printf("%02X:", writes[i].command);
        for (size_t j = 0; j < writes[i].size; j++)
            printf(" %02X", writes[i].data[j]);
        printf("\n");
    }
}

int main(int argc, char **argv)
{
    const struct lutc_setting *band = argc > 1 ? PICK(strtof(argv[1], NULL)) : NULL;
    if (!band)
        return 1;
    print_writes(band->load, band->load_count);
    print_writes(band->refresh, band->refresh_count);
    fprintf(stderr, "%lu ms, %d mV\n", (unsigned long)band->ms, band->vcom_mv);
    return 0;
}
#endif
