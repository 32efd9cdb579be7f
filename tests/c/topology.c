/* Components, paths, adjacency and pictures. */
#include "../../c-examples/example.h"

#include <string.h>

static cyl_point *point_at(const cyl_ring *ring, int64_t x, int64_t y) {
    cyl_point *point;
    TRY(cyl_point_new(ring, &point));
    for (size_t i = 0; i < 2; i++) {
        cyl_rational *rational;
        cyl_algebraic *value;
        TRY(cyl_rational_from_i64(i == 0 ? x : y, 1, &rational));
        TRY(cyl_algebraic_from_rational(rational, &value));
        TRY(cyl_point_set(point, i, value));
        cyl_rational_free(rational);
        cyl_algebraic_free(value);
    }
    return point;
}

static void components(const cyl_ring *ring, const cyl_formula *set) {
    cyl_point *left = point_at(ring, -1, 0), *right = point_at(ring, 1, 0), *far = point_at(ring, 3, 0);
    cyl_point *outside = point_at(ring, 0, 0);
    cyl_components *parts;
    cyl_formula *formula;
    cyl_cell *chain[4];
    size_t count, dimension, number;
    uint64_t cells;
    int64_t euler;
    bool bounded;

    TRY(cyl_formula_components(set, NULL, 0, &parts, NULL));
    TRY(cyl_components_count(parts, &count));
    TRY(cyl_components_totals(parts, 0, &cells, &dimension, &euler));
    TRY(cyl_components_is_bounded(parts, 0, &bounded));
    EXPECT(count == 2 && cells == 4 && dimension == 1 && euler == 0 && bounded);
    TRY(cyl_components_locate(parts, far, &number, NULL));
    EXPECT(number == 1);
    TRY(cyl_components_locate(parts, outside, &number, NULL));
    EXPECT(number == SIZE_MAX);
    TRY(cyl_components_path(parts, left, far, chain, 4, &count, NULL));
    EXPECT(count == 0);
    TRY(cyl_components_path(parts, left, right, chain, 4, &count, NULL));
    EXPECT(count == 3);
    for (size_t i = 0; i < count; i++) cyl_cell_free(chain[i]);
    EXPECT(cyl_components_formula(parts, 2, &formula, NULL) == CYL_ERROR_INDEX);
    TRY(cyl_components_formula(parts, 1, &formula, NULL));

    cyl_formula_free(formula);
    cyl_components_free(parts);
    cyl_point_free(left), cyl_point_free(right), cyl_point_free(far), cyl_point_free(outside);
}

static void adjacency(const cyl_formula *set) {
    cyl_cells *cells;
    cyl_adjacency *graph;
    size_t count, near[2];

    TRY(cyl_formula_cells(set, NULL, 0, 0, &cells, NULL));
    TRY(cyl_cells_adjacency(cells, &graph, NULL));
    cyl_cells_free(cells);
    TRY(cyl_adjacency_boundary(graph, 1, near, 2, &count));
    EXPECT(count == 2 && near[0] == 0 && near[1] == 3);
    TRY(cyl_adjacency_star(graph, 0, near, 2, &count));
    EXPECT(count == 2 && near[0] == 1 && near[1] == 2);
    EXPECT(cyl_adjacency_star(graph, 99, near, 2, &count) == CYL_ERROR_INDEX);
    cyl_adjacency_free(graph);
}

static void picture(const cyl_formula *set) {
    const double lows[] = {-2, -2}, highs[] = {4, 2};
    cyl_picture *options;
    char *svg;

    TRY(cyl_picture_new(&options));
    TRY(cyl_picture_set_components(options, true));
    TRY(cyl_picture_set_caption(options, "a < b"));
    TRY(cyl_picture_set_view(options, lows, highs, 1));
    EXPECT(cyl_formula_to_svg(set, options, &svg, NULL) == CYL_ERROR_ARGUMENT);
    TRY(cyl_picture_set_view(options, lows, highs, 2));
    TRY(cyl_formula_to_svg(set, options, &svg, NULL));
    EXPECT(strstr(svg, ">component 2<") && strstr(svg, "a &lt; b"));
    cyl_string_free(svg);
    cyl_picture_free(options);
}

int main(void) {
    const char *names[] = {"x", "y"};
    cyl_ring *ring;
    cyl_formula *set;

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_formula_parse(ring, "x^2 + y^2 = 1 or x = 3", &set, NULL));
    components(ring, set);
    adjacency(set);
    picture(set);
    cyl_formula_free(set);
    cyl_ring_free(ring);
    return 0;
}
