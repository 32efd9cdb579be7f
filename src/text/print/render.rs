//! Printing a nested expression without recursion.

use crate::control::{Context, Result};
use crate::logic::Formula;

/// What remains to be printed.
pub(in crate::text) enum Piece<'a, Part = &'a Formula> {
    Text(&'a str),
    Part(Part),
}

/// `expand` writes the start of a part, and lists what follows it.
pub(in crate::text) fn render<'a, Part>(
    whole: Part,
    mut expand: impl FnMut(Part, &mut String, &mut Vec<Piece<'a, Part>>) -> Result<()>,
    cx: &Context,
) -> Result<String> {
    let (mut text, mut pending) = (String::new(), vec![Piece::Part(whole)]);
    while let Some(piece) = pending.pop() {
        let (length, waiting) = (text.len(), pending.len());
        match piece {
            Piece::Text(piece) => text += piece,
            Piece::Part(part) => expand(part, &mut text, &mut pending)?,
        }
        pending[waiting..].reverse();
        cx.tick(20 + 10 * text.len().saturating_sub(length))?;
        cx.room_for(text.capacity())?;
    }
    Ok(text)
}
