/* A stand-in for libusb, built as libusb-1.0.so.0, under the real libftdi1. With its folder on
 * LD_LIBRARY_PATH the real libusb is never loaded, so no real adapter can be reached. It also takes
 * over CLOCK_BOOTTIME, the clock of the real buses, so that waits take no time.
 *
 * Beside the variables of socket.h and engine.h:
 *
 *   FAKE_ADAPTERS     words of the form CHIP:SERIAL[:denied|:claimed] (default "ft232h:FAKE1" where
 *                     FAKE_PANEL or FAKE_SOCKET is set, else none)
 *   FAKE_WIRED        the adapter, from 0, and the channel that have the panel (default "0A")
 *   FAKE_PACKET       the USB packet size (default 512)
 *   FAKE_READS        short: a few bytes at a time, with empty reads between; silent: never any
 *   FAKE_VPP_LEFT_ON  a program has died with VPP on
 *
 * These give the number of a transfer, from 1. Of a long run of BUSY polls only some are numbered,
 * unless FAKE_EVERY_POLL is 1.
 *
 *   FAKE_FAIL         it fails. FAKE_FAIL_PERCENT of a write still reaches the chip (default 0)
 *   FAKE_JAM          from it on, bulk transfers time out; control requests still work
 *   FAKE_UNPLUG       from it on, the adapter is gone and its pins float
 *   FAKE_SIGNAL       signal FAKE_SIGNAL_NUMBER is raised during it
 */
#ifndef TESTS_FAKES_USB_FAKE_H
#define TESTS_FAKES_USB_FAKE_H

#pragma GCC visibility push(default)
#include <libusb.h>
#pragma GCC visibility pop

#include "tests/fakes/usb/engine.h"

#define EXPORTED __attribute__((visibility("default")))
#define MOST_FAKE_ADAPTERS 8

struct libusb_device {
    uint16_t product;
    uint16_t release;
    const char *serial;
    bool denied;
    bool claimed;
};

struct fake_usb {
    bool ready;
    struct libusb_device adapters[MOST_FAKE_ADAPTERS];
    size_t adapter_count;
    int packet_size;
    struct socket socket;
    struct engine engine;

    long transfers;
    long round_trips; /* control requests and reads, BUSY polls apart */
    long busy_polls;
    long polls_in_a_row;
    long reads;
    unsigned latency_ms;
    bool unplugged;
    bool jammed;
    long open_handles;
};

/* libusb's calls carry no pointer of ours, and the clock's carry none at all. */
extern struct fake_usb fake;

void fake_report(void);

#endif
