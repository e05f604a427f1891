//! Shadow registers: the chip's commands are write-only, so the driver remembers them.

use super::{Array, Bits, Layout, Setting, Trigger};

pub(super) struct Shadow<L: Layout>(pub L::Slots);

impl<L: Layout> Shadow<L> {
    pub fn len(&self) -> usize {
        self.0.as_ref().len()
    }

    pub fn command(&self, slot: usize) -> Bits {
        let width = match L::SETTINGS.widths {
            [only] => *only,
            widths => widths.get(slot).copied().unwrap_or(0),
        };
        let value = self.0.as_ref().get(slot).map_or(0, |bits| (*bits).into());
        Bits::new(value, width)
    }

    /// Changes a setting, and whatever else the chip changes when it gets that command.
    pub fn change(&mut self, setting: Setting, bits: u32) {
        let old = self.command(setting.slot).value;
        let new = setting.put(old, bits);
        self.store(setting, bits);
        for effect in L::SETTINGS.effects {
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
            *stored = L::Slots::item(setting.put((*stored).into(), bits));
        }
    }
}
