//! Finds long lines of Rust, which rustfmt leaves alone in macros, strings and comments.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

const MAX_WIDTH: usize = 120;
const FOLDERS: [&str; 2] = ["crates", "web"];

pub fn check() -> Result<()> {
    let mut faults = Vec::new();
    for folder in FOLDERS {
        search(Path::new(folder), &mut faults)?;
    }
    faults.sort();
    ensure!(faults.is_empty(), "these lines are over {MAX_WIDTH} characters:\n{}", faults.join("\n"));
    Ok(())
}

fn search(folder: &Path, faults: &mut Vec<String>) -> Result<()> {
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            search(&path, faults)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
            faults.extend(long_lines(&source).map(|number| format!("{}:{number}", path.display())));
        }
    }
    Ok(())
}

/// Their numbers, from 1.
fn long_lines(source: &str) -> impl Iterator<Item = usize> {
    (1..).zip(source.lines()).filter(|(_, line)| line.chars().count() > MAX_WIDTH).map(|(number, _)| number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn width_is_counted_in_characters_and_without_the_line_break() {
        let source = ["x".repeat(120), "x".repeat(121), "ε".repeat(120), "ε".repeat(121)].join("\r\n");
        assert_eq!(long_lines(&source).collect::<Vec<_>>(), [2, 4]);
    }
}
