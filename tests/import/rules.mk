$(filter $(BUILD)/tests/import/%,$(SUITES)): $(BUILD)/obj/tests/import/importing.o
