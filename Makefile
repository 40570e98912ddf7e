# make          build build/lutc; installs nothing
# make demo     install missing packages, build, and run the main job
# make test     install missing packages, and run every test under ASan and UBSan
# make install  into PREFIX, under DESTDIR; also uninstall, and deb for a Debian package
# make schemas  write the descriptors' names into the XSDs
# make lint     clang-format, clang-tidy, shellcheck, mypy
# make bench    the benchmarks of docs/benchmarks.md
# make fuzz     each parser under libFuzzer, for FUZZ_SECONDS

VERSION := 1.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell nproc)

LINKED := libxml-2.0 jansson
# Loaded only by the commands that need them; in the order of lutlib/base/on_demand.h.
ON_DEMAND := sqlite3 nettle csv libpng gsl libftdi1
# Expanded once, on first use: `make demo` must start on a machine without pkg-config.
PACKAGE_FLAGS = $(eval PACKAGE_FLAGS := $(patsubst -I%,-isystem %,\
	$(shell pkg-config --cflags $(LINKED) $(filter-out csv,$(ON_DEMAND)))))$(PACKAGE_FLAGS)
LIBS = $(eval LIBS := $(shell pkg-config --libs $(LINKED)) -ldl -lm -pthread)$(LIBS)
libs_of = $(if $(filter csv,$(1)),-lcsv,$(shell pkg-config --libs $(1)))
PROBES := $(ON_DEMAND:%=$(BUILD)/probes/%.so)

LANGUAGE = -std=c17 -D_GNU_SOURCE -DLUTC_VERSION='"$(VERSION)"' -I. $(PACKAGE_FLAGS)
# Errors in `make test` and `make lint` only: a new compiler's warning must not stop a user's build.
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wwrite-strings \
	-Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wundef -Wvla
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(PIC) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

find = $(sort $(shell find $(wildcard $(1)) /dev/null -type f -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(call find,$(1),*.c))
embedded = $(patsubst %,$(BUILD)/embedded/%.o,$(1))

LIBRARY_OBJECTS := $(call objects,lutlib analysis api) \
	$(call embedded,schemas profiles panel_names assets sonames controllers)
DOMAIN_OBJECTS := $(LIBRARY_OBJECTS) $(call objects,programmer) \
	$(call embedded,procedures panel_families sim_chips)
COMMAND_OBJECTS := $(call objects,lutc)

# The same objects go into the program and into liblutc.so.
$(LIBRARY_OBJECTS): PIC := -fPIC -fno-semantic-interposition

.PHONY: all demo schemas clean
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-print-directory --no-builtin-rules

all: $(BUILD)/lutc

$(BUILD)/lutc: $(COMMAND_OBJECTS) $(BUILD)/domain.a
	@echo "LINK $@"
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/domain.a: $(DOMAIN_OBJECTS)
	@rm -f $@
	@$(AR) rcsT $@ $^

$(BUILD)/obj/%.o: %.c
	@echo "CC   $<"
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<

# Data files that the program carries, so that it runs from any folder.
$(BUILD)/embedded/schemas.c: $(call find,schemas,*.xsd) $(call find,schemas,*.sql)
$(BUILD)/embedded/profiles.c: $(call find,waveforms/panels,*.xml)
$(BUILD)/embedded/panel_names.c: waveforms/panel-names.txt
$(BUILD)/embedded/assets.c: $(call find,lutlib,*.css) $(call find,analysis,*.gp)
$(BUILD)/embedded/procedures.c: $(call find,programmer,*.xml)
$(BUILD)/embedded/%.c: scripts/embed.sh
	@mkdir -p $(@D)
	@scripts/embed.sh embedded_$* $(filter-out $<,$^) >$@

# Lists of descriptors, so that adding one needs no edit elsewhere. A folder is a prerequisite
# because it changes when a file is removed.
define registry
$$(BUILD)/embedded/$(1).c: scripts/registry.sh $$(call find,$(3),*.c) $$(shell find $(3) -type d)
	@mkdir -p $$(@D)
	@$$< $(1) $(2) $$(filter %.c,$$^) >$$@
endef
$(eval $(call registry,controllers,controller,lutlib/controllers))
$(eval $(call registry,panel_families,panel_family,programmer/panel))
$(eval $(call registry,sim_chips,sim_chip,programmer/sim/chips))

schemas: $(BUILD)/lutc
	@scripts/schema_chips.py $< schemas/waveform.xsd schemas/panel.xsd

$(BUILD)/embedded/sonames.c: scripts/sonames.sh $(PROBES)
	@mkdir -p $(@D)
	@$^ >$@

# An empty library, linked to one package: it records the package's file names on this system.
$(BUILD)/probes/%.so:
	@mkdir -p $(@D)
	@$(CC) $(filter-out -fsanitize=%,$(LDFLAGS)) -shared -nostdlib -o $@ -Wl,--no-as-needed \
		$(call libs_of,$*)

$(BUILD)/embedded/%.o: $(BUILD)/embedded/%.c
	@$(COMPILE) -c -o $@ $<

demo:
	@scripts/install-packages.sh build run
	@$(MAKE) -j$(JOBS) all
	@scripts/demo.sh $(BUILD)/lutc

clean:
	rm -rf $(BUILD) out

include tests/tests.mk
include packaging/install.mk
-include $(call find,$(BUILD)/obj $(BUILD)/embedded,*.d)
