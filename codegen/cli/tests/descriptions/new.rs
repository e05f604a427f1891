use vinka_model::{Builtin, Input};

use crate::project::{Project, repository};
use crate::support::parts;

#[test]
fn a_copy_of_any_part_differs_only_in_its_name() {
    for (like, original) in parts() {
        let project = Project::new();
        let line = format!("new Mine --like {}", like.to_uppercase());
        assert_eq!(project.vinka(&line).clean(), "Mine.toml\n");
        assert_eq!(project.contents().len(), 1);
        let mut copy = Input::file(project.path("Mine.toml"))
            .load_chip()
            .unwrap()
            .value;
        assert_eq!(copy.name.as_str(), "Mine");
        assert_eq!(copy.other_names.all().count(), 0);
        assert_eq!(copy.lineage.ancestors, original.lineage.ancestors);
        // The original's citations do not hold for another part.
        copy.lineage = original.lineage.clone();
        copy.name = original.name.clone();
        copy.other_names = original.other_names.clone();
        assert!(!copy.datasheet.contains("Vinka"), "{like}");
        copy.datasheet = original.datasheet.clone();
        for (copied, note) in copy.notes.iter_mut().zip(&original.notes) {
            copied.standing = note.standing;
        }
        for (copied, erratum) in copy.errata.iter_mut().zip(&original.errata) {
            copied.standing = erratum.standing;
        }
        assert!(copy == original, "{like}");
    }
}

#[test]
fn a_description_on_disk_is_extended() {
    let project = Project::new();
    project.part("parts/base.toml", "");
    let glass = repository().join("examples/glass/six-digit.toml");
    project.write("glass.toml", std::fs::read(glass).unwrap());
    project.vinka("new kid.toml --like parts/base.toml").clean();
    project.vinka("new panel --like glass.toml").clean();
    assert!(
        project
            .read("kid.toml")
            .contains("extends = \"./parts/base.toml\"")
    );
    assert_eq!(
        project.vinka("check kid.toml panel.toml").clean(),
        "kid: ok\npanel: ok\n"
    );
}

#[test]
fn it_overwrites_nothing() {
    let project = Project::new();
    project.write("mine.toml", "a day's work");
    project.assert_refused_untouched("new mine --like vkl060", "mine.toml exists already");
}

#[test]
fn it_writes_no_file_that_check_would_refuse() {
    let project = Project::new();
    for (line, complaint) in [
        ("new sub/../mine --like vkl060", "cannot be a name"),
        ("new 2khz --like vkl060", "cannot be a name"),
        ("new type --like vkl060", "cannot name a crate"),
        ("new type --like vk1072b", "cannot name a crate"),
        ("new type --like vk0384", "cannot name a crate"),
        ("new mine --like vkl", "is a family"),
        ("new mine --like vkl0600", "did you mean `vkl060`?"),
    ] {
        project.assert_refused_untouched(line, complaint);
    }
}

#[test]
fn a_part_with_unknown_segs_needs_one_line_filled_in() {
    // The sizes are the selection tables'; which SEGs they are is made up.
    for (line, name, segs, sizes) in [
        ("new vk1072d", "vk1072d", "5-22", vec![18; 3]),
        ("new mine --like VK1088B", "mine", "0-21", vec![22; 3]),
        ("new VK2C21DQ", "VK2C21DQ", "0-3, 10-13", vec![8, 4]),
    ] {
        let (project, file) = (Project::new(), format!("{name}.toml"));
        assert_eq!(project.vinka(line).clean().trim(), file);
        let check = format!("check {file}");
        project.assert_refused_untouched(&check, "the SEGs are not filled in");
        let filled = project
            .read(&file)
            .replace("segs = \"\"", &format!("segs = \"{segs}\""));
        project.write(&file, filled);
        assert_eq!(
            project.vinka(&check).clean().to_lowercase(),
            format!("{name}: ok\n").to_lowercase()
        );
        let chip = Input::file(project.path(&file)).load_chip().unwrap().value;
        let counts: Vec<_> = chip.maps().iter().map(|map| map.segs.len()).collect();
        assert_eq!(counts, sizes, "{line}");
    }
}

#[test]
fn evidence_for_a_part_is_none_for_its_heir_or_its_copy() {
    let project = Project::new();
    project.write("heir.toml", "format = 1\nname = 'heir'\nextends = 'vk1628'");
    project.vinka("new mine --like vk1628").clean();
    project
        .vinka("generate vk1628 heir.toml mine.toml --out gen")
        .clean();
    for (name, standing) in [
        ("vk1628", "confirmed"),
        ("heir", "inferred"),
        ("mine", "inferred"),
    ] {
        let docs = project.read(&format!("gen/{name}/README.md"));
        let claim = format!("({standing}): The firmware of one clock with a VK1628 confirms");
        assert!(docs.contains(&claim), "{name}");
    }
}

/// The values are made up. Filled in, each draft must give a part.
#[test]
fn a_part_with_too_few_facts_is_written_with_its_gaps_marked() {
    let drafts = Builtin::all().filter(|family| family.is_incomplete());
    for draft in drafts.filter(|draft| String::from_utf8_lossy(draft.bytes).contains("<fill in>")) {
        let (project, name) = (Project::new(), draft.name);
        project.assert_refused_untouched(&format!("check {name}"), &format!("vinka new {name}"));
        project.vinka(&format!("new {name}")).clean();
        let file = format!("{name}.toml");
        project.assert_refused_untouched(&format!("check {file}"), "is not filled in");

        let text = project.read(&file);
        let is_led = text.contains("drives = \"led\"");
        let fill = |line: &str| {
            let Some((key, rest)) = line.split_once(" = \"<fill in>\"") else {
                return format!("{line}\n");
            };
            let value = match key {
                "kind" if is_led => "'strobe'".into(),
                "kind" => "'three_wire'".into(),
                "write_id" => "'101'".into(),
                "bit_order" => "'low_first'".into(),
                "fixed_bias" => "'1/2'".into(),
                "address" => "0x50".into(),
                "bytes" => "1".into(),
                "address_bits" | "command_bits" | "word_bits" | "bits_per_com" => "8".into(),
                "maps" => "{ '1/4' = {} }".into(),
                _ => match (rest.split('"').nth(1), key.strip_prefix("keys.")) {
                    (Some(example), _) => format!("'{example}'"),
                    (None, byte) => format!("'KS{}/K1'", byte.expect(key)),
                },
            };
            format!("{key} = {value}\n")
        };
        project.write(&file, text.lines().map(fill).collect::<String>());
        project.vinka(&format!("check {file}")).clean();
    }
}
