# Installing, and the Debian package.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
MAINTAINER ?= lutc maintainers <lutc@localhost>

SONAME := liblutc.so.1
GENERATED := $(addprefix $(BUILD)/generated/,lutc.1 lutc.bash _lutc)
UDEV_RULES := $(wildcard packaging/udev/*.rules)
SHARE = $(DESTDIR)$(PREFIX)/share
SHARED_FILES := $(call find,waveforms schemas,*)
DOC_FILES := README.md LICENSE $(call find,docs,*)

.PHONY: installable install uninstall deb

installable: $(BUILD)/lutc $(BUILD)/$(SONAME) $(GENERATED)

# From the archive, so that the library holds only what lutc.h reaches. It names libcsv and
# nettle, since their callers could not report that they are missing, and would abort.
$(BUILD)/$(SONAME): $(call objects,api) $(BUILD)/domain.a packaging/liblutc.map
	@echo "LINK $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME),--version-script,packaging/liblutc.map -o $@ \
		-Wl,--no-undefined $(filter %.o %.a,$^) $(LIBS) \
		-Wl,--no-as-needed $(call libs_of,csv) $(call libs_of,nettle)

$(BUILD)/generate: $(call objects,packaging/generate) \
		$(filter-out %/lutc/main.o,$(COMMAND_OBJECTS)) $(BUILD)/domain.a
	@$(LINK) -o $@ $^ $(LIBS)

$(GENERATED): $(BUILD)/generated/%: $(BUILD)/generate
	@mkdir -p $(@D)
	@$< $* >$@

$(BUILD)/obj/packaging/example.o: CPPFLAGS += -Ilutlib/include

install:
	@$(MAKE) -j$(JOBS) installable
	install -D -m 755 $(BUILD)/lutc "$(DESTDIR)$(PREFIX)/bin/lutc"
	install -D -m 644 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/liblutc.so"
	install -D -m 644 lutlib/include/lutc.h "$(DESTDIR)$(PREFIX)/include/lutc.h"
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig"
	packaging/pkg-config.sh "$(PREFIX)" "$(LIBDIR)" $(VERSION) >"$(DESTDIR)$(LIBDIR)/pkgconfig/lutc.pc"
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" $(UDEV_RULES)
	install -D -m 644 $(BUILD)/generated/lutc.1 "$(SHARE)/man/man1/lutc.1"
	install -D -m 644 $(BUILD)/generated/lutc.bash "$(SHARE)/bash-completion/completions/lutc"
	install -D -m 644 $(BUILD)/generated/_lutc "$(SHARE)/zsh/$(ZSH_FOLDER)/_lutc"
	install -D -m 644 -t "$(SHARE)/doc/lutc" packaging/example.c packaging/example.py
	@for file in $(SHARED_FILES); do install -D -m 644 $$file "$(SHARE)/lutc/$$file" || exit; done
	@for file in $(DOC_FILES); do install -D -m 644 $$file "$(SHARE)/doc/lutc/$$file" || exit; done

# Debian's zsh looks in one folder under /usr, and in another under /usr/local.
ZSH_FOLDER = $(if $(filter /usr,$(PREFIX)),vendor-completions,site-functions)

# Removes what install put there, and leaves any file that a user added.
uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/lutc" "$(DESTDIR)$(PREFIX)/include/lutc.h" \
		$(foreach f,$(SONAME) liblutc.so pkgconfig/lutc.pc,"$(DESTDIR)$(LIBDIR)/$(f)") \
		$(foreach f,$(notdir $(UDEV_RULES)),"$(DESTDIR)$(UDEVDIR)/$(f)") \
		"$(SHARE)/man/man1/lutc.1" "$(SHARE)/bash-completion/completions/lutc" \
		"$(SHARE)/zsh/$(ZSH_FOLDER)/_lutc"
	@rm -f $(foreach f,$(SHARED_FILES),"$(SHARE)/lutc/$(f)") \
		$(foreach f,example.c example.py $(DOC_FILES),"$(SHARE)/doc/lutc/$(f)")
	@for folder in "$(SHARE)/lutc" "$(SHARE)/doc/lutc"; do \
		[ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done

deb:
	@scripts/install-packages.sh build deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR="$(abspath $(BUILD))/deb/debian/lutc" PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@packaging/make-deb.sh $(BUILD)/deb $(VERSION) '$(MAINTAINER)' $(abspath $(PROBES))
