/* Writing the elements of a source: what decompiling and retargeting share. */
#ifndef LUTLIB_DECOMPILE_EMIT_H
#define LUTLIB_DECOMPILE_EMIT_H

#include "lutlib/base/buffer.h"
#include "lutlib/waveform/waveform.h"

struct emitter {
    struct buffer *xml;
    int depth;
    bool tag_open; /* the last start tag still lacks its '>' */
};

void emit_start(struct emitter *emitter, const char *element);
PRINTF_LIKE(3)
void emit_attribute(struct emitter *emitter, const char *name, const char *format, ...);
/* Writes <element/> where it has no children. */
void emit_end(struct emitter *emitter, const char *element);
void emit_blank_line(struct emitter *emitter);

/* The XML declaration, and <waveform> with its name and controller. */
void emit_root(struct emitter *emitter, const char *name, const struct controller *controller);
/* <description> and <otp>, where the waveform has them. */
void emit_preamble(struct emitter *emitter, const char *description, struct otp_options otp,
                   const struct controller *controller);
void emit_range(struct emitter *emitter, struct range range);
/* In volts, hertz or a word where that leads back to the same code; else as the raw code. */
void emit_setting(struct emitter *emitter, const struct controller *controller, enum field field,
                  uint8_t code);
void emit_register(struct emitter *emitter, const struct reg *reg);
/* A phase's levels in a shared sequence, as black and white where rows agree. */
void emit_levels(struct emitter *emitter, const struct controller *controller, enum kind kind,
                 const uint8_t levels[ROW_COUNT]);

/* Names a set of rows with as few names as the kind allows. Takes the first name's rows out of
 * `*left`; `equal[row]` is the mask of the rows that are the same as that one. */
const struct row_name *next_row_name(enum kind kind, const unsigned equal[ROW_COUNT],
                                     unsigned *left);

#endif
