/* The functions that cylindra.gp installs.
 *
 * PARI leaves by longjmp, on an error or on Ctrl-C, and that must not cross the library. So signals are held back
 * during a call, a pending one cancels it, and each handle is on a list that is freed however the call ends. */
#include <cylindra.h>
#include <pari/pari.h>
#include <signal.h>
#include <string.h>

typedef void free_fn(void *);

typedef struct {
    GEN variables;
    size_t width;
    cyl_context *cx;
    cyl_ring *ring;
    struct owned {
        void *handle;
        free_fn *free;
    } *owned;
    size_t owned_count;
} job;

/* By cyl_relation. */
static const char *const relations[] = {"", "=", "!=", "<", "<=", ">", ">="};

static void check(const job *j, cyl_status status) {
    if (status != CYL_OK) pari_err(e_MISC, "cylindra: %s", j ? cyl_context_message(j->cx) : cyl_status_message(status));
}

static void *own(job *j, void *handle, free_fn *free) {
    /* The list doubles whenever its length is a power of two. */
    if ((j->owned_count & (j->owned_count - 1)) == 0) {
        j->owned = pari_realloc(j->owned, (2 * j->owned_count + 1) * sizeof *j->owned);
    }
    j->owned[j->owned_count++] = (struct owned){handle, free};
    return handle;
}

static void free_since(job *j, size_t mark) {
    while (j->owned_count > mark) {
        struct owned last = j->owned[--j->owned_count];
        last.free(last.handle);
    }
}

#define OWN(kind, handle) ((cyl_##kind *)own(j, handle, (free_fn *)cyl_##kind##_free))
#define ROOM(count, type) ((type *)stack_calloc(((count) + 1) * sizeof(type)))
/* Calls without a context, and with one. */
#define GET(name, ...) check(NULL, cyl_##name(__VA_ARGS__))
#define RUN(name, ...) check(j, cyl_##name(__VA_ARGS__, j->cx))

/* From GP */

static size_t position(const job *j, long variable) {
    for (size_t i = 0; i < j->width; i++) {
        if (varn(gel(j->variables, i + 1)) == variable) return i;
    }
    pari_err(e_MISC, "cylindra: %Ps is not among the variables", pol_x(variable));
    return 0;
}

static void require_variables(GEN variables) {
    if (typ(variables) != t_VEC) pari_err_TYPE("cylindra [a vector of variables]", variables);
    for (long i = 1; i < lg(variables); i++) {
        if (!gequalX(gel(variables, i))) pari_err_TYPE("cylindra [a variable]", gel(variables, i));
    }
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
        RUN(rational_from_string, stack_sprintf("%Ps", p), &coefficients[count]);
        OWN(rational, coefficients[count]);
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

static cyl_poly *to_poly(job *j, GEN p) {
    size_t count = count_terms(p);
    uint32_t *exponents = ROOM(count * j->width, uint32_t);
    cyl_rational **coefficients = ROOM(count, cyl_rational *);
    cyl_poly *poly;
    collect(j, p, ROOM(j->width, uint32_t), exponents, coefficients, 0);
    RUN(poly_from_terms, j->ring, exponents, coefficients, count, &poly);
    return OWN(poly, poly);
}

static bool is_word(GEN x, const char *word) { return typ(x) == t_STR && strcmp(GSTR(x), word) == 0; }

/* The relation of a constraint such as [p, "<="]. */
static int32_t to_relation(GEN constraint) {
    for (int32_t relation = CYL_RELATION_EQ; relation <= CYL_RELATION_GE && lg(constraint) == 3; relation++) {
        if (is_word(gel(constraint, 2), relations[relation])) return relation;
    }
    pari_err_TYPE("cylindra [a constraint or a formula]", constraint);
    return 0;
}

static cyl_tree *to_tree(job *j, GEN inputs) {
    if (typ(inputs) != t_VEC) inputs = mkvec(inputs);
    size_t count = lg(inputs) - 1;
    cyl_poly **polys = ROOM(count, cyl_poly *);
    int32_t *constraints = ROOM(count, int32_t);
    cyl_tree *tree;
    for (size_t i = 0; i < count; i++) {
        GEN input = gel(inputs, i + 1);
        if (typ(input) == t_VEC) constraints[i] = to_relation(input), input = gel(input, 1);
        polys[i] = to_poly(j, input);
    }
    RUN(tree_decompose, j->ring, polys, constraints, count, &tree);
    return OWN(tree, tree);
}

static cyl_formula *to_formula(job *j, GEN f) {
    cyl_formula *result = NULL;
    if (typ(f) == t_INT) {
        RUN(formula_constant, j->ring, signe(f) != 0, &result);
        return OWN(formula, result);
    }
    if (typ(f) != t_VEC || lg(f) == 1) pari_err_TYPE("cylindra [a formula]", f);
    GEN head = gel(f, 1);
    size_t count = lg(f) - 2;
    if (is_word(head, "and") || is_word(head, "or")) {
        cyl_formula **operands = ROOM(count, cyl_formula *);
        for (size_t i = 0; i < count; i++) operands[i] = to_formula(j, gel(f, i + 2));
        check(j, (is_word(head, "and") ? cyl_formula_and : cyl_formula_or)(j->ring, operands, count, &result, j->cx));
    } else if (count == 1 && is_word(head, "not")) {
        RUN(formula_not, to_formula(j, gel(f, 2)), &result);
    } else if (count == 2 && (is_word(head, "=>") || is_word(head, "<=>"))) {
        cyl_formula *a = to_formula(j, gel(f, 2)), *b = to_formula(j, gel(f, 3));
        check(j, (is_word(head, "=>") ? cyl_formula_implies : cyl_formula_iff)(a, b, &result, j->cx));
    } else if (count == 2 && (is_word(head, "exists") || is_word(head, "forall"))) {
        GEN variables = typ(gel(f, 2)) == t_POL ? mkvec(gel(f, 2)) : gel(f, 2);
        require_variables(variables);
        size_t *bound = ROOM(lg(variables), size_t);
        for (long i = 1; i < lg(variables); i++) bound[i - 1] = position(j, varn(gel(variables, i)));
        cyl_formula *body = to_formula(j, gel(f, 3));
        check(j, (is_word(head, "exists") ? cyl_formula_exists : cyl_formula_forall)(bound, lg(variables) - 1, body,
                                                                                     &result, j->cx));
    } else {
        int32_t relation = to_relation(f);
        RUN(formula_constraint, to_poly(j, head), relation, &result);
    }
    return OWN(formula, result);
}

/* To GP. Each of these takes ownership of its handle. */

/* The numbers of an array of handles. */
static GEN from_rationals(job *j, cyl_rational **numbers, size_t count) {
    for (size_t i = 0; i < count; i++) OWN(rational, numbers[i]);
    GEN result = cgetg(count + 1, t_VEC);
    for (size_t i = 0; i < count; i++) {
        char *text;
        GET(rational_to_string, numbers[i], &text);
        gel(result, i + 1) = gp_read_str(own(j, text, (free_fn *)cyl_string_free));
    }
    return result;
}

static GEN from_poly(job *j, cyl_poly *poly) {
    size_t count, entries;
    GET(poly_coefficients, OWN(poly, poly), NULL, 0, &count);
    uint32_t *exponents = ROOM(count * j->width, uint32_t);
    cyl_rational **coefficients = ROOM(count, cyl_rational *);
    GET(poly_exponents, poly, exponents, count * j->width, &entries);
    GET(poly_coefficients, poly, coefficients, count, &count);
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

/* A rational, or [minimal polynomial in the variable, number of the root]. */
static GEN from_algebraic(job *j, cyl_algebraic *number, size_t variable) {
    size_t count, root;
    GET(algebraic_minimal_polynomial, OWN(algebraic, number), NULL, 0, &count);
    cyl_rational **coefficients = ROOM(count, cyl_rational *);
    GET(algebraic_minimal_polynomial, number, coefficients, count, &count);
    GEN c = from_rationals(j, coefficients, count);
    if (count == 2) return gdiv(gneg(gel(c, 1)), gel(c, 2));
    GET(algebraic_root_number, number, &root);
    return mkvec2(gtopolyrev(c, varn(gel(j->variables, variable + 1))), utoi(root));
}

static GEN from_bound(job *j, cyl_poly *poly, size_t root, GEN infinity) {
    return poly ? mkvec2(from_poly(j, poly), utoi(root)) : infinity;
}

static GEN from_cell(job *j, cyl_cell *cell) {
    size_t count, root, *places = ROOM(j->width, size_t);
    GET(cell_index, OWN(cell, cell), places, j->width, &count);
    GET(cell_signs, cell, NULL, 0, &count);
    GEN index = zerovec(j->width), signs = zerovec(count), bounds = zerovec(j->width), sample = zerovec(j->width);
    for (size_t i = 0; i < count; i++) {
        cyl_sign sign;
        GET(cell_sign, cell, i, &sign);
        gel(signs, i + 1) = sign == CYL_SIGN_UNDECIDED ? zerovec(0) : stoi(sign);
    }
    for (size_t i = 0; i < j->width; i++) {
        cyl_poly *poly;
        cyl_algebraic *coordinate;
        gel(index, i + 1) = utoi(places[i]);
        RUN(cell_lower_bound, cell, i, &poly, &root);
        GEN lower = from_bound(j, poly, root, mkmoo());
        RUN(cell_upper_bound, cell, i, &poly, &root);
        gel(bounds, i + 1) = mkvec2(lower, from_bound(j, poly, root, mkoo()));
        RUN(cell_sample_exact, cell, i, &coordinate);
        gel(sample, i + 1) = from_algebraic(j, coordinate, i);
    }
    return mkvec4(index, signs, bounds, sample);
}

static GEN from_path(job *j, cyl_node *node) {
    GEN path = zerovec(j->width);
    for (size_t level = j->width; OWN(node, node), level > 0; level--) {
        size_t count;
        bool is_equation;
        GET(node_is_equation, node, &is_equation);
        RUN(node_polys, node, NULL, 0, &count);
        cyl_poly **polys = ROOM(count, cyl_poly *);
        GEN factors = zerovec(count);
        RUN(node_polys, node, polys, count, &count);
        for (size_t i = 0; i < count; i++) gel(factors, i + 1) = from_poly(j, polys[i]);
        gel(path, level) = is_equation ? mkvec2(gel(factors, 1), strtoGENstr("=")) : mkvec2(factors, strtoGENstr("!="));
        GET(node_parent, node, &node);
    }
    return path;
}

/* An answer is made of constants, constraints, "and" and "or". */
static GEN from_answer(job *j, cyl_formula *formula) {
    cyl_shape shape;
    size_t count;
    GET(formula_shape, OWN(formula, formula), &shape);
    if (shape == CYL_SHAPE_FALSE || shape == CYL_SHAPE_TRUE) return stoi(shape == CYL_SHAPE_TRUE);
    if (shape == CYL_SHAPE_CONSTRAINT) {
        cyl_poly *poly;
        cyl_relation relation;
        GET(formula_atom, formula, &poly, &relation);
        return mkvec2(from_poly(j, poly), strtoGENstr(relations[relation]));
    }
    GET(formula_operands, formula, NULL, 0, &count);
    cyl_formula **operands = ROOM(count, cyl_formula *);
    GEN result = zerovec(count + 1);
    gel(result, 1) = strtoGENstr(shape == CYL_SHAPE_AND ? "and" : "or");
    GET(formula_operands, formula, operands, count, &count);
    for (size_t i = 0; i < count; i++) gel(result, i + 2) = from_answer(j, operands[i]);
    return result;
}

/* The vector of what `next` gives before its first NULL. The garbage of each item is collected at once. */
static GEN gather(job *j, GEN next(job *, void *), void *iterator) {
    GEN items = vectrunc_init(16);
    for (size_t room = 16, mark = j->owned_count;; free_since(j, mark)) {
        pari_sp top = avma;
        GEN item = next(j, iterator);
        if (!item) return items;
        item = gerepilecopy(top, item);
        if ((size_t)lg(items) == room) {
            GEN old = items;
            vectrunc_append_batch(items = vectrunc_init(room *= 2), old);
        }
        vectrunc_append(items, item);
    }
}

static GEN next_cell(job *j, void *cells) {
    cyl_cell *cell;
    RUN(cells_next, cells, &cell);
    return cell ? from_cell(j, cell) : NULL;
}

static GEN next_path(job *j, void *nodes) {
    cyl_node *node;
    GET(nodes_next, nodes, &node);
    return node ? from_path(j, node) : NULL;
}

/* The commands */

static GEN cad(job *j, GEN inputs) {
    cyl_cells *cells;
    GET(tree_cells, to_tree(j, inputs), 0, &cells);
    return gather(j, next_cell, OWN(cells, cells));
}

static GEN ccd(job *j, GEN inputs) {
    cyl_nodes *nodes;
    GET(tree_nodes, to_tree(j, inputs), j->width, &nodes);
    return gather(j, next_path, OWN(nodes, nodes));
}

static GEN cells_of(job *j, GEN formula) {
    cyl_cells *cells;
    RUN(formula_cells, to_formula(j, formula), NULL, 0, 0, &cells);
    return gather(j, next_cell, OWN(cells, cells));
}

static GEN qe(job *j, GEN formula) {
    cyl_formula *answer;
    RUN(formula_eliminate, to_formula(j, formula), NULL, 0, &answer);
    return from_answer(j, answer);
}

static GEN sat(job *j, GEN formula) {
    cyl_witness *witness;
    RUN(formula_satisfy, to_formula(j, formula), &witness);
    if (!OWN(witness, witness)) return gen_0;
    GEN point = zerovec(j->width);
    for (size_t i = 0; i < j->width; i++) {
        cyl_algebraic *value;
        RUN(witness_value, witness, i, &value);
        gel(point, i + 1) = from_algebraic(j, value, i);
    }
    return point;
}

static int32_t is_interrupted(void *data, cyl_stage stage, uint64_t done, uint64_t total) {
    (void)data, (void)stage, (void)done, (void)total;
    return PARI_SIGINT_pending != 0;
}

static void begin(job *j) {
    const char **names = ROOM(j->width, const char *);
    for (size_t i = 0; i < j->width; i++) names[i] = stack_sprintf("%Ps", gel(j->variables, i + 1));
    GET(context_new, &j->cx);
    GET(context_set_progress, OWN(context, j->cx), is_interrupted, NULL);
    RUN(ring_new, names, j->width, &j->ring);
    OWN(ring, j->ring);
}

/* The result of the command, or NULL after an error. */
static GEN attempt(job *j, GEN command(job *, GEN), GEN input) {
    volatile GEN result = NULL;
    pari_CATCH(CATCH_ALL) {
        result = NULL;
    } pari_TRY {
        begin(j);
        result = command(j, input);
    } pari_ENDCATCH
    return result;
}

static GEN run(GEN command(job *, GEN), GEN input, GEN variables) {
    const pari_sp top = avma;
    GEN result;
    require_variables(variables);
    job j = {.variables = variables, .width = lg(variables) - 1};
    BLOCK_SIGINT_START
    result = attempt(&j, command, input);
    free_since(&j, 0);
    pari_free(j.owned);
    BLOCK_SIGINT_END
    if (!result) pari_err(0, pari_err_last());
    return gerepilecopy(top, result);
}

GEN gp_cad(GEN inputs, GEN variables) { return run(cad, inputs, variables); }
GEN gp_ccd(GEN inputs, GEN variables) { return run(ccd, inputs, variables); }
GEN gp_cells(GEN formula, GEN variables) { return run(cells_of, formula, variables); }
GEN gp_qe(GEN formula, GEN variables) { return run(qe, formula, variables); }
GEN gp_sat(GEN formula, GEN variables) { return run(sat, formula, variables); }
