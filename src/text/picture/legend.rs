//! What the colours and strokes mean.

use std::collections::BTreeSet;

use super::scene::Scene;
use super::svg::{Canvas, Paint, Row, Spot};
use crate::arith::Sign;
use crate::poly::Polynomial;

/// Each colour for areas, and for strokes.
const PALETTE: [[&str; 2]; 8] = [
    ["#a9cdee", "#1f5f9e"],
    ["#fbd9a5", "#b0620a"],
    ["#b0dfba", "#22773a"],
    ["#f5b8b8", "#b02a2a"],
    ["#d3c4ec", "#6a44ab"],
    ["#f0ec94", "#7d7400"],
    ["#9fdede", "#107575"],
    ["#f3c2e4", "#a32b7c"],
];
/// The most rows of one kind, and the characters in a row.
const MOST_ROWS: usize = 12;
const WIDEST_ROW: usize = 44;

#[derive(Clone, Copy, PartialEq)]
enum Colours {
    Truth,
    Signs,
    Components,
}

pub(super) struct Legend<'a> {
    scene: &'a Scene,
    colours: Colours,
    walls: bool,
    /// What the polynomials are called, and the definitions of those names.
    names: Vec<String>,
    definitions: Vec<String>,
    /// The sign vectors of the set's open cells.
    areas: Vec<&'a [Sign]>,
}

/// The colour of a rank, for areas and for strokes.
fn colour(rank: usize) -> [String; 2] {
    // The golden angle keeps neighbours in the list apart.
    let shade = |lightness: usize| format!("hsl({}, 55%, {lightness}%)", rank * 137 % 360);
    PALETTE.get(rank).map_or_else(|| [shade(68 + rank % 3 * 6), shade(35)], |pair| pair.map(String::from))
}

/// The lines of a text, broken at spaces where they are too long. A word that fills a row is broken too.
fn wrap(text: &str) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for line in text.lines() {
        let mut room = 0;
        for word in line.split_whitespace().take(MOST_ROWS * WIDEST_ROW) {
            let letters = Vec::from_iter(word.chars().take(MOST_ROWS * WIDEST_ROW + 1));
            for piece in letters.chunks(WIDEST_ROW) {
                match rows.last_mut().filter(|_| piece.len() < room) {
                    Some(row) => row.extend([' '].iter().chain(piece)),
                    None => rows.push(piece.iter().collect()),
                }
                room = WIDEST_ROW - rows[rows.len() - 1].chars().count();
            }
        }
        if rows.len() > MOST_ROWS {
            rows.splice(MOST_ROWS.., ["…".into()]);
            break;
        }
    }
    rows
}

impl<'a> Legend<'a> {
    pub fn new(scene: &'a Scene, polynomials: &[Polynomial], walls: Option<bool>, components: bool) -> Legend<'a> {
        let colours = match (components, scene.has_formula) {
            (true, _) => Colours::Components,
            (_, true) => Colours::Truth,
            _ => Colours::Signs,
        };
        let (mut names, mut definitions) = (Vec::from_iter(polynomials.iter().map(Polynomial::to_string)), Vec::new());
        if names.iter().map(|name| name.len() + ", = 0".len()).sum::<usize>() > WIDEST_ROW {
            let is_taken = |stem: &&str| polynomials[0].ring().names().iter().any(|name| name.starts_with(stem));
            let stem = ["f", "g"].into_iter().find(|stem| !is_taken(stem)).unwrap_or("p");
            for (name, number) in names.iter_mut().zip(1..) {
                definitions.push(format!("{stem}{number} := {}", std::mem::replace(name, format!("{stem}{number}"))));
            }
        }
        let open = (0..scene.cells().len()).filter(|&cell| scene.is_open(cell));
        let areas = BTreeSet::from_iter(open.filter_map(|cell| Some(&scene.conditions[scene.labels[cell]?][..])));
        let walls = walls.unwrap_or(colours == Colours::Signs);
        Legend { scene, colours, walls, names, definitions, areas: areas.into_iter().collect() }
    }

    /// `None` for a cell that is not drawn.
    fn paint(&self, cell: usize) -> Option<Paint> {
        let (scene, is_point) = (self.scene, self.scene.cells()[cell].dimension() == 0);
        let member = scene.labels[cell].zip(scene.owners[cell]).map(|(label, owner)| match self.colours {
            Colours::Truth => 0,
            Colours::Signs => self.areas.binary_search(&&scene.conditions[label][..]).unwrap_or_default(),
            Colours::Components => owner,
        });
        if scene.is_open(cell) {
            return Some(member.map_or(Paint::Background, |rank| Paint::Area(colour(rank)[0].clone())));
        }
        // The border just passes through a point that is like the two curves beside it.
        let is_plain =
            |arms: &[usize]| arms.len() == 2 && arms.iter().all(|&arm| scene.labels[arm] == scene.labels[cell]);
        if !scene.is_border(cell) || is_point && !self.walls && is_plain(&scene.arms(cell)) {
            return self.walls.then_some(if is_point { Paint::WallPoint } else { Paint::Wall });
        }
        let is_coloured = self.colours == Colours::Components && scene.has_formula;
        let stroke = member.map(|rank| is_coloured.then(|| colour(rank)[1].clone()));
        Some(if is_point {
            stroke.map_or(Paint::Hollow, Paint::Dot)
        } else {
            stroke.map_or(Paint::Dashed, Paint::Solid)
        })
    }

    /// Draws a cell, with a title that a pointer on it shows.
    pub fn draw(&self, cell: usize, spots: Vec<Spot>, canvas: &mut Canvas) {
        let Some(paint) = self.paint(cell) else { return };
        let facts = match (self.scene.labels[cell].zip(self.scene.owners[cell]), self.colours) {
            (None, _) => "false".into(),
            (Some(_), Colours::Truth) => "true".into(),
            (Some((label, _)), Colours::Signs) => self.describe(&self.scene.conditions[label]),
            (Some((_, owner)), Colours::Components) => format!("component {}", owner + 1),
        };
        canvas.shape(&paint, spots, &format!("cell {:?}: {facts}", self.scene.cells()[cell].index()));
    }

    fn describe(&self, signs: &[Sign]) -> String {
        let fact = |(name, sign): (&String, &Sign)| format!("{name} {} 0", ["<", "=", ">"][(*sign as i8 + 1) as usize]);
        Vec::from_iter(self.names.iter().zip(signs).map(fact)).join(", ")
    }

    pub fn rows(&self, caption: &str) -> Vec<Row> {
        let scene = self.scene;
        let definitions = if self.colours == Colours::Signs { self.definitions.join("\n") } else { String::new() };
        let mut rows: Vec<Row> =
            [wrap(caption), wrap(&definitions)].concat().into_iter().map(|row| (None, row)).collect();
        let paints = Vec::from_iter((0..scene.cells().len()).map(|cell| self.paint(cell)));
        let area = |rank: usize| Some(Paint::Area(colour(rank)[0].clone()));
        let mut keys: Vec<Row> = match self.colours {
            _ if scene.component_count == 0 => vec![(None, "the set is empty".into())],
            Colours::Truth => self.areas.iter().take(1).map(|_| (area(0), "true".into())).collect(),
            Colours::Signs => {
                self.areas.iter().enumerate().map(|(rank, signs)| (area(rank), self.describe(signs))).collect()
            }
            Colours::Components => self.components(&paints),
        };
        if keys.len() > MOST_ROWS + 1 {
            let more = format!("and {} more", keys.len() - MOST_ROWS);
            keys.splice(MOST_ROWS.., [(None, more)]);
        }
        rows.extend(keys);
        let (curve, point) = match scene.has_formula {
            true => ("curve in the set", "point in the set"),
            false => ("a polynomial is 0", "point where one is 0"),
        };
        let meanings = [
            (Paint::Solid(None), curve),
            (Paint::Dashed, "boundary, not in the set"),
            (Paint::Dot(None), point),
            (Paint::Hollow, "point not in the set"),
            (Paint::Wall, "wall between cells"),
        ];
        let used = meanings.into_iter().filter(|(paint, _)| paints.iter().flatten().any(|own| own == paint));
        rows.extend(used.map(|(paint, meaning)| (Some(paint), meaning.into())));
        rows.extend(self.walls.then(|| (None, format!("cells: {}", scene.cells().len()))));
        let shortened = |text: String| match text.char_indices().nth(WIDEST_ROW) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        };
        rows.into_iter().map(|(paint, text)| (paint, shortened(text))).collect()
    }

    /// A row for each component that has a colour, with the paint of one of its cells of the greatest dimension.
    fn components(&self, paints: &[Option<Paint>]) -> Vec<Row> {
        let (scene, mut widest) = (self.scene, vec![None; self.scene.component_count]);
        for (cell, owner) in scene.owners.iter().enumerate() {
            if let Some(owner) = *owner {
                widest[owner] = widest[owner].max(Some((scene.cells()[cell].dimension(), cell)));
            }
        }
        let coloured =
            (1..).zip(widest.into_iter().flatten()).filter(|&(_, (_, cell))| scene.has_formula || scene.is_open(cell));
        coloured.map(|(number, (_, cell))| (paints[cell].clone(), format!("component {number}"))).collect()
    }
}
