//! Trees to text, with the fewest brackets.

use std::fmt::{self, Display, Formatter};

use super::syntax::{Expression, Level, Operator, Update};
use super::tokens::{KEYWORDS, is_word_character};

/// An expression in a place where it needs brackets if it binds more loosely than the level.
struct Operand<'a>(&'a Expression, Level);

impl Expression {
    /// A name as it is written in an expression: each piece between dots is in double quotes if it needs them.
    pub fn name(name: &str) -> String {
        let is_reserved = KEYWORDS.contains(&name) || name.starts_with(|first: char| first.is_ascii_digit());
        let written = |(at, piece): (usize, &str)| {
            let is_plain = !piece.is_empty() && piece.chars().all(is_word_character) && (at > 0 || !is_reserved);
            if is_plain { piece.to_owned() } else { quoted(piece) }
        };
        name.split('.').enumerate().map(written).collect::<Vec<_>>().join(".")
    }

    fn level(&self) -> Level {
        match self {
            Self::And(terms) | Self::Or(terms) if terms.len() < 2 => terms.first().map_or(Level::Atom, Self::level),
            Self::If { branches, otherwise } if branches.is_empty() => otherwise.level(),
            Self::And(_) => Level::And,
            Self::Or(_) => Level::Or,
            Self::Not(_) => Level::Not,
            Self::Binary(operator, ..) => operator.levels()[0],
            _ => Level::Atom,
        }
    }
}

fn quoted(piece: &str) -> String {
    let mut text = String::from('"');
    for character in piece.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            _ if character.is_control() => text.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => text.push(character),
        }
    }
    text + "\""
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.level() < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(value) => write!(f, "{value}"),
            Self::Integer(value) => write!(f, "{value}"),
            Self::Name(name) => f.write_str(&Self::name(name)),
            Self::Not(inner) => write!(f, "not {}", Operand(inner, Level::Not)),
            Self::Negate(inner) => write!(f, "-{}", Operand(inner, Level::Atom)),
            Self::Abs(inner) => write!(f, "abs({inner})"),
            Self::And(terms) => chain(f, terms, " and ", Level::And),
            Self::Or(terms) => chain(f, terms, " or ", Level::Or),
            Self::Binary(operator @ (Operator::Min | Operator::Max), left, right) => {
                write!(f, "{}({left}, {right})", operator.symbol())
            }
            Self::Binary(operator, left, right) => {
                let [_, left_level, right_level] = operator.levels();
                write!(f, "{} {} {}", Operand(left, left_level), operator.symbol(), Operand(right, right_level))
            }
            Self::If { branches, otherwise } if branches.is_empty() => otherwise.fmt(f),
            Self::If { branches, otherwise } => {
                for (at, (condition, value)) in branches.iter().enumerate() {
                    write!(f, "{} {condition} then {value} ", if at == 0 { "if" } else { "elif" })?;
                }
                write!(f, "else {otherwise} end")
            }
        }
    }
}

fn chain(f: &mut Formatter<'_>, terms: &[Expression], between: &str, level: Level) -> fmt::Result {
    match terms {
        [] => write!(f, "{}", level == Level::And),
        [only] => only.fmt(f),
        [first, rest @ ..] => {
            Operand(first, level).fmt(f)?;
            rest.iter().try_for_each(|term| write!(f, "{between}{}", Operand(term, level)))
        }
    }
}

impl Update {
    /// The text of a list of updates.
    pub fn join(updates: &[Self]) -> String {
        updates.iter().map(Self::to_string).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

impl Display for Update {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assign { variable, value } => write!(f, "{} := {value}", Expression::name(variable)),
            Self::Any { variable } => write!(f, "{} := any", Expression::name(variable)),
            Self::If { branches, otherwise } if branches.is_empty() => f.write_str(&Self::join(otherwise)),
            Self::If { branches, otherwise } => {
                for (at, (condition, updates)) in branches.iter().enumerate() {
                    write!(f, "{} {condition} then ", if at == 0 { "if" } else { "elif" })?;
                    if !updates.is_empty() {
                        write!(f, "{} ", Self::join(updates))?;
                    }
                }
                if !otherwise.is_empty() {
                    write!(f, "else {} ", Self::join(otherwise))?;
                }
                f.write_str("end")
            }
        }
    }
}
