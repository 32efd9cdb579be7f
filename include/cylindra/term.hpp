// Terms: quotients, roots, absolute values and the like. Part of cylindra.hpp.
#ifndef CYLINDRA_TERM_HPP
#define CYLINDRA_TERM_HPP

#include "poly.hpp"

namespace cyl {

struct Formula;

// An atom is false where one of its terms is undefined.
struct Term : detail::Handle<cyl_term, cyl_term_free> {
    using Handle::Handle;
    using List = std::vector<Term>;
    Term(const Poly &poly) : Handle(detail::build<Raw>(cyl_term_from_poly, poly.get())) {}
    Term(const Ring &ring, const std::string &text, const Context &cx = {})
        : Handle(cx.call<Raw>(cyl_term_parse, ring.get(), detail::text(text))) {}
    Term(const Ring &, std::nullptr_t) = delete;
    static Term constant(const Ring &ring, const Algebraic &value) {
        return detail::build<Term>(cyl_term_from_algebraic, ring.get(), value.get());
    }
    static Term infinity(const Ring &ring) { return detail::build<Term>(cyl_term_infinity, ring.get()); }
    static Term sum(const Ring &ring, const List &operands) { return join(cyl_term_sum, ring, operands); }
    static Term product(const Ring &ring, const List &operands) { return join(cyl_term_product, ring, operands); }
    // The brackets keep out the macros of windows.h.
    static Term(min)(const Ring &ring, const List &operands) { return join(cyl_term_min, ring, operands); }
    static Term(max)(const Ring &ring, const List &operands) { return join(cyl_term_max, ring, operands); }
    // The term of the first condition that holds.
    static Term piecewise(const Ring &ring, const std::vector<std::pair<Formula, Term>> &pieces);
    Term operator-() const { return detail::build<Term>(cyl_term_neg, get()); }
    Term pow(const Rational &exponent) const { return detail::build<Term>(cyl_term_pow, get(), exponent.get()); }
    Term sqrt() const { return detail::build<Term>(cyl_term_sqrt, get()); }
    Term abs() const { return detail::build<Term>(cyl_term_abs, get()); }
    Term to_ring(const Ring &ring) const { return detail::build<Term>(cyl_term_to_ring, get(), ring.get()); }

    Ring ring() const { return detail::call<Ring>(cyl_term_ring, get()); }
    cyl_operation operation() const { return detail::call<cyl_operation>(cyl_term_operation, get()); }
    List operands() const { return detail::call<List>(cyl_term_operands, get()); }
    std::vector<Formula> conditions() const;
    Poly poly() const { return detail::call<Poly>(cyl_term_poly, get()); }
    Algebraic algebraic() const { return detail::call<Algebraic>(cyl_term_algebraic, get()); }
    Rational exponent() const { return detail::call<Rational>(cyl_term_exponent, get()); }
    auto free_variables() const { return detail::call<std::vector<size_t>>(cyl_term_free_variables, get()); }
    List subterms() const { return detail::call<List>(cyl_term_subterms, get()); }
    size_t id() const { return detail::call<size_t>(cyl_term_id, get()); }
    bool operator==(const Term &b) const { return detail::call<bool>(cyl_term_equal, get(), b.get()); }
    bool operator!=(const Term &b) const { return !(*this == b); }
    std::string to_string(const Context &cx = {}) const { return cx.call<std::string>(cyl_term_to_string, get()); }

  private:
    template <class F> static Term join(F function, const Ring &ring, const List &operands) {
        return detail::build<Term>(function, ring.get(), detail::lend(operands).data(), operands.size());
    }
};

// Either operand may be a Poly.
inline Term operator+(const Term &a, const Term &b) { return detail::build<Term>(cyl_term_add, a.get(), b.get()); }
inline Term operator-(const Term &a, const Term &b) { return detail::build<Term>(cyl_term_sub, a.get(), b.get()); }
inline Term operator*(const Term &a, const Term &b) { return detail::build<Term>(cyl_term_mul, a.get(), b.get()); }
inline Term operator/(const Term &a, const Term &b) { return detail::build<Term>(cyl_term_div, a.get(), b.get()); }

} // namespace cyl

#endif
