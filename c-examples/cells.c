/* First cells: the plane, cut so that y^2 + x has one sign on each piece. */
#include "example.h"

int main(void) {
    const char *names[] = {"x", "y"};
    cyl_ring *ring;
    cyl_poly *parabola;
    cyl_tree *tree;
    cyl_cells *cells;
    int count = 0;

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_poly_parse(ring, "y^2 + x", &parabola, NULL));
    TRY(cyl_tree_decompose(ring, &parabola, NULL, 1, &tree, NULL));
    TRY(cyl_tree_cells(tree, 0, &cells));
    /* The iterator keeps what it needs. */
    cyl_tree_free(tree);
    cyl_poly_free(parabola);
    cyl_ring_free(ring);

    for (;; count++) {
        cyl_cell *cell;
        size_t index[2], n;
        double sample[2];
        cyl_sign sign;

        TRY(cyl_cells_next(cells, &cell, NULL));
        if (cell == NULL) break;
        TRY(cyl_cell_index(cell, index, 2, &n));
        TRY(cyl_cell_sample_double(cell, sample, 2, &n, NULL));
        TRY(cyl_cell_sign(cell, 0, &sign));
        printf("cell (%zu, %zu): sign %2d at (%g, %g)\n", index[0], index[1], (int)sign, sample[0], sample[1]);
        cyl_cell_free(cell);
    }
    cyl_cells_free(cells);
    EXPECT(count == 9);
    return 0;
}
