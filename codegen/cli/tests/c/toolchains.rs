//! Each compiler takes each kind of driver with no warning, and the programs for a computer work.

use std::fs;

use crate::library::{Libraries, STRICT, example, repository};
use crate::microcontrollers::build_sketch;
use crate::support::decode;

/// Between them, they have every bus and every kind of element and of key.
fn of_each_kind() -> (Libraries, [&'static str; 10]) {
    let paths = [
        example("lktmzl02"),
        example("six-digit"),
        example("mini_matrix"),
        example("scale"),
        repository("codegen/cli/tests/c/programs/awkward.toml"),
        repository("codegen/cli/tests/c/programs/wide.toml"),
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
        "wide",
        "tm1637",
        "vk16k33",
        "vk1650",
        "vk36n16i",
    ];
    (libraries, folders)
}

/// The builder compiles Arduino's core again for each sketch, so these become namespaces of one.
fn build_as_one(libraries: &Libraries, sketches: &[String]) {
    let (mut text, mut calls) = (String::new(), String::new());
    for (index, sketch) in sketches.iter().enumerate() {
        let include = sketch.lines().find(|line| line.starts_with("#include"));
        text += &format!(
            "{}\nnamespace sketch_{index} {{\n{sketch}}}\n",
            include.unwrap()
        );
        calls += &format!("sketch_{index}::setup(); sketch_{index}::loop(); ");
    }
    fs::create_dir(libraries.path("all")).unwrap();
    libraries.write("all/all.ino", "");
    libraries.write(
        "all/sketches.cpp",
        &format!("{text}void setup() {{ {calls}}}\nvoid loop() {{}}\n"),
    );
    build_sketch(libraries, "all/all.ino");
}

#[test]
#[ignore = "needs gcc, clang, avr-gcc and cppcheck"]
fn no_compiler_warns_of_a_driver_or_of_its_stm32_port() {
    let (libraries, folders) = of_each_kind();
    for name in folders {
        let reads = format!("-I{name}/src -D{}_READS=1", name.to_uppercase());
        libraries.write("port.c", &libraries.port(name, "main.h"));
        libraries.sh(&format!(
            "for file in {name}/src/*.c; do echo \"#include \\\"$file\\\"\"; done > all.c
            gcc {STRICT} -fsyntax-only -I{name}/src all.c {name}/extras/*.c
            cp $P/stm32_main.h main.h; gcc {STRICT} -fsyntax-only {reads} port.c
            g++ -Wall -Wextra -Werror -fsyntax-only {reads} -x c++ {name}/extras/main.c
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
    let sketches = ["time", "scale", "tm1637", "vk36n16i", "vk16k33"]
        .map(|folder| libraries.read(&format!("{folder}/examples/Start/Start.ino")));
    build_as_one(&libraries, &sketches);
}

#[test]
#[ignore = "needs g++"]
fn the_arduino_class_heeds_wires_errors_buffer_and_clock() {
    let glass = example("lktmzl02");
    let libraries = Libraries::of(&[&glass, "vk2c24b", "vk36n16i"]);
    libraries.sh(
        "for folder in *; do printf '#include \"%s\"\n' $folder/src/*.c > $folder.c; done
        gcc -DARDUINO -c *.c
        printf '#include \"%s\"\n' */src/*.cpp $P/wire/main.cpp > all.cpp
        g++ -DARDUINO -Wall -Wextra -I$P/wire $(printf ' -I%s' */src) all.cpp *.o",
    );
    let report = decode(&[&glass], libraries.sh("./a.out thermometer")).clean();
    for shown in ["23.4", "23.9", "23.8"] {
        assert!(report.contains(&format!("temperature={shown}")), "{report}");
    }
    let report = decode(&["vk2c24b"], libraries.sh("./a.out picture")).clean();
    assert!(report.contains("visible: 55 cells"), "{report}");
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
#[ignore = "needs gcc and the Arduino builder"]
fn the_manual_leads_from_a_pin_table_to_a_number() {
    let block = |page: &str, language: &str| {
        let page = fs::read_to_string(repository(page)).unwrap();
        let blocks = page.split("```").filter_map(|block| block.split_once('\n'));
        let last = blocks.filter(|(known, _)| *known == language).last();
        last.unwrap().1.to_owned()
    };
    let libraries = Libraries::of(&["ht1621-six-digit"]);
    libraries.write("meter.toml", &block("docs/c.md", "toml"));
    libraries.write("main.c", &block("docs/c.md", "c"));
    let vinka = format!("vinka() {{ '{}' \"$@\"; }}", env!("CARGO_BIN_EXE_vinka"));
    let report = libraries.sh(&format!(
        "{vinka}; {} mv lib/meter .",
        block("docs/c.md", "sh")
    ));
    assert!(
        report.contains("temperature: 23.4") && report.contains("bell: on"),
        "{report}"
    );
    let pages = ["docs/c.md", "docs/modules.md", "README.md"];
    build_as_one(&libraries, &pages.map(|page| block(page, "cpp")));
}
