/* One handle of each type. */
#include "../../c-examples/example.h"

#include <string.h>

struct fixtures {
    cyl_context *context;
    cyl_token *token;
    cyl_rational *rational;
    cyl_algebraic *algebraic;
    cyl_ring *ring;
    cyl_poly *poly;
    cyl_tree *tree;
    cyl_node *node;
    cyl_nodes *nodes;
    cyl_cell *cell;
    cyl_cells *cells;
    cyl_summary *summary;
    cyl_formula *formula;
    cyl_witness *witness;
    cyl_problem *problem;
    cyl_session *session;
};

#define FIXTURES 16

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
    TRY(cyl_cells_next(f.cells, &f.cell, f.context));
    TRY(cyl_cells_summary(f.cells, &f.summary, f.context));
    return f;
}

/* Frees handle number `which`, and leaves NULL in its place. */
static void free_fixture(struct fixtures *f, int which) {
#define FREE(name) if (which-- == 0) cyl_##name##_free(f->name), f->name = NULL
    FREE(context); FREE(token); FREE(rational); FREE(algebraic); FREE(ring); FREE(poly); FREE(tree); FREE(node);
    FREE(nodes); FREE(cell); FREE(cells); FREE(summary); FREE(formula); FREE(witness); FREE(problem); FREE(session);
#undef FREE
}
