// The deepest inputs, on a thread with a 512 KiB stack. Each is answered or refused; none overflows.
#include "../../c-examples/example.h"

#include <cylindra.hpp>
#include <pthread.h>

using namespace cyl;

template <class F> static void answered_or_refused(F job) {
    try {
        job();
    } catch (const Error &error) {
        EXPECT(error.status() == CYL_ERROR_TOO_LARGE);
    }
}

static void most_variables() {
    std::vector<std::string> names;
    std::string sum = "1";
    for (int i = 0; i < 256; i++) names.push_back("x" + std::to_string(i)), sum += " + " + names.back();
    const Ring ring(names);
    const Poly plane(ring, sum);
    const Tree tree = Tree::decompose(ring, {plane});
    EXPECT(tree.path_count() == 2 && tree.paths().next()->level() == 256);
    EXPECT(tree.cells().summary().cell_count() == 3);
    for (const Cell &cell : tree.cells()) EXPECT(cell.sign_at_sample(plane) == cell.sign(0));
    const Formula on_plane(plane, CYL_RELATION_EQ);
    EXPECT(on_plane.satisfy()->satisfies(on_plane));
}

static void deep_formulas() {
    const Ring ring({"x"});
    const Formula positive(ring, "x > 0"), small(ring, "x < 1");
    Formula formula = positive;
    for (int i = 0; i < 10000; i++) formula = !(formula && small);
    EXPECT(formula.subformulas().size() == 20002 && formula.to_string().size() > 20000);
    answered_or_refused([&] { EXPECT(formula.satisfy()); });
    answered_or_refused([&] { EXPECT(formula.eliminate().is_quantifier_free()); });
    answered_or_refused([&] { EXPECT(formula.cells().next()); });
    const std::string nested = std::string(100000, '(') + "x" + std::string(100000, ')');
    answered_or_refused([&] { EXPECT(Poly(ring, nested).to_string() == "x"); });
}

static void high_degree() {
    const Ring ring({"x"});
    EXPECT(Tree::decompose(ring, {Poly(ring, "x^60 - 2*(1000*x - 1)^2")}).cells().summary().cell_count() == 9);
}

static void *run(void *) {
    most_variables();
    deep_formulas();
    high_degree();
    return nullptr;
}

int main() {
    pthread_attr_t small;
    pthread_t thread;
    EXPECT(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 512 * 1024) == 0);
    EXPECT(pthread_create(&thread, &small, run, nullptr) == 0 && pthread_join(thread, nullptr) == 0);
    pthread_attr_destroy(&small);
}
