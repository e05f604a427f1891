//! A user's program, written against the release a6a934e. Never edit it: see the README.

mod commands;
mod described;
mod drivers;
mod generic;
mod glasses;
mod simulator;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use vinka_sim::{DataPin, Delay, Pin, Sim};

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Bus = vinka_runtime::ThreeWire<Pin, Pin, DataPin, Delay>;

fn bus(sim: &Sim) -> Bus {
    Bus::new(sim.cs(), sim.wr(), sim.data(), sim.delay())
}

/// The frames since the last look, with a comma between them.
fn sent(sim: &Sim) -> String {
    sim.take_traffic().join(", ")
}

fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}
