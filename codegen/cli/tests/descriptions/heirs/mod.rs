//! Parts that change a built-in one.

mod docs;
mod ram;
mod sequences;

use crate::project::Project;

fn heir(parent: &str, body: &str) -> Project {
    let project = Project::new();
    project.write(
        "mine.toml",
        format!("format = 1\nname = 'mine'\nextends = '{parent}'\n{body}"),
    );
    project
}

/// The frames of `init`, and the first line of each warning.
fn init(project: &Project, settings: &str) -> (Vec<String>, Vec<String>) {
    let run = project.vinka(&format!("encode mine.toml init {settings}"));
    assert_eq!(run.status, Some(0), "{}", run.err);
    let frames = run.out.lines().filter(|line| !line.starts_with('#'));
    let warnings = run
        .err
        .lines()
        .filter_map(|line| line.strip_prefix("warning: "));
    (
        frames.map(str::to_owned).collect(),
        warnings.map(str::to_owned).collect(),
    )
}
