/* The commands about real algebraic numbers and points. */
#include "job.h"

static GEN number(job *j, GEN *a) { return from_algebraic(j, to_algebraic(j, a[0]), SIZE_MAX); }
GEN cylgp_number(GEN term) { return run(number, zerovec(0), ARGUMENTS(term)); }

static GEN compare(job *j, GEN *a) {
    cyl_sign sign;
    RUN(algebraic_compare, to_algebraic(j, a[0]), to_algebraic(j, a[1]), &sign);
    return stoi(sign);
}
GEN cylgp_cmp(GEN a, GEN b) { return run(compare, zerovec(0), ARGUMENTS(a, b)); }

static GEN sign_at(job *j, GEN *a) {
    cyl_sign sign;
    RUN(point_sign, to_point(j, a[1], j->width), to_poly(j, a[0]), &sign);
    return stoi(sign);
}
GEN cylgp_sign(GEN p, GEN variables, GEN point) { return run(sign_at, variables, ARGUMENTS(p, point)); }

static GEN value_at(job *j, GEN *a) {
    cyl_algebraic *value;
    RUN(point_evaluate, to_point(j, a[1], j->width), to_poly(j, a[0]), &value);
    return from_algebraic(j, OWN(algebraic, value), SIZE_MAX);
}
GEN cylgp_eval(GEN p, GEN variables, GEN point) { return run(value_at, variables, ARGUMENTS(p, point)); }

static GEN roots_at(job *j, GEN *a) {
    if (j->width == 0) pari_err_TYPE("cylindra [at least one variable]", j->variables);
    cyl_poly *poly = to_poly(j, a[0]);
    const size_t last = j->width - 1;
    size_t count = maxss(poldegree(a[0], varn(gel(j->variables, last + 1))), 0);
    cyl_algebraic **found = ROOM(count, cyl_algebraic *);
    RUN(point_roots, to_point(j, a[1], last), poly, last, found, count, &count);
    OWN_ALL(algebraic, found, count);
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) gel(result, i + 1) = from_algebraic(j, found[i], last);
    return result;
}
GEN cylgp_roots(GEN p, GEN variables, GEN point) { return run(roots_at, variables, ARGUMENTS(p, point)); }
