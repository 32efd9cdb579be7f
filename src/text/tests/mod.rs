mod limits;
mod native;
mod qepcad;
mod round_trip;
mod session;
mod smtlib;

use crate::{ErrorKind, Limits, Problem};

/// What an input is read as: its variables, then its bare polynomials, then its formula unless that is `true`.
#[track_caller]
fn read(input: impl AsRef<[u8]>) -> String {
    let problem = Problem::read(&input, &Limits::new())
        .unwrap_or_else(|error| panic!("{error} in {}", String::from_utf8_lossy(input.as_ref())));
    let mut parts: Vec<String> = problem.polynomials().iter().map(ToString::to_string).collect();
    parts.extend(Some(problem.formula().to_string()).filter(|formula| formula != "true"));
    format!("{}: {}", problem.ring().names().join(" "), parts.join("; "))
}

/// Checks that the input, without its `‸`, is refused at that mark with a message that holds `words`.
#[track_caller]
fn refused(marked: &str, words: &str) -> ErrorKind {
    let (before, after) = marked.split_once('‸').unwrap();
    let Err(error) = Problem::read([before, after].concat(), &Limits::new()) else { panic!("{marked} was read") };
    let position = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
    assert_eq!(error.position(), Some(position), "{marked}: {error}");
    assert!(error.message().contains(words), "{marked}: {error}");
    error.kind()
}

#[test]
fn encodings_and_habits_change_nothing() {
    let samples = [
        "# café\nvars: x, y\nexists y. x*y > 1 and not y = 2\ntrue",
        "; café\n(declare-const x Real)\n(assert (exists ((y Real))\n(> (* x y) 1)))\n(check-sat)",
        "[ café ]\n(x,y)\n1\n(E y)[ x y > 1 /\\\nTRUE ].\nassume [ x > 0 ]\nfinish",
    ];
    for sample in samples {
        let expected = read(sample);
        let same = |variant: Vec<u8>| assert_eq!(read(variant), expected);
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", sample.replace('\n', "\r\n"));
            same(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            same(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            same(text.into());
        }
        same(sample.chars().map(|c| c as u8).collect());
        for end in ["\r", "\n\n \t\n", ";\n", ",\n", " \n  "] {
            same(format!("\n{sample}\n").replace('\n', end).trim_start_matches([';', ',']).into());
        }
        let keywords = ["vars", "exists", "and", "not", "true", "declare-const", "Real", "assert", "assume", "finish"];
        let shouted = keywords.iter().fold(sample.to_string(), |text, word| text.replace(word, &word.to_uppercase()));
        same(shouted.replace("(E y)", "(e y)").into());
    }
}

#[test]
fn a_legacy_code_page_outside_comments_is_refused() {
    for input in [&b"x\xb2 + 1"[..], b"\"\xe9\" + 1", b"(declare-const |\xe9| Real)"] {
        assert!(Problem::read(input, &Limits::new()).unwrap_err().message().contains("UTF-8"));
    }
}
