/* What the import suites share: cases written as templates, and their result as a listing. */
#ifndef TESTS_IMPORT_IMPORTING_H
#define TESTS_IMPORT_IMPORTING_H

#include "lutlib/import/import.h"
#include "tests/support/support.h"

/* In both texts, a backtick and two letters stand for bytes: see template_fill(). */
struct import_case {
    const char *path;
    const char *text;
    const char *registers; /* as a listing without trailing zeros; NULL where it is refused */
    const char *message;   /* part of the findings; or NULL */
    const char *symbols;
    const char *controller;
};

/* The first letter is the table: T or U, two Solomon tables of 153 bytes; Z, 36 zeros; P, 153 bytes
 * of a picture. The second is its spelling: c `0x60, `, d `96, `, h `60 `, x `\x60`, r `60`,
 * and l for the way in which a listing shows it. */
void template_fill(const char *template, struct buffer *out);
/* Every band's registers; a line `--` parts the images. */
void listing_of(const struct waveform *waveform, struct buffer *out);
/* Imports the bytes in place of the case's text, and checks what the case expects. */
void check_bytes(const struct import_case *expected, const void *bytes, size_t size);
void check_case(const struct import_case *expected);

#define TABLE_T "32: `Tl\n"
#define TABLE_U "32: `Ul\n"
#define TAIL "3F: 22\n03: 17\n04: 41 A8 32\n2C: 30\n"
#define FIVE                                                                                       \
    "20: 00 09 00 00 00 01\n21: 10 09 00 00 00 01\n22: 80 09 00 00 00 01\n"                        \
    "23: 40 09 00 00 00 01\n24: 20 09 00 00 00 01\n"
#define TWO "23: 80 09 00 00 00 01\n24: 40 09 00 00 00 01\n"

#endif
