//! From bytes to text, and from a place in the text to a line and column. All formats come through here.

use crate::control::{Error, ErrorKind, Result};

/// The deepest nesting of brackets and pending operators in any format.
const MAX_NESTING: usize = 100_000;

/// What stands for bytes that are not in the encoding. It is harmless in a comment, and an error elsewhere.
pub(super) const UNDECODED: char = char::REPLACEMENT_CHARACTER;
pub(super) const UNDECODED_MESSAGE: &str = "this character is in a legacy code page; save the file as UTF-8";

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Decodes UTF-8 or UTF-16 that arrives in pieces. It drops a byte-order mark and makes every line end `\n`.
#[derive(Debug, Default)]
pub(super) struct Decoder {
    pub text: String,
    encoding: Option<Encoding>,
    /// The start of a character whose end has not arrived.
    pending: Vec<u8>,
    after_return: bool,
}

impl Decoder {
    /// Appends `bytes`; `last` says that no more follow.
    pub fn push(&mut self, bytes: &[u8], last: bool) {
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend_from_slice(bytes);
        if self.encoding.is_none() && (last || pending.len() >= 2) {
            // Without a mark, UTF-16 shows by the zero byte of its first character.
            self.encoding = Some(match pending[..] {
                [0xff, 0xfe, ..] | [1..=255, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
                [0xfe, 0xff, ..] | [0, 1..=255, ..] => Encoding::Utf16(u16::from_be_bytes),
                _ => Encoding::Utf8,
            });
        }
        let whole = match self.encoding {
            None => 0,
            Some(Encoding::Utf8) => {
                let unfinished = pending.utf8_chunks().last().filter(|_| !last).map_or(0, |c| c.invalid().len());
                let whole = pending.len() - unfinished;
                self.append(&String::from_utf8_lossy(&pending[..whole]));
                whole
            }
            Some(Encoding::Utf16(unit)) => {
                let mut units: Vec<u16> = pending.as_chunks().0.iter().copied().map(unit).collect();
                units.pop_if(|unit| !last && (0xd800..0xdc00).contains(unit));
                self.append(&String::from_utf16_lossy(&units));
                if last && pending.len() % 2 == 1 {
                    self.text.push(UNDECODED);
                }
                2 * units.len()
            }
        };
        self.pending = pending[whole..].to_vec();
    }

    fn append(&mut self, piece: &str) {
        let piece = if self.text.is_empty() { piece.trim_start_matches('\u{feff}') } else { piece };
        for (i, run) in piece.split('\r').enumerate() {
            if i > 0 {
                self.text.push('\n');
                self.after_return = true;
            }
            if !run.is_empty() {
                let skip = std::mem::take(&mut self.after_return) && run.starts_with('\n');
                self.text.push_str(&run[usize::from(skip)..]);
            }
        }
    }
}

pub(super) fn decode(bytes: &[u8]) -> String {
    let mut decoder = Decoder::default();
    decoder.push(bytes, true);
    decoder.text
}

/// White space, with the invisible characters that pasting and old editors leave.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}' | '\u{1a}')
}

/// A piece of input, quoted and cut short for a message.
pub(super) fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(40).is_some() { "..." } else { "" })
}

/// A place in a text, at which errors can be raised.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub text: &'a str,
    pub offset: usize,
}

impl Place<'_> {
    pub fn syntax(self, message: impl Into<String>) -> Error {
        self.locate(Error::new(ErrorKind::Syntax, message))
    }

    pub fn unsupported(self, message: impl Into<String>) -> Error {
        self.locate(Error::new(ErrorKind::Unsupported, message))
    }

    /// Gives this place to an error that the input caused, unless it has one.
    pub fn locate(self, error: Error) -> Error {
        let stopped = matches!(error.kind(), ErrorKind::Timeout | ErrorKind::MemoryLimit | ErrorKind::Cancelled);
        if stopped || error.position().is_some() {
            return error;
        }
        let line = 1 + self.text[..self.offset].bytes().filter(|&b| b == b'\n').count();
        error.at(line, 1 + self.line_before().chars().count())
    }

    /// The part of this place's line that precedes it.
    pub fn line_before(&self) -> &str {
        self.text[..self.offset].rsplit('\n').next().unwrap_or_default()
    }

    pub fn check_nesting(self, depth: usize) -> Result<()> {
        if depth > MAX_NESTING {
            return Err(self.locate(Error::too_large(format!("the nesting is deeper than the limit of {MAX_NESTING}"))));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_decode_like_the_whole() {
        fn property(text: String, form: u8, size: u8) -> bool {
            let text = format!("x\r\n𝑥\r{text}");
            let marked = format!("{}{text}", if form & 4 == 0 { "\u{feff}" } else { "" });
            let bytes: Vec<u8> = match form % 4 {
                0 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                1 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                _ => marked.into_bytes(),
            };
            let mut decoder = Decoder::default();
            bytes.chunks(1 + usize::from(size % 5)).for_each(|piece| decoder.push(piece, false));
            decoder.push(&[], true);
            decoder.text == text.replace("\r\n", "\n").replace('\r', "\n")
        }
        crate::testing::check(300, property as fn(String, u8, u8) -> bool);
    }
}
