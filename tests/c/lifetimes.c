/* Handles are freed in any order, and iterators outlive and ignore changes to their trees. */
#include "fixtures.h"

/* Uses the handles that lean most on others. A freed one is NULL, and so gives an error. */
static void use(struct fixtures *f) {
    cyl_cell *cell = NULL;
    cyl_node *node = NULL;
    cyl_algebraic *value = NULL;
    cyl_summary *summary = NULL;
    size_t count;

#define USE(name, call) EXPECT((call) == (f->name ? CYL_OK : CYL_ERROR_NULL))
    USE(cells, cyl_cells_next(f->cells, &cell, f->context));
    USE(cells, cyl_cells_summary(f->cells, &summary, f->context));
    USE(nodes, cyl_nodes_next(f->nodes, &node));
    USE(node, cyl_node_children(f->node, NULL, 0, &count));
    USE(cell, cyl_cell_sample_system(f->cell, NULL, 0, &count, f->context));
    USE(witness, cyl_witness_value(f->witness, 1, &value, f->context));
    USE(poly, cyl_poly_exponents(f->poly, NULL, 0, &count));
    cyl_cell_free(cell);
    cyl_node_free(node);
    cyl_algebraic_free(value);
    cyl_summary_free(summary);
}

static void free_in_many_orders(void) {
    int start, stride, i;
    /* An odd stride visits all sixteen. */
    for (stride = 1; stride < FIXTURES; stride += 2) {
        for (start = 0; start < FIXTURES; start += 3) {
            struct fixtures f = make_fixtures();
            for (i = 0; i < FIXTURES; i++) free_fixture(&f, (start + i * stride) % FIXTURES), use(&f);
            for (i = 0; i < FIXTURES; i++) free_fixture(&f, i);
        }
    }
}

static void refine_under_an_iterator(void) {
    struct fixtures f = make_fixtures();
    cyl_poly *line;
    cyl_cell *cell;
    int i, cells = 1;

    TRY(cyl_poly_parse(f.ring, "x - y", &line, NULL));
    TRY(cyl_tree_constrain(f.tree, line, CYL_RELATION_EQ, NULL));
    cyl_poly_free(line);
    for (;; cells++) {
        TRY(cyl_cells_next(f.cells, &cell, NULL));
        if (cell == NULL) break;
        cyl_cell_free(cell);
    }
    EXPECT(cells == 13);
    for (i = 0; i < FIXTURES; i++) free_fixture(&f, i);
}

/* Each clone is used after its original has gone. */
static void clone_everything(void) {
    struct fixtures f = make_fixtures(), old = f;
    int i;
#define CLONE(name) TRY(cyl_##name##_clone(old.name, &f.name)); cyl_##name##_free(old.name)
    CLONE(rational); CLONE(algebraic); CLONE(ring); CLONE(poly); CLONE(tree); CLONE(node);
    CLONE(cell); CLONE(summary); CLONE(formula); CLONE(witness); CLONE(problem);
    use(&f);
    for (i = 0; i < FIXTURES; i++) free_fixture(&f, i);
}

int main(void) {
    free_in_many_orders();
    refine_under_an_iterator();
    clone_everything();
    cyl_string_free(NULL);
    return 0;
}
