/* One session on the wire, written in each form that an analyser saves. */
#include <stdlib.h>

#include "tests/import/importing.h"

/* A word that starts with / is a command. The picture is as most are: all FF and 00. */
#define SESSION                                                                                    \
    "/12 /01 27 01 00 /32 `Th /2C 30 /24 FF FF FF FF `Zh `Zh /22 C7 /20 /32 `Uh /22 CF /20"
#define RESULT TABLE_T "2C: 30\n--\n" TABLE_U "2C: 30\n"
#define DATA_FLAG 0x100
#define GLITCHED_WORD 20

enum form {
    VCD,
    RAW_CSV,
    SIGROK_WORDS,
    SIGROK_TRANSFERS,
    DATA_TABLE,
    ANALYSER_TEXT,
};

struct capture {
    enum form form;
    bool nine_bit;
    bool no_dc;
    bool no_cs;
    bool unnamed;
    bool glitch;
    bool decimal;
    const char *message;
    bool refused;
    const char *symbols;
};

static const struct capture captures[] = {
    {VCD},
    {VCD, .nine_bit = true},
    {VCD, .no_cs = true},
    {VCD, .unnamed = true, .message = "clk=D3,data=D2,cs=D1,dc=D0"},
    {VCD, .unnamed = true, .nine_bit = true},
    {VCD, .unnamed = true, .symbols = "clk=D3, dc=d0"},
    {VCD, .unnamed = true, .symbols = "clk=D9", .refused = true, .message = "are D0, D1, D2, D3"},
    {VCD, .no_dc = true, .refused = true, .message = "put a probe on the panel's D/C pin"},
    {VCD, .glitch = true, .refused = true, .message = "a clock pulse is missing or extra"},
    {RAW_CSV},
    {RAW_CSV, .unnamed = true},
    {RAW_CSV, .nine_bit = true},
    {SIGROK_WORDS},
    {SIGROK_WORDS, .nine_bit = true},
    {SIGROK_WORDS, .no_dc = true, .refused = true, .message = "miso=DC"},
    {SIGROK_WORDS, .glitch = true, .refused = true, .message = "D/C changes inside"},
    {SIGROK_TRANSFERS},
    {SIGROK_TRANSFERS, .nine_bit = true},
    {SIGROK_TRANSFERS, .no_dc = true, .refused = true, .message = "no D/C line"},
    {DATA_TABLE},
    {DATA_TABLE, .nine_bit = true},
    {DATA_TABLE, .no_dc = true, .refused = true, .message = "assign the D/C channel to MISO"},
    {DATA_TABLE, .glitch = true, .refused = true, .message = "register 32 cannot be read"},
    {ANALYSER_TEXT},
    {ANALYSER_TEXT, .nine_bit = true},
    {ANALYSER_TEXT, .decimal = true, .refused = true, .message = "radix to hexadecimal"},
};

struct writer {
    const struct capture *capture;
    struct buffer text;
    unsigned time;
    unsigned words[1024];
    size_t count;
};

static void read_session(struct writer *writer)
{
    struct buffer session = {0};
    template_fill(SESSION, &session);
    for (char *word = strtok(session.data, " "); word; word = strtok(NULL, " "))
        writer->words[writer->count++] =
            *word == '/' ? strtoul(word + 1, NULL, 16) : strtoul(word, NULL, 16) | DATA_FLAG;
    buffer_free(&session);
}

static void put_levels(struct writer *writer, bool clock, bool data, bool select, bool dc)
{
    const struct capture *capture = writer->capture;
    dc = dc && !capture->no_dc && !capture->nine_bit;
    select = select && !capture->no_cs;
    buffer_printf(&writer->text,
                  capture->form == VCD ? "#%u %d! %d\"\n%d# b%d $\nb101 %%\n"
                                       : "0.%09u,%d,%d,%d,%d\n",
                  writer->time++, dc, select, data, clock);
}

static void write_levels(struct writer *writer)
{
    const struct capture *capture = writer->capture;
    const char *const names[2][4] = {{"EPD_D/C#", "CS", "MOSI", "SPI clock"},
                                     {"D0", "D1", "D2", "D3"}};
    buffer_puts(&writer->text, capture->form == VCD
                                   ? "$timescale 1 ns $end\n$var wire 3 % bus $end\n"
                                   : "Time [s]");
    for (int i = 0; i < 4; i++)
        if (capture->form == VCD)
            buffer_printf(&writer->text, "$var wire 1 %c %s $end\n", '!' + i,
                          names[capture->unnamed][i]);
        else
            buffer_printf(&writer->text, ",%s", names[capture->unnamed][i]);
    buffer_puts(&writer->text, capture->form == VCD ? "$enddefinitions $end\n" : "\n");
    for (size_t i = 0; i < writer->count; i++) {
        const unsigned word = writer->words[i];
        put_levels(writer, 0, 0, 1, word & DATA_FLAG);
        for (int bit = capture->nine_bit || (capture->glitch && i == GLITCHED_WORD) ? 8 : 7;
             bit >= 0; bit--) {
            put_levels(writer, 0, word >> bit & 1, 0, word & DATA_FLAG);
            put_levels(writer, 1, word >> bit & 1, 0, word & DATA_FLAG);
        }
    }
}

static unsigned mosi(const struct writer *writer, size_t i)
{
    return writer->words[i] & (writer->capture->nine_bit ? 0x1FF : 0xFF);
}

static unsigned miso(const struct writer *writer, size_t i)
{
    if (writer->capture->glitch && i == GLITCHED_WORD)
        return 0x7F;
    const bool has_dc = !writer->capture->no_dc && !writer->capture->nine_bit;
    return has_dc && writer->words[i] & DATA_FLAG ? 0xFF : 0;
}

static void write_sigrok(struct writer *writer)
{
    const struct capture *capture = writer->capture;
    for (size_t first = 0, end; first < writer->count; first = end) {
        end = first + 1;
        while (capture->form == SIGROK_TRANSFERS && end < writer->count &&
               writer->words[end] & DATA_FLAG)
            end++;
        for (int lane = capture->no_dc || capture->nine_bit; lane < 2; lane++) {
            buffer_puts(&writer->text, "spi-1:");
            for (size_t i = first; i < end; i++)
                buffer_printf(&writer->text, " %02X", lane ? mosi(writer, i) : miso(writer, i));
            buffer_putc(&writer->text, '\n');
        }
    }
}

static void write_analyser(struct writer *writer)
{
    const struct capture *capture = writer->capture;
    buffer_puts(&writer->text, capture->form == DATA_TABLE
                                   ? "name,type,start_time,duration,\"miso\",\"mosi\"\n"
                                   : "Time [s],Packet ID,MOSI,MISO\n");
    for (size_t i = 0; i < writer->count; i++)
        if (capture->form == DATA_TABLE)
            buffer_printf(
                &writer->text,
                "\"SPI\",\"enable\",0.1,2e-8,,\n\"SPI\",\"result\",0.1,8e-6,0x%02X,0x%02X\n",
                miso(writer, i), mosi(writer, i));
        else
            buffer_printf(&writer->text, capture->decimal ? "0.1,,%u,%u\n" : "0.1,,0x%04X,0x%02X\n",
                          mosi(writer, i), miso(writer, i));
}

START_TEST(every_form_gives_the_waveforms_that_ran)
{
    const struct capture *capture = &captures[_i];
    struct writer writer = {capture};
    read_session(&writer);
    if (capture->form <= RAW_CSV)
        write_levels(&writer);
    else if (capture->form <= SIGROK_TRANSFERS)
        write_sigrok(&writer);
    else
        write_analyser(&writer);
    const struct import_case expected = {"capture", NULL, capture->refused ? NULL : RESULT,
                                         capture->message, capture->symbols};
    check_bytes(&expected, writer.text.data, writer.text.size);
    buffer_free(&writer.text);
}
END_TEST

static const struct import_case damaged[] = {
    {"header.vcd", "$var wire 1 ! SCL $end\n", NULL, "ends in its header"},
    {"idle.vcd", "$var wire 1 ! D0 $end $enddefinitions $end #0 1!\n", NULL, "no clock and data"},
    {"junk.vcd", "$var wire 1 ! D0 $end $enddefinitions $end\n#0 ?!\n", NULL, "junk.vcd:2:"},
    {"two.vcd", "$var wire 1 ! SD_CS $end $var wire 1 # EPD_CS $end $enddefinitions $end\n", NULL,
     "--symbol cs=NAME"},
    {"bits.txt", "spi-1: 1\nspi-1: 0\n", NULL, "not hex words"},
    {"analog.csv", "Time [s],Channel 0\n0,3.3\n", NULL, "neither 0 nor 1"},
};

START_TEST(a_damaged_capture_is_named)
{
    check_case(&damaged[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_form_gives_the_waveforms_that_ran, 0, COUNT_OF(captures));
    tcase_add_loop_test(tests, a_damaged_capture_is_named, 0, COUNT_OF(damaged));
}
