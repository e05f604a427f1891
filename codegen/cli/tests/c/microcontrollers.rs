//! Real programs under simulators of the Uno, the 8051 and the Cortex-M0. `tests/bench/run c` collects the
//! figures that these print, and docs/performance.md explains them.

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

/// `limit` leaves a few percent for another release of the compiler.
#[track_caller]
fn hold(name: &str, figure: u32, limit: u32) {
    println!("c_{name} = {figure}");
    assert!(figure <= limit, "{name} is {figure}, over {limit}");
}

/// The number that follows `mark` after so many other words, in what SDCC or ucsim printed.
fn number_after(text: &str, mark: &str, words: usize) -> u32 {
    let after = text.split_once(mark).expect(text).1;
    let word = after.split_whitespace().nth(words).unwrap();
    match word.trim_end_matches(',').strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).unwrap(),
        None => word.parse().unwrap(),
    }
}

/// An 8051 program's bytes of flash, of RAM below the stack, and of stack. `said` has ucsim's `state`.
fn sizes_on_8051(libraries: &Libraries, program: &str, said: &str) -> [u32; 3] {
    let summary = libraries.read(&format!("{program}.mem"));
    let ram = number_after(&summary, "Stack starts at:", 0);
    let top = number_after(said, "Max value of stack pointer=", 0);
    [
        number_after(&summary, "ROM/EPROM/FLASH", 2),
        ram,
        top + 1 - ram,
    ]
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
    hold("uno_update_cycles", marks[1] - marks[0], 6700);
    hold("uno_flash_bytes", flash, 1280);
    hold("uno_ram_bytes", ram, 64);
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
            run 'set hw vcd[0] stop' state quit | timeout 120 s51 -t 8052 -X 12M -I 'if=xram[0xffff]' counter.ihx
        sed -i 's/[.]0 / /' pins.vcd",
    );
    let values = shown("six-digit", "digits", &libraries.read("pins.vcd"));
    for value in ["123451", "-700.1", "Err"] {
        assert!(
            values.iter().any(|shown| shown == value),
            "no {value} in {values:?}: {said}"
        );
    }
    let [_, ram, stack] = sizes_on_8051(&libraries, "counter", &said);
    hold("8051_six_digits_whole_ram_bytes", ram, 115);
    hold("8051_six_digits_text_stack_bytes", stack, 85);
}

#[test]
#[ignore = "needs SDCC and ucsim"]
fn the_thermometer_runs_on_an_8051_and_is_small() {
    let libraries = Libraries::of(&[&example("lktmzl02")]);
    libraries.sh(&format!(
        "for file in lktmzl02/src/*.c $E/thermometer/*.c $P/readings.c $P/stub_port.c $P/printing_port.c $P/baseline.c $P/values.c; do
            sdcc -mmcs51 --opt-code-size {INCLUDES} -c $file
        done
        sdar -rc driver.lib lktmzl02*.rel
        sdcc -mmcs51 baseline.rel readings.rel stub_port.rel -o baseline.ihx
        sdcc -mmcs51 thermometer.rel readings.rel stub_port.rel driver.lib -o measured.ihx
        sdcc -mmcs51 thermometer.rel readings.rel printing_port.rel driver.lib -o printing.ihx
        sdcc -mmcs51 values.rel readings.rel printing_port.rel driver.lib -o values.ihx"
    ));
    let run = |program: &str| {
        libraries.sh(&format!(
            "printf 'run\\nstate\\nquit\\n' | timeout 120 s51 -t 8052 -I 'if=xram[0xffff],out={program}.txt' {program}.ihx"
        ))
    };
    run("printing");
    let values = shown("lktmzl02", "temperature", &libraries.read("printing.txt"));
    assert_eq!(values[values.len() - 3..], ["23.4", "23.5", "235"]);

    // Other tests hold gcc's build equal to Rust. SDCC has miscompiled some of what gcc takes.
    run("values");
    let of_gcc = libraries.sh(&format!(
        "gcc {INCLUDES} lktmzl02/src/*.c $P/values.c $P/readings.c $P/printing_port.c; ./a.out"
    ));
    assert!(of_gcc.lines().count() > 12 * 14, "a line for each call");
    assert_eq!(libraries.read("values.txt"), of_gcc);

    let [ours, base] =
        ["measured", "baseline"].map(|program| sizes_on_8051(&libraries, program, &run(program)));
    hold("8051_flash_bytes", ours[0] - base[0], 1540);
    hold("8051_ram_bytes", ours[1] - base[1], 58);
    hold("8051_stack_bytes", ours[2] - base[2], 8);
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
    hold("avr_flash_bytes", flash, 1400);
    hold("avr_ram_bytes", ram, 24);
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
    hold("cortex_m0_update_instructions", counted.count() as u32, 515);
    hold(
        "cortex_m0_flash_bytes",
        sizes(&libraries, "arm-none-eabi-size", "ours.elf", "base.elf")[0],
        1150,
    );
}
