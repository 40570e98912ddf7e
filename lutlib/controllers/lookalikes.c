/* Chips that have no descriptor, so that their tables are named instead of misread. */
#include "lutlib/controllers/drivers.h"

const struct lookalike solomon_lookalikes[] = {
    {"the IL3895", {29, 29}, .names = {"il3895", "ssd1673a"}},
    {0},
};

const struct lookalike ultrachip_lookalikes[] = {
    {"the UC8276 or JD79653A", .names = {"uc8276", "uc8276c", "jd79653", "jd79653a"}},
    {"the UC8251D",
     {80, 80},
     {"uc8251d"},
     "the UC8251D is not a UC8151D: its groups have 8 bytes, and its OTP differs"},
    {0},
};
