/* Numbers from GMP to Cylindra and back as bytes: encloses the square root of 3^200 / 7. Link with -lgmp. */
#include "../example.h"

#include <gmp.h>

static cyl_rational *from_gmp(const mpq_t value) {
    size_t top_size, bottom_size;
    uint8_t *top = mpz_export(NULL, &top_size, -1, 1, 0, 0, mpq_numref(value));
    uint8_t *bottom = mpz_export(NULL, &bottom_size, -1, 1, 0, 0, mpq_denref(value));
    cyl_rational *result;

    TRY(cyl_rational_from_bytes(mpq_sgn(value) < 0, top, top_size, bottom, bottom_size, &result, NULL));
    free(top);
    free(bottom);
    return result;
}

typedef cyl_status part_fn(const cyl_rational *, uint8_t *, size_t, size_t *);

static void import(mpz_t result, part_fn *part, const cyl_rational *value) {
    size_t size;
    uint8_t *bytes;

    TRY(part(value, NULL, 0, &size));
    EXPECT((bytes = malloc(size + 1)) != NULL);
    TRY(part(value, bytes, size, &size));
    mpz_import(result, size, -1, 1, 0, 0, bytes);
    free(bytes);
}

/* Converts and frees `value`. */
static void to_gmp(mpq_t result, cyl_rational *value) {
    cyl_sign sign;

    import(mpq_numref(result), cyl_rational_numerator_bytes, value);
    import(mpq_denref(result), cyl_rational_denominator_bytes, value);
    TRY(cyl_rational_sign(value, &sign));
    if (sign == CYL_SIGN_NEGATIVE) mpq_neg(result, result);
    cyl_rational_free(value);
}

int main(void) {
    const char *name = "x";
    const uint32_t exponents[] = {2, 0};
    const int32_t equation = CYL_RELATION_EQ;
    mpq_t given[2], back, square;
    cyl_rational *coefficients[2], *ends[2];
    cyl_ring *ring;
    cyl_poly *poly;
    cyl_tree *tree;
    cyl_cells *cells;
    cyl_cell *cell;
    size_t i, count;

    mpq_inits(given[0], given[1], back, square, NULL);
    mpq_set_ui(given[0], 1, 1);
    mpz_ui_pow_ui(mpq_numref(square), 3, 200);
    mpz_set_ui(mpq_denref(square), 7);
    mpq_neg(given[1], square);

    TRY(cyl_ring_new(&name, 1, &ring, NULL));
    for (i = 0; i < 2; i++) coefficients[i] = from_gmp(given[i]);
    TRY(cyl_poly_from_terms(ring, exponents, coefficients, 2, &poly, NULL));
    for (i = 0; i < 2; i++) cyl_rational_free(coefficients[i]);

    TRY(cyl_poly_coefficients(poly, coefficients, 2, &count));
    for (i = 0; i < 2; i++) {
        to_gmp(back, coefficients[i]);
        EXPECT(mpq_equal(back, given[i]));
    }

    /* The first cell is the negative root, so its lower end has the larger square. */
    TRY(cyl_tree_decompose(ring, &poly, &equation, 1, &tree, NULL));
    TRY(cyl_tree_cells(tree, 0, &cells));
    TRY(cyl_cells_next(cells, &cell, NULL));
    TRY(cyl_cell_sample_digits(cell, 0, 100, &ends[0], &ends[1], NULL));
    for (i = 0; i < 2; i++) {
        to_gmp(back, ends[i]);
        gmp_printf("%s end: %Qd\n", i == 0 ? "lower" : "upper", back);
        mpq_mul(back, back, back);
        EXPECT((mpq_cmp(back, square) > 0) == (i == 0));
    }

    cyl_cell_free(cell);
    cyl_cells_free(cells);
    cyl_tree_free(tree);
    cyl_poly_free(poly);
    cyl_ring_free(ring);
    mpq_clears(given[0], given[1], back, square, NULL);
    return 0;
}
