//! Where a command's first byte is an I2C address or a register's number, it is fit to be one.

use vinka_read::{Errors, Problem};

use super::i2c::usable;
use crate::check::commands::is_sound;
use crate::chip::{Bus, Command, Register, Role};
use crate::format;

/// Also notes the addresses that the commands make.
pub(in crate::check) fn check_first_bytes(
    raw: &format::Chip,
    bus: Option<&mut Bus>,
    commands: &[Command],
    registers: Option<&[Register]>,
    errors: &mut Errors,
) {
    let (Some(Bus::I2c(bus)), Some(registers)) = (bus, registers) else {
        return;
    };
    for (index, ((_, entry), command)) in raw.commands.0.iter().zip(commands).enumerate() {
        let Some(entry) = entry.get().filter(|_| is_sound(command)) else {
            continue;
        };
        if bus.address.is_none() {
            let is_read = registers
                .iter()
                .any(|register| register.is_selected_by(index));
            let made = errors.accept(entry.bits.span, addresses(command, is_read));
            bus.command_addresses.extend(made.into_iter().flatten());
        } else if bus.numbered_registers {
            errors.accept(entry.bits.span, is_numbered(command));
        }
    }
    bus.command_addresses.sort_unstable();
    bus.command_addresses.dedup();
}

fn addresses(command: &Command, is_read: bool) -> Result<Vec<u8>, Problem> {
    let first_bytes = || (0..=u8::MAX).filter(|byte| command.starts_with(*byte));
    if command.continuation != 0 {
        return Err(Problem::new(
            "a command that takes the place of the address starts a frame of its own",
            "it can have no continuation bit",
        ));
    }
    if first_bytes().any(|byte| (byte & 1 == 1) != is_read) || is_read && command.width() != 8 {
        return Err(Problem::new(
            "the last bit of the first byte is I2C's read/write bit",
            "a command that selects a register is one byte that ends in 1; in any other, that bit is 0",
        ));
    }
    let addresses = first_bytes().map(|byte| usable((byte >> 1).into()));
    addresses.collect::<Result<_, _>>().map_err(|problem| {
        let help =
            "an I2C peripheral sends the first byte as an address, so it must be from 0x10 to 0xEF";
        Problem::new(problem.message, help)
    })
}

fn is_numbered(command: &Command) -> Result<(), Problem> {
    let has_number = command.width() > 8 && command.fixed_mask >> (command.width() - 8) == 0xFF;
    let is_pointer = command.width() == 8 && command.has_role(Role::RamPointer);
    let is_bare_number = command.width() == 8 && command.fields.is_empty();
    match (has_number || is_pointer || is_bare_number) && command.continuation == 0 {
        true => Ok(()),
        false => Err(Problem::new(
            "this command is no numbered register",
            "write the number as eight fixed bits and then the data, as in \"0001 0000 0000 B3-B0\"",
        )),
    }
}
