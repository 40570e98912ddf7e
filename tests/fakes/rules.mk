# The fake libusb, and a lutc whose GPIO ioctls go to a fake kernel. Both drive virtual panels.

FAKE_LIBUSB := $(BUILD)/fakes/libusb-1.0.so.0
FAKE_GPIO_LUTC := $(BUILD)/fakes/lutc-gpio
TEST_HELPERS += $(FAKE_LIBUSB) $(FAKE_GPIO_LUTC)
BENCH_HELPERS += $(FAKE_LIBUSB)

# The library has a private copy of the models, optimised: the fault tests run it a thousand times.
FAKE_LIBUSB_SOURCES := tests/fakes/socket.c $(call find,tests/fakes/usb programmer/sim,*.c) \
	$(BUILD)/embedded/sim_chips.c \
	$(addprefix programmer/bus/,spec.c vcd.c virtual/options.c) \
	$(addprefix lutlib/base/,buffer.c diag.c encoding.c fatal.c file.c file_guard.c file_replace.c \
		json_writer.c memory.c number.c text.c)

$(BUILD)/obj/shared/%.o: %.c
	@echo "CC   $< (shared)"
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) -Wall -Werror -O2 -g -fPIC -fvisibility=hidden -MMD -MP -c -o $@ $<

$(FAKE_LIBUSB): $(patsubst %.c,$(BUILD)/obj/shared/%.o,$(FAKE_LIBUSB_SOURCES))
	@mkdir -p $(@D)
	@$(CC) -shared -Wl,-soname,$(@F) -Wl,--no-undefined -o $@ $^ -ljansson -lm

FAKE_GPIO_OBJECTS := $(call objects,tests/fakes/gpio) $(BUILD)/obj/tests/fakes/socket.o
FAKE_GPIO_LDFLAGS := -Wl,--wrap=ioctl,--wrap=glob,--wrap=clock_gettime,--wrap=clock_nanosleep

$(FAKE_GPIO_LUTC): $(COMMAND_OBJECTS) $(FAKE_GPIO_OBJECTS) $(BUILD)/domain.a
	@mkdir -p $(@D)
	@$(LINK) $(FAKE_GPIO_LDFLAGS) -o $@ $^ $(LIBS)

# The bus suites run on both fakes. An RPATH, unlike a RUNPATH, comes before LD_LIBRARY_PATH.
BUS_SUITES := $(filter $(BUILD)/tests/bus/% $(BUILD)/tests/sim/%,$(SUITES))
$(BUS_SUITES): $(FAKE_GPIO_OBJECTS) $(BUILD)/obj/tests/bus/rig.o $(FAKE_LIBUSB)
# Loaded at the start, so that its clock replaces the C library's.
$(BUS_SUITES): TEST_LIBS += -Wl,--no-as-needed $(FAKE_LIBUSB) $(call libs_of,libftdi1)
$(BUS_SUITES): TEST_LDFLAGS := $(FAKE_GPIO_LDFLAGS) \
	-Wl,--disable-new-dtags,-rpath,$(abspath $(dir $(FAKE_LIBUSB)))
