//! Numbers a log's cases, in little more memory than their names take.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use super::row::Warning;
use crate::spelling::composed;

/// One run of the system among several in a log, such as one machine's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogCase {
    /// Its name, which no other case of the log has.
    pub name: String,
    /// Its place among the cases, from 0, in the order of their first entries.
    pub index: usize,
}

#[derive(Default)]
pub(super) struct Cases {
    /// All names, one after another, and where each ends.
    names: String,
    ends: Vec<usize>,
    indices: HashTable<usize>,
    hasher: RandomState,
    /// The XES trace that is being read, and its case.
    trace: Option<(u64, LogCase)>,
}

impl Cases {
    pub fn case(&mut self, name: &str, trace: Option<u64>, line: u64, warnings: &mut Vec<Warning>) -> LogCase {
        let mut name = as_seen(name);
        let Some(number) = trace else {
            let index = self.find(&name).unwrap_or_else(|| {
                if name.is_empty() {
                    warnings.push((line, "this event has no case; all such events are read as one more case".into()));
                }
                self.add(&name)
            });
            return LogCase { name, index };
        };
        if let Some((_, case)) = self.trace.as_ref().filter(|(current, _)| *current == number) {
            return case.clone();
        }
        while self.find(&name).is_some() {
            name = format!("{name} (trace {number})");
        }
        let case = LogCase { index: self.add(&name), name };
        self.trace = Some((number, case.clone()));
        case
    }

    /// The table counts three times, since it grows into a copy of twice its size.
    pub fn bytes(&self) -> usize {
        self.names.capacity() + self.ends.capacity() * size_of::<usize>() + 3 * self.indices.allocation_size()
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.indices.find(self.hasher.hash_one(name), |&index| name_at(&self.names, &self.ends, index) == name).copied()
    }

    fn add(&mut self, name: &str) -> usize {
        let index = self.ends.len();
        self.names.push_str(name);
        self.ends.push(self.names.len());
        let rehash = |&index: &usize| self.hasher.hash_one(name_at(&self.names, &self.ends, index));
        self.indices.insert_unique(self.hasher.hash_one(name), index, rehash);
        index
    }
}

/// The name without the differences that a reader cannot see, which would split one case in two: colour codes,
/// characters of no width, the kind of blank, and the way an accent is stored.
fn as_seen(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        return name.to_owned();
    }
    let mut pieces = name.split("\x1B[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let after_code = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m');
        plain.push_str(after_code.unwrap_or(piece));
    }
    plain.retain(|c| !matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}'));
    composed(&plain.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned()
}

fn name_at<'a>(names: &'a str, ends: &[usize], index: usize) -> &'a str {
    &names[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
}
