// The complex tree. Part of cylindra.hpp.
#ifndef CYLINDRA_TREE_HPP
#define CYLINDRA_TREE_HPP

#include "cells.hpp"
#include "point.hpp"

namespace cyl {

struct Node : detail::Handle<cyl_node, cyl_node_free> {
    using Handle::Handle;
    size_t level() const { return detail::call<size_t>(cyl_node_level, get()); }
    std::optional<Node> parent() const { return detail::call<std::optional<Node>>(cyl_node_parent, get()); }
    std::vector<Node> children() const { return detail::call<std::vector<Node>>(cyl_node_children, get()); }
    bool is_equation() const { return detail::call<bool>(cyl_node_is_equation, get()); }
    auto polys(const Context &cx = {}) const { return cx.call<std::vector<Poly>>(cyl_node_polys, get()); }
    cyl_vanishing vanishes(size_t input) const { return detail::call<cyl_vanishing>(cyl_node_vanishes, get(), input); }
};

struct Nodes : detail::Handle<cyl_nodes, cyl_nodes_free> {
    using Handle::Handle;
    using iterator = detail::Iterator<Nodes, Node>;
    std::optional<Node> next() { return detail::call<std::optional<Node>>(cyl_nodes_next, get()); }
    iterator begin() { return iterator(this); }
    iterator end() { return {}; }
};

struct Tree : detail::Handle<cyl_tree, cyl_tree_free> {
    using Handle::Handle;
    explicit Tree(const Ring &ring) : Handle(detail::call<Raw>(cyl_tree_new, ring.get())) {}
    Tree(const Tree &other) : Handle(detail::call<Raw>(cyl_tree_clone, other.get())) {}
    Tree(Tree &&) = default;
    Tree &operator=(Tree other) { return Handle::operator=(std::move(other)), *this; }
    static Tree decompose(const Ring &ring, const std::vector<Input> &inputs, const Context &cx = {}) {
        detail::LentInputs lent(inputs);
        return cx.call<Tree>(cyl_tree_decompose, ring.get(), lent.polys.data(), lent.relations.data(), inputs.size());
    }
    void intersect(const Poly &poly, const Context &cx = {}) { cx.call<void>(cyl_tree_intersect, get(), poly.get()); }
    void constrain(const Poly &poly, cyl_relation relation, const Context &cx = {}) {
        cx.call<void>(cyl_tree_constrain, get(), poly.get(), relation);
    }
    void intersect_path(const Poly &poly, const Node &node, const Context &cx = {}) {
        cx.call<void>(cyl_tree_intersect_path, get(), poly.get(), node.get());
    }
    Ring ring() const { return detail::call<Ring>(cyl_tree_ring, get()); }
    std::vector<Input> inputs() const { return detail::inputs(cyl_tree_inputs, cyl_tree_relations, get()); }
    Rational path_count() const { return detail::call<Rational>(cyl_tree_path_count, get()); }
    int dimension() const { return detail::call<int32_t>(cyl_tree_dimension, get()); }
    auto point_count() const { return detail::call<std::optional<Rational>>(cyl_tree_point_count, get()); }
    Node root() const { return detail::call<Node>(cyl_tree_root, get()); }
    Nodes nodes(size_t level) const { return detail::call<Nodes>(cyl_tree_nodes, get(), level); }
    Nodes paths() const { return nodes(ring().size()); }
    Cells cells(const Context &cx = {}) const { return {detail::call<cyl_cells *>(cyl_tree_cells, get(), 0u), cx}; }
    Cells open_cells(const Context &cx = {}) const {
        return {detail::call<cyl_cells *>(cyl_tree_cells, get(), uint32_t{CYL_OPEN_ONLY}), cx};
    }
    std::optional<Cell> locate(const std::vector<Rational> &point, const Context &cx = {}) const {
        return cx.call<std::optional<Cell>>(cyl_tree_locate, get(), detail::lend(point).data(), point.size());
    }
    std::optional<Cell> locate_algebraic(const Point &point, const Context &cx = {}) const {
        return cx.call<std::optional<Cell>>(cyl_tree_locate_algebraic, get(), point.get());
    }
};

} // namespace cyl

#endif
