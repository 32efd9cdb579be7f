// Errors, ownership, and how C's outputs become values. Part of cylindra.hpp.
#ifndef CYLINDRA_HANDLE_HPP
#define CYLINDRA_HANDLE_HPP

#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "../cylindra.h"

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
template <class A, class B, class C> struct Fetch<std::tuple<A, B, C>> {
    template <class F> static std::tuple<A, B, C> from(F call) {
        typename Out<C>::Raw c{};
        auto [a, b] = Fetch<std::pair<A, B>>::from([&](auto first, auto second) { call(first, second, &c); });
        return {a, b, Out<C>::take(c)};
    }
};
template <class T> struct Fetch<std::vector<T>> {
    template <class F> static std::vector<T> from(F call) {
        size_t count = 0;
        call(nullptr, size_t{0}, &count);
        return within(count, call);
    }
    // With a bound on the length, the work is done only once.
    template <class F> static std::vector<T> within(size_t count, F call) {
        std::vector<typename Out<T>::Raw> raw(count + 1);
        std::vector<T> items;
        items.reserve(count);
        call(raw.data(), count, &count);
        for (size_t i = 0; i < count; i++) items.push_back(Out<T>::take(raw[i]));
        return items;
    }
};

template <class T, class F, class... A> T call(F function, A... inputs) {
    return Fetch<T>::from([&](auto... outputs) { check(function(inputs..., outputs...)); });
}

// C would stop reading at a zero byte.
inline const char *text(const std::string &string) {
    if (string.find('\0') != std::string::npos) throw Error(CYL_ERROR_ARGUMENT, "the text holds a zero byte");
    return string.c_str();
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

} // namespace cyl

#endif
