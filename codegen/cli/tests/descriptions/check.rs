use crate::project::{Project, repository, vinka_in};

#[test]
fn it_takes_files_folders_and_built_in_names() {
    let project = Project::new();
    for file in ["one.toml", "more/b.toml", "more/a.TOML"] {
        project.part(file, "");
    }
    for other in [
        "Cargo.toml",
        ".hidden.toml",
        "notes.txt",
        "families/base.toml",
    ] {
        project.write(&format!("more/{other}"), "no description");
    }
    let out = project.vinka("check one.toml more VkL144").clean();
    assert_eq!(out, "one: ok\na: ok\nb: ok\nVKL144: ok\n");
}

#[test]
fn it_takes_glasses() {
    let out = vinka_in(&repository(), "check examples/glass").clean();
    assert!(out.contains("GDC04212: ok\n"), "{out}");
}

#[test]
fn without_a_path_it_takes_the_chips_folder() {
    let project = Project::new();
    project.assert_refused_untouched("check", "there is no `chips` folder here");
    project.write("chips/notes.txt", "");
    project.assert_refused_untouched("check", "chips holds no description");
    project.part("chips/mine.toml", "");
    assert_eq!(project.vinka("check").clean(), "mine: ok\n");
}

#[test]
fn one_run_reports_the_mistakes_of_every_file() {
    let project = Project::new();
    project.part("chips/a.toml", "bus.address = 0x7C\nsumary = ''");
    project.part("chips/b.toml", "");
    project.write("chips/c.toml", b"# \xD2\xBA\xBE\xA7");
    for complaint in [
        "chips/a.toml:4:15",
        "chips/a.toml:5:1",
        "chips/c.toml:1 is not UTF-8",
        "error: found 3 errors",
    ] {
        project.assert_refused_untouched("check", complaint);
    }
}

#[test]
fn a_mistake_in_a_family_is_reported_once() {
    let project = Project::new();
    project.write(
        "chips/families/base.toml",
        "extends = 'vkl060'\nbus.address = 0x7C",
    );
    for name in ["a", "b"] {
        project.write(
            &format!("chips/{name}.toml"),
            format!("format = 1\nname = '{name}'\nextends = 'base'"),
        );
    }
    let run = project.vinka("check");
    run.assert_refused("chips/families/base.toml:2:15");
    assert_eq!(run.err.matches("error: ").count(), 1, "{}", run.err);
    assert!(!run.err.contains('\u{1B}'), "a pipe gets no colour");
}

#[test]
fn a_name_that_is_no_part_gets_a_hint() {
    let project = Project::new();
    project.part("mine.toml", "");
    project.assert_refused_untouched("check mine", "for the file, write `mine.toml`");
    project.assert_refused_untouched("check vkl414", "did you mean `vkl144`?");
    project.assert_refused_untouched("check vkl", "`vkl` is a family, not a part");
}
