/* Times the packer on an everyday sequence and on the largest ones. */
#include <stdio.h>
#include <time.h>

#include "lutlib/pack/pack.h"

static const struct group_limits solomon = {12, 255, 256, 256};

static bool measure(const char *name, struct step_list steps, unsigned runs, double target_us)
{
    static struct packed packed;
    const clock_t start = clock();
    for (unsigned run = 0; run < runs; run++)
        pack_steps(steps, &solomon, &packed);
    const double us = (double)(clock() - start) * 1e6 / CLOCKS_PER_SEC / runs;
    printf("pack: %s: %zu groups in %.1f us (target: under %.0f)\n", name, packed.count, us,
           target_us);
    return packed.count > 0 && packed.count <= solomon.groups && us < target_us;
}

static struct step phase(uint32_t frames, uint8_t black, uint8_t white)
{
    return (struct step){.count = frames, .levels = {black, white, black, white}};
}

static struct step repeat(uint32_t times, const struct step *children)
{
    return (struct step){true, times, .children = children, .child_count = 2};
}

int main(void)
{
    const struct step shake[] = {phase(6, 1, 1), phase(6, 2, 2), phase(3, 1, 2), phase(3, 2, 1)};
    const struct step everyday[] = {phase(18, 2, 1), phase(2, 0, 0), repeat(4, shake),
                                    phase(18, 1, 2), phase(2, 0, 0), repeat(3, shake + 2),
                                    phase(9, 1, 2),  phase(1, 0, 0)};
    struct step inner[12][6];
    struct step largest[12];
    for (uint8_t i = 0; i < 12; i++) {
        for (uint8_t j = 0; j < GROUP_PHASES; j++)
            inner[i][j] = phase(1U + i, j, i % 3);
        inner[i][4] = repeat(256, &inner[i][0]);
        inner[i][5] = repeat(256, &inner[i][2]);
        largest[i] = repeat(256, &inner[i][4]);
    }
    const struct step longest = phase(800000000, 1, 2);
    bool met = measure("a short update", (struct step_list){everyday, 5}, 20000, 5);
    met &= measure("a longer update", (struct step_list){everyday, 8}, 20000, 15);
    met &= measure("every repeat at its maximum", (struct step_list){largest, 12}, 10, 3e4);
    met &= measure("one phase of 800 million frames", (struct step_list){&longest, 1}, 1, 3e5);
    return !met;
}
