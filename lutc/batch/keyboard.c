#include "lutc/batch/keyboard.h"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "lutc/panel/device.h"

/* Longer than a scanner pauses between two characters. */
#define QUIET_MS 150

/* It waits for silence, or the tail of a scan would pass for a barcode, and the LF of a CR LF for
 * the Enter key. In its usual mode, a terminal would hide a line that has not ended yet. */
void keyboard_drop_pending(struct keyboard *keyboard)
{
    struct termios usual;
    if (device_is_cancelled() || tcgetattr(STDIN_FILENO, &usual) != 0)
        return;
    struct termios silent = usual;
    silent.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    silent.c_cc[VMIN] = 1;
    silent.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &silent);
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    while (tcflush(STDIN_FILENO, TCIFLUSH) == 0 && !device_is_cancelled() &&
           poll(&input, 1, QUIET_MS) > 0 && input.revents == POLLIN)
        continue;
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    keyboard->after_cr = false;
}

/* Without stdio, whose buffer would keep input from being dropped. */
bool keyboard_read_line(struct keyboard *keyboard, struct buffer *line)
{
    char character = 0;
    buffer_truncate(line, 0);
    while (!device_is_cancelled() && read(STDIN_FILENO, &character, 1) == 1) {
        const bool ends_last_line = keyboard->after_cr && character == '\n';
        keyboard->after_cr = character == '\r';
        if (ends_last_line)
            continue;
        if (character == '\n' || character == '\r')
            return !device_is_cancelled();
        if (line->size <= BARCODE_MAX_BYTES)
            buffer_putc(line, (char)(character ? character : ' '));
    }
    return !device_is_cancelled() && line->size > 0;
}
