//! The chip whose traffic is wanted.

use std::sync::Arc;

use vinka_model::chip::Bus;
use vinka_model::{Chip, Glass};
use vinka_sim::engine::State;

use crate::{Error, Options, Outcome};

#[derive(Clone)]
pub struct Target<'a> {
    /// Where the capture starts.
    pub state: State,
    /// The I2C addresses that it could have, the default first.
    pub addresses: Vec<u8>,
    pub options: &'a Options,
}

impl<'a> Target<'a> {
    pub fn new(chip: Arc<Chip>, glass: Option<&Glass>, options: &'a Options) -> Outcome<Self> {
        let mut target = Self::of(Arc::clone(&chip), options);
        if let Some(glass) = glass {
            target.state.assume_duty(&glass.map);
        }
        if let Some(duty) = &options.duty {
            target.state.assume_duty(chip.map(duty.parse()?)?);
        }
        match options.address {
            Some(address) if target.addresses.contains(&address) => {
                target.addresses = vec![address]
            }
            Some(address) => {
                let known: Vec<_> = target
                    .addresses
                    .iter()
                    .map(|known| format!("0x{known:02X}"))
                    .collect();
                let help = match known.is_empty() {
                    true => "its bus has no addresses, so leave out `--address`".into(),
                    false => format!("its 7-bit address can be {}", known.join(", ")),
                };
                return Err(Error::new(
                    format!("the {} has no address 0x{address:02X}", chip.name),
                    help,
                ));
            }
            None => {}
        }
        Ok(target)
    }

    /// With nothing that the user said of the chip.
    pub fn of(chip: Arc<Chip>, options: &'a Options) -> Self {
        let mut addresses = Vec::new();
        if let Bus::I2c(bus) = &chip.bus {
            addresses.clone_from(&bus.addresses);
            addresses.sort_by_key(|address| *address != bus.address);
        }
        Self {
            state: State::assumed(chip),
            addresses,
            options,
        }
    }
}
