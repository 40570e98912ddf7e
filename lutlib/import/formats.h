/* The descriptor of each import format, for the table in import.c. */
#ifndef LUTLIB_IMPORT_FORMATS_H
#define LUTLIB_IMPORT_FORMATS_H

#include "lutlib/import/importer.h"

extern const struct import_format import_binary;
extern const struct import_format import_intel_hex;
extern const struct import_format import_json;
extern const struct import_format import_vcd;
extern const struct import_format import_sigrok;
extern const struct import_format import_saleae;
extern const struct import_format import_regs;
extern const struct import_format import_hex;
extern const struct import_format import_driver;

#endif
