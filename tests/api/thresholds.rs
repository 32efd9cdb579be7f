//! Questions with known answers on both sides of the thresholds in `docs/thresholds.md`.

use cylindra::{ErrorKind, Integer, Limits, Relation, Ring, Sign, Tree};

fn tree(names: &[&str], equations: &[String], others: &[String]) -> Tree {
    let ring = Ring::new(names.iter().copied()).unwrap();
    let inputs = equations.iter().map(|p| (p, Some(Relation::Eq))).chain(others.iter().map(|p| (p, None)));
    let inputs: Vec<_> = inputs.map(|(p, relation)| (ring.parse(p).unwrap(), relation)).collect();
    Tree::decompose(&ring, &inputs, &Limits::new()).unwrap()
}

fn cells(tree: &Tree) -> Vec<(Vec<usize>, Vec<Option<Sign>>)> {
    tree.cells(&Limits::new()).map(Result::unwrap).map(|cell| (cell.index(), cell.signs().collect())).collect()
}

/// Curves with a tangency, a vanishing initial, and rational and irrational crossings, in the coordinates given.
fn curves(x: &str, y: &str) -> Tree {
    let curves = ["X^2 + Y^2 - 2", "Y^3 - 3*Y + 2*X", "X*Y - 1"];
    tree(&["x", "y"], &[], &curves.map(|p| p.replace('X', &format!("({x})")).replace('Y', &format!("({y})"))))
}

/// Binary lengths at which numbers leave a word, `f64`, or one of the ranges that are kept within it.
const LENGTHS: [usize; 14] = [32, 53, 64, 100, 150, 300, 332, 400, 498, 900, 997, 1024, 1074, 2100];

#[test]
fn stretching_and_shrinking_the_axes_changes_no_cell() {
    let expected = cells(&curves("x", "y"));
    for bits in LENGTHS.into_iter().flat_map(|bits| [bits - 2, bits + 2]) {
        for [x, y] in [['*', '*'], ['/', '/'], ['*', '/']] {
            assert!(cells(&curves(&format!("x{x}2^{bits}"), &format!("y{y}2^{bits}"))) == expected, "{x}{y} {bits}");
        }
    }
}

#[test]
fn moving_the_origin_far_away_changes_no_cell() {
    let expected = cells(&curves("x", "y"));
    for bits in [10, 17, 26, 44, 53, 64, 192, 400] {
        assert!(cells(&curves(&format!("x - 2^{bits}"), &format!("y + 2^{bits}/3"))) == expected, "{bits}");
    }
}

#[test]
fn samples_round_alike_at_every_scale() {
    for bits in (995..1005).chain([1022, 1023, 1024]) {
        let sample = |operator| {
            let root = tree(&["x"], &[format!("(x{operator}2^{bits})^2 - 2")], &[]).cells(&Limits::new()).last();
            root.unwrap().unwrap().sample_f64(&Limits::new()).unwrap()[0]
        };
        let scaled = |factor: f64| (0..bits).fold(std::f64::consts::SQRT_2, |x, _| x * factor);
        for (found, expected) in [(sample('/'), scaled(2.0)), (sample('*'), scaled(0.5))] {
            assert!(found.to_bits().abs_diff(expected.to_bits()) <= 1, "{bits}: {found:e}");
        }
    }
}

#[test]
fn a_tiny_value_is_not_zero_at_any_precision() {
    let root = tree(&["x"], &["x^2 - 2".into()], &[]).cells(&Limits::new()).last().unwrap().unwrap();
    let sign = |text: &str| root.sign_at_sample(&root.ring().parse(text).unwrap(), &Limits::new()).unwrap();
    for bits in [40, 60, 120, 130, 250, 260, 500, 520, 700, 5000] {
        let signs = ["- x", "", "+ x"].map(|tail| sign(&format!("2^{bits}*(x^4 - 4) {tail}")));
        assert_eq!(signs, [Sign::Negative, Sign::Zero, Sign::Positive], "{bits}");
    }
}

#[test]
fn roots_are_counted_on_both_sides_of_the_degrees_that_f64_takes() {
    for degree in [1, 2, 3, 4, 399, 400] {
        let roots = if degree == 1 { 1 } else { 2 + degree % 2 };
        assert_eq!(cells(&tree(&["x"], &[format!("x^{degree} - 3*x + 1")], &[])).len(), roots, "{degree}");
    }
}

#[test]
fn a_resultant_may_be_propagated_or_not() {
    for degree in [99, 100] {
        let system = tree(&["x", "y"], &[format!("y - x^{degree}"), "y - 2".into()], &[]);
        assert_eq!(system.point_count(), Some(degree.into()));
    }
}

#[test]
fn a_base_may_have_too_many_points_for_an_image() {
    for degree in [64, 65] {
        let equations = ["x^32 - 2".into(), format!("y^{degree} - 3"), "z^2 - y".into()];
        let system = tree(&["x", "y", "z"], &equations, &["z - x".into()]);
        assert_eq!(system.point_count(), Some(Integer::from(32 * degree * 2)));
        assert_eq!(cells(&system).len(), 4);
        assert!(cells(&system).iter().all(|(_, signs)| signs[3] != Some(Sign::Zero)));
    }
}

#[test]
fn a_cofactor_may_have_many_operands() {
    for count in 6..11 {
        // Above x = 0 each line takes one root of the curve, and one root is left.
        let curve = (0..=count).map(|i| format!("(y - {i})")).collect::<Vec<_>>().join("*") + " + x";
        let inputs: Vec<_> = [curve].into_iter().chain((1..=count).map(|i| format!("y - {i} + x"))).collect();
        let mut tree = tree(&["x", "y"], &["x".into()], &[]);
        let ring = tree.ring().clone();
        for p in inputs {
            tree.intersect(&ring.parse(&p).unwrap(), &Limits::new()).unwrap();
        }
        let zeros = cells(&tree).into_iter().map(|(_, signs)| signs.iter().filter(|s| **s == Some(Sign::Zero)).count());
        assert!(zeros.eq([1, 2, 1].into_iter().chain((0..count).flat_map(|_| [3, 1]))), "{count}");
    }
}

#[test]
fn signs_may_fill_several_words() {
    for count in [31, 32, 33, 64, 65] {
        let points: Vec<_> = (0..count).map(|i| format!("x - {i}")).collect();
        for (place, (_, signs)) in cells(&tree(&["x"], &[], &points)).into_iter().enumerate() {
            assert!(signs.into_iter().eq((0..count).map(|i| Some(place.cmp(&(2 * i + 1)).into()))), "{count}");
        }
    }
}

#[test]
fn the_fixed_limits_are_exact() {
    let ring = Ring::new(["x"]).unwrap();
    for (inside, outside) in [("x^100000", "x^100001"), ("x - 2^1048575", "x - 2^1048576")] {
        assert_eq!(ring.parse(inside).unwrap().terms().len(), inside.matches(" - ").count() + 1);
        assert_eq!(ring.parse(outside).unwrap_err().kind(), ErrorKind::TooLarge);
    }
    let widths = [256, 257].map(|count| {
        let ring = Ring::new((0..count).map(|i| format!("x{i}"))).unwrap();
        Tree::new(&ring).intersect(&ring.parse("x0").unwrap(), &Limits::new()).map_err(|error| error.kind())
    });
    assert_eq!(widths, [Ok(0), Err(ErrorKind::TooLarge)]);
}
