/* Cylindra as the theory solver of a small model-constructing search.
 *
 * The search gives the variables values in order. Each must lie in the feasible set of the constraints in which it is
 * the last variable. If that set is empty, a cell around the values so far explains why. The search learns to stay out
 * of that cell, and goes back to the cell's last variable. */
#include "example.h"

#define VARIABLES 3
#define ROOM 64

struct search {
    cyl_ring *ring;
    cyl_point *point;
    /* The constraints, given and learned, by their last variable. */
    cyl_formula *constraints[VARIABLES][ROOM];
    size_t counts[VARIABLES];
};

/* Takes the formula over, and gives its last variable; -1 if it has none. */
static int file(struct search *s, cyl_formula *formula) {
    size_t variables[VARIABLES], count, last;

    TRY(cyl_formula_free_variables(formula, variables, VARIABLES, &count));
    if (count == 0) {
        cyl_formula_free(formula);
        return -1;
    }
    last = variables[count - 1];
    EXPECT(s->counts[last] < ROOM);
    s->constraints[last][s->counts[last]++] = formula;
    return (int)last;
}

/* Gives the variable a value or learns why there is none, and tells which variable is next; -1 if there is no way on. */
static int step(struct search *s, int variable) {
    cyl_formula *all, *cell, *lesson;
    cyl_feasible *set;
    cyl_algebraic *value;
    int next = variable + 1, later;

    for (later = variable; later < VARIABLES; later++) TRY(cyl_point_unset(s->point, later));
    TRY(cyl_formula_and(s->ring, s->constraints[variable], s->counts[variable], &all, NULL));
    TRY(cyl_point_feasible_set(s->point, all, variable, &set, NULL));
    TRY(cyl_feasible_pick(set, &value, NULL));
    if (value != NULL) {
        TRY(cyl_point_set(s->point, variable, value));
    } else {
        TRY(cyl_point_explain(s->point, all, &cell, NULL));
        TRY(cyl_formula_not(cell, &lesson, NULL));
        cyl_formula_free(cell);
        /* A cell with no variable is the whole space. */
        next = file(s, lesson);
    }
    cyl_algebraic_free(value);
    cyl_feasible_free(set);
    cyl_formula_free(all);
    return next;
}

static bool solve(const char *const *texts, size_t count) {
    const char *names[VARIABLES] = {"x", "y", "z"};
    struct search s = {0};
    int next = 0, variable;
    size_t i;

    TRY(cyl_ring_new(names, VARIABLES, &s.ring, NULL));
    TRY(cyl_point_new(s.ring, &s.point));
    for (i = 0; i < count; i++) {
        cyl_formula *formula;
        TRY(cyl_formula_parse(s.ring, texts[i], &formula, NULL));
        file(&s, formula);
    }
    while (0 <= next && next < VARIABLES) next = step(&s, next);

    puts(next < 0 ? "unsat" : "sat");
    for (variable = 0; variable < VARIABLES; variable++) {
        if (next >= 0) {
            cyl_algebraic *value;
            char *text;
            TRY(cyl_point_value(s.point, variable, &value));
            TRY(cyl_algebraic_to_string(value, &text));
            printf("%s = %s\n", names[variable], text);
            cyl_string_free(text);
            cyl_algebraic_free(value);
        }
        for (i = 0; i < s.counts[variable]; i++) cyl_formula_free(s.constraints[variable][i]);
    }
    cyl_point_free(s.point);
    cyl_ring_free(s.ring);
    return next >= 0;
}

int main(void) {
    const char *texts[] = {"x^2 + y^2 + z^2 = 4", "x*y*z > 1 or z < -3", "x + y > 1", "z^2 > 3"};

    EXPECT(solve(texts, 3));
    EXPECT(!solve(texts, 4));
    return 0;
}
