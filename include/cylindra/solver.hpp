// The incremental solver. Part of cylindra.hpp.
#ifndef CYLINDRA_SOLVER_HPP
#define CYLINDRA_SOLVER_HPP

#include "formula.hpp"

namespace cyl {

// It knows variables by name, so its formulas may be from any rings.
class Solver : public detail::Handle<cyl_solver, cyl_solver_free> {
  public:
    Solver() : Handle(detail::call<Raw>(cyl_solver_new)) {}
    size_t add_variable(const std::string &name) {
        return detail::build<size_t>(cyl_solver_add_variable, get(), detail::text(name));
    }
    Ring ring() const { return detail::call<Ring>(cyl_solver_ring, get()); }
    // `assert` is a macro.
    void add(const Formula &formula) { detail::check(cyl_solver_assert(get(), formula.get())); }
    void push() { detail::check(cyl_solver_push(get())); }
    void pop(size_t count = 1) { detail::check(cyl_solver_pop(get(), count)); }
    size_t depth() const { return detail::call<size_t>(cyl_solver_depth, get()); }
    bool check(const Formula::List &assumptions = {}, const Context &cx = {}) {
        *assumed_ = assumptions.size();
        return cx.call<bool>(cyl_solver_check, get(), detail::lend(assumptions).data(), assumptions.size());
    }
    Witness witness() const { return detail::call<Witness>(cyl_solver_witness, get(), nullptr); }
    Witness witness(const Ring &ring) const { return detail::call<Witness>(cyl_solver_witness, get(), ring.get()); }
    // Positions among the assumptions of the last check.
    std::vector<size_t> core(const Context &cx = {}) {
        return cx.collect<size_t>(*assumed_, cyl_solver_core, get(), 0u);
    }
    std::vector<size_t> minimal_core(const Context &cx = {}) {
        return cx.collect<size_t>(*assumed_, cyl_solver_core, get(), uint32_t{CYL_MINIMAL_CORE});
    }

  private:
    std::shared_ptr<size_t> assumed_ = std::make_shared<size_t>(0);
};

} // namespace cyl

#endif
