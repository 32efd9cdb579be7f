/* The commands for solved forms, optima and numbers of solutions. */
#include "job.h"

/* By cyl_attainment. */
static const char *const attainments[] = {"attained", "not attained", "unbounded", "infeasible"};

static cyl_solved *to_solved(job *j, GEN formula) {
    cyl_solved *solved;
    RUN(formula_solve, to_formula(j, formula), &solved);
    return OWN(solved, solved);
}

static GEN solve(job *j, GEN *a) {
    cyl_formula *formula;
    GET(solved_formula, to_solved(j, a[0]), &formula);
    return from_formula(j, OWN(formula, formula));
}
GEN cylgp_solve(GEN formula, GEN variables) { return run(solve, variables, ARGUMENTS(formula)); }

/* The right side of an atom. */
static GEN from_limit(job *j, cyl_formula *atom, GEN infinity) {
    return atom ? gel(from_formula(j, atom), 3) : infinity;
}

static GEN limits(job *j, GEN *a) {
    cyl_solved *solved = to_solved(j, a[0]);
    size_t count, width, dimension;
    GET(solved_cell_count, solved, &count);
    GET(solved_variables, solved, NULL, 0, &width);
    GEN result = vectrunc_init(count + 1);
    for (size_t cell = 0; cell < count; cell++) {
        GET(solved_dimension, solved, cell, &dimension);
        if (dimension < width) continue;
        GEN ranges = zerovec(j->width);
        for (size_t i = 0; i < j->width; i++) {
            cyl_formula *lower, *upper;
            GET(solved_bounds, solved, cell, i, &lower, &upper);
            OWN(formula, lower), OWN(formula, upper);
            gel(ranges, i + 1) = mkvec2(from_limit(j, lower, mkmoo()), from_limit(j, upper, mkoo()));
        }
        vectrunc_append(result, ranges);
    }
    return result;
}
GEN cylgp_limits(GEN formula, GEN variables) { return run(limits, variables, ARGUMENTS(formula)); }

static GEN from_count(int64_t count) { return count == CYL_INFINITE ? mkoo() : stoi(count); }
static GEN from_attainment(int64_t attainment) { return strtoGENstr(attainments[attainment]); }

static GEN from_cases(job *j, cyl_cases *cases, GEN from_label(int64_t)) {
    size_t count;
    GET(cases_count, OWN(cases, cases), &count);
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) {
        int64_t label;
        cyl_formula *condition;
        GET(cases_get, cases, i, &label, &condition);
        OWN(formula, condition);
        gel(result, i + 1) = mkvec2(from_label(label), from_formula(j, condition));
    }
    return result;
}

static GEN count_solutions(job *j, GEN *a) {
    size_t count, *unknowns = to_positions(j, a[1] ? a[1] : j->variables, &count);
    cyl_cases *cases;
    RUN(formula_count, to_formula(j, a[0]), unknowns, count, &cases);
    return from_cases(j, cases, from_count);
}
GEN cylgp_count(GEN formula, GEN variables, GEN unknowns) {
    return run(count_solutions, variables, ARGUMENTS(formula, unknowns));
}

static GEN optimum(job *j, cyl_goal goal, cyl_term *objective, cyl_formula *constraints) {
    cyl_attainment attainment;
    cyl_algebraic *value;
    cyl_witness *witness;
    RUN(formula_optimize, constraints, goal, objective, &attainment, &value, &witness);
    OWN(algebraic, value), OWN(witness, witness);
    const bool is_low = (attainment == CYL_UNBOUNDED) == (goal == CYL_GOAL_MINIMIZE);
    GEN best = value ? from_algebraic(j, value, SIZE_MAX) : is_low ? mkmoo() : mkoo();
    return mkvec3(from_attainment(attainment), best, witness ? from_witness(j, witness) : zerovec(0));
}

/* The arguments are the goal, the term and the formula; with parameters, also the unknowns and the optimum's name. */
static GEN optimize(job *j, GEN *a) {
    const cyl_goal goal = itos(a[0]);
    cyl_term *objective = to_term(j, a[1]);
    cyl_formula *constraints = to_formula(j, a[2]);
    if (!a[3] && !a[4]) return optimum(j, goal, objective, constraints);
    if (!a[3] || !a[4]) pari_err(e_MISC, "cylindra: give both the unknowns and a variable for the optimum");
    size_t count, *unknowns = to_positions(j, a[3], &count);
    cyl_cases *cases;
    require_variables(mkvec(a[4]));
    RUN(formula_optimize_over, constraints, unknowns, count, goal, objective, stack_sprintf("%Ps", a[4]), &cases);
    j->variables = vec_append(j->variables, a[4]);
    j->width++;
    return from_cases(j, cases, from_attainment);
}
GEN cylgp_min(GEN term, GEN formula, GEN variables, GEN unknowns, GEN value) {
    return run(optimize, variables, ARGUMENTS(stoi(CYL_GOAL_MINIMIZE), term, formula, unknowns, value));
}
GEN cylgp_max(GEN term, GEN formula, GEN variables, GEN unknowns, GEN value) {
    return run(optimize, variables, ARGUMENTS(stoi(CYL_GOAL_MAXIMIZE), term, formula, unknowns, value));
}
