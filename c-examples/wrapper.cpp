// The C++ wrapper: values that free themselves, range-for, and exceptions.
#include <cylindra.hpp>
#include <iostream>

int main() {
    cyl::Ring ring({"x", "y"});
    cyl::Poly x = cyl::Poly::variable(ring, 0), y = cyl::Poly::variable(ring, 1);

    cyl::Tree tree(ring);
    tree.constrain(x.pow(2) + y.pow(2) - cyl::Poly(ring, "1"), CYL_RELATION_EQ);
    cyl::Tree diagonal = tree;
    diagonal.constrain(x - y, CYL_RELATION_EQ);

    int points = 0;
    for (const cyl::Cell &cell : diagonal.cells()) {
        std::cout << "x = " << cell.sample_exact(0).to_string() << ", about " << cell.sample()[0] << '\n';
        points++;
    }

    cyl::Formula answer = cyl::Formula(ring, "exists y. x^2 + y^2 < 1").eliminate();
    std::cout << "the shadow of the disc: " << answer.to_string() << '\n';

    try {
        tree.intersect(y, cyl::Context().set_deadline(0));
    } catch (const cyl::Error &error) {
        std::cout << error.what() << '\n';
        return points == 2 && error.status() == CYL_ERROR_TIMEOUT ? 0 : 1;
    }
    return 1;
}
