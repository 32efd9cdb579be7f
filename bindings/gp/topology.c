/* The commands for adjacency, components, paths and pictures. */
#include "job.h"

/* Positions in a vector of GP's, which count from 1. */
static GEN from_numbers(const size_t *numbers, size_t count) {
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) gel(result, i + 1) = utoi(numbers[i] + 1);
    return result;
}

static GEN adjacency(job *j, GEN *a) {
    cyl_adjacency *graph;
    size_t count;
    RUN(cells_adjacency, to_cells(j, a[0], is_formula(a[0]), NULL), &graph);
    GET(adjacency_cell_count, OWN(adjacency, graph), &count);
    GEN cells = zerovec(count), boundaries = zerovec(count);
    for (size_t i = 0, mark = j->owned_count; i < count; i++, free_since(j, mark)) {
        const pari_sp top = avma;
        cyl_cell *cell;
        GET(adjacency_cell, graph, i, &cell);
        OWN(cell, cell);
        LIST(size_t, others, length, adjacency_boundary, graph, i);
        GEN pair = gerepilecopy(top, mkvec2(from_cell(j, cell), from_numbers(others, length)));
        gel(cells, i + 1) = gel(pair, 1), gel(boundaries, i + 1) = gel(pair, 2);
    }
    return mkvec2(cells, boundaries);
}
GEN cylgp_adjacency(GEN set, GEN variables) { return run(adjacency, variables, ARGUMENTS(set)); }

typedef struct {
    cyl_formula *formula;
    cyl_poly **polys;
    size_t count;
} region;

/* A formula; or inputs, whose constraints are the formula. */
static region to_region(job *j, GEN set) {
    if (is_formula(set)) return (region){to_formula(j, set), NULL, 0};
    if (typ(set) != t_VEC) set = mkvec(set);
    region result = {NULL, ROOM(lg(set), cyl_poly *), 0};
    GEN all = vectrunc_init(lg(set) + 1);
    vectrunc_append(all, strtoGENstr("and"));
    for (long i = 1; i < lg(set); i++) {
        if (typ(gel(set, i)) == t_VEC) vectrunc_append(all, gel(set, i));
        else result.polys[result.count++] = to_poly(j, gel(set, i));
    }
    result.formula = to_formula(j, all);
    return result;
}

/* The job goes on in the variables of the components' space, which lacks those that are only ever bound. */
static cyl_components *enter_components(job *j, GEN set) {
    const region r = to_region(j, set);
    const cyl_ring *whole = j->ring;
    cyl_components *found;
    RUN(formula_components, r.formula, r.polys, r.count, &found);
    GET(components_ring, OWN(components, found), &j->ring);
    GET(ring_variable_count, OWN(ring, j->ring), &j->width);
    GEN variables = zerovec(j->width);
    for (size_t i = 0, position; i < j->width; i++) {
        char *name;
        GET(ring_name, j->ring, i, &name);
        GET(ring_position, whole, GSTR(from_string(j, name)), &position);
        gel(variables, i + 1) = gel(j->variables, position + 1);
    }
    j->variables = variables;
    return found;
}

static GEN components(job *j, GEN *a) {
    const cyl_components *found = enter_components(j, a[0]);
    size_t count;
    GET(components_count, found, &count);
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) {
        uint64_t cells;
        size_t dimension;
        int64_t euler;
        bool is_bounded;
        cyl_cell *sample;
        cyl_formula *formula;
        GET(components_totals, found, i, &cells, &dimension, &euler);
        GET(components_is_bounded, found, i, &is_bounded);
        LIST(cyl_sign, signs, inputs, components_signs, found, i);
        GET(components_sample, found, i, &sample);
        OWN(cell, sample);
        GEN item = mkvec5(utoi(dimension), stoi(euler), stoi(is_bounded), gel(from_cell(j, sample), 4),
                          from_signs(signs, inputs));
        if (signe(a[1])) RUN(components_formula, found, i, &formula);
        gel(result, i + 1) = signe(a[1]) ? vec_append(item, from_formula(j, OWN(formula, formula))) : item;
    }
    return result;
}
GEN cylgp_components(GEN set, GEN variables, long flag) {
    if (flag != 0 && flag != 1) pari_err_FLAG("cyl_components");
    return run(components, variables, ARGUMENTS(set, flag ? gen_1 : gen_0));
}

static GEN component_of(job *j, GEN *a) {
    const cyl_components *found = enter_components(j, a[0]);
    size_t number;
    RUN(components_locate, found, to_point(j, a[1], j->width), &number);
    return number == SIZE_MAX ? gen_0 : utoi(number + 1);
}
GEN cylgp_component(GEN set, GEN variables, GEN point) { return run(component_of, variables, ARGUMENTS(set, point)); }

static GEN path(job *j, GEN *a) {
    const cyl_components *found = enter_components(j, a[0]);
    const cyl_point *start = to_point(j, a[1], j->width), *goal = to_point(j, a[2], j->width);
    size_t count;
    RUN(components_path, found, start, goal, NULL, 0, &count);
    cyl_cell **chain = ROOM(count, cyl_cell *);
    RUN(components_path, found, start, goal, chain, count, &count);
    OWN_ALL(cell, chain, count);
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) gel(result, i + 1) = from_cell(j, chain[i]);
    return result;
}
GEN cylgp_path(GEN set, GEN variables, GEN start, GEN goal) {
    return run(path, variables, ARGUMENTS(set, start, goal));
}

/* The bits of cyl_svg's flag. */
enum { WALLS = 1, COLOURS = 2 };

static GEN svg(job *j, GEN *a) {
    const region r = to_region(j, a[0]);
    cyl_picture *picture;
    char *text;
    GET(picture_new, &picture);
    GET(picture_set_polys, OWN(picture, picture), r.polys, r.count);
    GET(picture_set_walls, picture, itos(a[1]) & WALLS);
    GET(picture_set_components, picture, itos(a[1]) & COLOURS);
    if (a[2]) {
        if (typ(a[2]) != t_VEC || (lg(a[2]) != 3 && lg(a[2]) != 5)) pari_err_TYPE("cyl_svg [view]", a[2]);
        double ends[2][2];
        for (long i = 0; i < lg(a[2]) - 1; i++) ends[i % 2][i / 2] = gtodouble(gel(a[2], i + 1));
        GET(picture_set_view, picture, ends[0], ends[1], lg(a[2]) / 2);
    }
    RUN(formula_to_svg, r.formula, picture, &text);
    return from_string(j, text);
}
GEN cylgp_svg(GEN set, GEN variables, long flag, GEN view) {
    if (flag & ~(WALLS | COLOURS)) pari_err_FLAG("cyl_svg");
    return run(svg, variables, ARGUMENTS(set, stoi(flag), view));
}
