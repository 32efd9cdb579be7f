// Stops each kind of long call at every n-th checkpoint. Nothing may change, and a retry must give the same answer.
#include "../../c-examples/example.h"

#include <cylindra.hpp>

using namespace cyl;

static std::string describe(const Node &node) {
    std::string text = node.is_equation() ? "(=" : "(!=";
    for (const Poly &poly : node.polys()) text += " " + poly.to_string();
    for (const Node &child : node.children()) text += describe(child);
    return text + ")";
}

static std::string describe(const Tree &tree) { return std::to_string(tree.inputs().size()) + describe(tree.root()); }

static std::string describe(const Cell &cell) {
    std::string text;
    for (size_t place : cell.index()) text += std::to_string(place) + ",";
    for (cyl_sign sign : cell.signs()) text += "-0+?"[sign + 1];
    return text + "\n";
}

// Makes calls under a context that cancels at one checkpoint, and retries the call that this hits.
struct Stopper {
    explicit Stopper(long stop_at) {
        cx.set_progress([this, stop_at](cyl_stage, uint64_t, uint64_t) { return ++checkpoints == stop_at; });
    }

    template <class F> auto retrying(F call, const std::function<bool()> &unchanged = [] { return true; }) {
        try {
            return call();
        } catch (const Error &error) {
            EXPECT(error.status() == CYL_ERROR_CANCELLED && unchanged());
            stops++;
            return call();
        }
    }

    Context cx;
    long checkpoints = 0, stops = 0;
};

// Each run of `job` starts from nothing, so that no cache carries over.
static void sweep(const char *name, const std::function<std::string(Stopper &)> &job) {
    Stopper never(0);
    const std::string expected = job(never);
    const long step = never.checkpoints / 25 + 1;
    printf("%s: every %ld of %ld checkpoints\n", name, step, never.checkpoints);
    EXPECT(never.checkpoints > 1);
    for (long stop_at = 1; stop_at <= never.checkpoints; stop_at += step) {
        Stopper stopper(stop_at);
        EXPECT(job(stopper) == expected && stopper.stops == 1);
    }
}

int main() {
    const Ring ring({"x", "y", "z"});
    const Poly sphere(ring, "x^2 + y^2 + z^2 - 4"), surface(ring, "z^3 + x*z + y"), saddle(ring, "x*y - z - 1");

    sweep("refining", [&](Stopper &s) {
        Tree tree = s.retrying([&] { return Tree::decompose(ring, {sphere, surface}, s.cx); });
        std::string before = describe(tree);
        auto unchanged = [&] { return describe(tree) == before; };
        s.retrying([&] { tree.intersect_path(saddle, tree.root().children().back(), s.cx); }, unchanged);
        before = describe(tree);
        s.retrying([&] { tree.constrain(saddle, CYL_RELATION_EQ, s.cx); }, unchanged);
        return describe(tree);
    });
    sweep("factoring and isolating", [&](Stopper &s) {
        const Poly close_roots(ring, "(x^40 - 2*(1000*x - 1)^2)^2 * (x^24 - 1) * (x^15 - x - 1)");
        Cells cells = s.retrying([&] { return Tree::decompose(ring, {close_roots}, s.cx); }).cells(s.cx);
        return std::to_string(s.retrying([&] { return cells.summary(); }).cell_count());
    });
    sweep("lifting", [&](Stopper &s) {
        Cells cells = Tree::decompose(ring, {sphere, surface}).cells(s.cx);
        std::string text = std::to_string(s.retrying([&] { return cells.summary(); }).cell_count());
        while (auto cell = s.retrying([&] { return cells.next(); })) text += describe(*cell);
        return text;
    });
    sweep("samples", [&](Stopper &s) {
        const auto EQ = CYL_RELATION_EQ;
        Cell cell = *Tree::decompose(ring, {{sphere, EQ}, {surface, EQ}, {saddle, EQ}}).cells().next();
        std::string text = s.retrying([&] { return cell.sample_exact(2, s.cx); }).to_string();
        return text + s.retrying([&] { return cell.sample_digits(2, 2000, s.cx); }).first.to_string();
    });
    sweep("formulas", [&](Stopper &s) {
        const Formula formula(ring, "exists z. z^3 + x*z + y = 0 and z^2 < 1");
        std::string text = s.retrying([&] { return formula.eliminate(s.cx); }).to_string();
        const Formula both = formula && Formula(ring, "x^2 + y^2 = 3 and x*y = 1");
        text += s.retrying([&] { return both.satisfy(s.cx); }).value().value(0).to_string();
        Cells cells = s.retrying([&] { return both.operands()[1].cells(s.cx); });
        return text + describe(s.retrying([&] { return cells.next(); }).value());
    });
}
