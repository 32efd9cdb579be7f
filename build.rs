//! Generates `cylindra.h` in OUT_DIR. The header that is installed is the committed one; a test compares the two.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    {
        println!("cargo::rerun-if-changed=src/ffi");
        println!("cargo::rerun-if-changed=cbindgen.toml");
        let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
        let directory = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        match cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate() {
            Ok(header) => drop(header.write_to_file(directory.join("cylindra.h"))),
            // The compiler reports a syntax error better.
            Err(error) => println!("cargo::warning=no header was generated: {error}"),
        }
    }
}
