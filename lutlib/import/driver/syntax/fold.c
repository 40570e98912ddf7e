/* Arithmetic on known numbers. */
#include "lutlib/import/driver/syntax/tree.h"

#define MAX_SHIFT 31
#define MAX_DEPTH 200

/* The languages round and shift negative numbers differently, so those are left unknown. */
static bool divide_or_shift(enum operation operation, int64_t a, int64_t b, int64_t *result)
{
    const bool shifts = operation == OP_LEFT || operation == OP_RIGHT;
    if (b < 0 || (shifts ? b > MAX_SHIFT : b == 0))
        return false;
    if (operation == OP_LEFT)
        return !__builtin_mul_overflow(a, INT64_C(1) << b, result);
    const int64_t divisor = shifts ? INT64_C(1) << b : b;
    *result = operation == OP_REMAINDER ? a % divisor : a / divisor;
    return a % divisor == 0 || (a >= 0 && operation != OP_DIVIDE_EXACTLY);
}

bool operation_apply(enum operation operation, int64_t a, int64_t b, int64_t *result)
{
    switch (operation) {
    case OP_ADD:
        return !__builtin_add_overflow(a, b, result);
    case OP_SUBTRACT:
        return !__builtin_sub_overflow(a, b, result);
    case OP_NEGATE:
        return !__builtin_sub_overflow(0, a, result);
    case OP_MULTIPLY:
        return !__builtin_mul_overflow(a, b, result);
    case OP_LEFT:
    case OP_RIGHT:
    case OP_DIVIDE:
    case OP_DIVIDE_EXACTLY:
    case OP_REMAINDER:
        return divide_or_shift(operation, a, b, result);
    default:
        break;
    }
    const int64_t results[] = {
        [OP_OR] = a || b,    [OP_AND] = a && b,    [OP_EQUAL] = a == b,   [OP_UNEQUAL] = a != b,
        [OP_LESS] = (a < b), [OP_MORE] = (a > b),  [OP_AT_MOST] = a <= b, [OP_AT_LEAST] = a >= b,
        [OP_BIT_OR] = a | b, [OP_BIT_XOR] = a ^ b, [OP_BIT_AND] = a & b,  [OP_NOT] = !a,
        [OP_INVERT] = ~a,
    };
    if (operation == OP_NONE || operation == OP_IN || operation >= COUNT_OF(results))
        return false;
    *result = results[operation];
    return true;
}

static bool fold(const struct node *node, int64_t *number, unsigned depth)
{
    int64_t a = 0;
    int64_t b = 0;
    if (!node || ++depth > MAX_DEPTH)
        return false;
    if (node->kind == NODE_NUMBER || node->kind == NODE_NAME)
        return literal_value(node->token, LANGUAGE_C, number);
    if (node->kind == NODE_IF)
        return fold(node->a, &a, depth) && fold(a ? node->b : node->c, number, depth);
    if (node->kind != NODE_UNARY && node->kind != NODE_BINARY)
        return false;
    const bool has_a = fold(node->a, &a, depth);
    const bool has_b = node->kind == NODE_UNARY || fold(node->b, &b, depth);
    const bool is_or = node->operation == OP_OR;
    *number = is_or;
    if ((is_or || node->operation == OP_AND) &&
        ((has_a && (a != 0) == is_or) || (has_b && (b != 0) == is_or)))
        return true;
    return has_a && has_b && operation_apply(node->operation, a, b, number);
}

bool node_fold(const struct node *node, int64_t *number)
{
    return fold(node, number, 0);
}
