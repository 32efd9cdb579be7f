//! QEPCAD B's input: a description, the variables, the number of free ones, a prenex formula, and commands.

use std::collections::HashSet;

use super::lexer::{Dialect, Kind, Lexer, Token};
use super::names::{Declared, Names};
use super::parser::Parser;
use crate::control::Result;
use crate::poly::{Allowance, Ring};
use crate::text::draft::{Id, Part, Quantifier};
use crate::text::problem::{Problem, Statement};
use crate::text::source::{Place, excerpt, is_blank};

/// The starts of the commands that steer or display QEPCAD's own computation. None changes the exact answer.
const IGNORED_COMMANDS: &str = "go finish quit continue sol d- p-2d prop-eqn eqn-const proj full-cad measure-zero use- \
    ch- cell- selected- search- fast-cell trace- track- dis pcad pdq stats help verbose whatis ipfzt rational- single- \
    approx- afupbri alg-rr res-alg limit-entry implicant- simplifier triv-convert passline";

/// Skips the description, whose brackets may nest, and says whether there was one.
fn skip_description(lexer: &mut Lexer) -> bool {
    lexer.skip_blanks();
    let rest = lexer.rest();
    let mut depth = 0;
    let closes = |b| {
        depth += i64::from(b == b'[') - i64::from(b == b']');
        depth == 0
    };
    let end = rest.starts_with('[').then(|| rest.bytes().position(closes).or_else(|| rest.find(']'))).flatten();
    lexer.place.offset += end.map_or(0, |end| end + 1);
    end.is_some()
}

/// Whether the text starts with a description and a list of variables, in a way that no native input does.
pub(in crate::text) fn is_qepcad(text: &str) -> bool {
    let mut lexer = Lexer::new(text, Dialect::Qepcad);
    let described = skip_description(&mut lexer);
    let rest = lexer.rest();
    if !lexer.accept(Kind::Open(')')) || !lexer.accept(Kind::Name) {
        // A faulty header, in a file that has the count of free variables and the formula's end.
        let is_count = |line: &str| line.trim().parse::<u8>().is_ok();
        return described && rest.contains("].") && rest.lines().any(is_count);
    }
    let mut several = false;
    while lexer.accept(Kind::Name) || lexer.accept(Kind::Comma) {
        several = true;
    }
    let counted = lexer.accept(Kind::Close(')')) && lexer.accept(Kind::Number);
    let opens = counted && lexer.peek().is_ok_and(|token| matches!(token.kind, Kind::Open(_)));
    described && (several || counted) || opens && text.contains("].")
}

pub(in crate::text) fn read(text: &str, allowance: &mut Allowance) -> Result<Problem> {
    let (mut lexer, mut names) = (Lexer::new(text, Dialect::Qepcad), Names::new(Declared::Nothing));
    skip_description(&mut lexer);
    lexer.skip_blanks();
    if !lexer.accept(Kind::Open(')')) {
        return Err(lexer.place.syntax("expected the variables, as in `(x,y)`; the description ends at its `]`"));
    }
    while !lexer.accept(Kind::Close(')')) {
        names.declare(lexer.next()?)?;
        lexer.accept(Kind::Comma);
    }
    let ring = Ring::new(&names.draft.names)?;
    names.declared = Declared::Everything(ring.clone());
    let count = lexer.expect(Kind::Number, "the number of free variables")?;
    let free = count.text.parse().ok().filter(|&free| free <= ring.len());
    let free = free.ok_or_else(|| count.place.syntax(format!("between 0 and {} variables can be free", ring.len())))?;
    let prefix = prefix(&mut lexer, &mut names, free)?;

    let mut parser = Parser::new(lexer, names, allowance);
    let mut root = parser.statement()?.formula(&mut parser.names.draft)?;
    for block in prefix.chunk_by(|a, b| a.0 == b.0 && !matches!(a.0, Quantifier::Counted(_))).rev() {
        let variables = block.iter().map(|(_, variable)| *variable).collect();
        root = parser.names.draft.push(Part::Quantified(block[0].0, variables, root));
    }
    let (places, mut roots): (Vec<_>, Vec<_>) = commands(&mut parser)?.into_iter().unzip();
    roots.push(root);
    let mut formulas = parser.names.draft.formulas(&roots, &ring, text, parser.allowance)?;
    let mut statements: Vec<_> = formulas.pop().map(Statement::Holds).into_iter().collect();
    for (assumption, place) in formulas.into_iter().zip(places) {
        if let Some(&bound) = assumption.free_variables().last().filter(|&&variable| variable >= free) {
            let name = excerpt(&ring.names()[bound]);
            return Err(place.syntax(format!("an assumption is about free variables, and {name} is quantified")));
        }
        statements.push(Statement::Assumed(assumption));
    }
    let mut problem = Problem::new(&ring, statements, true)?;
    problem.warnings = parser.names.warnings;
    Ok(problem)
}

/// Reads one quantifier for each variable that is not free.
fn prefix<'a>(lexer: &mut Lexer<'a>, names: &mut Names<'a>, free: usize) -> Result<Vec<(Quantifier, usize)>> {
    let (mut prefix, mut taken) = (Vec::new(), HashSet::new());
    for next in free..names.draft.names.len() {
        let wanted =
            format!("a quantifier such as `(E {})`, as only {free} variables are free", names.draft.names[next]);
        lexer.expect(Kind::Open(')'), &wanted)?;
        let word = lexer.peek()?;
        let unknown = || {
            word.place.syntax(format!("expected `E`, `A`, `F`, `G`, `C` or `X` and a number, found {}", word.shown()))
        };
        let quantifier = lexer.qepcad_letter().ok_or_else(unknown)?;
        let token = lexer.next()?;
        let variable = names.resolve(token)?;
        if variable < free || !taken.insert(variable) {
            return Err(token.place.syntax(format!("{} is free or has a quantifier already", token.shown())));
        }
        lexer.expect(Kind::Close(')'), "`)`")?;
        prefix.push((quantifier, variable));
    }
    let mut ahead = *lexer;
    if ahead.accept(Kind::Open(')'))
        && let Ok(word) = ahead.next()
        && word.text.starts_with(['E', 'A', 'F', 'G', 'C', 'X'])
        && !names.knows(word.text)
        && !word.rest().starts_with('(')
        && !word.text.starts_with("FALSE")
    {
        return Err(word.place.syntax(format!("with {free} free variables, none is left for this quantifier")));
    }
    Ok(prefix)
}

/// Reads the commands after the formula, and returns the assumptions.
fn commands<'a>(parser: &mut Parser<'a, '_, '_>) -> Result<Vec<(Place<'a>, Id)>> {
    let (mut assumptions, mut started) = (Vec::new(), false);
    loop {
        while [Kind::Dot, Kind::Semicolon, Kind::Comma].into_iter().any(|kind| parser.lexer.accept(kind)) {}
        parser.lexer.skip_blanks();
        let (place, rest) = (parser.lexer.place, parser.lexer.rest());
        if rest.is_empty() {
            return Ok(assumptions);
        }
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let end = rest[first..].find(|c| is_blank(c) || "[.;,#".contains(c)).map_or(rest.len(), |end| first + end);
        let command = rest[..end].to_ascii_lowercase();
        parser.lexer.place.offset += end;
        // QEPCAD takes any start of a command's name for the command.
        let abbreviates = |name: &str| name.starts_with(&command);
        if abbreviates("assume") && command.len() > 1 {
            let assumption = parser.statement()?.formula(&mut parser.names.draft)?;
            if started {
                parser
                    .names
                    .warn(place, "this assumption is ignored, as by QEPCAD: it must come before the first `go`");
            } else {
                assumptions.push((place, assumption));
            }
        } else if IGNORED_COMMANDS.split(' ').any(|start| command.starts_with(start) || abbreviates(start)) {
            started |= command != "f" && ["go", "finish", "quit"].into_iter().any(abbreviates);
            // Its arguments go with it, up to the end of the line or an assumption.
            let is_argument = |token: Token| {
                !token.starts_line && token.kind != Kind::End && !token.text.eq_ignore_ascii_case("assume")
            };
            while is_argument(parser.lexer.peek()?) {
                parser.lexer.next()?;
            }
        } else {
            return Err(place.unsupported(format!("the QEPCAD command {} is not supported", excerpt(&rest[..end]))));
        }
    }
}
