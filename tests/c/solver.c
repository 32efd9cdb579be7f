/* The incremental solver, feasible sets and single cells. */
#include "../../c-examples/example.h"

static cyl_formula *parse(const cyl_ring *ring, const char *text) {
    cyl_formula *formula;
    TRY(cyl_formula_parse(ring, text, &formula, NULL));
    return formula;
}

static void scopes_and_cores(void) {
    cyl_solver *solver;
    cyl_ring *ring;
    cyl_formula *disc, *assumptions[3];
    cyl_witness *witness;
    size_t position, core[3], count, i;
    bool holds;

    TRY(cyl_solver_new(&solver));
    TRY(cyl_solver_add_variable(solver, "x", &position, NULL));
    TRY(cyl_solver_add_variable(solver, "y", &position, NULL));
    EXPECT(position == 1);
    TRY(cyl_solver_ring(solver, &ring));
    disc = parse(ring, "x^2 + y^2 < 1");
    assumptions[0] = parse(ring, "x > 3/4");
    assumptions[1] = parse(ring, "x + y < 5");
    assumptions[2] = parse(ring, "y > x");

    TRY(cyl_solver_push(solver));
    TRY(cyl_solver_assert(solver, disc));
    TRY(cyl_solver_depth(solver, &count));
    TRY(cyl_solver_check(solver, assumptions, 3, &holds, NULL));
    EXPECT(count == 1 && !holds && cyl_solver_witness(solver, ring, &witness) == CYL_ERROR_ARGUMENT);
    EXPECT(cyl_solver_core(solver, CYL_MINIMAL_CORE, core, 1, &count, NULL) == CYL_ERROR_RANGE);
    TRY(cyl_solver_core(solver, CYL_MINIMAL_CORE, core, 3, &count, NULL));
    EXPECT(count == 2 && core[0] == 0 && core[1] == 2);

    EXPECT(cyl_solver_pop(solver, 2) == CYL_ERROR_ARGUMENT);
    TRY(cyl_solver_pop(solver, 1));
    TRY(cyl_solver_check(solver, assumptions, 3, &holds, NULL));
    EXPECT(holds && cyl_solver_core(solver, 0, core, 3, &count, NULL) == CYL_ERROR_ARGUMENT);
    TRY(cyl_solver_witness(solver, NULL, &witness));
    cyl_solver_free(solver);
    for (i = 0; i < 3; i++) {
        TRY(cyl_witness_satisfies(witness, assumptions[i], &holds, NULL));
        EXPECT(holds);
        cyl_formula_free(assumptions[i]);
    }
    cyl_witness_free(witness);
    cyl_formula_free(disc);
    cyl_ring_free(ring);
}

static void sets_and_cells(void) {
    const char *names[] = {"x", "y"};
    cyl_ring *ring;
    cyl_point *point;
    cyl_poly *poly;
    cyl_formula *formulas[3], *cell;
    cyl_feasible *sets[4];
    cyl_algebraic *value, *end;
    size_t count, i;
    double near;
    bool flag;

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_point_new(ring, &point));
    formulas[0] = parse(ring, "x^2 = 2 and x > 0");
    formulas[1] = parse(ring, "y^2 >= x");
    formulas[2] = parse(ring, "y < 0");
    EXPECT(cyl_point_feasible_set(point, formulas[1], 1, &sets[0], NULL) == CYL_ERROR_ARGUMENT);
    TRY(cyl_point_feasible_set(point, formulas[0], 0, &sets[0], NULL));
    TRY(cyl_feasible_pick(sets[0], &value, NULL));
    TRY(cyl_point_set(point, 0, value));
    TRY(cyl_point_feasible_set(point, formulas[1], 1, &sets[1], NULL));
    TRY(cyl_feasible_interval_count(sets[1], &count));
    TRY(cyl_feasible_contains(sets[1], value, &flag, NULL));
    EXPECT(count == 2 && flag);

    TRY(cyl_point_feasible_set(point, formulas[2], 1, &sets[2], NULL));
    TRY(cyl_feasible_intersect(sets[1], sets[2], &sets[3], NULL));
    TRY(cyl_feasible_end(sets[3], 0, false, &end, &flag));
    EXPECT(end == NULL && !flag && cyl_feasible_end(sets[3], 1, false, &end, &flag) == CYL_ERROR_INDEX);
    TRY(cyl_feasible_end(sets[3], 0, true, &end, &flag));
    TRY(cyl_algebraic_to_double(end, &near));
    EXPECT(flag && -1.19 < near && near < -1.18);

    TRY(cyl_point_explain(point, formulas[1], &cell, NULL));
    EXPECT(cell == NULL);
    TRY(cyl_poly_parse(ring, "x^4 - 4", &poly, NULL));
    TRY(cyl_point_cell(point, &poly, 1, &cell, NULL));
    cyl_feasible_free(sets[1]);
    TRY(cyl_point_feasible_set(point, cell, 0, &sets[1], NULL));
    TRY(cyl_feasible_interval_count(sets[1], &count));
    TRY(cyl_feasible_contains(sets[1], value, &flag, NULL));
    EXPECT(count == 1 && flag);

    for (i = 0; i < 4; i++) cyl_feasible_free(sets[i]);
    for (i = 0; i < 3; i++) cyl_formula_free(formulas[i]);
    cyl_formula_free(cell);
    cyl_poly_free(poly);
    cyl_algebraic_free(end);
    cyl_algebraic_free(value);
    cyl_point_free(point);
    cyl_ring_free(ring);
}

int main(void) {
    scopes_and_cores();
    sets_and_cells();
    return 0;
}
