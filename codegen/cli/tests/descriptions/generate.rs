//! `generate` keeps its folder up to date, and harms nothing else.

use std::fs;

use crate::project::Project;

const GENERATE: &str = "generate mine.toml --out gen";
const WITHOUT_DOCS: &str = "generate mine.toml --out gen --no-docs";
const CHECK: &str = "generate mine.toml --out gen --check";
const RECORD: &str = "gen/mine/.vinka-files";

fn described() -> Project {
    let project = Project::new();
    project.part("mine.toml", "");
    project
}

fn generated() -> Project {
    let project = described();
    assert_eq!(project.vinka(GENERATE).clean(), "gen/mine: written\n");
    project
}

#[test]
fn it_writes_a_crate_and_the_runtime_and_nothing_else() {
    let project = generated();
    let crates = ["gen/mine", "gen/vinka-runtime"].map(|name| project.path(name));
    assert!(
        crates
            .iter()
            .all(|folder| folder.join("src/lib.rs").is_file())
    );
    let mut others = project.contents();
    others.retain(|path, _| !crates.iter().any(|folder| path.starts_with(folder)));
    assert!(
        others
            .into_keys()
            .eq(["gen", "mine.toml"].map(|name| project.path(name)))
    );
}

#[test]
#[cfg(target_os = "linux")]
fn it_removes_the_drafts_of_a_killed_run_but_not_of_a_running_one() {
    let project = described();
    // No process has so high a number.
    let left = "gen/mine/src/lib.vinka-99999999";
    let running = format!("gen/mine/src/lib.vinka-{}", std::process::id());
    let kept = [&running, "gen/mine/src/lib.vinka-notes"];
    for name in [left].into_iter().chain(kept) {
        project.write(name, "half");
    }
    assert_eq!(
        project.vinka(GENERATE).clean(),
        format!("{left}: removed\ngen/mine: written\n")
    );
    assert!(!project.path(left).exists());
    assert!(kept.iter().all(|name| project.path(name).exists()));
}

#[test]
fn by_default_chips_becomes_generated() {
    let project = Project::new();
    project.part("chips/mine.toml", "");
    assert_eq!(
        project.vinka("generate").clean(),
        "generated/mine: written\n"
    );
}

#[test]
fn a_second_run_leaves_files_alone_so_that_cargo_rebuilds_nothing() {
    let project = generated();
    let library = project.path("gen/mine/src/lib.rs");
    let file = fs::File::options().write(true).open(&library).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(project.vinka(GENERATE).clean(), "gen/mine: up to date\n");
    assert_eq!(
        library.metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn one_bad_description_changes_no_output() {
    let project = described();
    project.part("bad.toml", "bus.address = 0x7C");
    let both = "generate mine.toml bad.toml --out gen";
    project.assert_refused_untouched(both, "write 0x3E");

    project.vinka(GENERATE).clean();
    project.part("mine.toml", "bus.address = 0x20");
    project.assert_refused_untouched(both, "write 0x3E");
}

#[test]
fn two_descriptions_cannot_share_a_folder() {
    let project = described();
    project.part("other/MINE.toml", "");
    project.assert_refused_untouched(
        "generate mine.toml other",
        "two descriptions are named MINE",
    );
    project.part("vinka-runtime.toml", "");
    project.assert_refused_untouched("generate vinka-runtime.toml", "cannot name a crate");
}

#[test]
fn no_name_in_a_description_leads_out_of_the_folder() {
    let project = Project::new();
    let line = "generate mine.toml --out deep/down/gen";
    for name in ["../escaped", r"..\escaped", ".."] {
        project.write(
            "mine.toml",
            format!("format = 1\nname = '{name}'\nextends = 'vkl060'"),
        );
        project.assert_refused_untouched(line, "cannot be a name");
        // These name the files of pictures.
        for entry in [
            "commands.'{}'.bits = 'C 1 1 1 0 1 0 0'",
            "sequences.'{}'.steps = ['mode_set']",
            "packages.'{}'.pins.1 = 'VDD'",
        ] {
            project.part("mine.toml", &entry.replace("{}", name));
            project.assert_refused_untouched(line, "cannot be a name");
        }
    }
}

#[test]
fn a_file_that_it_did_not_write_stops_the_whole_run() {
    for name in [
        "gen/mine/src/lib.rs",
        "gen/mine/README.md",
        RECORD,
        "gen/vinka-runtime/Cargo.toml",
        "gen/mine/src",
        "gen/mine",
    ] {
        let project = described();
        project.write(name, "a day's work");
        project.assert_refused_untouched(GENERATE, &format!("{name} is in the way"));
    }
    let project = described();
    project.write("gen", "a day's work");
    project.assert_refused_untouched(GENERATE, "gen is not a folder");
    project.assert_refused_untouched("generate mine.toml --out gen/below", "gen is not a folder");
}

#[test]
fn it_removes_what_it_no_longer_writes() {
    let project = generated();
    let output = project.vinka(WITHOUT_DOCS).clean();
    assert!(output.contains("gen/mine/README.md: removed\n"), "{output}");
    assert!(!project.path("gen/mine/README.md").exists());
    assert!(!project.path("gen/mine/docs").exists());
    assert!(project.path("gen/mine/src/lib.rs").exists());
}

#[test]
fn it_removes_nothing_of_the_users() {
    let project = generated();
    let readme = project.read("gen/mine/README.md");
    let users_files = [
        ("gen/mine/docs/board.svg", "drawn by hand"),
        ("gen/mine/README.md", "rewritten by hand"),
        ("gen/mine/copy.md", &readme),
        ("gen/other/README.md", &readme),
    ];
    for (name, text) in users_files {
        project.write(name, text);
    }
    project.vinka(WITHOUT_DOCS).clean();
    for (name, text) in users_files {
        assert_eq!(project.read(name), text);
    }
}

#[test]
fn a_damaged_record_removes_nothing_outside_its_folder() {
    let project = generated();
    project.write("kept.rs", project.read("gen/mine/src/lib.rs"));
    let listed = format!("../../kept.rs\n{}\n\n", project.path("kept.rs").display());
    project.write(RECORD, project.read(RECORD) + &listed);
    project.vinka(GENERATE).clean();
    assert!(project.path("kept.rs").exists());
}

#[cfg(unix)]
#[test]
fn only_the_output_folder_itself_may_be_a_link() {
    let linked = |link: &str, target: &str| {
        let project = described();
        project.write("elsewhere/other.txt", "");
        fs::create_dir_all(project.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(project.path(target), project.path(link)).unwrap();
        project
    };
    for (link, target) in [
        ("gen/mine", "elsewhere"),
        ("gen/mine/src", "elsewhere"),
        ("gen/mine/Cargo.toml", "elsewhere/absent"),
    ] {
        linked(link, target).assert_refused_untouched(GENERATE, &format!("{link} is a link"));
    }
    let project = linked("gen", "elsewhere");
    project.vinka(GENERATE).clean();
    assert!(project.path("elsewhere/mine/Cargo.toml").exists());
}

#[test]
fn check_names_what_is_stale_and_writes_nothing() {
    let project = described();
    project.assert_refused_untouched(CHECK, "gen/mine is out of date: Cargo.toml, README.md");

    project.vinka(GENERATE).clean();
    assert_eq!(project.vinka(CHECK).clean(), "gen/mine: up to date\n");
    project.assert_refused_untouched(
        &format!("{CHECK} --no-docs"),
        "gen/mine is out of date: README.md",
    );

    let library = "gen/vinka-runtime/src/lib.rs";
    project.write(library, project.read(library) + "// An edit.\n");
    project.assert_refused_untouched(CHECK, "gen/vinka-runtime is out of date: src/lib.rs\n");

    project.part("mine.toml", "bus.address = 0x20");
    project.assert_refused_untouched(CHECK, "gen/mine is out of date");
    project.vinka(GENERATE).clean();
    project.vinka(CHECK).clean();
}

#[test]
fn check_accepts_the_line_ends_of_a_windows_checkout() {
    let project = generated();
    for name in ["gen/mine/src/lib.rs", RECORD] {
        project.write(name, project.read(name).replace('\n', "\r\n"));
    }
    assert_eq!(project.vinka(CHECK).clean(), "gen/mine: up to date\n");
}

#[test]
fn no_command_takes_over_the_folder_of_another() {
    let project = generated();
    project.assert_refused_untouched(
        "docs mine.toml --out gen/mine",
        "holds the files of `vinka generate`",
    );
    project.vinka("docs mine.toml --out sites/mine").clean();
    project.assert_refused_untouched(
        "generate mine.toml --out sites",
        "holds the files of `vinka docs`",
    );
}

#[test]
fn the_crate_of_a_renamed_description_is_reported() {
    const LEFT: &str = "generated/old was generated from none of these descriptions";
    let project = Project::new();
    project.part("chips/old.toml", "");
    project.vinka("generate").clean();
    fs::remove_file(project.path("chips/old.toml")).unwrap();
    project.part("chips/renamed.toml", "");
    for line in ["generate", "generate chips/renamed.toml --check"] {
        let run = project.vinka(line);
        assert_eq!(run.status, Some(0));
        assert!(
            run.err.starts_with(&format!("warning: {LEFT}")),
            "{}",
            run.err
        );
    }
    project.assert_refused_untouched("generate --check", LEFT);

    fs::remove_dir_all(project.path("generated/old")).unwrap();
    let glass = "format = 1\nname = 'one'\nchip = 'vkl060'\nduty = '1/4'\nbias = '1/3'\nmap.SEG11 = 'A B C D'\nicons.a = 'A'";
    project.write("one.toml", glass);
    project.vinka("generate one.toml").clean();
    project.write(
        "leds.toml",
        "format = 1\nname = 'leds'\nextends = 'adafruit-24-bar'",
    );
    project.vinka("generate one.toml leds.toml").clean();
    project.vinka("generate --check").clean();
    for (name, kind) in [("one", "LCD glass"), ("leds", "LED display")] {
        let manifest = project.read(&format!("generated/{name}/Cargo.toml"));
        assert!(
            manifest.contains(&format!("the {name} {kind}.")),
            "{manifest}"
        );
    }
}

#[test]
fn a_crate_claims_no_licence_that_its_author_did_not_choose() {
    let project = generated();
    let license = |name: &str| {
        let manifest = project.read(&format!("gen/{name}/Cargo.toml"));
        manifest
            .lines()
            .find(|line| line.starts_with("license"))
            .map(str::to_owned)
    };
    assert_eq!(license("mine"), None);
    project.part("vkl060.toml", "bus.address = 0x20");
    project.vinka("generate vkl060.toml --out gen").clean();
    assert_eq!(license("vkl060"), None);

    project
        .vinka("generate mine.toml vkl060 --out gen --license Zlib")
        .clean();
    assert_eq!(license("mine").unwrap(), r#"license = "Zlib""#);
    assert_eq!(
        license("vkl060").unwrap(),
        r#"license = "MIT OR Apache-2.0""#
    );
}
