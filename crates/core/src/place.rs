//! A state of the whole system, as each automaton's state and each variable's value.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

/// A plant state, by name.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// Its parts and values, joined by `|`, as in `idle|open|level=3`.
    pub name: String,
    /// Whether a fault has happened.
    pub faulty: bool,
    /// The state of each automaton that is not excluded.
    pub parts: Vec<String>,
    /// The value of each variable. JSON has this field only if there are any.
    #[serde(default)]
    pub values: Vec<String>,
}

/// A binary form has no field names, so there no field can be left out.
impl Serialize for Place {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has_values = !self.values.is_empty() || !serializer.is_human_readable();
        let mut place = serializer.serialize_struct("Place", 3 + usize::from(has_values))?;
        place.serialize_field("name", &self.name)?;
        place.serialize_field("faulty", &self.faulty)?;
        place.serialize_field("parts", &self.parts)?;
        if has_values {
            place.serialize_field("values", &self.values)?;
        }
        place.end()
    }
}
