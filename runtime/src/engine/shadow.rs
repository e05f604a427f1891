//! Shadow registers: the chip's commands are write-only, so the driver remembers them.

use super::{Array, Bits, Part, Setting, Switch, Trigger};

#[derive(Clone)]
pub(super) struct Shadow<P: Part>(pub P::Slots);

impl<P: Part> Shadow<P> {
    pub fn len(&self) -> usize {
        self.0.as_ref().len()
    }

    pub fn command(&self, slot: usize) -> Bits {
        let width = match P::COMMANDS.widths {
            [only] => *only,
            widths => widths.get(slot).copied().unwrap_or(0),
        };
        let value = self.0.as_ref().get(slot).map_or(0, |bits| (*bits).into());
        Bits::new(value, width)
    }

    /// A switch that the part lacks counts as on.
    pub fn is_on(&self, switch: Option<Switch>) -> bool {
        switch.is_none_or(|switch| switch.is_on(self.command(switch.setting.slot).value))
    }

    /// Changes a setting, and whatever else the chip changes when it gets that command.
    pub fn change(&mut self, setting: Setting, bits: u32) {
        let old = self.command(setting.slot).value;
        let new = setting.put(old, bits);
        self.store(setting, bits);
        for effect in P::COMMANDS.effects {
            let (cause, acts) = match effect.trigger {
                Trigger::SentOn(switch) => (switch.setting, switch.is_on(new)),
                Trigger::Changed(cause) => (cause, (old ^ new) & cause.mask != 0),
            };
            if acts && cause.slot == setting.slot {
                self.store(effect.turns_off.setting, effect.turns_off.off);
            }
        }
    }

    fn store(&mut self, setting: Setting, bits: u32) {
        if let Some(stored) = self.0.as_mut().get_mut(setting.slot) {
            *stored = P::Slots::item(setting.put((*stored).into(), bits));
        }
    }
}
