//! The properties of a decomposition, on random systems.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::Gen;

use super::{System, product, ratio};
use crate::arith::{Rational, Sign};
use crate::control::{Context, ErrorKind, Limits, Result};
use crate::poly::{Poly, Polynomial, Relation, Ring};
use crate::real::{Bounds, Cell, Coordinate, IndexedRoot, Sample};
use crate::testing::{below, check};
use crate::{Summary, Tree};

impl System {
    pub(super) fn tree(&self) -> Tree {
        self.constrained(&[])
    }

    fn constrained(&self, relations: &[Option<Relation>]) -> Tree {
        let ring = Ring::new((1..=self.variables).map(|level| format!("x{level}"))).unwrap();
        let input =
            |(i, p): (usize, &Poly)| (Polynomial::from_poly(&ring, p.clone()), relations.get(i).copied().flatten());
        Tree::decompose(&ring, &Vec::from_iter(self.polys.iter().enumerate().map(input)), &Limits::new()).unwrap()
    }

    fn signs_at(&self, point: &Sample) -> Vec<Option<Sign>> {
        self.polys.iter().map(|p| Some(point.sign(p, &Context::unlimited()).unwrap())).collect()
    }
}

pub(super) fn all_cells(tree: &Tree) -> Vec<Cell> {
    tree.cells(&Limits::new()).collect::<Result<_>>().unwrap()
}

fn root_above(base: &Sample, root: &IndexedRoot) -> Arc<Coordinate> {
    let p = root.polynomial(&Limits::new()).unwrap();
    base.roots(p.poly(), &Context::unlimited()).unwrap()[root.number() - 1].clone()
}

/// A point of the cell that is found from its bounds alone.
fn fresh_point(cell: &Cell, g: &mut Gen) -> Sample {
    let cx = &Context::unlimited();
    cell.bounds().iter().fold(Sample::default(), |base, bounds| match bounds {
        Bounds::Section(root) => base.extended(&root_above(&base, root)),
        Bounds::Sector { lower, upper } => {
            let mut ends = [lower, upper].map(|end| end.as_ref().map(|root| root_above(&base, root)));
            assert!(
                ends[0].as_ref().zip(ends[1].as_ref()).is_none_or(|(a, b)| base.compare(a, b, cx).unwrap().is_lt())
            );
            let inside = |ends: &[Option<Arc<_>>; 2]| {
                base.rational(Coordinate::between(ends[0].as_deref(), ends[1].as_deref(), cx).unwrap())
            };
            for _ in 0..1 + below(g, 8) {
                ends[below(g, 2)] = Some(inside(&ends));
            }
            base.extended(&inside(&ends))
        }
    })
}

fn contains(cell: &Cell, point: &Sample) -> bool {
    cell.bounds().iter().zip(point.coordinates()).enumerate().all(|(level, (bounds, x))| {
        let base: Sample = point.coordinates()[..level].iter().cloned().collect();
        let order = |root| base.compare(x, &root_above(&base, root), &Context::unlimited()).unwrap();
        match bounds {
            Bounds::Section(root) => order(root).is_eq(),
            Bounds::Sector { lower, upper } => {
                lower.iter().all(|r| order(r).is_gt()) && upper.iter().all(|r| order(r).is_lt())
            }
        }
    })
}

/// All that a cell says about itself.
fn describe(cell: &Cell) -> String {
    let sample = (0..cell.index().len()).map(|variable| cell.sample_digits(variable, 15, &Limits::new()).unwrap());
    format!("{cell:?} {:?}", Vec::from_iter(sample))
}

fn invariants(summary: &Summary) -> BTreeMap<Vec<Option<Sign>>, (usize, i64)> {
    summary.sign_conditions().iter().map(|c| (c.signs().to_vec(), (c.dimension(), c.euler_characteristic()))).collect()
}

#[test]
fn cells_are_sign_invariant() {
    fn property(system: System, seed: u64) {
        let g = &mut Gen::from_size_and_seed(10, seed);
        for cell in all_cells(&system.tree()) {
            assert_eq!(Vec::from_iter(cell.signs()), system.signs_at(&fresh_point(&cell, g)), "{cell:?}");
            assert!(contains(&cell, &cell.sample()), "{cell:?}");
        }
    }
    check(80, property as fn(_, _));
}

#[test]
fn each_point_is_in_the_one_cell_that_locate_finds() {
    fn property(system: System, seed: u64) {
        let (tree, g) = (system.tree(), &mut Gen::from_size_and_seed(10, seed));
        let cells = all_cells(&tree);
        for _ in 0..4 {
            let values: Vec<Rational> =
                (0..system.variables).map(|_| ratio(below(g, 7) as i64 - 3, 1 + below(g, 3) as i64)).collect();
            let point = values.iter().fold(Sample::default(), |base, x| base.extended(&base.rational(x.clone())));
            let located = tree.locate(&values, &Limits::new()).unwrap().unwrap();
            assert_eq!(
                Vec::from_iter(cells.iter().filter(|cell| contains(cell, &point)).map(describe)),
                [describe(&located)]
            );
            assert_eq!(Vec::from_iter(located.signs()), system.signs_at(&point));
        }
    }
    check(50, property as fn(_, _));
}

#[test]
fn cells_are_cylindrical_and_in_order() {
    fn property(system: System) {
        let cells = all_cells(&system.tree());
        assert!(cells.is_sorted_by(|a, b| a.index() < b.index()));
        let mut stacks: BTreeMap<Vec<usize>, BTreeMap<usize, _>> = BTreeMap::new();
        for cell in &cells {
            assert_eq!(cell.dimension(), cell.index().iter().filter(|&i| i % 2 == 1).count());
            for (level, bounds) in cell.bounds().into_iter().enumerate() {
                let ends = match bounds {
                    Bounds::Section(root) => [Some(root.clone()), Some(root)],
                    Bounds::Sector { lower, upper } => [lower, upper],
                };
                let stack = stacks.entry(cell.index()[..level].to_vec()).or_default();
                assert_eq!(*stack.entry(cell.index()[level]).or_insert(ends.clone()), ends);
            }
        }
        for stack in stacks.values() {
            assert!(stack.len() % 2 == 1 && stack.keys().copied().eq(1..=stack.len()));
            assert!(stack[&1][0].is_none() && stack[&stack.len()][1].is_none());
            assert!((1..stack.len()).all(|i| stack[&i][1].is_some() && stack[&i][1] == stack[&(i + 1)][0]));
        }
    }
    check(60, property as fn(_));
}

/// `p` with each variable replaced by its image.
fn compose(p: &Poly, images: &[Poly]) -> Poly {
    match p {
        Poly::Constant(_) => p.clone(),
        _ => p
            .coeffs()
            .iter()
            .rev()
            .fold(Poly::ZERO, |sum, c| &product(&[&sum, &images[p.level() - 1]]) + &compose(c, images)),
    }
}

#[test]
fn invariants_survive_changes_of_order_and_coordinates() {
    fn property(system: System, shift: i8) {
        let summarize = |polys| invariants(&System { polys, ..system }.tree().summary(&Limits::new()).unwrap());
        let mapped = |images: &[Poly]| summarize(system.polys.iter().map(|p| compose(p, images)).collect());
        let expected = summarize(system.polys.clone());
        assert_eq!(expected.values().map(|(_, euler)| euler).sum::<i64>(), (-1i64).pow(system.variables as u32));

        let reversed = summarize(system.polys.iter().rev().cloned().collect());
        assert_eq!(
            BTreeMap::from_iter(reversed.into_iter().map(|(s, v)| (s.into_iter().rev().collect(), v))),
            expected
        );
        let mut images: Vec<Poly> = (1..=system.variables).rev().map(Poly::variable).collect();
        assert_eq!(mapped(&images), expected);
        // A far shift makes `f64` fail, so this also compares the two tiers.
        images[0] = &(&images[0].scale(&(-3).into()) + &images[1]) + &Poly::constant(i64::from(shift) << 40);
        assert_eq!(mapped(&images), expected);
    }
    check(50, property as fn(_, _));
}

#[test]
fn constraints_select_the_matching_part() {
    use Relation::*;
    fn property(system: System, seed: u64) {
        let g = &mut Gen::from_size_and_seed(10, seed);
        let choices = [None, Some(Eq), Some(Eq), Some(Ne), Some(Lt), Some(Le), Some(Gt), Some(Ge)];
        let relations: Vec<_> = system.polys.iter().map(|_| *g.choose(&choices).unwrap()).collect();
        let mut expected = invariants(&system.tree().summary(&Limits::new()).unwrap());
        expected.retain(|signs, _| signs.iter().zip(&relations).all(|(s, r)| r.is_none_or(|r| r.holds(s.unwrap()))));
        let tree = system.constrained(&relations);
        assert_eq!(invariants(&tree.summary(&Limits::new()).unwrap()), expected);
        for cell in all_cells(&tree) {
            assert_eq!(Vec::from_iter(cell.signs()), system.signs_at(&fresh_point(&cell, g)), "{cell:?}");
        }
        let origin = (0..system.variables).fold(Sample::default(), |base, _| base.extended(&base.rational(0.into())));
        let located = tree.locate(&vec![Rational::ZERO; system.variables], &Limits::new()).unwrap();
        assert_eq!(located.is_some(), expected.contains_key(&system.signs_at(&origin)));
    }
    check(80, property as fn(_, _));
}

#[test]
fn threads_and_stops_change_nothing() {
    fn property(system: System, period: u8) {
        // The iterator uses its threads only while steps are slow.
        let dawdle = |_: &_| {
            std::thread::sleep(std::time::Duration::from_micros(200));
            ControlFlow::Continue(())
        };
        let (tree, threaded) = (system.tree(), Limits::new().with_threads(3).with_progress(dawdle));
        let cells = all_cells(&tree);
        let expected = Vec::from_iter(cells.iter().map(describe));
        assert_eq!(Vec::from_iter(tree.cells(&threaded).map(|cell| describe(&cell.unwrap()))), expected);
        assert_eq!(tree.summary(&threaded), tree.summary(&Limits::new()));
        assert_eq!(tree.summary(&threaded).unwrap().cell_count(), cells.len() as u64);
        let mut rest = tree.cells(&threaded);
        rest.next();
        assert_eq!((rest.summary().unwrap().cell_count() as usize, rest.count()), (cells.len() - 1, cells.len() - 1));
        let open = cells.iter().filter(|cell| cell.dimension() == system.variables).map(describe);
        assert!(tree.open_cells(&Limits::new()).map(|cell| describe(&cell.unwrap())).eq(open));

        let calls = AtomicUsize::new(0);
        let stopping =
            Limits::new().with_progress(move |_| match calls.fetch_add(1, Relaxed) % (1 + period as usize % 4) {
                0 => ControlFlow::Break(()),
                _ => ControlFlow::Continue(()),
            });
        let (mut iterator, mut resumed) = (tree.cells(&stopping), Vec::new());
        while let Some(step) = iterator.next() {
            iterator.set_limits(&if step.is_ok() { stopping.clone() } else { Limits::new() });
            match step {
                Ok(cell) => resumed.push(describe(&cell)),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Cancelled),
            }
        }
        assert_eq!(resumed, expected);
    }
    check(40, property as fn(_, _));
}
