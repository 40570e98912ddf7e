/* The model file and the sheet of samples. Whatever is accepted must predict a number. */
#include <assert.h>
#include <math.h>

#include "analysis/ink/model_file.h"
#include "analysis/ink/samples.h"
#include "lutlib/base/xml.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const struct pulse pulses[] = {{15, 100}, {-15, 40}};
    struct diags diags = {0};
    struct samples samples = {0};
    struct ink_model model = ink_example();
    if (xml_sniff(bytes, size)) {
        const struct sample sample = {1, INK_MIN_C, 40, pulses, COUNT_OF(pulses), 0};
        if (ink_parse("fuzz", bytes, size, &model, &diags))
            assert(isfinite(sample_predict(&model, &sample)));
    } else if (samples_parse("fuzz", bytes, size, &samples, &diags)) {
        for (size_t i = 0; i < samples.count; i++)
            assert(isfinite(sample_predict(&model, &samples.items[i])));
    }
    samples_free(&samples);
    diags_free(&diags);
    return 0;
}
