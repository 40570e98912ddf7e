/* Time for real adapters. The clock runs on while the machine is suspended, as VPP would. */
#include <errno.h>
#include <time.h>

#include "programmer/bus/driver.h"

uint64_t host_now_ns(const struct device *device)
{
    (void)device;
    struct timespec now = {0};
    clock_gettime(CLOCK_BOOTTIME, &now);
    return (uint64_t)now.tv_sec * NS_PER_SECOND + (uint64_t)now.tv_nsec;
}

void host_sleep_ns(struct device *device, uint64_t nanoseconds)
{
    (void)device;
    struct timespec left = {(time_t)(nanoseconds / NS_PER_SECOND),
                            (long)(nanoseconds % NS_PER_SECOND)};
    /* A signal must not shorten a reset pulse, or the wait for VPP to settle. */
    while (clock_nanosleep(CLOCK_BOOTTIME, 0, &left, &left) == EINTR)
        continue;
}
