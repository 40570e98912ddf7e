/* Following a driver's code: what it sends, with which settings, and where each byte is spelled. */
#include <glob.h>
#include <unistd.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/capture/chip.h"
#include "tests/import/importing.h"

#define EXPECT "expect: "

struct read_driver {
    struct import_request request;
    struct importer importer;
    struct diags diags;
    struct buffer text;
};

static void read_all(struct read_driver *driver, const char *path, const char *template)
{
    *driver = (struct read_driver){.request = {.path = path, .takes_all = true}};
    template_fill(template, &driver->text);
    driver->importer = (struct importer){&driver->request, path, driver->text.data,
                                         driver->text.size, .diags = &driver->diags};
    import_driver.read(&driver->importer);
}

static void read_driver_free(struct read_driver *driver)
{
    arena_free(&driver->importer.arena);
    diags_free(&driver->diags);
    buffer_free(&driver->text);
}

/* A line for each set: its first symbol, each table's size and first byte, then the settings. */
static void summarise(struct importer *importer, struct buffer *out)
{
    buffer_puts(out, "");
    for (const struct write_set *set = importer->sets;
         set && set < importer->sets + importer->set_count; set++) {
        const struct family *family = family_of_tables(set);
        const struct chip chip = chip_start(&importer->arena, family ? family : families[0]);
        buffer_printf(out, "%.*s", (int)strcspn(set->symbol, ","), set->symbol);
        for (unsigned i = 0; i < 2 * CHIP_ADDRESSES; i++) {
            const struct reg_write *write = write_set_find(set, (uint8_t)i);
            if (!write || chip.roles[write->address] < ROLE_SETTING ||
                write_is_table(write, chip.family) != (i < CHIP_ADDRESSES))
                continue;
            buffer_printf(out, " %02X%s=", write->address,
                          i < CHIP_ADDRESSES ? arena_printf(&importer->arena, "[%zu]", write->size)
                                             : "");
            buffer_hex(out, write->data, i < CHIP_ADDRESSES ? 1 : write->size, "");
            buffer_puts(out, write->doubt ? "?" : "");
        }
        buffer_putc(out, '\n');
    }
}

static const char *findings_of(struct read_driver *driver)
{
    for (size_t i = 0; i < driver->importer.set_count; i++)
        for (size_t j = 0; j < driver->importer.sets[i].remark_count; j++) {
            const struct remark *remark = &driver->importer.sets[i].remarks[j];
            diag_report(&driver->diags, remark->severity, remark->place, NULL, "%s", remark->text);
        }
    return diags_text(&driver->diags);
}

/* Each made-up driver says in its comments what it sends. */
START_TEST(reads_drivers_in_many_styles)
{
    glob_t found;
    ck_assert_int_eq(glob("tests/fixtures/styles/{*,*/*}.*", GLOB_BRACE, NULL, &found), 0);
    struct buffer failures = {0};
    size_t tried = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        struct decoded decoded = {0};
        struct buffer wanted = {0};
        struct buffer got = {0};
        struct read_driver driver;
        ck_assert_int_eq(encoding_read_file(found.gl_pathv[i], 1 << 20, &decoded, NULL), STATUS_OK);
        for (const char *at = decoded.text.data; (at = strstr(at, EXPECT)); at++)
            buffer_append(&wanted, at + strlen(EXPECT), strcspn(at, "\n") + 1 - strlen(EXPECT));
        read_all(&driver, found.gl_pathv[i], decoded.text.data);
        summarise(&driver.importer, &got);
        tried += wanted.size > 0;
        if (wanted.size > 0 && !text_equal(got.data, wanted.data))
            buffer_printf(&failures, "%s gave\n%s", found.gl_pathv[i], got.data);
        read_driver_free(&driver);
        buffer_free(&decoded.text);
        buffer_free(&wanted);
        buffer_free(&got);
    }
    globfree(&found);
    ck_assert_msg(failures.size == 0, "%.3000s", failures.data);
    ck_assert_uint_ge(tried, 15);
}
END_TEST

#define C_LUTS "const uint8_t A[] = {`Tc}, B[] = {`Uc};\n"
#define PY_LUTS "A = [`Tc]\nB = [`Uc]\n"
#define SEND_A "cmd(0x32); send(A, 153); "
#define SEND_B "cmd(0x32); send(B, 153); "
#define VCOM(code) "cmd(0x2C); data(" #code "); "
#define RUN(control) "cmd(0x22); data(" #control "); cmd(0x20); "
#define IS_A "A 32[153]=90"
#define IS_B "B 32[153]=90"
#define ONLY_A "const uint8_t A[] = {`Tc};\n"

static const struct {
    const char *path;
    const char *text;
    const char *sets;    /* as summarise() gives them */
    const char *finding; /* or NULL, for no warning */
} cases[] = {
    {"later.c", ONLY_A "void f() {" VCOM(1) SEND_A VCOM(2) RUN(0xC7) VCOM(3) "}", IS_A " 2C=02\n",
     NULL},
    {"branch.c", ONLY_A "void f(int x) {" VCOM(1) "\nif (x) {" VCOM(2) "}" SEND_A "}", IS_A "\n",
     "register 2C is unknown, so it is left out: the condition at line 3"},
    {"same-in-both.c", ONLY_A "void f(int x) { if (x) {" VCOM(2) "} else {" VCOM(2) "}" SEND_A "}",
     IS_A " 2C=02\n", NULL},
    {"variable.c", ONLY_A "int v = 4;\nvoid f() { cmd(0x2C); data(v);" SEND_A "}", IS_A "\n",
     "'v' is a variable"},
    {"changed.c",
     ONLY_A "static int v = 4;\nvoid g(int x) { v = x; }\nvoid f() { cmd(0x2C); data(v);" SEND_A
            "}",
     IS_A "\n", "'v' is a variable"},
    {"unchanged.c", ONLY_A "static int v = 4;\nvoid f() { cmd(0x2C); data(v);" SEND_A "}",
     IS_A " 2C=04\n", NULL},
    {"twice.c",
     C_LUTS "void f(int x) { cmd(0x2C); data(x == 1 ? 5 : 6); if (x != 1) {" SEND_A
            "} else {" SEND_B "} }",
     IS_B " 2C=05\n" IS_A " 2C=06\n", NULL},
    {"asked.c", ONLY_A "void f() {" VCOM(1) "if (cold_panel()) {" VCOM(2) "}" SEND_A "}", IS_A "\n",
     "2C is unknown"},
    {"and.c", ONLY_A "void f(int x) {" VCOM(1) "x && command(0x2C, 2);" SEND_A "}", IS_A "\n",
     "2C is unknown"},
    {"goto.c", ONLY_A "void f(int x) {" SEND_A VCOM(1) "if (x) goto rest;" VCOM(2) "rest: ; }",
     IS_A "\n", "2C is unknown"},
    {"early.c",
     ONLY_A "void g(int x) { if (!x) return;" VCOM(2) "}\nvoid f(int x) {" VCOM(1) "g(x);" SEND_A
                                                                                   "}",
     IS_A "\n", "2C is unknown"},
    {"failing.c", ONLY_A "int f() {" SEND_A "if (busy()) return -1;" VCOM(2) "return 0; }",
     IS_A " 2C=02\n", NULL},
    {"giving-up.c",
     ONLY_A "bool init() { if (!probe()) return false;" VCOM(2) "return true; }\nvoid f() {" SEND_A
                                                                "}",
     IS_A " 2C=02\n", "those of init()"},
    {"predicate.c",
     ONLY_A "bool warm(int t) { if (t < 9) return false; return true; }\n"
            "void f(int t) { cmd(0x2C); data(warm(t) ? 1 : 2);" SEND_A "}",
     IS_A "\n", "2C is unknown"},
    {"loop.c", ONLY_A "void f(int n) { int v = 1; while (n--) v++; cmd(0x2C); data(v);" SEND_A "}",
     IS_A "\n", "2C is unknown"},
    {"filled.c", ONLY_A "void f() { uint8_t v = 1; measure(&v); cmd(0x2C); data(v);" SEND_A "}",
     IS_A "\n", "'measure' gives a value"},
    {"if-local.c",
     ONLY_A
     "void f() {\n#if X\nuint8_t v = 1;\n#else\nuint8_t v = 2;\n#endif\ncmd(0x2C); data(v);" SEND_A
     "}",
     IS_A "\n", "2C is unknown"},
    {"if-body.c",
     ONLY_A "#if X\nvoid g() {" VCOM(1) "}\n#else\nvoid g() {" VCOM(
         2) "}\n#endif\nvoid f() { g();" SEND_A "}",
     IS_A "\n", "2C is unknown"},
    {"fall.c",
     ONLY_A "void f() { switch (1) { case 1:" VCOM(1) "case 2:" VCOM(2) "break; default:" VCOM(
         3) "}" SEND_A "}",
     IS_A " 2C=02\n", NULL},
    {"reset.c",
     ONLY_A "void init() {" VCOM(1) "}\nvoid f() { digitalWrite(RST_PIN, LOW);" SEND_A "}",
     IS_A "\n", NULL},
    {"soft-reset.c", ONLY_A "void f() {" VCOM(1) "cmd(0x12);" SEND_A "}", IS_A "\n", NULL},
    {"sleep.c", ONLY_A "void sleep() {" VCOM(0) "}\nvoid f() {" VCOM(1) SEND_A "sleep(); }",
     IS_A " 2C=01\n", NULL},
    {"inits.c",
     C_LUTS "void init() {" VCOM(1) "}\nvoid init_gray() {" VCOM(
         2) "}\nvoid show() {" SEND_A "}\nvoid show_gray() {" SEND_B "}",
     IS_A " 2C=01\n" IS_B " 2C=02\n", "those of init_gray()"},
    {"rival-inits.c",
     ONLY_A "void init_a() {" VCOM(1) "}\nvoid init_b() {" VCOM(2) "}\nvoid f() {" SEND_A "}",
     IS_A "\n", "line 3 writes another value"},
    {"at-refresh.c", ONLY_A "void init() {" VCOM(1) SEND_A "}\nvoid show() {" VCOM(2) RUN(0xC7) "}",
     IS_A " 2C=02\n", NULL},
    {"two-uses.c", ONLY_A "void f() {" VCOM(1) SEND_A "}\nvoid g() {" VCOM(2) SEND_A "}",
     "A@f 32[153]=90 2C=01\nA@g 32[153]=90 2C=02\n", NULL},
    {"otp.c", ONLY_A "void init() {" SEND_A "}\nvoid show() {" RUN(0xF7) "}", IS_A "\n",
     "otp.c:3: warning: this table never runs"},
    {"otp-too.c",
     ONLY_A "void init() {" SEND_A "}\nvoid show() {" RUN(0xF7) "}\nvoid quick() {" RUN(0xC7) "}",
     IS_A "\n", NULL},
    {"selected.c",
     "uint8_t w[] = {1,9,0,0,0,1}, b[] = {2,9,0,0,0,1};\nvoid f() { cmd(0); data(0x4F); send(0x23, "
     "w, 6); send(0x24, b, 6); cmd(0x12); }",
     "w 23[6]=01 24[6]=02\n", "register 00 selects the waveform in OTP"},
    {"unsent.c", ONLY_A "const uint8_t B[] = {`Uc};\nvoid f() {" SEND_A "}", IS_A "\n" IS_B "\n",
     "unsent.c:2: warning: the driver never sends 'B'"},
    {"no-code.h", ONLY_A, IS_A "\n", NULL},
    {"switch.cpp",
     ONLY_A "const bool use_otp = true;\nvoid f() {" VCOM(1) "if (!use_otp) {" SEND_A "} }",
     IS_A " 2C=01\n",
     "switch.cpp:2: warning: the driver never sends this table while 'use_otp' is true"},
    {"given.c",
     C_LUTS "void init(const uint8_t *lut) {" VCOM(
         1) "cmd(0x32); for (int i = 0; i < LENGTH; i++) data(lut[i]); }",
     IS_A " 2C=01\n" IS_B " 2C=01\n", NULL},
    {"given-struct.c",
     "struct s { const uint8_t *w, *b; uint8_t pll; };\nconst uint8_t p[] = {1,9,0,0,0,1}, q[] = "
     "{2,9,0,0,0,1};\n"
     "const struct s fast = {p, q, 0x13};\nvoid f(const struct s *l) { send(0x30, &l->pll, 1); "
     "send(0x23, l->w, 6); send(0x24, l->b, 6); }",
     "p 23[6]=01 24[6]=02 30=13\n", NULL},
    {"whole.c",
     "const uint8_t A[] = {0x32, `Tc};\nvoid f() {" VCOM(1) "EPD_send_lut(A, sizeof A); }",
     IS_A " 2C=01\n", NULL},
    {"one-sets.c", ONLY_A "void f() {" SEND_A "}\nvoid g() {" VCOM(2) SEND_A "}", IS_A " 2C=02\n",
     "f() also uses this table"},
    {"init-chain.c",
     ONLY_A "void init() { command(3, 0x17); }\nvoid init_fast() {" VCOM(
         2) "}\nvoid show_fast() {" SEND_A "}",
     IS_A " 03=17 2C=02\n", NULL},
    {"init-instead.c",
     ONLY_A "#define SAME command(0x11, 3); command(0x18, 0x80); command(0x3C, 5);\n"
            "void init() { SAME " VCOM(2) "}\nvoid init_fast() { SAME " SEND_A "}",
     IS_A "\n", NULL},
    {"patched.c", "uint8_t A[] = {`Tc};\nvoid f() { A[0] = 0x11;" SEND_A "}", "A 32[153]=11\n",
     NULL},
    {"patched-later.c", "uint8_t A[] = {`Tc};\nvoid f(int n) { A[0] = n;" SEND_A "}", IS_A "\n",
     "patched-later.c:2: warning: the driver changes 'A'"},
    {"beyond.c", ONLY_A "void f() { cmd(0x32); send(A, 159); }", IS_A "\n",
     "6 bytes from past the end"},
    {"one-by-one.c", "void f() { cmd(0x32); for (int i = 0; i < 153; i++) data(i ? 0 : 7); }",
     "f 32[153]=07\n", NULL},
    {"settings.c", "void init() { cmd(0x03); data(0x17);" VCOM(0x36) "}", "init 03=17 2C=36\n",
     NULL},
    {"recursion.c",
     ONLY_A "void g(int n) { g(n + 1); }\nvoid f() { g(0); for (;;) if (ready()) break;" SEND_A "}",
     IS_A "\n", NULL},
    {"garbage.c", ONLY_A "void f() { @ $ ) if else ;\n" VCOM(1) SEND_A "}", IS_A " 2C=01\n", NULL},
    {"append.py",
     PY_LUTS "def f():\n  t = []\n  for b in B:\n    t.append(b)\n  send(0x32, t)\n  send(0x2C, [v "
             "* 2 for v in (3,)])\n",
     IS_A "\n" IS_B " 2C=06\n", "never sends 'A'"},
    {"member.py",
     "A = [`Tc]\nclass P:\n  def __init__(self):\n    self.v = 1\n    self.g = 0x17\n  def "
     "set(self, v):\n    self.v = v\n"
     "  def f(self):\n    self.send(0x2C, [self.v])\n    self.send(3, [self.g])\n    "
     "self.send(0x32, A)\n",
     IS_A " 03=17\n", "'v' is a variable"},
    {"names.rs",
     "const A: [u8; 153] = [`Tc];\nfn f(i: &mut I) { i.cmd_with_data(spi, "
     "Command::WriteVcomRegister, &[2]); "
     "i.cmd_with_data(spi, Command::Gadget, &[2]); i.cmd_with_data(spi, Command::WriteLutRegister, "
     "&A); }",
     IS_A " 2C=02\n", "skipped: Gadget"},
};

START_TEST(follows_each_idiom)
{
    struct read_driver driver;
    struct buffer got = {0};
    read_all(&driver, cases[_i].path, cases[_i].text);
    summarise(&driver.importer, &got);
    const char *findings = findings_of(&driver);
    ck_assert_msg(text_equal(got.data, cases[_i].sets), "%s gave %s%s", cases[_i].path, got.data,
                  findings);
    if (cases[_i].finding)
        ASSERT_CONTAINS(findings, cases[_i].finding);
    else
        ck_assert_msg(driver.diags.warnings + driver.diags.errors == 0, "%s: %s", cases[_i].path,
                      findings);
    buffer_free(&got);
    read_driver_free(&driver);
}
END_TEST

static const struct {
    const char *path;
    const char *text; /* the first byte that it sends to register 2C is looked at */
    enum spelling spelling;
    const char *spelled;
    int line;
    const char *name;
} spellings[] = {
    {"a.c", "void f() {\ncmd(0x2C);\ndata(0X3au); }", SPELLING_NUMBER, "0X3au", 3, NULL},
    {"a.c", "void g(int v) { cmd(0x2C); data((uint8_t)v); }\nvoid init() { g(54); }",
     SPELLING_NUMBER, "54", 2, NULL},
    {"a.c", "#define V 0x36\nvoid f() { cmd(0x2C); data(V); }", SPELLING_NAME, "0x36", 1, "V"},
    {"a.c", "#define SET(v) command(0x2C, v)\nvoid f() { SET(7); }", SPELLING_NUMBER, "7", 2, NULL},
    {"a.c", "#define L {\\\n 8, 9}\nuint8_t l[] = L;\nvoid f() { command(0x2C, l, 1); }",
     SPELLING_NUMBER, "8", 2, NULL},
    {"a.c", "enum { V = 3 };\nvoid f() { cmd(0x2C); data(V); }", SPELLING_NAME, "3", 1, "V"},
    {"a.c", "void f() { cmd(0x2C); data(3 + 4); }", SPELLING_EXPRESSION, "+", 1, NULL},
    {"a.c", "uint8_t l[2] = {1};\nvoid f() { cmd(0x2C); data(l[1]); }", SPELLING_PADDING, "{", 1,
     NULL},
    {"a.py", "def f():\n  send(0x2C, ([0] * 2)[:1])", SPELLING_FILL, "0", 2, NULL},
    {"a.py", "def f():\n  send(0x2C, b'a\\x36'[1:])", SPELLING_CHARACTER, "\\x36", 2, NULL},
    {"a.py", "def f():\n  send(0x2C, bytes.fromhex('01 3a')[1:])", SPELLING_HEX_PAIR, "3a", 2,
     NULL},
    {"a.dts", "/ { full { lut = [`Th];\nvcom = [3b]; }; };", SPELLING_HEX_PAIR, "3b", 2, NULL},
    {"a.h", "uint8_t s[] = {0x32, 153, `Tc\n0x2C, 1, 0b11, 0xFE};", SPELLING_NUMBER, "0b11", 2,
     NULL},
    {"a.h", "uint8_t lut[] = {`Tc\n1, 2, 3, 4, 5, 66};", SPELLING_NUMBER, "66", 2, NULL},
};

START_TEST(says_where_a_byte_is_spelled)
{
    struct read_driver driver;
    read_all(&driver, spellings[_i].path, spellings[_i].text);
    ck_assert_uint_eq(driver.importer.set_count, 1);
    const struct byte_source *source = write_set_find(driver.importer.sets, 0x2C)->sources;
    ck_assert_int_eq(source->spelling, spellings[_i].spelling);
    ck_assert_str_eq(
        arena_copy(&driver.importer.arena, driver.text.data + source->offset, source->length),
        spellings[_i].spelled);
    ck_assert_int_eq(source->line, spellings[_i].line);
    ck_assert_pstr_eq(source->name, spellings[_i].name);
    ck_assert_ptr_null(source->file);
    read_driver_free(&driver);
}
END_TEST

START_TEST(cites_the_statement_that_chooses_the_command)
{
    struct read_driver driver;
    read_all(&driver, "a.c",
             "void put(int c, int d) { cmd(c); data(d); }\nvoid init() {\nput(0x2C, 1); }");
    ck_assert_int_eq(write_set_find(driver.importer.sets, 0x2C)->line, 3);
    read_driver_free(&driver);
}
END_TEST

static const char *put_file(struct arena *arena, const char *name, const char *text)
{
    const char *path = arena_copy_text(arena, scratch_path(name));
    ck_assert_int_eq(file_replace(path, text, strlen(text), NULL), STATUS_OK);
    return path;
}

static const char *const includes[] = {"\"v.h\"", "<v.h>", "\"../outer.h\"", "\"link.h\"",
                                       "\"below/v.h\""};

/* Only the first two are in the driver's own folder. */
START_TEST(reads_no_header_outside_the_folder)
{
    struct arena arena = {0};
    ck_assert_int_eq(file_make_folder(scratch_path("own/below"), NULL), STATUS_OK);
    const char *header = put_file(&arena, "own/v.h", "\n#define V 5\n");
    put_file(&arena, "own/below/v.h", "#define V 6\n");
    ck_assert_int_eq(
        symlink(put_file(&arena, "outer.h", "#define V 7\n"), scratch_path("own/link.h")), 0);
    struct read_driver driver;
    read_all(
        &driver, arena_copy_text(&arena, scratch_path("own/a.c")),
        arena_printf(&arena, "#include %s\n" ONLY_A "void f() {" VCOM(V) SEND_A "}", includes[_i]));
    const struct reg_write *vcom = write_set_find(driver.importer.sets, 0x2C);
    ck_assert_int_eq(vcom != NULL, _i < 2);
    if (vcom) {
        ck_assert_int_eq(vcom->data[0], 5);
        ck_assert_str_eq(vcom->sources->file, header);
        ck_assert_int_eq(vcom->sources->line, 2);
    }
    read_driver_free(&driver);
    arena_free(&arena);
}
END_TEST

static const struct import_case symbols[] = {
    {"one.c",
     "uint8_t p[] = {0x80,9,0,0,0,1}, q[] = {0x40,9,0,0,0,1};\nvoid f() { send(0x24, q, 6); "
     "send(0x23, p, 6); }",
     TWO, .symbols = "q"},
    {"first.c", ONLY_A "void f() {" VCOM(0x30) SEND_A "}\nvoid g() {" VCOM(0x31) SEND_A "}",
     TABLE_T "2C: 30\n", "--symbol A@f | A@g", .symbols = "A"},
    {"second.c", ONLY_A "void f() {" VCOM(0x30) SEND_A "}\nvoid g() {" VCOM(0x31) SEND_A "}",
     TABLE_T "2C: 31\n", .symbols = "A@g"},
    {"shared.c",
     "uint8_t p[] = {1,9,0,0,0,1}, q[] = {2,9,0,0,0,1}, r[] = {3,9,0,0,0,1};\n"
     "void f(int x) { send(0x23, p, 6); send(0x24, x ? q : r, 6); }",
     NULL, "--symbol p,r | p,q", .symbols = "p"},
};

START_TEST(picks_by_symbol)
{
    check_case(&symbols[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reads_drivers_in_many_styles);
    tcase_add_loop_test(tests, follows_each_idiom, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, says_where_a_byte_is_spelled, 0, COUNT_OF(spellings));
    tcase_add_test(tests, cites_the_statement_that_chooses_the_command);
    tcase_add_loop_test(tests, reads_no_header_outside_the_folder, 0, COUNT_OF(includes));
    tcase_add_loop_test(tests, picks_by_symbol, 0, COUNT_OF(symbols));
}
