// Cylindra for C++17: a header-only wrapper of cylindra.h, whose comments give each call's contract.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A failure throws cyl::Error. Copies are cheap. Those of a Tree are independent; those of a Context, Token, Session
// or range refer to one object; everything else is immutable. `get()` lends the C handle.
#ifndef CYLINDRA_HPP
#define CYLINDRA_HPP

#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "cylindra.h"

namespace cyl {

class Error : public std::runtime_error {
  public:
    Error(cyl_status status, const char *message, size_t line = 0, size_t column = 0)
        : std::runtime_error(message), status_(status), line_(line), column_(column) {}
    cyl_status status() const noexcept { return status_; }
    // From 1 for a fault in text, and otherwise 0.
    size_t line() const noexcept { return line_; }
    size_t column() const noexcept { return column_; }

  private:
    cyl_status status_;
    size_t line_, column_;
};

namespace detail {

inline void check(cyl_status status) {
    if (status != CYL_OK) throw Error(status, cyl_status_message(status));
}

template <class C, void (*Free)(C *)> class Handle {
  public:
    using Raw = C *;
    // Takes ownership.
    explicit Handle(C *raw) : handle_(raw, Free) {}
    C *get() const noexcept { return handle_.get(); }

  private:
    std::shared_ptr<C> handle_;
};

// How C returns a T.
template <class T, class = void> struct Out {
    using Raw = T;
    static T take(T raw) { return raw; }
};
template <class T> struct Out<T, std::void_t<typename T::Raw>> {
    using Raw = typename T::Raw;
    static T take(Raw raw) { return T(raw); }
};
template <> struct Out<std::string> {
    using Raw = char *;
    static std::string take(char *raw) { return std::unique_ptr<char, void (*)(char *)>(raw, cyl_string_free).get(); }
};
template <class T> struct Out<std::optional<T>> {
    using Raw = typename Out<T>::Raw;
    static std::optional<T> take(Raw raw) { return raw ? std::optional<T>(Out<T>::take(raw)) : std::nullopt; }
};

// Appends the outputs for a T to the arguments of `call`.
template <class T> struct Fetch {
    template <class F> static T from(F call) {
        typename Out<T>::Raw raw{};
        call(&raw);
        return Out<T>::take(raw);
    }
};
template <> struct Fetch<void> {
    template <class F> static void from(F call) { call(); }
};
template <class A, class B> struct Fetch<std::pair<A, B>> {
    template <class F> static std::pair<A, B> from(F call) {
        typename Out<A>::Raw a{};
        typename Out<B>::Raw b{};
        call(&a, &b);
        return {Out<A>::take(a), Out<B>::take(b)};
    }
};
template <class T> struct Fetch<std::vector<T>> {
    template <class F> static std::vector<T> from(F call) {
        size_t count = 0;
        call(nullptr, size_t{0}, &count);
        std::vector<typename Out<T>::Raw> raw(count);
        std::vector<T> items;
        items.reserve(count);
        call(raw.data(), raw.size(), &count);
        for (auto item : raw) items.push_back(Out<T>::take(item));
        return items;
    }
};

template <class T, class F, class... A> T call(F function, A... inputs) {
    return Fetch<T>::from([&](auto... outputs) { check(function(inputs..., outputs...)); });
}

template <class T> std::vector<typename T::Raw> lend(const std::vector<T> &values) {
    std::vector<typename T::Raw> raw;
    for (const T &value : values) raw.push_back(value.get());
    return raw;
}

// A single pass over a range whose `next()` gives an optional.
template <class Range, class T> class Iterator {
  public:
    using iterator_category = std::input_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T *;
    using reference = const T &;

    Iterator() = default;
    explicit Iterator(Range *range) : range_(range), item_(range->next()) {}
    const T &operator*() const { return *item_; }
    const T *operator->() const { return &*item_; }
    Iterator &operator++() { return item_ = range_->next(), *this; }
    Iterator operator++(int) { return std::exchange(*this, Iterator(range_)); }
    bool operator==(const Iterator &other) const { return item_.has_value() == other.item_.has_value(); }
    bool operator!=(const Iterator &other) const { return !(*this == other); }

  private:
    Range *range_ = nullptr;
    std::optional<T> item_;
};

} // namespace detail

struct Token : detail::Handle<cyl_token, cyl_token_free> {
    Token() : Handle(detail::call<Raw>(cyl_token_new)) {}
    void cancel() const noexcept { cyl_token_cancel(get()); }
    void reset() const noexcept { cyl_token_reset(get()); }
    bool is_cancelled() const { return detail::call<bool>(cyl_token_is_cancelled, get()); }
};

class Context : public detail::Handle<cyl_context, cyl_context_free> {
  public:
    // Returning true cancels the call. So does an exception, which the call then rethrows.
    using Progress = std::function<bool(cyl_stage stage, uint64_t done, uint64_t total)>;

    Context() : Handle(detail::call<Raw>(cyl_context_new)), hook_(std::make_shared<Hook>()) {}
    Context &set_deadline(double seconds) { return set(cyl_context_set_deadline, seconds); }
    Context &set_memory(size_t bytes) { return set(cyl_context_set_memory, bytes); }
    Context &set_threads(size_t threads) { return set(cyl_context_set_threads, threads); }
    Context &set_token(const Token &token) { return set(cyl_context_set_token, token.get()); }
    Context &set_progress(Progress progress) {
        hook_->progress = std::move(progress);
        return set(cyl_context_set_progress, hook_->progress ? &report : nullptr, hook_.get());
    }

    // Calls a C function that takes a context, and returns its outputs as a T.
    template <class T, class F, class... A> T call(F function, A... inputs) const {
        return detail::Fetch<T>::from([&](auto... outputs) { check(function(inputs..., outputs..., get())); });
    }

  private:
    struct Hook {
        Progress progress;
        std::exception_ptr thrown;
    };

    static int32_t report(void *data, cyl_stage stage, uint64_t done, uint64_t total) {
        Hook &hook = *static_cast<Hook *>(data);
        try {
            return hook.progress(stage, done, total);
        } catch (...) {
            hook.thrown = std::current_exception();
            return 1;
        }
    }

    template <class F, class... A> Context &set(F setter, A... values) {
        return detail::check(setter(get(), values...)), *this;
    }

    void check(cyl_status status) const {
        std::exception_ptr thrown = std::exchange(hook_->thrown, nullptr);
        if (status == CYL_OK) return;
        if (thrown) std::rethrow_exception(thrown);
        auto [line, column] = detail::call<std::pair<size_t, size_t>>(cyl_context_position, get());
        throw Error(status, cyl_context_message(get()), line, column);
    }

    std::shared_ptr<Hook> hook_;
};

namespace detail {

// For the calls that take a context only for its message.
template <class T, class F, class... A> T build(F function, A... inputs) {
    return Context().call<T>(function, inputs...);
}

} // namespace detail

struct Rational : detail::Handle<cyl_rational, cyl_rational_free> {
    using Handle::Handle;
    using Bytes = std::vector<uint8_t>;
    Rational(int64_t numerator, int64_t denominator = 1)
        : Handle(detail::call<Raw>(cyl_rational_from_i64, numerator, denominator)) {}
    Rational(int integer) : Rational(int64_t{integer}) {}
    // A `double` would be cut to an integer.
    template <class T, class = std::enable_if_t<std::is_floating_point_v<T>>> Rational(T) = delete;
    explicit Rational(const std::string &text) : Handle(detail::build<Raw>(cyl_rational_from_string, text.c_str())) {}
    static Rational from_bytes(bool negative, const Bytes &numerator, const Bytes &denominator = {1}) {
        return detail::build<Rational>(cyl_rational_from_bytes, negative, numerator.data(), numerator.size(),
                                       denominator.data(), denominator.size());
    }
    cyl_sign sign() const { return detail::call<cyl_sign>(cyl_rational_sign, get()); }
    Bytes numerator_bytes() const { return detail::call<Bytes>(cyl_rational_numerator_bytes, get()); }
    Bytes denominator_bytes() const { return detail::call<Bytes>(cyl_rational_denominator_bytes, get()); }
    auto to_i64() const { return detail::call<std::pair<int64_t, int64_t>>(cyl_rational_to_i64, get()); }
    std::string to_string() const { return detail::call<std::string>(cyl_rational_to_string, get()); }
    cyl_sign compare(const Rational &b) const { return detail::call<cyl_sign>(cyl_rational_compare, get(), b.get()); }
    bool operator==(const Rational &b) const { return compare(b) == CYL_SIGN_ZERO; }
    bool operator!=(const Rational &b) const { return !(*this == b); }
    bool operator<(const Rational &b) const { return compare(b) == CYL_SIGN_NEGATIVE; }
    Rational operator+(const Rational &b) const { return detail::build<Rational>(cyl_rational_add, get(), b.get()); }
    Rational operator-(const Rational &b) const { return detail::build<Rational>(cyl_rational_sub, get(), b.get()); }
    Rational operator*(const Rational &b) const { return detail::build<Rational>(cyl_rational_mul, get(), b.get()); }
    Rational operator-() const { return detail::call<Rational>(cyl_rational_neg, get()); }
};

using Interval = std::pair<Rational, Rational>;

struct Algebraic : detail::Handle<cyl_algebraic, cyl_algebraic_free> {
    using Handle::Handle;
    auto minimal_polynomial() const {
        return detail::call<std::vector<Rational>>(cyl_algebraic_minimal_polynomial, get());
    }
    size_t root_number() const { return detail::call<size_t>(cyl_algebraic_root_number, get()); }
    Interval isolating_interval() const { return detail::call<Interval>(cyl_algebraic_isolating_interval, get()); }
    Interval interval(const Rational &width, const Context &cx = {}) const {
        return cx.call<Interval>(cyl_algebraic_interval, get(), width.get());
    }
    Interval digits(size_t digits, const Context &cx = {}) const {
        return cx.call<Interval>(cyl_algebraic_digits, get(), digits);
    }
    auto to_rational() const { return detail::call<std::optional<Rational>>(cyl_algebraic_to_rational, get()); }
    double to_double() const { return detail::call<double>(cyl_algebraic_to_double, get()); }
    std::string to_string() const { return detail::call<std::string>(cyl_algebraic_to_string, get()); }
    bool operator==(const Algebraic &b) const { return detail::call<bool>(cyl_algebraic_equal, get(), b.get()); }
    bool operator!=(const Algebraic &b) const { return !(*this == b); }
};

class Ring : public detail::Handle<cyl_ring, cyl_ring_free> {
  public:
    using Handle::Handle;
    explicit Ring(const std::vector<std::string> &names) : Handle(create(names)) {}
    explicit Ring(std::initializer_list<std::string> names) : Handle(create(names)) {}
    size_t size() const { return detail::call<size_t>(cyl_ring_variable_count, get()); }
    std::string name(size_t variable) const { return detail::call<std::string>(cyl_ring_name, get(), variable); }
    size_t position(const std::string &name) const {
        return detail::call<size_t>(cyl_ring_position, get(), name.c_str());
    }
    bool operator==(const Ring &b) const { return detail::call<bool>(cyl_ring_equal, get(), b.get()); }
    bool operator!=(const Ring &b) const { return !(*this == b); }

  private:
    static Raw create(const std::vector<std::string> &names) {
        std::vector<const char *> raw;
        for (const std::string &name : names) raw.push_back(name.c_str());
        return detail::build<Raw>(cyl_ring_new, raw.data(), raw.size());
    }
};

struct Poly : detail::Handle<cyl_poly, cyl_poly_free> {
    using Handle::Handle;
    Poly(const Ring &ring, const std::string &text)
        : Handle(detail::build<Raw>(cyl_poly_parse, ring.get(), text.c_str())) {}
    // `exponents` has a row for each coefficient, with one entry for each variable.
    Poly(const Ring &ring, const std::vector<uint32_t> &exponents, const std::vector<Rational> &coefficients)
        : Handle(exponents.size() != ring.size() * coefficients.size()
                     ? throw Error(CYL_ERROR_ARGUMENT, "each term needs one exponent for each variable")
                     : detail::build<Raw>(cyl_poly_from_terms, ring.get(), exponents.data(),
                                          detail::lend(coefficients).data(), coefficients.size())) {}
    static Poly constant(const Ring &ring, const Rational &value) {
        return detail::build<Poly>(cyl_poly_constant, ring.get(), value.get());
    }
    static Poly variable(const Ring &ring, size_t variable) {
        return detail::build<Poly>(cyl_poly_variable, ring.get(), variable);
    }
    Ring ring() const { return detail::call<Ring>(cyl_poly_ring, get()); }
    auto coefficients() const { return detail::call<std::vector<Rational>>(cyl_poly_coefficients, get()); }
    auto exponents() const { return detail::call<std::vector<uint32_t>>(cyl_poly_exponents, get()); }
    std::string to_string() const { return detail::call<std::string>(cyl_poly_to_string, get()); }
    Poly to_ring(const Ring &ring) const { return detail::build<Poly>(cyl_poly_to_ring, get(), ring.get()); }
    Poly pow(uint32_t exponent) const { return detail::build<Poly>(cyl_poly_pow, get(), exponent); }
    Poly operator+(const Poly &b) const { return detail::build<Poly>(cyl_poly_add, get(), b.get()); }
    Poly operator-(const Poly &b) const { return detail::build<Poly>(cyl_poly_sub, get(), b.get()); }
    Poly operator*(const Poly &b) const { return detail::build<Poly>(cyl_poly_mul, get(), b.get()); }
    Poly operator-() const { return detail::call<Poly>(cyl_poly_neg, get()); }
    bool operator==(const Poly &b) const { return detail::call<bool>(cyl_poly_equal, get(), b.get()); }
    bool operator!=(const Poly &b) const { return !(*this == b); }
};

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

// A polynomial and the number of one of its real roots; no polynomial is infinity.
using Bound = std::pair<std::optional<Poly>, size_t>;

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
};

// A lazy range, which goes on using the context that it was made with.
class Cells : public detail::Handle<cyl_cells, cyl_cells_free> {
  public:
    using iterator = detail::Iterator<Cells, Cell>;
    Cells(Raw raw, const Context &cx) : Handle(raw), cx_(cx) {}
    std::optional<Cell> next() { return cx_.call<std::optional<Cell>>(cyl_cells_next, get()); }
    Summary summary() { return cx_.call<Summary>(cyl_cells_summary, get()); }
    iterator begin() { return iterator(this); }
    iterator end() { return {}; }

  private:
    Context cx_;
};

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
};

struct Formula;

struct Witness : detail::Handle<cyl_witness, cyl_witness_free> {
    using Handle::Handle;
    Ring ring() const { return detail::call<Ring>(cyl_witness_ring, get()); }
    Algebraic value(size_t variable, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_witness_value, get(), variable);
    }
    Algebraic evaluate(const Poly &poly, const Context &cx = {}) const {
        return cx.call<Algebraic>(cyl_witness_evaluate, get(), poly.get());
    }
    bool satisfies(const Formula &formula, const Context &cx = {}) const;
};

struct Formula : detail::Handle<cyl_formula, cyl_formula_free> {
    using Handle::Handle;
    using List = std::vector<Formula>;
    using Variables = std::vector<size_t>;
    Formula(const Ring &ring, const std::string &text)
        : Handle(detail::build<Raw>(cyl_formula_parse, ring.get(), text.c_str())) {}
    Formula(const Poly &poly, cyl_relation relation)
        : Handle(detail::build<Raw>(cyl_formula_constraint, poly.get(), relation)) {}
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

inline bool Witness::satisfies(const Formula &formula, const Context &cx) const {
    return cx.call<bool>(cyl_witness_satisfies, get(), formula.get());
}

inline cyl_format format_of(std::string_view input) {
    return detail::call<cyl_format>(cyl_format_of, input.data(), input.size());
}

struct Problem : detail::Handle<cyl_problem, cyl_problem_free> {
    using Handle::Handle;
    static Problem read(std::string_view input, const Context &cx = {}) {
        return cx.call<Problem>(cyl_problem_read, input.data(), input.size());
    }
    Ring ring() const { return detail::call<Ring>(cyl_problem_ring, get()); }
    bool is_ordered() const { return detail::call<bool>(cyl_problem_is_ordered, get()); }
    auto polys() const { return detail::call<std::vector<Poly>>(cyl_problem_polys, get()); }
    auto all_polys() const { return detail::call<std::vector<Poly>>(cyl_problem_all_polys, get()); }
    Formula formula() const { return detail::call<Formula>(cyl_problem_formula, get()); }
    auto assumption() const { return detail::call<std::optional<Formula>>(cyl_problem_assumption, get()); }
    bool is_conjunction() const { return detail::call<bool>(cyl_problem_is_conjunction, get()); }
    std::vector<Input> inputs() const { return detail::inputs(cyl_problem_inputs, cyl_problem_relations, get()); }
    Problem to_equations() const { return detail::call<Problem>(cyl_problem_to_equations, get()); }
    Problem to_ring(const Ring &ring) const { return detail::build<Problem>(cyl_problem_to_ring, get(), ring.get()); }
    std::string answer_to_smtlib(const Formula &answer, const Context &cx = {}) const {
        return cx.call<std::string>(cyl_problem_answer_to_smtlib, get(), answer.get());
    }
};

struct Session : detail::Handle<cyl_session, cyl_session_free> {
    // The text, if a command was run, and why that command failed.
    using Response = std::pair<std::optional<std::string>, cyl_status>;
    Session() : Handle(detail::call<Raw>(cyl_session_new)) {}
    void feed(std::string_view input) { detail::check(cyl_session_feed(get(), input.data(), input.size())); }
    void close() { detail::check(cyl_session_close(get())); }
    bool has_exited() const { return detail::call<bool>(cyl_session_has_exited, get()); }
    Response step(const Context &cx = {}) { return cx.call<Response>(cyl_session_step, get()); }
};

} // namespace cyl

#endif
