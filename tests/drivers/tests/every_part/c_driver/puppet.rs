//! A compiled C driver, whose port is wired to a simulated chip.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use serde_json::Value;
use tempfile::TempDir;
use vinka_harness::Variant;
use vinka_model::Description;
use vinka_runtime::TimedCs;
use vinka_sim::{Delay, Pin, Sim, SpiBus};

use super::calls::{self, Calls};

const FLAGS: &str = "-std=c89 -pedantic -Wall -Wextra -Wconversion -Werror -Wno-unused-parameter \
    -fsanitize=address,undefined -fno-sanitize-recover=all";

pub struct Puppet {
    pub sim: Sim,
    spi: Option<ExclusiveDevice<SpiBus, TimedCs<Pin, Delay>, NoDelay>>,
    view: Value,
    calls: Calls,
    process: Child,
    output: BufReader<ChildStdout>,
    _folder: TempDir,
}

impl Puppet {
    pub fn new(variant: &Variant, transfer_limit: Option<usize>) -> Self {
        let description = match variant.glass() {
            Some(glass) => Description::Glass(Box::new((**glass).clone())),
            None => Description::Chip(Box::new(variant.chip().clone())),
        };
        let library = vinka_c::Library::new(&description, Some(variant.map().duty)).unwrap();
        let (view, folder) = (library.view().clone(), TempDir::new().unwrap());
        let [lower, upper, state] =
            ["lower", "upper", "type"].map(|name| view[name].as_str().unwrap());
        let mut program = String::from_iter(
            ["stdio", "stdlib", "string"].map(|name| format!("#include <{name}.h>\n")),
        );
        program += &format!("#define DRV(name) {lower}_##name\n#define STATE {state}\n");
        program += &format!(
            "#define {upper}_{} 1\n",
            if variant.mode.is_spi { "SPI" } else { "READS" }
        );
        program
            .extend(transfer_limit.map(|limit| format!("#define {upper}_MAX_TRANSFER {limit}\n")));
        for (path, text) in library.files() {
            if let Some(name) = path.strip_prefix("src/") {
                fs::write(folder.path().join(name), text).unwrap();
                program.extend(
                    name.ends_with(".c")
                        .then(|| format!("#include \"{name}\"\n")),
                );
            }
        }
        let calls = calls::of(variant, &view);
        program += &(calls::function(&calls) + include_str!("puppet.c"));
        fs::write(folder.path().join("puppet-main.c"), program).unwrap();
        let mut compiler = Command::new("gcc");
        compiler
            .args(FLAGS.split(' '))
            .args(["puppet-main.c", "-o", "puppet"]);
        let compiled = compiler
            .current_dir(&folder)
            .output()
            .expect("gcc is installed");
        assert!(
            compiled.status.success(),
            "{variant}: {}",
            String::from_utf8_lossy(&compiled.stderr)
        );

        let mut command = Command::new(folder.path().join("puppet"));
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let sim = variant.sim();
        sim.set_transfer_limit(transfer_limit);
        let spi = variant.mode.is_spi.then(|| {
            let wait_ns = view["bus"]["cs_wait_us"].as_u64().unwrap() as u32 * 1000;
            ExclusiveDevice::new_no_delay(
                sim.spi_bus(),
                TimedCs::new(sim.cs(), sim.delay(), wait_ns),
            )
            .unwrap()
        });
        let output = BufReader::new(process.stdout.take().unwrap());
        Self {
            sim,
            spi,
            view,
            calls,
            process,
            output,
            _folder: folder,
        }
    }

    /// What the call gives, and then the bytes that it read.
    pub fn call(&mut self, name: &str, arguments: &[u32]) -> Vec<u32> {
        let index = self
            .calls
            .iter()
            .position(|(known, _)| known == name)
            .expect(name);
        self.tell(&[&[index as u32, arguments.len() as u32], arguments].concat());
        loop {
            let mut line = String::new();
            self.output.read_line(&mut line).unwrap();
            let mut words = line.split_whitespace();
            let kind = words.next().expect("the C program has not stopped");
            let numbers = Vec::from_iter(words.map(|word| word.parse::<u32>().unwrap()));
            if kind == "gives" {
                return numbers;
            }
            let answer = self.serve(kind, &numbers);
            self.tell(&answer);
        }
    }

    fn tell(&mut self, numbers: &[u32]) {
        let words = String::from_iter(numbers.iter().map(|number| format!("{number}\n")));
        self.process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(words.as_bytes())
            .unwrap();
    }

    /// Does what the port is asked to, and gives its answer.
    fn serve(&mut self, kind: &str, numbers: &[u32]) -> Vec<u32> {
        let (sim, bytes) = (
            &self.sim,
            Vec::from_iter(numbers.iter().map(|number| *number as u8)),
        );
        match kind {
            "write" => vec![sim.i2c().write(bytes[0], &bytes[1..]).is_err().into()],
            "read" => {
                let mut answer = vec![0; bytes[1].into()];
                let outcome = match &bytes[2..] {
                    [] => sim.i2c().read(bytes[0], &mut answer),
                    request => sim.i2c().write_read(bytes[0], request, &mut answer),
                };
                answer
                    .into_iter()
                    .map(u32::from)
                    .chain([outcome.is_err().into()])
                    .collect()
            }
            "spi" => {
                let spi = self.spi.as_mut().unwrap();
                let outcome = spi.write(&bytes);
                vec![
                    outcome
                        .inspect_err(|_| _ = spi.transaction(&mut []))
                        .is_err()
                        .into(),
                ]
            }
            "sample" => vec![sim.data().is_high().unwrap().into()],
            "wait" => {
                sim.delay().delay_us(numbers[0]);
                Vec::new()
            }
            _ => {
                let level = (bytes[1] != 0).into();
                let outcome = match self.view["bus"]["pins"][usize::from(bytes[0])]["name"].as_str()
                {
                    Some("CS") => sim.cs().set_state(level),
                    Some("WR") => sim.wr().set_state(level),
                    Some("RD") => sim.rd().set_state(level),
                    Some("STB") => sim.stb().set_state(level),
                    Some("CLK" | "SCLK") => sim.clk().set_state(level),
                    _ => sim.data().set_state(level),
                };
                outcome.map(|()| Vec::new()).unwrap()
            }
        }
    }
}

impl Drop for Puppet {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
