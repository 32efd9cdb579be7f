//! Quantifiers and closure operators, as the native format, QEPCAD, Mathematica, Redlog, Tarski and Sage write them.
//!
//! Most of their words can be variables too, so each is recognised by the whole pattern that it starts.

use super::lexer::{Kind, Lexer, Token};
use crate::control::Result;
use crate::logic::Quantity;
use crate::poly::Relation;
use crate::text::draft::Quantifier;
use crate::text::number::digits;

/// How far a quantifier reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    /// To the end of the statement or bracket, as in `exists x. F`.
    Rest,
    /// Over the bracket that comes next, as in `(E x)[F]`.
    Bracket,
    /// To this closing bracket, as in `Exists[x, F]`.
    Call(char),
}

pub(super) struct Binder<'a> {
    pub quantifier: Quantifier,
    pub variables: Vec<Token<'a>>,
    pub reach: Reach,
}

/// What a look ahead found, and the cursor after it.
type Found<'a, T> = Option<(T, Lexer<'a>)>;

fn is_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Name | Kind::Quoted)
}

impl<'a> Lexer<'a> {
    /// Takes these words if they come next, in any letter case.
    fn accept_words(&mut self, words: &str) -> bool {
        let mut ahead = *self;
        let found = words.split(' ').all(|word| ahead.next().is_ok_and(|token| token.text.eq_ignore_ascii_case(word)));
        if found {
            *self = ahead;
        }
        found
    }

    fn count(&mut self) -> Option<usize> {
        self.next().ok().filter(|token| token.kind == Kind::Number)?.text.parse().ok()
    }

    /// Takes names, with or without commas between them, up to a token of another kind.
    ///
    /// It stops at a name that follows another `opener`, so that no text is looked through again and again.
    fn names(&mut self, opener: &str) -> Vec<Token<'a>> {
        let (mut names, mut opened) = (Vec::new(), false);
        loop {
            let mut ahead = *self;
            match ahead.next() {
                Ok(token) if is_name(&token) && !opened => {
                    opened = token.text.eq_ignore_ascii_case(opener);
                    names.push(token);
                }
                Ok(token) if token.kind == Kind::Comma && !names.is_empty() => opened = false,
                _ => return names,
            }
            *self = ahead;
        }
    }

    /// Takes an argument that is one name, or names in brackets.
    pub fn name_list(&mut self) -> Option<Vec<Token<'a>>> {
        let first = self.next().ok()?;
        let Kind::Open(close) = first.kind else { return is_name(&first).then(|| vec![first]) };
        Some(self.names("")).filter(|_| self.accept(Kind::Close(close)))
    }

    /// Takes the `.` or `:` that ends a list of variables. It is no token, as `.5` would be a number.
    fn accept_stop(&mut self) -> bool {
        let mut ahead = *self;
        ahead.skip_blanks();
        let found = ahead.rest().starts_with(['.', ':']);
        if found {
            self.place.offset = ahead.place.offset + 1;
        }
        found
    }

    /// What follows the keyword `exists` or `forall`.
    pub fn after_keyword(&mut self, mut quantifier: Quantifier) -> Result<Binder<'a>> {
        if let Some((binder, after)) = self.call(quantifier) {
            *self = after;
            return Ok(binder);
        }
        if quantifier == Quantifier::Exists && self.accept_words("!") {
            quantifier = Quantifier::Counted(Quantity::Exactly(1));
        }
        let variables = self.names("");
        if !self.accept_stop() {
            let token = self.next()?;
            let message = format!("expected a variable or `.`, found {}; write `exists x, y. formula`", token.shown());
            return Err(token.place.syntax(message));
        }
        Ok(Binder { quantifier, variables, reach: Reach::Rest })
    }

    /// The binder that starts with the name just taken. If that is `known` as a variable, it must be beyond doubt.
    pub fn after_word(&self, word: &str, known: bool) -> Found<'a, Binder<'a>> {
        let counted = |quantity| self.call(Quantifier::Counted(quantity));
        match word {
            "ex" => return self.call(Quantifier::Exists).or_else(|| self.tarski(word, Quantifier::Exists)),
            "infinitely_many" => return counted(Quantity::InfinitelyMany),
            "all_but_finitely_many" => return counted(Quantity::AllButFinitelyMany),
            "connected_subset" => return counted(Quantity::Connected),
            "exactly_k" => return self.exactly_k(),
            _ => {}
        }
        let mut ahead = *self;
        let quantifier = match &word.to_ascii_lowercase()[..] {
            "closure" => Quantifier::Closure,
            "interior" => Quantifier::Interior,
            "boundary" => Quantifier::Boundary,
            "connected" => Quantifier::Counted(Quantity::Connected),
            "exactly" => Quantifier::Counted(Quantity::Exactly(ahead.count()?)),
            "at" if ahead.accept_words("least") => Quantifier::Counted(Quantity::AtLeast(ahead.count()?)),
            "at" if ahead.accept_words("most") => Quantifier::Counted(Quantity::AtMost(ahead.count()?)),
            "infinitely" if ahead.accept_words("many") => Quantifier::Counted(Quantity::InfinitelyMany),
            "all" if ahead.accept_words("but finitely many") => Quantifier::Counted(Quantity::AllButFinitelyMany),
            "all" => return self.call(Quantifier::Forall).or_else(|| self.tarski(word, Quantifier::Forall)),
            _ => return None,
        };
        let variables = ahead.names(word);
        let stopped = variables.first().is_none_or(|first| !first.starts_line) && ahead.accept_stop();
        // At the end of a line, a full stop may also end a product.
        let body = ahead
            .peek()
            .ok()
            .filter(|body| stopped && !matches!(body.kind, Kind::End | Kind::Semicolon | Kind::Comma))?;
        let doubtful = body.starts_line && (known || variables.is_empty()) || body.kind == Kind::Relation(Relation::Eq);
        (!doubtful).then_some((Binder { quantifier, variables, reach: Reach::Rest }, ahead))
    }

    /// `(x, ` or `[{x, y}, `.
    fn call(&self, quantifier: Quantifier) -> Found<'a, Binder<'a>> {
        let mut ahead = *self;
        let Kind::Open(close) = ahead.next().ok()?.kind else { return None };
        let variables = ahead.name_list()?;
        ahead.accept(Kind::Comma).then_some((Binder { quantifier, variables, reach: Reach::Call(close) }, ahead))
    }

    /// Sage's `(3, x, `.
    fn exactly_k(&self) -> Found<'a, Binder<'a>> {
        let mut ahead = *self;
        let count = ahead.accept(Kind::Open(')')).then(|| ahead.count())??;
        let variables = ahead.accept(Kind::Comma).then(|| ahead.name_list())??;
        let quantifier = Quantifier::Counted(Quantity::Exactly(count));
        ahead.accept(Kind::Comma).then_some((Binder { quantifier, variables, reach: Reach::Call(')') }, ahead))
    }

    /// Tarski's `x, y [`.
    fn tarski(&self, word: &str, quantifier: Quantifier) -> Found<'a, Binder<'a>> {
        let mut ahead = *self;
        let variables = ahead.names(word);
        let opens = !variables.first()?.starts_line && ahead.peek().ok()?.kind == Kind::Open(']');
        opens.then_some((Binder { quantifier, variables, reach: Reach::Bracket }, ahead))
    }

    /// Takes the letter of a QEPCAD quantifier, with the number of an `X`. The variable may follow without a space.
    pub fn qepcad_letter(&mut self) -> Option<Quantifier> {
        self.skip_blanks();
        let letter = self.rest().bytes().next().filter(u8::is_ascii_alphabetic)?.to_ascii_uppercase();
        self.place.offset += 1;
        Some(match letter {
            b'E' => Quantifier::Exists,
            b'A' => Quantifier::Forall,
            b'F' => Quantifier::Counted(Quantity::InfinitelyMany),
            b'G' => Quantifier::Counted(Quantity::AllButFinitelyMany),
            b'C' => Quantifier::Counted(Quantity::Connected),
            b'X' => {
                self.skip_blanks();
                let number = &self.rest()[..digits(self.rest())];
                self.place.offset += number.len();
                Quantifier::Counted(Quantity::Exactly(number.parse().ok()?))
            }
            _ => return None,
        })
    }

    /// QEPCAD's `(E x)(A y)` before a `[`, whose first bracket was just taken.
    pub fn after_bracket(&self) -> Found<'a, Vec<Binder<'a>>> {
        let (mut ahead, mut binders) = (*self, Vec::new());
        loop {
            ahead.skip_blanks();
            let quantifier = ahead.rest().starts_with(char::is_uppercase).then(|| ahead.qepcad_letter())??;
            let variable = ahead.next().ok().filter(is_name)?;
            binders.push(Binder { quantifier, variables: vec![variable], reach: Reach::Bracket });
            if !ahead.accept(Kind::Close(')')) {
                return None;
            }
            if !ahead.accept(Kind::Open(')')) {
                return (ahead.peek().ok()?.kind == Kind::Open(']')).then_some((binders, ahead));
            }
        }
    }
}
