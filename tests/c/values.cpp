// The right value from each call, through the C++ wrapper.
#include "../../c-examples/example.h"

#include <cylindra.hpp>

using namespace cyl;
using Sizes = std::vector<size_t>;

static const Ring ring({"x", "y"});
static const Poly x = Poly::variable(ring, 0), y = Poly::variable(ring, 1), parabola(ring, "y^2 + x");

static void numbers() {
    const Rational half(1, 2), big("-18446744073709551617/3");
    EXPECT(half + half == 1 && half - 1 == -half && half * 4 == 2 && big < 0 && big.sign() == CYL_SIGN_NEGATIVE);
    EXPECT(Rational(6, -4).to_i64() == std::make_pair(int64_t{-3}, int64_t{2}));
    EXPECT(big.numerator_bytes() == Rational::Bytes({1, 0, 0, 0, 0, 0, 0, 0, 1}));
    EXPECT(Rational::from_bytes(true, big.numerator_bytes(), big.denominator_bytes()) == big);
    for (int32_t relation = CYL_RELATION_EQ; relation <= CYL_RELATION_GE; relation++) {
        const char *truths[] = {"", "010", "101", "100", "110", "001", "011"};
        for (int32_t sign = -1; sign <= 1; sign++) {
            EXPECT(holds(cyl_relation(relation), cyl_sign(sign)) == (truths[relation][sign + 1] == '1'));
        }
    }
}

static_assert(!std::is_constructible_v<Rational, double> && !std::is_constructible_v<Rational, double, int>);
static_assert(!std::is_constructible_v<Formula, Ring, std::nullptr_t>);
static_assert(!std::is_constructible_v<Rational, int, float> && !std::is_constructible_v<Algebraic, double>);

template <class F> static bool refuses(F job) {
    try {
        job();
    } catch (const Error &error) {
        return error.status() == CYL_ERROR_ARGUMENT;
    }
    return false;
}

static void no_number_is_cut() {
    EXPECT(Rational(3LL) == 3 && Rational(3u, short{-6}) == Rational(-1, 2) && Rational(size_t{0}) == Rational(0));
    EXPECT(Rational(UINT64_MAX, -1).to_string() == "-18446744073709551615" && Rational(1, UINT64_MAX) > 0);
    EXPECT(Rational(INT64_MIN, UINT64_MAX).to_string() == "-9223372036854775808/18446744073709551615");
#ifdef __SIZEOF_INT128__
    EXPECT(Rational(__extension__ __int128{1} << 64, 2) == Rational(uint64_t{1} << 63));
#endif
    EXPECT(refuses([] { Rational(1, 0u); }) && refuses([] { Rational(1, 0ull); }));
    EXPECT(x.pow(2.0) == x * x && x.pow(size_t{2}) == x * x && x.pow(2u) == x * x);
    EXPECT(refuses([] { x.pow(0.5); }) && refuses([] { x.pow(-1); }) && refuses([] { x.pow(1LL << 32); }));
    EXPECT(refuses([] { Poly(ring, std::string("x\0 + 1", 6)); }));
}

static void polynomials() {
    EXPECT(ring.size() == 2 && ring.name(1) == "y" && ring.position("y") == 1 && ring != Ring({"x", "y"}));
    EXPECT(y * y - -x == parabola && y.pow(2) + x == parabola && x != y && x.ring() == ring);
    const Poly p(ring, {1, 0, 0, 3, 1, 0}, {Rational(1, 2), -2, 1});
    EXPECT(p.to_string() == "-2*y^3 + 3/2*x" && p.exponents() == std::vector<uint32_t>({0, 3, 1, 0}));
    EXPECT(p.coefficients() == std::vector<Rational>({-2, Rational(3, 2)}));
    EXPECT(Poly::from_terms(ring, p.terms()) == p && Poly::from_terms(ring, {{2, {{1, 3}}}}).to_string() == "2*y^3");
    EXPECT(Poly::parse(ring, "x*y", Context()) == x.mul(y, Context()));
    EXPECT(parabola.to_ring(Ring({"y", "x"})).to_string() == "x + y^2" && Poly::constant(ring, 3).to_string() == "3");
    EXPECT(suggest_order(ring, {p}).size() == 2 && suggest_order(ring, {p}, {1}).name(0) == "x");
}

static void trees() {
    Tree tree = Tree::decompose(ring, {parabola});
    const Tree saved = tree;
    const Node origin = tree.root().children().at(0);
    EXPECT(origin.is_equation() && origin.polys().at(0) == x && origin.level() == 1 && !origin.parent()->parent());
    EXPECT(origin.vanishes(0) == CYL_VANISHES_UNDECIDED && origin.children()[0].vanishes(0) == CYL_VANISHES_EVERYWHERE);
    EXPECT(tree.dimension() == 2 && !tree.point_count() && tree.ring() == ring);

    tree.intersect_path(Poly(ring, "y - 1"), origin);
    Nodes paths = tree.paths();
    EXPECT(std::distance(paths.begin(), paths.end()) == 5 && saved.path_count() == 4);
    EXPECT(tree.cells().next()->sign(1) == CYL_SIGN_UNDECIDED);

    tree = saved;
    tree.constrain(parabola, CYL_RELATION_EQ);
    tree.constrain(Poly(ring, "x - 2"), CYL_RELATION_EQ);
    EXPECT(tree.dimension() == 0 && *tree.point_count() == 2 && !tree.cells().next() && !tree.locate({0, 0}));
    EXPECT(tree.inputs()[0].relation == CYL_RELATION_NONE && tree.inputs()[1].relation == CYL_RELATION_EQ);
    tree.constrain(y, CYL_RELATION_EQ);
    EXPECT(tree.dimension() == -1);
}

static void cells() {
    const Tree tree = Tree::decompose(ring, {parabola, Poly(ring, "x + 2")});
    const Cell inside = *tree.locate({-2, 0});
    EXPECT(inside.index() == Sizes({2, 3}) && inside.dimension() == 1 && inside.ring() == ring);
    EXPECT(inside.signs() == std::vector<cyl_sign>({CYL_SIGN_NEGATIVE, CYL_SIGN_ZERO}));
    EXPECT(inside.lower_bound(1).second == 1 && inside.upper_bound(1).second == 2);
    EXPECT(inside.lower_bound(0) == inside.upper_bound(0) && !tree.locate({5, 5})->upper_bound(0).first);
    EXPECT(tree.open_cells().summary().cell_count() == 7);
    const SignCondition first = tree.cells().summary().conditions().at(1);
    EXPECT(first.signs == inside.signs() && first.cells == 1 && first.dimension == 1 && first.euler == -1);

    for (const Cell &cell : tree.cells()) {
        if (cell.index() != Sizes({2, 4})) continue;
        const Algebraic root = cell.sample_exact(1);
        EXPECT(root.minimal_polynomial() == std::vector<Rational>({-2, 0, 1}) && root.root_number() == 2);
        EXPECT(!root.to_rational() && *cell.sample_exact(0).to_rational() == -2 && root != cell.sample_exact(0));
        EXPECT(root.to_double() == cell.sample()[1] && cell.sample_system().at(0) == Poly(ring, "x + 2"));
        EXPECT(cell.sign_at_sample(Poly(ring, "y^4 - 4")) == CYL_SIGN_ZERO);
        const Rational width(1, 1000);
        for (auto [lower, upper] : {cell.sample_interval(1, width), cell.sample_digits(1, 5), root.interval(width),
                                    root.digits(5)}) {
            EXPECT(lower * lower < 2 && Rational(2) < upper * upper && !(width < upper - lower));
        }
        EXPECT(root.isolating_interval().first < root.isolating_interval().second);
        return;
    }
    EXPECT(false);
}

static void formulas() {
    const Formula below(parabola, CYL_RELATION_LT), right(x, CYL_RELATION_GT);
    const Formula some = Formula::exists({1}, below), root = Formula::root(1, CYL_RELATION_LE, parabola, 2);
    const Formula parts[] = {Formula::constant(ring, false), Formula::constant(ring, true), below, root, !below,
                             below && right, below || right, below.implies(right), below.iff(right), some,
                             Formula::forall({0}, below)};
    for (int shape = CYL_SHAPE_FALSE; shape <= CYL_SHAPE_FORALL; shape++) {
        EXPECT(parts[shape].shape() == shape && Formula(ring, parts[shape].to_string()) == parts[shape]);
    }
    EXPECT(some.bound_variables() == Sizes{1} && some.free_variables() == Sizes{0} && !some.is_quantifier_free());
    EXPECT(some.operands().at(0).id() == below.id() && some.subformulas().size() == 2 && some.polys()[0] == parabola);
    EXPECT(root.atom() == std::make_pair(parabola, CYL_RELATION_LE) && root.atom_root().first == 1);
    EXPECT(root.atom_root().second == 2 && right.to_smtlib().find("(> x 0") == 0);
    EXPECT(right.to_ring(Ring({"x"})).ring().size() == 1);

    EXPECT(some.eliminate().to_string() == "x < 0" && some.eliminate(right, 0).shape() == CYL_SHAPE_FALSE);
    EXPECT(!(!some.eliminate(std::nullopt, CYL_INDEXED_ROOTS).iff(some)).satisfy() && !(some && right).satisfy());
    const Witness witness = *Formula(ring, "y^2 = 2 and y > 0 and x = 3").satisfy();
    EXPECT(witness.value(1).to_string() == "root 2 of x^2 - 2" && witness.evaluate(parabola).to_string() == "5");
    EXPECT(witness.satisfies(right) && !witness.satisfies(some) && witness.ring() == ring);
    EXPECT(below.cells().summary().cell_count() == 1 && below.cells({y}, 0).summary().cell_count() == 3);
    EXPECT(below.cells({y}, CYL_OPEN_ONLY).summary().cell_count() == 2);
}

static void problems() {
    const Problem problem = Problem::read("vars: x, y \n y^2 + x \n x < 1");
    EXPECT(problem.is_ordered() && problem.is_conjunction() && !problem.assumption());
    EXPECT(problem.polys().size() == 1 && problem.all_polys().size() == 2);
    EXPECT(problem.to_ring(ring).inputs().at(0).poly == parabola && problem.inputs().at(1).relation == CYL_RELATION_LT);
    EXPECT(problem.to_equations().formula().to_string() == "y^2 + x = 0 and x - 1 < 0");
    EXPECT(!Problem::read("x < 0 or y < 0").is_conjunction());

    const char *script = "(declare-const b Bool) (assert b) (check-sat) (assert oops) (exit)";
    const Problem boolean = Problem::read("(declare-const b Bool) (assert b)");
    EXPECT(boolean.answer_to_smtlib(boolean.formula()) == "(let ((b (ite b 1 (- 1)))) (> b 0))");
    EXPECT(format_of(script) == CYL_FORMAT_SMTLIB);
    Session session;
    session.feed(script);
    session.close();
    EXPECT(*session.step().first == "" && *session.step().first == "");
    EXPECT(session.step() == Session::Response("sat\n", CYL_OK) && session.step().second == CYL_ERROR_SYNTAX);
    EXPECT(session.step().first && session.has_exited() && !session.step().first);
}

static void callbacks() {
    Token token;
    token.cancel();
    EXPECT(token.is_cancelled());
    token.reset();
    Context cx;
    cx.set_token(token).set_memory(1 << 30).set_threads(1);
    cx.set_progress([](cyl_stage stage, uint64_t, uint64_t total) -> bool { throw std::make_pair(stage, total); });
    try {
        Tree(ring).intersect(parabola, cx);
        EXPECT(false);
    } catch (const std::pair<cyl_stage, uint64_t> &thrown) {
        EXPECT(thrown.first == CYL_STAGE_REFINING && thrown.second == 1);
    }
}

int main() {
    for (auto test : {numbers, no_number_is_cut, polynomials, trees, cells, formulas, problems, callbacks}) test();
}
