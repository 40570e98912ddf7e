# The store's and the line's suites run on a disk that can fill up, or kill its user.

$(filter $(BUILD)/tests/store/% $(BUILD)/tests/batch/%,$(SUITES)): $(BUILD)/obj/tests/store/disk.o
$(filter $(BUILD)/tests/batch/%,$(SUITES)): $(BUILD)/obj/tests/batch/rig.o
