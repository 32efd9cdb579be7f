/* Incremental use, as in an SMT solver: pick one constraint from each clause, and backtrack on a conflict. */
#include "example.h"

#define CLAUSES 3

static const struct {
    const char *poly;
    cyl_relation relation;
} clauses[CLAUSES][2] = {
    {{"x^2 + y^2 - 1", CYL_RELATION_LT}, {"x^2 + y^2 - 9", CYL_RELATION_EQ}},
    {{"x*y - 5", CYL_RELATION_GT}, {"x - y", CYL_RELATION_EQ}},
    {{"x - 4", CYL_RELATION_GE}, {"x + 2", CYL_RELATION_LT}},
};

/* A cell that satisfies the constraints of `tree` and the clauses from `depth` on, or NULL. */
static cyl_cell *search(const cyl_ring *ring, const cyl_tree *tree, int depth) {
    cyl_cells *cells;
    cyl_cell *cell;
    int choice;

    /* Cells are lazy, so this lifts only as far as the first. */
    TRY(cyl_tree_cells(tree, 0, &cells));
    TRY(cyl_cells_next(cells, &cell, NULL));
    cyl_cells_free(cells);
    if (cell == NULL || depth == CLAUSES) return cell;
    cyl_cell_free(cell);

    for (choice = 0, cell = NULL; choice < 2 && cell == NULL; choice++) {
        cyl_tree *branch;
        cyl_poly *poly;

        printf("%*strying %s\n", 2 * depth, "", clauses[depth][choice].poly);
        TRY(cyl_poly_parse(ring, clauses[depth][choice].poly, &poly, NULL));
        /* A clone takes constant time, and to backtrack is to free it. */
        TRY(cyl_tree_clone(tree, &branch));
        TRY(cyl_tree_constrain(branch, poly, clauses[depth][choice].relation, NULL));
        cell = search(ring, branch, depth + 1);
        cyl_tree_free(branch);
        cyl_poly_free(poly);
    }
    return cell;
}

int main(void) {
    const char *names[] = {"x", "y"};
    cyl_ring *ring;
    cyl_tree *tree;
    cyl_cell *cell;
    size_t variable;

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_tree_new(ring, &tree));
    EXPECT((cell = search(ring, tree, 0)) != NULL);
    for (variable = 0; variable < 2; variable++) {
        cyl_algebraic *exact;
        char *text;
        double value;

        TRY(cyl_cell_sample_exact(cell, variable, &exact, NULL));
        TRY(cyl_algebraic_to_string(exact, &text));
        TRY(cyl_algebraic_to_double(exact, &value));
        printf("%s = %s, about %g\n", names[variable], text, value);
        EXPECT(-2.1214 < value && value < -2.1213);
        cyl_string_free(text);
        cyl_algebraic_free(exact);
    }
    cyl_cell_free(cell);
    cyl_tree_free(tree);
    cyl_ring_free(ring);
    return 0;
}
