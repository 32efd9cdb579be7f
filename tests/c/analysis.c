/* Solved forms, optima and counts. */
#include "../../c-examples/example.h"

#include <string.h>

static cyl_ring *ring;

static cyl_formula *parse(const char *text) {
    cyl_formula *formula;
    TRY(cyl_formula_parse(ring, text, &formula, NULL));
    return formula;
}

/* Checks how a formula is written, and frees it. */
static void expect_text(cyl_formula *formula, const char *expected) {
    char *text;
    TRY(cyl_formula_to_lines(formula, 0, &text, NULL));
    if (strcmp(text, expected) != 0) give_up(__FILE__, __LINE__, text);
    cyl_string_free(text);
    cyl_formula_free(formula);
}

static void expect_case(const cyl_cases *cases, size_t index, int64_t expected, const char *text) {
    cyl_formula *formula;
    int64_t label;
    TRY(cyl_cases_get(cases, index, &label, &formula));
    EXPECT(label == expected);
    expect_text(formula, text);
}

static void solve(void) {
    cyl_formula *question = parse("x^2 < a"), *formula, *lower, *upper;
    cyl_solved *solved;
    size_t variables[2], count;

    TRY(cyl_formula_solve(question, &solved, NULL));
    cyl_formula_free(question);
    TRY(cyl_solved_formula(solved, &formula));
    expect_text(formula, "a > 0 and -sqrt(a) < x < sqrt(a)");
    TRY(cyl_solved_variables(solved, variables, 2, &count));
    EXPECT(count == 2 && variables[1] == 1);
    TRY(cyl_solved_cell_count(solved, &count));
    EXPECT(count == 1);
    TRY(cyl_solved_dimension(solved, 0, &count));
    EXPECT(count == 2);
    TRY(cyl_solved_bounds(solved, 0, 0, &lower, &upper));
    expect_text(lower, "a > 0");
    EXPECT(upper == NULL);
    EXPECT(cyl_solved_dimension(solved, 1, &count) == CYL_ERROR_INDEX);
    cyl_solved_free(solved);
}

static void count(void) {
    cyl_formula *question = parse("x^2 <= a");
    cyl_cases *cases;
    size_t x = 1, length;

    TRY(cyl_formula_count(question, &x, 1, &cases, NULL));
    TRY(cyl_cases_count(cases, &length));
    EXPECT(length == 3);
    expect_case(cases, 1, 1, "a = 0");
    expect_case(cases, 2, CYL_INFINITE, "a > 0");
    cyl_cases_free(cases);
    cyl_formula_free(question);
}

static void optimize(void) {
    cyl_formula *interval = parse("-1 < x <= 2"), *ray = parse("x >= a");
    cyl_term *objective;
    cyl_attainment attainment;
    cyl_algebraic *value;
    cyl_witness *witness;
    cyl_cases *cases;
    size_t x = 1;
    double near;

    TRY(cyl_term_parse(ring, "x^3", &objective, NULL));
    TRY(cyl_formula_optimize(interval, CYL_GOAL_MAXIMIZE, objective, &attainment, &value, &witness, NULL));
    TRY(cyl_algebraic_to_double(value, &near));
    EXPECT(attainment == CYL_ATTAINED && near == 8 && witness != NULL);
    cyl_algebraic_free(value);
    cyl_witness_free(witness);
    TRY(cyl_formula_optimize(interval, CYL_GOAL_MINIMIZE, objective, &attainment, &value, &witness, NULL));
    EXPECT(attainment == CYL_NOT_ATTAINED && value != NULL && witness == NULL);
    cyl_algebraic_free(value);
    TRY(cyl_formula_optimize(ray, CYL_GOAL_MAXIMIZE, objective, &attainment, &value, &witness, NULL));
    EXPECT(attainment == CYL_UNBOUNDED && value == NULL && witness == NULL);
    TRY(cyl_formula_optimize_over(ray, &x, 1, CYL_GOAL_MINIMIZE, objective, "least", &cases, NULL));
    expect_case(cases, 0, CYL_ATTAINED, "least = a^3");
    cyl_cases_free(cases);
    cyl_term_free(objective);
    cyl_formula_free(interval);
    cyl_formula_free(ray);
}

static void describe_a_cell(void) {
    cyl_formula *question = parse("a = 1 and x^3 > 2"), *formula;
    cyl_cells *cells;
    cyl_cell *cell;

    TRY(cyl_formula_cells(question, NULL, 0, 0, &cells, NULL));
    TRY(cyl_cells_next(cells, &cell, NULL));
    TRY(cyl_cell_formula(cell, &formula, NULL));
    expect_text(formula, "a = root(a - 1, 1) and x > root(x^3 - 2, 1)");
    cyl_cell_free(cell);
    cyl_cells_free(cells);
    cyl_formula_free(question);
}

int main(void) {
    const char *names[] = {"a", "x"};
    TRY(cyl_ring_new(names, 2, &ring, NULL));
    solve();
    count();
    optimize();
    describe_a_cell();
    cyl_ring_free(ring);
    return 0;
}
