/* Writing the elements of a source: what decompiling and retargeting share. */
#ifndef LUTLIB_DECOMPILE_ELEMENTS_H
#define LUTLIB_DECOMPILE_ELEMENTS_H

#include "lutlib/base/xml_writer.h"
#include "lutlib/waveform/waveform.h"

/* The XML declaration, and the start of <waveform>. `panel` may be NULL. */
void emit_root(struct xml_writer *xml, const char *name, const struct controller *controller,
               const char *panel);
/* <description> and <otp>, where the waveform has them. */
void emit_preamble(struct xml_writer *xml, const char *description, struct otp_options otp,
                   const struct controller *controller);
/* Starts a <band>. */
void emit_band(struct xml_writer *xml, struct range range);
/* In volts, hertz or a word where that leads back to the same code; else as the raw code. */
void emit_setting(struct xml_writer *xml, const struct controller *controller, enum field field,
                  uint32_t code);
void emit_register(struct xml_writer *xml, const struct reg *reg);
/* A phase's levels in a shared sequence, as black and white where rows agree. */
void emit_levels(struct xml_writer *xml, const struct controller *controller, enum kind kind,
                 const uint8_t levels[ROW_COUNT]);

/* Names a set of rows with as few names as the kind allows. Takes the first name's rows out of
 * `*left`; `equal[row]` is the mask of the rows that are the same as that one. */
const struct row_name *next_row_name(enum kind kind, const unsigned equal[ROW_COUNT],
                                     unsigned *left);

#endif
