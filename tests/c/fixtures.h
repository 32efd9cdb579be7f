/* One handle of each type. */
#include "../../c-examples/example.h"

#include <string.h>

#define HANDLES(X) \
    X(context) X(token) X(rational) X(algebraic) X(ring) X(poly) X(tree) X(node) X(nodes) X(cell) X(cells) X(summary) \
    X(formula) X(witness) X(problem) X(session) X(point) X(term) X(solver) X(solved) X(cases) X(adjacency) \
    X(components) X(picture) X(feasible)

#define FIELD(name) cyl_##name *name;
struct fixtures {
    HANDLES(FIELD)
};

#define ONE(name) +1
enum { FIXTURES = 0 HANDLES(ONE) };

static struct fixtures make_fixtures(void) {
    const char *text = "vars: x, y \n x^2 + y^2 <= 2";
    struct fixtures f;
    size_t count;

    TRY(cyl_context_new(&f.context));
    TRY(cyl_token_new(&f.token));
    TRY(cyl_context_set_token(f.context, f.token));
    TRY(cyl_session_new(&f.session));
    TRY(cyl_rational_from_i64(1, 2, &f.rational));
    TRY(cyl_problem_read(text, strlen(text), &f.problem, NULL));
    TRY(cyl_problem_ring(f.problem, &f.ring));
    TRY(cyl_problem_inputs(f.problem, &f.poly, 1, &count));
    TRY(cyl_problem_formula(f.problem, &f.formula));
    TRY(cyl_formula_satisfy(f.formula, &f.witness, NULL));
    TRY(cyl_witness_value(f.witness, 0, &f.algebraic, NULL));
    TRY(cyl_tree_decompose(f.ring, &f.poly, NULL, 1, &f.tree, NULL));
    TRY(cyl_tree_root(f.tree, &f.node));
    TRY(cyl_tree_nodes(f.tree, 2, &f.nodes));
    TRY(cyl_tree_cells(f.tree, 0, &f.cells));
    TRY(cyl_cells_adjacency(f.cells, &f.adjacency, NULL));
    TRY(cyl_cells_next(f.cells, &f.cell, f.context));
    TRY(cyl_cells_summary(f.cells, &f.summary, f.context));
    TRY(cyl_point_new(f.ring, &f.point));
    TRY(cyl_point_set(f.point, 0, f.algebraic));
    TRY(cyl_point_feasible_set(f.point, f.formula, 1, &f.feasible, NULL));
    TRY(cyl_picture_new(&f.picture));
    TRY(cyl_term_from_poly(f.poly, &f.term, NULL));
    TRY(cyl_solver_new(&f.solver));
    TRY(cyl_formula_solve(f.formula, &f.solved, NULL));
    TRY(cyl_formula_count(f.formula, NULL, 0, &f.cases, NULL));
    TRY(cyl_formula_components(f.formula, NULL, 0, &f.components, NULL));
    return f;
}

/* Frees handle number `which`, and leaves NULL in its place. */
static void free_fixture(struct fixtures *f, int which) {
#define FREE(name) if (which-- == 0) cyl_##name##_free(f->name), f->name = NULL;
    HANDLES(FREE)
#undef FREE
}
