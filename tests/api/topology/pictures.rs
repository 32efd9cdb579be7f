//! What a picture shows.

use cylindra::{ErrorKind, Limits, Picture};

use super::{cases, problem};

fn svg(text: &str, options: Picture) -> String {
    let problem = problem(2, text);
    problem.formula().to_svg(&options.with_polynomials(&problem.polynomials()), &Limits::new()).unwrap()
}

/// The elements of cells that hold this text.
fn shapes<'a>(svg: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    svg.lines().filter(move |line| line.contains("<title>cell") && line.contains(mark))
}

fn vertices(shape: &str) -> impl Iterator<Item = [f64; 2]> {
    let pairs = shape.split('"').nth(1).unwrap().split(' ').map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| [x, y].map(|value| value.parse().unwrap()))
}

/// The width in pixels of the shapes that hold this text.
fn width(svg: &str, mark: &str) -> f64 {
    let xs = || shapes(svg, mark).filter(|shape| shape.starts_with("<polygon")).flat_map(vertices).map(|[x, _]| x);
    xs().fold(f64::MIN, f64::max) - xs().fold(f64::MAX, f64::min)
}

#[test]
fn only_the_true_boundary_is_drawn() {
    let counts =
        |svg: &str| ["\"curve\"", "\"open\"", "\"hollow\"", "\"wall\""].map(|class| shapes(svg, class).count());
    // Two arcs, a chord, and the ends of the chord.
    assert_eq!(counts(&svg("x^2 + y^2 <= 1 and x > 0", Picture::new())), [2, 1, 2, 0]);
    assert_eq!(counts(&svg("y > 0 or y <= 0", Picture::new())), [0, 0, 0, 0]);
    assert_eq!(counts(&svg("y > 0 or y <= 0", Picture::new().with_walls(true))), [0, 0, 0, 1]);
    // The diagonal cuts the vertical line, although the product is zero all along that.
    assert_eq!(counts(&svg("x*(y - x) > 0", Picture::new())), [0, 4, 1, 0]);
}

#[test]
fn the_view_fits_the_set() {
    assert!(width(&svg("x^2 + y^2 < 1 and y > x/1000 - 2 and y > -3", Picture::new()), "true") > 300.0);
    assert!(width(&svg("x^2 + y^2 - 1\ny - x/1000 - 1/2\ny", Picture::new()), "f1 &lt; 0") > 150.0);
    let given = svg("x^2 + y^2 < 1", Picture::new().with_view(&[(-2.0, 2.0), (-1.0, 1.0)]));
    assert!((width(&given, "true") - 260.0).abs() < 0.3);
    for view in [&[(0.0, 1.0)][..], &[(0.0, 1.0), (1.0, 1.0)], &[(0.0, f64::NAN), (0.0, f64::INFINITY)]] {
        let refused = problem(2, "x < y").formula().to_svg(&Picture::new().with_view(view), &Limits::new());
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn colours_and_components_agree() {
    for mut random in cases(6) {
        let text = random.formula(2, 2, 2);
        let count = problem(2, &text).formula().components(&[], &Limits::new()).unwrap().list().len();
        let svg = svg(&text, Picture::new().with_components(true));
        assert_eq!(svg.matches(">component ").count(), count, "{text}");
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{text}");
    }
}

#[test]
fn a_caption_stays_text() {
    let svg = svg("x < y", Picture::new().with_caption("</text><script>&\u{1}"));
    assert!(svg.contains(">&lt;/text&gt;&lt;script&gt;&amp; </text>"));
}
