#![no_main]

use cylindra::{ErrorKind, Session};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let script = [b"(declare-const a Real)(declare-const p Bool)", input].concat();
    cylindra_fuzz::read(&script);
    let mut session = Session::new();
    for piece in script.chunks(7).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.feed(piece),
            None => session.close(),
        }
        while let Some(response) = session.step(&cylindra_fuzz::limits()) {
            assert!(response.error().is_none_or(|error| error.kind() != ErrorKind::Internal), "{response:?}");
        }
    }
});
