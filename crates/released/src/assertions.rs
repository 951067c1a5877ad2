//! Assertions that the compiler checks.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Every stable auto trait.
pub trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

pub trait Same<T> {}
impl<T> Same<T> for T {}

/// The value has exactly this type. A plain parameter would let it be coerced.
pub fn is<T>(_: impl Same<T>) {}

/// The struct has these public fields, which can be moved out. Without a last `..` it has no others and is
/// exhaustive, so that a literal can build it.
macro_rules! fields {
    ($name:ident { $($field:ident: $type:ty),+ $(,)? }) => {
        const _: fn($name) = |$name { $($field),+ }| { $($crate::assertions::is::<$type>($field);)+ };
    };
    ($name:ident { $($field:ident: $type:ty,)+ .. }) => {
        const _: fn($name) = |$name { $($field,)+ .. }| { $($crate::assertions::is::<$type>($field);)+ };
    };
}

/// Cast with `as`, these variants give 0, 1, 2 and so on.
macro_rules! discriminants {
    ($name:ident: $($variant:ident),+ $(,)?) => {
        const _: () = {
            enum Released { $($variant),+ }
            $(assert!($name::$variant as isize == Released::$variant as isize);)+
        };
    };
}

/// The type implements these traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+ $(,)?) => {
        const _: fn() = {
            fn check<T: $($bound +)+>() {}
            check::<$type>
        };
    };
}

pub(crate) use {discriminants, fields, implements};
