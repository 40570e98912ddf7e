#include "lutc/batch/display.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "lutc/cli/output.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/batch/describe.h"
#include "programmer/batch/summary.h"

#define BANNER_ROWS 5
#define SCROLLED_ROWS 100 /* to empty a terminal that cannot be cleared */

static const struct banner {
    const char *colour;
    const char *rows[BANNER_ROWS];
} pass_banner = {"\033[1;32m",
                 {"####   ###   ####  ####", "#   # #   # #     #", "####  #####  ###   ###",
                  "#     #   #     #     #", "#     #   # ####  ####"}},
  fail_banner = {"\033[1;31m",
                 {"#####  ###  ### #", "#     #   #  #  #", "####  #####  #  #",
                  "#     #   #  #  #", "#     #   # ### #####"}},
  done_banner = {"\033[1;33m",
                 {"####   ###  #   # #####", "#   # #   # ##  # #", "#   # #   # # # # ####",
                  "#   # #   # #  ## #", "####   ###  #   # #####"}};

static void draw_banner(const struct banner *banner, bool styled, struct buffer *out)
{
    buffer_putc(out, '\n');
    for (size_t row = 0; row < BANNER_ROWS; row++) {
        buffer_printf(out, "%s  ", styled ? banner->colour : "");
        for (const char *at = banner->rows[row]; *at; at++)
            buffer_puts(out, *at == ' ' ? "  " : styled ? "\033[7m  \033[27m" : "##");
        buffer_puts(out, styled ? "\033[0m\n" : "\n");
    }
    buffer_putc(out, '\n');
}

void display_clear(FILE *screen)
{
    const char *terminal = getenv("TERM");
    if (!isatty(fileno(screen)))
        return;
    if (terminal && text_equal(terminal, "dumb"))
        for (int row = 0; row < SCROLLED_ROWS; row++)
            fputc('\n', screen);
    else
        fputs("\033[H\033[2J", screen);
    fflush(screen);
}

void display_alone(FILE *screen, const char *text)
{
    display_clear(screen);
    if (isatty(fileno(screen)))
        fprintf(screen, "%s\n", text);
    fflush(screen);
}

void display_attempt(FILE *screen, const struct attempt *attempt, bool line_stops)
{
    struct buffer text = {0};
    if (isatty(fileno(screen)))
        draw_banner(attempt->outcome == OUTCOME_PASS             ? &pass_banner
                    : attempt->outcome == OUTCOME_ALREADY_PASSED ? &done_banner
                                                                 : &fail_banner,
                    output_is_styled(screen), &text);
    buffer_puts(&text, outcome_wordings[attempt->outcome].words);
    if (attempt->id.size)
        buffer_printf(&text, "  %s", id_format(&attempt->id).text);
    if (*attempt_marks(attempt))
        BUFFER_JOIN(&text, " ", attempt_marks(attempt));
    /* The ledger has which bytes differ; the operator needs only what to do. */
    const char *why =
        attempt->cause == CAUSE_BURN ? cause_wordings[CAUSE_BURN].words : attempt->reason;
    if (why) {
        buffer_puts(&text, "  ");
        text_printable(&text, why);
    }
    if (attempt->outcome != OUTCOME_PASS || isatty(fileno(screen)))
        BUFFER_JOIN(&text, "\n>> ", attempt_advice(attempt, line_stops));
    fprintf(screen, "%s\n", text.data);
    buffer_free(&text);
}

void display_progress(FILE *screen, const struct station *station, double hours, int64_t ids_left)
{
    const int64_t passed = station->counts[OUTCOME_PASS];
    fprintf(
        screen,
        "  %" PRId64 " passed, %" PRId64 " failed, yield %s, %s an hour, %" PRId64 " ID%s left\n",
        passed, station->counts[OUTCOME_FAIL], percent_format(yield_of(station->counts)).text,
        number_format((double)passed / hours, 0).text, ids_left, number_plural((uint64_t)ids_left));
    fflush(screen);
}
