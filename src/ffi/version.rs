//! The version. A test holds the numbers equal to the crate's.

use std::ffi::c_char;

pub const CYL_VERSION_MAJOR: u32 = 0;
pub const CYL_VERSION_MINOR: u32 = 1;
pub const CYL_VERSION_PATCH: u32 = 0;
/// The version of this header, as one number that grows with each release.
pub const CYL_VERSION: u32 = CYL_VERSION_MAJOR * 1_000_000 + CYL_VERSION_MINOR * 1_000 + CYL_VERSION_PATCH;

/// The `CYL_VERSION` of the library that is running.
/// Ownership: none. Errors: none. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_version() -> u32 {
    CYL_VERSION
}

/// The version of the library that is running, such as "1.2.3".
/// Ownership: the string is static. Errors: none. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_version_string() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
