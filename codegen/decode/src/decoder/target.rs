//! The chip whose traffic is wanted.

use std::sync::Arc;

use vinka_model::chip::Bus;
use vinka_model::glass::Member;
use vinka_model::{Chip, Glass};
use vinka_sim::engine::State;

use crate::{Error, Options, Outcome};

#[derive(Clone)]
pub struct Target<'a> {
    /// Where the capture starts.
    pub state: State,
    /// The I2C addresses that it could have, the default first.
    pub addresses: Vec<u8>,
    /// Those of a glass that has several. They all start in `state`, and `addresses` are theirs.
    pub chips: Vec<Member>,
    pub options: &'a Options,
}

impl<'a> Target<'a> {
    pub fn new(chip: Arc<Chip>, glass: Option<&Glass>, options: &'a Options) -> Outcome<Self> {
        let mut target = Self::of(Arc::clone(&chip), options);
        if let Some(glass) = glass {
            target.state.assume_duty(&glass.map);
            target.take_addresses(glass)?;
        }
        if let Some(duty) = &options.duty {
            target.state.assume_duty(chip.map(duty.parse()?)?);
        }
        match options.address {
            Some(_) if chip.bus.command_is_address() => {
                return Err(Error::new(
                    format!(
                        "the {} has no address: a frame's first byte is its command",
                        chip.name
                    ),
                    "leave out `--address`",
                ));
            }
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

    /// `--address` overrides that of a glass on one chip.
    fn take_addresses(&mut self, glass: &Glass) -> Outcome {
        self.chips.clone_from(&glass.chips);
        let of_chips = glass.chips.iter().filter_map(|chip| chip.address);
        let given: Vec<u8> = of_chips.chain(glass.address).collect();
        match self.options.address {
            Some(_) if !glass.chips.is_empty() => {
                return Err(Error::new(
                    format!("{} has several chips", glass.name),
                    "leave out `--address`, or name the part to decode one of them",
                ));
            }
            None if !given.is_empty() => self.addresses = given,
            _ => {}
        }
        Ok(())
    }

    /// With nothing that the user said of the chip.
    pub fn of(chip: Arc<Chip>, options: &'a Options) -> Self {
        let mut addresses = Vec::new();
        if let Bus::I2c(bus) = &chip.bus {
            addresses = bus.possible_addresses().to_vec();
            addresses.sort_by_key(|address| Some(*address) != bus.address);
        }
        Self {
            state: State::assumed(chip),
            addresses,
            chips: Vec::new(),
            options,
        }
    }
}
