/* Whole burns by the real program, over the real libftdi1, with a fault at each USB transfer in
 * turn. Every time VPP must end off, and the exit code and the message must be true of the panel.
 */
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bus/rig.h"

static const struct burn {
    const char *chip;
    const char *waveform;
    const char *user_id;
} solomon = {"ssd1680", "waveforms/label-2in13.xml", "LOT0000001"},
  ultrachip = {"uc8175", "waveforms/tag-1in02.xml", "LOT0000000000001"};

enum ending {
    VERIFIED,
    NOT_BEGUN,
    UNCHANGED,
    CHANGED,
    UNKNOWN
};
#define SEEN(ending) (1U << (ending))

static const struct sweep {
    const struct burn *burn;
    const char *fault;
    long stride;      /* odd, so that both writes and reads are hit */
    unsigned endings; /* that must each come up */
} sweeps[] = {
    {&solomon, "FAKE_FAIL", 1, SEEN(VERIFIED) | SEEN(NOT_BEGUN) | SEEN(UNCHANGED) | SEEN(CHANGED)},
    {&solomon, "FAKE_SIGNAL", 1, SEEN(VERIFIED) | SEEN(NOT_BEGUN) | SEEN(CHANGED)},
    {&solomon, "FAKE_UNPLUG", 13, SEEN(NOT_BEGUN) | SEEN(UNKNOWN)},
    {&solomon, "FAKE_JAM", 17, SEEN(NOT_BEGUN) | SEEN(UNKNOWN)},
    {&ultrachip, "FAKE_FAIL", 1, SEEN(VERIFIED) | SEEN(NOT_BEGUN) | SEEN(CHANGED)},
    {&ultrachip, "FAKE_SIGNAL", 7, SEEN(VERIFIED) | SEEN(NOT_BEGUN) | SEEN(CHANGED)},
    {&ultrachip, "FAKE_UNPLUG", 19, SEEN(NOT_BEGUN) | SEEN(UNKNOWN)},
};

/* Burns a fresh panel, and gives the exit code. The fake is checked for first, since without it the
 * program would reach for real adapters. */
static int run_burn(const struct burn *burn)
{
    struct arena arena = {0};
    ck_assert_ptr_nonnull(getenv("BUILD"));
    const char *fake = arena_printf(&arena, "%s/fakes/libusb-1.0.so.0", getenv("BUILD"));
    ck_assert_int_eq(access(fake, R_OK), 0);
    setenv("LD_PRELOAD", fake, 1);
    setenv("ASAN_OPTIONS", "exitcode=99:verify_asan_link_order=0", 1);
    unlink(scratch_path("panel.sim"));
    unlink(scratch_path("fake.json"));

    const char *words[] = {arena_printf(&arena, "%s/lutc", getenv("BUILD")),
                           "otp",
                           "burn",
                           burn->waveform,
                           "--user-id",
                           burn->user_id,
                           "--vcom=-1.3",
                           "--accept-inferred",
                           "--yes",
                           "--device=ftdi",
                           NULL};
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, scratch_path("said"),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    int status = 0;
    ck_assert_int_eq(posix_spawn(&child, words[0], &files, NULL, (char **)words, environ), 0);
    waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&files);
    arena_free(&arena);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static long count_differences(const struct sim_part *a, const struct sim_part *b)
{
    long count = 0;
    for (size_t i = 0; i < sizeof a->otp; i++)
        count += a->otp[i] != b->otp[i];
    return count;
}

/* The sum of "N bytes of ..." in a line. */
static long count_bytes_named(const char *line)
{
    long count = 0;
    while (*line && *line != '\n') {
        char *end = NULL;
        const long number = strtol(line, &end, 10);
        count += strncmp(end, " byte", strlen(" byte")) == 0 ? number : 0;
        line = end > line ? end : line + 1;
    }
    return count;
}

/* What the program said, if that is true of the panel; else -1. */
static int true_ending(int code, const char *said, const struct sim_part *wanted)
{
    static struct sim_part blank;
    sim_part_blank(wanted->chip, &blank);
    const struct sim_part *part = rig_part();
    const long changed = count_differences(part, &blank);
    const bool complete = count_differences(part, wanted) == 0;
    const char *changes = strstr(said, "these bytes changed");
    if ((code == STATUS_OK) != (strstr(said, "burnt and verified") != NULL))
        return -1;
    if (code == STATUS_OK)
        return complete ? VERIFIED : -1;
    if (code == STATUS_DEVICE)
        return part->burns == 0 && !changes && strstr(said, "error: ") ? NOT_BEGUN : -1;
    if (code != STATUS_BURN_FAILED)
        return -1;
    if (strstr(said, "nothing changed"))
        return changed == 0 ? UNCHANGED : -1;
    if (changes)
        return changed > 0 && !complete && count_bytes_named(changes) == changed ? CHANGED : -1;
    return strstr(said, "state is unknown") ? UNKNOWN : -1;
}

START_TEST(every_fault_leaves_vpp_off_and_tells_the_truth)
{
    static struct sim_part wanted;
    const struct sweep *sweep = &sweeps[_i];
    rig.config.device = "ftdi";
    rig_plug_in(sweep->burn->chip, "");
    ck_assert_int_eq(run_burn(sweep->burn), STATUS_OK);
    rig_assert_clean_wire();
    wanted = *rig_part();

    unsigned endings = 0;
    const long transfers = (long)rig_reported("transfers");
    for (long number = 1; number <= transfers; number += sweep->stride) {
        rig_set_number(sweep->fault, number);
        rig_set_number("FAKE_FAIL_PERCENT", number % 3 * 50);
        rig_set_number("FAKE_SIGNAL_NUMBER", number / 2 % 2 ? SIGINT : SIGTERM);
        const int code = run_burn(sweep->burn);
        const char *said = rig_file_text("said");
        const int ending = true_ending(code, said, &wanted);
        ck_assert_msg(ending >= 0, "%s=%ld: exit %d: %.1500s", sweep->fault, number, code, said);
        endings |= SEEN(ending);
        ck_assert_msg(strstr(rig_file_text("fake.json"), "\"vpp\": \"off\""), "%s=%ld left VPP on",
                      sweep->fault, number);
        if (strcmp(sweep->fault, "FAKE_SIGNAL") == 0)
            rig_assert_clean_wire();
    }
    ck_assert_uint_eq(endings & sweep->endings, sweep->endings);
    /* While the adapter still answers, there is no excuse for not knowing. */
    ck_assert_uint_eq(endings & SEEN(UNKNOWN), sweep->endings & SEEN(UNKNOWN));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_fault_leaves_vpp_off_and_tells_the_truth, 0, COUNT_OF(sweeps));
}
