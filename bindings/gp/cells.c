/* The commands about trees and cells. */
#include "job.h"

static GEN next_cell(job *j, void *cells) {
    cyl_cell *cell;
    RUN(cells_next, cells, &cell);
    return cell ? from_cell(j, OWN(cell, cell)) : NULL;
}

static GEN next_path(job *j, void *nodes) {
    cyl_node *node;
    GET(nodes_next, nodes, &node);
    return node ? from_path(j, OWN(node, node)) : NULL;
}

static GEN cad(job *j, GEN *a) { return gather(j, next_cell, to_cells(j, a[0], false, a[1])); }
GEN cylgp_cad(GEN inputs, GEN variables, GEN part) { return run(cad, variables, ARGUMENTS(inputs, part)); }

static GEN cells_of(job *j, GEN *a) { return gather(j, next_cell, to_cells(j, a[0], true, a[1])); }
GEN cylgp_cells(GEN formula, GEN variables, GEN part) { return run(cells_of, variables, ARGUMENTS(formula, part)); }

static GEN ccd(job *j, GEN *a) {
    cyl_nodes *nodes;
    GET(tree_nodes, to_tree(j, a[0]), j->width, &nodes);
    return gather(j, next_path, OWN(nodes, nodes));
}
GEN cylgp_ccd(GEN inputs, GEN variables) { return run(ccd, variables, ARGUMENTS(inputs)); }

static GEN forcell(job *j, GEN *a) {
    cyl_cells *cells = to_cells(j, a[0], is_formula(a[0]), a[2]);
    const pari_sp top = avma;
    for (size_t mark = j->owned_count;; set_avma(top)) {
        GEN cell = next_cell(j, cells);
        free_since(j, mark);
        if (!cell || run_body(j, a[1], gerepilecopy(top, cell))) return gnil;
    }
}
void cylgp_forcell(GEN set, GEN variables, GEN body, GEN part) {
    /* The body may assign to what holds the variables. */
    const pari_sp top = avma;
    run(forcell, gcopy(variables), ARGUMENTS(set, body, part));
    set_avma(top);
}

static GEN polys(job *j, GEN *a) {
    cyl_cells *cells = to_cells(j, a[0], is_formula(a[0]), NULL);
    HANDLES(poly, inputs, count, cells_inputs, cells);
    return from_polys(j, inputs, count);
}
GEN cylgp_polys(GEN set, GEN variables) { return run(polys, variables, ARGUMENTS(set)); }

static GEN summary(job *j, GEN *a) {
    cyl_summary *all;
    size_t count;
    RUN(cells_summary, to_cells(j, a[0], is_formula(a[0]), a[1]), &all);
    GET(summary_condition_count, OWN(summary, all), &count);
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) {
        uint64_t cells;
        size_t dimension;
        int64_t euler;
        LIST(cyl_sign, signs, inputs, summary_signs, all, i);
        GET(summary_totals, all, i, &cells, &dimension, &euler);
        gel(result, i + 1) = mkvec4(from_signs(signs, inputs), utoi(cells), utoi(dimension), stoi(euler));
    }
    return result;
}
GEN cylgp_summary(GEN set, GEN variables, GEN part) { return run(summary, variables, ARGUMENTS(set, part)); }

static GEN locate(job *j, GEN *a) {
    cyl_cell *cell;
    RUN(tree_locate_algebraic, to_tree(j, a[0]), to_point(j, a[1], j->width), &cell);
    return cell ? from_cell(j, OWN(cell, cell)) : gen_0;
}
GEN cylgp_locate(GEN inputs, GEN variables, GEN point) { return run(locate, variables, ARGUMENTS(inputs, point)); }
