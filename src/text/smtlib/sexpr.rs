//! S-expressions, stored flat in preorder and read as their text arrives.

use std::ops::Range;

use crate::control::{Context, Error, Result};
use crate::text::source::{Place, UNDECODED, UNDECODED_MESSAGE, excerpt, is_blank};

#[derive(Clone, Copy, Debug)]
struct Node {
    /// The bytes of the text that it spans.
    start: usize,
    end: usize,
    /// The first node that is not inside it.
    after: usize,
}

/// The expressions read so far from a growing text.
#[derive(Debug, Default)]
pub(super) struct Reader {
    nodes: Vec<Node>,
    /// The lists that are not closed yet.
    open: Vec<usize>,
    offset: usize,
}

/// The length of the blanks and comments that `text` starts with. A comma that no digit follows is a blank.
/// A comment whose line has not ended is left, unless the text is `whole`.
pub(super) fn blanks(text: &str, whole: bool) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c| is_blank(c) || c == ',');
        match rest.strip_prefix(';').map(|comment| comment.split_once('\n')) {
            Some(Some((_, after))) => rest = after,
            Some(None) if whole => return text.len(),
            _ => return text.len() - rest.len(),
        }
    }
}

/// The length of the atom that `text` starts with, if its end has arrived.
fn atom(text: &str, whole: bool) -> Option<usize> {
    match text.as_bytes()[0] {
        b';' => None,
        b'|' => Some(text[1..].find('|')? + 2),
        b'"' => {
            let mut length = 0;
            // A doubled quote stands for a quote.
            while text[length..].starts_with('"') {
                length += text[length + 1..].find('"')? + 2;
            }
            (whole || length < text.len()).then_some(length)
        }
        _ => {
            let length = text.find(|c| is_blank(c) || "()|\";".contains(c)).or(whole.then_some(text.len()))?;
            Some(text[..length].trim_end_matches(',').len())
        }
    }
}

impl Reader {
    /// The next expression at the top level, if all of it has arrived; `whole` says that the text will not grow.
    pub fn next(&mut self, text: &str, whole: bool, cx: &Context) -> Result<Option<usize>> {
        loop {
            cx.tick(30)?;
            cx.room_for(self.nodes.len() * size_of::<Node>())?;
            self.offset += blanks(&text[self.offset..], whole);
            let (place, rest) = (Place { text, offset: self.offset }, &text[self.offset..]);
            let (start, mut node) = (self.offset, self.nodes.len());
            match rest.bytes().next() {
                None => {
                    let Some(&list) = self.open.first().filter(|_| whole) else { return Ok(None) };
                    let place = Place { text, offset: self.nodes[list].start };
                    return Err(self.give_up(text, place.syntax("this `(` is not closed")));
                }
                Some(b'(') => {
                    place.check_nesting(self.open.len() + 1).map_err(|error| self.give_up(text, error))?;
                    self.open.push(node);
                    self.nodes.push(Node { start, end: start, after: node });
                    self.offset += 1;
                }
                Some(b')') => {
                    self.offset += 1;
                    node = self.open.pop().ok_or_else(|| place.syntax("this `)` closes nothing"))?;
                    self.nodes[node] = Node { end: self.offset, after: self.nodes.len(), ..self.nodes[node] };
                }
                Some(first) => {
                    match atom(rest, whole) {
                        Some(length) => self.offset += length,
                        None if !whole => return Ok(None),
                        None => {
                            let message = format!("this `{}` is not closed", char::from(first));
                            return Err(self.give_up(text, place.syntax(message)));
                        }
                    }
                    self.nodes.push(Node { start, end: self.offset, after: node + 1 });
                }
            }
            if self.open.is_empty() {
                return Ok(Some(node));
            }
        }
    }

    /// Skips the text at hand, which cannot be split into expressions.
    fn give_up(&mut self, text: &str, error: Error) -> Error {
        self.open.clear();
        self.offset = text.len();
        error
    }

    pub fn expr<'a>(&'a self, text: &'a str, index: usize) -> Expr<'a> {
        Expr { text, nodes: &self.nodes, index }
    }

    /// Frees the last expression, which starts at `index`.
    pub fn forget(&mut self, index: usize) {
        self.nodes.truncate(index);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Expr<'a> {
    text: &'a str,
    nodes: &'a [Node],
    pub index: usize,
}

impl<'a> Expr<'a> {
    /// Another expression of the same text.
    pub fn at(self, index: usize) -> Expr<'a> {
        Expr { index, ..self }
    }

    pub fn source(self) -> &'a str {
        &self.text[self.span()]
    }

    pub fn shown(self) -> String {
        excerpt(self.source())
    }

    pub fn place(self) -> Place<'a> {
        Place { text: self.text, offset: self.nodes[self.index].start }
    }

    pub fn is_list(self) -> bool {
        self.source().starts_with('(')
    }

    /// Whether this is the word, in any letter case.
    pub fn is(self, word: &str) -> bool {
        self.source().eq_ignore_ascii_case(word)
    }

    /// The items of a list; an atom has none.
    pub fn items(self) -> Vec<Expr<'a>> {
        let inside = |index: usize| (index < self.nodes[self.index].after).then(|| self.at(index));
        std::iter::successors(inside(self.index + 1), |item| inside(self.nodes[item.index].after)).collect()
    }

    /// The atoms in it, at any depth.
    pub fn atoms(self) -> impl Iterator<Item = Expr<'a>> {
        (self.index..self.nodes[self.index].after).map(move |index| self.at(index)).filter(|item| !item.is_list())
    }

    /// The bytes of the text that it spans.
    pub fn span(self) -> Range<usize> {
        self.nodes[self.index].start..self.nodes[self.index].end
    }

    /// The items of a list, where `form` shows what is wanted.
    pub fn list(self, form: &str) -> Result<Vec<Expr<'a>>> {
        if self.is_list() { Ok(self.items()) } else { Err(self.expected(form)) }
    }

    /// Like [`Expr::list`], for exactly `N` items.
    pub fn tuple<const N: usize>(self, form: &str) -> Result<[Expr<'a>; N]> {
        self.list(form)?.try_into().map_err(|_| self.expected(form))
    }

    pub fn expected(self, form: &str) -> Error {
        self.place().syntax(format!("expected {form}, found {}", self.shown()))
    }

    /// The symbol, without its bars.
    pub fn symbol(self) -> Result<&'a str> {
        let source = self.source();
        match source.as_bytes()[0] {
            b'(' | b'"' | b':' | b'#' | b'0'..=b'9' => Err(self.expected("a symbol")),
            _ if source.contains(UNDECODED) => Err(self.place().syntax(UNDECODED_MESSAGE)),
            b'|' => Ok(&source[1..source.len() - 1]),
            _ => Ok(source),
        }
    }
}
