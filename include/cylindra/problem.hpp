// Input files and SMT-LIB sessions. Part of cylindra.hpp.
#ifndef CYLINDRA_PROBLEM_HPP
#define CYLINDRA_PROBLEM_HPP

#include <string_view>

#include "formula.hpp"

namespace cyl {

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
    Problem assume(const std::string &formula, const Context &cx = {}) const {
        return cx.call<Problem>(cyl_problem_assume, get(), detail::text(formula));
    }
    auto objective() const {
        return detail::call<std::pair<std::optional<Term>, cyl_goal>>(cyl_problem_objective, get());
    }
    std::vector<std::string> warnings() const {
        std::vector<std::string> all(detail::call<size_t>(cyl_problem_warning_count, get()));
        for (size_t i = 0; i < all.size(); i++) all[i] = detail::call<std::string>(cyl_problem_warning, get(), i);
        return all;
    }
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
