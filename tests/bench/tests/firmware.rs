//! The Cortex-M0 programs run under QEMU, and the simulator takes the traffic that they print.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use vinka_bench::{Figure, Program, Report, firmware_figures, root};
use vinka_sim::Sim;

fn glass(name: &str) -> Sim {
    let path = root().join(format!("examples/glass/{name}.toml"));
    Sim::new(path.to_str().unwrap()).unwrap()
}

/// What `look` sees each time that the program has completed a picture.
fn replay<T>(program: &str, sim: &Sim, look: impl Fn() -> T) -> Vec<T> {
    let (mut address, mut bytes, mut seen) = (0, Vec::new(), Vec::new());
    for Report { tag, value } in Program::build(program).run() {
        let level = (value == 1).into();
        match tag {
            'i' => (address, bytes) = (value as u8, Vec::new()),
            'b' => bytes.push(value as u8),
            'e' => sim.i2c().write(address, &bytes).unwrap(),
            'd' => sim.delay().delay_ns(value),
            'c' => sim.cs().set_state(level).unwrap(),
            'w' => sim.wr().set_state(level).unwrap(),
            'o' => sim.data().set_state(level).unwrap(),
            'm' => seen.push(look()),
            _ => {}
        }
    }
    assert_eq!(sim.violations(), []);
    seen
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn the_thermometer_shows_its_readings_blocking_and_async() {
    for program in ["thermometer", "thermometer_async"] {
        let sim = glass("lktmzl02");
        let read =
            || ["temperature", "unit", "humidity", "battery"].map(|name| sim.screen().read(name));
        // The stand-in bus refuses bytes in flash, as DMA would, so they must be in RAM.
        assert_eq!(
            replay(program, &sim, read),
            [
                ["23.4", "celsius", "56", "3"],
                ["23.5", "celsius", "56", "3"],
                ["-0.5", "celsius", "7", "1"],
                ["104.2", "fahrenheit", "99", "0"],
                ["---", "fahrenheit", "--", "2"],
            ]
        );
    }
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn the_other_measured_programs_show_their_readings() {
    let sim = glass("lktmzl02");
    let shown = replay("thermometer_fit", &sim, || sim.screen().read("temperature"));
    assert_eq!(shown, ["23.4", "23.5", "-0.5", "104.2", "200"]);

    let sim = glass("timer");
    let shown = replay("irregular", &sim, || sim.screen().read("time"));
    assert_eq!(shown, ["1234", "1235", "995", "2042", "3000"]);
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn a_real_hals_gpio_shows_the_readings() {
    let (sim, mut seen) = (glass("six-digit"), Vec::new());
    for (pin, is_high) in Program::build_board("microbit").pin_changes() {
        // The trace has the order of the changes but not their times, so timing goes unchecked.
        sim.delay().delay_us(10);
        let level = is_high.into();
        match pin {
            3 => sim.cs().set_state(level).unwrap(),
            2 => sim.wr().set_state(level).unwrap(),
            1 => sim.data().set_state(level).unwrap(),
            _ => panic!("the program drives P0.{pin}"),
        }
        if pin == 3 {
            seen.push(["digits", "battery"].map(|name| sim.screen().read(name)));
        }
    }
    seen.dedup();
    assert_eq!(seen, [["", "0"], ["123.456", "3"], ["-0.750", "2"]]);
    assert_eq!(sim.violations(), []);
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn the_three_wire_program_draws_and_beeps() {
    let sim = glass("six-digit");
    let read = || sim.screen().read("digits");
    assert_eq!(replay("three_wire", &sim, read), ["123451", "123452"]);
    assert_eq!(sim.setting("tone").unwrap(), "true");
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn the_async_program_draws_on_sixteen_coms() {
    let sim = Sim::new("vk2c24b").unwrap();
    let diagonal: Vec<(u8, u8)> = (0..16).map(|com| (12 + com, com)).collect();
    assert_eq!(replay("asynchronous", &sim, || sim.lit()), [diagonal]);
    assert_eq!(sim.setting("bias").unwrap(), "1/5");
}

/// The program's symbols for panics, formatting, floats and division.
fn heavy_symbols(program: &str) -> Vec<String> {
    let heavy = [
        "panic",
        "unwind",
        "_fail",
        "fmt",
        "__aeabi_f",
        "__aeabi_d",
        "div",
    ];
    let mut symbols = Program::build(program).symbols();
    symbols.retain(|symbol| heavy.iter().any(|word| symbol.contains(word)));
    symbols
}

#[test]
#[ignore = "needs a thumbv6m toolchain"]
fn no_program_links_a_panic_formatting_floats_or_division() {
    for program in ["thermometer", "three_wire", "every_method"] {
        assert_eq!(heavy_symbols(program), [""; 0], "{program}");
    }
    // rustc guards every `async fn` against a poll after its end. That guard formats nothing.
    let guard = [
        "panic_const_async_fn_resumed",
        "panicking::panic_fmt",
        "rust_begin_unwind",
    ];
    let mut symbols = heavy_symbols("asynchronous");
    symbols.retain(|symbol| !guard.iter().any(|name| symbol.contains(name)));
    assert_eq!(symbols, [""; 0]);
}

#[test]
#[ignore = "needs QEMU and a thumbv6m toolchain"]
fn every_figure_keeps_to_its_limit() {
    for Figure { name, value, limit } in firmware_figures() {
        assert!(value <= limit, "{name} is {value}, over {limit}");
    }
}
