/* A User ID and a VCOM as people type and read them. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/burn/burn_job.h"
#include "programmer/otp/contents.h"

#define HEX_PREFIX "hex:"
#define LONGEST_TYPED_ID 256

enum status vcom_parse(const char *text, enum vcom_source *source, double *volts,
                       struct diags *diags)
{
    *source = text_equal_fold(text, "sense") ? VCOM_SENSED : VCOM_GIVEN;
    const enum number_result result =
        *source == VCOM_SENSED ? NUMBER_OK : number_parse(text, "V", volts);
    if (result == NUMBER_INVALID)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--vcom '%s' is not a voltage" REMEDY "give one such as -1.2, or 'sense'",
                         text);
    if (result != NUMBER_OK)
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "--vcom '%s' %s", text,
                         number_problem(result));
    return STATUS_OK;
}

static bool is_printable(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] < ' ' || bytes[i] > '~')
            return false;
    return true;
}

enum status user_id_parse(const struct controller *controller, const char *text,
                          uint8_t id[USER_ID_MAX_BYTES], struct diags *diags)
{
    const size_t wanted_size = controller->otp->user_id_bytes;
    uint8_t decoded[LONGEST_TYPED_ID];
    const uint8_t *bytes = (const uint8_t *)text;
    size_t size = strlen(text);
    if (text_starts_fold(text, HEX_PREFIX)) {
        bytes = decoded;
        if (!number_parse_bytes(text + strlen(HEX_PREFIX), decoded, sizeof decoded, &size))
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "User ID '%s' is not hex bytes" REMEDY
                             "write %zu hex digits after 'hex:'",
                             text, 2 * wanted_size);
    } else if (!is_printable(bytes, size)) {
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the User ID has a character that is not printable ASCII, so its bytes "
                         "are unclear" REMEDY "give them after 'hex:'");
    }
    if (size != wanted_size)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "User ID '%s' has %zu byte%s, and the %s holds exactly %zu" REMEDY
                         "give an ID of that length",
                         text, size, number_plural(size), controller->name, wanted_size);
    if (otp_is_blank(controller, bytes, size))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "User ID '%s' is the same as a blank panel's" REMEDY "choose another",
                         text);
    memcpy(id, bytes, size);
    return STATUS_OK;
}

void user_id_format(const uint8_t *id, size_t size, struct buffer *out)
{
    buffer_hex(out, id, size, "");
    if (size > 0 && is_printable(id, size))
        buffer_printf(out, " \"%.*s\"", (int)size, (const char *)id);
}
