//! A file is written under another name first. A run that is killed leaves that draft behind.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, process};

const MARK: &str = "vinka-";
/// A run keeps a draft only while it writes that one file.
const SURELY_LEFT: Duration = Duration::from_secs(3600);

pub fn path_for(file: &Path) -> PathBuf {
    file.with_extension(format!("{MARK}{}", process::id()))
}

/// The names of the drafts in a folder whose runs have ended. Call it before writing any.
pub fn left_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let left = entries.filter(|entry| is_left(&entry.path()).unwrap_or(false));
    Vec::from_iter(left.filter_map(|entry| entry.file_name().into_string().ok()))
}

fn is_left(draft: &Path) -> Option<bool> {
    let run: u32 = draft
        .extension()?
        .to_str()?
        .strip_prefix(MARK)?
        .parse()
        .ok()?;
    // Without this list of processes, only the draft's age tells.
    let processes = Path::new("/proc");
    if processes.join("self").exists() {
        // In a container, each run may have the same number.
        return Some(run == process::id() || !processes.join(run.to_string()).exists());
    }
    Some(draft.metadata().ok()?.modified().ok()?.elapsed().ok()? > SURELY_LEFT)
}
