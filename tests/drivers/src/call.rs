//! A driver's methods as data.

use std::pin::Pin;

use vinka_model::chip::FieldId;
use vinka_runtime::{Cells, Error};
use vinka_sim::Sim;

#[derive(Debug, Clone)]
pub enum Call {
    Init,
    Recover,
    Flush,
    Redraw,
    Sleep,
    Wake,
    /// One of the part's other sequences, by index.
    Sequence(usize),
    /// A command at its default, by index.
    SendDefault(usize),
    /// A setting's setter, with a code.
    Set(FieldId, u32),
    WriteRam(u16, Vec<u8>),
    ReadRam(u16, usize),
    /// A read-modify-write that inverts each word.
    InvertRam(u16, usize),
}

/// What a call read from the chip.
pub type Outcome = Result<Vec<u8>, Error<()>>;
pub type Running<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

pub trait Rig {
    fn cells(&mut self) -> &mut dyn Cells;

    /// A blocking driver does all its work in the first poll.
    fn start<'a>(&'a mut self, sim: &'a Sim, call: &'a Call) -> Running<'a>;
}

type Dispatch<D> = for<'a> fn(&'a mut D, &'a Sim, &'a Call) -> Running<'a>;

pub struct Rigged<D>(D, Dispatch<D>);

impl<D: Cells + 'static> Rigged<D> {
    pub fn boxed(driver: D, dispatch: Dispatch<D>) -> Box<dyn Rig> {
        Box::new(Self(driver, dispatch))
    }
}

impl<D: Cells> Rig for Rigged<D> {
    fn cells(&mut self) -> &mut dyn Cells {
        &mut self.0
    }

    fn start<'a>(&'a mut self, sim: &'a Sim, call: &'a Call) -> Running<'a> {
        self.1(&mut self.0, sim, call)
    }
}

pub fn forget_bus_error<E>(error: Error<E>) -> Error<()> {
    match error {
        Error::Bus(_) => Error::Bus(()),
        Error::OutOfRange => Error::OutOfRange,
        _ => unreachable!("a chip's driver has no readout"),
    }
}
