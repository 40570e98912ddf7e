/* A pinned <group>: each phase goes where it is written, and nothing is split or merged. */
#include <string.h>

#include "lutlib/compile/band_build.h"

struct pinning {
    struct band_build *build;
    const struct step *whole;
    struct packed_group *group;
    unsigned next_phase;
};

static uint16_t pin_times(struct band_build *build, const struct step *step, const char *what,
                          unsigned most)
{
    const unsigned least = build->controller->layout->counts_from_zero ? 0 : 1;
    if (step->count >= least && step->count <= most)
        return (uint16_t)step->count;
    if (most == 1 && step->count > most)
        build_report(build, RULE_CAPACITY, step->line,
                     "the %s cannot repeat a %s" REMEDY
                     "write <repeat> in place of <group>, so that the compiler can write it out",
                     build->controller->name, what);
    else if (step->count < least)
        build_report(build, RULE_CAPACITY, step->line,
                     "on the %s a %s runs at least once" REMEDY
                     "to skip it, give its phases 0 frames or remove it",
                     build->controller->name, what);
    else
        build_report(
            build, RULE_CAPACITY, step->line,
            "the %s runs %u times, %u more than the %u that the %s can count" REMEDY
            "lower the count, or remove the <group> tags so that the compiler can split it",
            what, step->count, step->count - most, most, build->controller->name);
    return 1;
}

static void pin_phase(struct pinning *pinning, const struct step *step)
{
    struct band_build *build = pinning->build;
    const unsigned most = build->controller->limits.max_frames;
    if (step->count > most)
        build_report(
            build, RULE_CAPACITY, step->line,
            "the phase has %u frames, %u more than the %u that a group's phase holds" REMEDY
            "lower the count, or remove the <group> tags so that the compiler can split it",
            step->count, step->count - most, most);
    if (step->rate_code != pinning->whole->rate_code && build->controller->rate.per_group)
        build_report(build, RULE_RATE, step->line,
                     "a group has one rate for all its phases" REMEDY
                     "put the rate on the <group>, or start another group");
    if (pinning->next_phase < GROUP_PHASES) {
        struct packed_phase *phase = &pinning->group->phases[pinning->next_phase];
        *phase = (struct packed_phase){
            .frames = (uint8_t)step->count, .name = step->name, .line = step->line};
        memcpy(phase->levels, step->levels, sizeof phase->levels);
    }
    pinning->next_phase++;
}

/* A repeat takes a whole pair, so it starts at A or C even after a single phase. */
static void pin_pair(struct pinning *pinning, const struct step *step, bool pair_xon,
                     bool xon[GROUP_PAIRS])
{
    const unsigned pair = (pinning->next_phase + 1) / 2;
    const uint16_t times =
        pin_times(pinning->build, step, "pair", pinning->build->controller->limits.max_pair_times);
    if (step->child_count > 2)
        build_report(pinning->build, RULE_CAPACITY, step->line,
                     "a repeat inside a group holds two phases, A,B or C,D, not %zu" REMEDY
                     "use the group's own repeat, or remove the <group> tags",
                     step->child_count);
    pinning->next_phase = 2 * pair;
    for (size_t i = 0; i < step->child_count && i < 2; i++)
        pin_phase(pinning, &step->children[i]);
    pinning->next_phase = 2 * pair + 2;
    if (pair < GROUP_PAIRS) {
        pinning->group->pair_times[pair] = times;
        xon[pair] |= pair_xon;
    }
}

void pin_group(struct band_build *build, const struct item *item, const struct step *step,
               struct packed_group *group, bool xon[GROUP_PAIRS])
{
    struct pinning pinning = {build, step, group, 0};
    *group = (struct packed_group){
        .pair_times = {1, 1},
        .times = pin_times(build, step, "group", build->controller->limits.max_times),
        .rate_code = step->rate_code,
    };
    xon[0] = xon[1] = item->xon;
    for (size_t i = 0; i < step->child_count; i++) {
        if (step->children[i].is_repeat)
            pin_pair(&pinning, &step->children[i], item->children[i].xon, xon);
        else
            pin_phase(&pinning, &step->children[i]);
    }
    if (pinning.next_phase > GROUP_PHASES)
        build_report(build, RULE_CAPACITY, step->line,
                     "the group needs %u phases, %u more than its A, B, C and D (a <repeat> takes "
                     "A,B or C,D)" REMEDY "start another group",
                     pinning.next_phase, pinning.next_phase - GROUP_PHASES);
}
