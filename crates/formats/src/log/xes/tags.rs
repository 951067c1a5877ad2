//! The tags of an XML stream, one at a time and in bounded memory.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::log::lines::{Line, Lines};
use crate::log::row::Problem;

const LONGEST_TAG: usize = 1 << 20;

pub(super) enum Tag {
    Open(Element),
    Close,
    End,
}

/// An element, with those of its XML attributes that XES uses.
#[derive(Default)]
pub(super) struct Element {
    pub name: String,
    pub key: Option<String>,
    pub value: Option<String>,
    pub scope: Option<String>,
}

pub(super) struct Tags<R> {
    reader: Reader<Decoded<R>>,
    buffer: Vec<u8>,
}

/// The log's lines as UTF-8 bytes, whatever its encoding.
struct Decoded<R> {
    lines: Lines<R>,
    text: String,
    at: usize,
    line: u64,
    tag_bytes: usize,
    problem: Option<Problem>,
}

impl<R: BufRead> Tags<R> {
    pub fn new(first: Line, lines: Lines<R>) -> Self {
        let mut decoded = Decoded { lines, text: String::new(), at: 0, line: 0, tag_bytes: 0, problem: None };
        decoded.load(first);
        let mut reader = Reader::from_reader(decoded);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, buffer: Vec::new() }
    }

    /// The next tag, and its line.
    pub fn next(&mut self) -> Result<(Tag, u64), Problem> {
        loop {
            self.buffer.clear();
            let event = self.reader.read_event_into(&mut self.buffer);
            let decoded = self.reader.get_mut();
            decoded.tag_bytes = 0;
            let line = decoded.line;
            let malformed = |error| Problem::new(line, format!("this is not well-formed XML: {error}"));
            let tag = match event.map_err(|error| decoded.problem.take().unwrap_or_else(|| malformed(error)))? {
                Event::Start(start) => Tag::Open(element(&start).map_err(malformed)?),
                Event::End(_) => Tag::Close,
                Event::Eof => Tag::End,
                Event::DocType(text) if text.contains("<!ENTITY") => {
                    return Err(Problem::new(line, "XML entity declarations are not read".into()));
                }
                _ => continue,
            };
            return Ok((tag, line));
        }
    }
}

fn element(start: &BytesStart<'_>) -> quick_xml::Result<Element> {
    let mut element = Element { name: start.local_name().into_inner().to_ascii_lowercase(), ..Element::default() };
    for attribute in start.attributes() {
        let attribute = attribute?;
        let field = match attribute.key.into_inner() {
            "key" => &mut element.key,
            "value" => &mut element.value,
            "scope" => &mut element.scope,
            _ => continue,
        };
        *field = Some(attribute.normalized_value(XmlVersion::Implicit1_0)?.trim().to_owned());
    }
    Ok(element)
}

impl<R: BufRead> Decoded<R> {
    fn load(&mut self, line: Line) {
        (self.text, self.at, self.line) = (line.text, 0, line.number);
        if line.is_complete {
            self.text.push('\n');
        }
    }

    fn refill(&mut self) -> Result<(), Problem> {
        if self.tag_bytes > LONGEST_TAG {
            return Err(Problem::new(self.line, format!("a tag or comment runs on for more than {LONGEST_TAG} bytes")));
        }
        while self.at == self.text.len() {
            let Some(line) = self.lines.next()? else { break };
            self.load(line);
        }
        Ok(())
    }
}

impl<R: BufRead> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if let Err(problem) = self.refill() {
            self.problem = Some(problem);
            return Err(io::ErrorKind::InvalidData.into());
        }
        Ok(&self.text.as_bytes()[self.at..])
    }

    fn consume(&mut self, count: usize) {
        self.at += count;
        self.tag_bytes += count;
    }
}

impl<R: BufRead> Read for Decoded<R> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(target)?;
        self.consume(count);
        Ok(count)
    }
}
