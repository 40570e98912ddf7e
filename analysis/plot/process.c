/* One poll loop feeds and drains the program, so that neither side can wait for the other. */
#include "analysis/plot/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    STREAM_COUNT = 3,
    READ_END = 0,
    WRITE_END = 1,
    CHUNK_BYTES = 16384
};

/* A pipe for each of the program's standard streams; -1 once closed. */
struct pipes {
    int ends[STREAM_COUNT][2];
};

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static void close_pipes(struct pipes *pipes)
{
    for (int stream = 0; stream < STREAM_COUNT; stream++) {
        close_end(&pipes->ends[stream][READ_END]);
        close_end(&pipes->ends[stream][WRITE_END]);
    }
}

static int start(const struct process *process, struct pipes *pipes, pid_t *child)
{
    for (int stream = 0; stream < STREAM_COUNT; stream++)
        if (pipe2(pipes->ends[stream], O_CLOEXEC) != 0)
            return errno;
    if (fcntl(pipes->ends[STDIN_FILENO][WRITE_END], F_SETFL, O_NONBLOCK) != 0)
        return errno;
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int stream = 0; stream < STREAM_COUNT && !error; stream++)
        error = posix_spawn_file_actions_adddup2(
            &actions, pipes->ends[stream][stream == STDIN_FILENO ? READ_END : WRITE_END], stream);
    if (!error)
        error = posix_spawnp(child, process->arguments[0], &actions, NULL, process->arguments,
                             process->environment);
    posix_spawn_file_actions_destroy(&actions);
    /* We keep the reading end of its input: a write can then never raise SIGPIPE. */
    close_end(&pipes->ends[STDOUT_FILENO][WRITE_END]);
    close_end(&pipes->ends[STDERR_FILENO][WRITE_END]);
    return error;
}

static void feed(int *end, const struct buffer *input, size_t *sent)
{
    const ssize_t size = write(*end, buffer_text(input) + *sent, input->size - *sent);
    if (size > 0)
        *sent += (size_t)size;
    if (*sent == input->size || (size < 0 && errno != EINTR && errno != EAGAIN))
        close_end(end);
}

static void drain(int *end, struct buffer *into)
{
    char chunk[CHUNK_BYTES];
    const ssize_t size = read(*end, chunk, sizeof chunk);
    if (size > 0)
        buffer_append(into, chunk, (size_t)size);
    else if (size == 0 || errno != EINTR)
        close_end(end);
}

/* False where the program has to be stopped. */
static bool exchange(struct process *process, struct pipes *pipes)
{
    int *input = &pipes->ends[STDIN_FILENO][WRITE_END];
    int *output = &pipes->ends[STDOUT_FILENO][READ_END];
    int *errors = &pipes->ends[STDERR_FILENO][READ_END];
    size_t sent = 0;
    while (*output >= 0 || *errors >= 0) {
        struct pollfd waits[] = {{*input, POLLOUT, 0}, {*output, POLLIN, 0}, {*errors, POLLIN, 0}};
        const int ready = poll(waits, COUNT_OF(waits), process->patience_ms);
        if (ready == 0 || (ready < 0 && errno != EINTR))
            return false;
        if (waits[STDIN_FILENO].revents)
            feed(input, process->input, &sent);
        if (waits[STDOUT_FILENO].revents)
            drain(output, &process->output);
        if (waits[STDERR_FILENO].revents)
            drain(errors, &process->errors);
        if (process->output.size > process->max_output_bytes ||
            process->errors.size > process->max_output_bytes)
            return false;
    }
    return true;
}

int process_run(struct process *process)
{
    struct pipes pipes = {{{-1, -1}, {-1, -1}, {-1, -1}}};
    pid_t child = 0;
    const int error = start(process, &pipes, &child);
    process->stopped = !error && !exchange(process, &pipes);
    if (process->stopped)
        kill(child, SIGKILL);
    close_pipes(&pipes);
    while (!error && waitpid(child, &process->wait_status, 0) < 0 && errno == EINTR)
        continue;
    return error;
}
