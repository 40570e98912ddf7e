/* What lutc uses of libftdi1, and of the libusb under it. */
#ifndef PROGRAMMER_BUS_FTDI_LIBFTDI_H
#define PROGRAMMER_BUS_FTDI_LIBFTDI_H

#include <ftdi.h>
#include <libusb.h>

#include "lutlib/base/on_demand.h"

#define ftdi_free ON_DEMAND(LIBRARY_FTDI, ftdi_free)
#define ftdi_get_error_string ON_DEMAND(LIBRARY_FTDI, ftdi_get_error_string)
#define ftdi_list_free ON_DEMAND(LIBRARY_FTDI, ftdi_list_free)
#define ftdi_new ON_DEMAND(LIBRARY_FTDI, ftdi_new)
#define ftdi_read_data ON_DEMAND(LIBRARY_FTDI, ftdi_read_data)
#define ftdi_set_bitmode ON_DEMAND(LIBRARY_FTDI, ftdi_set_bitmode)
#define ftdi_set_interface ON_DEMAND(LIBRARY_FTDI, ftdi_set_interface)
#define ftdi_set_latency_timer ON_DEMAND(LIBRARY_FTDI, ftdi_set_latency_timer)
#define ftdi_tciflush ON_DEMAND(LIBRARY_FTDI, ftdi_tciflush)
#define ftdi_tcoflush ON_DEMAND(LIBRARY_FTDI, ftdi_tcoflush)
#define ftdi_usb_close ON_DEMAND(LIBRARY_FTDI, ftdi_usb_close)
#define ftdi_usb_find_all ON_DEMAND(LIBRARY_FTDI, ftdi_usb_find_all)
#define ftdi_usb_get_strings2 ON_DEMAND(LIBRARY_FTDI, ftdi_usb_get_strings2)
#define ftdi_usb_open_dev ON_DEMAND(LIBRARY_FTDI, ftdi_usb_open_dev)
#define ftdi_write_data ON_DEMAND(LIBRARY_FTDI, ftdi_write_data)
#define libusb_get_bus_number ON_DEMAND(LIBRARY_FTDI, libusb_get_bus_number)
#define libusb_get_device_address ON_DEMAND(LIBRARY_FTDI, libusb_get_device_address)
#define libusb_get_device_descriptor ON_DEMAND(LIBRARY_FTDI, libusb_get_device_descriptor)

#endif
