//! Each compiler takes each kind of driver with no warning, and the programs for a computer work.

use vinka_model::{Builtin, Input};
use vinka_runtime::{KeyEvent, KeyEvents};

use crate::library::{Libraries, SANITIZERS, STRICT, example, repository};
use crate::support::decode;

/// Between them, they have every bus and every kind of element and of key.
fn of_each_kind() -> (Libraries, [&'static str; 9]) {
    let paths = [
        example("lktmzl02"),
        example("six-digit"),
        example("mini_matrix"),
        example("scale"),
        repository("codegen/cli/tests/c/programs/awkward.toml"),
        repository("examples/parts/tm1637.toml"),
    ];
    let paths = paths.each_ref().map(String::as_str);
    let libraries = Libraries::of(&[&paths[..], &["vk16k33", "vk1650", "vk36n16i"]].concat());
    let folders = [
        "lktmzl02",
        "six_digit",
        "mini_matrix",
        "scale",
        "time",
        "tm1637",
        "vk16k33",
        "vk1650",
        "vk36n16i",
    ];
    (libraries, folders)
}

#[test]
#[ignore = "needs gcc, clang, avr-gcc and cppcheck"]
fn no_compiler_warns_of_a_driver_or_of_its_stm32_port() {
    let (libraries, folders) = of_each_kind();
    for name in folders {
        let reads = format!("-I{name}/src -D{}_READS=1", name.to_uppercase());
        libraries.write("port.c", &libraries.port(name, "main.h"));
        libraries.sh(&format!(
            "gcc {STRICT} -fsyntax-only -I{name}/src {name}/src/*.c {name}/extras/*.c
            cp $P/stm32_main.h main.h; gcc {STRICT} -fsyntax-only {reads} port.c
            g++ -Wall -Wextra -Werror -fsyntax-only {reads} -x c++ {name}/extras/main.c
            for file in {name}/src/*.c; do echo \"#include \\\"$file\\\"\"; done > all.c
            clang {STRICT} -fsyntax-only {reads} all.c {name}/extras/*.c
            avr-gcc -mmcu=atmega328p -Os -std=c89 -Wall -Wextra -Werror -c {reads} all.c
            cppcheck --quiet --error-exitcode=1 --enable=warning,performance,portability --std=c89 {reads} all.c"
        ));
    }
}

#[test]
#[ignore = "needs SDCC"]
fn sdcc_links_a_whole_driver_and_its_8051_port_in_the_small_model() {
    let (libraries, _) = of_each_kind();
    for name in ["lktmzl02", "scale", "vk16k33", "vk1650"] {
        libraries.write("port.c", &libraries.port(name, "8051.h"));
        let said = libraries.sh(&format!(
            "rm -f *.rel
            for file in port.c {name}/src/*.c; do sdcc -mmcs51 --Werror -I{name}/src -D{}_READS=1 -c $file; done
            sdcc -mmcs51 -I{name}/src {name}/extras/main.c *.rel",
            name.to_uppercase()
        ));
        assert_eq!(said, "");
    }
}

#[test]
#[ignore = "needs the Arduino builder"]
fn the_arduino_builder_takes_the_sketches() {
    let (libraries, _) = of_each_kind();
    for name in ["time", "scale", "tm1637", "vk16k33"] {
        crate::microcontrollers::build_sketch(
            &libraries,
            &format!("{name}/examples/Start/Start.ino"),
        );
    }
}

#[test]
#[ignore = "needs gcc"]
fn the_decoder_shows_what_a_program_on_the_host_port_draws() {
    let (libraries, _) = of_each_kind();
    for (name, switch, description, shown) in [
        ("lktmzl02", "", example("lktmzl02"), "temperature: 0.1"),
        ("six_digit", "", example("six-digit"), "digits: 1"),
        (
            "six_digit",
            "-DSIX_DIGIT_SPI=1",
            example("six-digit"),
            "digits: 1",
        ),
        ("mini_matrix", "", example("mini_matrix"), "visible: 1 cell"),
        (
            "tm1637",
            "",
            repository("examples/parts/tm1637.toml"),
            "visible: 1 cell",
        ),
        ("vk1650", "", "vk1650".into(), "visible: 1 cell"),
    ] {
        let traffic = libraries.sh(&format!(
            "gcc {switch} -I{name}/src {name}/src/*.c {name}/extras/*.c; ./a.out"
        ));
        let report = decode(&[&description], traffic);
        assert!(
            report.status == Some(0) && report.out.contains(shown),
            "{name}: {}{}",
            report.out,
            report.err
        );
    }
}

#[test]
#[ignore = "needs CMake and gcc"]
fn two_drivers_link_into_one_cmake_project() {
    let libraries = Libraries::of(&[&example("lktmzl02"), &example("timer")]);
    libraries.write(
        "CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.13)\nproject(app C)\nadd_subdirectory(lktmzl02)\nadd_subdirectory(timer)\n\
         add_executable(app app.c lktmzl02/extras/host_port.c timer/extras/host_port.c)\n\
         target_link_libraries(app lktmzl02 timer)\n",
    );
    libraries.write(
        "app.c",
        "#include <time.h>\n#include \"lktmzl02.h\"\n#include \"timer.h\"\n\
         int main(void) { lktmzl02_t a, b; timer_display_t c; return lktmzl02_init(&a) | lktmzl02_init(&b) | timer_init(&c); }\n",
    );
    libraries.sh("cmake -S . -B build; cmake --build build; build/app");
}

#[test]
#[ignore = "needs gcc"]
fn keys_give_the_events_that_they_do_in_rust() {
    let libraries = Libraries::of(&["vk16k33"]);
    let chip = Input::builtin(Builtin::find("vk16k33").unwrap())
        .load_chip()
        .unwrap()
        .value;
    let register = chip.key_register().unwrap();
    let (mut random, mut events) = (fastrand::Rng::with_seed(1), KeyEvents::new());
    let (mut input, mut expected) = (String::new(), String::new());
    let (mut now_ms, mut bytes) = (u32::MAX - 5000, vec![0_u8; register.bytes.into()]);
    for _ in 0..5000 {
        now_ms = now_ms.wrapping_add(random.u32(..150));
        match random.u8(..40) {
            0 => bytes.fill(0),
            1..10 => bytes[random.usize(..3)] ^= 1 << random.u8(..3),
            _ => {}
        }
        input += &format!(
            "{now_ms} {}\n",
            String::from_iter(bytes.iter().map(|byte| format!("{byte} ")))
        );
        let pressed = register.pressed(0, &bytes);
        let indices =
            (0..register.keys.len()).filter(|index| pressed.contains(&&register.keys[*index]));
        expected.extend(events.update(now_ms, indices).map(|event| match event {
            KeyEvent::Press(key) => format!("0:{key} "),
            KeyEvent::LongPress(key) => format!("1:{key} "),
            KeyEvent::Repeat(key) => format!("2:{key} "),
            KeyEvent::Release(key) => format!("3:{key} "),
            _ => unreachable!("there are no other events"),
        }));
        expected += &format!("{}\n", u8::from(events.is_idle()));
    }
    let build = format!(
        "gcc {STRICT} {SANITIZERS} -DVK16K33_READS=1 -Ivk16k33/src vk16k33/src/*keys.c $P/keys.c"
    );
    assert!(libraries.sh_with(&format!("{build}; ./a.out"), &input) == expected);
}

#[test]
#[ignore = "needs gcc and the Arduino builder"]
fn the_manual_leads_from_a_pin_table_to_a_number() {
    let page = std::fs::read_to_string(repository("docs/c.md")).unwrap();
    let block = |language: &str| {
        let mut blocks = page.split("```").filter_map(|block| block.split_once('\n'));
        blocks.find(|(known, _)| *known == language).unwrap().1
    };
    let libraries = Libraries::of(&["vk1640"]);
    libraries.write("meter.toml", block("toml"));
    libraries.write("main.c", block("c"));
    let vinka = format!("vinka() {{ '{}' \"$@\"; }}", env!("CARGO_BIN_EXE_vinka"));
    let report = libraries.sh(&format!(
        "{vinka}; {} mkdir first; mv lib/meter .",
        block("sh")
    ));
    assert!(
        report.contains("temperature: 23.4") && report.contains("bell: on"),
        "{report}"
    );
    libraries.write("first/first.ino", block("cpp"));
    crate::microcontrollers::build_sketch(&libraries, "first/first.ino");
}
