use crate::project::Project;
use crate::support::vinka;

#[test]
fn commands_have_the_datasheets_bits() {
    let project = Project::new();
    for (line, traffic) in [
        // The three commands of the vendor's demo.
        ("vkl060 system_set reset=true", "EA"),
        (
            "vkl060 display_control frame_rate=53Hz inversion=frame power_mode=low_power_1",
            "BC",
        ),
        ("VKL060 mode_set display=on", "C8"),
        ("vkl060 address_set address=0BH", "0B"),
        ("vkl144 ram_write address=34 data=F5", "EC 02 F5"),
        ("vk2c24b mode_set duty=1/16 bias=1/5", "82 0C"),
        ("vk1128c clear_timer", "100 000011000"),
        ("vk1128c clear_watchdog", "100 000011100"),
        ("vkl060 sleep", "C0"),
    ] {
        let out = project.vinka(&format!("encode {line}")).clean();
        assert_eq!(out, format!("{traffic}\n"), "{line}");
    }
}

#[test]
fn spaces_in_aliases_and_values_need_no_quotes() {
    for (quoted, traffic) in [
        (&["vk1128c", "LCD ON"][..], "100 000000110\n"),
        (&["vk1128c", "BIAS 1/2", "duty=1/3"], "100 001001000\n"),
        (
            &[
                "vkl060",
                "display_control",
                "frame_rate=64 Hz",
                "inversion=frame",
            ],
            "B6\n",
        ),
        (
            &["vkl060", "ram_write", "data=D6 9E", "address=13"],
            "0D D6 9E\n",
        ),
    ] {
        assert_eq!(vinka(&[&["encode"], quoted].concat()).clean(), traffic);
        let unquoted = format!("encode {}", quoted.join(" "));
        assert_eq!(Project::new().vinka(&unquoted).clean(), traffic);
    }
}

#[test]
fn a_description_on_disk_gives_its_own_reset_values() {
    let project = Project::new();
    project.part("mine.toml", "commands.mode_set.fields.bias.reset = '1/2'");
    assert_eq!(project.vinka("encode mine.toml mode_set").clean(), "C4\n");
}

#[test]
fn a_slip_is_refused_with_a_hint() {
    let project = Project::new();
    for (line, complaint) in [
        ("mode_sett", "did you mean `mode_set`?"),
        ("mode_set dispaly=on", "did you mean `display`?"),
        ("mode_set display", "`display` gives no value"),
        ("mode_set bias=1/4", "`1/4` is no value of `bias`"),
        ("mode_set bias=1/2 bias=1/3", "`bias` is given twice"),
        ("address_set address=32", "`32` is no value of `address`"),
        ("ram_write address=31 data=00", "past the end of RAM"),
    ] {
        project.assert_refused_untouched(&format!("encode vkl060 {line}"), complaint);
    }
}
