//! Real programs under simulators of the Uno, the 8051 and the Cortex-M0. docs/performance.md has the
//! figures that these print.

use crate::library::{Libraries, example};
use crate::support::decode;

const FOR_SIZE: &str = "-Os -ffunction-sections -fdata-sections -Wl,--gc-sections";
const INCLUDES: &str = "-Ilktmzl02/src -I$E/thermometer";

/// Leaves the program as `sketch.elf`.
pub fn build_sketch(libraries: &Libraries, sketch: &str) {
    let said = libraries.sh(&format!(
        "mkdir -p .build; rm -f .build/*.elf
        arduino-builder -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
            -libraries . -fqbn arduino:avr:uno -build-path $PWD/.build -warnings all \
            -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=17 {sketch} 2>&1
        cp .build/*.elf sketch.elf"
    ));
    let is_ours = |line: &&str| line.contains("warning") && !line.starts_with("/usr/");
    assert_eq!(said.lines().find(is_ours), None, "{said}");
}

/// The bytes of flash and of RAM that `size` gives for a program, over those of a baseline.
fn sizes(libraries: &Libraries, tool: &str, program: &str, baseline: &str) -> [u32; 2] {
    let [ours, base] = [program, baseline].map(|file| {
        let table = libraries.sh(&format!("{tool} {file}"));
        let row = Vec::from_iter(
            table
                .split_whitespace()
                .skip(6)
                .take(3)
                .map(|size| size.parse::<u32>().unwrap()),
        );
        [row[0] + row[1], row[1] + row[2]]
    });
    [ours[0] - base[0], ours[1] - base[1]]
}

/// Each value that the decoder sees on an element. It must find nothing wrong, in the timing either.
fn shown(glass: &str, element: &str, capture: &str) -> Vec<String> {
    let report = decode(&[&example(glass)], capture).clean();
    let changes = report.lines().filter_map(|line| line.split_once(" shows "));
    let values = changes.flat_map(|(_, values)| values.split(' '));
    Vec::from_iter(
        values.filter_map(|value| Some(value.strip_prefix(element)?.strip_prefix('=')?.to_owned())),
    )
}

#[track_caller]
fn hold(what: &str, figure: u32, most: u32) {
    println!("{what}: {figure}");
    assert!(figure <= most, "{what}: {figure} is above {most}");
}

#[test]
#[ignore = "needs the Arduino builder and simavr"]
fn an_uno_shows_each_type_of_value_in_time_and_in_little_flash() {
    let libraries = Libraries::of(&[&example("six-digit")]);
    libraries.sh("gcc $P/uno.c -lsimavr -lelf -o uno");
    let run = |sketch: &str| {
        build_sketch(&libraries, sketch);
        let said = libraries.sh("./uno sketch.elf pins.csv");
        let marks = said
            .lines()
            .filter_map(|line| line.strip_prefix("mark ")?.parse::<u32>().ok());
        (
            shown("six-digit", "digits", &libraries.read("pins.csv")),
            Vec::from_iter(marks),
        )
    };
    assert_eq!(
        run("$E/six_digit/six_digit.ino").0.last().unwrap(),
        "123452"
    );
    let values = run("$P/values/values.ino").0;
    let mut seen = values.iter();
    for value in [
        "23", "23.5", "-0.50", "99999.5", "------", "-12", "------", "Err", "123", "200", "------",
        "23.40", "------", "567891", "------", "0.53", "0.5",
    ] {
        assert!(seen.any(|shown| shown == value), "no {value} in {values:?}");
    }

    build_sketch(&libraries, "$P/bare/bare.ino");
    libraries.sh("mv sketch.elf bare.elf");
    let (values, marks) = run("$P/counter/counter.ino");
    assert_eq!(values[values.len() - 2..], ["123451", "123452"]);
    let [flash, ram] = sizes(&libraries, "avr-size", "sketch.elf", "bare.elf");
    hold("Uno: cycles for the update", marks[1] - marks[0], 9000);
    hold("Uno: flash", flash, 2157);
    hold("Uno: RAM", ram, 64);
}

#[test]
#[ignore = "needs SDCC and ucsim"]
fn an_8051_drives_three_pins_by_the_port_in_the_readme() {
    let libraries = Libraries::of(&[&example("six-digit")]);
    libraries.write("port.c", &libraries.port("six_digit", "8051.h"));
    let said = libraries.sh(
        "for file in port.c six_digit/src/*.c; do sdcc -mmcs51 -Isix_digit/src -c $file; done
        sdcc -mmcs51 -Isix_digit/src $P/counter_8051.c *.rel -o counter.ihx
        printf '%s\\n' 'var CS bits 0x90' 'var WR bits 0x91' 'var DATA bits 0x92' 'set hw vcd[0] output \"pins.vcd\"' \
            'set hw vcd[0] add CS' 'set hw vcd[0] add WR' 'set hw vcd[0] add DATA' 'set hw vcd[0] start' \
            run 'set hw vcd[0] stop' quit | timeout 120 s51 -t 8052 -X 12M -I 'if=xram[0xffff]' counter.ihx
        sed -i 's/[.]0 / /' pins.vcd",
    );
    let values = shown("six-digit", "digits", &libraries.read("pins.vcd"));
    for value in ["123451", "-700.1", "Err"] {
        assert!(
            values.iter().any(|shown| shown == value),
            "no {value} in {values:?}: {said}"
        );
    }
}

#[test]
#[ignore = "needs SDCC and ucsim"]
fn the_thermometer_runs_on_an_8051_and_is_small() {
    let libraries = Libraries::of(&[&example("lktmzl02")]);
    libraries.sh(&format!(
        "for file in lktmzl02/src/*.c $E/thermometer/*.c $P/readings.c $P/stub_port.c $P/ucsim_port.c $P/baseline.c; do
            sdcc -mmcs51 --opt-code-size {INCLUDES} -c $file
        done
        sdar -rc driver.lib lktmzl02*.rel
        sdcc -mmcs51 baseline.rel readings.rel stub_port.rel -o baseline.ihx
        sdcc -mmcs51 thermometer.rel readings.rel stub_port.rel driver.lib -o measured.ihx
        sdcc -mmcs51 thermometer.rel readings.rel ucsim_port.rel driver.lib -o printing.ihx
        printf 'run\\nquit\\n' | timeout 120 s51 -t 8052 -I 'if=xram[0xffff],out=frames.txt' printing.ihx"
    ));
    let values = shown("lktmzl02", "temperature", &libraries.read("frames.txt"));
    assert_eq!(values[values.len() - 3..], ["23.4", "23.5", "235"]);

    let [ours, base] = ["measured.mem", "baseline.mem"].map(|file| {
        let summary = libraries.read(file);
        let word = |mark, index| {
            summary
                .split_once(mark)
                .unwrap()
                .1
                .split_whitespace()
                .nth(index)
                .unwrap()
        };
        let stack = u32::from_str_radix(&word("Stack starts at:", 0)[2..], 16).unwrap();
        [word("ROM/EPROM/FLASH", 2).parse().unwrap(), stack]
    });
    hold("8051: flash", ours[0] - base[0], 2100);
    hold("8051: RAM with locals", ours[1] - base[1], 105);
}

/// Builds the thermometer as `ours.elf` and its baseline as `base.elf`.
fn thermometer(compiler: &str) -> Libraries {
    let libraries = Libraries::of(&[&example("lktmzl02")]);
    let build = format!("{compiler} {FOR_SIZE} {INCLUDES} $P/readings.c $P/stub_port.c");
    libraries.sh(&format!(
        "{build} $E/thermometer/*.c lktmzl02/src/*.c -o ours.elf; {build} $P/baseline.c -o base.elf"
    ));
    libraries
}

#[test]
#[ignore = "needs avr-gcc"]
fn the_thermometer_is_small_on_an_avr_and_keeps_its_tables_in_flash() {
    let [flash, ram] = sizes(
        &thermometer("avr-gcc -mmcu=atmega328p"),
        "avr-size",
        "ours.elf",
        "base.elf",
    );
    hold("AVR: flash", flash, 1800);
    hold("AVR: RAM", ram, 24);
}

#[test]
#[ignore = "needs arm-none-eabi-gcc and QEMU"]
fn the_thermometer_is_small_and_quick_on_a_cortex_m0() {
    let libraries = thermometer(
        "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -nostartfiles --specs=nano.specs -T $P/cortex_m0.ld $P/cortex_m0.c",
    );
    libraries.sh(
        "stepping=-singlestep
        if qemu-system-arm --help | grep -q one-insn-per-tb; then stepping='-accel tcg,one-insn-per-tb=on'; fi
        timeout 60 qemu-system-arm -M microbit -nographic -semihosting-config enable=on,target=native $stepping \
            -d exec,nochain -D trace.txt -kernel ours.elf",
    );
    // A line is an instruction, and ends with its function. The second reading changes one digit.
    let trace = libraries.read("trace.txt");
    let functions = Vec::from_iter(trace.lines().filter_map(|line| line.rsplit(' ').next()));
    let mut updates = functions
        .split(|name| name.starts_with("board_"))
        .filter(|update| !update.is_empty());
    let counted = updates
        .nth(2)
        .unwrap()
        .iter()
        .filter(|name| !name.contains("_port_"));
    hold(
        "Cortex-M0: instructions for an update",
        counted.count() as u32,
        540,
    );
    hold(
        "Cortex-M0: flash",
        sizes(&libraries, "arm-none-eabi-size", "ours.elf", "base.elf")[0],
        1330,
    );
}
