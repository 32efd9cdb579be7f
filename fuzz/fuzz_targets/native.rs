#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    cylindra_fuzz::read(input);
    cylindra_fuzz::read(&[b"x,y\n0\n", input].concat());
});
