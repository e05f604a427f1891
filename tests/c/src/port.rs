//! A C driver's port, wired to a simulated chip.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use vinka_runtime::TimedCs;
use vinka_sim::{Delay, Pin, Sim, SpiBus};

use crate::program::{Message, Program};

pub struct Port {
    pub sim: Sim,
    spi: Option<ExclusiveDevice<SpiBus, TimedCs<Pin, Delay>, NoDelay>>,
    pins: Vec<String>,
}

impl Port {
    pub fn new(sim: Sim, program: &Program) -> Self {
        let bus = &program.view["bus"];
        sim.set_transfer_limit(program.build.transfer_limit);
        let spi = program.build.is_spi.then(|| {
            let wait_ns = bus["cs_wait_us"].as_u64().unwrap() as u32 * 1000;
            let cs = TimedCs::new(sim.cs(), sim.delay(), wait_ns);
            ExclusiveDevice::new_no_delay(sim.spi_bus(), cs).unwrap()
        });
        let pins = bus["pins"].as_array().into_iter().flatten();
        let pins = pins
            .map(|pin| pin["name"].as_str().unwrap().into())
            .collect();
        Self { sim, spi, pins }
    }

    /// Does what a function of `program.c` asks, and gives its answer.
    pub fn serve(&mut self, message: Message) -> Vec<u32> {
        let (sim, [first, second], bytes) = (&self.sim, message.numbers, &message.bytes);
        match message.kind {
            b'w' => vec![sim.i2c().write(first as u8, bytes).is_err().into()],
            b'r' | b'b' => {
                let mut answer = vec![0; second.into()];
                let outcome = match message.kind {
                    b'r' => sim.i2c().read(first as u8, &mut answer),
                    _ => sim.i2c().write_read(first as u8, bytes, &mut answer),
                };
                answer.push(outcome.is_err().into());
                answer.into_iter().map(u32::from).collect()
            }
            b's' => {
                let spi = self.spi.as_mut().unwrap();
                // The port must raise /CS even after a failure.
                let outcome = spi
                    .write(bytes)
                    .inspect_err(|_| _ = spi.transaction(&mut []));
                vec![outcome.is_err().into()]
            }
            b'?' => vec![sim.data().is_high().unwrap().into()],
            b'd' => {
                sim.delay().delay_us(first.into());
                Vec::new()
            }
            _ => {
                let level = (second != 0).into();
                let outcome = match self.pins[usize::from(first)].as_str() {
                    "CS" => sim.cs().set_state(level),
                    "WR" => sim.wr().set_state(level),
                    "RD" => sim.rd().set_state(level),
                    "STB" => sim.stb().set_state(level),
                    "CLK" | "SCLK" => sim.clk().set_state(level),
                    _ => sim.data().set_state(level),
                };
                outcome.map(|()| Vec::new()).unwrap()
            }
        }
    }
}
