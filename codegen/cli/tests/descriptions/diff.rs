//! `vinka diff`: its streams, statuses and JSON. `vinka-diff` tests what it finds.

use serde_json::json;

use crate::project::Project;

#[test]
fn the_status_tells_of_a_difference_only_when_asked() {
    let project = Project::new();
    project.part("old/mine.toml", "");
    project.part("new/mine.toml", "commands.mode_set.doc = 'Other words.'");
    let text = project.vinka("diff old/mine.toml new/mine.toml").clean();
    assert!(
        text.contains("### Changes only prose\n\n- command mode_set, text: "),
        "{text}"
    );

    let run = project.vinka("diff old/mine.toml new/mine.toml --exit-code");
    assert_eq!((run.status, run.out, &*run.err), (Some(1), text, ""));
    assert_eq!(
        project.vinka("diff VKL060 vkl060 --exit-code").clean(),
        "No differences between `VKL060` and `vkl060`.\n"
    );
}

#[test]
fn json_gives_each_difference_with_its_impact() {
    let project = Project::new();
    let run = project.vinka("diff vk2c21a vk2c23a --json");
    let expected = json!({
        "impact": "wire",
        "topic": "Bus",
        "name": "bus, address",
        "old": "0x38",
        "new": "0x3E",
        "details": [],
    });
    assert_eq!(run.json()["differences"][0], expected);
}

#[test]
fn the_mistakes_of_both_sides_are_reported_at_once() {
    let project = Project::new();
    project.part("bad.toml", "bus.adress = 1");
    for complaint in ["unknown key `adress`", "cannot read absent.toml"] {
        project.assert_refused_untouched("diff bad.toml absent.toml", complaint);
    }
}

#[test]
fn a_glass_is_compared_with_a_glass_and_not_with_a_part() {
    let project = Project::new();
    let glass = "format = 1\nname = 'lamp'\nchip = 'vkl060'\nduty = '1/4'\nbias = '1/3'\nicons.lamp = 'L'\n";
    project.write("a.toml", format!("{glass}map.SEG11 = 'L - - -'"));
    project.write("b.toml", format!("{glass}map.SEG12 = '- L - -'"));
    let text = project.vinka("diff a.toml b.toml").clean();
    assert!(
        text.ends_with("- label L: `SEG11 COM0` → `SEG12 COM1`\n"),
        "{text}"
    );
    project.assert_refused_untouched("diff a.toml vkl060", "compare two parts, or two glasses");
}
