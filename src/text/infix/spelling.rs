//! How names are read and written, and when one may be a product of others.

use std::borrow::Cow;

use super::lexer::{Dialect, Kind, Lexer, Token};
use super::words::advice_on_reserved;
use crate::control::Result;
use crate::poly::Ring;
use crate::text::number::digits;
use crate::text::source::{UNDECODED, UNDECODED_MESSAGE};

/// Longer names are not tried as products.
const LONGEST_PRODUCT: usize = 32;

/// The name that a token spells. The mathematical italics of a PDF are plain letters.
pub(super) fn name_of(token: Token<'_>) -> Result<Cow<'_, str>> {
    let plain = |c: char| match c as u32 {
        code @ 0x1d400..=0x1d6a3 => ('A'..='Z').chain('a'..='z').nth((code as usize - 0x1d400) % 52).unwrap_or(c),
        code @ 0x1d6fc..=0x1d714 => char::from_u32(code - 0x1d6fc + 'α' as u32).unwrap_or(c),
        0x210e => 'h',
        0xb5 => 'μ',
        _ => c,
    };
    match token.kind {
        Kind::Name if token.text.is_ascii() => Ok(token.text.into()),
        Kind::Name => Ok(token.text.chars().map(plain).collect()),
        Kind::Quoted if token.text.contains(UNDECODED) => Err(token.place.syntax(UNDECODED_MESSAGE)),
        Kind::Quoted => unescape(&token.text[1..token.text.len() - 1]).map(Cow::Owned).ok_or_else(|| {
            token.place.syntax(r#"a quoted name is not empty, and its only escapes are `\"`, `\\` and `\u{hex}`"#)
        }),
        _ if token.text.starts_with(char::is_alphabetic) => {
            Err(token.place.syntax(format!("`{0}` is a keyword; for a variable, write `\"{0}\"`", token.text)))
        }
        _ => Err(token.place.syntax(format!("expected a variable, found {}", token.shown()))),
    }
}

fn unescape(mut text: &str) -> Option<String> {
    let mut name = String::new();
    while let Some((before, escape)) = text.split_once('\\') {
        name += before;
        if let Some(code) = escape.strip_prefix("u{") {
            let (code, after) = code.split_once('}')?;
            name.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
            text = after;
        } else {
            text = escape.strip_prefix(['"', '\\'])?;
            name += &escape[..1];
        }
    }
    Some(name + text).filter(|name| !name.is_empty())
}

/// What `x1`, `x_1`, `x₁`, `x[1]` and `x_{1}` have in common.
pub(super) fn without_subscript_marks(name: &str) -> String {
    let digit = |c| ('₀'..='₉').position(|digit| digit == c).map_or(c, |value| (b'0' + value as u8) as char);
    name.chars().filter(|c| !"_[]{}".contains(*c)).map(digit).collect()
}

/// `name` written as a product of other variables. With `powers`, digits after a name are its exponent, as in `x2y`.
pub(super) fn as_product(name: &str, is_variable: impl Fn(&str) -> bool, powers: bool) -> Option<String> {
    if name.len() > LONGEST_PRODUCT {
        return None;
    }
    if let Some((stem, number)) = name.strip_suffix(')').and_then(|name| name.split_once('(')) {
        return is_variable(stem).then(|| format!("{stem}*({number})"));
    }
    // `products[i]` spells the first `i` bytes.
    let mut products: Vec<Option<String>> = vec![None; name.len() + 1];
    products[0] = Some(String::new());
    for start in 0..name.len() {
        let Some(before) = products[start].take() else { continue };
        let factors = (start + 1..=name.len()).filter_map(|end| name.get(start..end));
        for factor in factors.filter(|factor| *factor != name && is_variable(factor)) {
            let end = start + factor.len();
            let exponent = &name[end..end + if powers { digits(&name[end..]) } else { 0 }];
            let (times, caret) = (if start > 0 { "*" } else { "" }, if exponent.is_empty() { "" } else { "^" });
            products[end + exponent.len()].get_or_insert_with(|| format!("{before}{times}{factor}{caret}{exponent}"));
        }
    }
    products.pop()?
}

/// A name as it is read in a ring that has it: in quotes, unless it is one plain token.
pub(in crate::text) fn spell(name: &str) -> Cow<'_, str> {
    let token = Lexer::new(name, Dialect::Native).next();
    let plain = token.is_ok_and(|token| token.kind == Kind::Name && name_of(token).is_ok_and(|read| read == name));
    if plain { name.into() } else { quote(name).into() }
}

/// Like [`spell`], for a text that declares no variables and has these.
pub(in crate::text) fn spell_apart<'a>(name: &'a str, ring: &Ring) -> Cow<'a, str> {
    let is_product = || as_product(name, |factor| ring.position(factor).is_some(), false).is_some();
    if advice_on_reserved(name).is_some() || is_product() { quote(name).into() } else { spell(name) }
}

fn quote(name: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || c == UNDECODED => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}
