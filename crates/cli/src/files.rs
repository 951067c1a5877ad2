//! Reads the model files that the user named, and those that they import.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use forewarn_formats::{Import, Loaded, ReadOptions, imports};

use crate::args::MEGABYTE;
use crate::failure::Failure;

/// Links to folders can give one file endless names.
const MAX_IMPORTED: usize = 1000;

struct Opened {
    /// For messages, and for the reader to match with imports.
    name: PathBuf,
    /// From the root of the file system, with no `..`.
    place: PathBuf,
    /// The real folder of the file that the user named, which imports may not leave.
    home: PathBuf,
    bytes: Vec<u8>,
}

struct Opener<'a> {
    options: &'a ReadOptions,
    may_leave_home: bool,
    /// First those that the user named.
    files: Vec<Opened>,
    named: usize,
}

/// The model, and every file that it was read from.
pub fn read_model(
    paths: &[PathBuf],
    may_leave_home: bool,
    options: &ReadOptions,
) -> Result<(Loaded, Vec<PathBuf>), Failure> {
    let mut opener = Opener { options, may_leave_home, files: Vec::new(), named: paths.len() };
    for path in paths {
        let bytes = opener.read(path, path)?;
        let folder = Path::new(".").join(folder_of(path));
        let home = fs::canonicalize(&folder).unwrap_or(folder);
        let place = home.join(path.file_name().unwrap_or_default());
        opener.files.push(Opened { name: path.clone(), place, home, bytes });
    }
    let mut next = 0;
    while let Some(file) = opener.files.get(next) {
        for import in imports(&file.bytes, options) {
            let found = opener.import(&opener.files[next], &import)?;
            opener.files.extend(found);
        }
        next += 1;
    }
    let names: Vec<String> = opener.files.iter().map(|file| file.name.display().to_string()).collect();
    let files: Vec<_> = names.iter().zip(&opener.files).map(|(name, file)| (&name[..], &file.bytes[..])).collect();
    let loaded = forewarn_formats::read(&files, options)?;
    Ok((loaded, opener.files.into_iter().map(|file| file.place).collect()))
}

impl Opener<'_> {
    /// `None` if there is nothing more to open for it.
    fn import(&self, importer: &Opened, import: &Import) -> Result<Option<Opened>, Failure> {
        let [name, place] = [&importer.name, &importer.place].map(|path| tidy(&folder_of(path).join(&import.path)));
        let named = &self.files[..self.named];
        // A module is known by its name alone, so the user may give one from any folder.
        let is_module = name.extension().is_some_and(|extension| extension == "wmod");
        if self.files.iter().any(|file| tidy(&file.name) == name)
            || (is_module && named.iter().any(|file| file.name.file_name() == name.file_name()))
        {
            return Ok(None);
        }
        let refuse = |cause: &str| {
            let (file, Import { path, line, column, .. }) = (importer.name.display(), import);
            Failure(format!("{file}:{line}:{column}: cannot import {path:?}: {cause}"))
        };
        let is_free = self.may_leave_home || named.iter().any(|file| file.place == place);
        let stays_home = |path: &Path| match is_free || path.starts_with(&importer.home) {
            true => Ok(()),
            false => Err(refuse("it is outside the model's folder; --allow-outside-imports allows that")),
        };
        // First by its spelling, so that nothing outside is even looked at.
        stays_home(&place)?;
        let real = match fs::canonicalize(&place) {
            // The reader says so if an instance is really made of it.
            Err(error) if is_module && error.kind() == io::ErrorKind::NotFound => return Ok(None),
            real => real.map_err(|error| refuse(&error.to_string()))?,
        };
        stays_home(&real)?;
        if !real.is_file() {
            return Err(refuse("it is not a regular file"));
        }
        if self.files.len() - self.named >= MAX_IMPORTED {
            return Err(refuse(&format!("more imported files than the limit of {MAX_IMPORTED}")));
        }
        let bytes = self.read(&real, &name)?;
        Ok(Some(Opened { name, place, home: importer.home.clone(), bytes }))
    }

    /// Reads no more than is needed to see that a file is too large, by itself or for the room left in memory.
    fn read(&self, path: &Path, name: &Path) -> Result<Vec<u8>, Failure> {
        let options = self.options;
        let room = options.max_memory - self.files.iter().map(|file| file.bytes.len() as u64).sum::<u64>();
        let check = |size: u64| {
            let cause = if size > options.max_bytes {
                let limit = options.max_bytes / MEGABYTE;
                format!("the file is larger than the limit of {limit} MB; --max-file-size raises it")
            } else if size > room {
                let limit = options.max_memory / MEGABYTE;
                format!("reading needs more than {limit} MiB of memory; --max-memory raises the limit")
            } else {
                return Ok(());
            };
            Err(Failure::at(name, cause))
        };
        let file = File::open(path).map_err(|error| Failure::at(name, error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        check(size)?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        // A pipe has no size until it has been read.
        let most = options.max_bytes.min(room).saturating_add(1);
        file.take(most).read_to_end(&mut bytes).map_err(|error| Failure::at(name, error))?;
        check(bytes.len() as u64).map(|()| bytes)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// With `.` and `..` worked out.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components().filter(|component| *component != Component::CurDir) {
        if component == Component::ParentDir && tidy.file_name().is_some() {
            tidy.pop();
        } else {
            tidy.push(component);
        }
    }
    tidy
}
