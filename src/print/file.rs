//! Writing a file so that a failure loses nothing.

use std::io::Write;
use std::path::Path;

use crate::value::{Error, Result};

/// Puts `contents` in the place of the file, once they are whole on the disk. A link is followed, and the file keeps its
/// permissions.
pub fn replace_file(path: &str, contents: &[u8]) -> Result<()> {
    write_whole(Path::new(path), contents)
        .map_err(|cause| Error::invalid(format!("cannot write {path}: {cause}")))
}

fn write_whole(path: &Path, contents: &[u8]) -> std::io::Result<()> {
    let old = path.metadata().ok();
    match &old {
        // A device or a pipe cannot be replaced.
        Some(old) if !old.is_file() => return std::fs::write(path, contents),
        // A rename would pass over the file's own protection.
        Some(_) => drop(std::fs::OpenOptions::new().append(true).open(path)?),
        None => {}
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
