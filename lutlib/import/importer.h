/* What the import formats share. Each turns its file into sets of register writes, which
 * images/ then makes into a waveform. */
#ifndef LUTLIB_IMPORT_IMPORTER_H
#define LUTLIB_IMPORT_IMPORTER_H

#include "lutlib/controllers/drivers.h"
#include "lutlib/import/import.h"

/* Of one file, so that a waveform made from it stays small. */
#define IMPORT_MAX_IMAGES 4096

/* How a driver spells one byte. The first three are plain literals, which can be changed in place.
 */
enum spelling {
    SPELLING_NUMBER, /* the whole literal, with any prefix and suffix: 0x1F, 31u8, 'A', B00011111 */
    SPELLING_CHARACTER,  /* one character or escape inside a string of bytes: A, \x1f, \037 */
    SPELLING_HEX_PAIR,   /* two digits without a prefix, in a devicetree or in fromhex("..") */
    SPELLING_NAME,       /* a macro or named constant; the place is that of its definition */
    SPELLING_EXPRESSION, /* calculated; the place is that of its operator or function */
    SPELLING_PADDING,    /* a zero that a declared size or length adds */
    SPELLING_FILL,    /* one of many from a count: `[0] * 36`, memset(), a count of zeros to send */
    SPELLING_UNKNOWN, /* the write has a doubt */
};

/* Two bytes come from one spelling exactly where `file`, `offset` and `length` are the same. That
 * happens where an array goes to two registers, a loop repeats a literal, or waveforms share an
 * init. To find all sharing, read with `takes_all`: that gives every waveform with its sources. */
struct byte_source {
    enum spelling spelling;
    const char *file; /* the path of a file beside the input; NULL for the input itself */
    int line;
    size_t offset; /* in bytes, in that file's text as encoding_decode() gives it */
    size_t length;
    const char *name; /* of SPELLING_NAME; else NULL */
};

struct reg_write {
    uint8_t address;
    const uint8_t *data;
    size_t size;
    int line; /* in a driver: of the statement that sends the command, or else of the array */
    /* Why the bytes are not certain, or NULL. It matters only in a register that is needed. */
    const char *doubt;
    const char *file; /* a file beside the input, which `line` is then in; or NULL */
    const struct byte_source *sources; /* from a driver: one for each byte; else NULL */
};

enum write_origin {
    ORIGIN_LISTING,  /* every write is meant as part of the waveform */
    ORIGIN_ARRAYS,   /* likewise, but an array may be longer than what its driver sends */
    ORIGIN_COMMANDS, /* among the writes are commands that have nothing to do with it */
};

/* Where an image stood in the waveform that lutc exported it from. */
struct image_label {
    const char *waveform; /* each may be NULL */
    const char *mode;
    const struct controller *controller;
    struct range range;
};

/* A finding that matters only if its set becomes an image. */
struct remark {
    enum severity severity;
    struct place place;
    const char *text; /* may hold REMEDY */
};

/* The writes that make one image. Of two to one register, the later holds. */
struct write_set {
    struct reg_write *writes;
    size_t count;
    enum write_origin origin;
    int line;
    const struct image_label *label; /* or NULL */
    const char *symbol;              /* what --symbol takes to pick it; or NULL */
    struct remark *remarks;
    size_t remark_count;
    bool has_kind;
    enum kind kind;
    const char *kind_reason; /* completes "since ..."; NULL where the file states the kind */
};

struct importer {
    const struct import_request *request;
    const char *file; /* for messages */
    const char *text; /* NULL where the file is not text */
    size_t text_size;
    struct arena arena;
    struct diags *diags;
    /* What was read: sets, or a whole waveform. */
    struct write_set *sets;
    size_t set_count;
    struct waveform *waveform;
    bool has_guessed;                /* the controller or a kind */
    const struct mentions *mentions; /* of chips and panels in the text; NULL until needed */
};

#define IMPORT_AT(importer, line) AT((importer)->file, (line))
#define import_note(importer, line, ...)                                                           \
    diag_note((importer)->diags, IMPORT_AT(importer, line), __VA_ARGS__)
#define import_warn(importer, line, ...)                                                           \
    diag_warn((importer)->diags, IMPORT_AT(importer, line), __VA_ARGS__)
#define import_error(importer, line, ...)                                                          \
    diag_error((importer)->diags, IMPORT_AT(importer, line), __VA_ARGS__)
/* Reports an error in the file, and gives STATUS_NO. */
#define import_fail(importer, line, ...) (import_error(importer, line, __VA_ARGS__), STATUS_NO)

/* The address holds until the next set is added. */
struct write_set *importer_add_set(struct importer *importer, enum write_origin origin, int line);
/* The data is not copied. */
void write_set_add(struct arena *arena, struct write_set *set, struct reg_write write);
/* The last write to a register; NULL where there is none. */
const struct reg_write *write_set_find(const struct write_set *set, uint8_t address);
bool write_is_table(const struct reg_write *write, const struct family *family);
/* Of the first family that takes one of the writes as a table; NULL where the set holds none. */
const struct family *family_of_tables(const struct write_set *set);
/* `size` of its bytes from `first` on, with their sources. */
struct reg_write reg_write_part(struct reg_write write, size_t first, size_t size);
bool reg_write_same_data(const struct reg_write *a, const struct reg_write *b);
/* The file's name without its folder and ending, fit for a waveform. */
const char *importer_name(struct importer *importer);

/* Walks the lines of a text. Start with {.rest = text}, and free `line`. */
struct line_reader {
    const char *rest;
    struct buffer line;
    int number;
};
/* The next line, trimmed, which the caller may change; NULL at the end. */
char *line_reader_next(struct line_reader *reader);

/* The start of a text, fit to be quoted in a message. */
const char *importer_quote(struct importer *importer, const char *text, size_t size);

/* For the table in import.c. */
extern const struct import_format import_binary, import_intel_hex, import_json, import_vcd,
    import_sigrok, import_saleae, import_regs, import_hex, import_driver;

#endif
