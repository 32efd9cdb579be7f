// What a solver of one's own asks about a partial point. Part of cylindra.hpp.
#ifndef CYLINDRA_THEORY_HPP
#define CYLINDRA_THEORY_HPP

#include "formula.hpp"
#include "point.hpp"

namespace cyl {

// A union of disjoint intervals of the real line, from the left.
struct FeasibleSet : detail::Handle<cyl_feasible, cyl_feasible_free> {
    using Handle::Handle;
    // A value, where nothing is infinite, and whether it is included.
    using End = std::pair<std::optional<Algebraic>, bool>;
    std::vector<std::pair<End, End>> intervals() const {
        std::vector<std::pair<End, End>> all(detail::call<size_t>(cyl_feasible_interval_count, get()));
        for (size_t i = 0; i < all.size(); i++) all[i] = {end(i, false), end(i, true)};
        return all;
    }
    bool is_empty() const { return detail::call<size_t>(cyl_feasible_interval_count, get()) == 0; }
    bool contains(const Algebraic &value, const Context &cx = {}) const {
        return cx.call<bool>(cyl_feasible_contains, get(), value.get());
    }
    FeasibleSet intersect(const FeasibleSet &b, const Context &cx = {}) const {
        return cx.call<FeasibleSet>(cyl_feasible_intersect, get(), b.get());
    }
    auto pick(const Context &cx = {}) const { return cx.call<std::optional<Algebraic>>(cyl_feasible_pick, get()); }

  private:
    End end(size_t interval, bool upper) const { return detail::call<End>(cyl_feasible_end, get(), interval, upper); }
};

inline FeasibleSet feasible_set(const Point &point, const Formula &formula, size_t variable, const Context &cx = {}) {
    return cx.call<FeasibleSet>(cyl_point_feasible_set, point.get(), formula.get(), variable);
}

// A cell around the point on which the polynomials keep their signs.
inline Formula single_cell(const Point &point, const std::vector<Poly> &polys, const Context &cx = {}) {
    return cx.call<Formula>(cyl_point_cell, point.get(), detail::lend(polys).data(), polys.size());
}

// A cell around the point above which the formula cannot hold; nothing if it can hold above the point.
inline std::optional<Formula> explain(const Point &point, const Formula &formula, const Context &cx = {}) {
    return cx.call<std::optional<Formula>>(cyl_point_explain, point.get(), formula.get());
}

} // namespace cyl

#endif
