# Tests, lint, benchmarks and fuzzing. Files are found by name, so adding one needs no edit here:
#   tests/**/test_*.c      a Check suite, one program each
#   tests/cli/*.bats       the command line, as a user runs it
#   tests/bench/*.sh       a benchmark; tests/bench/*.c are programs that the scripts use
#   tests/fuzz/fuzz_*.c    a libFuzzer target
#   tests/*/rules.mk       rules for fakes; they add to TEST_HELPERS or BENCH_HELPERS
# ONLY=TEXT narrows test, lint, bench and fuzz to the paths that contain TEXT.

ONLY ?=
only = $(strip $(if $(ONLY),$(foreach f,$(1),$(if $(strip \
	$(foreach o,$(ONLY),$(findstring $(o),$(f)))),$(f))),$(1)))

SANITIZE := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all \
	-Werror
FUZZ_SECONDS ?= 600
# Tests may call these libraries themselves.
TEST_LIBS = $(LIBS) $(shell pkg-config --libs sqlite3 libpng gsl)
CHECK_LIBS = $(shell pkg-config --libs check)

SUITES := $(patsubst %.c,$(BUILD)/%,$(call only,$(call find,tests,test_*.c)))
COMMAND_TESTS := $(call only,$(call find,tests/cli,*.bats))
BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(call only,$(call find,tests/bench,*.c)))
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(call only,$(call find,tests/fuzz,fuzz_*.c)))
TEST_HELPERS :=
BENCH_HELPERS :=
include $(wildcard tests/*/rules.mk)

.PHONY: test test-programs lint lint-files format bench bench-programs fuzz fuzz-programs

$(BUILD)/obj/tests/%.o: WARNINGS := -Wall

$(BUILD)/support.a: $(call objects,tests/support)
	@rm -f $@
	@$(AR) rcsT $@ $^

# A suite's rules.mk may add objects as prerequisites, and linker flags as TEST_LDFLAGS.
$(SUITES): $(BUILD)/%: $(BUILD)/obj/%.o $(BUILD)/support.a $(BUILD)/domain.a
	@mkdir -p $(@D)
	@$(LINK) $(TEST_LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(TEST_LIBS) $(CHECK_LIBS)

$(BENCH_PROGRAMS) $(FUZZERS): $(BUILD)/%: $(BUILD)/obj/%.o $(BUILD)/domain.a
	@mkdir -p $(@D)
	@$(LINK) $(TEST_LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(TEST_LIBS)

test:
	@scripts/install-packages.sh build run test
	@$(MAKE) -j$(JOBS) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' test-programs
	@tests/run.sh $(BUILD)/sanitized $(SUITES:$(BUILD)/%=$(BUILD)/sanitized/%) $(COMMAND_TESTS)

test-programs: $(BUILD)/lutc $(SUITES) $(TEST_HELPERS)

bench:
	@scripts/install-packages.sh build run bench
	@$(MAKE) -j$(JOBS) bench-programs
	@failed=0; for script in $(call only,$(call find,tests/bench,*.sh)); do \
		BUILD=$(abspath $(BUILD)) $$script || failed=1; done; exit $$failed

bench-programs: $(BUILD)/lutc $(BENCH_PROGRAMS) $(BENCH_HELPERS)

fuzz:
	@scripts/install-packages.sh build fuzz
	@$(MAKE) -j$(JOBS) BUILD=$(BUILD)/fuzz CC=clang LDFLAGS=-fsanitize=fuzzer \
		CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' fuzz-programs
	@tests/fuzz/run.sh $(FUZZ_SECONDS) $(FUZZERS:$(BUILD)/%=$(BUILD)/fuzz/%)

fuzz-programs: $(FUZZERS)

CODE_FOLDERS := api lutc lutlib analysis programmer tests scripts packaging
# Inputs for the importer imitate vendors' files, and are untidy on purpose.
C_FILES := $(call only,$(filter-out tests/fixtures/% tests/fuzz/seeds/%,\
	$(call find,$(CODE_FOLDERS),*.[ch])))
SHELL_FILES := $(call only,$(wildcard .ci/run) \
	$(foreach ending,sh bash bats,$(call find,$(CODE_FOLDERS),*.$(ending))))
PYTHON_FILES := $(call only,$(call find,tests/bench scripts packaging,*.py))

lint:
	@scripts/install-packages.sh build test lint
	@$(MAKE) -j$(JOBS) -k BUILD=$(BUILD)/lint CFLAGS='$(CFLAGS) -Werror' lint-files

lint-files: $(patsubst %,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))
	@$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES))
	@$(if $(SHELL_FILES),shellcheck --external-sources $(SHELL_FILES))
	@$(if $(PYTHON_FILES),mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy \
		$(PYTHON_FILES))
	@echo "lint: clean"

# The object stands for the file and its headers, and building it is the type check.
$(BUILD)/tidy/%.c.ok: $(BUILD)/obj/%.o .clang-tidy
	@echo "TIDY $*.c"
	@mkdir -p $(@D)
	@clang-tidy --quiet $*.c -- $(LANGUAGE) -Ilutlib/include >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

format:
	clang-format -i $(C_FILES)
