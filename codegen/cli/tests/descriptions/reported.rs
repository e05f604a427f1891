//! Descriptions with which users got a wrong driver or wrong docs, and no word of it.

use serde_json::json;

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

fn lit(project: &Project, traffic: &str) -> serde_json::Value {
    project.write("traffic.txt", traffic);
    project.vinka("decode mine.toml traffic.txt --json").json()["lit"].take()
}

#[test]
fn an_anchor_with_a_seg_and_an_address_inherits_no_bit() {
    let project = heir(
        "vk2c24b",
        "ram.maps.'1/4'.anchor = { seg = 0, address = 0 }",
    );
    assert_eq!(lit(&project, "80 00 01"), json!([[0, 0]]));
}

#[test]
fn an_anchor_in_ram_holds_at_every_duty_and_one_in_a_map_gets_a_warning() {
    let smaller = "remove = ['packages', 'errata.seg_pins']\nram.segs = '0-5'";
    let project = heir(
        "vk1128c",
        &format!("{smaller}\nram.anchor = {{ seg = 0, address = 19 }}"),
    );
    for duty in ["1/2", "1/3", "1/4"] {
        let (frames, warnings) = init(&project, &format!("duty={duty}"));
        assert!(
            frames.contains(&format!("101 010011{}", " 0000".repeat(6))),
            "{frames:?}"
        );
        assert_eq!(warnings, [""; 0]);
    }
    let project = heir(
        "vk1128c",
        &format!("{smaller}\nram.maps.'1/4'.anchor = {{ seg = 0, address = 19 }}"),
    );
    let warning = "this anchor does not hold at 1/2 or 1/3 duty, which has the same `segs`";
    assert_eq!(init(&project, "").1, [warning]);
}

#[test]
fn a_smaller_parts_docs_have_neither_its_parents_summary_nor_its_pins() {
    let project = heir("vk1128c", "remove = ['packages']\nram.segs = '19-24'");
    let run = project.vinka("generate mine.toml");
    assert!(
        run.err
            .starts_with("warning: the inherited erratum `seg_pins` is left out"),
        "{}",
        run.err
    );
    let page = project.read("generated/mine/README.md");
    for stale in ["32 SEG", "with a buzzer", "SEG31"] {
        assert!(!page.contains(stale), "{stale}");
    }
}

#[test]
fn config_wins_over_a_bias_in_init() {
    let steps = "['wait 1 ms', 'system_set reset=true', 'clear_ram', 'configure', 'mode_set display=true bias=1/3']";
    let (frames, warnings) = init(
        &heir("vkl060", &format!("sequences.init.steps = {steps}")),
        "bias=1/2",
    );
    assert_eq!(frames.last().unwrap(), "CC");
    assert_eq!(
        warnings,
        ["`init` sets `bias`, but `Config` and the glass decide that"]
    );
}

#[test]
fn configure_sends_no_action() {
    let body = "[commands.blink_control]\nbits = 'C 1 1 1 0 G BK1 BK0'\n\
        fields.go = { bits = 'G', role = 'action', default = true }";
    let (frames, _) = init(&heir("vkl060", body), "");
    assert_eq!(frames[2..], ["FC", "F0", "A2", "C8"]);
}

#[test]
fn init_writes_nothing_past_the_pointers_max() {
    let (frames, _) = init(
        &heir("vkl060", "commands.address_set.fields.address.max = 25"),
        "",
    );
    // Eight bytes fill addresses 10 to 25.
    assert_eq!(frames[1], "0A 00 00 00 00 00 00 00 00");
}

#[test]
fn static_drive_is_accepted_with_the_bias_that_the_help_offers() {
    let body = "remove = ['fixed_bias', 'ram.maps']\nfixed_bias = '1/1'\nram.segs = '0-117'\nram.maps.'1/1' = {}";
    let project = heir("three_wire_8com", &format!("{body}\nbus.address_bits = 7"));
    assert_eq!(lit(&project, "101 1110101 1000"), json!([[117, 0]]));
    for options in ["", "--duty 1/1 --bias 1/1"] {
        let levels = project
            .vinka(&format!("drive mine.toml --json {options}"))
            .json();
        assert_eq!([&levels["on_rms"], &levels["off_rms"]], [1.0, 0.0]);
    }
    project.assert_refused_untouched("drive vk1640", "drives LEDs");
}

#[test]
fn the_oscillator_may_start_before_configure_and_wake_may_wait() {
    let body = "[sequences]\n\
        init.steps = ['wait 1 ms', 'system_setup oscillator=true', 'wait 2 ms', 'display_setup display=false', \
            'configure', 'clear_ram', 'display_setup display=true']\n\
        wake.steps = ['system_setup oscillator=true', 'wait 2 ms', 'display_setup display=true']";
    let project = heir("vk16k33", body);
    let init = project.vinka("encode mine.toml init").clean();
    assert!(
        init.starts_with("# wait 1000 us\n21\n# wait 2000 us\n80\n") && init.ends_with("\n81\n"),
        "{init}"
    );
    assert!(
        project
            .vinka("encode mine.toml wake")
            .clean()
            .starts_with("21\n# wait 2000 us\n")
    );
}

#[test]
fn ram_write_has_a_spelling_for_the_drivers_order() {
    let project = heir("vk1128c", "");
    for (value, com) in [("elements=1", 0), ("data=1", 3)] {
        let traffic = project
            .vinka(&format!("encode mine.toml ram_write address=0 {value}"))
            .clean();
        // The first frame picks 1/4 duty.
        assert_eq!(
            lit(&project, &format!("100 001010010\n{traffic}")),
            json!([[0, com]])
        );
    }
    assert!(
        project
            .vinka("encode --help")
            .clean()
            .contains("data=1 lights COM3")
    );
}

#[test]
fn a_step_before_configure_leaves_the_oscillator_running() {
    let steps = r#"sequences.init.steps = ["wait 1 ms", "mode_set oscillator=true", "mode_set display=false",
        "clear_ram", "configure", "mode_set display=true"]"#;
    // 100 F S E 0 M, where S is the oscillator.
    let (frames, _) = init(&heir("vk2c22a", steps), "");
    assert_eq!(frames[..2], ["88", "88"]);
}

#[test]
fn a_step_after_a_reset_into_standby_is_refused() {
    let body = r#"commands.restart = { bits = '1111 111R', fields.reset = { bits = 'R', role = 'reset' } }
        sequences.init.steps = ["wait 1 ms", "system_setup oscillator=true", "restart reset=true", "clear_ram",
            "system_setup oscillator=true", "configure", "display_setup display=true"]"#;
    let run = heir("vk16k33", body).vinka("check mine.toml");
    run.assert_refused("the chip would ignore this step in standby");
}
