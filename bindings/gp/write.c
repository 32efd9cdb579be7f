/* From the library's values to GP's. */
#include "job.h"

GEN from_string(job *j, char *string) { return strtoGENstr(own(j, string, (free_fn *)cyl_string_free)); }

/* The numbers of an array of handles. */
static GEN from_rationals(job *j, cyl_rational **numbers, size_t count) {
    GEN result = cgetg(count + 1, t_VEC);
    for (size_t i = 0; i < count; i++) {
        char *text;
        GET(rational_to_string, numbers[i], &text);
        gel(result, i + 1) = gp_read_str(own(j, text, (free_fn *)cyl_string_free));
    }
    return result;
}

GEN from_poly(job *j, cyl_poly *poly) {
    LIST(uint32_t, exponents, entries, poly_exponents, poly);
    HANDLES(rational, coefficients, count, poly_coefficients, poly);
    GEN terms = from_rationals(j, coefficients, count), sum = gen_0;
    pari_sp top = avma;
    for (size_t i = 1; i <= count; i++) {
        GEN term = gel(terms, i);
        for (size_t v = 1; v <= j->width; v++, exponents++) {
            if (*exponents > 0) term = gmul(term, gpowgs(gel(j->variables, v), *exponents));
        }
        sum = gerepileupto(top, gadd(sum, term));
    }
    return sum;
}

GEN from_polys(job *j, cyl_poly **polys, size_t count) {
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) gel(result, i + 1) = from_poly(j, polys[i]);
    return result;
}

GEN from_algebraic(job *j, cyl_algebraic *number, size_t variable) {
    size_t root;
    HANDLES(rational, coefficients, count, algebraic_minimal_polynomial, number);
    GEN c = from_rationals(j, coefficients, count);
    if (count == 2) return gdiv(gneg(gel(c, 1)), gel(c, 2));
    GET(algebraic_root_number, number, &root);
    return mkvec2(gtopolyrev(c, variable < j->width ? varn(gel(j->variables, variable + 1)) : 0), utoi(root));
}

GEN from_witness(job *j, cyl_witness *witness) {
    GEN point = zerovec(j->width);
    for (size_t i = 0; i < j->width; i++) {
        cyl_algebraic *value;
        RUN(witness_value, witness, i, &value);
        gel(point, i + 1) = from_algebraic(j, OWN(algebraic, value), i);
    }
    return point;
}

GEN from_signs(const cyl_sign *signs, size_t count) {
    GEN result = zerovec(count);
    for (size_t i = 0; i < count; i++) {
        gel(result, i + 1) = signs[i] == CYL_SIGN_UNDECIDED ? zerovec(0) : stoi(signs[i]);
    }
    return result;
}

static GEN from_bound(job *j, cyl_poly *poly, size_t root, bool is_upper) {
    return poly ? mkvec2(from_poly(j, poly), utoi(root)) : is_upper ? mkoo() : mkmoo();
}

GEN from_cell(job *j, cyl_cell *cell) {
    size_t root;
    LIST(size_t, places, width, cell_index, cell);
    LIST(cyl_sign, signs, count, cell_signs, cell);
    GEN index = zerovec(width), bounds = zerovec(width), sample = zerovec(width);
    for (size_t i = 0; i < j->width; i++) {
        cyl_poly *poly;
        cyl_algebraic *coordinate;
        gel(index, i + 1) = utoi(places[i]);
        RUN(cell_lower_bound, cell, i, &poly, &root);
        GEN lower = from_bound(j, OWN(poly, poly), root, false);
        RUN(cell_upper_bound, cell, i, &poly, &root);
        gel(bounds, i + 1) = mkvec2(lower, from_bound(j, OWN(poly, poly), root, true));
        RUN(cell_sample_exact, cell, i, &coordinate);
        gel(sample, i + 1) = from_algebraic(j, OWN(algebraic, coordinate), i);
    }
    return mkvec4(index, from_signs(signs, count), bounds, sample);
}

GEN from_path(job *j, cyl_node *node) {
    GEN path = zerovec(j->width);
    for (size_t level = j->width; level > 0; level--) {
        size_t count;
        bool is_equation;
        GET(node_is_equation, node, &is_equation);
        RUN(node_polys, node, NULL, 0, &count);
        cyl_poly **polys = ROOM(count, cyl_poly *);
        RUN(node_polys, node, polys, count, &count);
        OWN_ALL(poly, polys, count);
        GEN factors = from_polys(j, polys, count);
        gel(path, level) = is_equation ? mkvec2(gel(factors, 1), strtoGENstr("=")) : mkvec2(factors, strtoGENstr("!="));
        GET(node_parent, node, &node);
        OWN(node, node);
    }
    return path;
}

GEN from_term(job *j, cyl_term *term) {
    static const char *const words[] = {[CYL_OPERATION_SUM] = "+", "*", "/", "^", "abs", "min", "max", "if"};
    cyl_operation operation;
    GET(term_operation, term, &operation);
    require_stack(j);
    if (operation == CYL_OPERATION_INFINITY) return mkoo();
    if (operation == CYL_OPERATION_POLY) {
        cyl_poly *poly;
        GET(term_poly, term, &poly);
        return from_poly(j, OWN(poly, poly));
    }
    if (operation == CYL_OPERATION_ALGEBRAIC) {
        cyl_algebraic *number;
        GET(term_algebraic, term, &number);
        return from_algebraic(j, OWN(algebraic, number), SIZE_MAX);
    }
    if (operation > CYL_OPERATION_PIECEWISE) pari_err_IMPL("this kind of term of Cylindra's");
    HANDLES(term, operands, count, term_operands, term);
    HANDLES(formula, conditions, condition_count, term_conditions, term);
    GEN result = vectrunc_init(count + condition_count + 3);
    vectrunc_append(result, strtoGENstr(words[operation]));
    for (size_t i = 0; i < count; i++) {
        if (i < condition_count) vectrunc_append(result, from_formula(j, conditions[i]));
        vectrunc_append(result, from_term(j, operands[i]));
    }
    if (operation == CYL_OPERATION_POWER) {
        cyl_rational *exponent;
        GET(term_exponent, term, &exponent);
        OWN(rational, exponent);
        GEN power = gel(from_rationals(j, &exponent, 1), 1);
        if (gequal(power, ghalf)) return mkvec2(strtoGENstr("sqrt"), gel(result, 2));
        vectrunc_append(result, power);
    }
    return result;
}

static GEN from_atom(job *j, cyl_formula *atom, cyl_shape shape) {
    cyl_relation relation;
    if (shape == CYL_SHAPE_COMPARISON) {
        cyl_term *left, *right;
        GET(formula_comparison, atom, &left, &relation, &right);
        OWN(term, left), OWN(term, right);
        return mkvec3(from_term(j, left), strtoGENstr(relations[relation]), from_term(j, right));
    }
    cyl_poly *poly;
    size_t variable, root;
    GET(formula_atom, atom, &poly, &relation);
    GEN p = from_poly(j, OWN(poly, poly)), word = strtoGENstr(relations[relation]);
    if (shape == CYL_SHAPE_CONSTRAINT) return mkvec2(p, word);
    GET(formula_atom_root, atom, &variable, &root);
    return mkvec3(gel(j->variables, variable + 1), word, mkvec3(strtoGENstr("root"), p, utoi(root)));
}

static GEN from_binder(job *j, cyl_formula *formula, cyl_shape shape, GEN body) {
    LIST(size_t, bound, count, formula_bound_variables, formula);
    GEN variables = zerovec(count);
    for (size_t i = 0; i < count; i++) gel(variables, i + 1) = gel(j->variables, bound[i] + 1);
    if (shape != CYL_SHAPE_COUNTED) return mkvec3(strtoGENstr(connectives[shape]), variables, body);
    cyl_quantity quantity;
    size_t number;
    GET(formula_quantity, formula, &quantity, &number);
    GEN result = mkvec3(strtoGENstr(quantities[quantity]), variables, body);
    return quantity > CYL_QUANTITY_AT_MOST ? result : vec_append(result, utoi(number));
}

GEN from_formula(job *j, cyl_formula *formula) {
    cyl_shape shape;
    GET(formula_shape, formula, &shape);
    require_stack(j);
    if (shape == CYL_SHAPE_FALSE || shape == CYL_SHAPE_TRUE) return stoi(shape == CYL_SHAPE_TRUE);
    if (shape < CYL_SHAPE_NOT || shape == CYL_SHAPE_COMPARISON) return from_atom(j, formula, shape);
    if (shape > CYL_SHAPE_BOUNDARY) pari_err_IMPL("this kind of formula of Cylindra's");
    HANDLES(formula, operands, count, formula_operands, formula);
    if (shape >= CYL_SHAPE_EXISTS) return from_binder(j, formula, shape, from_formula(j, operands[0]));
    GEN result = zerovec(count + 1);
    gel(result, 1) = strtoGENstr(connectives[shape]);
    for (size_t i = 0; i < count; i++) gel(result, i + 2) = from_formula(j, operands[i]);
    return result;
}
