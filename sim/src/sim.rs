//! The handle that a test holds.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use vinka_model::chip::BusKind;
use vinka_model::{Chip, Description, Glass, suggestion};

use crate::board::{Board, Socket};
use crate::bus;
use crate::device::Device;
use crate::load::load;
use crate::{Levels, LoadError, Padding, PageBehavior, Screen, Violation};

/// One simulated chip. Clones, and the buses, pins and delays that it hands out, share that chip.
///
/// A glass on several chips gives them all. Settings, keys and traffic are then those of the first,
/// and all else is of the whole. [`Sim::only`] gives any one of them.
#[derive(Clone)]
pub struct Sim {
    board: Arc<Mutex<Board>>,
    /// Which of the board's chips this is.
    pub(crate) socket: usize,
    /// The chips of its glass, or else only that one.
    sockets: Range<usize>,
    /// Whether it is one of those alone, with wires that reach no other chip.
    pub(crate) is_alone: bool,
    pub(crate) glass: Option<Arc<Glass>>,
}

/// Setting up.
impl Sim {
    /// A chip that has just been powered on. `part` is a built-in name, in any letter case, or the
    /// path of a description. A glass's description gives its chip, with the glass in front.
    ///
    /// RAM holds garbage, the same on every run. A setting that has no reset state starts at a
    /// value other than the driver's default.
    pub fn new(part: &str) -> Result<Self, LoadError> {
        let (chip, glass) = load_with_glass(part)?;
        Ok(Self::on(Arc::default(), chip, glass))
    }

    #[doc(hidden)]
    pub fn from_chip(chip: Chip) -> Self {
        Self::on(Arc::default(), chip, None)
    }

    /// Another chip on this one's bus, which has just been powered on. They share the clock, the
    /// faults and every wire but /CS or STB. Give an I2C chip [its own address](Self::with_address).
    pub fn add_chip(&self, part: &str) -> Result<Self, LoadError> {
        let (chip, glass) = load_with_glass(part)?;
        let kind = self.chip().bus.kind();
        let why = match chip.bus.kind() {
            other if other != kind => format!("its own is {}", other.name()),
            BusKind::TwoWire => "it has no address and no chip select".into(),
            _ => return Ok(Self::on(Arc::clone(&self.board), chip, glass)),
        };
        let (name, bus) = (&chip.name, kind.name());
        let message = format!("the {name} cannot share this {bus} bus: {why}");
        Err(LoadError(message))
    }

    fn on(board: Arc<Mutex<Board>>, chip: Chip, glass: Option<Arc<Glass>>) -> Self {
        let addresses = match glass.as_deref() {
            Some(Glass { chips, .. }) if !chips.is_empty() => {
                chips.iter().map(|chip| chip.address).collect()
            }
            one => vec![one.and_then(|glass| glass.address)],
        };
        let socket = lock(&board).sockets.len();
        for address in &addresses {
            lock(&board).add(chip.clone(), *address);
        }
        Self {
            board,
            socket,
            sockets: socket..socket + addresses.len(),
            is_alone: false,
            glass,
        }
    }

    /// One of a glass's several chips, by its name in `[chips]`. The bus and the pins that it hands
    /// out reach that chip alone, whereas those of the whole are shared by all.
    ///
    /// # Panics
    ///
    /// If the glass has no such chip.
    #[must_use]
    #[track_caller]
    pub fn only(&self, name: &str) -> Self {
        let chips = self.glass.as_deref().map_or(&[][..], |glass| &glass.chips);
        let Some(index) = chips.iter().position(|chip| chip.name.matches(name)) else {
            let help = suggestion(name, chips.iter().map(|chip| chip.name.as_str()));
            panic!("this simulator has no chip named `{name}`: {help}");
        };
        Self {
            socket: self.sockets.start + index,
            is_alone: true,
            ..self.clone()
        }
    }

    /// Straps the chip to another 7-bit I2C address.
    ///
    /// # Panics
    ///
    /// If the part cannot have that address.
    #[must_use]
    #[track_caller]
    pub fn with_address(self, address: u8) -> Self {
        let chip = self.chip();
        let is_possible = bus::i2c_of(&chip).is_some_and(|bus| bus.addresses.contains(&address));
        let (name, bus) = (&chip.name, chip.bus.summary());
        assert!(
            is_possible,
            "the {name} has no address 0x{address:02X}: its bus is {bus}"
        );
        self.board().sockets[self.socket].address = Some(address);
        self
    }

    /// Checks three-wire timing against the figures for the highest listed supply that is not
    /// above this one. The default, and the floor, is the lowest listed supply. Other parts have
    /// one set of figures.
    pub fn set_supply_mv(&self, millivolts: u32) {
        self.with_each(|socket| socket.device.set_supply(millivolts));
    }

    /// Picks what becomes of the RAM page after use, on a part that has one.
    pub fn set_page_behavior(&self, behavior: PageBehavior) {
        self.with_each(|socket| socket.device.receiver.state_mut().page_behavior = behavior);
    }

    /// Picks what a three-wire chip does with the bits that fill a frame up to whole bytes.
    pub fn set_padding(&self, padding: Padding) {
        self.with_each(|socket| socket.device.receiver.padding = padding);
    }

    pub(crate) fn chip(&self) -> Arc<Chip> {
        self.with(|device| Arc::clone(device.chip()))
    }

    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        lock(&self.board)
    }

    pub(crate) fn with<T>(&self, action: impl FnOnce(&mut Device) -> T) -> T {
        action(&mut self.board().sockets[self.socket].device)
    }

    /// Does something with each chip that this handle stands for.
    fn with_each<T>(&self, action: impl FnMut(&mut Socket) -> T) -> Vec<T> {
        let sockets = match self.is_alone {
            true => self.socket..self.socket + 1,
            false => self.sockets.clone(),
        };
        self.board().sockets[sockets]
            .iter_mut()
            .map(action)
            .collect()
    }

    /// The cells of several chips as one list.
    fn joined(&self, chips: Vec<Vec<(u8, u8)>>) -> Vec<(u8, u8)> {
        let Some(glass) = &self.glass else {
            return chips.concat();
        };
        let cells = chips.into_iter().enumerate().flat_map(|(chip, cells)| {
            cells
                .into_iter()
                .filter_map(move |cell| glass.cell_of(chip, cell))
        });
        let mut cells: Vec<_> = cells.collect();
        cells.sort_unstable();
        cells
    }
}

fn load_with_glass(part: &str) -> Result<(Chip, Option<Arc<Glass>>), LoadError> {
    Ok(match load(part)? {
        Description::Chip(chip) => (*chip, None),
        Description::Glass(glass) => (glass.chip.clone(), Some(glass.into())),
    })
}

fn oldest_first(chips: Vec<Vec<Violation>>) -> Vec<Violation> {
    let mut all = chips.concat();
    all.sort_by_key(|violation| violation.at_ns);
    all
}

/// A test that has panicked may still look at the chip.
fn lock(board: &Mutex<Board>) -> MutexGuard<'_, Board> {
    board.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Looking at the chip.
impl Sim {
    /// The `(seg, com)` cells that the glass shows, sorted: none unless
    /// [`display_on`](Self::display_on), and all or none in an all-pixel mode. Blinking cells count
    /// as lit. Each of several chips has its COMs numbered on from those of the one before.
    pub fn lit(&self) -> Vec<(u8, u8)> {
        self.joined(self.with_each(|socket| socket.device.receiver.state().lit()))
    }

    /// What the glass shows now.
    ///
    /// # Panics
    ///
    /// If the simulator was made from a part, not a glass.
    #[track_caller]
    pub fn screen(&self) -> Screen {
        let Some(glass) = &self.glass else {
            panic!("this simulator has no glass: give `Sim::new` a glass's description");
        };
        let whole = Self {
            is_alone: false,
            ..self.clone()
        };
        Screen::new(Arc::clone(glass), whole.lit())
    }

    /// The `(seg, com)` cells of the current duty that are set in RAM, sorted, whether they show
    /// or not.
    pub fn ram_cells(&self) -> Vec<(u8, u8)> {
        self.joined(self.with_each(|socket| socket.device.receiver.state().ram_cells()))
    }

    /// Whether the display is switched on and, on a part that can stop it, the oscillator runs.
    pub fn display_on(&self) -> bool {
        !(self.with_each(|socket| socket.device.receiver.state().display_on())).contains(&false)
    }

    /// A setting's value as the description names it, such as `1/3`, `80 Hz` or `true`. `None` if
    /// the part has no such setting.
    pub fn setting(&self, name: &str) -> Option<String> {
        let board = self.board();
        let mut settings = board.sockets[self.socket]
            .device
            .receiver
            .state()
            .settings();
        settings
            .find(|(field, _)| field.unique_name.matches(name))
            .map(|(_, value)| value)
    }

    /// Every setting, by name.
    pub fn settings(&self) -> BTreeMap<String, String> {
        let board = self.board();
        let settings = board.sockets[self.socket]
            .device
            .receiver
            .state()
            .settings();
        settings
            .map(|(field, value)| (field.unique_name.to_string(), value))
            .collect()
    }

    /// How often the chip has been sent a switch with the role `action` as on.
    pub fn action_count(&self) -> usize {
        self.with(|device| device.receiver.state().action_count)
    }

    /// What the real chip would not have taken, oldest first.
    pub fn violations(&self) -> Vec<Violation> {
        oldest_first(self.with_each(|socket| socket.device.violations.clone()))
    }

    /// The same, and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        oldest_first(self.with_each(|socket| std::mem::take(&mut socket.device.violations)))
    }

    /// The frames that have ended since the last call, one a line, as `vinka decode` reads them.
    /// A frame that was cut short has the bytes or bits that reached the chip.
    pub fn take_traffic(&self) -> Vec<String> {
        self.with(|device| device.transcript.take())
    }

    /// The pins' levels since the last call: those at its start, then one entry for each
    /// moment at which any changed. Empty on an I2C part.
    pub fn take_trace(&self) -> Vec<Levels> {
        let socket = &mut self.board().sockets[self.socket];
        let (wires, now_ns) = (socket.wires.as_mut(), socket.device.now_ns);
        wires.map_or_else(Vec::new, |wires| wires.lines.take_trace(now_ns))
    }

    /// The virtual clock, which starts at 0. Only delays and I2C or SPI transfers move it.
    pub fn now_ns(&self) -> u64 {
        self.with(|device| device.now_ns)
    }
}

/// Faults.
impl Sim {
    /// Lets `count` more I2C or SPI bytes or pin operations succeed, and fails the next, once. With 0 the
    /// very next one fails.
    ///
    /// The chip's address counts as a byte. Reading DATA counts as an operation, and so does
    /// setting a pin to the level that it has, and flushing an [`SpiBus`](crate::SpiBus).
    pub fn fail_after(&self, count: usize) {
        self.board().fail_after = Some(count);
    }

    /// Picks whether the byte or pin operation that fails takes effect even so, as when only the
    /// acknowledge is lost. By default it does not.
    pub fn set_late_faults(&self, are_late: bool) {
        self.board().has_late_faults = are_late;
    }

    /// Withdraws a [`fail_after`](Self::fail_after) that has not struck yet. A transfer limit
    /// stays.
    pub fn clear_faults(&self) {
        self.board().fail_after = None;
    }

    /// Makes the I2C bus refuse a write or a read of more than `bytes` after the address, as some
    /// HALs do. `None` lifts the limit.
    pub fn set_transfer_limit(&self, bytes: Option<usize>) {
        self.board().transfer_limit = bytes;
    }

    /// Turns the chip alone off and on: it forgets its settings, its RAM and any open frame, and
    /// the power-on wait starts again.
    pub fn power_cycle(&self) {
        self.with_each(Socket::power_cycle);
    }

    /// Fills RAM with new garbage, and leaves the settings.
    pub fn corrupt_ram(&self) {
        self.with_each(|socket| socket.device.corrupt_ram());
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sim")
            .field("part", &self.chip().name.as_str())
            .field("now_ns", &self.now_ns())
            .finish_non_exhaustive()
    }
}
