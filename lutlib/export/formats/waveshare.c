/* Arrays for Waveshare's drivers, in C and in Python. */
#include "lutlib/export/text/driver.h"
#include "lutlib/otp/entry.h"

#define TARGET "a Waveshare driver"

static const char *name_array(struct export_job *job, const struct export_image *image,
                              const struct reg *table)
{
    const char *ending = "_lut";
    if (!controller_has_one_table(job->controller))
        ending = arena_printf(&job->arena, "_lut_%s",
                              driver_table_name(job->controller, table->address));
    return names_claim(&job->symbols, image->symbol, ending);
}

static void open_c_array(const struct export_job *job, const char *name, size_t size,
                         struct buffer *out)
{
    (void)job;
    /* Not const: the drivers' functions take a plain pointer. */
    buffer_printf(out, "unsigned char %s[%zu] = {", name, size);
}

static void open_list(const struct export_job *job, const char *name, size_t size,
                      struct buffer *out)
{
    (void)job, (void)size;
    buffer_printf(out, "%s = [", name);
}

static void write_arrays(struct export_job *job, const struct driver *driver, const char *stem,
                         const char *extension)
{
    const bool whole_setting = job->controller->otp->layout == OTP_LAYOUT_SLOTS;
    if (whole_setting &&
        !otp_entry_check_settings(job->waveform, "Waveshare's 159-byte array", job->diags))
        return;
    export_warn_of_bands(job, TARGET);
    struct buffer *out = &export_add_file(job, stem, extension, NULL)->contents;
    syntax_file_comment(driver->syntax, job,
                        whole_setting
                            ? "Put an array in the place of the driver's own. Some partial "
                              "refreshes send only its first 153 bytes, without the voltages."
                            : "Put the arrays in the place of the driver's own, and check that "
                              "each goes to the register named here: the names can mislead.",
                        out);
    for (size_t i = 0; i < job->image_count; i++)
        driver_write_image(driver, job, &job->images[i], whole_setting ? TAIL_SENT : TAIL_NONE,
                           out);
}

static void write_waveshare_c(struct export_job *job)
{
    static const struct driver driver = {TARGET, &c_syntax, name_array, open_c_array, "};\n"};
    write_arrays(job, &driver, arena_printf(&job->arena, "%s-waveshare", job->stem),
                 waveshare_format.extension);
}

static void write_waveshare_python(struct export_job *job)
{
    static const struct driver driver = {TARGET, &python_syntax, name_array, open_list, "]\n"};
    write_arrays(job, &driver, arena_printf(&job->arena, "%s_waveshare", job->symbol),
                 waveshare_python_format.extension);
}

const struct export_format waveshare_format = {
    .name = "waveshare",
    .summary = "arrays for Waveshare's C drivers",
    .extension = ".c",
    .red_is_0 = true,
    .write = write_waveshare_c,
};

const struct export_format waveshare_python_format = {
    .name = "waveshare-python",
    .summary = "the same as lists, for Waveshare's Python drivers",
    .extension = ".py",
    .red_is_0 = true,
    .write = write_waveshare_python,
};
