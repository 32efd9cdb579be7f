// Rings and polynomials. Part of cylindra.hpp.
#ifndef CYLINDRA_POLY_HPP
#define CYLINDRA_POLY_HPP

#include "numbers.hpp"

namespace cyl {

class Ring : public detail::Handle<cyl_ring, cyl_ring_free> {
  public:
    using Handle::Handle;
    explicit Ring(const std::vector<std::string> &names) : Handle(create(names)) {}
    explicit Ring(std::initializer_list<std::string> names) : Handle(create(names)) {}
    size_t size() const { return detail::call<size_t>(cyl_ring_variable_count, get()); }
    std::string name(size_t variable) const { return detail::call<std::string>(cyl_ring_name, get(), variable); }
    size_t position(const std::string &name) const {
        return detail::call<size_t>(cyl_ring_position, get(), detail::text(name));
    }
    bool operator==(const Ring &b) const { return detail::call<bool>(cyl_ring_equal, get(), b.get()); }
    bool operator!=(const Ring &b) const { return !(*this == b); }

  private:
    static Raw create(const std::vector<std::string> &names) {
        std::vector<const char *> raw;
        for (const std::string &name : names) raw.push_back(detail::text(name));
        return detail::build<Raw>(cyl_ring_new, raw.data(), raw.size());
    }
};

struct Monomial {
    Rational coefficient;
    // Each variable with its exponent.
    std::vector<std::pair<size_t, uint32_t>> powers;
};

struct Poly : detail::Handle<cyl_poly, cyl_poly_free> {
    using Handle::Handle;
    Poly(const Ring &ring, const std::string &text)
        : Handle(detail::build<Raw>(cyl_poly_parse, ring.get(), detail::text(text))) {}
    // A literal 0 would be taken for a null string.
    Poly(const Ring &, std::nullptr_t) = delete;
    // `exponents` has a row for each coefficient, with one entry for each variable.
    Poly(const Ring &ring, const std::vector<uint32_t> &exponents, const std::vector<Rational> &coefficients)
        : Handle(exponents.size() != ring.size() * coefficients.size()
                     ? throw Error(CYL_ERROR_ARGUMENT, "each term needs one exponent for each variable")
                     : detail::build<Raw>(cyl_poly_from_terms, ring.get(), exponents.data(),
                                          detail::lend(coefficients).data(), coefficients.size())) {}
    static Poly parse(const Ring &ring, const std::string &text, const Context &cx) {
        return cx.call<Poly>(cyl_poly_parse, ring.get(), detail::text(text));
    }
    // The sum of the terms, for a ring with many variables.
    static Poly from_terms(const Ring &ring, const std::vector<Monomial> &terms, const Context &cx = {}) {
        std::vector<size_t> lengths, variables;
        std::vector<uint32_t> exponents;
        std::vector<cyl_rational *> numbers;
        for (const Monomial &term : terms) {
            numbers.push_back(term.coefficient.get()), lengths.push_back(term.powers.size());
            for (auto [variable, exponent] : term.powers) variables.push_back(variable), exponents.push_back(exponent);
        }
        return cx.call<Poly>(cyl_poly_from_sparse_terms, ring.get(), lengths.data(), variables.data(), exponents.data(),
                             numbers.data(), terms.size());
    }
    static Poly constant(const Ring &ring, const Rational &value) {
        return detail::build<Poly>(cyl_poly_constant, ring.get(), value.get());
    }
    static Poly variable(const Ring &ring, size_t variable) {
        return detail::build<Poly>(cyl_poly_variable, ring.get(), variable);
    }
    Ring ring() const { return detail::call<Ring>(cyl_poly_ring, get()); }
    auto coefficients() const { return detail::call<std::vector<Rational>>(cyl_poly_coefficients, get()); }
    auto exponents() const { return detail::call<std::vector<uint32_t>>(cyl_poly_exponents, get()); }
    std::vector<Monomial> terms() const {
        const auto entries = detail::call<std::vector<size_t>>(cyl_poly_powers, get());
        auto entry = entries.begin();
        std::vector<Monomial> all;
        for (const Rational &coefficient : coefficients()) {
            all.push_back({coefficient, {}});
            for (size_t left = *entry++; left > 0; left--, entry += 2) {
                all.back().powers.emplace_back(entry[0], static_cast<uint32_t>(entry[1]));
            }
        }
        return all;
    }
    std::string to_string() const { return detail::call<std::string>(cyl_poly_to_string, get()); }
    Poly to_ring(const Ring &ring, const Context &cx = {}) const {
        return cx.call<Poly>(cyl_poly_to_ring, get(), ring.get());
    }
    Poly mul(const Poly &b, const Context &cx) const { return cx.call<Poly>(cyl_poly_mul, get(), b.get()); }
    Poly pow(uint32_t exponent, const Context &cx = {}) const { return cx.call<Poly>(cyl_poly_pow, get(), exponent); }
    // An exponent of another type is not cut to fit.
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    Poly pow(T exponent, const Context &cx = {}) const {
        const auto wide = static_cast<long double>(exponent);
        if (wide >= 0 && wide <= UINT32_MAX && static_cast<uint32_t>(wide) >= wide) {
            return pow(static_cast<uint32_t>(wide), cx);
        }
        throw Error(CYL_ERROR_ARGUMENT, "a polynomial's exponent is a natural number of 32 bits");
    }
    Poly operator+(const Poly &b) const { return detail::build<Poly>(cyl_poly_add, get(), b.get()); }
    Poly operator-(const Poly &b) const { return detail::build<Poly>(cyl_poly_sub, get(), b.get()); }
    Poly operator*(const Poly &b) const { return mul(b, {}); }
    Poly operator-() const { return detail::call<Poly>(cyl_poly_neg, get()); }
    bool operator==(const Poly &b) const { return detail::call<bool>(cyl_poly_equal, get(), b.get()); }
    bool operator!=(const Poly &b) const { return !(*this == b); }
};

inline bool holds(cyl_relation relation, cyl_sign sign) {
    return detail::call<bool>(cyl_relation_holds, relation, sign);
}

// A polynomial, with its constraint if it has one.
struct Input {
    Input(Poly polynomial, cyl_relation constraint = CYL_RELATION_NONE)
        : poly(std::move(polynomial)), relation(constraint) {}
    Poly poly;
    cyl_relation relation;
};

namespace detail {

struct LentInputs {
    explicit LentInputs(const std::vector<Input> &inputs) {
        for (const Input &input : inputs) polys.push_back(input.poly.get()), relations.push_back(input.relation);
    }
    std::vector<cyl_poly *> polys;
    std::vector<int32_t> relations;
};

template <class P, class R, class C> std::vector<Input> inputs(P polys_of, R relations_of, C *owner) {
    auto relations = call<std::vector<cyl_relation>>(relations_of, owner);
    std::vector<Input> all;
    for (const Poly &poly : call<std::vector<Poly>>(polys_of, owner)) all.emplace_back(poly, relations[all.size()]);
    return all;
}

} // namespace detail

inline Ring suggest_order(const Ring &ring, const std::vector<Input> &inputs, const std::vector<size_t> &blocks = {}) {
    detail::LentInputs lent(inputs);
    return detail::build<Ring>(cyl_ring_suggest_order, ring.get(), lent.polys.data(), lent.relations.data(),
                               inputs.size(), blocks.data(), blocks.size());
}

} // namespace cyl

#endif
