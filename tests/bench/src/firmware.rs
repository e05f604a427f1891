//! Builds a program of `examples/firmware`, reads its ELF file, and runs it under QEMU.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Once;

use crate::{root, scratch, succeed};

pub struct Program {
    elf: PathBuf,
}

/// A line that a program printed. `examples/firmware/src/lib.rs` lists the tags.
#[derive(Debug, Clone, Copy)]
pub struct Report {
    pub tag: char,
    pub value: u32,
}

/// All firmware shares one target folder, so that `core` and the macros are built once.
fn build_examples(folder: &str) {
    let mut cargo = Command::new(root().join("examples/firmware/cargo-thumb"));
    cargo.args(["build", "--release", "--locked", "--examples"]);
    // RUSTFLAGS would replace the linker script that the folder's config passes.
    cargo
        .current_dir(root().join(folder))
        .env("CARGO_TARGET_DIR", scratch("firmware"))
        .env_remove("RUSTFLAGS");
    succeed(&mut cargo);
}

impl Program {
    pub fn build(name: &str) -> Self {
        static BUILT: Once = Once::new();
        BUILT.call_once(|| build_examples("examples/firmware"));
        Self::built(name)
    }

    /// A program of `examples/boards`.
    pub fn build_board(name: &str) -> Self {
        build_examples(&format!("examples/boards/{name}"));
        Self::built(name)
    }

    fn built(name: &str) -> Self {
        let folder = scratch("firmware").join("thumbv6m-none-eabi/release/examples");
        Self {
            elf: folder.join(name),
        }
    }

    fn inspect(&self, tool: &str, options: &[&str]) -> String {
        let output = succeed(
            Command::new(format!("arm-none-eabi-{tool}"))
                .args(options)
                .arg(&self.elf),
        );
        String::from_utf8_lossy(&output.stdout).into()
    }

    /// The bytes of code and constants, of initialised statics, and of zeroed statics.
    fn sections(&self) -> [u32; 3] {
        let table = self.inspect("size", &[]);
        let mut sizes = table
            .split_whitespace()
            .filter_map(|word| word.parse().ok());
        [(); 3].map(|()| sizes.next().expect("`size` prints text, data and bss"))
    }

    pub fn flash_bytes(&self) -> u32 {
        let [text, data, _] = self.sections();
        text + data
    }

    /// The flash that it takes beyond the program without a display.
    pub fn added_flash_bytes(&self) -> u32 {
        self.flash_bytes() - Self::build("baseline").flash_bytes()
    }

    /// The driver's size, and any statics.
    pub fn state_bytes(&self) -> u32 {
        let [_, data, bss] = self.sections();
        self.reported('r') + data + bss
    }

    pub fn stack_bytes(&self) -> u32 {
        self.reported('s')
    }

    fn reported(&self, tag: char) -> u32 {
        let report = self.run().into_iter().find(|report| report.tag == tag);
        report
            .unwrap_or_else(|| panic!("the program reports no `{tag}`"))
            .value
    }

    pub fn symbols(&self) -> Vec<String> {
        let names = self.inspect("nm", &["--demangle", "--format=just-symbols"]);
        names.lines().map(str::to_owned).collect()
    }

    pub fn run(&self) -> Vec<Report> {
        let parse = |line: &str| {
            let (tag, value) = line.split_once(' ')?;
            Some(Report {
                tag: tag.parse().ok()?,
                value: u32::from_str_radix(value, 16).ok()?,
            })
        };
        let text = self.emulate(&[]);
        text.lines()
            .map(|line| parse(line).unwrap_or_else(|| panic!("QEMU printed: {line}")))
            .collect()
    }

    fn emulate(&self, options: &[&str]) -> String {
        let mut qemu = Command::new("timeout");
        qemu.args(["60", "qemu-system-arm", "-M", "microbit", "-nographic"]);
        qemu.args(["-semihosting-config", "enable=on,target=native"])
            .args(options);
        let output = succeed(qemu.arg("-kernel").arg(&self.elf).stdin(Stdio::null()));
        String::from_utf8_lossy(&output.stderr).into()
    }

    /// Each GPIO's number with its new level, as QEMU's model of the peripheral drives them.
    pub fn pin_changes(&self) -> Vec<(u8, bool)> {
        let parse = |line: &str| {
            let (pin, level) = line.split_once(" line ")?.1.split_once(" value ")?;
            // A pin that is not driven has the level -1.
            Some((pin.parse().ok()?, level.parse::<u8>().ok()? == 1))
        };
        let trace = self.emulate(&["-trace", "nrf51_gpio_update_output_irq"]);
        trace.lines().filter_map(parse).collect()
    }

    /// The instructions from a mark, counted from 1, to the next, but for the stand-in HAL's.
    pub fn instructions_after_mark(&self, mark: usize) -> u32 {
        let log = self.elf.with_extension("log");
        let help = succeed(Command::new("qemu-system-arm").arg("--help")).stdout;
        // QEMU 9 dropped `-singlestep`.
        let stepping: &[&str] = match String::from_utf8_lossy(&help).contains("one-insn-per-tb") {
            true => &["-accel", "tcg,one-insn-per-tb=on"],
            false => &["-singlestep"],
        };
        self.emulate(
            &[
                stepping,
                &["-d", "exec,nochain", "-D", &log.to_string_lossy()],
            ]
            .concat(),
        );
        let log = fs::read_to_string(log).expect("QEMU writes its log");

        // A line is an instruction, and ends with its function's symbol. Each visit to `report`
        // prints one line, which tells where the program is.
        let symbols: Vec<&str> = log
            .lines()
            .filter_map(|line| line.rsplit(' ').next())
            .collect();
        let (mut reports, mut marks, mut count) = (self.run().into_iter(), 0, 0);
        for visit in symbols.chunk_by(|a, b| a == b) {
            if visit[0].contains("vinka_firmware6report") {
                marks += usize::from(reports.next().is_some_and(|report| report.tag == 'm'));
            } else if marks == mark && !visit[0].contains("embedded_hal") {
                count += visit.len() as u32;
            }
        }
        assert!(marks > mark, "the program has only {marks} marks");
        count
    }
}
