//! What every part of the view is made from.

use serde_json::{Value, json};
use vinka_model::chip::{BitString, FieldId, RamMap, Role};
use vinka_model::{Chip, Glass, Name};
use vinka_plan::glass::GlassPlan;
use vinka_plan::{Display, Layout, Plan, Step, Switch};

use crate::literal::{hex, shifted, with_bits};
use crate::names::Names;

pub struct Driver<'a> {
    pub plan: &'a Plan<'a>,
    pub chip: &'a Chip,
    pub display: Option<(&'a Display<'a>, &'a Layout<'a>)>,
    pub glass: Option<GlassPlan<'a>>,
    pub names: Names,
    /// Every command with its constant. The remembered ones are first, so a slot's number is its command's.
    pub commands: Vec<(usize, String)>,
}

impl<'a> Driver<'a> {
    pub fn new(
        name: &Name,
        plan: &'a Plan<'a>,
        map: Option<&'a RamMap>,
        glass: Option<&'a Glass>,
    ) -> Self {
        let (chip, names) = (plan.chip, Names::new(name));
        let display = plan.display.as_ref().and_then(|display| {
            let mut layouts = display.layouts.iter();
            Some((display, layouts.find(|layout| Some(layout.map) == map)?))
        });
        let remembered = plan.settings.slots.iter().map(|slot| slot.word.command);
        let others =
            (0..chip.commands.len()).filter(|index| plan.settings.slot_of(*index).is_none());
        let constant = |index: usize| {
            let words = chip.commands[index].name.words();
            (index, names.constant(&format!("command_{words}")))
        };
        Self {
            plan,
            chip,
            display,
            glass: glass.map(GlassPlan::new),
            commands: remembered.chain(others).map(constant).collect(),
            names,
        }
    }

    /// The constant for a slot.
    pub fn slot(&self, slot: usize) -> &str {
        &self.commands[slot].1
    }

    /// The constant for the end of a range of slots.
    pub fn slots_end(&self, end: usize) -> &str {
        match end == self.plan.settings.slots.len() {
            true => "SETTING_COUNT",
            false => self.slot(end),
        }
    }

    /// The constant for a command, by its index in the chip.
    pub fn command(&self, command: usize) -> &str {
        let found = self.commands.iter().find(|(index, _)| *index == command);
        &found.expect("every command has a constant").1
    }

    /// The fields that are fixed when the driver is generated: the duty, and a glass's bias.
    pub fn fixed_inputs(&self) -> Vec<(FieldId, u32)> {
        let duty =
            (self.display).and_then(|(display, layout)| display.duty.zip(layout.map.duty_code));
        let bias = self.glass.as_ref().and_then(|glass| Some(glass.bias?.1));
        duty.into_iter()
            .chain(self.chip.role(Role::Bias).zip(bias))
            .collect()
    }

    /// The width of every command, if they all have the same.
    pub fn command_width(&self) -> Option<u8> {
        let mut widths = self.chip.commands.iter().map(|command| command.width());
        let first = widths.next()?;
        widths.all(|width| width == first).then_some(first)
    }

    pub fn word_bits(&self) -> u8 {
        let widths = self.chip.commands.iter().map(|command| command.width());
        widths.max().unwrap_or(8)
    }

    /// Whether a start-up or a sequence can fail where a flush cannot go on.
    pub fn can_be_interrupted(&self) -> bool {
        self.plan.procedures().any(|procedure| {
            let steps = &procedure.steps;
            let start_up = steps.iter().skip_while(|step| **step != Step::BeginStartUp);
            let mut unfinished = start_up
                .skip(1)
                .take_while(|step| **step != Step::EndStartUp);
            unfinished.any(|step| !matches!(step, Step::Wait { .. }))
                || steps
                    .iter()
                    .any(|step| matches!(step, Step::BeginSequence { .. }))
        })
    }

    /// The type that holds any command, and any header.
    pub fn field_type(&self) -> &'static str {
        let header = self
            .display
            .map_or(0, |(display, _)| display.ram.write.word.width);
        with_bits(self.word_bits().max(header))
    }

    /// Each slot that sets how RAM is addressed, with the flag that says that the chip may lack it.
    pub fn addressing(&self) -> Vec<(usize, &'static str)> {
        let Some((display, _)) = self.display else {
            return Vec::new();
        };
        let page = display.ram.page.map(|page| (page.slot, "PAGE_STALE"));
        let write_mode = display
            .ram
            .write_mode
            .map(|slot| (slot, "WRITE_MODE_STALE"));
        page.into_iter().chain(write_mode).collect()
    }

    /// These flags, and those of the addressing.
    pub fn with_addressing(&self, flags: &[&str]) -> String {
        let addressing = self.addressing().into_iter().map(|(_, flag)| flag);
        let all: Vec<&str> = flags.iter().copied().chain(addressing).collect();
        if all.is_empty() {
            "0".into()
        } else {
            all.join(" | ")
        }
    }

    /// Statements that add `value` to a frame. It must bind as tightly as a cast.
    pub fn put(&self, value: &str, width: u8) -> Vec<String> {
        if !self.plan.framing.whole_bytes {
            return vec![format!("PUT_BITS({value}, {width});")];
        }
        let byte = |index| format!("frame[length++] = (uint8_t){};", shifted(value, -8 * index));
        (0..i32::from(width / 8)).rev().map(byte).collect()
    }

    pub fn put_constant(&self, word: BitString) -> Vec<String> {
        if !self.plan.framing.whole_bytes {
            return self.put(&hex(word.bits), word.width);
        }
        let bytes = &word.bits.to_be_bytes()[4 - usize::from(word.width / 8)..];
        (bytes
            .iter()
            .map(|byte| format!("frame[length++] = 0x{byte:02X};")))
        .collect()
    }

    /// Its statements change the variable `bits`, and its test looks at the remembered command.
    pub fn switch(&self, switch: Switch) -> Value {
        let (slot, mask) = (self.slot(switch.setting.slot), hex(switch.setting.mask));
        let others =
            u32::MAX >> (32 - self.word_bits().next_power_of_two().max(8)) & !switch.setting.mask;
        let mut turned = [
            format!("bits &= {};", hex(others)),
            format!("bits |= {mask};"),
        ];
        turned.rotate_left(usize::from(switch.off != 0));
        json!({
            "slot": slot,
            "mask": mask,
            "off": hex(switch.off),
            "is_on": format!("(display->settings[{slot}] & {mask}) != {}", hex(switch.off)),
            "turn_off": turned[0],
            "turn_on": turned[1],
        })
    }
}
