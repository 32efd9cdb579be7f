// Points with real algebraic coordinates. Part of cylindra.hpp.
#ifndef CYLINDRA_POINT_HPP
#define CYLINDRA_POINT_HPP

#include "poly.hpp"

namespace cyl {

// Values for some of a ring's variables, or for all.
struct Point : detail::Handle<cyl_point, cyl_point_free> {
    using Handle::Handle;
    // `values` are those of the lowest variables.
    explicit Point(const Ring &ring, const std::vector<Algebraic> &values = {})
        : Handle(detail::call<Raw>(cyl_point_new, ring.get())) {
        for (size_t variable = 0; variable < values.size(); variable++) set(variable, values[variable]);
    }
    Point(const Point &other) : Handle(detail::call<Raw>(cyl_point_clone, other.get())) {}
    Point(Point &&) = default;
    Point &operator=(Point other) { return Handle::operator=(std::move(other)), *this; }
    void set(size_t variable, const Algebraic &value) { detail::check(cyl_point_set(get(), variable, value.get())); }
    void unset(size_t variable) { detail::check(cyl_point_unset(get(), variable)); }
    auto value(size_t variable) const {
        return detail::call<std::optional<Algebraic>>(cyl_point_value, get(), variable);
    }
    cyl_sign sign(const Poly &poly, const Context &cx = {}) const {
        return cx.call<cyl_sign>(cyl_point_sign, get(), poly.get());
    }
    Algebraic evaluate(const Poly &poly, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_point_evaluate, get(), poly.get());
    }
    std::vector<Algebraic> roots(const Poly &poly, size_t variable, const Context &cx = {}) const {
        size_t degree = 0;
        for (const Monomial &term : poly.terms()) {
            for (auto [other, exponent] : term.powers) {
                if (other == variable && exponent > degree) degree = exponent;
            }
        }
        return cx.collect<Algebraic>(degree, cyl_point_roots, get(), poly.get(), variable);
    }
};

} // namespace cyl

#endif
