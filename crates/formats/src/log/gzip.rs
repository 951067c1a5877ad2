//! Unpacks a stream if it is gzip.

use std::io::{self, BufRead, BufReader};
use std::panic::AssertUnwindSafe;

use flate2::bufread::MultiGzDecoder;

/// A control character, with which no text starts.
const FIRST_BYTE: u8 = 0x1F;

pub(super) struct Unpacked<R> {
    plain: Option<R>,
    /// The decoder can hold an `io::Error`, which alone would cost the log's reader its unwind safety.
    packed: Option<AssertUnwindSafe<Box<BufReader<MultiGzDecoder<R>>>>>,
    has_looked: bool,
}

impl<R: BufRead> Unpacked<R> {
    pub fn new(input: R) -> Self {
        Self { plain: Some(input), packed: None, has_looked: false }
    }

    pub fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if !self.has_looked
            && let Some(input) = &mut self.plain
        {
            let first = input.fill_buf()?.first().copied();
            self.has_looked = true;
            // A terminal tells of its end only once.
            if let Some(input) = self.plain.take_if(|_| matches!(first, None | Some(FIRST_BYTE)))
                && first.is_some()
            {
                self.packed = Some(AssertUnwindSafe(Box::new(BufReader::new(MultiGzDecoder::new(input)))));
            }
        }
        match (&mut self.plain, &mut self.packed) {
            (Some(input), _) => input.fill_buf(),
            (_, Some(decoder)) => {
                decoder.fill_buf().map_err(|error| io::Error::new(error.kind(), format!("damaged gzip data ({error})")))
            }
            _ => Ok(&[]),
        }
    }

    pub fn consume(&mut self, count: usize) {
        if let Some(input) = &mut self.plain {
            input.consume(count);
        } else if let Some(decoder) = &mut self.packed {
            decoder.consume(count);
        }
    }
}
