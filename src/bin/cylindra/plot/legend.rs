//! What the colours and strokes mean: truth if the problem has a formula, and otherwise signs.

use std::collections::BTreeSet;

use cylindra::{Cell, Limits, Problem, Shape, Sign};

use super::svg::Paint;
use crate::describe;
use crate::failure::Result;
use crate::outline::{count, input_names};
use crate::region::Region;

const TRUE: &str = "#9cc7ee";
const FALSE: &str = "#f3f4f6";
const PALETTE: [&str; 8] = ["#a9cdee", "#fbe3bd", "#b7e0c0", "#f5bcbc", "#d3c4ec", "#f4f1a8", "#a8e0e0", "#dcdcdc"];
/// The most rows of one kind, and the characters in a row.
const MOST_ROWS: usize = 12;
const WIDEST_ROW: usize = 48;

pub struct Legend<'a> {
    /// Present if cells are told apart by truth.
    truth: Option<&'a Region>,
    names: Vec<String>,
    heading: Vec<String>,
    /// The sign vectors of the open cells.
    areas: Vec<Vec<Sign>>,
    /// The paints of the other cells.
    strokes: Vec<Paint>,
    cells: usize,
}

fn signs(cell: &Cell) -> Vec<Sign> {
    cell.signs().flatten().collect()
}

/// The text in rows, broken at spaces.
fn wrap(text: &str) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match rows.last_mut() {
            Some(row) if row.len() + word.len() < WIDEST_ROW => *row += &format!(" {word}"),
            _ => rows.push(word.into()),
        }
    }
    rows
}

fn shortened(text: &str) -> String {
    let more = if text.chars().nth(WIDEST_ROW).is_some() { "…" } else { "" };
    text.chars().take(WIDEST_ROW).collect::<String>() + more
}

impl<'a> Legend<'a> {
    pub fn new(region: &'a Region, problem: &Problem, cells: &[Cell], limits: &Limits) -> Result<Legend<'a>> {
        let ring = region.formula.ring();
        let truth = (*problem.formula().shape() != Shape::Constant(true)).then_some(region);
        let (names, mut heading) = input_names(ring, &region.all);
        if truth.is_some() {
            heading = wrap(&problem.formula().to_text(limits)?);
        }
        if heading.len() > MOST_ROWS {
            heading.splice(MOST_ROWS.., ["…".into()]);
        }
        let (open, others): (Vec<_>, Vec<_>) = cells.iter().partition(|cell| cell.dimension() == ring.names().len());
        let areas = BTreeSet::from_iter(open.into_iter().map(signs)).into_iter().collect();
        let mut legend = Legend { truth, names, heading, areas, strokes: Vec::new(), cells: cells.len() };
        legend.strokes = others.into_iter().map(|cell| legend.paint(cell)).collect();
        Ok(legend)
    }

    fn colour(&self, signs: &[Sign]) -> String {
        match (self.truth, self.areas.binary_search_by(|area| area[..].cmp(signs)).unwrap_or_default()) {
            (Some(region), _) => if region.holds(signs) { TRUE } else { FALSE }.into(),
            (None, rank) if rank < PALETTE.len() => PALETTE[rank].into(),
            // The golden angle keeps neighbours in the list apart.
            (None, rank) => format!("hsl({}, 55%, {}%)", rank * 137 % 360, 66 + rank % 3 * 5),
        }
    }

    pub fn paint(&self, cell: &Cell) -> Paint {
        let signs = signs(cell);
        let solid = self.truth.map_or(signs.contains(&Sign::Zero), |region| region.holds(&signs));
        match cell.dimension() {
            0 => Paint::Point { solid },
            dimension if dimension == cell.ring().names().len() => Paint::Area(self.colour(&signs)),
            _ => Paint::Curve { solid },
        }
    }

    /// What a pointer on the cell shows.
    pub fn title(&self, cell: &Cell) -> String {
        let facts = match self.truth {
            Some(region) => region.holds(&signs(cell)).to_string(),
            None => describe::signs(&self.names, cell.signs()),
        };
        format!("cell {:?}: {facts}", cell.index())
    }

    pub fn rows(&self) -> Vec<(Option<Paint>, String)> {
        let mut rows: Vec<_> = self.heading.iter().map(|row| (None, row.clone())).collect();
        let area = |colour: String, text: String| (Some(Paint::Area(colour)), text);
        let meanings = if self.truth.is_some() {
            rows.extend([area(TRUE.into(), "true".into()), area(FALSE.into(), "false".into())]);
            ["true on the curve", "false on the curve", "true at the point", "false at the point"]
        } else {
            let text = |signs: &[Sign]| describe::signs(&self.names, signs.iter().copied().map(Some));
            rows.extend(self.areas.iter().take(MOST_ROWS).map(|signs| area(self.colour(signs), text(signs))));
            let more = self.areas.len().saturating_sub(MOST_ROWS);
            rows.extend((more > 0).then(|| (None, format!("and {}", count(more, "more sign vector")))));
            ["section where an input is 0", "other boundary of cells", "point cell", "other point cell"]
        };
        let paints = [true, false]
            .map(|solid| Paint::Curve { solid })
            .into_iter()
            .chain([true, false].map(|solid| Paint::Point { solid }));
        let used = paints.zip(meanings).filter(|(paint, _)| self.strokes.contains(paint));
        rows.extend(used.map(|(paint, meaning)| (Some(paint), meaning.into())));
        rows.push((None, count(self.cells, "cell")));
        rows.into_iter().map(|(paint, text)| (paint, shortened(&text))).collect()
    }
}
