/* The fake GPIO kernel, as a test that has it linked in sees it. */
#ifndef TESTS_FAKES_GPIO_KERNEL_H
#define TESTS_FAKES_GPIO_KERNEL_H

/* Writes the report now, rather than at exit. */
void fake_gpio_report(void);

#endif
