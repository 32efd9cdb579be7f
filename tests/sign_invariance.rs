//! The central promise, through the C ABI alone: the cells cover space, and on each the inputs keep the signs it states.
//!
//! Random points would only ever land in open cells, so the test walks into each cell by its bounds, and picks a fresh
//! point there. All signs are computed by the test's own exact arithmetic.

extern crate cylindra;

#[path = "support/exact.rs"]
mod exact;

use std::ffi::{CStr, CString};
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use exact::{Coordinate, Exponents, Fixed, Poly, Root, UNIT};
use libc::{c_char, c_void, size_t};
use quickcheck::{Arbitrary, Gen, QuickCheck};

type Handle = *mut c_void;

#[rustfmt::skip]
unsafe extern "C" {
    fn cyl_ring_new(names: *const *const c_char, count: size_t, out: *mut Handle, cx: Handle) -> i32;
    fn cyl_rational_from_string(text: *const c_char, out: *mut Handle, cx: Handle) -> i32;
    fn cyl_rational_to_string(rational: Handle, out: *mut *mut c_char) -> i32;
    fn cyl_poly_from_terms(ring: Handle, rows: *const u32, c: *const Handle, count: size_t, out: *mut Handle, cx: Handle) -> i32;
    fn cyl_poly_coefficients(poly: Handle, items: *mut Handle, capacity: size_t, count: *mut size_t) -> i32;
    fn cyl_poly_exponents(poly: Handle, items: *mut u32, capacity: size_t, count: *mut size_t) -> i32;
    fn cyl_tree_new(ring: Handle, out: *mut Handle) -> i32;
    fn cyl_tree_intersect(tree: Handle, poly: Handle, cx: Handle) -> i32;
    fn cyl_tree_cells(tree: Handle, flags: u32, out: *mut Handle) -> i32;
    fn cyl_cells_next(cells: Handle, out: *mut Handle, cx: Handle) -> i32;
    fn cyl_cell_index(cell: Handle, items: *mut size_t, capacity: size_t, count: *mut size_t) -> i32;
    fn cyl_cell_signs(cell: Handle, items: *mut i32, capacity: size_t, count: *mut size_t) -> i32;
    fn cyl_cell_lower_bound(cell: Handle, variable: size_t, poly: *mut Handle, root: *mut size_t, cx: Handle) -> i32;
    fn cyl_cell_upper_bound(cell: Handle, variable: size_t, poly: *mut Handle, root: *mut size_t, cx: Handle) -> i32;
    fn cyl_string_free(string: *mut c_char);
    fn cyl_ring_free(ring: Handle);
    fn cyl_rational_free(rational: Handle);
    fn cyl_poly_free(poly: Handle);
    fn cyl_tree_free(tree: Handle);
    fn cyl_cells_free(cells: Handle);
    fn cyl_cell_free(cell: Handle);
}

/// The output of a call that must succeed.
fn output<T>(call: impl FnOnce(*mut T) -> i32) -> T {
    let mut out = MaybeUninit::uninit();
    assert_eq!(call(out.as_mut_ptr()), 0);
    // SAFETY: a call that succeeds writes its outputs.
    unsafe { out.assume_init() }
}

/// The output array of a call that must succeed.
fn array<T: Clone>(blank: T, call: impl Fn(*mut T, size_t, *mut size_t) -> i32) -> Vec<T> {
    let mut items = vec![blank; output(|count| call(null_mut(), 0, count))];
    output(|count| call(items.as_mut_ptr(), items.len(), count));
    items
}

/// An indexed root; `None` is infinite.
type Bound = Option<(Poly, usize)>;

struct Cell {
    index: Vec<usize>,
    bounds: Vec<[Bound; 2]>,
    signs: Vec<i32>,
}

/// Creates a tree, intersects it with each input, lifts, and iterates.
fn decompose(variables: usize, inputs: &[Poly]) -> Vec<Cell> {
    let names = [c"x", c"y", c"z"].map(CStr::as_ptr);
    // SAFETY: the calls keep to the header.
    unsafe {
        let ring = output(|out| cyl_ring_new(names.as_ptr(), variables, out, null_mut()));
        let tree = output(|out| cyl_tree_new(ring, out));
        for Poly(terms) in inputs {
            let texts = terms.values().map(|c| CString::new(c.to_string()).unwrap());
            let c: Vec<_> =
                texts.map(|c| output(|out| cyl_rational_from_string(c.as_ptr(), out, null_mut()))).collect();
            let rows: Vec<u32> = terms.keys().flat_map(|exponents| &exponents[..variables]).copied().collect();
            let poly = output(|out| cyl_poly_from_terms(ring, rows.as_ptr(), c.as_ptr(), c.len(), out, null_mut()));
            assert_eq!(cyl_tree_intersect(tree, poly, null_mut()), 0);
            c.into_iter().for_each(|c| cyl_rational_free(c));
            cyl_poly_free(poly);
        }
        let (cells, mut found) = (output(|out| cyl_tree_cells(tree, 0, out)), Vec::new());
        while let Some(cell) = Some(output(|out| cyl_cells_next(cells, out, null_mut()))).filter(|cell| !cell.is_null())
        {
            let bounds = |variable| {
                [cyl_cell_lower_bound, cyl_cell_upper_bound].map(|bound| {
                    let mut root = 0;
                    let poly = output(|out| bound(cell, variable, out, &mut root, null_mut()));
                    (!poly.is_null()).then(|| (take_poly(poly, variables), root))
                })
            };
            found.push(Cell {
                index: array(0, |items, capacity, count| cyl_cell_index(cell, items, capacity, count)),
                bounds: (0..variables).map(bounds).collect(),
                signs: array(0, |items, capacity, count| cyl_cell_signs(cell, items, capacity, count)),
            });
            cyl_cell_free(cell);
        }
        cyl_cells_free(cells);
        cyl_tree_free(tree);
        cyl_ring_free(ring);
        found
    }
}

/// # Safety
///
/// `poly` is a live handle, which this frees.
unsafe fn take_poly(poly: Handle, variables: usize) -> Poly {
    // SAFETY: the calls keep to the header.
    unsafe {
        let rows = array(0, |items, capacity, count| cyl_poly_exponents(poly, items, capacity, count));
        let coefficients =
            array(null_mut(), |items, capacity, count| cyl_poly_coefficients(poly, items, capacity, count));
        cyl_poly_free(poly);
        Poly::sum(rows.chunks(variables).zip(coefficients).map(|(row, c)| {
            let text = output(|out| cyl_rational_to_string(c, out));
            let value = CStr::from_ptr(text).to_str().unwrap().parse().unwrap();
            cyl_string_free(text);
            cyl_rational_free(c);
            ([0, 1, 2].map(|v| row.get(v).copied().unwrap_or(0)), value)
        }))
    }
}

#[derive(Clone, Debug)]
struct Case {
    variables: usize,
    inputs: Vec<Poly>,
    /// The library sees each axis stretched by this power of two.
    shifts: [i64; 3],
    seed: u64,
}

fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

/// Few terms and small coefficients make for tangencies, vanishing initials and whole fibres of zeros.
impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Case {
        let variables = pick(g, &[1, 2, 2, 2, 3, 3]);
        let term = |g: &mut Gen| {
            let mut exponents = Exponents::default();
            (0..pick(g, &[0, 1, 2, 2, 5 - variables])).for_each(|_| exponents[pick(g, &[0, 1, 2][..variables])] += 1);
            (exponents, pick(g, &[-3, -2, -1, -1, 1, 1, 2]).into())
        };
        let factors: Vec<_> = (0..3).map(|_| Poly::sum((0..pick(g, &[2, 3, 4])).map(|_| term(g)))).collect();
        let input = |factor: &Poly, g: &mut Gen| match variables < 3 && pick(g, &[true, false, false]) {
            true => factor.mul(g.choose(&factors).unwrap()),
            false => factor.clone(),
        };
        let inputs = factors.iter().take(if variables < 3 { 3 } else { 2 }).map(|factor| input(factor, g)).collect();
        let shifts = [(); 3].map(|()| pick(g, &[0, 0, 0, 0, 60, -500, 1100, -1100]));
        Case { variables, inputs, shifts, seed: u64::arbitrary(g) }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Case>> {
        let mut smaller = Vec::from_iter((self.shifts != [0; 3]).then(|| Case { shifts: [0; 3], ..self.clone() }));
        for (i, input) in self.inputs.iter().enumerate() {
            for exponents in input.0.keys() {
                smaller.push(self.clone());
                smaller.last_mut().unwrap().inputs[i].0.remove(exponents);
            }
        }
        Box::new(smaller.into_iter())
    }
}

/// A random point of the cell, whose bounds are for axes stretched by `shifts`.
fn point_in(cell: &Cell, shifts: [i64; 3], g: &mut Gen) -> Vec<Coordinate> {
    let mut point = Vec::new();
    for (v, bounds) in cell.bounds.iter().enumerate() {
        let root = |bound: &Bound| bound.as_ref().map(|(p, number)| Root::new(&point, &p.stretched(shifts), *number));
        let coordinate = if cell.index[v].is_multiple_of(2) {
            assert_eq!(bounds[0], bounds[1]);
            root(&bounds[0]).unwrap().coordinate
        } else {
            Coordinate::rational(v, between(bounds.each_ref().map(root), g))
        };
        point.push(coordinate);
    }
    point
}

fn between(mut roots: [Option<Root>; 2], g: &mut Gen) -> Fixed {
    // Each further halving lets the point come nearer to the roots.
    let mut halvings = pick(g, &[0, 2, 6]);
    loop {
        let (from, to) = match [0, 1].map(|side| roots[side].as_ref().map(|root| root.coordinate.ends[1 - side])) {
            [Some(from), Some(to)] => (from, to),
            [Some(from), None] => (from, from + 4 * UNIT),
            [None, Some(to)] => (to - 4 * UNIT, to),
            [None, None] => (-4 * UNIT, 4 * UNIT),
        };
        if from < to && halvings == 0 {
            return from + (to - from) / 257 * (1 + Fixed::from(u8::arbitrary(g)));
        }
        halvings -= i32::from(from < to);
        roots.iter_mut().flatten().for_each(Root::narrow);
    }
}

/// Each stack starts at minus infinity, goes on from bound to bound, and ends at infinity.
fn assert_no_gap(before: Option<&Cell>, after: Option<&Cell>) {
    let mut first_new = 0;
    if let (Some(a), Some(b)) = (before, after) {
        let v = (0..a.index.len()).find(|&v| a.index[v] != b.index[v]).expect("the cells differ");
        assert!(a.index[v] + 1 == b.index[v] && a.bounds[v][1].is_some() && a.bounds[v][1] == b.bounds[v][0]);
        assert!(a.bounds[..v] == b.bounds[..v]);
        first_new = v + 1;
    }
    assert!(before.is_none_or(|cell| cell.bounds[first_new..].iter().all(|[_, upper]| upper.is_none())));
    assert!(after.is_none_or(|cell| cell.bounds[first_new..].iter().all(|[lower, _]| lower.is_none())));
}

#[test]
fn the_cells_cover_space_and_keep_their_signs() {
    fn property(Case { variables, inputs, shifts, seed }: Case) {
        let stretched: Vec<_> = inputs.iter().map(|p| p.stretched(shifts.map(|shift| -shift))).collect();
        let (cells, g) = (decompose(variables, &stretched), &mut Gen::from_size_and_seed(20, seed));
        assert_no_gap(None, Some(&cells[0]));
        for (i, cell) in cells.iter().enumerate() {
            assert_no_gap(Some(cell), cells.get(i + 1));
            let point = point_in(cell, shifts, g);
            let signs: Vec<_> = inputs.iter().map(|p| exact::sign(&point, p)).collect();
            assert_eq!(signs, cell.signs, "in cell {:?}", cell.index);
        }
    }
    let scale = std::env::var("CYLINDRA_TEST_SCALE").map_or(1.0, |scale| scale.parse().unwrap());
    let cases = f64::ceil(40.0 * scale) as u64;
    QuickCheck::new().rng(Gen::from_size_and_seed(20, 1)).tests(cases).max_tests(cases).quickcheck(property as fn(_));
}
