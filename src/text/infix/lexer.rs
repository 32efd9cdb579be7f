//! Tokens, in all the spellings that computer-algebra systems and typesetting give them.

use crate::control::Result;
use crate::poly::Relation;
use crate::text::draft::Quantifier;
use crate::text::number::digits;
use crate::text::source::{Place, UNDECODED, UNDECODED_MESSAGE, excerpt, is_blank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Native,
    Qepcad,
    /// Like the native one, but a line's end means nothing, and no other system's forms are read.
    Msolve,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// A name in double quotes.
    Quoted,
    Truth(bool),
    Infinity,
    /// `√`.
    Radical,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Superscript,
    Relation(Relation),
    /// QEPCAD's `_root_`.
    Root,
    Not,
    And,
    Or,
    Implies,
    ImpliedBy,
    Iff,
    Quantifier(Quantifier),
    /// Both brackets of a pair carry the closing one.
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Colon,
    Dot,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub place: Place<'a>,
    /// A line ends between the token before and this one.
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The text after the token.
    pub fn rest(&self) -> &'a str {
        &self.place.text[self.place.offset + self.text.len()..]
    }

    /// The token, for a message.
    pub fn shown(&self) -> String {
        if self.kind == Kind::End { "the end of the input".into() } else { excerpt(self.text) }
    }
}

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// Longer spellings come before their prefixes.
const DIGRAPHS: [(&str, Kind); 21] = [
    ("<==>", Kind::Iff),
    ("<=>", Kind::Iff),
    ("<->", Kind::Iff),
    ("<==", Kind::ImpliedBy),
    ("==>", Kind::Implies),
    ("=>", Kind::Implies),
    ("->", Kind::Implies),
    ("**", Kind::Caret),
    ("==", Kind::Relation(Relation::Eq)),
    ("!=", Kind::Relation(Relation::Ne)),
    ("/=", Kind::Relation(Relation::Ne)),
    ("~=", Kind::Relation(Relation::Ne)),
    ("<>", Kind::Relation(Relation::Ne)),
    ("=\u{338}", Kind::Relation(Relation::Ne)),
    ("<=", Kind::Relation(Relation::Le)),
    ("=<", Kind::Relation(Relation::Le)),
    (">=", Kind::Relation(Relation::Ge)),
    ("&&", Kind::And),
    ("/\\", Kind::And),
    ("||", Kind::Or),
    ("\\/", Kind::Or),
];

fn symbol(c: char) -> Option<Kind> {
    Some(match c {
        '+' => Kind::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Slash,
        '^' | 'ˆ' => Kind::Caret,
        '=' => Kind::Relation(Relation::Eq),
        '≠' => Kind::Relation(Relation::Ne),
        '<' => Kind::Relation(Relation::Lt),
        '≤' | '⩽' | '≦' => Kind::Relation(Relation::Le),
        '>' => Kind::Relation(Relation::Gt),
        '≥' | '⩾' | '≧' => Kind::Relation(Relation::Ge),
        '!' | '~' | '¬' => Kind::Not,
        '&' | '∧' => Kind::And,
        '|' | '∨' => Kind::Or,
        '⇒' | '→' | '⟹' => Kind::Implies,
        '⇔' | '↔' | '⟺' => Kind::Iff,
        '∃' => Kind::Quantifier(Quantifier::Exists),
        '∀' => Kind::Quantifier(Quantifier::Forall),
        '(' => Kind::Open(')'),
        '[' => Kind::Open(']'),
        '{' => Kind::Open('}'),
        ')' | ']' | '}' => Kind::Close(c),
        ',' => Kind::Comma,
        ';' | '$' => Kind::Semicolon,
        '∞' => Kind::Infinity,
        '√' => Kind::Radical,
        ':' => Kind::Colon,
        '.' => Kind::Dot,
        _ => return None,
    })
}

const KEYWORDS: [(&str, Kind); 9] = [
    ("true", Kind::Truth(true)),
    ("false", Kind::Truth(false)),
    ("and", Kind::And),
    ("or", Kind::Or),
    ("not", Kind::Not),
    ("implies", Kind::Implies),
    ("iff", Kind::Iff),
    ("exists", Kind::Quantifier(Quantifier::Exists)),
    ("forall", Kind::Quantifier(Quantifier::Forall)),
];

fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ˆ' | 'ˣ')
}

/// A cursor in the text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub place: Place<'a>,
    pub dialect: Dialect,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Lexer<'a> {
        Lexer { place: Place { text, offset: 0 }, dialect }
    }

    pub fn rest(&self) -> &'a str {
        &self.place.text[self.place.offset..]
    }

    /// Skips blanks and comments, and says whether a line ended. A backslash joins two lines.
    pub fn skip_blanks(&mut self) -> bool {
        let (mut line_ended, mut joined) = (false, false);
        loop {
            let rest = self.rest();
            let ends_line = || matches!(rest[1..].trim_start_matches([' ', '\t']).bytes().next(), None | Some(b'\n'));
            self.place.offset += match rest.chars().next() {
                Some(c) if is_blank(c) => {
                    line_ended |= c == '\n';
                    c.len_utf8()
                }
                Some('#') => rest.find('\n').unwrap_or(rest.len()),
                // Mathematica's comment. One that is not closed is an error at its `*`.
                Some('(') if rest.starts_with("(*") && rest[2..].contains("*)") => {
                    4 + rest[2..].find("*)").unwrap_or(0)
                }
                Some('\\') if ends_line() => {
                    joined = true;
                    1
                }
                Some(';' | ',') if self.dialect == Dialect::Qepcad && ends_line() => 1,
                _ => return line_ended && !joined,
            };
        }
    }

    pub fn peek(&self) -> Result<Token<'a>> {
        { *self }.next()
    }

    /// Takes the next token if it is of this kind.
    pub fn accept(&mut self, kind: Kind) -> bool {
        let mut ahead = *self;
        let found = ahead.next().is_ok_and(|token| token.kind == kind);
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes the next token, which must be of this kind.
    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token<'a>> {
        let token = self.next()?;
        if token.kind != kind {
            return Err(token.place.syntax(format!("expected {wanted}, found {}", token.shown())));
        }
        Ok(token)
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        let before = self.place;
        let starts_line = self.skip_blanks();
        let (place, rest) = (self.place, self.rest());
        let Some(first) = rest.chars().next() else {
            return Ok(Token { kind: Kind::End, text: "", place: before, starts_line });
        };
        let (kind, length) = self.classify(first, rest)?;
        self.place.offset += length;
        Ok(Token { kind, text: &rest[..length], place, starts_line })
    }

    fn classify(&self, first: char, rest: &str) -> Result<(Kind, usize)> {
        if first.is_ascii_digit() || first == '.' && digits(&rest[1..]) > 0 {
            return Ok((Kind::Number, self.number(rest)));
        }
        if is_letter(first) {
            return Ok(self.word(rest));
        }
        if first == '"' {
            let mut escaped = false;
            let end = rest[1..].find(|c| {
                let was_escaped = std::mem::replace(&mut escaped, false);
                escaped = c == '\\' && !was_escaped;
                c == '\n' || c == '"' && !was_escaped
            });
            let end = end.filter(|&end| rest[1 + end..].starts_with('"'));
            return Ok((
                Kind::Quoted,
                2 + end.ok_or_else(|| self.place.syntax("this quoted name has no closing `\"`"))?,
            ));
        }
        if rest.as_bytes().get(1).is_some_and(|b| !b.is_ascii_alphanumeric() && *b != b' ')
            && let Some((text, kind)) = DIGRAPHS.iter().find(|(text, _)| rest.starts_with(text))
        {
            return Ok((*kind, text.len()));
        }
        if let Some(kind) = symbol(first) {
            return Ok((kind, first.len_utf8()));
        }
        if SUPERSCRIPTS.contains(first) {
            return Ok((Kind::Superscript, rest.find(|c| !SUPERSCRIPTS.contains(c)).unwrap_or(rest.len())));
        }
        Err(match first {
            UNDECODED => self.place.syntax(UNDECODED_MESSAGE),
            '\x1b' => self.place.syntax("this is a terminal's colour code; save the text without colours"),
            '%' => self.place.syntax("unexpected character `%`; a comment starts with `#`"),
            _ if first.is_control() => self.place.syntax(format!("unexpected character U+{:04X}", first as u32)),
            _ => self.place.syntax(format!("unexpected character `{first}`")),
        })
    }

    fn number(&self, rest: &str) -> usize {
        let native = self.dialect != Dialect::Qepcad;
        let mut length = digits(rest);
        // In QEPCAD a bare dot ends the formula.
        if let Some(fraction) = rest[length..].strip_prefix('.').filter(|fraction| native || digits(fraction) > 0) {
            length += 1 + digits(fraction);
        }
        let exponent = rest[length..].strip_prefix(['e', 'E']).or_else(|| rest[length..].strip_prefix("*^"));
        match exponent.map(|exponent| exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent)) {
            Some(size) if native && digits(size) > 0 => rest.len() - size.len() + digits(size),
            _ => length,
        }
    }

    fn word(&self, rest: &str) -> (Kind, usize) {
        let continues = |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '′' | '\u{300}'..='\u{36f}');
        let length = rest.find(|c| !continues(c)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length);
        let native = self.dialect != Dialect::Qepcad;
        if !native && word.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("_root_")) {
            return (Kind::Root, 6);
        }
        let mut keywords = KEYWORDS.iter().filter(|(_, kind)| native || matches!(kind, Kind::Truth(_)));
        if let Some((_, kind)) = keywords.find(|(keyword, _)| word.eq_ignore_ascii_case(keyword)) {
            return (*kind, length);
        }
        // A subscript is part of the name: `x[1]`, `x[1,2]`, `x(1)` or `x_{12}`.
        let close = match after.bytes().next() {
            Some(b'[') if native => ']',
            Some(b'(') if native => ')',
            Some(b'{') if word.ends_with('_') => '}',
            _ => return (Kind::Name, length),
        };
        let inside = after[1..].bytes().take_while(|&b| b.is_ascii_digit() || b == b',' && close != ')').count();
        let subscripted = digits(&after[1..]) > 0 && after[1 + inside..].starts_with(close);
        (Kind::Name, if subscripted { length + inside + 2 } else { length })
    }
}
