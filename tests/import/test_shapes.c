/* Each way in which drivers write a table, and each that must not be misread. */
#include "tests/import/importing.h"

#define C_TAIL "0x22, 0x17, 0x41, 0xA8, 0x32, 0x30"
#define C_FIVE(prefix, suffix)                                                                     \
    "const uint8_t " prefix "vcom" suffix "[] = {0x00, 9, 0, 0, 0, 1, `Zc 0, 0};\n"                \
    "const uint8_t " prefix "ww" suffix "[] = {0x10, 9, 0, 0, 0, 1, `Zc};\n"                       \
    "const uint8_t " prefix "bw" suffix "[] = {0x80, 9, 0, 0, 0, 1, `Zc};\n"                       \
    "const uint8_t " prefix "wb" suffix "[] = {0x40, 9, 0, 0, 0, 1, `Zc};\n"                       \
    "const uint8_t " prefix "bb" suffix "[] = {0x20, 9, 0, 0, 0, 1, `Zc};\n"
#define SEND(address, name)                                                                        \
    "  SendCommand(" address "); for (i = 0; i < 42; i++) SendData(" name "[i]);\n"
#define ZEROS_59 SEVEN(" 00 00 00 00 00 00 00 00") " 00 00 00"
#define SEVEN(group) group group group group group group group
#define SWAPPED_SEND                                                                               \
    "void load(void) {\n" SEND("0x20", "t_vcom") SEND("0x21", "t_ww") SEND("0x22", "t_bw")         \
        SEND("0x23", "t_bb") SEND("0x24", "t_wb") "}\n"
#define FIVE_SWAPPED                                                                               \
    "20: 00 09 00 00 00 01\n21: 10 09 00 00 00 01\n22: 80 09 00 00 00 01\n"                        \
    "23: 20 09 00 00 00 01\n24: 40 09 00 00 00 01\n"
/* A UC8175 pair whose first table is the text given. */
#define C_PAIR(white) "uint8_t lut_w[] = {" white "};\nuint8_t lut_b[] = {0x40, 9, 0, 0, 0, 1};\n"
#define PY_PAIR(white) "LUT_W = " white "\nLUT_B = [0x40, 9, 0, 0, 0, 1]\n"
#define RS_PAIR(white)                                                                             \
    "const LUT_W: [u8; 6] = [" white "];\nconst LUT_B: [u8; 6] = [0x40, 9, 0, 0, 0, 1];\n"
#define GO_PAIR(white) "var lutW = []byte{" white "}\nvar lutB = []byte{0x40, 9, 0, 0, 0, 1}\n"

static const struct import_case arrays[] = {
    {"flat.cpp", "const uint8_t Foo::wave[] PROGMEM =\n{ `Tc };", TABLE_T},
    {"scope.cpp", "const uint8_t Foo::wave[] = {`Tc};\nconst uint8_t Bar::wave[] = {`Uc};", TABLE_U,
     .symbols = "Bar::wave"},
    {"before.c", "DRAM_ATTR static const UBYTE PROGMEM x[153] __attribute__((aligned(4))) = {`Td};",
     TABLE_T},
    {"std.cpp", "static constexpr std::array<uint8_t, 153> x{{`Tc}};", TABLE_T},
    {"std-short.cpp", "constexpr std::array<uint8_t, 159> x = {`Tc 0x22, 0x17, 0x41, 0xA8, 0x32};",
     TABLE_T "3F: 22\n03: 17\n04: 41 A8 32\n2C: 00\n", "lists 158 of its 159"},
    {"tail.c", "UBYTE WF[159] = {`Tc " C_TAIL "};", TABLE_T TAIL, "check that the driver sends"},
    {"packed-112.c", "uint8_t lut[112] = {1};", "32: 01\n", "read for the ssd1677"},
    {"lost-row.c", "uint8_t lut[] = {`Zc `Zc `Zc `Zc 1};", NULL, "has 145 bytes"},
    {"too-many.c", "uint8_t lut[150] = {`Tc};", NULL, "declared with 150"},
    {"cut.c", "uint8_t lut[] = {`Tc", NULL, "never closed"},
    {"five.c", C_FIVE("x_", "1"), FIVE, .controller = "uc8151c"},
    {"five-alike.c", C_FIVE("x_", ""), FIVE, "would show the same figures"},
    {"five-named.c", "// Controller: IL0373\n" C_FIVE("x_", ""), FIVE, "names the IL0373"},
    {"five-vague.c", "#include \"UC8151.h\"\n" C_FIVE("x_", ""), FIVE, "the uc8151d would"},
    {"five-other.c", "// Controller: UC8279\n" C_FIVE("x_", ""), NULL, "does not support"},
    {"five-told.c", "// Controller: UC8151D\n" C_FIVE("x_", ""), FIVE, "names the UC8151D, but",
     .controller = "uc8151c"},
    {"five-on-two.c", C_FIVE("x_", ""), NULL, "gives the uc8175 such", .controller = "uc8175"},
    {"one-of-five.c", C_FIVE("x_", ""), FIVE, NULL, "x_ww", "uc8151c"},
    {"one-alone.c", "uint8_t x_ww[42] = {16, 9, 0, 0, 0, 1};", NULL, "not a whole waveform", "x_ww",
     "uc8151c"},
    {"swapped.c", C_FIVE("t_", "") SWAPPED_SEND, FIVE_SWAPPED, "though its name suggests 24",
     .controller = "uc8176"},
    {"swapped-told.c", C_FIVE("t_", "") SWAPPED_SEND, FIVE, "but the driver sends it to 24",
     "t_vcom,t_ww,t_bw,t_wb,t_bb", "uc8176"},
    {"slip.c", C_FIVE("t_", ""), FIVE_SWAPPED, "but its name suggests 24",
     "t_vcom, t_ww, t_bw, t_bb, t_wb", "uc8176"},
    {"phrases.cpp",
     "uint8_t LUT_VCOM_DC[] = {0,9,0,0,0,1}, LUT_WHITE_TO_WHITE[] = {16,9,0,0,0,1},\n"
     "LUT_BLACK_TO_WHITE[] = {128,9,0,0,0,1}, LUT_BLACK_TO_BLACK[] = {32,9,0,0,0,1},\n"
     "LUT_WHITE_TO_BLACK[] = {64,9,0,0,0,1};",
     FIVE, .controller = "uc8176"},
    {"code-alone.c",
     "uint8_t dark[42] = {0x40,9,0,0,0,1}, light[42] = {0x80,9,0,0,0,1};\n"
     "void f(void) {\n" SEND("0x23", "light") SEND("0x24", "dark") "}",
     TWO},
    {"last-group.py",
     "W = [0x80,9,0,0,0,1] * 7\nB = [0x40,9,0,0,0,1] * 7\n"
     "def f():\n  command(0x23)\n  data(W)\n  command(0x24)\n  data(B)\n",
     "23:" SEVEN(" 80 09 00 00 00 01") "\n24:" SEVEN(" 40 09 00 00 00 01") "\n"},
    {"interleaved.c",
     "uint8_t lut_w_full[] = {1,1,0,0,0,1}, lut_w_part[] = {0x80,9,0,0,0,1},\n"
     "lut_b_full[] = {2,2,0,0,0,1}, lut_b_part[] = {0x40,9,0,0,0,1};",
     NULL, "lut_w_full,lut_b_full | lut_w_part,lut_b_part"},
    {"short.cpp", C_PAIR("0x80, 9, 0, 0, 0, 1") "void f() { send(lut_w, 6, 42 - 6); }", TWO,
     "padded with zeros"},
    {"declared.c", "uint8_t lut_w[42] = {0x80, 9, [5] = 1}, lut_b[42] = {0x40, 9, 0, 0, 0, 1};",
     TWO, "lists 6 of its 42"},
    {"long.c",
     "uint8_t lut_w[] = {0x80,9,0,0,0,1, `Zc 1,2,3,4,5,6,7,8,9,1,2,3,4,5};\n"
     "uint8_t lut_b[] = {0x40,9,0,0,0,1, `Zc};\n"
     "void f(void) {\n" SEND("0x23", "lut_w") SEND("0x24", "lut_b") "}",
     TWO, "sends 42 of the 56"},
    {"long-unsent.c", "uint8_t lut_w[56] = {0x80,9,0,0,0,1}, lut_b[56] = {0x40,9,0,0,0,1};", TWO,
     "has 56 bytes"},
    {"long-used.c", C_PAIR("0x80,9,0,0,0,1, `Zc 1,2,3,4,5,6,7,8,9,1,2,3,4,5"), NULL, "no chip"},
    {"command.cpp", "static const uint8_t FULL_LUT[] = {0x32, `Tc};", TABLE_T},
    {"command-short.cpp", "uint8_t lut[153] = {0x32, 1};", "32: 32 01\n",
     "look for a missing byte"},
    {"commands.cpp",
     "uint8_t FULL_LUT[] = {0x32, `Tc}, G[] = {0x03, 0x17}, S[] = {0x04, 0x41, 0xA8, 0x32};",
     TABLE_T "03: 17\n04: 41 A8 32\n", .symbols = "FULL_LUT,G,S"},
    {"opcodes.c", "uint8_t a[] = {0x24, 0x40,9,0,0,0,1, `Zc}, b[] = {0x23, 0x80,9,0,0,0,1, `Zc};",
     TWO},
    {"struct.cpp",
     "DRAM_ATTR const init_42 P::one = {0x23, {0x80, 9, 0, 0, 0, 1}, 42};\n"
     "DRAM_ATTR const init_42 P::two = {0x24, {0x40, 9, 0, 0, 0, 1, 7, 7, 7, 7, 7, 7}, 6};",
     TWO, "its length field says 6"},
    {"structs.c",
     "const cmd_t init[] = {{0x12, {0}, 0x80}, {0x32, (uint8_t[]){`Tc}, 153, 0},\n"
     "{.cmd = 0x2C, .data = {0x30}, .len = 1}};",
     TABLE_T "2C: 30\n", "not part of a waveform"},
    {"rows.c",
     "uint8_t lut[5][42] = {{0,9,0,0,0,1}, {16,9,0,0,0,1}, {128,9,0,0,0,1}, {64,9,0,0,0,1},"
     "{32,9,0,0,0,1}};",
     FIVE, .controller = "uc8151d"},
    {"row.c", "uint8_t luts[2][153] = {{`Tc}, {`Uc}};", TABLE_U, .symbols = "luts[1]"},
    {"groups.c",
     "uint8_t lut_w[7][6] = {{0x80,9,0,0,0,1},{0},{0},{0},{0},{0},{0}};\n"
     "uint8_t lut_b[] = {0x40,9,0,0,0,1};",
     TWO},
    {"short-rows.c",
     "uint8_t lut_w[][6] = {{0x80,9,0,0,0,1},{0}}, lut_b[7][6] = {{0x40,9,0,0,0,1},{0},{0}};", TWO},
    {"unnamed-rows.c",
     "uint8_t p[][6] = {{0x80,9,0,0,0,1},{0},{0},{0}}, q[][6] = {{0x40,9,0,0,0,1},{0},{0}};", NULL,
     "remove the array from --symbol", "p,q", "uc8176"},
    {"border.c", C_FIVE("x_", "") "uint8_t edge[] = {0x50,9,0,0,0,1};", FIVE,
     "register 25 is a table", "x_vcom,x_ww,x_bw,x_wb,x_bb,edge", "uc8176"},
    {"fields.c",
     "typedef struct { int ms; uint8_t vcom[44], ww[42], bw[42]; uint8_t bb[42], wb[42]; } lut_t;\n"
     "lut_t FAST = {300, {0,9,0,0,0,1}, {16,9,0,0,0,1}, {128,9,0,0,0,1}, {32,9,0,0,0,1},\n"
     "{64,9,0,0,0,1}};",
     FIVE, NULL, "FAST.vcom,FAST.ww,FAST.bw,FAST.wb,FAST.bb", "uc8176"},
    {"fields-unsettled.c",
     "struct s {\n#if X\nuint8_t old[153];\n#endif\nuint8_t a[153], b[153]; };\n"
     "struct s luts = {{`Tc}, {`Uc}};",
     NULL, "defines no array", "luts.a"},
    {"data.cpp", "const init_153 P::lut = {0x32, {`Tc}, 153};", TABLE_T, .symbols = "lut.data"},
    {"pieces.c", "uint8_t vs[60] = {0x80}, tp[84] = {9}, fr[9] = {0};", "32: 80" ZEROS_59 " 09\n",
     "3 arrays are joined", "vs,tp,fr"},
    {"no-tail.c", "uint8_t lut[159] = {`Tc};", TABLE_T, "lists 153 of its 159"},
    {"auto.cpp", "auto x = std::array<uint8_t, 153>{`Tc};", TABLE_T, .symbols = "x"},
    {"to-array.cpp", "auto x = std::to_array<uint8_t>({`Tc});", TABLE_T, .symbols = "x"},
    {"pictures.c", "uint8_t a[] = {`Pc}, logo[] = {`Uc}, buffer[153] = {0}, x[] = {`Tc};", TABLE_T},
    {"same.c", "uint8_t a[] = {`Tc}, b[] = {`Tc " C_TAIL "};", TABLE_T TAIL},
    {"same-table.c", "uint8_t a[] = {`Tc 2,3,4,5,6,7}, b[] = {`Tc " C_TAIL "};", NULL, "2 tables"},
    {"several.c", "uint8_t a[] = {`Tc}, b[] = {`Uc};", NULL, "--symbol a | b"},
    {"both.c", "uint8_t a[] = {`Tc}, b[] = {`Uc};", NULL, "second table", "a,b"},
    {"typo.c", "uint8_t lut_full[] = {`Tc};", NULL, "did you mean 'lut_full'", "lut_ful"},
    {"nothing.c", "int main(void) { return 0; }", NULL, "no waveform table"},
};

static const struct import_case preprocessing[] = {
    {"macros.cpp",
     "#define TA 3\nuint8_t old[] = {TA};\n#define TA 9 // longer\n" C_PAIR(
         "0x80, TA, 0, 0, 0, 1") "#define TA 20\n",
     TWO},
    {"textual.c", "#define A 1 + 2\n#define B(x, y) x * y\n" C_PAIR("0x80, B(A, 4), 0, 0, 0, 1"),
     TWO},
    {"row-macro.c", "#define ROW(l, ...) l, __VA_ARGS__, 0, 0, 0, 1\n" C_PAIR("ROW(0x80, 9)"), TWO},
    {"enum.cpp",
     "enum class L : uint8_t { GND, VDH, VDL };\nenum { N = 4, M };\nconstexpr int ROWS = "
     "265;\n" C_PAIR(
         "(uint8_t)L::VDL << 6, ROWS % 256, M - 5, ~0xFF & 0xFF, N > 5 ? 1 : 0, ROWS / 256"),
     TWO},
    {"undefined.c", C_PAIR("0x80, T1, 0, 0, 0, 1"), NULL, "'T1' is not defined"},
    {"variable.c", "int t = 9;\n" C_PAIR("0x80, t, 0, 0, 0, 1"), NULL, "is a variable"},
    {"wide.c", C_PAIR("0x80, 265, 0, 0, 0, 1"), NULL, "265 does not fit a byte"},
    {"comma.c", C_PAIR("0x80, 9 0, 0, 0, 1, 0"), NULL, "no comma between them"},
    {"zero.c", C_PAIR("0x80, 9 / 0, 0, 0, 0, 1"), NULL, "not a constant"},
    {"literals.cpp", C_PAIR("0b10'00'00'00, 011, 0X0, 0x000u, '\\0', 1UL"), TWO},
    {"arduino.ino", C_PAIR("B10000000, UINT8_C(9), 0, 0, 0, 1"), TWO},
    {"not-arduino.ino", C_PAIR("0x80, B1, 0, 0, 0, 1"), NULL, "'B1' is not defined"},
    {"if-false.cpp", "#if false\nuint8_t lut[] = {`Uc};\n#endif\nuint8_t lut[] = {`Tc};", TABLE_T},
    {"alias.h", "#define A ((uint8_t[]){`Uc})\n#define B ((uint8_t[]){`Tc})\n#define DEFAULT B\n",
     TABLE_T, .symbols = "DEFAULT"},
    {"octal.c", C_PAIR("0x80, 09, 0, 0, 0, 1"), NULL, "'09' is not a whole number"},
    {"comments.c",
     "/* uint8_t lut[] = {`Uc}; */\n// uint8_t lut[] = {`Uc};\nchar *s = \"/* {\", c = '\"';\n"
     "uint8_t lut[] = { // 1, 2, (3]\n// 0x40, 8, 0, (old)\n /* } */ `Tc };",
     TABLE_T},
    {"spliced.c", C_PAIR("// old \\\n 1, 2,\n0x80, 9, 0, 0, 0, 1"), TWO},
    {"gbk.c", C_PAIR("// \xB2\xA8\xD0\xCE\xD5\\\r\n0x80, 9, 0, 0, 0, 1"), TWO},
    {"raw.cpp", "auto s = R\"x(\" uint8_t lut[] = {`Uc}; )\" )x\";\nuint8_t lut[] = {`Tc};",
     TABLE_T},
    {"if-0.c",
     "#if 0\nit's old\n#if 1\nuint8_t lut[] = {`Uc};\n#endif\n#else\nuint8_t lut[] = "
     "{`Tc};\n#endif",
     TABLE_T},
    {"if-known.c",
     "#define V 2\n#if V == 1 && defined(X)\nuint8_t lut[] = {`Uc};\n#elif defined V\n"
     "uint8_t lut[] = {`Tc};\n#else\nuint8_t lut[] = {`Uc};\n#endif",
     TABLE_T},
    {"if-open.c", "#ifdef COLD\nuint8_t lut[] = {`Uc};\n#else\nuint8_t lut[] = {`Tc};\n#endif",
     NULL, "--symbol lut@2, lut@4", "lut"},
    {"if-line.c", "#ifdef COLD\nuint8_t lut[] = {`Uc};\n#else\nuint8_t lut[] = {`Tc};\n#endif",
     TABLE_T, .symbols = "lut@4"},
    {"if-row.c", C_PAIR("0x80, 9, 0, 0, 0, 1,\n#ifdef MORE\n0x40, 2, 0, 0, 0, 1,\n#endif\n"), NULL,
     "depend on the condition at line 2"},
    {"if-macro.c",
     "#define T 9\n#if FAST\n#undef T\n#define T 4\n#endif\n" C_PAIR("0x80, T, 0, 0, 0, 1"), NULL,
     "'T' is defined at line 1 and at line 4"},
    {"if-branch.c",
     "#define T 9\n#if FAST\n#define T 4\n#else\n" C_PAIR("0x80, T, 0, 0, 0, 1") "#endif", TWO},
    {"guard.h",
     "#ifndef H\n#define H\n#ifndef T\n#define T 9\n#endif\n" C_PAIR("0x80,T,0,0,0,1") "#endif",
     TWO},
    {"literal.h", "#define W ((uint8_t[]){ \\\n /* rows */ `Tc \\\n" C_TAIL " \\\n})\n",
     TABLE_T TAIL},
    {"literal-used.c", "#define W ((uint8_t[]){`Tc})\nvoid f(void) { set(W, 153); }", TABLE_T},
    {"bomb.c",
     "#define A B B B B B B B B B B\n#define B C C C C C C C C C C\n#define C D D D D D D D D D D\n"
     "#define D E E E E E E E E E E\n#define E F F F F F F F F F F\n#define F G G G G G G G G G G\n"
     "#define G H H H H H H H H H H\n#define H\nA",
     NULL, "expand too far"},
    {"bare.inc", "// rows\n`Td\n", TABLE_T, "without 0x are decimal"},
    {"bare-if.inc", "#if 0\n0x01,\n#endif\n`Tc\n", TABLE_T},
    {"include.c", "uint8_t lut[153] = {\n#include \"absent.inc\"\n};", NULL,
     "not in the same folder"},
};

static const struct import_case sequences[] = {
    {"adafruit.h",
     "static const uint8_t x_init[] { SSD1680_SW_RESET, 0, 0xFF, 20, SSD1680_DATA_MODE, 1, "
     "MODE,\n"
     "SSD1680_WRITE_VCOM, 1, 0x30, 0x04, 3, 0x41, 0xA8, 0x32, 0xFE };\n"
     "static const uint8_t x_lut[] = { 0x32, 153, `Tc 0xFE };",
     TABLE_T "04: 41 A8 32\n2C: 30\n", "SSD1680_WRITE_VCOM as 2C", "x_lut,x_init"},
    {"adafruit-alone.h",
     "uint8_t x_init[] = {0x2C, 1, 0x30, 0xFE}, x_lut[] = {0x32, 153, `Tc 0xFE};", TABLE_T,
     "--symbol x_lut,x_init to read both"},
    {"adafruit-count.h", "uint8_t lut[] = {0x32, 150, `Tc 0xFE};", NULL, "with correct lengths"},
    {"adafruit-needed.h", "uint8_t s[] = {0x2C, 1, VCOM, 0x32, 153, `Tc 0xFE};", NULL,
     "register 2C cannot be read reliably: 'VCOM'"},
    {"adafruit-command.h", "uint8_t s[] = {CMD_X, 153, `Tc 0xFE};", NULL, "'CMD_X' is not defined"},
    {"bb.inl",
     "const uint8_t s[] PROGMEM = { EPD_RESET, 1, SSD1608_SW_RESET, BUSY_WAIT, 0xFF, 3, 0x44, 0, "
     "W / 8,\n154, 0x32, `Tc 2, 0x3F, 0x22, 2, 3, 0x17, 4, 4, 0x41, 0xA8, 0x32, 2, 0x2C, 0x30, 0 "
     "};",
     TABLE_T TAIL},
    {"bb-ultrachip.inl",
     "uint8_t s[] = { 2, UC8151_PSR, 0x6F, 7, 0x23, 0x80,9,0,0,0,1, 7, 0x24, 0x40,9,0,0,0,1, 0 };",
     TWO "00: 6F\n"},
    {"board.c",
     "const uint8_t start[] = { CMD_X, WAIT | 2, ROWS % 256, ROWS / 256, 10, 0x04, DELAY, 0xC8,\n"
     "0x23, 42, 0x80,9,0,0,0,1, `Zc 0x24, 0x80 | 6, 0x40,9,0,0,0,1, 255, 0x30, 1, 0x13 };",
     TWO "30: 13\n"},
    {"wide.py",
     "_START = (\n b\"\\x12\\x80\\x00\\x14\"  # reset, 20 ms\n b\"\\x32\\x00\\x99\"\n b\"`Tx\"\n"
     " b\"\\x2c\\x00\\x010\"\n)",
     TABLE_T "2C: 30\n"},
    {"chance.c", "uint8_t w[] = {0x20, 50, 0, 0, 0, 1, `Zc}, b[] = {0x40, 9, 0, 0, 0, 1, `Zc};",
     "23: 20 32 00 00 00 01\n24: 40 09 00 00 00 01\n", .symbols = "w,b"},
    {"chance-solomon.c", "uint8_t w[153] = {0x80, 0x32};", "32: 80 32\n"},
    {"twice.h", "uint8_t s[] = {0x32, 153, `Uc 0x32, 153, `Tc 0xFE};", TABLE_T, "this replaces"},
};

static const struct import_case languages[] = {
    {"list.py", "\"\"\"W = [`Uc]\nit's old\"\"\"\nclass EPD:\n    W = [`Tc]  # W = [1]\n", TABLE_T,
     .symbols = "EPD.W"},
    {"dict.py", "self._luts = {\n 'black': [`Tc],\n \"red\": [`Uc]}\n", TABLE_U,
     .symbols = "_luts[\"red\"]"},
    {"bytes.py", "W = bytearray(\n b'`Tx'  # rows\n b'\"\\x17A\\xa820'\n)", TABLE_T TAIL},
    {"sum.py",
     "T = const(19)\nA = [0b10_00_00_00]\n" PY_PAIR(
         "bytes(A + [T // 2, *[0] * 3, 0o1]) + bytes(36)"),
     TWO},
    {"parallel.py", "t, n = 9, 1\n" PY_PAIR("[0x80, t, 0, 0, 0, n]"), TWO},
    {"parallel.go", "const t, n = 9, 1\n" GO_PAIR("0x80, t, 0, 0, 0, n"), TWO},
    {"parallel-lists.py", "old, new = [`Uc], [`Tc]\n", TABLE_T, .symbols = "new"},
    {"unpacked.py", "T, N = 1, *rest, 9\n" PY_PAIR("[0x80, N, 0, 0, 0, 1]"), NULL,
     "known only at run time"},
    {"unbracketed.py", PY_PAIR("0x80, 9, 0, 0, 0, 1"), TWO},
    {"shadow.c", "const int T = 9;\nvoid load(int T) {\n" C_PAIR("0x80, T, 0, 0, 0, 1") "}", NULL,
     "'T' is a variable"},
    {"cut.c", "const uint8_t T = 300;\n" C_PAIR("0x80, T - 35, 0, 0, 0, 1"), TWO},
    {"loop.py", "T = 9\nfor T in x:\n  pass\n" PY_PAIR("[0x80, T, 0, 0, 0, 1]"), NULL,
     "the condition at line 2"},
    {"module.py", "T = 9\n" PY_PAIR("[0x80, config.T, 0, 0, 0, 1]"), NULL,
     "'config' is not defined"},
    {"own.py", "class P:\n  T = 9\n  N = 1\n" PY_PAIR("[0x80, P.T, 0, 0, 0, P.N]"), TWO},
    {"class.cpp",
     "struct A { uint8_t w[] = {`Uc}; };\nclass B : public A { uint8_t w[] = {`Tc}; };\n"
     "uint8_t w[] = {`Uc};",
     TABLE_T, .symbols = "B::w"},
    {"reopened.dts", "/ { full { lut = [`Th]; }; };\n&d { full { vcom = <0x36>; }; };", TABLE_T,
     "reopened.dts:2: warning: this second 'full' node"},
    {"hex.py", PY_PAIR("bytes.fromhex('80 09 00'\n '000001')"), TWO},
    {"tuple.py", PY_PAIR("(0x80, 9, 0, 0, 0, 1)"), TWO},
    {"part.py", PY_PAIR("[0x80, 9] + rest()"), NULL, "known only at run time"},
    {"default.py", "T = 9\ndef f(T=4):\n    pass\n" PY_PAIR("[0x80, T, 0, 0, 0, 1]"), TWO},
    {"branches.py", "def f(t):\n    if t < 9: w = [`Tc]\n    else: w = [`Uc]\n", NULL, "w@2 | w@3"},
    {"array.rs",
     "/* a /* nested */ [1] */ pub(crate) const W: [u8; 153] = [`Tc];\n"
     "fn f<'a>(x: &'a str) -> char { '[' }",
     TABLE_T},
    {"newtype.rs", "const W: Lut = Lut([`Tc]);", TABLE_T, .symbols = "W"},
    {"alias.rs", "type Lut = [u8; 153];\n#[rustfmt::skip]\nstatic W: &'static Lut = &[`Tc];",
     TABLE_T},
    {"literals.rs", RS_PAIR("0b10_00_00_00u8, 09, !0xFF as u8, 0_u8, b'\\0', T") "const T: u8 = 1;",
     TWO},
    {"cfg.rs",
     "#[cfg(feature = \"a\")]\nconst W: [u8; 153] = [`Tc];\n#[cfg(not(feature = \"a\"))]\n"
     "const W: [u8; 153] = [`Uc];",
     NULL, "defined 2 times", "W"},
    {"struct.rs",
     "pub const FAST: Lut = Lut { vcom: [0,9,0,0,0,1], ww: [16,9,0,0,0,1], bw: [128,9,0,0,0,1],\n"
     "wb: [64,9,0,0,0,1], bb: [32,9,0,0,0,1], update_time: 800, pll: 0x3A };\n"
     "pub const SLOW: Lut = Lut { vcom: [0; 44], ww: [1; 42], bw: [2; 42], wb: [3; 42], bb: [4; "
     "42] };",
     FIVE "30: 3A\n", .symbols = "FAST.vcom,FAST.ww,FAST.bw,FAST.wb,FAST.bb",
     .controller = "uc8151c"},
    {"array.go", "package p\nvar w = [159]uint8{\n`Tc\n" C_TAIL ",\n}\n", TABLE_T TAIL},
    {"field.go",
     "package p\nvar EPD = Opts{\n Width: 122,\n Full: LUT{`Tc},\n Part: LUT{`Uc},\n}\n", TABLE_U,
     .symbols = "EPD.Part"},
    {"precedence.go", "const (\n one = 1\n)\n" GO_PAIR("0x80, one + 1<<3, 0, 0, 0, byte(one)"),
     TWO},
    {"zephyr.overlay",
     "#include <x.h>\n/ { d: ssd16xx@0 { #address-cells = <1>; compatible = \"solomon,ssd1680\";\n"
     "full { border-waveform = <0x05>; };\n"
     "partial { gdv = [17]; sdv = [41a8 32]; vcom = <48>; lut = [`Th]; }; }; };",
     TABLE_T "03: 17\n04: 41 A8 32\n2C: 30\n"},
    {"uc81xx.dts",
     "/ { full { pll = <0x13>; cdi = <7>; lutwk = [80 09 00 00 00 01];\n"
     "lutkk = /bits/ 8 <0x40 (4 + 5) 0 0 0 1>; }; };",
     TWO "30: 13\n", "'cdi' is only a part", "lutwk,lutkk"},
    {"odd.dts", "/ { full { lut = [0 `Th]; }; };", NULL, "not pairs of hex digits",
     .controller = "ssd1680"},
    {"-", "import x\n# a table, it's new\nW = [`Tc]\n", TABLE_T},
    {"-", "partial {\n lut = [`Th];\n};\n", TABLE_T},
    {"-", "const W: [u8; 153] = [`Tc];\n", TABLE_T},
};

static const struct import_case run_time[] = {
    {"argument.cpp", "void f() { cmd(0x32, {`Tc}); }", TABLE_T, .symbols = "@1"},
    {"nameless.cpp", "void f() { keep({`Tc}); }", TABLE_T, "this list has no name"},
    {"split.cpp",
     "void f() { cmd(0x32, {1, `Zc `Zc}); data(n); data({2, 0, 0, 0, 0, 0, 0, `Zc `Zc}); }", NULL,
     "'n' is not defined", .controller = "ssd1680"},
    {"calls.c",
     "#define TEN A(1), A(2), A(3), A(4), A(5), A(6), A(7), A(8), A(9), A(0),\n"
     "uint8_t s[] = { C(0x32), TEN TEN TEN TEN };",
     NULL, "has 40 bytes", .controller = "ssd1680"},
    {"patched.c", "uint8_t w[] = {`Tc};\nvoid f(int ticks) {\n w[60] = ticks; }", TABLE_T,
     "patched.c:3: warning: the driver changes 'w'"},
    {"copied.cpp", "const uint8_t W[] = {`Tc};\nvoid f() { memcpy(copy, W, 153);\n copy[7] |= 1; }",
     TABLE_T, "copied.cpp:3: warning"},
    {"copied.py", "W = b'`Tx'\ndef f():\n    s = bytearray(W)\n    s[3] = 1\n", TABLE_T,
     "copied.py:4: warning"},
    {"joined.py", "A = [`Tc]\nA[60] = n\nW = A + [" C_TAIL "]\n", TABLE_T TAIL,
     "joined.py:2: warning", "W"},
    {"pointer.c", "uint8_t w[] = {`Tc};\nvoid f() { *(w + 60) = 3; }", TABLE_T,
     "pointer.c:2: warning"},
    {"prefix.c", "uint8_t w[] = {`Tc};\nvoid f() { ++w[60]; }", TABLE_T, "prefix.c:2: warning"},
    {"rebound.py", "w = [`Tc]\nw = w[::-1]\n", TABLE_T, "rebound.py:2: warning"},
    {"passed.py", "w = None\nw = [`Tc]\nself.w = w\nf(1, w=g())\n", TABLE_T},
    {"built.py", "W = [`Tc]\ndef f(table):\n    load_lut = b'\\x32' + table\n", TABLE_T},
    {"generated.py", "def f():\n    lut = bytearray(153)\n    lut[0] = 1\n", NULL,
     "filled in at run"},
    {"read-only.c",
     "uint8_t w[] = {`Tc};\nvoid f() { b = w[3]; b |= 1; if (w[1] == 2) n = sizeof w; }", TABLE_T},
};

#define LOOP_OVER(cases)                                                                           \
    START_TEST(reads_##cases)                                                                      \
    {                                                                                              \
        check_case(&(cases)[_i]);                                                                  \
    }                                                                                              \
    END_TEST

LOOP_OVER(arrays)
LOOP_OVER(preprocessing)
LOOP_OVER(sequences)
LOOP_OVER(languages)
LOOP_OVER(run_time)

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_arrays, 0, COUNT_OF(arrays));
    tcase_add_loop_test(tests, reads_preprocessing, 0, COUNT_OF(preprocessing));
    tcase_add_loop_test(tests, reads_sequences, 0, COUNT_OF(sequences));
    tcase_add_loop_test(tests, reads_languages, 0, COUNT_OF(languages));
    tcase_add_loop_test(tests, reads_run_time, 0, COUNT_OF(run_time));
}
