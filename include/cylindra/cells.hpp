// Real cells. Part of cylindra.hpp.
#ifndef CYLINDRA_CELLS_HPP
#define CYLINDRA_CELLS_HPP

#include "poly.hpp"

namespace cyl {

// A polynomial and the number of one of its real roots; no polynomial is infinity.
using Bound = std::pair<std::optional<Poly>, size_t>;

struct Formula;

struct Cell : detail::Handle<cyl_cell, cyl_cell_free> {
    using Handle::Handle;
    Ring ring() const { return detail::call<Ring>(cyl_cell_ring, get()); }
    auto index() const { return detail::call<std::vector<size_t>>(cyl_cell_index, get()); }
    size_t dimension() const { return detail::call<size_t>(cyl_cell_dimension, get()); }
    auto signs() const { return detail::call<std::vector<cyl_sign>>(cyl_cell_signs, get()); }
    cyl_sign sign(size_t input) const { return detail::call<cyl_sign>(cyl_cell_sign, get(), input); }
    Bound lower_bound(size_t variable, const Context &cx = {}) const {
        return cx.call<Bound>(cyl_cell_lower_bound, get(), variable);
    }
    Bound upper_bound(size_t variable, const Context &cx = {}) const {
        return cx.call<Bound>(cyl_cell_upper_bound, get(), variable);
    }
    auto sample(const Context &cx = {}) const { return cx.call<std::vector<double>>(cyl_cell_sample_double, get()); }
    Interval sample_interval(size_t variable, const Rational &width, const Context &cx = {}) const {
        return cx.call<Interval>(cyl_cell_sample_interval, get(), variable, width.get());
    }
    Interval sample_digits(size_t variable, size_t digits, const Context &cx = {}) const {
        return cx.call<Interval>(cyl_cell_sample_digits, get(), variable, digits);
    }
    Algebraic sample_exact(size_t variable, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_cell_sample_exact, get(), variable);
    }
    auto sample_system(const Context &cx = {}) const {
        return cx.call<std::vector<Poly>>(cyl_cell_sample_system, get());
    }
    cyl_sign sign_at_sample(const Poly &poly, const Context &cx = {}) const {
        return cx.call<cyl_sign>(cyl_cell_sign_at_sample, get(), poly.get());
    }
    Formula formula(const Context &cx = {}) const;
};

struct SignCondition {
    std::vector<cyl_sign> signs;
    uint64_t cells = 0;
    size_t dimension = 0;
    int64_t euler = 0;
};

struct Summary : detail::Handle<cyl_summary, cyl_summary_free> {
    using Handle::Handle;
    uint64_t cell_count() const { return detail::call<uint64_t>(cyl_summary_cell_count, get()); }
    std::vector<SignCondition> conditions() const {
        std::vector<SignCondition> all(detail::call<size_t>(cyl_summary_condition_count, get()));
        for (size_t i = 0; i < all.size(); i++) {
            all[i].signs = detail::call<std::vector<cyl_sign>>(cyl_summary_signs, get(), i);
            detail::check(cyl_summary_totals(get(), i, &all[i].cells, &all[i].dimension, &all[i].euler));
        }
        return all;
    }
    // The summary of two disjoint sets of cells together.
    Summary operator+(const Summary &b) const { return detail::call<Summary>(cyl_summary_merge, get(), b.get()); }
};

// A lazy range, which goes on using the context that it was made with.
class Cells : public detail::Handle<cyl_cells, cyl_cells_free> {
  public:
    using iterator = detail::Iterator<Cells, Cell>;
    Cells(Raw raw, const Context &cx) : Handle(raw), cx_(cx) {}
    // What the cells' signs are about.
    auto inputs() const { return detail::call<std::vector<Poly>>(cyl_cells_inputs, get()); }
    // Narrows a new range to part `number` of `count`, from 1. It returns a copy, which a range-for can keep alive.
    Cells part(size_t number, size_t count) { return detail::check(cyl_cells_set_part(get(), number, count)), *this; }
    // Parts that were made in different processes fit together only if this agrees.
    uint64_t fingerprint() const { return detail::call<uint64_t>(cyl_cells_fingerprint, get()); }
    std::optional<Cell> next() { return cx_.call<std::optional<Cell>>(cyl_cells_next, get()); }
    Summary summary() { return cx_.call<Summary>(cyl_cells_summary, get()); }
    iterator begin() { return iterator(this); }
    iterator end() { return {}; }

  private:
    Context cx_;
};

} // namespace cyl

#endif
