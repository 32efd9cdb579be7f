/* Walks the complex tree of a*x^2 + b*x + c, a polynomial that is given by its terms. */
#include "example.h"

static void print_condition(const cyl_node *node) {
    cyl_poly **polys;
    size_t count, i;
    bool is_equation;

    /* An array of unknown length takes two calls: one to count, and one to fill. */
    TRY(cyl_node_polys(node, NULL, 0, &count, NULL));
    EXPECT((polys = malloc((count + 1) * sizeof *polys)) != NULL);
    TRY(cyl_node_polys(node, polys, count, &count, NULL));
    TRY(cyl_node_is_equation(node, &is_equation));
    for (i = 0; i < count; i++) {
        char *text;
        TRY(cyl_poly_to_string(polys[i], &text));
        printf("%s%s %s 0", i > 0 ? " and " : "", text, is_equation ? "=" : "!=");
        cyl_string_free(text);
        cyl_poly_free(polys[i]);
    }
    if (count == 0) printf("any");
    free(polys);
}

/* Prints what is under `node`, and returns the number of paths. */
static int64_t walk(const cyl_node *node, int indent) {
    cyl_node *children[8];
    size_t count, i;
    int64_t paths = 0;

    TRY(cyl_node_children(node, children, 8, &count));
    for (i = 0; i < count; i++) {
        cyl_vanishing vanishes;
        printf("%*s", indent, "");
        print_condition(children[i]);
        TRY(cyl_node_vanishes(children[i], 0, &vanishes));
        puts(vanishes == CYL_VANISHES_EVERYWHERE ? "    (the quadratic is zero)" : "");
        paths += walk(children[i], indent + 2);
        cyl_node_free(children[i]);
    }
    return count == 0 ? 1 : paths;
}

int main(void) {
    const char *names[] = {"a", "b", "c", "x"};
    const uint32_t exponents[] = {1, 0, 0, 2, /**/ 0, 1, 0, 1, /**/ 0, 0, 1, 0};
    const int64_t coefficients[] = {1, 1, 1};
    cyl_ring *ring;
    cyl_poly *quadratic;
    cyl_tree *tree;
    cyl_node *root;
    cyl_rational *count;
    int64_t paths, one;

    TRY(cyl_ring_new(names, 4, &ring, NULL));
    TRY(cyl_poly_from_terms_i64(ring, exponents, coefficients, 3, &quadratic, NULL));
    TRY(cyl_tree_new(ring, &tree));
    TRY(cyl_tree_intersect(tree, quadratic, NULL));
    TRY(cyl_tree_root(tree, &root));
    TRY(cyl_tree_path_count(tree, &count));
    TRY(cyl_rational_to_i64(count, &paths, &one));
    EXPECT(walk(root, 0) == paths);

    cyl_rational_free(count);
    cyl_node_free(root);
    cyl_tree_free(tree);
    cyl_poly_free(quadratic);
    cyl_ring_free(ring);
    return 0;
}
