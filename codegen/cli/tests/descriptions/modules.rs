//! Ready modules give the bytes of their own libraries, and their names stand for paths.

use vinka_model::{Builtin, Input};

use crate::project::Project;

fn hex(arguments: &str) -> String {
    let line = format!("show {arguments} --hex");
    Project::new().vinka(&line).clean().trim().into()
}

#[test]
fn each_module_gives_the_bytes_of_its_source() {
    let falling = "#/.#/..#/...#/....#/.....#/......#/.......#";
    let rising = falling.rsplit('/').collect::<Vec<_>>().join("/");
    for (arguments, bytes) in [
        (
            "adafruit-7-segment digits=12:34",
            "00 06 00 5B 00 02 00 4F 00 66",
        ),
        // Adafruit's font has 0x00F7, 0x2D00, 0x0C09 and, with its point, 0x5201.
        (
            "adafruit-14-segment text=AXZT.",
            "00 F7 00 00 2D 09 0C 01 52",
        ),
        (
            &format!("adafruit-8x8 pixels={falling}"),
            "00 80 00 01 00 02 00 04 00 08 00 10 00 20 00 40",
        ),
        // Green is the low byte of a row.
        (
            "adafruit-bicolor-8x8 green=# red=.#/#",
            "00 01 02 00 01 00 00 00 00 00 00 00 00 00 00 00 00",
        ),
        ("adafruit-24-bar green=2 R2=on", "00 02 03 00 00 00 00"),
        ("adafruit-24-bar red=13", "00 1F 00 0F 00 0F 00"),
        (
            &format!("wemos-8x8 pixels={rising}"),
            "C0 01 02 04 08 10 20 40 80",
        ),
        // "Milk", by the segments of SparkFun's font.
        (
            "sparkfun-alphanumeric 1B=on 1C=on 1E=on 1F=on 1H=on 1K=on 2M=on 3J=on 3M=on 4J=on 4K=on 4L=on 4M=on",
            "00 00 00 11 00 C1 00 90 00 81 00 E1 00 00",
        ),
    ] {
        assert_eq!(hex(arguments), bytes, "{arguments}");
    }
    let bits = hex("ht1621-six-digit digits=123.456").replace(' ', "");
    assert_eq!(bits, format!("101000000{:048b}", 0x5F5B_E37A_3E60_u64));
}

#[test]
fn every_module_is_listed_is_named_as_its_file_and_has_no_warning() {
    let list = Project::new().vinka("list").clean();
    assert_eq!(Builtin::modules().count(), 8);
    for module in Builtin::modules() {
        let loaded = Input::builtin(module).load_glass().unwrap();
        assert_eq!(loaded.value.name.as_str(), module.name);
        assert!(loaded.warnings.is_empty() && Builtin::find(module.name).is_none());
        assert!(list.contains(&format!("\n{} ", module.name)), "{list}");
    }
}

#[test]
fn every_command_takes_a_modules_name() {
    let project = Project::new();
    project.write("traffic.txt", "00 06 00 5B 00 02 00 4F 00 66");
    for (line, printed) in [
        ("check Adafruit_7_Segment", "adafruit-7-segment: ok"),
        ("list adafruit-7-segment", "COLON"),
        ("list adafruit-7-segment --resolved", "COLON"),
        ("generate adafruit-7-segment", "adafruit_7_segment: written"),
        ("docs adafruit-7-segment --out site", "index.html"),
        ("decode adafruit-7-segment traffic.txt", "digits=12:34"),
        ("new mine --like adafruit-7-segment", "mine.toml"),
        ("show mine.toml digits=7", "digits: 7"),
        ("diff adafruit-7-segment mine.toml", "mine"),
    ] {
        let out = project.vinka(line).clean();
        assert!(out.contains(printed), "{line}: {out}");
    }
    project
        .vinka("show adafruit-7segment")
        .assert_refused("`adafruit-7-segment`");
}

#[test]
fn a_file_or_folder_of_a_modules_name_keeps_its_meaning() {
    let project = Project::new();
    project.write(
        "wemos-8x8",
        "format = 1\nname = 'mine'\nextends = 'adafruit-7-segment'",
    );
    project.part("adafruit-8x8/other.toml", "");
    assert_eq!(
        project.vinka("check wemos-8x8 adafruit-8x8").clean(),
        "mine: ok\nother: ok\n"
    );
    assert!(
        project
            .vinka("show wemos-8x8 digits=7")
            .clean()
            .contains("digits: 7")
    );
}
