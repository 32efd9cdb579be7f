/* Algebraic numbers and points as input, and the parts of a decomposition. */
#include "../../c-examples/example.h"

#include <string.h>

static cyl_algebraic *square_root(int64_t n) {
    cyl_rational *coefficients[3];
    cyl_algebraic *root;
    for (int i = 0; i < 3; i++) TRY(cyl_rational_from_i64(i == 0 ? -n : i - 1, 1, &coefficients[i]));
    EXPECT(cyl_algebraic_root(coefficients, 3, 3, &root, NULL) == CYL_ERROR_ARGUMENT);
    TRY(cyl_algebraic_root(coefficients, 3, 2, &root, NULL));
    for (int i = 0; i < 3; i++) cyl_rational_free(coefficients[i]);
    return root;
}

/* Frees the number. */
static void expect_text(cyl_algebraic *number, const char *expected) {
    char *text;
    TRY(cyl_algebraic_to_string(number, &text));
    EXPECT(!strcmp(text, expected));
    cyl_string_free(text);
    cyl_algebraic_free(number);
}

static cyl_summary *summarise(const cyl_tree *tree, size_t number, size_t count) {
    cyl_cells *cells;
    cyl_summary *summary;
    TRY(cyl_tree_cells(tree, 0, &cells));
    TRY(cyl_cells_set_part(cells, number, count));
    TRY(cyl_cells_summary(cells, &summary, NULL));
    cyl_cells_free(cells);
    return summary;
}

int main(void) {
    const char *names[] = {"x", "y"};
    cyl_algebraic *two = square_root(2), *three = square_root(3), *result, *roots[2];
    cyl_summary *first, *second, *both;
    cyl_ring *ring;
    cyl_poly *circle;
    cyl_point *point;
    cyl_tree *tree;
    cyl_cell *cell;
    cyl_sign sign;
    size_t count;
    uint64_t cells;

    TRY(cyl_algebraic_add(two, three, &result, NULL));
    expect_text(result, "root 4 of x^4 - 10*x^2 + 1");
    TRY(cyl_algebraic_div(two, three, &result, NULL));
    expect_text(result, "root 2 of 3*x^2 - 2");
    TRY(cyl_algebraic_compare(two, three, &sign, NULL));
    EXPECT(sign == CYL_SIGN_NEGATIVE);

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_poly_parse(ring, "x^2 + y^2 - 5", &circle, NULL));
    TRY(cyl_point_new(ring, &point));
    TRY(cyl_point_set(point, 0, two));
    EXPECT(cyl_point_sign(point, circle, &sign, NULL) == CYL_ERROR_ARGUMENT);
    TRY(cyl_point_roots(point, circle, 1, roots, 2, &count, NULL));
    EXPECT(count == 2);
    expect_text(roots[0], "root 1 of x^2 - 3");
    expect_text(roots[1], "root 2 of x^2 - 3");

    TRY(cyl_point_set(point, 1, three));
    TRY(cyl_tree_decompose(ring, &circle, NULL, 1, &tree, NULL));
    TRY(cyl_tree_locate_algebraic(tree, point, &cell, NULL));
    TRY(cyl_cell_sign(cell, 0, &sign));
    EXPECT(sign == CYL_SIGN_ZERO);

    first = summarise(tree, 1, 2), second = summarise(tree, 2, 2);
    TRY(cyl_summary_merge(first, second, &both));
    TRY(cyl_summary_cell_count(both, &cells));
    EXPECT(cells == 13);

    cyl_summary_free(first), cyl_summary_free(second), cyl_summary_free(both);
    cyl_algebraic_free(two), cyl_algebraic_free(three);
    cyl_cell_free(cell), cyl_tree_free(tree), cyl_point_free(point), cyl_poly_free(circle), cyl_ring_free(ring);
    return 0;
}
