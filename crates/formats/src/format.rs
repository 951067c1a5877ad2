//! The list of model formats. A new one is a module with a [`Descriptor`], and an entry here.

use serde::{Deserialize, Serialize};

use crate::descriptor::Descriptor;
use crate::xml::{ides, jflap, supremica, ultrades, wmod};
use crate::{cif, dot, faudes, fsm, json, nadzoru, table};

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident => $descriptor:expr,)*) => {
        /// A file format for models.
        ///
        /// ```
        /// use forewarn_formats::Format;
        ///
        /// assert_eq!(Format::from_extension("JFF"), Some(Format::Jflap));
        /// assert_eq!(Format::Jflap.extension(), "jff");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            pub(crate) const READABLE: &[Self] = &[$(Self::$variant,)*];

            pub(crate) const fn descriptor(self) -> &'static Descriptor {
                match self {
                    $(Self::$variant => &$descriptor,)*
                }
            }

            /// Taken out at compile time, so that a program that only names the formats does not link their code.
            const fn names(self) -> (&'static str, &'static [&'static str]) {
                match self {
                    $(Self::$variant => const { ($descriptor.name, $descriptor.extensions) },)*
                }
            }
        }
    };
}

// Formats that are only read come last.
formats! {
    /// Forewarn's own, which holds everything.
    Json => json::DESCRIPTOR,
    /// UMDES, DESUMA and MDESops.
    Fsm => fsm::DESCRIPTOR,
    /// A libFAUDES generator.
    Gen => faudes::DESCRIPTOR,
    /// Supremica's flat XML export.
    SupremicaXml => supremica::DESCRIPTOR,
    /// A Waters or Supremica module.
    Wmod => wmod::DESCRIPTOR,
    /// A JFLAP finite automaton.
    Jflap => jflap::DESCRIPTOR,
    /// A Graphviz drawing.
    Dot => dot::DESCRIPTOR,
    /// A transition table with commas or semicolons.
    Csv => table::CSV,
    /// A transition table with tabs.
    Tsv => table::TSV,
    /// An IDES automaton, or one in the XML of Nadzoru 2.
    Ides => ides::DESCRIPTOR,
    /// CIF, the language of Eclipse ESCET.
    Cif => cif::DESCRIPTOR,
    /// Nadzoru's Lua table. It is only read.
    Nadzoru => nadzoru::DESCRIPTOR,
    /// UltraDES XML. It is only read.
    UltraDes => ultrades::DESCRIPTOR,
}

impl Format {
    /// Every format that can be both read and written, Forewarn's own first.
    pub const ALL: &[Self] = {
        let (mut index, mut written) = (0, 0);
        while index < Self::READABLE.len() {
            if Self::READABLE[index].descriptor().writer.is_some() {
                assert!(written == index, "formats that are only read must come last");
                written += 1;
            }
            index += 1;
        }
        Self::READABLE.split_at(written).0
    };

    /// The format of a file extension, in any letter case, with or without its dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let extension = extension.trim_start_matches('.').to_ascii_lowercase();
        Self::READABLE.iter().copied().find(|format| format.names().1.contains(&extension.as_str()))
    }

    /// Its usual extension, without the dot.
    pub fn extension(self) -> &'static str {
        self.names().1[0]
    }

    /// Its name, for a menu or a sentence.
    pub fn name(self) -> &'static str {
        self.names().0
    }
}
