//! "Without loss of generality": a formula that translations, rotations or scalings of its existential variables leave
//! alone needs only one point of each orbit.
//!
//! A linear vector field `X` keeps the sign of `p` along its flow if `X(p)` is a multiple of `p`, and keeps the common
//! zeros of some equations if it maps their span into itself. Both are linear conditions on the field.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::echelon::{Echelon, Row, add_entry};
use super::known::Known;
use crate::arith::{Integer, Rational};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs, Variables};
use crate::poly::{Poly, Power};

/// Symmetries are sought among at most this many variables. The rotations of `n` have about `n^2 / 2` unknowns.
const MAX_MOVED: usize = 32;

/// The sum of the derivatives by some variables, each times a sign and times another variable or 1.
type Field = Vec<(usize, i64, Option<usize>)>;

/// A formula's polynomials in sets whose spans are to be kept, and the variables that may move, the most used last.
struct Figure {
    /// The shortest first: their conditions are sparse, and often leave no symmetry.
    spans: Vec<Vec<Id>>,
    levels: Vec<usize>,
}

impl Graph {
    /// A formula with fewer of the `variables`, which some values of them satisfy exactly where some satisfy `f`.
    /// A scaling is used if it takes at most `max_cases`.
    pub(super) fn fix_symmetries(
        &mut self,
        f: Ref,
        variables: &Variables,
        max_cases: usize,
        cx: &Context,
    ) -> Result<Ref> {
        cx.descend()?;
        let Some(figure) = self.figure(f, variables, cx)? else { return Ok(f) };
        let mut cases = self.fix_translations(f, &figure, cx)?;
        if cases.is_none() {
            cases = self.fix_rotations(f, &figure, cx)?;
        }
        if cases.is_none() {
            cases = self.fix_scaling(f, &figure, max_cases, cx)?;
        }
        let Some(cases) = cases else { return Ok(f) };
        let mut cases = self.simplify_cases(cases, cx)?;
        for case in &mut cases {
            *case = self.fix_symmetries(*case, variables, max_cases, cx)?;
        }
        self.or(cases, cx)
    }

    fn figure(&self, f: Ref, variables: &Variables, cx: &Context) -> Result<Option<Figure>> {
        let moved = self.movable(f, variables);
        if moved.is_empty() || moved.len() > MAX_MOVED {
            return Ok(None);
        }
        let (mut spans, parts) = (BTreeSet::new(), self.parts(f, |_| true, cx)?);
        for operands in parts.iter().map(|&part| self[part].operands()).chain([&[f][..]]) {
            let literals = operands.iter().filter(|&&f| moved.meets(self.free(f))).filter_map(|&f| self.literal(f));
            let (equations, others): (Vec<_>, Vec<_>) = literals.partition(|&(_, signs)| signs == Signs::ZERO);
            spans.extend(others.into_iter().map(|(p, _)| vec![p]));
            spans.insert(equations.into_iter().map(|(p, _)| p).collect());
        }
        let mut uses: FxHashMap<usize, u32> = FxHashMap::default();
        for &p in spans.iter().flatten() {
            cx.tick(4 * self.table[p].bytes())?;
            self.table[p].for_each_sparse_term(|powers, _| {
                powers.iter().for_each(|&(level, exponent)| *uses.entry(level).or_default() += exponent.min(4));
            });
        }
        let mut levels: Vec<usize> = moved.iter().collect();
        levels.sort_by_key(|level| uses.get(level));
        let mut spans = Vec::from_iter(spans);
        spans.sort_by_key(|polys: &Vec<Id>| polys.iter().map(|&p| self.table.shape(p).0).sum::<usize>());
        Ok(Some(Figure { spans, levels }))
    }

    /// A basis of the combinations of the fields that keep the figure.
    fn symmetries(&self, figure: &Figure, fields: &[Field], cx: &Context) -> Result<Vec<Row>> {
        let mut conditions = Echelon::default();
        for polys in &figure.spans {
            let (mut columns, mut span) = (FxHashMap::<Vec<Power>, usize>::default(), Echelon::default());
            let mut add_term = |row: &mut Row, powers: Vec<Power>, c: Integer| {
                let next = columns.len();
                add_entry(row, *columns.entry(powers).or_insert(next), &c.into());
            };
            for &p in polys {
                let mut row = Row::new();
                self.table[p].for_each_sparse_term(|powers, c| add_term(&mut row, powers.to_vec(), c.clone()));
                span.insert(row, cx)?;
            }
            for &p in polys {
                let (mut by_monomial, own) = (BTreeMap::<usize, Row>::new(), self.table.variables(p));
                for (k, field) in fields.iter().enumerate() {
                    let mut image = Row::new();
                    for &(level, sign, factor) in field.iter().filter(|part| own.contains(part.0)) {
                        cx.tick(100 * self.table.shape(p).0)?;
                        self.table[p].for_each_sparse_term(|powers, c| {
                            if let Some((exponent, powers)) = exchange(powers, level, factor) {
                                add_term(&mut image, powers, c * &Integer::from(sign * i64::from(exponent)));
                            }
                        });
                    }
                    for (monomial, c) in span.reduce(image, cx)? {
                        by_monomial.entry(monomial).or_default().insert(k, c);
                    }
                }
                by_monomial.into_values().try_for_each(|condition| conditions.insert(condition, cx))?;
                if conditions.rows().len() == fields.len() {
                    return Ok(Vec::new());
                }
            }
        }
        conditions.kernel(fields.len(), cx)
    }

    /// Each translation takes a variable of its own to zero.
    fn fix_translations(&mut self, mut f: Ref, figure: &Figure, cx: &Context) -> Result<Option<Vec<Ref>>> {
        let fields: Vec<Field> = figure.levels.iter().map(|&level| vec![(level, 1, None)]).collect();
        let translations = self.symmetries(figure, &fields, cx)?;
        for &k in translations.iter().filter_map(|translation| translation.keys().next_back()) {
            f = self.at_zero_of(f, figure.levels[k], Poly::variable(figure.levels[k]), cx)?;
        }
        Ok((!translations.is_empty()).then(|| vec![f]))
    }

    /// The closure of an orbit of rotations is compact, so one variable has a maximum on it. There its first
    /// derivative along each rotation vanishes, and its second is not positive.
    fn fix_rotations(&mut self, f: Ref, figure: &Figure, cx: &Context) -> Result<Option<Vec<Ref>>> {
        let plane = |(i, a): (usize, &usize)| {
            let a = *a;
            figure.levels[..i].iter().map(move |&b| vec![(a, 1, Some(b)), (b, -1, Some(a))])
        };
        let fields: Vec<Field> = figure.levels.iter().enumerate().flat_map(plane).collect();
        let rotations = self.symmetries(figure, &fields, cx)?;
        // The derivative of a linear form, whose columns are levels.
        let derive = |form: &Row, rotation: &Row| {
            let mut image = Row::new();
            for (&k, weight) in rotation {
                for &(level, sign, factor) in &fields[k] {
                    if let (Some(c), Some(factor)) = (form.get(&level), factor) {
                        add_entry(&mut image, factor, &(&(c * weight) * &sign.into()));
                    }
                }
            }
            image
        };
        for &level in figure.levels.iter().rev() {
            let (variable, mut stationary, mut concave) =
                (Row::from([(level, Rational::ONE)]), Echelon::default(), None);
            for rotation in &rotations {
                cx.tick(1000 * rotation.len())?;
                let first = derive(&variable, rotation);
                concave = concave.or_else(|| (!first.is_empty()).then(|| derive(&first, rotation)));
                stationary.insert(first, cx)?;
            }
            let Some(second) = concave else { continue };
            let highest = self.constraint(linear_form(&second)?, !Signs::POSITIVE, cx)?;
            let mut f = self.and([f, highest], cx)?;
            for (&level, form) in stationary.rows() {
                f = self.at_zero_of(f, level, linear_form(form)?, cx)?;
            }
            return Ok(Some(vec![f]));
        }
        Ok(None)
    }

    /// A variable that a scaling moves can be taken to its sign. The one with the fewest signs is chosen.
    fn fix_scaling(&mut self, f: Ref, figure: &Figure, max_cases: usize, cx: &Context) -> Result<Option<Vec<Ref>>> {
        let fields: Vec<Field> = figure.levels.iter().map(|&level| vec![(level, 1, Some(level))]).collect();
        let scaled: BTreeSet<usize> =
            self.symmetries(figure, &fields, cx)?.into_iter().flat_map(Row::into_keys).collect();
        let (known, mut choices) = (Known::of(self, f, cx)?, Vec::new());
        for level in scaled.into_iter().rev().map(|k| figure.levels[k]) {
            choices.push((level, known.possible_product(&mut self.table, Poly::variable(level), cx)?));
        }
        let fewest = choices.into_iter().min_by_key(|(_, signs)| signs.iter().count());
        let Some((level, signs)) = fewest.filter(|(_, signs)| signs.iter().count() <= max_cases) else {
            return Ok(None);
        };
        let cases =
            signs.iter().map(|sign| self.at_zero_of(f, level, Poly::vanishing_at(level, &(sign as i64).into()), cx));
        cases.collect::<Result<_>>().map(Some)
    }

    fn at_zero_of(&mut self, f: Ref, level: usize, linear: Poly, cx: &Context) -> Result<Ref> {
        let p = self.table.intern(linear, cx)?.0;
        self.at_root(f, level, p, None, cx)
    }
}

/// The exponent of `x_level` in a monomial, and the monomial with one such factor exchanged for another.
fn exchange(powers: &[Power], level: usize, factor: Option<usize>) -> Option<(u32, Vec<Power>)> {
    let position = powers.iter().position(|power| power.0 == level)?;
    let mut exchanged = powers.to_vec();
    exchanged[position].1 -= 1;
    if let Some(factor) = factor {
        match exchanged.binary_search_by(|power| factor.cmp(&power.0)) {
            Ok(at) => exchanged[at].1 += 1,
            Err(at) => exchanged.insert(at, (factor, 1)),
        }
    }
    exchanged.retain(|power| power.1 > 0);
    Some((powers[position].1, exchanged))
}

/// A positive multiple of the form whose columns are levels.
fn linear_form(form: &Row) -> Result<Poly> {
    let scale = form.values().fold(Integer::ONE, |scale, c| &scale * c.denominator());
    Poly::from_sparse_terms(
        form.iter().map(|(&level, c)| (vec![(level, 1)], (c.numerator() * &scale).div_floor(c.denominator()))),
    )
}
