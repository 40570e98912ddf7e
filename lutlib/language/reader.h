/* What the parts of the source reader share. */
#ifndef LUTLIB_LANGUAGE_READER_H
#define LUTLIB_LANGUAGE_READER_H

#include "lutlib/base/xml.h"
#include "lutlib/language/source.h"
#include "lutlib/waveform/rule_list.h"

struct reader {
    struct xml_file xml;
    const struct controller *controller;
    /* Where the reader is, for messages. */
    const char *mode_name;
    const struct range *band_range;
};

/* An error that says in which mode and band it stands. */
PRINTF_LIKE(4)
void reader_error(const struct reader *reader, enum rule_id rule, const xmlNode *element,
                  const char *format, ...);
struct position reader_position(const xmlNode *element);
/* The `name` attribute; NULL where it is absent, or unfit and reported. */
const char *reader_name(const struct reader *reader, const xmlNode *element);

/* read_settings.c */
/* Each reads the attributes that the element has. `gates` is 0 where they are not known. */
void read_rate(const struct reader *reader, const xmlNode *element, unsigned gates,
               struct setting *rate);
void read_scope_settings(const struct reader *reader, const xmlNode *element, struct scope *scope);
void read_voltages(const struct reader *reader, const xmlNode *element, struct scope *scope);

/* read_scope.c */
/* All that the waveform, a mode and a band have in common, but the sequence. */
void read_scope(const struct reader *reader, const xmlNode *element, struct scope *scope);

/* read_sequence.c */
bool has_sequence(const xmlNode *element);
void read_sequence(const struct reader *reader, const xmlNode *element, enum kind kind,
                   struct scope *scope);

#endif
