//! A driver's methods as data.

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::pin::Pin;

use vinka_model::chip::FieldId;
use vinka_runtime::{Cells, Error};
use vinka_sim::Sim;

use crate::Probe;

/// A glass makes each call itself if it has the method, and else through `chip_mut`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Call {
    /// With the default `Config`.
    Init,
    InitWithBusDelay,
    /// With a code for each member of `Config`.
    InitWith(Vec<u32>),
    Recover,
    RecoverWithBusDelay,
    Resume,
    ResumeWith(Vec<u32>),
    Flush,
    Redraw,
    Sleep,
    Wake,
    /// One of the part's other sequences, by index.
    Sequence(usize),
    /// A command, by index, with its bits.
    Send(usize, u32),
    /// A setting's setter, with a code.
    Set(FieldId, u32),
    WriteRam(u16, Vec<u8>),
    ReadRam(u16, usize),
    /// A read-modify-write that puts these words in place of those that it reads.
    ModifyRam(u16, Vec<u8>),
    /// A register, by index.
    ReadRegister(usize),
    Clear,
    /// A glass's element, by index, with a number, a switch's state or the index of a value.
    Show(usize, u32),
}

impl Call {
    /// Whether it puts a picture, or a part of one, in the place of what the glass showed.
    pub(crate) fn draws(&self) -> bool {
        use Call::*;
        let starts = matches!(
            self,
            Init | InitWithBusDelay | InitWith(_) | Recover | RecoverWithBusDelay
        );
        starts || matches!(self, WriteRam(..) | ModifyRam(..) | Clear | Show(..))
    }
}

pub type Outcome = Result<(), Error<()>>;
pub type Running<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

/// Makes a new driver. It takes the most bytes that an I2C transfer may have.
pub type Connect = fn(&Probe, usize) -> Box<dyn AnyDriver>;

pub trait AnyDriver {
    fn cells(&mut self) -> &mut dyn Cells;

    /// What the call reads goes to `read`. A blocking driver does all its work in the first poll.
    fn start<'a>(&'a mut self, sim: &'a Sim, call: &'a Call, read: &'a mut Vec<u8>) -> Running<'a>;

    /// A copy of all that the driver holds but its bus.
    fn save(&mut self) -> Box<dyn Any>;

    fn restore(&mut self, saved: &dyn Any);

    fn hash(&mut self, hasher: &mut dyn Hasher);
}

pub struct Erased<D, S, K> {
    pub driver: D,
    /// The engine's state and its link.
    pub memory: fn(&mut D) -> (&mut S, &mut K),
    pub cells: fn(&mut D) -> &mut dyn Cells,
    pub start: for<'a> fn(&'a mut D, &'a Sim, &'a Call, &'a mut Vec<u8>) -> Running<'a>,
}

impl<D, S: Clone + Hash + 'static, K: Clone + Hash + 'static> AnyDriver for Erased<D, S, K> {
    fn save(&mut self) -> Box<dyn Any> {
        let (state, link) = (self.memory)(&mut self.driver);
        Box::new((state.clone(), link.clone()))
    }

    fn restore(&mut self, saved: &dyn Any) {
        let (state, link) = (self.memory)(&mut self.driver);
        (*state, *link) = saved.downcast_ref::<(S, K)>().unwrap().clone();
    }

    fn hash(&mut self, mut hasher: &mut dyn Hasher) {
        (self.memory)(&mut self.driver).hash(&mut hasher);
    }

    fn cells(&mut self) -> &mut dyn Cells {
        (self.cells)(&mut self.driver)
    }

    fn start<'a>(&'a mut self, sim: &'a Sim, call: &'a Call, read: &'a mut Vec<u8>) -> Running<'a> {
        (self.start)(&mut self.driver, sim, call, read)
    }
}

pub fn forget_bus_error<E>(error: Error<E>) -> Error<()> {
    match error {
        Error::Bus(_) | Error::NoAcknowledge => Error::Bus(()),
        Error::OutOfRange => Error::OutOfRange,
        Error::Readout(error) => Error::Readout(error),
        Error::Interrupted => Error::Interrupted,
        Error::Asleep => Error::Asleep,
        _ => unreachable!("the bench shares no pins, and gives every sequence a delay"),
    }
}
