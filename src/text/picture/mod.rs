//! A set in the line or the plane, as SVG.
//!
//! What is drawn, and how the pieces meet, comes from the cells and their adjacency. Numbers only place them.

mod curves;
mod draw;
mod fit;
mod legend;
mod scene;
mod svg;
mod view;

use crate::control::{Context, Error, Limits, Result};
use crate::logic::Formula;
use crate::poly::{Polynomial, Ring};
use crate::topology::Set;
use legend::Legend;
use scene::Scene;
use view::Range;

/// The options of [`Formula::to_svg`].
#[derive(Clone, Debug, Default)]
pub struct Picture {
    polynomials: Vec<Polynomial>,
    view: Vec<(f64, f64)>,
    walls: Option<bool>,
    components: bool,
    caption: Option<String>,
}

impl Picture {
    /// The set in one colour, in a view that fits it, with its formula beside it.
    pub fn new() -> Picture {
        Picture::default()
    }

    /// Draws the zeros of these polynomials too. For the formula `true`, each of their sign conditions has a colour.
    #[must_use]
    pub fn with_polynomials(self, polynomials: &[Polynomial]) -> Picture {
        Picture { polynomials: polynomials.to_vec(), ..self }
    }

    /// Shows this range of each variable. With no ranges the view is fitted.
    #[must_use]
    pub fn with_view(self, ranges: &[(f64, f64)]) -> Picture {
        Picture { view: ranges.to_vec(), ..self }
    }

    /// Whether to draw the walls between cells. By default they are drawn only where colours stand for signs.
    #[must_use]
    pub fn with_walls(self, walls: bool) -> Picture {
        Picture { walls: Some(walls), ..self }
    }

    /// Gives each connected component a colour.
    #[must_use]
    pub fn with_components(self, components: bool) -> Picture {
        Picture { components, ..self }
    }

    /// Shows this text in place of the formula.
    #[must_use]
    pub fn with_caption(self, caption: &str) -> Picture {
        Picture { caption: Some(caption.into()), ..self }
    }
}

impl Formula {
    /// An SVG document that shows the set, with its boundary solid where that is included and dashed where not.
    ///
    /// The axes are the ring's variables, without those that are only ever bound. If more than two are left, they are
    /// those that occur. There must be one or two.
    pub fn to_svg(&self, options: &Picture, limits: &Limits) -> Result<String> {
        let cx = &Context::new(limits);
        let axes = axes(self, &options.polynomials)?;
        let given = options.view.iter().map(|&(low, high)| Range::new(low, high)).collect::<Result<Vec<_>>>()?;
        if !given.is_empty() && given.len() != axes.len() {
            return Err(Error::invalid(format!("the view needs a range for each of {}", axes.names().join(" and "))));
        }
        let set = Set::in_space(self, &options.polynomials, &axes, cx)?;
        let scene = Scene::new(&set, cx)?;
        let (view, aspect) = if given.is_empty() { (fit::view(&scene, &set, cx)?, 1.0) } else { view::framed(given) };
        let caption = match &options.caption {
            Some(caption) => caption.clone(),
            None if scene.has_formula => self.to_text(limits)?,
            None => String::new(),
        };
        let legend = Legend::new(&scene, &set.polynomials, options.walls, options.components);
        let canvas = match view[..] {
            [x, y] => draw::plane(&scene, &legend, [x, y], aspect, limits, cx)?,
            _ => draw::line(&scene, &legend, view[0], cx)?,
        };
        Ok(canvas.finish(&view, axes.names(), &legend.rows(&caption)))
    }
}

fn axes(formula: &Formula, polynomials: &[Polynomial]) -> Result<Ring> {
    let mut ring = Set::space(formula, polynomials)?;
    if ring.len() > 2 {
        let names = Set::occurring(formula, polynomials).into_iter().map(|variable| &formula.ring().names()[variable]);
        ring = Ring::new(names)?;
    }
    match ring.len() {
        1 | 2 => Ok(ring),
        count => {
            Err(Error::invalid(format!("a picture shows one or two free variables, and this problem has {count}")))
        }
    }
}
