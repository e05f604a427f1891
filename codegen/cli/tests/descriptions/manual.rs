//! Follows pages of the manual in an empty folder, block by block.
//!
//! A `toml` block writes the file that its first line names, and a `diff` block edits it. Each line
//! of an `sh` block must succeed, and each command of a `console` block print what follows it.

use std::fs;
use std::path::Path;

use crate::project::{Project, repository};

/// Gives how many commands it ran.
fn follow(page: &str, project: &Project) -> usize {
    let page = fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let mut commands = 0;
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("toml", text) => write(project, text),
            ("diff", text) => edit(project, text),
            ("sh", text) => {
                for line in text.lines() {
                    succeed(project, line);
                    commands += 1;
                }
            }
            ("console", text) => {
                for transcript in text.split("$ ").skip(1) {
                    replay(project, transcript);
                    commands += 1;
                }
            }
            // Rust blocks are doctests of the examples, and the tests of C build the sketches.
            ("text" | "rust" | "cpp", _) => {}
            (other, _) => panic!("nothing checks a block of `{other}`"),
        }
    }
    commands
}

fn heading(block: &str) -> &str {
    block.lines().next().unwrap().strip_prefix("# ").unwrap()
}

fn write(project: &Project, block: &str) {
    match heading(block).strip_suffix(", continued") {
        Some(file) => project.write(file, project.read(file) + block),
        None => project.write(heading(block), block),
    }
}

fn edit(project: &Project, block: &str) {
    let marked = |sign| {
        block
            .lines()
            .filter_map(move |line| line.strip_prefix(sign))
    };
    let mut text = project.read(heading(block));
    for (old, new) in marked('-').zip(marked('+')) {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    project.write(heading(block), text);
}

fn succeed(project: &Project, line: &str) {
    match line.split_once(' ').unwrap() {
        ("vinka", words) => match words.split_once(" > ") {
            Some((words, file)) => project.write(file, project.vinka(words).clean()),
            None => _ = project.vinka(words).clean(),
        },
        ("cargo", words) => cargo(project, words),
        _ => panic!("cannot run `{line}`"),
    }
}

/// `words` end with a manifest's path.
fn cargo(project: &Project, words: &str) {
    let scratch = vinka_scratch::Project::at(env!("CARGO_TARGET_TMPDIR"), project.path(""));
    scratch.lock(&words.rsplit(' ').next().unwrap().replace(".toml", ".lock"));
    scratch.cargo(words);
}

fn replay(project: &Project, transcript: &str) {
    let (line, printed) = transcript.split_once('\n').unwrap();
    let run = project.vinka(line.strip_prefix("vinka ").unwrap());
    assert_eq!(run.out + &run.err, printed, "{line}");
    assert_eq!(
        run.status,
        Some(printed.starts_with("error").into()),
        "{line}"
    );
}

#[test]
fn adding_a_part_ends_with_a_crate_built_with_cargo() {
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("target/debug/libdemo20.rlib");
    _ = fs::remove_file(&library);
    let (project, example) = (
        Project::new(),
        repository().join("examples/parts/tm1637.toml"),
    );
    project.write("tm1637.toml", fs::read_to_string(example).unwrap());
    assert_ne!(follow("adding-a-part.md", &project), 0);
    assert!(library.exists());
}

#[test]
fn the_examples_of_the_reference_print_what_it_shows() {
    for page in [
        "chip-format.md",
        "comparing.md",
        "glass-format.md",
        "describing-a-glass.md",
        "modules.md",
        "several-chips.md",
    ] {
        assert_ne!(follow(page, &Project::new()), 0);
    }
}

/// A heading's anchor, as GitHub makes it.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    String::from_iter(words.chars().filter(is_kept)).replace(' ', "-")
}

#[test]
fn every_link_leads_somewhere_and_the_readme_lists_every_page() {
    let readme = repository().join("README.md");
    let mut pages = vec![readme.clone()];
    for entry in fs::read_dir(repository().join("docs")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".md") {
            let link = format!("(docs/{name})");
            assert!(
                fs::read_to_string(&readme).unwrap().contains(&link),
                "{name}"
            );
            pages.push(repository().join("docs").join(name));
        }
    }
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1);
        for link in links.map(|rest| rest.split(')').next().unwrap()) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.with_file_name(file),
            };
            let has_place = |text: String| {
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                headings.any(|heading| anchor(heading) == place)
            };
            let is_found = match place {
                "" => link.contains("://") || target.exists(),
                _ => fs::read_to_string(&target).is_ok_and(has_place),
            };
            assert!(is_found, "{}: {link}", page.display());
        }
    }
}
