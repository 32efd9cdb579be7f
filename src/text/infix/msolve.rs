//! msolve's input: a line of variables, a line with the characteristic, and polynomials with commas between them.

use super::lexer::{Dialect, Kind, Lexer, Token};
use super::names::{Declared, Names};
use super::parser::Parser;
use crate::control::Result;
use crate::logic::Formula;
use crate::poly::{Allowance, Relation, Ring};
use crate::text::problem::{Problem, Statement};

/// Takes the variables and the characteristic, if each has a line to itself and more follows.
fn header<'a>(lexer: &mut Lexer<'a>) -> Option<(Vec<Token<'a>>, Token<'a>)> {
    let mut variables = Vec::new();
    let mut token = lexer.next().ok()?;
    while token.kind == Kind::Name {
        variables.push(token);
        let separated = lexer.accept(Kind::Comma) || lexer.accept(Kind::Semicolon);
        token = lexer.next().ok()?;
        if token.starts_line {
            break;
        }
        separated.then_some(())?;
    }
    let _ = lexer.accept(Kind::Comma) || lexer.accept(Kind::Semicolon);
    let follows = lexer.peek().is_ok_and(|next| next.starts_line && next.kind != Kind::End);
    (follows && !variables.is_empty() && token.text.parse::<u32>().is_ok()).then_some((variables, token))
}

fn is_prime(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// Whether the text has that header, and only polynomials after it.
///
/// With one variable it may well be a native list, so there each polynomial must be in that variable, after a comma.
pub(in crate::text) fn is_msolve(text: &str) -> bool {
    let mut lexer = Lexer::new(text, Dialect::Msolve);
    let Some((variables, characteristic)) = header(&mut lexer) else { return false };
    let (several, characteristic) = (variables.len() > 1, characteristic.text.parse().unwrap_or(1));
    if characteristic > 0 && !(several && is_prime(characteristic)) {
        return false;
    }
    let mut complete = false;
    while let Some(token) = lexer.next().ok().filter(|token| token.kind != Kind::End) {
        let is_unlike = token.starts_line && complete && token.kind != Kind::Plus
            || token.kind == Kind::Name && token.text != variables[0].text;
        if matches!(token.kind, Kind::Relation(_) | Kind::Truth(_)) || is_unlike && !several {
            return false;
        }
        complete = matches!(token.kind, Kind::Number | Kind::Name | Kind::Close(_));
    }
    true
}

pub(in crate::text) fn read(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut lexer, mut names) = (Lexer::new(text, Dialect::Msolve), Names::new(Declared::Nothing));
    let start = lexer.place;
    let (variables, characteristic) = header(&mut lexer).ok_or_else(|| start.syntax("expected msolve's header"))?;
    if characteristic.text.parse() != Ok(0u32) {
        let message = "this is an msolve file over a finite field, and only the characteristic 0 is supported";
        return Err(characteristic.place.unsupported(message));
    }
    variables.into_iter().try_for_each(|variable| names.declare(variable))?;
    let ring = Ring::new(&names.draft.names)?;
    names.declared = Declared::Everything(ring.clone());
    let (mut parser, mut equations) = (Parser::new(lexer, names, allowance), Vec::new());
    while !parser.lexer.accept(Kind::End) {
        if ![Kind::Comma, Kind::Semicolon, Kind::Colon].into_iter().any(|kind| parser.lexer.accept(kind)) {
            let item = parser.statement()?;
            equations.push(Statement::Holds(Formula::constraint(&parser.polynomial(item, &ring)?, Relation::Eq)));
        }
    }
    parser.names.check_ambiguities()?;
    Problem::new(&ring, equations, false)
}
