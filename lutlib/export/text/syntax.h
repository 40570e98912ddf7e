/* Comments and byte arrays, in the syntax of each language that lutc writes. */
#ifndef LUTLIB_EXPORT_TEXT_SYNTAX_H
#define LUTLIB_EXPORT_TEXT_SYNTAX_H

#include "lutlib/export/exporter.h"

struct syntax {
    const char *indent; /* of everything */
    const char *comment_start;
    const char *comment_next; /* starts each further line */
    const char *comment_end;
    const char *bytes_start; /* a line of bytes: start, two hex digits, between, digits .. end */
    const char *bytes_between;
    const char *bytes_end;
};

extern const struct syntax c_syntax;
extern const struct syntax python_syntax;

/* Appends a template, with $1, $2 .. replaced by the texts. Those are not searched for more. */
void syntax_fill(struct buffer *out, const char *pattern, const char *const *texts);
#define SYNTAX_FILL(out, pattern, ...) syntax_fill(out, pattern, (const char *const[]){__VA_ARGS__})

/* What the file is and where it came from, and then `usage`. */
void syntax_file_comment(const struct syntax *syntax, const struct exporter *exporter,
                         const char *usage, struct buffer *out);

/* The word that starts the comment by which `lutc import` knows an image again. */
#define MARKER_WORD "lutc-image"
#define MARKER_FORMAT 1
/* That comment, with `where` saying which symbols hold the bytes. */
void syntax_marker(const struct syntax *syntax, const struct exporter *exporter,
                   const struct export_image *image, const char *where, struct buffer *out);
/* What the image does, row by row, and then `more`. */
void syntax_image_comment(const struct syntax *syntax, const struct exporter *exporter,
                          const struct export_image *image, const char *more, struct buffer *out);

/* Bytes within a line, without the start and end of one. */
void syntax_bytes(const struct syntax *syntax, const uint8_t *bytes, size_t size,
                  struct buffer *out);
/* One indented line of an array, with a comment unless `label` is NULL. */
void syntax_line(const struct syntax *syntax, const uint8_t *bytes, size_t size, const char *label,
                 struct buffer *out);
/* A table as lines that follow its structure. */
void syntax_table(const struct syntax *syntax, const struct exporter *exporter,
                  const struct export_image *image, const struct reg *table, struct buffer *out);

#endif
