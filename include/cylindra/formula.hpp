// Formulas and witnesses. Part of cylindra.hpp.
#ifndef CYLINDRA_FORMULA_HPP
#define CYLINDRA_FORMULA_HPP

#include "cells.hpp"
#include "term.hpp"

namespace cyl {

struct Witness : detail::Handle<cyl_witness, cyl_witness_free> {
    using Handle::Handle;
    Ring ring() const { return detail::call<Ring>(cyl_witness_ring, get()); }
    Algebraic value(size_t variable, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_witness_value, get(), variable);
    }
    Algebraic evaluate(const Poly &poly, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_witness_evaluate, get(), poly.get());
    }
    // Nothing where the term is undefined or infinite.
    std::optional<Algebraic> evaluate_term(const Term &term, const Context &cx = {}) const {
        return cx.call<std::optional<Algebraic>>(cyl_witness_evaluate_term, get(), term.get());
    }
    bool satisfies(const Formula &formula, const Context &cx = {}) const;
};

struct Comparison {
    Term left;
    cyl_relation relation;
    Term right;
};

struct Formula : detail::Handle<cyl_formula, cyl_formula_free> {
    using Handle::Handle;
    using List = std::vector<Formula>;
    using Variables = std::vector<size_t>;
    Formula(const Ring &ring, const std::string &text)
        : Handle(detail::build<Raw>(cyl_formula_parse, ring.get(), detail::text(text))) {}
    // A literal 0 would be taken for a null string.
    Formula(const Ring &, std::nullptr_t) = delete;
    Formula(const Poly &poly, cyl_relation relation)
        : Handle(detail::build<Raw>(cyl_formula_constraint, poly.get(), relation)) {}
    Formula(const Term &left, cyl_relation relation, const Term &right)
        : Handle(detail::build<Raw>(cyl_formula_compare, left.get(), relation, right.get())) {}
    static Formula parse(const Ring &ring, const std::string &text, const Context &cx) {
        return cx.call<Formula>(cyl_formula_parse, ring.get(), detail::text(text));
    }
    static Formula constant(const Ring &ring, bool value) {
        return detail::build<Formula>(cyl_formula_constant, ring.get(), value);
    }
    static Formula root(size_t variable, cyl_relation relation, const Poly &poly, size_t number) {
        return detail::build<Formula>(cyl_formula_root, variable, relation, poly.get(), number);
    }
    static Formula all(const Ring &ring, const List &operands) {
        return detail::build<Formula>(cyl_formula_and, ring.get(), detail::lend(operands).data(), operands.size());
    }
    static Formula any(const Ring &ring, const List &operands) {
        return detail::build<Formula>(cyl_formula_or, ring.get(), detail::lend(operands).data(), operands.size());
    }
    static Formula exists(const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_exists, variables.data(), variables.size(), body.get());
    }
    static Formula forall(const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_forall, variables.data(), variables.size(), body.get());
    }
    // `number` is that of EXACTLY, AT_LEAST and AT_MOST.
    static Formula quantify(cyl_quantity quantity, size_t number, const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_quantify, quantity, number, variables.data(), variables.size(),
                                      body.get());
    }
    static Formula closure(const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_closure, variables.data(), variables.size(), body.get());
    }
    static Formula interior(const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_interior, variables.data(), variables.size(), body.get());
    }
    static Formula boundary(const Variables &variables, const Formula &body) {
        return detail::build<Formula>(cyl_formula_boundary, variables.data(), variables.size(), body.get());
    }
    Formula operator&&(const Formula &b) const { return all(ring(), {*this, b}); }
    Formula operator||(const Formula &b) const { return any(ring(), {*this, b}); }
    Formula operator!() const { return detail::build<Formula>(cyl_formula_not, get()); }
    Formula implies(const Formula &b) const { return detail::build<Formula>(cyl_formula_implies, get(), b.get()); }
    Formula iff(const Formula &b) const { return detail::build<Formula>(cyl_formula_iff, get(), b.get()); }
    Formula to_ring(const Ring &ring) const { return detail::build<Formula>(cyl_formula_to_ring, get(), ring.get()); }

    Ring ring() const { return detail::call<Ring>(cyl_formula_ring, get()); }
    cyl_shape shape() const { return detail::call<cyl_shape>(cyl_formula_shape, get()); }
    List operands() const { return detail::call<List>(cyl_formula_operands, get()); }
    auto atom() const { return detail::call<std::pair<Poly, cyl_relation>>(cyl_formula_atom, get()); }
    auto atom_root() const { return detail::call<std::pair<size_t, size_t>>(cyl_formula_atom_root, get()); }
    Comparison comparison() const {
        using Parts = std::tuple<Term, cyl_relation, Term>;
        auto [left, relation, right] = detail::call<Parts>(cyl_formula_comparison, get());
        return {left, relation, right};
    }
    auto quantity() const { return detail::call<std::pair<cyl_quantity, size_t>>(cyl_formula_quantity, get()); }
    Variables bound_variables() const { return detail::call<Variables>(cyl_formula_bound_variables, get()); }
    Variables free_variables() const { return detail::call<Variables>(cyl_formula_free_variables, get()); }
    bool is_quantifier_free() const { return detail::call<bool>(cyl_formula_is_quantifier_free, get()); }
    auto polys() const { return detail::call<std::vector<Poly>>(cyl_formula_polys, get()); }
    List subformulas() const { return detail::call<List>(cyl_formula_subformulas, get()); }
    size_t id() const { return detail::call<size_t>(cyl_formula_id, get()); }
    bool operator==(const Formula &b) const { return detail::call<bool>(cyl_formula_equal, get(), b.get()); }
    bool operator!=(const Formula &b) const { return !(*this == b); }
    std::string to_string(const Context &cx = {}) const { return cx.call<std::string>(cyl_formula_to_string, get()); }
    std::string to_smtlib(const Context &cx = {}) const { return cx.call<std::string>(cyl_formula_to_smtlib, get()); }
    Formula readable(const Context &cx = {}) const { return cx.call<Formula>(cyl_formula_readable, get()); }
    std::string to_lines(size_t width, const Context &cx = {}) const {
        return cx.call<std::string>(cyl_formula_to_lines, get(), width);
    }

    auto satisfy(const Context &cx = {}) const { return cx.call<std::optional<Witness>>(cyl_formula_satisfy, get()); }
    Formula eliminate(const Context &cx = {}) const { return eliminate(std::nullopt, 0, cx); }
    Formula eliminate(const std::optional<Formula> &assumption, uint32_t flags, const Context &cx = {}) const {
        return cx.call<Formula>(cyl_formula_eliminate, get(), assumption ? assumption->get() : nullptr, flags);
    }
    Cells cells(const Context &cx = {}) const { return cells({}, 0, cx); }
    Cells cells(const std::vector<Poly> &polys, uint32_t flags, const Context &cx = {}) const {
        return {cx.call<cyl_cells *>(cyl_formula_cells, get(), detail::lend(polys).data(), polys.size(), flags), cx};
    }
};

inline Formula Cell::formula(const Context &cx) const { return cx.call<Formula>(cyl_cell_formula, get()); }

inline Term Term::piecewise(const Ring &ring, const std::vector<std::pair<Formula, Term>> &pieces) {
    std::vector<cyl_formula *> conditions;
    std::vector<cyl_term *> values;
    for (const auto &[condition, value] : pieces) conditions.push_back(condition.get()), values.push_back(value.get());
    return detail::build<Term>(cyl_term_piecewise, ring.get(), conditions.data(), values.data(), pieces.size());
}

inline Formula::List Term::conditions() const { return detail::call<Formula::List>(cyl_term_conditions, get()); }

inline bool Witness::satisfies(const Formula &formula, const Context &cx) const {
    return cx.call<bool>(cyl_witness_satisfies, get(), formula.get());
}

} // namespace cyl

#endif
