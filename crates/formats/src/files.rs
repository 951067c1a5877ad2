//! The files that are opened together, as text, and the limits that they share.

use std::borrow::Cow;
use std::cell::Cell;

use crate::encoding::decode_file;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::Meter;
use crate::options::{ReadOptions, size};

pub(crate) struct Files<'a> {
    pub list: Vec<File<'a>>,
    pub options: &'a ReadOptions,
    pub meter: Meter,
    /// The states of the files that have been read.
    pub state_count: Cell<usize>,
}

pub(crate) struct File<'a> {
    pub name: &'a str,
    text: Cow<'a, str>,
    /// The warning that its encoding is a guess.
    pub guess: Option<String>,
    /// Another file reads it, so it is no model of its own.
    pub is_imported: bool,
    /// The other files of its CIF specification, by their index.
    pub imported: Vec<usize>,
}

impl<'a> Files<'a> {
    pub fn decode(files: &[(&'a str, &'a [u8])], options: &'a ReadOptions) -> Result<Self> {
        let meter = Meter::new(options.max_memory);
        let list = files.iter().map(|&(name, bytes)| File::decode(name, bytes, options, &meter));
        Ok(Self { list: list.collect::<Result<_>>()?, options, meter, state_count: Cell::new(0) })
    }
}

impl<'a> File<'a> {
    fn decode(name: &'a str, bytes: &'a [u8], options: &ReadOptions, meter: &Meter) -> Result<Self> {
        let refuse = |kind, cause: &str| Error::in_file(name, cause).of_kind(kind);
        if bytes.len() as u64 > options.max_bytes {
            let cause = format!("the file is larger than the limit of {}", size(options.max_bytes, "MB"));
            return Err(refuse(ErrorKind::FileTooLarge, &cause));
        }
        meter.charge(bytes.len()).map_err(|cause| refuse(ErrorKind::OutOfMemory, &cause))?;
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(Error::in_file(name, "this is a workbook or an archive; save the table as CSV, or unpack it"));
        }
        let (text, guess) = decode_file(name, bytes, options.encoding.as_deref(), meter)?;
        let file = Self { name, text, guess, is_imported: false, imported: Vec::new() };
        if file.text().contains('\0') {
            return Err(refuse(ErrorKind::Encoding, "this is not text, unless it is UTF-16"));
        }
        Ok(file)
    }

    /// Without a repeated byte-order mark, and without the Ctrl-Z or zeros that old programs end a file with.
    pub fn text(&self) -> &str {
        self.text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A'])
    }
}
