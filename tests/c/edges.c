/* Values at the edges of what C can pass, and the rules for output arrays. */
#include "fixtures.h"

#include <math.h>

static void numbers(void) {
    const size_t huge = 1 << 18;
    uint8_t *bytes = calloc(huge, 1);
    cyl_rational *value;
    int64_t numerator = 5, denominator = 5;
    size_t count;
    char *text;

    EXPECT(cyl_rational_from_i64(1, 0, &value) == CYL_ERROR_ARGUMENT);
    EXPECT(cyl_rational_from_string("1.5", &value, NULL) == CYL_ERROR_SYNTAX);
    EXPECT(cyl_rational_from_string("", &value, NULL) == CYL_ERROR_SYNTAX);
    TRY(cyl_rational_from_i64(INT64_MIN, -1, &value));
    EXPECT(cyl_rational_to_i64(value, &numerator, &denominator) == CYL_ERROR_RANGE);
    EXPECT(numerator == 5 && denominator == 5);
    TRY(cyl_rational_to_string(value, &text));
    EXPECT(strcmp(text, "9223372036854775808") == 0);
    cyl_string_free(text);
    cyl_rational_free(value);

    TRY(cyl_rational_from_bytes(true, NULL, 0, NULL, 0, &value, NULL));
    TRY(cyl_rational_numerator_bytes(value, NULL, 0, &count));
    EXPECT(count == 0 && bytes != NULL);
    cyl_rational_free(value);
    EXPECT(cyl_rational_from_bytes(false, bytes, 1, bytes, 1, &value, NULL) == CYL_ERROR_ARGUMENT);
    bytes[huge - 1] = 1;
    EXPECT(cyl_rational_from_bytes(false, bytes, huge, NULL, 0, &value, NULL) == CYL_ERROR_TOO_LARGE);
    EXPECT(cyl_rational_from_bytes(false, bytes, SIZE_MAX, NULL, 0, &value, NULL) == CYL_ERROR_ARGUMENT);
    free(bytes);
}

static void arrays(const struct fixtures *f) {
    const uint32_t high[] = {UINT32_MAX, 0};
    int64_t coefficients[4] = {7, 7, 7, 7};
    size_t count = 99;
    cyl_poly *poly;

    EXPECT(cyl_poly_coefficients_i64(f->poly, coefficients, 2, &count) == CYL_ERROR_RANGE);
    EXPECT(count == 99 && coefficients[0] == 7);
    TRY(cyl_poly_coefficients_i64(f->poly, coefficients, 4, &count));
    EXPECT(count == 3 && coefficients[0] == 1 && coefficients[2] == -2 && coefficients[3] == 7);

    TRY(cyl_poly_constant(f->ring, f->rational, &poly, NULL));
    EXPECT(cyl_poly_coefficients_i64(poly, coefficients, 4, &count) == CYL_ERROR_RANGE);
    cyl_poly_free(poly);
    EXPECT(cyl_poly_from_terms_i64(f->ring, high, coefficients, 1, &poly, NULL) == CYL_ERROR_TOO_LARGE);
    EXPECT(cyl_poly_pow(f->poly, UINT32_MAX, &poly, NULL) == CYL_ERROR_TOO_LARGE);
}

static void contexts(const struct fixtures *f) {
    const char *twice[] = {"x", "x"};
    cyl_context *cx = f->context;
    cyl_ring *ring;
    cyl_poly *poly;
    size_t line, column;
    int status;

    EXPECT(cyl_poly_parse(f->ring, "x +\n y ^ ^", &poly, cx) == CYL_ERROR_SYNTAX);
    TRY(cyl_context_position(cx, &line, &column));
    EXPECT(line == 2 && column == 6);
    EXPECT(cyl_ring_new(twice, 2, &ring, cx) == CYL_ERROR_ARGUMENT && strstr(cyl_context_message(cx), "`x`"));
    TRY(cyl_context_position(cx, &line, &column));
    EXPECT(line == 0 && column == 0);

    EXPECT(cyl_context_set_deadline(cx, NAN) == CYL_ERROR_ARGUMENT);
    EXPECT(cyl_context_set_threads(cx, 0) == CYL_ERROR_ARGUMENT);
    TRY(cyl_context_set_deadline(cx, -INFINITY));
    EXPECT(cyl_tree_intersect(f->tree, f->poly, cx) == CYL_ERROR_TIMEOUT);
    TRY(cyl_context_set_deadline(cx, 1e300));
    TRY(cyl_token_cancel(f->token));
    EXPECT(cyl_tree_intersect(f->tree, f->poly, cx) == CYL_ERROR_CANCELLED);
    TRY(cyl_context_set_token(cx, NULL));
    TRY(cyl_context_set_threads(cx, SIZE_MAX));
    TRY(cyl_tree_intersect(f->tree, f->poly, cx));

    EXPECT(cyl_context_message(NULL) != NULL);
    for (status = CYL_ERROR_NULL; status <= CYL_ERROR_INTERNAL; status++) {
        EXPECT(strcmp(cyl_status_message(status), cyl_status_message(-1)) != 0);
    }
}

/* 3 x^2 z - 1/2, whose first term is given as z x x. */
static void sparse_terms(void) {
    const char *names[] = {"x", "y", "z"};
    const size_t lengths[] = {3, 0}, variables[] = {2, 0, 0}, unknown[] = {2, 0, 3}, expected[] = {2, 0, 2, 2, 1, 0};
    const uint32_t exponents[] = {1, 1, 1};
    size_t entries[6], count;
    cyl_rational *coefficients[2];
    cyl_ring *ring;
    cyl_poly *poly;
    char *text;

    TRY(cyl_ring_new(names, 3, &ring, NULL));
    TRY(cyl_rational_from_i64(3, 1, &coefficients[0]));
    TRY(cyl_rational_from_i64(-1, 2, &coefficients[1]));
    EXPECT(cyl_poly_from_sparse_terms(ring, lengths, unknown, exponents, coefficients, 2, &poly, NULL) ==
           CYL_ERROR_INDEX);
    TRY(cyl_poly_from_sparse_terms(ring, lengths, variables, exponents, coefficients, 2, &poly, NULL));
    TRY(cyl_poly_to_string(poly, &text));
    TRY(cyl_poly_powers(poly, entries, 6, &count));
    EXPECT(strcmp(text, "3*x^2*z - 1/2") == 0 && count == 6 && memcmp(entries, expected, sizeof expected) == 0);
    cyl_string_free(text);
    cyl_poly_free(poly);
    cyl_rational_free(coefficients[0]);
    cyl_rational_free(coefficients[1]);
    cyl_ring_free(ring);
}

/* Only a large call that builds a value heeds the limits. */
static void building(const struct fixtures *f) {
    cyl_context *cx;
    cyl_poly *poly;

    TRY(cyl_context_new(&cx));
    TRY(cyl_context_set_memory(cx, 0));
    EXPECT(cyl_poly_parse(f->ring, "(x + 1)^30000", &poly, cx) == CYL_ERROR_MEMORY);
    EXPECT(cyl_poly_pow(f->poly, 400, &poly, cx) == CYL_ERROR_MEMORY);
    TRY(cyl_context_set_deadline(cx, 0));
    TRY(cyl_poly_pow(f->poly, 10, &poly, cx));
    cyl_poly_free(poly);
    cyl_context_free(cx);
}

/* With no variables the space is one point, and every array is empty. */
static void no_variables(void) {
    cyl_ring *ring;
    cyl_tree *tree;
    cyl_cell *cell;
    size_t count;

    TRY(cyl_ring_new(NULL, 0, &ring, NULL));
    TRY(cyl_tree_decompose(ring, NULL, NULL, 0, &tree, NULL));
    TRY(cyl_tree_locate(tree, NULL, 0, &cell, NULL));
    TRY(cyl_cell_index(cell, NULL, 0, &count));
    EXPECT(count == 0);
    cyl_cell_free(cell);
    cyl_tree_free(tree);
    cyl_ring_free(ring);
}

int main(void) {
    struct fixtures f = make_fixtures();
    int i;

    EXPECT(cyl_version() == CYL_VERSION);
    numbers();
    arrays(&f);
    contexts(&f);
    sparse_terms();
    building(&f);
    no_variables();
    for (i = 0; i < FIXTURES; i++) free_fixture(&f, i);
    return 0;
}
