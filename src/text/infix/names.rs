//! Which variable a name means, when a name is ambiguous, and how to write one so that it is not.

use std::borrow::Cow;
use std::collections::HashMap;

use super::lexer::{Dialect, Kind, Lexer, Token};
use crate::control::{Error, Result};
use crate::poly::{MAX_VARIABLES, Ring};
use crate::text::draft::Draft;
use crate::text::number::digits;
use crate::text::source::{UNDECODED, UNDECODED_MESSAGE, excerpt};

/// Names that do not mean a variable unless they are declared as one.
const NOT_POLYNOMIAL: [&str; 37] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos", "arctan", "sinh", "cosh",
    "tanh", "exp", "log", "ln", "sqrt", "cbrt", "surd", "abs", "sign", "sgn", "floor", "ceil", "ceiling", "min", "max",
    "mod", "xor", "rootof", "pi", "π", "infinity", "oo", "nan",
];

/// Longer names are not tried as products.
const LONGEST_PRODUCT: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declared {
    /// Any name is a variable.
    Nothing,
    /// The first so many variables; quantifiers may add their own.
    Free(usize),
    Everything,
}

/// What the text has shown of a variable.
#[derive(Default)]
struct Usage<'a> {
    /// The quantifiers that bind it now.
    binders: usize,
    /// Its first unquoted use, and whether there is one that does not look like a function call.
    first: Option<Token<'a>>,
    alone: bool,
}

pub(super) struct Names<'a> {
    pub draft: Draft,
    pub declared: Declared,
    usages: Vec<Usage<'a>>,
    /// Other spellings of declared variables.
    aliases: HashMap<&'a str, usize>,
    /// Numbers such as `2e-1` or `2e1`, by the variable that would make them ambiguous.
    exponents: HashMap<&'a str, Token<'a>>,
}

impl<'a> Names<'a> {
    pub fn new() -> Names<'a> {
        let (aliases, exponents) = Default::default();
        Names { draft: Draft::default(), declared: Declared::Nothing, usages: Vec::new(), aliases, exponents }
    }

    pub fn of(ring: &Ring) -> Names<'a> {
        let mut names = Names { declared: Declared::Everything, ..Names::new() };
        ring.names().iter().for_each(|name| _ = names.draft.variable(name));
        names.usages.resize_with(ring.len(), Usage::default);
        names
    }

    fn add(&mut self, name: &str, token: Token) -> Result<usize> {
        let variable = self.draft.variable(name);
        if variable == MAX_VARIABLES {
            let message = format!("there are more variables than the limit of {MAX_VARIABLES}");
            return Err(token.place.locate(Error::too_large(message)));
        }
        self.usages.resize_with(self.draft.names.len(), Usage::default);
        Ok(variable)
    }

    /// Adds an entry of a list of variables.
    pub fn declare(&mut self, token: Token) -> Result<()> {
        let name = name_of(token)?;
        if self.draft.find(&name).is_some() {
            return Err(token.place.syntax(format!("the variable {} is listed twice", token.shown())));
        }
        self.add(&name, token).map(drop)
    }

    /// Starts the scope of a quantified variable.
    pub fn bind(&mut self, token: Token<'a>) -> Result<usize> {
        let variable = match self.declared {
            Declared::Everything => self.resolve(token)?,
            _ => self.add(&name_of(token)?, token)?,
        };
        self.usages[variable].binders += 1;
        self.usages[variable].alone = true;
        Ok(variable)
    }

    pub fn unbind(&mut self, variables: &[usize]) {
        variables.iter().for_each(|&variable| self.usages[variable].binders -= 1);
    }

    /// Whether the name is a variable already.
    pub fn knows(&self, name: &str) -> bool {
        self.draft.find(name).is_some()
    }

    pub fn resolve(&mut self, token: Token<'a>) -> Result<usize> {
        let name = name_of(token)?;
        let in_scope = |&variable: &usize| match self.declared {
            Declared::Free(count) => variable < count || self.usages[variable].binders > 0,
            _ => true,
        };
        let known = self.draft.find(&name).or_else(|| self.aliases.get(token.text).copied()).filter(in_scope);
        let variable = match known {
            Some(variable) => variable,
            None if token.kind == Kind::Name && is_not_polynomial(&name) => return Err(not_polynomial(token)),
            None if self.declared == Declared::Nothing => self.add(&name, token)?,
            None => {
                let key = without_subscript_marks(&name);
                let alike = |variable: &usize| without_subscript_marks(&self.draft.names[*variable]) == key;
                let alike: Vec<usize> = (0..self.usages.len()).filter(in_scope).filter(alike).collect();
                let [variable] = alike[..] else { return Err(self.undeclared(&name, token)) };
                self.aliases.insert(token.text, variable);
                variable
            }
        };
        let usage = &mut self.usages[variable];
        if token.kind == Kind::Name {
            usage.first.get_or_insert(token);
        }
        usage.alone |= token.kind == Kind::Quoted || !token.rest().starts_with(['(', '[']);
        Ok(variable)
    }

    fn undeclared(&self, name: &str, token: Token) -> Error {
        let names = &self.draft.names;
        let advice = if let Some(product) = as_product(name, names, true) {
            format!("if it is a product, write `{product}`")
        } else if let Some(other) = names.iter().find(|other| *other != name && other.eq_ignore_ascii_case(name)) {
            format!("names are case-sensitive, so write {}", excerpt(other))
        } else if token.rest().starts_with(['(', '[']) {
            "a function gives no polynomial, so write it out".into()
        } else {
            "add it to the list of variables".into()
        };
        token.place.syntax(format!("{} is not a declared variable; {advice}", token.shown()))
    }

    pub fn note_number(&mut self, token: Token<'a>) {
        if let Some(exponent) = token.text.find(['e', 'E']).map(|start| &token.text[start..]) {
            let rival = if digits(&exponent[1..]) > 0 { exponent } else { &exponent[..1] };
            self.exponents.entry(rival).or_insert(token);
        }
    }

    /// Refuses what has two readings, now that all the variables are known.
    pub fn check_ambiguities(&self) -> Result<()> {
        for (name, usage) in self.draft.names.iter().zip(&self.usages) {
            if let Some(number) = self.exponents.get(&name[..]) {
                let product = number.text.replacen(&name[..1], &format!("*{}", &name[..1]), 1);
                return Err(number.place.syntax(format!(
                    "{} is ambiguous, as `{name}` is a variable; write {}, or the number with `*10^`",
                    number.shown(),
                    excerpt(&product)
                )));
            }
            let Some(token) = usage.first.filter(|_| self.declared == Declared::Nothing) else { continue };
            let advice = if !usage.alone {
                "looks like a function; for a product, write `*` after it".into()
            } else if let Some(product) = as_product(name, &self.draft.names, false) {
                format!("is ambiguous; write `{product}` for the product")
            } else {
                continue;
            };
            return Err(token.place.syntax(format!("{} {advice}, or list it after `vars:`", token.shown())));
        }
        Ok(())
    }
}

fn is_not_polynomial(name: &str) -> bool {
    let stem = name.split(['(', '[']).next().unwrap_or(name);
    NOT_POLYNOMIAL.iter().any(|known| known.eq_ignore_ascii_case(stem))
}

fn not_polynomial(token: Token) -> Error {
    let stem = token.text.split(['(', '[']).next().unwrap_or_default();
    let advice = match &stem.to_lowercase()[..] {
        "sqrt" => "for `sqrt(x)`, write `r` with `r^2 = x, r >= 0`",
        "abs" => "for `abs(x)`, write `r` with `r^2 = x^2, r >= 0`",
        "sin" | "cos" => "for a sine and cosine, write `s` and `c` with `s^2 + c^2 = 1`",
        "pi" | "π" => "write a rational number, or list it after `vars:`",
        "xor" => "write `not (a <=> b)`",
        _ => "write a new variable in its place, and constrain that with polynomials",
    };
    token.place.unsupported(format!("`{stem}` is outside polynomial arithmetic; {advice}"))
}

/// The name that a token spells. The mathematical italics of a PDF are plain letters.
fn name_of(token: Token<'_>) -> Result<Cow<'_, str>> {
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
fn without_subscript_marks(name: &str) -> String {
    let digit = |c| ('₀'..='₉').position(|digit| digit == c).map_or(c, |value| (b'0' + value as u8) as char);
    name.chars().filter(|c| !"_[]{}".contains(*c)).map(digit).collect()
}

/// `name` written as a product of other `names`. With `powers`, digits after a name are its exponent, as in `x2y`.
fn as_product(name: &str, names: &[String], powers: bool) -> Option<String> {
    if name.len() > LONGEST_PRODUCT {
        return None;
    }
    if let Some((stem, number)) = name.strip_suffix(')').and_then(|name| name.split_once('(')) {
        return names.iter().any(|other| other == stem).then(|| format!("{stem}*({number})"));
    }
    // `products[i]` spells the first `i` bytes.
    let mut products: Vec<Option<String>> = vec![None; name.len() + 1];
    products[0] = Some(String::new());
    for start in 0..name.len() {
        let Some(before) = products[start].take() else { continue };
        for factor in names.iter().filter(|other| *other != name && name[start..].starts_with(*other)) {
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
    if is_not_polynomial(name) || as_product(name, ring.names(), false).is_some() {
        quote(name).into()
    } else {
        spell(name)
    }
}

fn quote(name: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || c == UNDECODED => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}
