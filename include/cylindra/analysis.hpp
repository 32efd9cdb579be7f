// Solved forms, optima and numbers of solutions. Part of cylindra.hpp.
#ifndef CYLINDRA_ANALYSIS_HPP
#define CYLINDRA_ANALYSIS_HPP

#include "formula.hpp"

namespace cyl {

struct SolvedForm : detail::Handle<cyl_solved, cyl_solved_free> {
    using Handle::Handle;
    // The atoms that bound a variable from below and from above; nothing is infinite.
    using Bounds = std::pair<std::optional<Formula>, std::optional<Formula>>;
    Formula formula() const { return detail::call<Formula>(cyl_solved_formula, get()); }
    auto variables() const { return detail::call<Formula::Variables>(cyl_solved_variables, get()); }
    size_t cell_count() const { return detail::call<size_t>(cyl_solved_cell_count, get()); }
    size_t dimension(size_t cell) const { return detail::call<size_t>(cyl_solved_dimension, get(), cell); }
    Bounds bounds(size_t cell, size_t variable) const {
        return detail::call<Bounds>(cyl_solved_bounds, get(), cell, variable);
    }
};

inline SolvedForm solve(const Formula &formula, const Context &cx = {}) {
    return cx.call<SolvedForm>(cyl_formula_solve, formula.get());
}

struct Optimum {
    cyl_attainment attainment;
    // Nothing if unbounded or infeasible.
    std::optional<Algebraic> value;
    // Nothing unless it is attained.
    std::optional<Witness> witness;
};

inline Optimum optimize(cyl_goal goal, const Term &objective, const Formula &constraints, const Context &cx = {}) {
    using Parts = std::tuple<cyl_attainment, std::optional<Algebraic>, std::optional<Witness>>;
    auto [attainment, value, witness] = cx.call<Parts>(cyl_formula_optimize, constraints.get(), goal, objective.get());
    return {attainment, value, witness};
}

// Each result, with the condition on the parameters under which it holds.
template <class Label> using Cases = std::vector<std::pair<Label, Formula>>;

namespace detail {

using OwnedCases = Handle<cyl_cases, cyl_cases_free>;

template <class Label> Cases<Label> cases(const OwnedCases &owner) {
    Cases<Label> all;
    for (size_t i = 0, count = call<size_t>(cyl_cases_count, owner.get()); i < count; i++) {
        auto [label, condition] = call<std::pair<int64_t, Formula>>(cyl_cases_get, owner.get(), i);
        all.emplace_back(static_cast<Label>(label), condition);
    }
    return all;
}

} // namespace detail

// The conditions are in a new ring, whose last variable, `name`, is the optimum.
inline Cases<cyl_attainment> optimize_over(const Formula::Variables &unknowns, cyl_goal goal, const Term &objective,
                                           const Formula &constraints, const std::string &name,
                                           const Context &cx = {}) {
    return detail::cases<cyl_attainment>(cx.call<detail::OwnedCases>(cyl_formula_optimize_over, constraints.get(),
                                                                     unknowns.data(), unknowns.size(), goal,
                                                                     objective.get(), detail::text(name)));
}

// A count may be CYL_INFINITE.
inline Cases<int64_t> count_solutions(const Formula &formula, const Formula::Variables &unknowns,
                                      const Context &cx = {}) {
    return detail::cases<int64_t>(
        cx.call<detail::OwnedCases>(cyl_formula_count, formula.get(), unknowns.data(), unknowns.size()));
}

} // namespace cyl

#endif
