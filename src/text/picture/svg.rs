//! The SVG document: a frame with axes, shapes inside it, and a legend beside it.

use std::hint::black_box;
use std::mem::discriminant;

use super::view::Range;

/// The frame's place and width, in pixels.
const LEFT: f64 = 64.0;
const TOP: f64 = 28.0;
const SIDE: f64 = 520.0;
const ROW: f64 = 22.0;
/// About the width of a character.
const LETTER: f64 = 7.6;
const INK: &str = "#1c2733";
const BACKGROUND: &str = "#fafafa";
/// The layer of the axes.
const AXES: usize = 2;

/// How a cell is drawn. A curve or a point of the set may have a colour of its own.
#[derive(Clone)]
pub(super) enum Paint {
    Background,
    Area(String),
    Wall,
    WallPoint,
    Dashed,
    Solid(Option<String>),
    Hollow,
    Dot(Option<String>),
}

impl PartialEq for Paint {
    /// The barriers keep the test of a colour behind that of the variant, or valgrind would report it to hosts.
    fn eq(&self, other: &Paint) -> bool {
        match (self, other) {
            (Paint::Area(a), Paint::Area(b)) => black_box(a) == black_box(b),
            (Paint::Solid(a), Paint::Solid(b)) | (Paint::Dot(a), Paint::Dot(b)) => black_box(a) == black_box(b),
            _ => discriminant(self) == discriminant(other),
        }
    }
}

/// A place in the frame, as fractions from its lower left corner.
pub(super) type Spot = (f64, f64);

/// A line of the legend, with a sample of what it explains.
pub(super) type Row = (Option<Paint>, String);

pub(super) struct Canvas {
    height: f64,
    /// Later ones cover earlier ones. They are numbered in [`element`].
    layers: [String; 8],
    labels: String,
}

fn escape(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escape(text))
}

/// The element for a shape whose vertices are in pixels, and its layer.
fn element(paint: &Paint, pixels: &[Spot], title: &str) -> (usize, String) {
    let mut vertices: Vec<String> = pixels.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    vertices.dedup();
    let points = format!("points=\"{}\"", vertices.join(" "));
    let centre = || format!("cx=\"{:.1}\" cy=\"{:.1}\"", pixels[0].0, pixels[0].1);
    let area = |colour: &str| format!("{points} fill=\"{colour}\" stroke=\"{colour}\" stroke-width=\"0.8\"");
    let (layer, tag, attributes) = match paint {
        Paint::Background => (0, "polygon", area(BACKGROUND)),
        Paint::Area(colour) => (1, "polygon", area(colour)),
        Paint::Wall => (3, "polyline", format!("{points} class=\"wall\"")),
        Paint::WallPoint => (6, "circle", format!("{} r=\"2\" class=\"joint\"", centre())),
        Paint::Dashed => (4, "polyline", format!("{points} class=\"open\"")),
        Paint::Solid(None) => (5, "polyline", format!("{points} class=\"curve\"")),
        Paint::Solid(Some(colour)) => (5, "polyline", format!("{points} style=\"stroke: {colour}\" class=\"curve\"")),
        Paint::Hollow => (7, "circle", format!("{} r=\"3.6\" class=\"hollow\"", centre())),
        Paint::Dot(colour) => {
            (7, "circle", format!("{} r=\"4\" fill=\"{}\"", centre(), colour.as_deref().unwrap_or(INK)))
        }
    };
    let end = if title.is_empty() { "/>".into() } else { format!("><title>{}</title></{tag}>", escape(title)) };
    (layer, format!("<{tag} {attributes}{end}\n"))
}

impl Canvas {
    /// A frame whose height is this fraction of its width.
    pub fn new(aspect: f64) -> Canvas {
        Canvas { height: (aspect * SIDE).round(), layers: Default::default(), labels: String::new() }
    }

    fn pixel(&self, (x, y): Spot) -> Spot {
        (LEFT + x * SIDE, TOP + (1.0 - y) * self.height)
    }

    pub fn shape(&mut self, paint: &Paint, spots: impl IntoIterator<Item = Spot>, title: &str) {
        let pixels: Vec<Spot> = spots.into_iter().map(|spot| self.pixel(spot)).collect();
        let (layer, element) = element(paint, &pixels, title);
        self.layers[layer] += &element;
    }

    /// The length of what is drawn so far.
    pub fn bytes(&self) -> usize {
        self.layers.iter().map(String::len).sum()
    }

    /// Draws the ticks and the name of a variable, and the line where it is zero.
    fn axis(&mut self, range: Range, name: &str, vertical: bool) {
        let rule =
            |(x0, y0): Spot, (x1, y1): Spot| format!("<path d=\"M{x0:.1},{y0:.1} {x1:.1},{y1:.1}\" class=\"axis\"/>\n");
        let spot = |along: f64, across: f64| if vertical { (across, along) } else { (along, across) };
        for (value, text) in range.ticks() {
            let (x, y) = self.pixel(spot(range.fraction(value), 0.0));
            if value == 0.0 {
                self.layers[AXES] += &rule((x, y), self.pixel(spot(range.fraction(value), 1.0)));
            }
            self.labels += &if vertical {
                rule((x - 5.0, y), (x, y)) + &label(x - 8.0, y + 4.0, "end", &text)
            } else {
                rule((x, y), (x, y + 5.0)) + &label(x, y + 19.0, "middle", &text)
            };
        }
        let (x, y) = if vertical { (LEFT, TOP - 9.0) } else { (LEFT + SIDE, TOP + self.height + 36.0) };
        self.labels +=
            &format!("<g font-style=\"italic\">{}</g>\n", label(x, y, if vertical { "start" } else { "end" }, name));
    }

    /// The document, given each variable's range and name.
    pub fn finish(mut self, ranges: &[Range], names: &[String], rows: &[Row]) -> String {
        for (i, (range, name)) in ranges.iter().zip(names).enumerate() {
            self.axis(*range, name, i == 1);
        }
        let (left, mut longest) = (LEFT + SIDE + 24.0, 0);
        for ((paint, text), i) in rows.iter().zip(0..) {
            let (y, indent) = (TOP + 8.0 + ROW * f64::from(i), if paint.is_some() { 4 } else { 0 });
            let (right, top, bottom) = (left + 22.0, y - 7.0, y + 7.0);
            let sample = |paint: &Paint| match paint {
                Paint::Background | Paint::Area(_) => vec![(left, top), (right, top), (right, bottom), (left, bottom)],
                Paint::Wall | Paint::Dashed | Paint::Solid(_) => vec![(left, y), (right, y)],
                Paint::WallPoint | Paint::Hollow | Paint::Dot(_) => vec![(left.midpoint(right), y)],
            };
            self.labels.extend(paint.iter().map(|paint| element(paint, &sample(paint), "").1));
            self.labels += &label(left + indent as f64 * LETTER, y + 4.5, "start", text);
            longest = longest.max(indent + text.chars().count());
        }
        let width = (left + longest as f64 * LETTER + 16.0).ceil();
        let height = (TOP + (self.height + 48.0).max(ROW * rows.len() as f64 + 8.0)).ceil();
        let frame = format!("x=\"{LEFT}\" y=\"{TOP}\" width=\"{SIDE}\" height=\"{}\"", self.height);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" class="cylindra" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="{INK}">
<style>
.cylindra .curve {{ fill: none; stroke: {INK}; stroke-width: 2; stroke-linejoin: round; stroke-linecap: round }}
.cylindra .open {{ fill: none; stroke: {INK}; stroke-width: 1.8; stroke-dasharray: 6 5 }}
.cylindra .hollow {{ fill: #fff; stroke: {INK}; stroke-width: 1.5 }}
.cylindra .wall {{ fill: none; stroke: #66737f; stroke-width: 0.7 }}
.cylindra .joint {{ fill: #66737f }}
.cylindra .axis {{ fill: none; stroke: {INK}; stroke-opacity: 0.2 }}
</style>
<rect width="{width}" height="{height}" fill="#fff"/>
<svg {frame} viewBox="{LEFT} {TOP} {SIDE} {}" overflow="hidden">
{}</svg>
<rect {frame} class="axis"/>
{}</svg>
"##,
            self.height,
            self.layers.concat(),
            self.labels
        )
    }
}
