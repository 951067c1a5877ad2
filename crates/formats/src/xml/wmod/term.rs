//! Supremica's expressions in the model's language. Supremica takes any number but 0 as true, and true as 1.

use forewarn_core::Expression;

use crate::text::quoted;

/// A translated expression.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub text: String,
    pub kind: Kind,
    /// Its value, if that is the same in every state.
    pub value: Option<Value>,
    /// The variable, if it is just that.
    pub variable: Option<usize>,
    level: Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Truth,
    Number,
    Literal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Number(i64),
    Literal(String),
}

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

/// The error is the cause of a refusal.
type Outcome = Result<Term, String>;

impl Value {
    pub fn text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Literal(name) => name.clone(),
        }
    }
}

impl Term {
    fn new(text: String, kind: Kind, level: Level, number: Option<i64>) -> Self {
        Self { text, kind, value: number.map(Value::Number), variable: None, level }
    }

    pub fn atom(text: String, kind: Kind) -> Self {
        Self::new(text, kind, Level::Atom, None)
    }

    pub fn truth(holds: bool) -> Self {
        Self::new(holds.to_string(), Kind::Truth, Level::Atom, Some(holds.into()))
    }

    pub fn of(value: Value) -> Self {
        match &value {
            Value::Number(number) => {
                let level = if *number < 0 { Level::Sign } else { Level::Atom };
                Self::new(number.to_string(), Kind::Number, level, Some(*number))
            }
            Value::Literal(name) => {
                let term = Self::atom(Expression::name(name), Kind::Literal);
                Self { value: Some(value), ..term }
            }
        }
    }

    /// The same value, by the name of its definition.
    pub fn called(self, name: &str) -> Self {
        Self { text: Expression::name(name), level: Level::Atom, ..self }
    }

    fn number(&self) -> Option<i64> {
        if let Some(Value::Number(number)) = self.value { Some(number) } else { None }
    }

    /// Whether it is always true or always false.
    pub fn holds(&self) -> Option<bool> {
        self.number().map(|number| number != 0)
    }

    pub fn into_kind(self, kind: Kind) -> Outcome {
        match (self.kind, kind, self.holds()) {
            (Kind::Number, Kind::Truth, Some(holds)) => Ok(Self::truth(holds)),
            (Kind::Number, Kind::Truth, None) => Self::binary("!=", self, Self::of(Value::Number(0))),
            (Kind::Truth, Kind::Number, Some(holds)) => Ok(Self::of(Value::Number(holds.into()))),
            (Kind::Truth, Kind::Number, None) => Ok(Self::atom(format!("if {} then 1 else 0 end", self.text), kind)),
            (own, wanted, _) if own == wanted => Ok(self),
            (Kind::Literal, ..) => Err(format!("{} belongs to an enumeration, and is no number", quoted(&self.text))),
            _ => Err(format!("{} is a number, and belongs to no enumeration", quoted(&self.text))),
        }
    }

    /// Its text, as an operand that must bind at least so tightly.
    fn within(self, level: Level) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text }
    }

    pub fn unary(operator: &str, operand: Self) -> Outcome {
        match operator {
            "!" => {
                let operand = operand.into_kind(Kind::Truth)?;
                if let Some(holds) = operand.holds() {
                    return Ok(Self::truth(!holds));
                }
                Ok(Self::new(format!("not {}", operand.within(Level::Atom)), Kind::Truth, Level::Not, None))
            }
            "-" => {
                let operand = operand.into_kind(Kind::Number)?;
                let number = operand.number().and_then(i64::checked_neg);
                Ok(Self::new(format!("-{}", operand.within(Level::Atom)), Kind::Number, Level::Sign, number))
            }
            "+" => operand.into_kind(Kind::Number),
            _ => Err(format!("the operator {} is not supported", quoted(operator))),
        }
    }

    pub fn binary(operator: &str, left: Self, right: Self) -> Outcome {
        match operator {
            "&" | "&&" => Self::connect(false, left, right),
            "|" | "||" => Self::connect(true, left, right),
            "==" | "!=" | "<" | "<=" | ">" | ">=" => Self::compare(operator, left, right),
            "+" | "-" | "*" | "/" | "%" => Self::calculate(operator, left, right),
            "=" | "+=" | "-=" => Err(format!("an assignment ({operator}) is only supported as an action")),
            ".." => Err("a range stands where one value is needed".into()),
            _ => Err(format!("the operator {} is not supported", quoted(operator))),
        }
    }

    fn connect(is_or: bool, left: Self, right: Self) -> Outcome {
        let (left, right) = (left.into_kind(Kind::Truth)?, right.into_kind(Kind::Truth)?);
        let (word, level) = if is_or { ("or", Level::Or) } else { ("and", Level::And) };
        Ok(match (left.holds(), right.holds()) {
            (Some(holds), _) if holds == is_or => left,
            (Some(_), _) => right,
            (_, Some(holds)) if holds != is_or => left,
            _ => Self::new(format!("{} {word} {}", left.within(level), right.within(level)), Kind::Truth, level, None),
        })
    }

    fn compare(operator: &str, left: Self, right: Self) -> Outcome {
        let is_equality = matches!(operator, "==" | "!=");
        let kind = if is_equality { common_kind(&left, &right) } else { Kind::Number };
        let (left, right) = (left.into_kind(kind)?, right.into_kind(kind)?);
        let order = match (&left.value, &right.value) {
            (Some(Value::Number(one)), Some(Value::Number(other))) => Some(one.cmp(other)),
            (Some(Value::Literal(one)), Some(Value::Literal(other))) => Some(one.cmp(other)),
            _ => (left.variable.is_some() && left.variable == right.variable).then_some(std::cmp::Ordering::Equal),
        };
        if let Some(order) = order {
            return Ok(Self::truth(match operator {
                "==" => order.is_eq(),
                "!=" => order.is_ne(),
                "<" => order.is_lt(),
                "<=" => order.is_le(),
                ">" => order.is_gt(),
                _ => order.is_ge(),
            }));
        }
        let sign = if operator == "==" { "=" } else { operator };
        let text = format!("{} {sign} {}", left.within(Level::Sum), right.within(Level::Sum));
        Ok(Self::new(text, Kind::Truth, Level::Comparison, None))
    }

    fn calculate(operator: &str, left: Self, right: Self) -> Outcome {
        let (left, right) = (left.into_kind(Kind::Number)?, right.into_kind(Kind::Number)?);
        let (sign, level, apply): (_, _, fn(i64, i64) -> Option<i64>) = match operator {
            "+" => ("+", Level::Sum, i64::checked_add),
            "-" => ("-", Level::Sum, i64::checked_sub),
            "*" => ("*", Level::Product, i64::checked_mul),
            "/" => ("div", Level::Product, i64::checked_div),
            _ => ("mod", Level::Product, i64::checked_rem),
        };
        let number = left.number().zip(right.number()).and_then(|(one, other)| apply(one, other));
        let tighter = if level == Level::Sum { Level::Product } else { Level::Sign };
        Ok(Self::new(format!("{} {sign} {}", left.within(level), right.within(tighter)), Kind::Number, level, number))
    }

    pub fn choice(condition: &Self, then: Self, otherwise: Self) -> Outcome {
        let kind = common_kind(&then, &otherwise);
        let (then, otherwise) = (then.into_kind(kind)?.text, otherwise.into_kind(kind)?.text);
        Ok(Self::atom(format!("if {} then {then} else {otherwise} end", condition.text), kind))
    }

    /// `min` or `max`.
    pub fn extreme(function: &str, left: Self, right: Self) -> Outcome {
        let (left, right) = (left.into_kind(Kind::Number)?, right.into_kind(Kind::Number)?);
        let apply = if function == "min" { i64::min } else { i64::max };
        let number = left.number().zip(right.number()).map(|(one, other)| apply(one, other));
        Ok(Self::new(format!("{function}({}, {})", left.text, right.text), Kind::Number, Level::Atom, number))
    }

    pub fn absolute(self) -> Outcome {
        let operand = self.into_kind(Kind::Number)?;
        let number = operand.number().and_then(i64::checked_abs);
        Ok(Self::new(format!("abs({})", operand.text), Kind::Number, Level::Atom, number))
    }
}

fn common_kind(one: &Term, other: &Term) -> Kind {
    if one.kind == other.kind { one.kind } else { Kind::Number }
}
