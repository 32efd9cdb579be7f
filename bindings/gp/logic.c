/* The commands that read, print, decide and eliminate. */
#include "job.h"

#define LINE_WIDTH 120

static GEN qe(job *j, GEN *a) {
    cyl_formula *answer, *assumption = a[1] ? to_formula(j, a[1]) : NULL;
    RUN(formula_eliminate, to_formula(j, a[0]), assumption, signe(a[2]) ? CYL_INDEXED_ROOTS : 0, &answer);
    return from_formula(j, OWN(formula, answer));
}
GEN cylgp_qe(GEN formula, GEN variables, GEN assumption, long flag) {
    if (flag != 0 && flag != 1) pari_err_FLAG("cyl_qe");
    return run(qe, variables, ARGUMENTS(formula, assumption, flag ? gen_1 : gen_0));
}

static GEN sat(job *j, GEN *a) {
    cyl_witness *witness;
    RUN(formula_satisfy, to_formula(j, a[0]), &witness);
    return witness ? from_witness(j, OWN(witness, witness)) : gen_0;
}
GEN cylgp_sat(GEN formula, GEN variables) { return run(sat, variables, ARGUMENTS(formula)); }

long cylgp_issat(GEN formula, GEN variables, GEN *point) {
    GEN found = cylgp_sat(formula, variables);
    if (typ(found) != t_VEC) return 0;
    if (point) *point = found;
    return 1;
}

static GEN str(job *j, GEN *a) {
    cyl_formula *readable;
    char *text;
    RUN(formula_readable, to_formula(j, a[0]), &readable);
    RUN(formula_to_lines, OWN(formula, readable), LINE_WIDTH, &text);
    return from_string(j, text);
}
GEN cylgp_str(GEN formula, GEN variables) { return run(str, variables, ARGUMENTS(formula)); }

/* The job goes on in the problem's own variables. */
static GEN read_problem(job *j, GEN *a) {
    cyl_problem *problem;
    cyl_formula *formula;
    size_t warnings;
    char *text;
    if (typ(a[0]) != t_STR) pari_err_TYPE("cyl_read", a[0]);
    RUN(problem_read, GSTR(a[0]), strlen(GSTR(a[0])), &problem);
    GET(problem_ring, OWN(problem, problem), &j->ring);
    GET(ring_variable_count, OWN(ring, j->ring), &j->width);
    j->variables = zerovec(j->width);
    for (size_t i = 0; i < j->width; i++) {
        GET(ring_name, j->ring, i, &text);
        gel(j->variables, i + 1) = pol_x(fetch_user_var(GSTR(from_string(j, text))));
    }
    GET(problem_warning_count, problem, &warnings);
    for (size_t i = 0; i < warnings; i++) {
        GET(problem_warning, problem, i, &text);
        pari_warn(warner, "cylindra: %Ps", from_string(j, text));
    }
    GET(problem_formula, problem, &formula);
    GEN conjunction = from_formula(j, OWN(formula, formula));
    HANDLES(poly, polys, count, problem_polys, problem);
    GEN bare = from_polys(j, polys, count);
    cyl_term *objective;
    cyl_goal goal;
    GET(problem_objective, problem, &objective, &goal);
    OWN(term, objective);
    GEN word = strtoGENstr(goal == CYL_GOAL_MINIMIZE ? "minimize" : "maximize");
    return mkvec4(conjunction, j->variables, bare, objective ? mkvec2(word, from_term(j, objective)) : zerovec(0));
}
GEN cylgp_read(GEN text) { return run(read_problem, zerovec(0), ARGUMENTS(text)); }
