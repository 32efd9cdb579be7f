//! Which variable a name means, and when a name may mean something else.

use std::collections::{BTreeMap, HashMap};

use super::lexer::{Kind, Token};
use super::spelling::{as_product, name_of, without_subscript_marks};
use super::words::{advice_on_reserved, is_operator, is_wordlike, stem};
use crate::control::{Error, Result};
use crate::poly::{MAX_RING_VARIABLES, Ring};
use crate::text::draft::Draft;
use crate::text::number::digits;
use crate::text::source::{Place, excerpt};

/// Further warnings are dropped.
const MOST_WARNINGS: usize = 20;

pub(super) enum Declared {
    /// Any name is a variable.
    Nothing,
    /// The first so many variables; quantifiers may add their own.
    Free(usize),
    /// The variables of this ring. Only those that occur enter the draft.
    Everything(Ring),
}

/// What the text has shown of a variable.
#[derive(Default)]
struct Usage<'a> {
    /// The quantifiers that bind it now, and whether any has.
    binders: usize,
    bound: bool,
    /// Its first occurrence outside them.
    free: Option<Token<'a>>,
    /// Its first unquoted use, and whether there is one that does not look like a function call.
    first: Option<Token<'a>>,
    alone: bool,
    occurrences: usize,
}

/// The occurrences of a word beside an operand, with no operator between them.
struct Beside<'a> {
    last: Token<'a>,
    occurrences: usize,
    /// One of them is before an operand.
    leads: bool,
    /// One of them stands where another system would have a word of its own.
    suspect: bool,
}

pub(super) struct Names<'a> {
    pub draft: Draft,
    pub declared: Declared,
    pub warnings: Vec<String>,
    /// The text has calls in Mathematica's square brackets.
    pub mathematica: bool,
    usages: Vec<Usage<'a>>,
    /// The first so many declared names, by what their spellings have in common.
    aliases: (usize, HashMap<String, Vec<String>>),
    /// Numbers such as `2e-1` or `2e1`, by the variable that would make them ambiguous.
    exponents: BTreeMap<&'a str, Token<'a>>,
    beside: HashMap<&'a str, Beside<'a>>,
    /// The words among bound variables that no comma sets apart.
    unseparated: HashMap<&'a str, Token<'a>>,
}

impl<'a> Names<'a> {
    pub fn new(declared: Declared) -> Names<'a> {
        let (draft, warnings, usages, aliases, exponents, beside, unseparated) = Default::default();
        Names { draft, declared, warnings, mathematica: false, usages, aliases, exponents, beside, unseparated }
    }

    pub fn warn(&mut self, place: Place, message: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(place.syntax(message).to_string());
        }
    }

    fn add(&mut self, name: &str, token: Token) -> Result<usize> {
        let variable = self.draft.variable(name);
        if variable == MAX_RING_VARIABLES {
            let message = format!("there are more variables than the limit of {MAX_RING_VARIABLES}");
            return Err(token.place.locate(Error::too_large(message)));
        }
        self.usages.resize_with(self.draft.names.len(), Usage::default);
        Ok(variable)
    }

    /// Adds an entry of a list of variables.
    pub fn declare(&mut self, token: Token) -> Result<()> {
        let name = name_of(token)?;
        if self.knows(&name) {
            return Err(token.place.syntax(format!("the variable {} is listed twice", token.shown())));
        }
        self.add(&name, token).map(drop)
    }

    /// Starts the scope of a quantified variable.
    pub fn bind(&mut self, token: Token<'a>) -> Result<usize> {
        let variable = match self.declared {
            Declared::Everything(_) => self.find(token)?,
            _ => self.add(&name_of(token)?, token)?,
        };
        let usage = &mut self.usages[variable];
        (usage.bound, usage.alone) = (true, true);
        usage.binders += 1;
        usage.occurrences += 1;
        Ok(variable)
    }

    pub fn unbind(&mut self, variables: &[usize]) {
        variables.iter().for_each(|&variable| self.usages[variable].binders -= 1);
    }

    /// Whether the name is a variable already.
    pub fn knows(&self, name: &str) -> bool {
        match &self.declared {
            Declared::Everything(ring) => ring.position(name).is_some(),
            _ => self.draft.find(name).is_some(),
        }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        !matches!(self.declared, Declared::Nothing) && self.knows(name)
    }

    fn is_in_scope(&self, name: &str) -> bool {
        match self.declared {
            Declared::Free(count) => {
                self.draft.find(name).is_some_and(|own| own < count || self.usages[own].binders > 0)
            }
            _ => self.knows(name),
        }
    }

    fn all(&self) -> &[String] {
        if let Declared::Everything(ring) = &self.declared { ring.names() } else { &self.draft.names }
    }

    /// The variable that a token uses.
    pub fn resolve(&mut self, token: Token<'a>) -> Result<usize> {
        let variable = self.find(token)?;
        let usage = &mut self.usages[variable];
        if token.kind == Kind::Name {
            usage.first.get_or_insert(token);
        }
        if usage.binders == 0 {
            usage.free.get_or_insert(token);
        }
        usage.alone |= token.kind == Kind::Quoted || !token.rest().starts_with(['(', '[']);
        usage.occurrences += 1;
        Ok(variable)
    }

    fn find(&mut self, token: Token) -> Result<usize> {
        let name = name_of(token)?;
        if let (Declared::Nothing | Declared::Everything(_), Some(variable)) = (&self.declared, self.draft.find(&name))
        {
            return Ok(variable);
        } else if self.is_in_scope(&name) {
            return self.add(&name, token);
        }
        if let Some(advice) = advice_on_reserved(&name).filter(|_| token.kind == Kind::Name) {
            let word = excerpt(if name.starts_with("S(") { &name } else { stem(&name) });
            return Err(token.place.unsupported(format!("{word} is not understood here; {advice}")));
        }
        if matches!(self.declared, Declared::Nothing) {
            return self.add(&name, token);
        }
        let (listed, mut aliases) = std::mem::take(&mut self.aliases);
        for other in &self.all()[listed..] {
            aliases.entry(without_subscript_marks(other)).or_default().push(other.clone());
        }
        let alike = aliases.get(&without_subscript_marks(&name)).into_iter().flatten();
        let alike: Vec<String> = alike.filter(|other| self.is_in_scope(other)).cloned().collect();
        self.aliases = (self.all().len(), aliases);
        if let [only] = &alike[..] { self.add(only, token) } else { Err(self.undeclared(&name, token)) }
    }

    fn undeclared(&self, name: &str, token: Token) -> Error {
        let advice = if let Some(product) = as_product(name, |factor| self.knows(factor), true) {
            format!("if it is a product, write `{product}`")
        } else if let Some(other) = self.all().iter().find(|other| *other != name && other.eq_ignore_ascii_case(name)) {
            format!("names are case-sensitive, so write {}", excerpt(other))
        } else if token.rest().starts_with(['(', '[']) {
            "this function is not known, so write it out".into()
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

    pub fn note_unseparated(&mut self, word: Token<'a>) {
        self.unseparated.entry(word.text).or_insert(word);
    }

    /// Records that a word stands after an operand, or `leads` one. Says whether this occurrence does both.
    pub fn note_beside(&mut self, word: Token<'a>, leads: bool) -> bool {
        let beside =
            self.beside.entry(word.text).or_insert(Beside { last: word, occurrences: 0, leads, suspect: false });
        let both = beside.occurrences > 0 && beside.last.place.offset == word.place.offset;
        beside.occurrences += usize::from(!both);
        (beside.last, beside.leads) = (word, beside.leads || leads);
        both
    }

    /// Records that a word beside an operand stands where another system would have one of its own.
    pub fn suspect(&mut self, word: Token<'a>) {
        self.beside.entry(word.text).and_modify(|beside| beside.suspect = true);
    }

    /// Refuses what has two readings, and warns of what may surprise, now that all the variables are known.
    pub fn check_ambiguities(&mut self) -> Result<()> {
        if let Some((name, number)) = self.exponents.iter().find(|(name, _)| self.knows(name)) {
            let product = number.text.replacen(&name[..1], &format!("*{}", &name[..1]), 1);
            return Err(number.place.syntax(format!(
                "{} is ambiguous, as `{name}` is a variable; write {}, or the number with `*10^`",
                number.shown(),
                excerpt(&product)
            )));
        }
        let undeclared = match self.declared {
            Declared::Nothing => 0,
            Declared::Free(count) => count,
            Declared::Everything(_) => usize::MAX,
        };
        for variable in 0..self.usages.len() {
            if variable >= undeclared {
                self.check_word(variable)?;
            }
            if let Usage { bound: true, free: Some(token), .. } = self.usages[variable] {
                let message = "is free here, and is another variable where it is quantified; \
                               a quantifier ends with its statement or bracket";
                self.warn(token.place, &format!("{} {message}", token.shown()));
            }
        }
        Ok(())
    }

    /// Refuses an undeclared name that may be another system's word, a function or a product.
    fn check_word(&mut self, variable: usize) -> Result<()> {
        let (name, usage) = (&self.draft.names[variable], &self.usages[variable]);
        let refuse = |token: Token, advice: &str| {
            Err(token.place.syntax(format!("{} {advice}, or list it after `vars:`", token.shown())))
        };
        let beside = self.beside.get(&name[..]).filter(|beside| beside.occurrences >= usage.occurrences);
        // A short word that only ends products, as in `2 ex`, is more likely a variable.
        let foreign = beside.filter(|beside| beside.suspect || is_operator(name) && (beside.leads || name.len() > 2));
        let unused = self.unseparated.get(&name[..]).filter(|_| usage.first.is_none());
        if let Some(&word) = foreign.map(|beside| &beside.last).or(unused) {
            return refuse(word, "is not understood here; if it is a variable, write `*` or `,` beside it");
        }
        let Some(token) = usage.first.filter(|_| matches!(self.declared, Declared::Nothing)) else { return Ok(()) };
        let is_constant = |name: &str| matches!(name, "E" | "I");
        if !usage.alone {
            return refuse(token, "looks like a function; for a product, write `*` after it");
        } else if let Some(product) = as_product(name, |factor| self.knows(factor), false) {
            return refuse(token, &format!("is ambiguous; write `{product}` for the product"));
        } else if self.mathematica && !usage.bound && is_constant(name) {
            return refuse(token, "is a constant of Mathematica that is not real algebraic; rename it");
        }
        let is_call = name.len() > stem(name).len() && stem(name).len() > 2;
        let is_line = usage.occurrences == 1 && token.starts_line && token.rest().starts_with('\n');
        let is_word = (beside.is_some() || is_line) && name.len() > 2 && is_wordlike(name);
        let is_capital = |other: &String| other.starts_with(char::is_uppercase) && !is_constant(other);
        if is_call || is_word || is_constant(name) && !usage.bound && !self.draft.names.iter().any(is_capital) {
            self.warn(
                token.place,
                &format!("{} is read as a variable; listing it after `vars:` says so", token.shown()),
            );
        }
        Ok(())
    }
}
