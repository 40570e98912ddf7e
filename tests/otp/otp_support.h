/* Small sources, and their OTP images, for the suites of this folder. */
#ifndef TESTS_OTP_OTP_SUPPORT_H
#define TESTS_OTP_OTP_SUPPORT_H

#include <math.h>

#include "lutlib/compile/compile.h"
#include "lutlib/otp/image.h"
#include "tests/support/support.h"

#define SWING                                                                                      \
    "<phase frames='10' black='VSL' white='VSH1'/><phase frames='10' black='VSH1' white='VSL'/>"
#define FULL(bands) "<mode name='full' kind='full'>" SWING bands "</mode>"
#define QUICK(bands)                                                                               \
    "<mode name='quick' kind='partial'><phase frames='5' b2w='VSL' w2b='VSH1'/>" bands "</mode>"

/* Gives the messages, which are valid until the next call. */
static inline const char *encode_source(const char *controller, const char *body,
                                        enum status expected, struct otp_image *image)
{
    struct buffer xml = {0};
    struct diags diags = {0};
    buffer_printf(&xml,
                  "<waveform format='1' name='t' controller='%s'>"
                  "<voltages vgh='%d' vsh1='11' vsl='-11' vcom='-1'/>%s</waveform>",
                  controller, strcmp(controller, "uc8151d") == 0 ? 20 : 16, body);
    struct waveform *waveform = compile_source("t.xml", xml.data, xml.size, NULL, &diags);
    ck_assert_msg(diags.errors == 0, "%s", diags_text(&diags));
    ck_assert_msg(otp_encode(waveform, image, &diags) == expected, "%s", diags_text(&diags));
    const char *messages = diags_text(&diags);
    waveform_free(waveform);
    diags_free(&diags);
    buffer_free(&xml);
    return messages;
}

/* Likewise. `*waveform` is NULL where the image was refused. */
static inline const char *decode_image(const struct otp_image *image, struct waveform **waveform)
{
    struct diags diags = {0};
    const struct otp_decode_request request = {.file = "t.otp", .name = "t"};
    const enum status status = otp_decode(image, &request, waveform, &diags);
    ck_assert_int_eq(status, *waveform ? STATUS_OK : STATUS_NO);
    const char *messages = diags_text(&diags);
    diags_free(&diags);
    return messages;
}

/* A mode of `count` bands, one degree apart. The caller frees it. */
static inline struct buffer many_bands(int count)
{
    struct buffer body = {0};
    buffer_puts(&body, "<mode name='full' kind='full'>" SWING "<band upto='0'/>");
    for (int i = 1; i < count - 1; i++)
        buffer_printf(&body, "<band above='%d' upto='%d'/>", i - 1, i);
    buffer_printf(&body, "<band above='%d'/></mode>", count - 2);
    return body;
}

static inline void assert_encodes_to(const struct waveform *waveform, const struct otp_image *image)
{
    struct otp_image again;
    struct diags diags = {0};
    ck_assert_msg(otp_encode(waveform, &again, &diags) == STATUS_OK, "%s", diags_text(&diags));
    ck_assert_mem_eq(again.bytes, image->bytes, again.size);
    ck_assert_mem_eq(again.options, image->options, OTP_OPTIONS_BYTES);
    diags_free(&diags);
}

#endif
