//! A part's format as it is typed. The doc comments here are the JSON Schema's descriptions.
//!
//! A key that is dead code is not read from here: `check/lineage.rs` reads the sources from the tree.

use vinka_read::{At, OneOrMany, Plain, Short, Table, Text, tables};

use crate::chip::{
    AfterLast, BitOrder, BusKind, Direction, Drives, LimitRole, Net, Role, Shape, Standing,
};

tables! {
    /// A display driver chip, or what a family of them shares.
    pub(crate) struct Chip {
        /// The part number. In lower case it names the crate. It is never inherited.
        pub name: Option<Text>,
        /// One or two sentences on what the part is.
        pub summary: Option<Text>,
        /// The document that the facts come from, with its revision.
        pub datasheet: Option<Text>,
        /// The numbers that the part is sold under, each with its package. They are never inherited.
        pub order_codes: Table<String>,
        /// Other makers' parts that this one stands in for, each with how it differs, or "". They are never inherited.
        pub compatible: Table<String>,
        /// How the host talks to the chip.
        pub bus: Option<At<Bus>>,
        /// The commands, by name.
        pub commands: Table<Command>,
        /// What can be read besides RAM, such as key data, by name.
        pub registers: Table<Register>,
        /// What the part drives; `lcd` unless set.
        pub drives: Option<At<Drives>>,
        /// What the datasheet calls the outputs, if not SEG and COM.
        pub outputs: Option<At<Outputs>>,
        /// How an LED part takes its COMs in turn.
        pub scan: Option<At<Scan>>,
        /// What the chip does while the `oscillator_on` switch is off.
        pub standby: Option<At<Standby>>,
        /// The display RAM. A part without it has no display.
        pub ram: Option<At<Ram>>,
        /// The bias of a part that has no field to choose it, such as "1/4". Static drive and LEDs need none.
        pub fixed_bias: Option<Text>,
        /// Command sequences, by name. A part with a display needs `init`, `sleep` and `wake`.
        pub sequences: Table<Sequence>,
        /// What each pin name means. A name such as `SEG` stands for all its numbered pins.
        pub signals: Table<Signal>,
        /// Packages and dies, by name, such as `SSOP24`.
        pub packages: Table<Package>,
        /// Absolute maximum ratings, by symbol.
        pub absolute: Table<Limit>,
        /// DC characteristics, by symbol.
        pub dc: Table<Limit>,
        /// AC characteristics other than bus timing, by symbol.
        pub ac: Table<Limit>,
        /// Bus and power-on timing, by symbol.
        pub timing: Table<Limit>,
        /// Further tables for the docs, by name.
        pub tables: Table<DataTable>,
        /// Further facts for the docs, by name.
        pub notes: Table<Note>,
        /// Places where the datasheet is wrong or silent, by name.
        pub errata: Table<Erratum>,
        /// Evidence from outside the datasheet, by name, for errata and notes to cite.
        pub references: Table<Reference>,
        /// Where entries are stated, inherited ones too: "commands.mode_set" = "§7.12", or dc = "§10.2" for a whole table.
        #[allow(dead_code)]
        pub sources: Table<String>,
        /// Entries of this file that hold for this part alone, such as "packages". A file that extends it does not get them.
        #[allow(dead_code)]
        pub not_inherited: Option<At<Vec<Text>>>,
    }

    pub(crate) struct Bus {
        /// The kind of bus.
        pub kind: At<BusKind>,
        /// What a board engineer should know about the bus.
        pub doc: Option<Text>,
        /// How many bits a command has, or a list of the widths in use. A three-wire ID is not counted. A part without commands needs none.
        pub command_bits: Option<At<OneOrMany<Plain>>>,
        /// I2C: the 7-bit address, or "none" if a frame's first byte is its command.
        pub address: Option<Plain>,
        /// I2C: every address that straps can give, such as "0x70-0x77". `address` is the default.
        pub addresses: Option<Plain>,
        /// I2C: whether a read follows its command after a repeated START, not a STOP.
        pub repeated_start: Option<At<bool>>,
        /// I2C: whether each command needs a transaction of its own.
        pub single_command: Option<At<bool>>,
        /// I2C: whether RAM can be read back: true, false or "unknown". Left out, it is true, with a warning.
        pub readable: Option<Plain>,
        /// I2C: whether each command's first byte is a register's number, and a longer write runs on into the next register.
        pub numbered_registers: Option<At<bool>>,
        /// Two-wire: whether each byte has a ninth clock, in which the chip pulls the data line low.
        pub acknowledge: Option<At<bool>>,
        /// Three-wire: the bits that start a command, such as "100".
        pub command_id: Option<Text>,
        /// Three-wire: the bits that start a RAM write.
        pub write_id: Option<Text>,
        /// Three-wire: the bits that start a RAM read. Leave it out if RAM cannot be read.
        pub read_id: Option<Text>,
        /// Three-wire: how many bits a RAM address has.
        pub address_bits: Option<Plain>,
        /// Three-wire: whether a write frame may read each word before it writes it.
        pub read_modify_write: Option<At<bool>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Command {
        /// What the command does.
        pub doc: Option<Text>,
        /// The bits in wire order: 0, 1, X (ignored), C (another command follows) and the fields' symbols.
        pub bits: Text,
        /// The fields, by name.
        pub fields: Table<Field>,
        /// The datasheet's names for the command, each with the field values it stands for, or "".
        pub aliases: Table<String>,
        /// Whether a command without fields is only for firmware to send when it likes, so that no sequence needs to.
        pub optional: Option<At<bool>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Field {
        /// What the field does.
        pub doc: Option<Text>,
        /// Its symbols in the command's pattern, highest bit first, such as "FR1 FR0" or "A4-A0".
        pub bits: Text,
        /// What the field means to the driver and the simulator.
        pub role: Option<At<Role>>,
        /// Its value after reset.
        pub reset: Option<Plain>,
        /// The value that the driver starts with, where the datasheet gives no reset state.
        pub default: Option<Plain>,
        /// Named values and their codes. Without them, one bit is a switch and more are a number.
        pub values: Table<Short<Value>>,
        /// A number's least value.
        pub min: Option<Plain>,
        /// A number's greatest value.
        pub max: Option<Plain>,
        /// Whether a switch is on when its bit is 0.
        pub active_low: Option<At<bool>>,
        /// A switch of a later command that the chip turns off when this switch is turned on, or when this value changes.
        pub clears: Option<Text>,
    }

    pub(crate) struct Register {
        /// What it holds.
        pub doc: Option<Text>,
        /// The command that goes before the read, as "COMMAND FIELD=VALUE…". On I2C, a part that has nothing else to read may need none.
        pub select: Option<Text>,
        /// The field of that command that says which byte a read starts at. Byte 0 then follows the last.
        pub pointer: Option<Text>,
        /// The least time between that command and the read, such as "2 us".
        pub wait: Option<Text>,
        /// How many bytes to read.
        pub bytes: Plain,
        /// The fields, by name.
        pub fields: Table<RegisterField>,
        /// For each byte, its keys from bit 0 up, such as "KS0/K1-KS0/K8": the scan line, then the input. A pad has one name, such as "TP0". "-" skips a bit.
        pub keys: Table<String>,
        /// For keys that are read as a code in byte 0: from each code up, the keys that the codes stand for. "+" joins keys that are pressed together, and "-" skips a code.
        pub key_codes: Table<String>,
        /// With `key_codes`: what is read while no key is pressed. Any code that is not listed means the same.
        pub no_key: Option<Plain>,
        /// The longest that the chip takes to count a key press, such as "20 ms".
        pub scan_time: Option<Text>,
        /// A pin that is active while a read would show a key.
        pub interrupt: Option<At<Interrupt>>,
        /// Whether key presses add up until a read of the whole register clears them.
        pub latches: Option<At<bool>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Interrupt {
        /// The settings that the pin needs, as "COMMAND FIELD=VALUE…", if it has another use too.
        pub when: Option<Text>,
        /// The settings that make it active high, written the same way. Otherwise it is active low.
        pub high_when: Option<Text>,
        /// The number of the SEG that it takes the place of.
        pub seg: Option<Plain>,
        /// The number of the key input that it takes the place of.
        pub input: Option<Plain>,
    }

    pub(crate) struct RegisterField {
        /// What the field tells.
        pub doc: Option<Text>,
        /// Which byte holds it; 0 unless set.
        pub byte: Option<Plain>,
        /// Its bit numbers in that byte, highest first, such as 7 or "3-0".
        pub bits: Plain,
        /// Named values and their codes. Without them, one bit is a switch and more are a number.
        pub values: Table<Short<Value>>,
        /// A number's least value.
        pub min: Option<Plain>,
        /// A number's greatest value.
        pub max: Option<Plain>,
        /// Whether a switch is on when its bit is 0.
        pub active_low: Option<At<bool>>,
        /// Makes it a switch that is on, in each of its bits, while a key press waits to be read.
        pub key_flag: Option<At<bool>>,
    }

    pub(crate) struct Outputs {
        /// The outputs that carry data, such as "ROW"; "SEG" unless set.
        pub seg: Option<Text>,
        /// The outputs that are scanned in turn, such as "GRID"; "COM" unless set.
        pub com: Option<Text>,
    }

    pub(crate) struct Scan {
        /// How long each COM's turn lasts, such as "1056 us".
        pub slot: Option<Text>,
        /// How many more slots follow the COMs', in which keys are read.
        pub key_slots: Option<Plain>,
        /// For each code of the brightness field, the share of its slot that a lit cell is on, such as "10/16", or "unknown".
        pub pulse_widths: Option<At<Vec<Text>>>,
        /// For each code of the brightness field, the current of a lit cell, such as "35 mA", or "unknown".
        pub currents: Option<At<Vec<Text>>>,
    }

    pub(crate) struct Standby {
        /// Whether the chip ignores everything but that switch's command, RAM data too.
        pub ignores_writes: Option<At<bool>>,
        /// Whether a key press turns that switch on.
        pub key_wakes: Option<At<bool>>,
    }

    pub(crate) struct Value {
        /// A number, or bits in quotes such as "X1", where X is ignored.
        pub code: Plain,
        /// What the value does.
        pub doc: Option<Text>,
    }

    pub(crate) struct Ram {
        /// How many bits one address holds: 4 or 8.
        pub word_bits: Plain,
        /// Which end of a word travels first. On two wires it holds for commands too, and is `low_first` unless set. A strobe bus needs none.
        pub bit_order: Option<At<BitOrder>>,
        /// The SEGs that the part drives, such as "0-9, 18-30", for every map without its own.
        pub segs: Option<Plain>,
        /// How many SEGs the part has, where a family knows that but not which they are.
        pub seg_count: Option<Plain>,
        /// SEGs that have RAM but no pin on the packaged part.
        pub unbonded: Option<Plain>,
        /// The number of the first COM: 0 unless set, or 1.
        pub first_com: Option<Plain>,
        /// How far apart two SEGs are in RAM, for every map without its own.
        pub bits_per_seg: Option<Plain>,
        /// How far apart two COMs are in RAM, for every map without its own.
        pub bits_per_com: Option<Plain>,
        /// Where one SEG's first COM is, for every map without its own.
        pub anchor: Option<At<Anchor>>,
        /// The last address of RAM, if that is past the last cell.
        pub last_address: Option<Plain>,
        /// What the pointer does after the last address; `unknown` unless set.
        pub after_last: Option<At<AfterLast>>,
        /// Whether the pointer steps after each word. With `false`, a frame holds one byte of RAM.
        pub auto_increment: Option<At<bool>>,
        /// One map for each duty, such as "1/4".
        pub maps: Table<Map>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Map {
        /// The SEGs that the part drives at this duty.
        pub segs: Option<Plain>,
        /// The first of those SEGs, where the pins of the ones before it are COMs at this duty.
        pub from_seg: Option<Plain>,
        /// How far apart two SEGs are in RAM. Unless set, the COM count rounded up to a multiple of 4, or 1 if the COMs are further apart than 1.
        pub bits_per_seg: Option<Plain>,
        /// How far apart two COMs are in RAM; 1 unless set.
        pub bits_per_com: Option<Plain>,
        /// Where one SEG's first COM is. Unless set, SEG0's is at bit 0 of address 0, or SEG1's where COMs count from 1.
        pub anchor: Option<At<Anchor>>,
        /// For a layout that no formula fits: by address, the cells from bit 0 up, such as "SEG0/COM1-SEG3/COM1". "-" skips a bit.
        pub cells: Table<String>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Anchor {
        /// The SEG's number.
        pub seg: Plain,
        /// The address that holds its first COM.
        pub address: Plain,
        /// The bit of that word; 0 unless set.
        pub bit: Option<Plain>,
    }

    pub(crate) struct Sequence {
        /// What the sequence is for.
        pub doc: Option<Text>,
        /// Each is "COMMAND FIELD=VALUE…", "wait 1 ms" or, in `init`, "configure" or "clear_ram".
        pub steps: At<Vec<Text>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Signal {
        /// Which way the pin works.
        pub io: At<Direction>,
        /// What the pin does and how to wire it.
        pub doc: Option<Text>,
    }

    pub(crate) struct Package {
        /// Body size, pitch and other remarks.
        pub doc: Option<Text>,
        /// The part number of this package, if it has its own.
        pub part: Option<Text>,
        /// The compatible part whose pinout this is, where the part's own is unknown.
        pub twin: Option<Text>,
        /// The SEGs that it has pins for, if it lacks some of the RAM map's.
        pub segs: Option<Plain>,
        /// How to draw it. Unless set: `die` with `size`, `quad` for QFN and QFP, else `dual`.
        pub shape: Option<At<Shape>>,
        /// How many pins it has, if the number in its name does not say.
        pub pin_count: Option<Plain>,
        /// A die's width and height, such as ["2000 um", "2300 um"].
        pub size: Option<At<Vec<Plain>>>,
        /// The side of a die's square pads.
        pub pad_size: Option<Plain>,
        /// Pin numbers or ranges, each with its names, such as "4-18" = "SEG11-SEG25".
        pub pins: Table<Short<Pin>>,
        /// The outline drawing's dimensions, by symbol.
        pub dimensions: Table<Bounds>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Pin {
        /// The name, or a range of names.
        pub name: Text,
        /// The centre of a die's pad, from the left.
        pub x: Option<Plain>,
        /// The centre of a die's pad, from the bottom.
        pub y: Option<Plain>,
    }

    pub(crate) struct Bounds {
        /// The least value, with its unit.
        pub min: Option<Plain>,
        /// The typical or nominal value, with its unit.
        pub typ: Option<Plain>,
        /// The greatest value, with its unit.
        pub max: Option<Plain>,
        /// Test conditions.
        pub when: Option<Text>,
    }

    pub(crate) struct Limit {
        /// What is measured.
        pub doc: Option<Text>,
        /// What the figure means to the driver, the waveforms and the simulator.
        pub role: Option<At<LimitRole>>,
        /// The least value, with its unit.
        pub min: Option<Plain>,
        /// The typical value, with its unit.
        pub typ: Option<Plain>,
        /// The greatest value, with its unit.
        pub max: Option<Plain>,
        /// A typical value that the datasheet gives as a formula.
        pub formula: Option<Text>,
        /// Test conditions.
        pub when: Option<Text>,
        /// Figures for each supply voltage, such as "3 V".
        pub at: Table<Bounds>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct DataTable {
        /// What the table shows.
        pub doc: Option<Text>,
        /// The column headings.
        pub columns: At<Vec<Text>>,
        /// The rows, each a list of cells.
        pub rows: At<Vec<At<Vec<Plain>>>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
    }

    pub(crate) struct Note {
        /// The fact.
        pub text: Text,
        /// How sure it is; `datasheet` unless set.
        pub standing: Option<At<Standing>>,
        /// Where the docs link to it, written as for an erratum.
        pub touches: Option<At<Vec<Text>>>,
        /// Whether it belongs in the docs' section on the board. True if it has `connect`.
        pub board: Option<At<bool>>,
        /// The wiring that it asks for, for the connection diagram.
        pub connect: Option<At<Connection>>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
        /// The outside evidence, as names of `references`.
        pub references: Option<At<Vec<Text>>>,
    }

    pub(crate) struct Connection {
        /// Names from `[signals]`, such as "SCL, SDA". Each pin is wired in the same way.
        pub pins: Text,
        /// Where they go.
        pub to: At<Net>,
        /// The resistor on the way, such as "4.7 kΩ". Without it they are tied directly.
        pub through: Option<Text>,
    }

    pub(crate) struct Erratum {
        /// What the datasheet prints, or leaves out.
        pub printed: Text,
        /// What holds.
        pub holds: Text,
        /// Why to believe it.
        pub evidence: Text,
        /// How sure it is.
        pub standing: At<Standing>,
        /// Where the docs flag it: "bus", "ram", "ram.DUTY", "commands.NAME", "sequences.NAME", "pins.NAMES", "packages.NAME.NAMES" or a limit such as "dc.VDD".
        pub touches: Option<At<Vec<Text>>>,
        /// Settles two commands whose patterns overlap.
        pub overlap: Option<At<Overlap>>,
        /// Lines of TOML for the docs to show, such as a workaround.
        pub example: Option<Text>,
        /// Where it is stated, such as "§7.12" of the part's datasheet.
        #[allow(dead_code)]
        pub source: Option<Text>,
        /// The outside evidence, as names of `references`.
        pub references: Option<At<Vec<Text>>>,
    }

    pub(crate) struct Reference {
        /// What it is and whose, such as "Holtek's HT1621 datasheet".
        pub title: Text,
        /// Where to find it on the web.
        pub url: Option<Text>,
    }

    pub(crate) struct Overlap {
        /// The command that the chip takes where both match.
        pub winner: Text,
        /// The other command.
        pub loser: Text,
    }
}

#[cfg(feature = "schema")]
pub fn chip_schema() -> schemars::Schema {
    vinka_read::schema::schema_of::<Chip>()
}
