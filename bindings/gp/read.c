/* From GP's values to the library's. */
#include "job.h"

const char *const relations[] = {"", "=", "!=", "<", "<=", ">", ">="};
const char *const quantities[] = {"exactly", "atleast", "atmost", "infinitelymany", "almostall", "connected"};
const char *const connectives[] = {[CYL_SHAPE_NOT] = "not", "and", "or", "=>", "<=>", "exists", "forall",
                                   [CYL_SHAPE_CLOSURE] = "closure", "interior", "boundary"};

static bool is_word(GEN x, const char *word) { return typ(x) == t_STR && strcmp(GSTR(x), word) == 0; }

/* The place of x among the words, or -1. */
#define FIND(x, words) find(x, words, sizeof words / sizeof *words)
static int find(GEN x, const char *const *words, int count) {
    while (count-- > 0 && !(words[count] && *words[count] && is_word(x, words[count]))) {}
    return count;
}

size_t to_size(GEN number) {
    if (typ(number) != t_INT || signe(number) < 0) pari_err_TYPE("cylindra [a natural number]", number);
    return itou(number);
}

static size_t position(const job *j, long variable) {
    for (size_t i = 0; i < j->width; i++) {
        if (varn(gel(j->variables, i + 1)) == variable) return i;
    }
    pari_err(e_MISC, "cylindra: %Ps is not among the variables", pol_x(variable));
    return 0;
}

size_t *to_positions(job *j, GEN variables, size_t *count) {
    if (typ(variables) == t_POL) variables = mkvec(variables);
    require_variables(variables);
    *count = lg(variables) - 1;
    size_t *positions = ROOM(*count, size_t);
    for (size_t i = 0; i < *count; i++) positions[i] = position(j, varn(gel(variables, i + 1)));
    return positions;
}

static bool is_poly(GEN p) {
    for (long i = 2; typ(p) == t_POL && i < lg(p); i++) {
        if (!is_poly(gel(p, i))) return false;
    }
    return typ(p) == t_POL || is_rational_t(typ(p));
}

static cyl_rational *to_rational(job *j, GEN number) {
    cyl_rational *result;
    if (!is_rational_t(typ(number))) pari_err_TYPE("cylindra [a rational number]", number);
    RUN(rational_from_string, stack_sprintf("%Ps", number), &result);
    return OWN(rational, result);
}

static size_t count_terms(GEN p) {
    size_t count = 0;
    if (is_rational_t(typ(p))) return !gequal0(p);
    if (typ(p) != t_POL) pari_err_TYPE("cylindra [a polynomial over Q]", p);
    for (long i = 2; i < lg(p); i++) count += count_terms(gel(p, i));
    return count;
}

/* Appends the terms of `p` times the monomial `row` to the first `count`, and returns the new count. */
static size_t collect(job *j, GEN p, uint32_t *row, uint32_t *exponents, cyl_rational **coefficients, size_t count) {
    if (gequal0(p)) return count;
    if (typ(p) != t_POL) {
        coefficients[count] = to_rational(j, p);
        memcpy(exponents + count * j->width, row, j->width * sizeof *row);
        return count + 1;
    }
    if (degpol(p) == 0) return collect(j, gel(p, 2), row, exponents, coefficients, count);
    uint32_t *exponent = &row[position(j, varn(p))];
    for (*exponent = 0; *exponent <= degpol(p); ++*exponent) {
        count = collect(j, gel(p, *exponent + 2), row, exponents, coefficients, count);
    }
    *exponent = 0;
    return count;
}

cyl_poly *to_poly(job *j, GEN p) {
    size_t count = count_terms(p);
    uint32_t *exponents = ROOM(count * j->width, uint32_t);
    cyl_rational **coefficients = ROOM(count, cyl_rational *);
    cyl_poly *poly;
    collect(j, p, ROOM(j->width, uint32_t), exponents, coefficients, 0);
    RUN(poly_from_terms, j->ring, exponents, coefficients, count, &poly);
    return OWN(poly, poly);
}

/* [p, k], where p has any one variable. */
static cyl_algebraic *to_root(job *j, GEN p, GEN number) {
    size_t count = lg(p) - 2;
    cyl_rational **coefficients = ROOM(count, cyl_rational *);
    cyl_algebraic *root;
    for (size_t i = 0; i < count; i++) coefficients[i] = to_rational(j, simplify_shallow(gel(p, i + 2)));
    RUN(algebraic_root, coefficients, count, to_size(number), &root);
    return OWN(algebraic, root);
}

static bool is_root(GEN t) { return typ(t) == t_VEC && lg(t) == 3 && typ(gel(t, 1)) == t_POL; }

/* ["if", f, a, g, b, ...], with perhaps a last term for where no condition holds. */
static cyl_term *to_piecewise(job *j, GEN t) {
    size_t count = (lg(t) - 1) / 2;
    cyl_formula **conditions = ROOM(count, cyl_formula *);
    cyl_term **values = ROOM(count, cyl_term *), *result;
    for (size_t i = 0; i < count; i++) {
        bool is_otherwise = (long)(2 * i + 3) == lg(t);
        conditions[i] = to_formula(j, is_otherwise ? gen_1 : gel(t, 2 * i + 2));
        values[i] = to_term(j, gel(t, 2 * i + 3 - is_otherwise));
    }
    RUN(term_piecewise, j->ring, conditions, values, count, &result);
    return OWN(term, result);
}

static cyl_term *to_operation(job *j, GEN t) {
    GEN head = gel(t, 1);
    size_t count = lg(t) - 2;
    cyl_term **operands = ROOM(count, cyl_term *), *result = NULL;
    for (size_t i = 0; i < count; i++) operands[i] = to_term(j, gel(t, i + 2));
    if (is_word(head, "+")) RUN(term_sum, j->ring, operands, count, &result);
    if (is_word(head, "*")) RUN(term_product, j->ring, operands, count, &result);
    if (is_word(head, "min")) RUN(term_min, j->ring, operands, count, &result);
    if (is_word(head, "max")) RUN(term_max, j->ring, operands, count, &result);
    if (count == 1 && is_word(head, "-")) RUN(term_neg, operands[0], &result);
    if (count == 1 && is_word(head, "sqrt")) RUN(term_sqrt, operands[0], &result);
    if (count == 1 && is_word(head, "abs")) RUN(term_abs, operands[0], &result);
    if (count == 2 && is_word(head, "-")) RUN(term_sub, operands[0], operands[1], &result);
    if (count == 2 && is_word(head, "/")) RUN(term_div, operands[0], operands[1], &result);
    if (count == 2 && is_word(head, "^")) RUN(term_pow, operands[0], to_rational(j, gel(t, 3)), &result);
    if (!result) pari_err_TYPE("cylindra [a term]", t);
    return OWN(term, result);
}

cyl_term *to_term(job *j, GEN t) {
    cyl_term *result;
    require_stack(j);
    if (typ(t) == t_RFRAC) return to_operation(j, mkvec3(strtoGENstr("/"), gel(t, 1), gel(t, 2)));
    if (typ(t) == t_INFINITY && inf_get_sign(t) < 0) return to_operation(j, mkvec2(strtoGENstr("-"), mkoo()));
    if (typ(t) == t_POL && signe(t) && !is_poly(t)) {
        /* GP writes x/y as a polynomial in x, whose coefficients are quotients. */
        GEN sum = vectrunc_init(lg(t)), times = strtoGENstr("*");
        vectrunc_append(sum, strtoGENstr("+"));
        for (long i = 2; i < lg(t); i++) {
            GEN c = gel(t, i);
            if (!isrationalzero(c)) vectrunc_append(sum, i == 2 ? c : mkvec3(times, c, pol_xn(i - 2, varn(t))));
        }
        return to_operation(j, sum);
    }
    if (typ(t) == t_STR) {
        RUN(term_parse, j->ring, GSTR(t), &result);
    } else if (typ(t) == t_INFINITY) {
        RUN(term_infinity, j->ring, &result);
    } else if (is_root(t)) {
        RUN(term_from_algebraic, j->ring, to_root(j, gel(t, 1), gel(t, 2)), &result);
    } else if (typ(t) == t_VEC && lg(t) > 1) {
        return is_word(gel(t, 1), "if") ? to_piecewise(j, t) : to_operation(j, t);
    } else {
        RUN(term_from_poly, to_poly(j, t), &result);
    }
    return OWN(term, result);
}

cyl_algebraic *to_algebraic(job *j, GEN t) {
    if (is_root(t)) return to_root(j, gel(t, 1), gel(t, 2));
    cyl_term *term = to_term(j, t);
    cyl_witness *nowhere;
    cyl_algebraic *value = NULL;
    size_t variables;
    GET(term_free_variables, term, NULL, 0, &variables);
    RUN(formula_satisfy, to_formula(j, gen_1), &nowhere);
    OWN(witness, nowhere);
    if (variables == 0) RUN(witness_evaluate_term, nowhere, term, &value);
    if (!value) pari_err_TYPE("cylindra [a real algebraic number]", t);
    return OWN(algebraic, value);
}

cyl_point *to_point(job *j, GEN values, size_t count) {
    cyl_point *point;
    if (typ(values) != t_VEC || (size_t)lg(values) != count + 1) {
        pari_err(e_MISC, "cylindra: expected a point with %lu coordinates, not %Ps", (ulong)count, values);
    }
    GET(point_new, j->ring, &point);
    OWN(point, point);
    for (size_t i = 0; i < count; i++) GET(point_set, point, i, to_algebraic(j, gel(values, i + 1)));
    return point;
}

/* The relation of [a, "<="] or [a, "<=", b]; otherwise negative. */
static int32_t relation_of(GEN atom) {
    return typ(atom) == t_VEC && (lg(atom) == 3 || lg(atom) == 4) ? FIND(gel(atom, 2), relations) : -1;
}

bool is_formula(GEN f) {
    if (typ(f) == t_VEC) return lg(f) > 1 && (typ(gel(f, 1)) == t_STR || relation_of(f) > 0);
    return typ(f) == t_STR || typ(f) == t_INT;
}

static GEN right_side(GEN atom) { return lg(atom) == 4 ? gel(atom, 3) : gen_0; }

cyl_tree *to_tree(job *j, GEN inputs) {
    if (typ(inputs) != t_VEC) inputs = mkvec(inputs);
    size_t count = lg(inputs) - 1;
    cyl_poly **polys = ROOM(count, cyl_poly *);
    int32_t *constraints = ROOM(count, int32_t);
    cyl_tree *tree;
    for (size_t i = 0; i < count; i++) {
        GEN input = gel(inputs, i + 1);
        if (typ(input) == t_VEC) {
            constraints[i] = relation_of(input);
            if (constraints[i] < 0 || !is_poly(gel(input, 1)) || !is_poly(right_side(input))) {
                pari_err_TYPE("cylindra [a constraint on a polynomial over Q]", input);
            }
            input = gsub(gel(input, 1), right_side(input));
        }
        polys[i] = to_poly(j, input);
    }
    RUN(tree_decompose, j->ring, polys, constraints, count, &tree);
    return OWN(tree, tree);
}

static cyl_formula *to_atom(job *j, GEN left, int32_t relation, GEN right) {
    cyl_formula *result;
    if (is_poly(left) && is_poly(right)) {
        RUN(formula_constraint, to_poly(j, gsub(left, right)), relation, &result);
    } else if (typ(right) == t_VEC && lg(right) == 4 && is_word(gel(right, 1), "root")) {
        require_variables(mkvec(left));
        size_t variable = position(j, varn(left));
        RUN(formula_root, variable, relation, to_poly(j, gel(right, 2)), to_size(gel(right, 3)), &result);
    } else {
        RUN(formula_compare, to_term(j, left), relation, to_term(j, right), &result);
    }
    return OWN(formula, result);
}

/* [word, variables, body], and then the number if the word counts. */
static cyl_formula *to_binder(job *j, GEN f, int shape, int quantity) {
    const bool has_number = quantity >= 0 && quantity <= CYL_QUANTITY_AT_MOST;
    if (lg(f) != 4 + has_number) pari_err_TYPE("cylindra [a formula]", f);
    size_t count, *bound = to_positions(j, gel(f, 2), &count), number = has_number ? to_size(gel(f, 4)) : 0;
    cyl_formula *body = to_formula(j, gel(f, 3)), *result = NULL;
    if (quantity >= 0) RUN(formula_quantify, quantity, number, bound, count, body, &result);
    if (shape == CYL_SHAPE_EXISTS) RUN(formula_exists, bound, count, body, &result);
    if (shape == CYL_SHAPE_FORALL) RUN(formula_forall, bound, count, body, &result);
    if (shape == CYL_SHAPE_CLOSURE) RUN(formula_closure, bound, count, body, &result);
    if (shape == CYL_SHAPE_INTERIOR) RUN(formula_interior, bound, count, body, &result);
    if (shape == CYL_SHAPE_BOUNDARY) RUN(formula_boundary, bound, count, body, &result);
    return OWN(formula, result);
}

cyl_formula *to_formula(job *j, GEN f) {
    cyl_formula *result = NULL;
    require_stack(j);
    if (!is_formula(f)) pari_err_TYPE("cylindra [a formula]", f);
    if (typ(f) == t_INT) RUN(formula_constant, j->ring, signe(f) != 0, &result);
    if (typ(f) == t_STR) RUN(formula_parse, j->ring, GSTR(f), &result);
    if (result) return OWN(formula, result);
    if (relation_of(f) > 0) return to_atom(j, gel(f, 1), relation_of(f), right_side(f));

    const int shape = FIND(gel(f, 1), connectives), quantity = FIND(gel(f, 1), quantities);
    if (shape >= CYL_SHAPE_EXISTS || quantity >= 0) return to_binder(j, f, shape, quantity);
    size_t count = shape < 0 ? 0 : lg(f) - 2;
    cyl_formula **operands = ROOM(count, cyl_formula *);
    for (size_t i = 0; i < count; i++) operands[i] = to_formula(j, gel(f, i + 2));
    if (shape == CYL_SHAPE_AND) RUN(formula_and, j->ring, operands, count, &result);
    if (shape == CYL_SHAPE_OR) RUN(formula_or, j->ring, operands, count, &result);
    if (count == 1 && shape == CYL_SHAPE_NOT) RUN(formula_not, operands[0], &result);
    if (count == 2 && shape == CYL_SHAPE_IMPLIES) RUN(formula_implies, operands[0], operands[1], &result);
    if (count == 2 && shape == CYL_SHAPE_IFF) RUN(formula_iff, operands[0], operands[1], &result);
    if (!result) pari_err_TYPE("cylindra [a formula]", f);
    return OWN(formula, result);
}

cyl_cells *to_cells(job *j, GEN set, bool as_formula, GEN part) {
    cyl_cells *cells;
    if (part && (typ(part) != t_VEC || lg(part) != 3)) pari_err_TYPE("cylindra [a part, as [i, n]]", part);
    if (as_formula) RUN(formula_cells, to_formula(j, set), NULL, 0, 0, &cells);
    else GET(tree_cells, to_tree(j, set), 0, &cells);
    OWN(cells, cells);
    if (part) GET(cells_set_part, cells, to_size(gel(part, 1)), to_size(gel(part, 2)));
    return cells;
}
