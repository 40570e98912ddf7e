#include "lutlib/controllers/signs.h"

#include <assert.h>
#include <string.h>

#include "lutlib/controllers/ultrachip/ultrachip.h"

enum {
    ANY = -1,
    GATE_COUNT = 0x01,
    X_WINDOW = 0x44,
    RESOLUTION = 0x61,
};

#define LINE_TIMED "ssd1608 ssd1619a ssd1675a ssd1675b "

const struct command_sign command_signs[] = {
    {false, X_WINDOW, 4, ANY, "ssd1677 "},
    {false, 0x0C, 5, 0xAE, "ssd1677 "},
    {false, 0x0C, 3, 0xD7, "ssd1608 "},
    {false, 0x3A, 1, ANY, LINE_TIMED},
    {false, 0x3B, 1, ANY, LINE_TIMED},
    /* Some drivers of the SSD1680 keep these two from its forerunners. */
    {false, 0x74, 1, 0x54, "ssd1619a ssd1675a ssd1675b ssd1680 ssd1681 "},
    {false, 0x7E, 1, 0x3B, "ssd1619a ssd1675a ssd1675b ssd1680 ssd1681 "},

    {true, 0xF8, 2, ANY, "il91874 "},
    {true, 0x50, 2, ANY, "uc8179 "},
    {true, 0x06, 4, ANY, "uc8179 "},
    {true, 0x15, 1, 0x00, "uc8179 "},
    {true, 0x01, 4, 0x07, "uc8179 "},
    {true, 0x01, 5, 0x07, "uc8179 "},
    {true, 0x01, 5, 0x17, "uc8179 "},
    {true, 0xD2, 1, 0x3F, "uc8175 "},
    {true, 0x00, 2, ANY, "il91874 uc8151c uc8151d uc8175 uc8176 uc8253 "},
    {0},
};

const struct command_sign weak_command_signs[] = {
    {true, 0x16, 1, 0x00, "il91874 "},
    {true, 0x50, 1, ANY, "il91874 uc8151c uc8151d uc8175 uc8176 uc8253 "},
    {0},
};

/* Those that most drivers are for, where a table alone cannot tell. */
static const char *const usual_chips[] = {"ssd1680", "ssd1675a", "ssd1683", "uc8151c", "uc8176"};

chip_set chip_set_of(const struct controller *controller)
{
    unsigned index = 0;
    while (controllers[index] != controller)
        index++;
    assert(index < 8 * sizeof(chip_set));
    return (chip_set)1 << index;
}

chip_set chip_set_of_family(const struct family *family)
{
    chip_set chips = 0;
    for (const struct controller *const *each = controllers; *each; each++)
        chips |= (*each)->family == family ? chip_set_of(*each) : 0;
    return chips;
}

const struct controller *chip_set_usual(chip_set chips)
{
    for (size_t i = 0; i < COUNT_OF(usual_chips); i++)
        if (chips & chip_set_of(controller_find(usual_chips[i])))
            return controller_find(usual_chips[i]);
    assert(chips);
    return controllers[__builtin_ctz(chips)];
}

const char *chip_set_text(struct arena *arena, chip_set chips)
{
    const char *text = "";
    while (chips) {
        const char *name = controllers[__builtin_ctz(chips)]->name;
        chips &= chips - 1;
        text = arena_printf(arena, "%s%s%s", text, !*text ? "" : chips ? ", " : " or ", name);
    }
    return text;
}

chip_set command_sign_chips(const struct command_sign *sign)
{
    chip_set chips = 0;
    for (const char *at = sign->chips; *at; at += strcspn(at, " ") + 1) {
        char name[CHIP_WORD_MAX_BYTES + 1] = "";
        memcpy(name, at, strcspn(at, " "));
        chips |= chip_set_of(controller_find(name));
    }
    return chips;
}

static unsigned high_byte_first(const uint8_t *data, size_t size)
{
    return size == 1 ? data[0] : (unsigned)data[0] << 8 | data[1];
}

static struct resolution size_in(const struct family *family, uint8_t address, const uint8_t *data,
                                 size_t size)
{
    if (family->splits_tables && address == RESOLUTION && size >= 2 && size <= 4)
        return (struct resolution){high_byte_first(data, size / 2),
                                   high_byte_first(data + size / 2, size - size / 2)};
    if (!family->splits_tables && address == GATE_COUNT && size == 3)
        return (struct resolution){0, (data[0] | (unsigned)data[1] << 8) + 1};
    if (!family->splits_tables && address == X_WINDOW && size == 2)
        return (struct resolution){8 * ((data[0] > data[1] ? data[0] : data[1]) + 1U), 0};
    return (struct resolution){0};
}

static chip_set chips_that_hold(const struct family *family, size_t size, struct resolution panel)
{
    /* Where a register takes a count less one, some drivers send the count. */
    const unsigned slack = !family->splits_tables;
    chip_set chips = 0;
    for (const struct controller *const *each = controllers; *each; each++) {
        const struct controller *chip = *each;
        if (chip->family == family && panel.sources <= chip->ram.sources + 8 * slack &&
            panel.gates <= chip->ram.gates + slack &&
            (!family->splits_tables ||
             size == (size_t)chip->setup->source_count_bytes + chip->setup->gate_count_bytes))
            chips |= chip_set_of(chip);
    }
    return chips;
}

chip_set chips_for_size(const struct family *family, uint8_t address, const uint8_t *data,
                        size_t size, struct resolution *panel)
{
    *panel = size_in(family, address, data, size);
    if (panel->sources + panel->gates == 0)
        return chip_set_of_family(family);
    const chip_set chips = chips_that_hold(family, size, *panel);
    /* Some drivers send width and height the wrong way round. */
    return chips || !family->splits_tables
               ? chips
               : chips_that_hold(family, size, (struct resolution){panel->gates, panel->sources});
}
