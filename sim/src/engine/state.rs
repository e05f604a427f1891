//! What the chip remembers: settings, RAM, the pointer and the keys.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use vinka_model::Chip;
use vinka_model::chip::{
    AfterLast, BitOrder, BitString, Field, FieldId, FieldKind, Interrupt, RamMap, Register, Role,
    Selection,
};

use super::keys::Keys;

/// What becomes of a RAM page, the address bits that a separate command sets, once it is used.
///
/// The datasheets do not say, so a driver has to be right for each of these.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum PageBehavior {
    /// It holds until it is written again.
    #[default]
    Stays,
    /// It goes back to 0 once an address has been set.
    ClearsAfterUse,
    /// It is the top of the pointer, so it changes as the pointer steps.
    FollowsPointer,
}

/// What a read gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Ram,
    /// By index.
    Register(usize),
    /// A register's command was sent with values that the description does not cover.
    Unknown,
}

impl Source {
    /// What a read gives unless a command selects a register.
    fn unselected(chip: &Chip) -> Self {
        match (chip.registers.iter()).position(|register| register.select.is_none()) {
            Some(index) => Self::Register(index),
            None if chip.display.is_some() => Self::Ram,
            None => Self::Unknown,
        }
    }
}

/// What the chip holds for one field of a command.
#[derive(Debug, Clone, Copy, Hash)]
struct Latch {
    code: u32,
    /// False while `code` is a guess: no command or reset has been seen to set it.
    is_known: bool,
}

/// A chip's memory.
#[derive(Debug, Clone)]
pub struct State {
    chip: Arc<Chip>,
    /// By command, then by field.
    latches: Vec<Vec<Latch>>,
    /// Bit `n` of address `a` is at `a × word_bits + n`.
    ram: Vec<bool>,
    pointer: u32,
    page: u32,
    pub(super) source: Source,
    /// The byte of a register that its read starts at.
    pub(super) first_byte: u8,
    pub(crate) keys: Keys,
    /// How often a switch that acts once has been sent as on.
    pub(crate) action_count: usize,
    pub(crate) page_behavior: PageBehavior,
    /// Whether a field with no reset state shuns the driver's default, to expose code that
    /// relies on it.
    is_contrary: bool,
}

impl State {
    /// Where a capture starts: RAM is blank, and each setting is a guess at its initial value.
    pub fn assumed(chip: Arc<Chip>) -> Self {
        let guess = |field: &Field| Latch {
            code: field.initial,
            is_known: false,
        };
        let commands = chip.commands.iter();
        let sizes = chip.maps().iter();
        let bits = sizes.map(|map| usize::from(map.end) * usize::from(map.word_bits));
        Self {
            latches: commands
                .map(|command| command.fields.iter().map(guess).collect())
                .collect(),
            ram: vec![false; bits.max().unwrap_or(0)],
            pointer: chip
                .role(Role::RamPointer)
                .map_or(0, |id| chip.field(id).initial),
            page: 0,
            source: Source::unselected(&chip),
            first_byte: 0,
            keys: Keys::default(),
            action_count: 0,
            page_behavior: PageBehavior::default(),
            is_contrary: false,
            chip,
        }
    }

    /// Puts `map` in force, as if its duty had been sent.
    pub fn assume_duty(&mut self, map: &RamMap) {
        if let Some((id, code)) = self.chip.role(Role::Duty).zip(map.duty_code) {
            self.set(id, code);
        }
    }

    /// The part.
    pub fn chip(&self) -> &Arc<Chip> {
        &self.chip
    }

    /// The map of the duty in force, if the part has a display.
    pub fn map(&self) -> Option<&RamMap> {
        let duty = self.role(Role::Duty);
        let code = duty.and_then(|(field, duty)| Some(field.value(duty.code)?.code));
        let maps = self.chip.maps();
        maps.iter()
            .find(|map| map.duty_code == code)
            .or(maps.first())
    }

    /// How many bits make a word of data. Without RAM, data is refused a byte at a time.
    pub(super) fn word_bits(&self) -> u8 {
        self.map().map_or(8, |map| map.word_bits)
    }

    pub(super) fn auto_increments(&self) -> bool {
        self.map().is_none_or(|map| map.auto_increment)
    }

    pub(super) fn after_last(&self) -> Option<AfterLast> {
        self.map().map(|map| map.after_last)
    }

    /// Whether the display is switched on and the oscillator runs. An oscillator that a capture
    /// never mentions is taken to have been started before it.
    pub fn display_on(&self) -> bool {
        let display = self.role(Role::DisplayOn);
        !self.is_stopped() && display.is_some_and(|(field, latch)| field.is_on(latch.code))
    }

    fn is_stopped(&self) -> bool {
        self.role(Role::OscillatorOn).is_some_and(|(field, latch)| {
            !field.is_on(latch.code) && (latch.is_known || self.is_contrary)
        })
    }

    /// Whether the chip ignores everything but the command that wakes it.
    pub(super) fn is_asleep(&self) -> bool {
        self.chip.standby.ignores_writes && self.is_stopped()
    }

    /// The register that a read would give.
    pub(crate) fn selected(&self) -> Option<&Register> {
        match self.source {
            Source::Register(index) => Some(&self.chip.registers[index]),
            Source::Ram | Source::Unknown => None,
        }
    }

    pub(super) fn register_byte(&self, index: usize, byte: u8) -> u8 {
        self.keys.byte_of(&self.chip.registers[index], byte)
    }

    pub(super) fn register_was_read(&mut self, index: usize) {
        if self.chip.registers[index].latches {
            self.keys.clear_by_read();
        }
    }

    /// `key` is an index into the key register's keys.
    pub(crate) fn press(&mut self, key: usize) {
        self.keys.press(key);
        self.scan_keys(0);
    }

    /// Lets time pass, in which the chip may count keys.
    pub(crate) fn scan_keys(&mut self, passed_ns: u64) {
        if self.keys.next_count_ns().is_none() {
            return;
        }
        let chip = Arc::clone(&self.chip);
        let Some(register) = chip.key_register() else {
            return;
        };
        let taken = self.interrupt_in_use().and_then(|pin| pin.input);
        let can_see =
            |key: usize| (register.keys[key].lines).is_none_or(|(_, input)| Some(input) != taken);
        let counted = self.keys.scan(passed_ns, can_see);
        let switch = chip.role(Role::OscillatorOn);
        if let Some(id) = switch.filter(|_| chip.standby.key_wakes && !counted.is_empty()) {
            self.set(id, chip.field(id).off_code() ^ 1);
        }
        if register.latches && !self.is_asleep() {
            self.keys.latch(counted);
        }
    }

    /// The level of the INT pin. While it has its other use, it counts as inactive.
    pub(crate) fn is_int_high(&self) -> bool {
        let is_active = self.interrupt_in_use().is_some() && !self.keys.shown().is_empty();
        let pin = self
            .chip
            .key_register()
            .and_then(|keys| keys.interrupt.as_ref());
        let high_when = pin.and_then(|pin| pin.high_when.as_ref());
        is_active == high_when.is_some_and(|settings| self.has(settings))
    }

    fn interrupt_in_use(&self) -> Option<&Interrupt> {
        let register = self.keys.is_int_wired.then(|| self.chip.key_register())??;
        let is_on = |pin: &&Interrupt| pin.when.iter().all(|settings| self.has(settings));
        register.interrupt.as_ref().filter(is_on)
    }

    fn has(&self, settings: &Selection) -> bool {
        let latches = &self.latches[settings.command];
        (settings.assignments.iter()).all(|given| latches[given.field].code == given.code)
    }

    /// A field whose present value keeps RAM from being written.
    pub(super) fn write_barrier(&self) -> Option<&Field> {
        let bars = |(id, field): &(FieldId, &Field)| {
            let code = self.latches[id.command][id.field].code;
            field.role == Some(Role::WriteMode) && code != field.initial
        };
        self.chip.fields().find(bars).map(|(_, field)| field)
    }

    /// The `(seg, com)` cells of the duty in force that are set in RAM, sorted.
    pub fn ram_cells(&self) -> Vec<(u8, u8)> {
        let Some(map) = self.map() else {
            return Vec::new();
        };
        let is_set = |&(seg, com): &(u8, u8)| self.ram[bit_number(map, seg, com)];
        map.cells().filter(is_set).collect()
    }

    /// The cells that the glass shows, sorted.
    pub fn lit(&self) -> Vec<(u8, u8)> {
        if !self.display_on() {
            return Vec::new();
        }
        let mut cells = self.driven();
        if let Some(taken) = self.interrupt_in_use().and_then(|pin| pin.seg) {
            cells.retain(|(seg, _)| *seg != taken);
        }
        cells
    }

    /// The same, but a display that was never seen switched is taken to have been on already.
    pub fn presumably_lit(&self) -> Vec<(u8, u8)> {
        match self.role(Role::DisplayOn) {
            Some((_, display)) if !display.is_known => self.driven(),
            _ => self.lit(),
        }
    }

    fn driven(&self) -> Vec<(u8, u8)> {
        let all_pixels = self.role(Role::AllPixels);
        let forced = all_pixels.and_then(|(field, latch)| field.value(latch.code));
        match forced.map(|value| value.name.as_str()) {
            Some("off") => Vec::new(),
            Some("on") => self.map().into_iter().flat_map(RamMap::cells).collect(),
            _ => self.ram_cells(),
        }
    }

    /// Each setting that is more than a guess, with its value as a user types it.
    pub fn settings(&self) -> impl Iterator<Item = (&Field, String)> {
        self.chip.fields().filter_map(|(id, field)| {
            let latch = self.latches[id.command][id.field];
            let is_shown = field.is_setting() && (latch.is_known || self.is_contrary);
            Some((field, field.describe(latch.code).filter(|_| is_shown)?))
        })
    }

    /// The SEGs that have a cell in `count` words from `address` on, ascending.
    pub fn segs_at(&self, address: u32, count: usize) -> Vec<u8> {
        let Some(map) = self.map() else {
            return Vec::new();
        };
        let addresses = address as usize..address as usize + count;
        let is_inside = |&(seg, com): &(u8, u8)| {
            addresses.contains(&(bit_number(map, seg, com) / usize::from(map.word_bits)))
        };
        let mut segs: Vec<u8> = map.cells().filter(is_inside).map(|(seg, _)| seg).collect();
        segs.dedup();
        segs
    }

    pub(crate) fn code(&self, id: FieldId) -> u32 {
        self.latches[id.command][id.field].code
    }

    pub(crate) fn hash_registers(&self, hasher: &mut impl Hasher) {
        (
            &self.latches,
            self.page,
            self.source,
            self.first_byte,
            &self.keys,
        )
            .hash(hasher);
    }

    pub(crate) fn power_on(&mut self) {
        self.is_contrary = true;
        self.keys.forget_presses();
        self.reset();
    }

    pub(crate) fn ram_mut(&mut self) -> &mut [bool] {
        &mut self.ram
    }

    pub(super) fn execute(&mut self, command: usize, bits: u32) {
        let chip = Arc::clone(&self.chip);
        let mut is_reset = false;
        for (index, field) in chip.commands[command].fields.iter().enumerate() {
            let (old, code) = (self.latches[command][index].code, field.extract(bits));
            match field.role {
                Some(Role::Reset) => is_reset = field.is_on(code),
                Some(Role::RamPage) => self.set_page(code),
                Some(Role::RamPointer) => self.set_address(code),
                _ => self.set(
                    FieldId {
                        command,
                        field: index,
                    },
                    code,
                ),
            }
            if field.role == Some(Role::Action) && field.is_on(code) {
                self.action_count += 1;
            }
            if let Some(cleared) = field.cleared_by(old, code) {
                self.set(cleared, chip.field(cleared).off_code());
            }
        }
        self.select(command, bits);
        if self.is_asleep() {
            self.keys.forget_presses();
        }
        // Last, so that it overrides the fields that share its command.
        if is_reset {
            self.reset();
        }
    }

    /// Notes what a read gives after this command.
    fn select(&mut self, index: usize, bits: u32) {
        let command = &self.chip.commands[index];
        let first_byte = |register: &Register| {
            let select = (register.select.as_ref()).filter(|select| select.command == index)?;
            let pointer = register.pointer.map(|field| &command.fields[field]);
            let first = pointer.map_or(0, |field| field.extract(bits));
            let others = !pointer.map_or(0, Field::mask);
            let differences = command.assign(bits, &select.assignments) ^ bits;
            (differences & others == 0 && first < register.bytes.into()).then_some(first as u8)
        };
        let registers = &self.chip.registers;
        let found = (0..)
            .zip(registers)
            .find_map(|(at, register)| Some((at, first_byte(register)?)));
        if let Some((register, first)) = found {
            (self.source, self.first_byte) = (Source::Register(register), first);
        } else if command.has_role(Role::RamPointer) {
            self.source = Source::unselected(&self.chip);
        } else if registers
            .iter()
            .any(|register| register.is_selected_by(index))
        {
            // One that is remembered has gone back to what RAM needs.
            self.source = match command.is_remembered() {
                true => Source::unselected(&self.chip),
                false => Source::Unknown,
            };
        }
    }

    pub(super) fn pointer(&self) -> u32 {
        self.pointer
    }

    pub(super) fn point_at(&mut self, address: u32) {
        self.pointer = address;
        if self.page_behavior == PageBehavior::FollowsPointer {
            let pages = 1 << self.width_of(Role::RamPage);
            self.page = (address >> self.width_of(Role::RamPointer)) % pages;
        }
    }

    pub(super) fn step(&mut self) {
        let fixed = self.role(Role::FixedAddress);
        if !self.auto_increments() || fixed.is_some_and(|(field, latch)| field.is_on(latch.code)) {
            return;
        }
        self.point_at(self.pointer.saturating_add(1));
        if self.is_past_end() && self.after_last() == Some(AfterLast::Wrap) {
            self.point_at(0);
        }
    }

    pub(super) fn is_past_end(&self) -> bool {
        self.map()
            .is_none_or(|map| self.pointer >= u32::from(map.end))
    }

    /// Stores a word or its start, given in wire order, at the pointer.
    pub(super) fn store(&mut self, word: BitString) {
        for (order, level) in (0..).zip(word.wire_bits()) {
            if let Some(number) = self.number_at_pointer(order) {
                self.ram[number] = level;
            }
        }
    }

    /// The bit at the pointer that travels `order`-th. Past the end, the pull-up answers.
    pub(super) fn load(&self, order: u8) -> bool {
        self.number_at_pointer(order)
            .is_none_or(|number| self.ram[number])
    }

    fn number_at_pointer(&self, order: u8) -> Option<usize> {
        let map = self.map().filter(|_| !self.is_past_end())?;
        let bit = match map.bit_order {
            BitOrder::LowFirst => order,
            BitOrder::HighFirst => map.word_bits - 1 - order,
        };
        Some(self.pointer as usize * usize::from(map.word_bits) + usize::from(bit))
    }

    fn reset(&mut self) {
        let chip = Arc::clone(&self.chip);
        for (id, field) in chip.fields() {
            let latch = &mut self.latches[id.command][id.field];
            latch.is_known = field.has_reset;
            if field.has_reset {
                latch.code = field.initial;
            } else if self.is_contrary {
                latch.code = other_code(field);
            }
        }
        (self.page, self.source) = (0, Source::unselected(&chip));
        self.pointer = self
            .role(Role::RamPointer)
            .map_or(0, |(_, pointer)| pointer.code);
    }

    fn set_page(&mut self, page: u32) {
        self.page = page;
        if self.page_behavior == PageBehavior::FollowsPointer {
            let width = self.width_of(Role::RamPointer);
            self.pointer = (page << width) | (self.pointer % (1 << width));
        }
    }

    fn set_address(&mut self, low_bits: u32) {
        self.pointer = self.page << self.width_of(Role::RamPointer) | low_bits;
        if self.page_behavior == PageBehavior::ClearsAfterUse {
            self.page = 0;
        }
    }

    fn set(&mut self, id: FieldId, code: u32) {
        self.latches[id.command][id.field] = Latch {
            code,
            is_known: true,
        };
    }

    fn role(&self, role: Role) -> Option<(&Field, Latch)> {
        let id = self.chip.role(role)?;
        Some((self.chip.field(id), self.latches[id.command][id.field]))
    }

    fn width_of(&self, role: Role) -> u8 {
        self.role(role).map_or(0, |(field, _)| field.width())
    }
}

fn bit_number(map: &RamMap, seg: u8, com: u8) -> usize {
    let place = map.place(seg, com);
    usize::from(place.address) * usize::from(map.word_bits) + usize::from(place.bit)
}

/// A valid code that is not the driver's default, if the field has one.
fn other_code(field: &Field) -> u32 {
    let codes = match &field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { min, max } => vec![*min, *max],
    };
    codes
        .into_iter()
        .find(|code| *code != field.initial)
        .unwrap_or(field.initial)
}
