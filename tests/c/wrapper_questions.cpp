// Terms, algebraic input, analysis, topology and the solver, through the C++ wrapper.
#include "../../c-examples/example.h"

#include <cylindra.hpp>

using namespace cyl;
using Sizes = std::vector<size_t>;

static const Ring ring({"x", "y"});
static const Poly x = Poly::variable(ring, 0), y = Poly::variable(ring, 1), circle(ring, "x^2 + y^2 - 2");
static const Algebraic root2 = Algebraic::root({-2, 0, 1}, 2);

static Formula read(const std::string &text) { return Formula::parse(ring, text, Context()); }
static bool same(const Formula &a, const std::string &b) { return !(!a.to_ring(ring).iff(read(b))).satisfy(); }

static void numbers_and_points() {
    EXPECT(root2 * root2 == 2 && root2 + root2 - root2 == root2 && Algebraic(1) / root2 == root2 / 2);
    EXPECT(-root2 < Rational(-7, 5) && root2 >= root2 && root2 > 1 && root2 <= 2 && root2.sign() == CYL_SIGN_POSITIVE);
    Point point(ring, {root2});
    EXPECT(point.roots(y * y - x * x, 1) == std::vector<Algebraic>({-root2, root2}) && !point.value(1));
    Point whole = point;
    whole.set(1, 0);
    EXPECT(whole.sign(circle) == CYL_SIGN_ZERO && whole.evaluate(x.pow(4)) == 4 && !point.value(1));
    const Cell cell = *Tree::decompose(ring, {circle}).locate_algebraic(whole);
    EXPECT(cell.index() == Sizes({4, 2}) && same(cell.formula(), "x = sqrt(2) and y = 0"));
    whole.unset(0);
    EXPECT(!whole.value(0) && *whole.value(1) == 0);
}

static void parts() {
    const Tree tree = Tree::decompose(ring, {circle});
    size_t count = 0;
    for (const Cell &cell : tree.cells().part(1, 2)) count += cell.signs().size();
    const Summary second = tree.cells().part(2, 2).summary();
    EXPECT(count + second.cell_count() == 13 && (tree.cells().part(1, 2).summary() + second).cell_count() == 13);
    const uint64_t fingerprint = tree.cells().fingerprint();
    EXPECT(Tree::decompose(ring, {circle}).cells().part(2, 2).fingerprint() == fingerprint);
    EXPECT(Tree::decompose(ring, {circle, y}).cells().fingerprint() != fingerprint);
    EXPECT(read("x > 0 or y > 0").cells().inputs() == std::vector<Poly>({x, y}));
}

static void terms() {
    const Term two = Term::constant(ring, 2), root = Term(x).sqrt(), kink = Term(y).abs();
    const Term pieces = Term::piecewise(ring, {{read("x < 0"), -kink}, {read("true"), x / y}});
    const Term least = Term::min(ring, {root, Term::infinity(ring)});
    const Term all = Term::sum(ring, {least, Term::max(ring, {two, y}), pieces});
    const Witness witness = *read("x = 9 and y = -3").satisfy();
    EXPECT(*witness.evaluate_term(all) == 2 && *witness.evaluate_term(root * kink - two + x) == 16);
    EXPECT(!witness.evaluate_term(Term(y).pow(Rational(1, 3))) && Term(ring, all.to_string()).ring() == ring);
    EXPECT(root.operation() == CYL_OPERATION_POWER && root.exponent() == Rational(1, 2) && root != kink);
    EXPECT(root.operands().at(0).poly() == x && root.subterms().back().id() == root.id());
    EXPECT(Term::constant(ring, root2).algebraic() == root2 && pieces.conditions().at(0) == read("x < 0"));
    EXPECT(Term::product(ring, {root, two}).to_ring(Ring({"y", "x"})).free_variables() == Sizes{1});

    const Formula below(y, CYL_RELATION_LT, root);
    const Formula one = Formula::quantify(CYL_QUANTITY_EXACTLY, 1, {1}, read("y^2 = x"));
    EXPECT(below.comparison().right == root && same(below, "x >= 0 and (y < 0 or y^2 < x)"));
    EXPECT(one.quantity().second == 1 && same(one, "x = 0") && same(Formula::closure({0}, read("x > y")), "x >= y"));
    EXPECT(same(Formula::interior({0}, read("x >= y")), "x > y"));
    EXPECT(same(Formula::boundary({0}, read("x > y")), "x = y"));
    EXPECT(read("x - 1 > 0 and 3*x - 4 < 0").readable().to_lines(0) == "1 < x < 4/3");

    const Problem problem = Problem::read("maximize: u; exists u. u^2 = t, u > 3").assume("t > 0");
    EXPECT(problem.objective().second == CYL_GOAL_MAXIMIZE && problem.warnings().size() == 1 && problem.assumption());
}

static void analysis() {
    const SolvedForm solved = solve(read("x^2 < y < 1"));
    EXPECT(same(solved.formula(), "x^2 < y < 1") && solved.variables() == Sizes({0, 1}) && solved.cell_count() == 1);
    EXPECT(solved.dimension(0) == 2 && same(*solved.bounds(0, 1).first, "y > x^2"));
    const Optimum best = optimize(CYL_GOAL_MAXIMIZE, x, Formula(circle, CYL_RELATION_LE));
    EXPECT(best.attainment == CYL_ATTAINED && *best.value == root2 && best.witness->value(1) == 0);
    EXPECT(!optimize(CYL_GOAL_MINIMIZE, x, read("true")).value);
    const auto cases = optimize_over({1}, CYL_GOAL_MINIMIZE, y, read("y > x"), "t");
    EXPECT(cases.size() == 1 && cases[0].first == CYL_NOT_ATTAINED && cases[0].second.to_string() == "t = x");
    const auto counts = count_solutions(read("y^2 <= x"), {1});
    EXPECT(counts.size() == 3 && counts[2].first == CYL_INFINITE && same(counts[1].second, "x = 0"));
}

static void topology() {
    const Adjacency graph(read("x = 0").cells({y}, 0));
    EXPECT(graph.size() == 3 && graph.boundary(0) == Sizes{1} && graph.star(1) == Sizes({0, 2}));
    EXPECT(graph.cell(1).dimension() == 0);
    const Formula curve = read("y^2 = x^3 - x^2");
    const Components components(curve);
    const Component origin = components.at(0), branch = components.at(1);
    EXPECT(components.size() == 2 && origin.is_bounded && origin.dimension == 0 && branch.euler == -1);
    EXPECT(branch.sample.dimension() == 1 && same(components.formula(0), "x = 0 and y = 0"));
    const Point up(ring, {2, 2}), down(ring, {2, -2}), zero(ring, {0, 0}), off(ring, {1, 1});
    EXPECT(components.locate(up) == size_t{1} && !components.locate(off) && components.ring().size() == 2);
    EXPECT(components.path(up, down).size() == 3 && components.path(up, zero).empty());
    EXPECT(components.path(off, up).empty() && Components(read("true"), {circle}).at(0).signs.size() == 1);
    Picture picture;
    picture.set_polys({circle}).set_view({{-2, 2}, {-2, 2}}).set_walls(true).set_components(true);
    EXPECT(Picture(picture).set_caption("a cubic").to_svg(curve).find("a cubic") != std::string::npos);
    EXPECT(picture.to_svg(curve).find("a cubic") == std::string::npos);
}

static void solver() {
    Solver solver;
    EXPECT(solver.add_variable("y") == 0);
    solver.add(Formula(circle, CYL_RELATION_EQ));
    solver.push();
    solver.add(read("x > 2"));
    EXPECT(!solver.check() && solver.depth() == 1 && solver.core().empty());
    solver.pop();
    EXPECT(solver.check({read("y = 0"), read("x > 0")}) && solver.witness(ring).value(0) == root2);
    EXPECT(solver.witness().value(1) == root2 && solver.ring().name(1) == "x");
    EXPECT(!solver.check({read("x > 1"), read("x < 5"), read("y > 1")}) && solver.minimal_core() == Sizes({0, 2}));
}

static void theory() {
    const Formula disc(circle, CYL_RELATION_LE);
    const Point axis(ring, {0});
    const FeasibleSet set = feasible_set(axis, disc, 1), right = feasible_set(axis, read("y > 1"), 1);
    const auto [lower, upper] = set.intersect(right).intervals().at(0);
    EXPECT(*lower.first == 1 && !lower.second && *upper.first == root2 && upper.second);
    EXPECT(set.contains(*set.pick()) && !set.contains(2) && feasible_set(Point(ring, {2}), disc, 1).is_empty());
    EXPECT(same(single_cell(Point(ring, {0, 0}), {circle}), "x^2 + y^2 < 2"));
    EXPECT(same(*explain(Point(ring, {2}), disc), "x > sqrt(2)") && !explain(axis, disc));
}

int main() {
    for (auto test : {numbers_and_points, parts, terms, analysis, topology, solver, theory}) test();
}
