// Adjacency, connected components, paths and pictures. Part of cylindra.hpp.
#ifndef CYLINDRA_TOPOLOGY_HPP
#define CYLINDRA_TOPOLOGY_HPP

#include "formula.hpp"
#include "point.hpp"

namespace cyl {

// Cells by number, and which of them meet the closures of which.
struct Adjacency : detail::Handle<cyl_adjacency, cyl_adjacency_free> {
    using Handle::Handle;
    using Numbers = std::vector<size_t>;
    explicit Adjacency(const Cells &cells, const Context &cx = {})
        : Handle(cx.call<Raw>(cyl_cells_adjacency, cells.get())) {}
    size_t size() const { return detail::call<size_t>(cyl_adjacency_cell_count, get()); }
    Cell cell(size_t number) const { return detail::call<Cell>(cyl_adjacency_cell, get(), number); }
    Numbers boundary(size_t cell) const { return detail::call<Numbers>(cyl_adjacency_boundary, get(), cell); }
    Numbers star(size_t cell) const { return detail::call<Numbers>(cyl_adjacency_star, get(), cell); }
};

// The signs are those of the polynomials that were given.
struct Component : SignCondition {
    bool is_bounded;
    // One of its cells of the greatest dimension.
    Cell sample;
};

// Of the set where a formula holds and each polynomial has one sign.
struct Components : detail::Handle<cyl_components, cyl_components_free> {
    using Handle::Handle;
    explicit Components(const Formula &formula, const std::vector<Poly> &polys = {}, const Context &cx = {})
        : Handle(cx.call<Raw>(cyl_formula_components, formula.get(), detail::lend(polys).data(), polys.size())) {}
    Ring ring() const { return detail::call<Ring>(cyl_components_ring, get()); }
    size_t size() const { return detail::call<size_t>(cyl_components_count, get()); }
    Component at(size_t number) const {
        SignCondition totals{detail::call<std::vector<cyl_sign>>(cyl_components_signs, get(), number)};
        detail::check(cyl_components_totals(get(), number, &totals.cells, &totals.dimension, &totals.euler));
        return {totals, detail::call<bool>(cyl_components_is_bounded, get(), number),
                detail::call<Cell>(cyl_components_sample, get(), number)};
    }
    Formula formula(size_t number, const Context &cx = {}) const {
        return cx.call<Formula>(cyl_components_formula, get(), number);
    }
    std::optional<size_t> locate(const Point &point, const Context &cx = {}) const {
        const size_t number = cx.call<size_t>(cyl_components_locate, get(), point.get());
        return number == SIZE_MAX ? std::nullopt : std::optional<size_t>(number);
    }
    // A chain of adjacent cells, which is empty if the points are not connected.
    std::vector<Cell> path(const Point &start, const Point &goal, const Context &cx = {}) const {
        const std::optional<size_t> number = locate(start, cx);
        const size_t room = number ? static_cast<size_t>(at(*number).cells) : 0;
        return cx.collect<Cell>(room, cyl_components_path, get(), start.get(), goal.get());
    }
};

// How to draw a set in one or two variables.
class Picture : public detail::Handle<cyl_picture, cyl_picture_free> {
  public:
    Picture() : Handle(detail::call<Raw>(cyl_picture_new)) {}
    Picture(const Picture &other) : Handle(detail::call<Raw>(cyl_picture_clone, other.get())) {}
    Picture(Picture &&) = default;
    Picture &operator=(Picture other) { return Handle::operator=(std::move(other)), *this; }
    Picture &set_polys(const std::vector<Poly> &polys) {
        return set(cyl_picture_set_polys, detail::lend(polys).data(), polys.size());
    }
    // The lowest and the highest value for each axis.
    Picture &set_view(const std::vector<std::pair<double, double>> &axes) {
        std::vector<double> lows, highs;
        for (auto [low, high] : axes) lows.push_back(low), highs.push_back(high);
        return set(cyl_picture_set_view, lows.data(), highs.data(), axes.size());
    }
    Picture &set_walls(bool shown) { return set(cyl_picture_set_walls, shown); }
    Picture &set_components(bool coloured) { return set(cyl_picture_set_components, coloured); }
    Picture &set_caption(const std::string &text) { return set(cyl_picture_set_caption, detail::text(text)); }
    std::string to_svg(const Formula &formula, const Context &cx = {}) const {
        return cx.call<std::string>(cyl_formula_to_svg, formula.get(), get());
    }

  private:
    template <class F, class... A> Picture &set(F setter, A... values) {
        return detail::check(setter(get(), values...)), *this;
    }
};

} // namespace cyl

#endif
