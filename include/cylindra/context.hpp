// Limits and cancellation. Part of cylindra.hpp.
#ifndef CYLINDRA_CONTEXT_HPP
#define CYLINDRA_CONTEXT_HPP

#include <exception>
#include <functional>

#include "handle.hpp"

namespace cyl {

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
    // Likewise for an array of at most `room` items.
    template <class T, class F, class... A> std::vector<T> collect(size_t room, F function, A... inputs) const {
        auto fill = [&](auto... outputs) { check(function(inputs..., outputs..., get())); };
        return detail::Fetch<std::vector<T>>::within(room, fill);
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

} // namespace cyl

#endif
