/* What the languages and their libraries do with bytes and lists. A method's object counts as its
 * first argument. */
#include <limits.h>
#include <string.h>

#include "lutlib/import/driver/follow/machine.h"

#define MAX_ARGUMENTS 8

struct use {
    struct machine *machine;
    struct token *name;
    const struct node *call;
    struct value values[MAX_ARGUMENTS]; /* unset past the last */
    size_t count;
};

static struct value number(const struct use *use, int64_t value)
{
    return value_number(value, SPELLING_EXPRESSION, use->name);
}

static struct value same(const struct use *use)
{
    return use->values[0];
}

static struct value last(const struct use *use)
{
    return use->values[use->count - 1];
}

static struct value byte(const struct use *use)
{
    return narrowed(last(use), &(struct type){.is_byte = true});
}

static struct value contents(const struct use *use)
{
    return list_item(use->machine, use->name, use->values[0], number(use, 0));
}

static struct value end(const struct use *use)
{
    return list_slice(use->machine, use->name, use->values[0], number(use, use->values[0].number),
                      NO_VALUE);
}

static struct value length(const struct use *use)
{
    const struct value list = use->values[0];
    const struct value count = list.type == VALUE_LIST
                                   ? number(use, list.number)
                                   : derived(use->machine, use->name, list, OP_SIZE);
    return token_is_one_of(use->name, " is_empty empty ")
               ? operate(use->machine, OP_NOT, use->name, count, NO_VALUE)
               : count;
}

static struct value copy(const struct use *use)
{
    const struct value from = last(use);
    if (from.type == VALUE_NUMBER && token_is_one_of(use->name, " bytes bytearray make "))
        return list_filled(use->machine, use->name, value_number(0, SPELLING_FILL, use->name),
                           use->values[token_is(use->name, "make") && use->count > 1]);
    return list_joined(use->machine, use->name, from, NO_VALUE);
}

static struct value from_hex(const struct use *use)
{
    return hex_bytes(use->machine, last(use));
}

static struct value range(const struct use *use)
{
    return use->count == 1
               ? list_range(use->machine, use->name, number(use, 0), use->values[0], NO_VALUE)
               : list_range(use->machine, use->name, use->values[0], use->values[1],
                            use->values[2]);
}

/* zip(), enumerate() and a dict's items() */
static struct value pairs(const struct use *use)
{
    const bool zips = token_is(use->name, "zip");
    const struct value first = use->values[0];
    int64_t count = first.number;
    for (size_t i = 0; i < use->count; i++) {
        if (use->values[i].type != VALUE_LIST || use->values[i].list->problem)
            return opaque(use->machine, use->name);
        count = use->values[i].number < count ? use->values[i].number : count;
    }
    const struct value list = list_new(use->machine, use->name, (size_t)count);
    for (int64_t i = 0; value_item(list, i); i++) {
        const struct value pair = *value_item(list, i) =
            list_new(use->machine, use->name, zips ? use->count : 2);
        for (int64_t j = 0; value_item(pair, j); j++)
            *value_item(pair, j) = zips || j == 1     ? *value_item(use->values[zips ? j : 0], i)
                                   : first.list->keys ? first.list->keys[i]
                                                      : number(use, i);
    }
    return list;
}

static struct value part(const struct use *use)
{
    const bool takes = token_is(use->name, "take");
    return list_slice(use->machine, use->name, use->values[0], takes ? NO_VALUE : use->values[1],
                      takes ? use->values[1] : NO_VALUE);
}

static struct value item(const struct use *use)
{
    return use->values[0].type == VALUE_LIST && use->count > 1
               ? list_item(use->machine, use->name, use->values[0], use->values[1])
               : NO_VALUE;
}

static struct value extreme(const struct use *use)
{
    const struct value a = use->values[0];
    const struct value b = use->values[1];
    if (use->count != 2 || a.type != VALUE_NUMBER || b.type != VALUE_NUMBER)
        return opaque(use->machine, use->name);
    return (a.number < b.number) == token_is_one_of(use->name, " min MIN ") ? a : b;
}

static struct value bit(const struct use *use)
{
    return operate(use->machine, OP_LEFT, use->name, number(use, 1), use->values[0]);
}

/* memcpy(), memset(), copy() and their like */
static struct value fill(const struct use *use)
{
    struct machine *machine = use->machine;
    const struct value to = use->values[0];
    const struct value from = use->values[1];
    const bool repeats = token_is_one_of(use->name, " memset fill ");
    const struct value count =
        use->count > 2 ? use->values[2]
                       : number(use, repeats || from.number > to.number ? to.number : from.number);
    if (to.type != VALUE_LIST) {
        if (!repeats && from.type == VALUE_LIST && use->count > 2)
            assign_to(machine, use->call->b, list_joined(machine, use->name, from, NO_VALUE),
                      false);
        return use->count > 2 ? to : NO_VALUE;
    }
    if (count.type != VALUE_NUMBER || (!repeats && from.type != VALUE_LIST && use->count <= 2)) {
        if (from.type == VALUE_UNKNOWN)
            machine_forks(machine, from.unknown->cause);
        spoil(machine, to, use->name);
        return to;
    }
    for (int64_t i = 0; i < count.number && value_item(to, i) && machine_spends(machine, 1); i++) {
        struct value value = repeats ? from : list_item(machine, use->name, from, number(use, i));
        value.spelling = repeats ? SPELLING_FILL : value.spelling;
        overwrite(machine, to, value_item(to, i), value, use->name);
    }
    return to;
}

static struct value append(const struct use *use)
{
    struct machine *machine = use->machine;
    const struct value list = use->values[0];
    const bool is_method = use->call->a->kind == NODE_MEMBER;
    struct value more = use->values[1];
    if (list.type != VALUE_LIST)
        return opaque(machine, use->name);
    if (!token_is_one_of(use->name, " extend extend_from_slice ")) {
        more = list_new(machine, use->name, use->count - 1);
        for (int64_t i = 0; value_item(more, i); i++)
            *value_item(more, i) = use->values[i + 1];
    }
    const struct value longer =
        (is_method ? list_extended : list_joined)(machine, use->name, list, more);
    if (is_method && value_item(list, 0) && list.token->span > 0)
        value_site(*value_item(list, 0))->patch_line = use->name->line;
    if (is_method) {
        store(machine, &list.list->successor, longer);
        assign_to(machine, use->call->a->a, longer, false);
    }
    return longer;
}

static struct value reorder(const struct use *use)
{
    spoil(use->machine, use->values[0], use->name);
    return use->values[0].type == VALUE_LIST ? opaque(use->machine, use->name) : NO_VALUE;
}

/* struct.pack() of bytes and 16-bit words */
static struct value pack(const struct use *use)
{
    struct machine *machine = use->machine;
    const struct token *format = use->values[0].token;
    struct value list = list_new(machine, use->name, 0);
    size_t next = 1;
    if (use->values[0].type != VALUE_TEXT || format->size < 3 || format->size > MAX_ARGUMENTS + 3)
        return opaque(machine, use->name);
    const bool is_big = strchr(">!", format->text[1]) != NULL;
    for (const char *at = format->text + 1 + (strchr("<>!", format->text[1]) != NULL);
         at < format->text + format->size - 1; at++) {
        if (!strchr("BH", *at) || next >= use->count)
            return opaque(machine, use->name);
        const struct value whole = use->values[next++];
        const struct value bytes = value_list(machine->arena, use->name, *at == 'B' ? 1 : 2);
        bytes.list->items[0] = whole;
        if (*at == 'H') {
            bytes.list->items[is_big] =
                operate(machine, OP_BIT_AND, use->name, whole, number(use, UINT8_MAX));
            bytes.list->items[!is_big] =
                operate(machine, OP_DIVIDE, use->name, whole, number(use, UINT8_MAX + 1));
        }
        list = list_joined(machine, use->name, list, bytes);
    }
    return list;
}

/* `to_le_bytes()` of a 16-bit number, or `to_bytes(2, "big")` */
static struct value to_bytes(const struct use *use)
{
    const int64_t most_bytes = 4;
    const struct value whole = use->values[0];
    const int64_t count =
        use->count > 1 && use->values[1].type == VALUE_NUMBER ? use->values[1].number : 2;
    const bool is_little = token_is(use->name, "to_le_bytes") ||
                           (use->count > 2 && use->values[2].token->text[1] == 'l');
    if (count < 1 || count > most_bytes || whole.type != VALUE_NUMBER || whole.number < 0 ||
        whole.number >> (CHAR_BIT * count))
        return opaque(use->machine, use->name);
    const struct value bytes = value_list(use->machine->arena, use->name, (size_t)count);
    for (int64_t i = 0; i < count; i++)
        *value_item(bytes, is_little ? i : count - 1 - i) =
            count == 1 ? whole : number(use, whole.number >> (CHAR_BIT * i) & UINT8_MAX);
    return bytes;
}

static struct value chunks(const struct use *use)
{
    const struct value list = use->values[0];
    const int64_t size = use->values[1].type == VALUE_NUMBER && use->values[1].number > 0 &&
                                 use->values[1].number < list.number
                             ? use->values[1].number
                             : list.number;
    const struct value all = list_new(
        use->machine, use->name,
        list.type == VALUE_LIST && size > 0 ? (size_t)((list.number + size - 1) / size) : 1);
    for (int64_t i = 0; value_item(all, i); i++)
        *value_item(all, i) =
            list.type != VALUE_LIST
                ? list
                : list_slice(use->machine, use->name, list, number(use, i * size),
                             i + 1 < all.number ? number(use, (i + 1) * size) : NO_VALUE);
    return all;
}

static struct value is_instance(const struct use *use)
{
    const struct value value = use->values[0];
    const struct value *first = value_item(use->values[1], 0);
    if (use->count < 2 || value.type == VALUE_UNKNOWN)
        return derived(use->machine, use->name, value, 0);
    const struct token *type = first ? first->token : use->values[1].token;
    return number(use, value.type == (token_is(type, "int")   ? VALUE_NUMBER
                                      : token_is(type, "str") ? VALUE_TEXT
                                                              : VALUE_LIST));
}

static struct value next_argument(const struct use *use)
{
    struct value *rest = &use->machine->frame->rest;
    const struct value value = list_item(use->machine, use->name, *rest, number(use, 0));
    *rest = list_slice(use->machine, use->name, *rest, number(use, 1), NO_VALUE);
    return value;
}

static struct value fail(const struct use *use)
{
    use->machine->flow = use->machine->flow == FLOW_STOP ? FLOW_STOP : FLOW_FAIL;
    return number(use, -1);
}

enum {
    AS_FUNCTION = 1,
    AS_METHOD,
    AS_EITHER
};

static const struct {
    const char *names;
    int forms;
    struct value (*apply)(const struct use *);
} builtins[] = {
    {" const int Some memoryview to_array from uint16 uint32 uint int16 int32 uint16_t uint32_t "
     "int16_t "
     "size_t UINT8_C F likely unlikely to_underlying move ",
     AS_FUNCTION, last},
    {" iter into_iter iter_mut copied cloned as_ref as_slice as_mut into unwrap expect map_err "
     "await data begin "
     "cbegin collect values keys bits ",
     AS_METHOD, same},
    {" uint8_t uint8 byte ", AS_FUNCTION, byte},
    {" pgm_read_byte pgm_read_byte_near pgm_read_word pgm_read_ptr u8x8_pgm_read ", AS_FUNCTION,
     contents},
    {" end cend ", AS_METHOD, end},
    {" len size length is_empty empty ARRAY_SIZE ARRAY_LEN COUNT_OF countof _countof ", AS_EITHER,
     length},
    {" bytes bytearray list tuple array make ", AS_FUNCTION, copy},
    {" clone to_vec to_owned copy tolist ", AS_METHOD, copy},
    {" fromhex unhexlify ", AS_FUNCTION, from_hex},
    {" range xrange ", AS_FUNCTION, range},
    {" zip enumerate items ", AS_EITHER, pairs},
    {" take skip ", AS_METHOD, part},
    {" get at ", AS_METHOD, item},
    {" min max MIN MAX ", AS_EITHER, extreme},
    {" BIT _BV ", AS_FUNCTION, bit},
    {" memcpy memcpy_P memmove memset copy ", AS_FUNCTION, fill},
    {" copy_from_slice clone_from_slice fill ", AS_METHOD, fill},
    {" append push push_back extend extend_from_slice ", AS_EITHER, append},
    {" insert pop remove reverse sort swap clear ", AS_METHOD, reorder},
    {" to_bytes to_le_bytes to_be_bytes ", AS_METHOD, to_bytes},
    {" chunks ", AS_METHOD, chunks},
    {" pack ", AS_FUNCTION, pack},
    {" isinstance ", AS_FUNCTION, is_instance},
    {" va_arg ", AS_FUNCTION, next_argument},
    {" panic unimplemented todo unreachable abort ", AS_FUNCTION, fail},
};

struct value call_builtin(struct machine *machine, struct value object,
                          const struct arguments *arguments)
{
    if (arguments->call->token->name->is_no_builtin)
        return NO_VALUE;
    struct use use = {machine, arguments->call->token, .call = arguments->call};
    /* `struct.pack` and `std::size` are functions. Of an unknown object, only some methods are. */
    const bool is_function =
        object.type == VALUE_UNSET || token_is(use.name - 1, "::") ||
        token_is_one_of(object.token,
                        " struct ustruct bytes bytearray binascii ubinascii array micropython ");
    if (!is_function && object.type == VALUE_UNKNOWN &&
        (arguments->count > 0 || token_is_one_of(use.name, " begin end clear ")))
        return NO_VALUE;
    if (is_function && token_is(use.name, "dict") && arguments->keys) {
        const struct value dict = list_new(machine, use.name, 0);
        *dict.list = (struct list){arguments->values, arguments->keys, .count = arguments->count};
        return (struct value){VALUE_LIST, .number = (int64_t)arguments->count, .token = use.name,
                              .list = dict.list};
    }
    if (!is_function)
        use.values[use.count++] = object;
    use.name->name->is_no_builtin = !token_is(use.name, "dict");
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        use.name->name->is_no_builtin &= !token_is_one_of(use.name, builtins[i].names);
        if (!(builtins[i].forms & (is_function ? AS_FUNCTION : AS_METHOD)) ||
            !token_is_one_of(use.name, builtins[i].names))
            continue;
        if (use.count + arguments->count > MAX_ARGUMENTS) {
            const struct value all = list_new(machine, use.name, arguments->count - 1);
            for (int64_t j = 0; value_item(all, j); j++)
                *value_item(all, j) = arguments->values[j + 1];
            return builtins[i].apply == append && is_function
                       ? list_joined(machine, use.name, arguments->values[0], all)
                       : opaque(machine, use.name);
        }
        for (size_t j = 0; j < arguments->count; j++)
            use.values[use.count++] = arguments->values[j];
        if (use.count == 0 && builtins[i].apply == copy)
            return list_new(machine, use.name, 0);
        return use.count > 0 || builtins[i].apply == fail ? builtins[i].apply(&use) : NO_VALUE;
    }
    return NO_VALUE;
}
