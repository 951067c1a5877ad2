//! Bytes to text. A byte-order mark decides first, then the user's choice, then the file's declaration, then a guess.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind, Result};
use crate::memory::Meter;
use crate::text::{is_any, line_after, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a unit.
    Wide {
        width: usize,
        big_endian: bool,
    },
    Windows1252,
    Other(String),
}

const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xEF\xBB\xBF", Encoding::Utf8),
    (b"\xFF\xFE\0\0", Encoding::Wide { width: 4, big_endian: false }),
    (b"\0\0\xFE\xFF", Encoding::Wide { width: 4, big_endian: true }),
    (b"\xFF\xFE", Encoding::Wide { width: 2, big_endian: false }),
    (b"\xFE\xFF", Encoding::Wide { width: 2, big_endian: true }),
];

impl Encoding {
    /// The encoding of this name, or the reason that there is none.
    pub fn from_label(label: &str) -> Result<Self, String> {
        let wide = |width, big_endian| Ok(Self::Wide { width, big_endian });
        match label.trim().to_ascii_lowercase().replace(['-', '_'], "").as_str() {
            "utf8" | "utf8sig" => Ok(Self::Utf8),
            "utf16" | "utf16le" | "ucs2" | "unicode" => wide(2, false),
            "utf16be" => wide(2, true),
            "utf32" | "utf32le" => wide(4, false),
            "utf32be" => wide(4, true),
            "windows1252" | "cp1252" | "iso88591" | "latin1" | "ascii" | "usascii" => Ok(Self::Windows1252),
            _ if decode_other(label, b"").is_some() => Ok(Self::Other(label.into())),
            _ => Err(format!("unknown encoding {}; expected a name such as windows-1250", quoted(label))),
        }
    }

    /// The encoding that the byte-order mark gives, and the length of the mark.
    pub fn from_mark(bytes: &[u8]) -> Option<(Self, usize)> {
        MARKS.into_iter().find(|(mark, _)| bytes.starts_with(mark)).map(|(mark, encoding)| (encoding, mark.len()))
    }

    /// Whether more bytes could turn these into a byte-order mark.
    pub fn may_become_mark(bytes: &[u8]) -> bool {
        MARKS.iter().any(|(mark, _)| mark.len() > bytes.len() && mark.starts_with(bytes))
    }

    /// UTF-16 or UTF-32 without a mark, known by the zero bytes of a first character from Latin-1.
    pub fn from_zeros(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [1..=255, 0, 0, 0, ..] => Some(Self::Wide { width: 4, big_endian: false }),
            [0, 0, 0, 1..=255, ..] => Some(Self::Wide { width: 4, big_endian: true }),
            [1..=255, 0, ..] => Some(Self::Wide { width: 2, big_endian: false }),
            [0, 1..=255, ..] => Some(Self::Wide { width: 2, big_endian: true }),
            _ => None,
        }
    }

    /// The bytes in one code unit.
    pub fn width(&self) -> usize {
        if let Self::Wide { width, .. } = self { *width } else { 1 }
    }

    /// The value of one code unit.
    pub fn unit(&self, bytes: &[u8]) -> u32 {
        let join = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        match self {
            Self::Wide { big_endian: true, .. } => bytes.iter().fold(0, join),
            _ => bytes.iter().rev().fold(0, join),
        }
    }

    /// A bound on what [`decode`](Self::decode) allocates.
    fn most_decoded_bytes(&self, bytes: &[u8]) -> usize {
        match self {
            Self::Utf8 => 0,
            Self::Wide { .. } => {
                let length = |unit: &[u8]| char::from_u32(self.unit(unit)).map_or(2, char::len_utf8);
                bytes.chunks_exact(self.width()).map(length).sum()
            }
            Self::Windows1252 => bytes.iter().map(|byte| if byte.is_ascii() { 1 } else { 3 }).sum(),
            Self::Other(_) => bytes.len().saturating_mul(3),
        }
    }

    /// The text, or the reason that these bytes are none.
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, str>, String> {
        let units = bytes.chunks_exact(self.width()).map(|unit| self.unit(unit));
        let (text, name) = match self {
            Self::Utf8 => (str::from_utf8(bytes).ok().map(Cow::Borrowed), "UTF-8"),
            Self::Wide { width: 2, .. } => {
                (char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(), "UTF-16")
            }
            Self::Wide { .. } => (units.map(char::from_u32).collect(), "UTF-32"),
            Self::Windows1252 => (Some(windows_1252(bytes).into()), "Windows-1252"),
            Self::Other(label) => (decode_other(label, bytes), label.trim()),
        };
        text.filter(|_| bytes.len().is_multiple_of(self.width()))
            .ok_or_else(|| format!("the text is not valid {name}; save it as UTF-8, or name its encoding"))
    }
}

/// The text of a model file, borrowed if it is UTF-8, and a warning if its encoding is a guess.
pub(crate) fn decode_file<'a>(
    file: &str,
    bytes: &'a [u8],
    chosen: Option<&str>,
    meter: &Meter,
) -> Result<(Cow<'a, str>, Option<String>)> {
    let refuse = |cause| Error::in_file(file, cause).of_kind(ErrorKind::Encoding);
    let (encoding, bytes, guess) = choose(bytes, chosen).map_err(refuse)?;
    let most = encoding.most_decoded_bytes(bytes);
    meter.charge(most).map_err(|cause| Error::in_file(file, cause).of_kind(ErrorKind::OutOfMemory))?;
    let text = encoding.decode(bytes).map_err(refuse)?;
    meter.release(most);
    if let Cow::Owned(text) = &text {
        meter.count(text.len());
    }
    let warning = guess.map(|cause| {
        let at = str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), |_| 0);
        format!("{file}:{}: {cause}", line_after(&bytes[..at]))
    });
    Ok((text, warning))
}

/// The encoding, the bytes after its mark, and what was guessed.
fn choose<'a>(bytes: &'a [u8], chosen: Option<&str>) -> Result<(Encoding, &'a [u8], Option<&'static str>), String> {
    let chosen = chosen.map(Encoding::from_label).transpose()?;
    if let Some((encoding, length)) = Encoding::from_mark(bytes) {
        return Ok((encoding, &bytes[length..], None));
    }
    if let Some(encoding) = chosen.or_else(|| Encoding::from_zeros(bytes)) {
        return Ok((encoding, bytes, None));
    }
    let declared = declaration(bytes).filter(|_| !bytes.is_ascii()).map(Encoding::from_label).transpose()?;
    let (encoding, guess) = match (declared, str::from_utf8(bytes).is_ok()) {
        // Editors convert a file and leave its declaration; Latin-1 text is almost never valid UTF-8 by chance.
        (Some(Encoding::Windows1252), true) => {
            (Encoding::Utf8, Some("read as UTF-8, which the bytes are, although the file declares another encoding"))
        }
        (Some(encoding @ (Encoding::Windows1252 | Encoding::Other(_))), _) => (encoding, None),
        (_, true) => (Encoding::Utf8, None),
        (_, false) => (Encoding::Windows1252, Some("the text is not UTF-8, so it was read as Windows-1252")),
    };
    Ok((encoding, bytes, guess))
}

/// The encoding that an XML declaration or a DOT `charset` attribute names.
pub(crate) fn declaration(bytes: &[u8]) -> Option<&str> {
    let head = bytes[..bytes.len().min(400)].utf8_chunks().next()?.valid().trim_start();
    let is_xml = head.get(..5).is_some_and(|start| is_any(start, &["<?xml"]));
    let (scope, key) = if is_xml { (head.split('>').next()?, "encoding") } else { (head, "charset") };
    let rest = &scope[scope.to_ascii_lowercase().find(key)? + key.len()..];
    let value = rest.trim_start().strip_prefix('=')?.trim_start().trim_start_matches(['"', '\'']);
    let label = value.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').next()?;
    (is_xml || Encoding::from_label(label).is_ok()).then_some(label)
}

pub(crate) fn windows_1252(bytes: &[u8]) -> String {
    const FROM_0X80: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘',
        '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
    ];
    let decode = |&byte: &u8| FROM_0X80.get(usize::from(byte).wrapping_sub(0x80)).copied().unwrap_or(byte.into());
    bytes.iter().map(decode).collect()
}

/// Every other code page.
#[cfg(not(all(target_arch = "wasm32", feature = "text-decoder")))]
fn decode_other<'a>(label: &str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?
        .decode_without_bom_handling_and_without_replacement(bytes)
}

/// Every other code page. A browser follows the same standard as `encoding_rs`, and has its large tables already.
#[cfg(all(target_arch = "wasm32", feature = "text-decoder"))]
fn decode_other<'a>(label: &str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    let options = web_sys::TextDecoderOptions::new();
    options.set_fatal(true);
    let decoder = web_sys::TextDecoder::new_with_label_and_options(label, &options).ok()?;
    decoder.decode_with_u8_array(bytes).ok().map(Cow::Owned)
}
