/* Builds a formula, eliminates its quantifier, walks the answer, and finds a witness. */
#include "example.h"

int main(void) {
    const char *names[] = {"b", "c", "x"};
    const size_t x = 2;
    cyl_context *cx;
    cyl_ring *ring;
    cyl_poly *quadratic, *discriminant;
    cyl_formula *equation, *has_root, *answer;
    cyl_witness *witness;
    cyl_shape shape;
    cyl_relation relation;
    size_t line, column;
    char *text;
    bool holds;

    TRY(cyl_context_new(&cx));
    TRY(cyl_ring_new(names, 3, &ring, cx));

    /* The context tells what is wrong, and where. */
    EXPECT(cyl_poly_parse(ring, "x^2 + * x", &quadratic, cx) == CYL_ERROR_SYNTAX);
    TRY(cyl_context_position(cx, &line, &column));
    printf("line %zu, column %zu: %s\n", line, column, cyl_context_message(cx));

    TRY(cyl_poly_parse(ring, "x^2 + b*x + c", &quadratic, cx));
    TRY(cyl_formula_constraint(quadratic, CYL_RELATION_EQ, &equation, cx));
    TRY(cyl_formula_exists(&x, 1, equation, &has_root, cx));
    TRY(cyl_formula_eliminate(has_root, NULL, 0, &answer, cx));
    TRY(cyl_formula_to_string(answer, &text, cx));
    printf("x^2 + b*x + c has a real root when %s\n", text);
    cyl_string_free(text);

    TRY(cyl_formula_shape(answer, &shape));
    EXPECT(shape == CYL_SHAPE_CONSTRAINT);
    TRY(cyl_formula_atom(answer, &discriminant, &relation));
    EXPECT(relation == CYL_RELATION_LE || relation == CYL_RELATION_GE);

    /* "Unsatisfiable" is CYL_OK with a NULL witness, so no error can pass for it. */
    TRY(cyl_formula_satisfy(equation, &witness, cx));
    EXPECT(witness != NULL);
    TRY(cyl_witness_satisfies(witness, answer, &holds, cx));
    EXPECT(holds);

    cyl_witness_free(witness);
    cyl_formula_free(answer);
    cyl_formula_free(has_root);
    cyl_formula_free(equation);
    cyl_poly_free(discriminant);
    cyl_poly_free(quadratic);
    cyl_ring_free(ring);
    cyl_context_free(cx);
    return 0;
}
