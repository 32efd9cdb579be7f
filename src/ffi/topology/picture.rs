//! Pictures of the line and the plane.

use crate::Picture;
use crate::ffi::handles::handles;
use crate::ffi::prelude::*;

/// The options of `cyl_formula_to_svg`.
pub struct cyl_picture(Picture);

handles!(cyl_picture(Picture));

/// The body of every setter.
fn set(picture: Option<&mut cyl_picture>, change: impl FnOnce(Picture) -> Outcome<Picture>) -> cyl_status {
    guard((), None, |_| {
        let picture = need(picture)?;
        picture.0 = change(picture.0.clone())?;
        Ok(())
    })
}

/// The default options: the set in one colour, in a view that fits it, with its formula beside it.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_picture_new(out: Option<&mut MaybeUninit<Box<cyl_picture>>>) -> cyl_status {
    guard(out, None, |_| Ok(Picture::new()))
}

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_picture_clone(
    picture: Option<&cyl_picture>,
    out: Option<&mut MaybeUninit<Box<cyl_picture>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(picture)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `picture`. Errors: none. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_picture_free(picture: Option<Box<cyl_picture>>) {
    release(picture);
}

/// Draws the zeros of these polynomials too. For the formula `true`, each of their sign conditions has a colour.
/// Ownership: none. Errors: NULL. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_picture_set_polys(
    picture: Option<&mut cyl_picture>,
    polys: *const *mut cyl_poly,
    count: size_t,
) -> cyl_status {
    set(picture, |picture| Ok(picture.with_polynomials(&values(polys, count)?)))
}

/// Shows each of `count` variables from its value in `lows` to that in `highs`. With none the view is fitted.
/// Ownership: none. Errors: NULL. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_picture_set_view(
    picture: Option<&mut cyl_picture>,
    lows: *const f64,
    highs: *const f64,
    count: size_t,
) -> cyl_status {
    set(picture, |picture| {
        let ranges = slice(lows, count)?.iter().copied().zip(slice(highs, count)?.iter().copied());
        Ok(picture.with_view(&Vec::from_iter(ranges)))
    })
}

/// Whether to draw the walls between cells. By default they are drawn only where colours stand for signs.
/// Ownership: none. Errors: NULL. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_picture_set_walls(picture: Option<&mut cyl_picture>, walls: bool) -> cyl_status {
    set(picture, |picture| Ok(picture.with_walls(walls)))
}

/// Whether to give each connected component a colour.
/// Ownership: none. Errors: NULL. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_picture_set_components(picture: Option<&mut cyl_picture>, components: bool) -> cyl_status {
    set(picture, |picture| Ok(picture.with_components(components)))
}

/// Shows this text in place of the formula.
/// Ownership: none. Errors: NULL, UTF8. Threads: exclusive `picture`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_picture_set_caption(
    picture: Option<&mut cyl_picture>,
    caption: *const c_char,
) -> cyl_status {
    set(picture, |picture| Ok(picture.with_caption(string(caption)?)))
}

/// An SVG document that shows the set, with its boundary solid where that is included and dashed where not. The axes
/// are the variables that are not only bound; if there are more than two, those that occur. There must be one or two.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_svg(
    formula: Option<&cyl_formula>,
    picture: Option<&cyl_picture>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.to_svg(get(picture)?, limits)?))
}
