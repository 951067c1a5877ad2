//! How a name is shown, and how wide it is then. The workers' layout measures by the same rules.

pub use forewarn_layout::metrics::name_width as width;
pub use forewarn_layout::rich::*;
