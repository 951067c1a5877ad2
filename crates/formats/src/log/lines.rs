//! Cuts a stream into decoded lines, never waiting for a byte past a line's end.

use std::collections::VecDeque;
use std::io::{BufRead, ErrorKind};

use super::gzip::Unpacked;
use super::row::Problem;
use crate::encoding::{Encoding, declaration, windows_1252};

/// A longer line comes in pieces, each cut after a separator.
pub(super) const PIECE_BYTES: usize = 1 << 16;

pub(super) struct Line {
    pub number: u64,
    pub text: String,
    /// Whether this piece reaches the end of its line.
    pub is_complete: bool,
    /// Whether more input has arrived already, so that looking at it costs no wait.
    pub has_successor: bool,
}

pub(super) struct Lines<R> {
    input: Unpacked<R>,
    label: Option<String>,
    /// `None` is UTF-8, or Windows-1252 for a line that is not.
    encoding: Option<Encoding>,
    /// Bytes that were taken to find the encoding.
    taken: VecDeque<u8>,
    has_started: bool,
    has_buffered: bool,
    is_after_return: bool,
    number: u64,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R, label: Option<String>) -> Self {
        let taken = VecDeque::new();
        let (has_started, has_buffered, is_after_return) = (false, false, false);
        let input = Unpacked::new(input);
        Self { input, label, encoding: None, taken, has_started, has_buffered, is_after_return, number: 1 }
    }

    pub fn next(&mut self) -> Result<Option<Line>, Problem> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.find_encoding()?;
        }
        let number = self.number;
        let undecodable = |cause| Problem::of_encoding(number, cause);
        let mut bytes = Vec::new();
        let is_complete = loop {
            let start = bytes.len();
            let Some(unit) = self.unit(&mut bytes)? else {
                if bytes.is_empty() {
                    return Ok(None);
                }
                break true;
            };
            match (unit, std::mem::replace(&mut self.is_after_return, unit == '\r')) {
                ('\n', true) => bytes.truncate(start),
                ('\n' | '\r', _) => {
                    bytes.truncate(start);
                    self.number += 1;
                    break true;
                }
                ('\0', _) => return Err(undecodable("this is not text; if it is UTF-16, name that encoding".into())),
                (' ' | '\t' | ',' | ';', _) if start >= PIECE_BYTES => break false,
                _ if start >= 2 * PIECE_BYTES => {
                    let cause = format!("more than {PIECE_BYTES} bytes without a separator cannot be an event");
                    return Err(Problem::new(number, cause));
                }
                _ => {}
            }
        };
        if self.encoding.is_none() && bytes.trim_ascii_start().starts_with(b"<?xml") {
            // UTF-8 and Latin-1 are told apart by the bytes, since editors convert a file and leave its declaration.
            let declared = declaration(&bytes).map(Encoding::from_label).transpose().map_err(undecodable)?;
            self.encoding = declared.filter(|encoding| matches!(encoding, Encoding::Other(_)));
        }
        let text = match &self.encoding {
            Some(encoding) => encoding.decode(&bytes).map_err(undecodable)?.into_owned(),
            None => String::from_utf8(bytes).unwrap_or_else(|error| windows_1252(error.as_bytes())),
        };
        // Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
        let text = if text.contains(['\u{FEFF}', '\x1A']) { text.replace(['\u{FEFF}', '\x1A'], "") } else { text };
        Ok(Some(Line { number, text, is_complete, has_successor: self.has_buffered }))
    }

    fn find_encoding(&mut self) -> Result<(), Problem> {
        let chosen = self.label.as_deref().map(Encoding::from_label).transpose();
        let chosen = chosen.map_err(|cause| Problem::of_encoding(1, cause))?;
        let mut head = Vec::new();
        while Encoding::may_become_mark(&head) || matches!(head[..], [first] if first != b'\n' && first != b'\r') {
            let Some(byte) = self.byte()? else { break };
            head.push(byte);
        }
        // A first line that is empty has nothing to answer, so waiting for one more byte holds nothing up.
        if head.len() == 1 {
            head.extend(self.byte()?);
        }
        let (encoding, mark) = Encoding::from_mark(&head).unzip();
        self.encoding = encoding.or(chosen).or_else(|| Encoding::from_zeros(&head));
        self.taken.extend(&head[mark.unwrap_or(0)..]);
        Ok(())
    }

    /// Appends one code unit. Only ASCII matters to the caller, so any other unit may come as a stand-in.
    fn unit(&mut self, bytes: &mut Vec<u8>) -> Result<Option<char>, Problem> {
        let start = bytes.len();
        for _ in 0..self.encoding.as_ref().map_or(1, Encoding::width) {
            let Some(byte) = self.byte()? else { return Ok(None) };
            bytes.push(byte);
        }
        let unit = self.encoding.as_ref().map_or(bytes[start].into(), |encoding| encoding.unit(&bytes[start..]));
        Ok(Some(char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)))
    }

    fn byte(&mut self) -> Result<Option<u8>, Problem> {
        if let Some(byte) = self.taken.pop_front() {
            return Ok(Some(byte));
        }
        loop {
            match self.input.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(&[byte, ref rest @ ..]) => {
                    // The second half of CRLF is not a further line.
                    self.has_buffered = !matches!(rest, [] | [b'\n'] | [b'\n', 0] | [0, b'\n']);
                    self.input.consume(1);
                    return Ok(Some(byte));
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Problem::new(self.number, format!("cannot read the log: {error}"))),
            }
        }
    }
}
