/* Terms, counting quantifiers and closure operators: building, walking, evaluating and printing them. */
#include "../../c-examples/example.h"

#include <string.h>

/* Frees the text. */
static void expect_text(char *text, const char *expected) {
    if (strcmp(text, expected)) give_up(__FILE__, __LINE__, text);
    cyl_string_free(text);
}

/* Frees the question. */
static void expect_answer(cyl_formula *question, const char *expected) {
    cyl_formula *answer, *readable;
    char *text;
    TRY(cyl_formula_eliminate(question, NULL, 0, &answer, NULL));
    TRY(cyl_formula_readable(answer, &readable, NULL));
    TRY(cyl_formula_to_lines(readable, 80, &text, NULL));
    expect_text(text, expected);
    cyl_formula_free(readable);
    cyl_formula_free(answer);
    cyl_formula_free(question);
}

static void problems(void) {
    const char *input = "maximize: 1/t \n exists u. u^2 = t, u > 3";
    cyl_problem *problem, *assumed;
    cyl_formula *assumption;
    cyl_term *objective;
    cyl_goal goal;
    size_t count;
    char *text;

    TRY(cyl_problem_read(input, strlen(input), &problem, NULL));
    TRY(cyl_problem_assume(problem, "abs(t) < 2", &assumed, NULL));
    TRY(cyl_problem_objective(assumed, &objective, &goal));
    TRY(cyl_term_to_string(objective, &text, NULL));
    expect_text(text, "1/t");
    TRY(cyl_problem_warning_count(assumed, &count));
    EXPECT(goal == CYL_GOAL_MAXIMIZE && count == 1);
    TRY(cyl_problem_warning(assumed, 0, &text));
    EXPECT(strstr(text, "`u` is free here"));
    cyl_string_free(text);
    TRY(cyl_problem_assumption(assumed, &assumption));
    expect_answer(assumption, "-2 < t < 2");
    cyl_term_free(objective);
    cyl_problem_free(assumed);
    cyl_problem_free(problem);
}

int main(void) {
    const char *names[] = {"a", "x"};
    size_t variable = 1, count, number;
    cyl_term *x, *a, *root, *quotient, *left, *right, *parts[3];
    cyl_formula *atom, *formula;
    cyl_algebraic *value;
    cyl_rational *exponent;
    cyl_witness *witness;
    cyl_operation operation;
    cyl_quantity quantity;
    cyl_relation relation;
    cyl_ring *ring;
    bool equal;
    char *text;

    TRY(cyl_ring_new(names, 2, &ring, NULL));
    TRY(cyl_term_parse(ring, "x", &x, NULL));
    TRY(cyl_term_parse(ring, "a", &a, NULL));
    TRY(cyl_term_sqrt(x, &root, NULL));
    TRY(cyl_term_div(root, x, &quotient, NULL));
    TRY(cyl_formula_compare(quotient, CYL_RELATION_EQ, a, &atom, NULL));

    TRY(cyl_formula_comparison(atom, &left, &relation, &right));
    TRY(cyl_term_equal(left, quotient, &equal));
    TRY(cyl_term_subterms(left, parts, 3, &count));
    TRY(cyl_term_operation(parts[1], &operation));
    EXPECT(equal && relation == CYL_RELATION_EQ && count == 3 && operation == CYL_OPERATION_POWER);
    EXPECT(cyl_term_exponent(parts[2], &exponent) == CYL_ERROR_ARGUMENT);
    TRY(cyl_term_exponent(parts[1], &exponent));
    TRY(cyl_rational_to_string(exponent, &text));
    expect_text(text, "1/2");

    TRY(cyl_formula_quantify(CYL_QUANTITY_EXACTLY, 1, &variable, 1, atom, &formula, NULL));
    TRY(cyl_formula_quantity(formula, &quantity, &number));
    EXPECT(quantity == CYL_QUANTITY_EXACTLY && number == 1);
    expect_answer(formula, "a > 0");
    cyl_formula_free(atom);
    TRY(cyl_formula_compare(quotient, CYL_RELATION_GT, x, &atom, NULL));
    TRY(cyl_formula_closure(&variable, 1, atom, &formula, NULL));
    expect_answer(formula, "0 <= x <= 1");

    TRY(cyl_formula_parse(ring, "x = 4 and a = 0", &formula, NULL));
    TRY(cyl_formula_satisfy(formula, &witness, NULL));
    TRY(cyl_witness_evaluate_term(witness, quotient, &value, NULL));
    TRY(cyl_algebraic_to_string(value, &text));
    expect_text(text, "1/2");
    cyl_algebraic_free(value);
    cyl_term_free(left);
    TRY(cyl_term_div(x, a, &left, NULL));
    TRY(cyl_witness_evaluate_term(witness, left, &value, NULL));
    EXPECT(value == NULL);

    cyl_term *terms[] = {x, a, root, quotient, left, right, parts[0], parts[1], parts[2]};
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) cyl_term_free(terms[i]);
    cyl_witness_free(witness);
    cyl_formula_free(formula);
    cyl_formula_free(atom);
    cyl_rational_free(exponent);
    cyl_ring_free(ring);
    problems();
    return 0;
}
