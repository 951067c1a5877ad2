//! A program that uses the whole released interface of `forewarn-core` and `forewarn-formats`, version 0.1.0.
//!
//! If it does not compile, a user's program would not either: mend the library, and leave this crate as it is. Each
//! release adds its new items here.

#![expect(dead_code, reason = "compiling is the check")]
#![allow(deprecated, reason = "a deprecated item still works")]
#![allow(clippy::type_complexity, clippy::single_match, reason = "signatures and variants are spelled out")]

mod assertions;

mod core {
    mod functions;
    mod traits;
    mod types;
}

mod formats {
    mod functions;
    mod traits;
    mod types;
}
