// Rational and real algebraic numbers. Part of cylindra.hpp.
#ifndef CYLINDRA_NUMBERS_HPP
#define CYLINDRA_NUMBERS_HPP

#include <limits>

#include "context.hpp"

namespace cyl {

namespace detail {

// Every built-in integer type, those of 128 bits included.
template <class T> constexpr bool is_integer = std::numeric_limits<T>::is_integer && !std::is_class_v<T>;
template <class... T> using IfIntegers = std::enable_if_t<(is_integer<T> && ...), int>;
template <class... T> using IfAnyFloats = std::enable_if_t<(std::is_floating_point_v<T> || ...), int>;

template <class T> bool is_negative(T integer) { return !(integer > 0) && integer != 0; }

template <class T> std::vector<uint8_t> magnitude(T integer) {
    std::vector<uint8_t> bytes;
    for (; integer != 0; integer /= 256) {
        const int rest = static_cast<int>(integer % 256);
        bytes.push_back(static_cast<uint8_t>(rest < 0 ? -rest : rest));
    }
    return bytes;
}

} // namespace detail

struct Rational : detail::Handle<cyl_rational, cyl_rational_free> {
    using Handle::Handle;
    using Bytes = std::vector<uint8_t>;
    Rational(int64_t numerator, int64_t denominator = 1)
        : Handle(detail::call<Raw>(cyl_rational_from_i64, numerator, denominator)) {}
    Rational(int integer) : Rational(int64_t{integer}) {}
    // Integers of any type keep their values.
    template <class N, class D = int, detail::IfIntegers<N, D> = 0>
    Rational(N numerator, D denominator = 1) : Rational(exactly(+numerator, +denominator)) {}
    // A `double` would be cut to an integer.
    template <class N, class D = int, detail::IfAnyFloats<N, D> = 0> Rational(N, D = 1) = delete;
    explicit Rational(const std::string &text)
        : Handle(detail::build<Raw>(cyl_rational_from_string, detail::text(text))) {}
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
    bool operator<=(const Rational &b) const { return compare(b) != CYL_SIGN_POSITIVE; }
    bool operator>(const Rational &b) const { return compare(b) == CYL_SIGN_POSITIVE; }
    bool operator>=(const Rational &b) const { return compare(b) != CYL_SIGN_NEGATIVE; }
    Rational operator+(const Rational &b) const { return detail::build<Rational>(cyl_rational_add, get(), b.get()); }
    Rational operator-(const Rational &b) const { return detail::build<Rational>(cyl_rational_sub, get(), b.get()); }
    Rational operator*(const Rational &b) const { return detail::build<Rational>(cyl_rational_mul, get(), b.get()); }
    Rational operator-() const { return detail::call<Rational>(cyl_rational_neg, get()); }

  private:
    template <class N, class D> static Rational exactly(N numerator, D denominator) {
        if constexpr (std::numeric_limits<N>::digits < 64 && std::numeric_limits<D>::digits < 64) {
            return Rational(static_cast<int64_t>(numerator), static_cast<int64_t>(denominator));
        } else {
            if (denominator == 0) return Rational(int64_t{1}, int64_t{0}); // which throws
            const bool negative = detail::is_negative(numerator) != detail::is_negative(denominator);
            return from_bytes(negative, detail::magnitude(numerator), detail::magnitude(denominator));
        }
    }
};

using Interval = std::pair<Rational, Rational>;

struct Algebraic : detail::Handle<cyl_algebraic, cyl_algebraic_free> {
    using Handle::Handle;
    Algebraic(const Rational &value) : Handle(detail::call<Raw>(cyl_algebraic_from_rational, value.get())) {}
    template <class N, detail::IfIntegers<N> = 0> Algebraic(N integer) : Algebraic(Rational(integer)) {}
    // Distinct real root `number`, from 1, of the polynomial with these coefficients, constant first.
    static Algebraic root(const std::vector<Rational> &coefficients, size_t number, const Context &cx = {}) {
        return cx.call<Algebraic>(cyl_algebraic_root, detail::lend(coefficients).data(), coefficients.size(), number);
    }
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
    cyl_sign sign(const Context &cx = {}) const { return cx.call<cyl_sign>(cyl_algebraic_sign, get()); }
    cyl_sign compare(const Algebraic &b, const Context &cx = {}) const {
        return cx.call<cyl_sign>(cyl_algebraic_compare, get(), b.get());
    }
    bool operator<(const Algebraic &b) const { return compare(b) == CYL_SIGN_NEGATIVE; }
    bool operator<=(const Algebraic &b) const { return compare(b) != CYL_SIGN_POSITIVE; }
    bool operator>(const Algebraic &b) const { return compare(b) == CYL_SIGN_POSITIVE; }
    bool operator>=(const Algebraic &b) const { return compare(b) != CYL_SIGN_NEGATIVE; }
    // Degrees multiply, so each operator has a twin that takes limits.
    Algebraic add(const Algebraic &b, const Context &cx) const {
        return cx.call<Algebraic>(cyl_algebraic_add, get(), b.get());
    }
    Algebraic sub(const Algebraic &b, const Context &cx) const {
        return cx.call<Algebraic>(cyl_algebraic_sub, get(), b.get());
    }
    Algebraic mul(const Algebraic &b, const Context &cx) const {
        return cx.call<Algebraic>(cyl_algebraic_mul, get(), b.get());
    }
    Algebraic div(const Algebraic &b, const Context &cx) const {
        return cx.call<Algebraic>(cyl_algebraic_div, get(), b.get());
    }
    Algebraic operator+(const Algebraic &b) const { return add(b, {}); }
    Algebraic operator-(const Algebraic &b) const { return sub(b, {}); }
    Algebraic operator*(const Algebraic &b) const { return mul(b, {}); }
    Algebraic operator/(const Algebraic &b) const { return div(b, {}); }
    Algebraic operator-() const { return detail::build<Algebraic>(cyl_algebraic_neg, get()); }
};

} // namespace cyl

#endif
