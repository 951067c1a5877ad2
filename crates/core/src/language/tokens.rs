//! Text as words and signs.

use super::syntax::{ExpressionError, Operator};

pub(super) const KEYWORDS: [&str; 15] =
    ["and", "or", "not", "div", "mod", "if", "then", "elif", "else", "end", "true", "false", "any", "when", "do"];

/// Each spelling with its usual one. A spelling comes before those that it starts with.
const SIGNS: [(&str, &str); 22] = [
    ("<=>", "<=>"),
    ("=>", "=>"),
    ("==", "="),
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    (":=", ":="),
    ("&&", "and"),
    ("||", "or"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("&", "and"),
    ("|", "or"),
    ("!", "not"),
    ("%", "mod"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("(", "("),
    (")", ")"),
    (",", ","),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Number(u64),
    Name(String),
    /// A keyword, a sign or a function, in its usual spelling.
    Fixed(&'static str),
    End,
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    /// Where the last token starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl Token {
    pub(super) fn infix(&self) -> Option<Operator> {
        use Operator::*;
        let Self::Fixed(symbol) = self else { return None };
        let logic = [Iff, Implies, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
        logic.into_iter().chain([Add, Subtract, Multiply, Divide, Modulo]).find(|known| known.symbol() == *symbol)
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, end: 0 }
    }

    /// The last token as it was written.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// The next token. It moves on after an error too.
    pub fn token(&mut self) -> Result<Token, ExpressionError> {
        self.skip(char::is_whitespace);
        self.start = self.end;
        let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
        if first.is_ascii_digit() {
            return self.number();
        }
        if is_word_character(first) || first == '"' || first == '.' {
            return self.word();
        }
        if let Some((spelling, usual)) = SIGNS.iter().find(|(spelling, _)| self.rest().starts_with(spelling)) {
            self.end += spelling.len();
            return Ok(Token::Fixed(usual));
        }
        self.end += first.len_utf8();
        let cause = match first {
            '/' => "there is no `/`; divide whole numbers with `div`".to_owned(),
            _ => format!("`{}` has no meaning here; a name that holds it goes in double quotes", first.escape_debug()),
        };
        Err(ExpressionError::new(self.start, cause))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn skip(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.end += length;
        &rest[..length]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.end += if found { prefix.len() } else { 0 };
        found
    }

    fn number(&mut self) -> Result<Token, ExpressionError> {
        let written = self.skip(|character| is_word_character(character) || character == '.');
        if !written.bytes().all(|byte| byte.is_ascii_digit()) {
            let cause =
                format!("`{written}` is no whole number; a name that starts with a digit goes in double quotes");
            return Err(ExpressionError::new(self.start, cause));
        }
        written.parse().map(Token::Number).map_err(|_| too_large(self.start))
    }

    fn word(&mut self) -> Result<Token, ExpressionError> {
        let mut name = String::new();
        loop {
            if self.take("\"") {
                self.quoted(&mut name)?;
            } else {
                name.push_str(self.skip(is_word_character));
            }
            if !self.take(".") {
                break;
            }
            name.push('.');
        }
        let functions: &[&str] = if self.rest().trim_start().starts_with('(') { &["min", "max", "abs"] } else { &[] };
        let fixed = KEYWORDS.iter().chain(functions).find(|&&word| word == self.written());
        Ok(fixed.map_or(Token::Name(name), |word| Token::Fixed(word)))
    }

    fn quoted(&mut self, name: &mut String) -> Result<(), ExpressionError> {
        let opening = self.end - 1;
        loop {
            name.push_str(self.skip(|character| character != '"' && character != '\\'));
            let at = self.end;
            if self.take("\"") {
                return Ok(());
            }
            if !self.take("\\") {
                return Err(ExpressionError::new(opening, "this quote is never closed"));
            }
            let unknown = || ExpressionError::new(at, "this is no escape; write a backslash as `\\\\`");
            name.push(self.escape().ok_or_else(unknown)?);
        }
    }

    /// What follows a backslash, as in JSON.
    fn escape(&mut self) -> Option<char> {
        if self.take("u") {
            let mut units = vec![self.code_unit()?];
            if (0xD800..0xDC00).contains(&units[0]) && self.take("\\u") {
                units.push(self.code_unit()?);
            }
            return char::decode_utf16(units).next()?.ok();
        }
        let letters = ["\"", "\\", "/", "b", "f", "n", "r", "t"];
        let at = letters.iter().position(|letter| self.take(letter))?;
        Some(['"', '\\', '/', '\u{8}', '\u{c}', '\n', '\r', '\t'][at])
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.rest().get(..4).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        self.end += 4;
        u16::from_str_radix(digits, 16).ok()
    }
}

pub(super) fn too_large(offset: usize) -> ExpressionError {
    ExpressionError::new(offset, "this number does not fit in 64 bits")
}
