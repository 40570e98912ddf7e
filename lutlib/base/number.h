/* Numbers as people type them, and as lutc prints them. */
#ifndef LUTLIB_BASE_NUMBER_H
#define LUTLIB_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum number_result {
    NUMBER_OK,
    NUMBER_INVALID,
    NUMBER_AMBIGUOUS, /* such as 1,250: the comma may mark decimals or thousands */
};

/* Reads a whole string as a finite decimal number. Takes spaces around it, a decimal comma, a
 * typographic minus, an exponent and, unless `unit` is NULL, that unit in any case ("C" with or
 * without the degree sign). `*value` is set for an ambiguous number too, read as decimals. */
enum number_result number_parse(const char *text, const char *unit, double *value);
/* For a diagnostic that starts with the text: "is not a number", and its REMEDY. */
const char *number_problem(enum number_result result);
/* Bytes of the minus sign or dash at `text`; else 0. */
size_t number_minus_size(const char *text);

/* The value of a hex digit; else -1. */
int number_hex_digit(char character);
bool number_has_hex_prefix(const char *text);
/* Reads a whole string of at most 8 hex digits, with or without 0x. */
bool number_parse_hex(const char *text, uint32_t *value);
/* Reads "17 0x2B,3c" or "172B3C". False on anything else, or on more than `capacity` bytes. */
bool number_parse_bytes(const char *text, uint8_t *bytes, size_t capacity, size_t *size);

/* Returned by value, so that `number_format(x, 3).text` can be an argument to printf. */
struct number_text {
    char text[40];
};
/* At most `decimals` places, without trailing zeros or "-0"; "unknown" for NaN. */
struct number_text number_format(double value, int decimals);
/* "s" unless the count is 1. */
const char *number_plural(uint64_t count);

#endif
