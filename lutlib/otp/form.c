/* Where the tables of a block lie, on chips whose map leaves two ways. Read in the right way, the
 * tables of a factory's waveform all last equally long. */
#include "lutlib/otp/layout.h"

static uint32_t row_frames(const struct lut *lut, enum row row)
{
    uint32_t frames = 0;
    for (size_t i = 0; i < LUT_MAX_GROUPS && lut_group_is_used(&lut->groups[row][i]); i++)
        frames += lut_group_frames(&lut->groups[row][i]) * lut->groups[row][i].times;
    return frames;
}

static bool lines_up(const struct controller *controller, struct otp_form form,
                     const uint8_t *entry)
{
    struct image image = {0};
    struct lut lut;
    otp_entry_unpack(controller, form, entry, &image);
    lut_decode(controller, KIND_COLOR, &image, &lut); /* those rows are in every form */
    const uint32_t frames = row_frames(&lut, ROW_VCOM);
    return frames > 0 && row_frames(&lut, ROW_BLACK) == frames &&
           row_frames(&lut, ROW_WHITE) == frames && row_frames(&lut, ROW_RED) == frames;
}

static bool all_entries(const struct otp_image *image, const struct otp_index *index, unsigned set,
                        struct otp_form form,
                        bool (*test)(const struct controller *, struct otp_form, const uint8_t *))
{
    for (const struct otp_entry *entry = index->entries; entry < index->entries + index->count;
         entry++)
        if (entry->set == set && !test(image->controller, form, image->bytes + entry->offset))
            return false;
    return true;
}

bool otp_find_form(const struct otp_image *image, const struct otp_index *index, unsigned set,
                   enum kind kind, const char *file, struct otp_form *form, struct diags *diags)
{
    const struct controller *controller = image->controller;
    const struct otp_header *header = controller->otp->header;
    const struct otp_form plain = {0};
    *form = plain;
    if (!header)
        return true;
    const struct otp_form other = {!header->may_have_gap, header->may_have_gap};
    const bool plain_fits = all_entries(image, index, set, plain, lines_up);
    const bool other_fits = all_entries(image, index, set, other, lines_up);
    if (header->may_have_gap) {
        form->has_gap = other_fits;
        return plain_fits != other_fits ||
               diag_fail(diags, false, AT(file, 0),
                         "the OTP map of the %s %s, and this dump does not settle which: its "
                         "tables last equally long in %s" REMEDY
                         "check the controller, or ask the vendor for the map",
                         controller->name, controller->otp->doubt,
                         plain_fits ? "both ways" : "neither way");
    }
    /* Three colours fill a block. Black and white leaves reserved bytes, which need not be blank.
     */
    if (!all_entries(image, index, set, plain, otp_entry_ends_blank))
        form->has_red = kind == KIND_COUNT ? other_fits || !plain_fits : kind == KIND_COLOR;
    return true;
}
