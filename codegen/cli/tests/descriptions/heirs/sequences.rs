//! What an heir's `init` and `wake` send.

use super::{heir, init};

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

#[test]
fn an_oscillator_that_runs_from_reset_needs_no_step() {
    let project = crate::project::Project::new();
    project.write(
        "x.toml",
        "format = 1\nname = 'x'\nextends = 'vk16k33'\n\
         commands.system_setup.fields.oscillator.reset = true\n\
         sequences.init.steps = ['wait 1 ms', 'display_setup display=false', 'configure', 'clear_ram', 'display_setup display=true']",
    );
    let run = project.vinka("encode x.toml init");
    assert!(
        run.out.contains("\n21\n") && run.out.ends_with("81\n"),
        "{}",
        run.err
    );
}
