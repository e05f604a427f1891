//! The commands, the settings in them, and the configuration that fills them.

use std::collections::HashMap;

use serde_json::{Value, json};
use vinka_model::chip::{Field, FieldId, FieldKind, Role};
use vinka_plan::{ConfigMember, Effect, Setting, Trigger};

use crate::driver::Driver;
use crate::field::{Typed, code_runs, extract};
use crate::literal::{hex, outside};
use crate::names::Scope;
use crate::steps;

pub struct Commands<'a> {
    driver: &'a Driver<'a>,
    /// Every field but the duty, which is fixed.
    fields: HashMap<FieldId, Typed<'a>>,
    word: String,
}

impl<'a> Commands<'a> {
    pub fn new(driver: &'a Driver<'a>) -> Self {
        let fields = (driver.chip.fields()).filter(|(_, field)| field.role != Some(Role::Duty));
        let typed = fields.map(|(id, field)| (id, Typed::new(&driver.names, field)));
        let word = format!("{}_word_t", driver.names.lower);
        Self {
            driver,
            fields: typed.collect(),
            word,
        }
    }

    /// `address` is the member of the configuration that holds the I2C address, if there is one.
    pub fn view(&self, address: Option<Value>) -> Value {
        let (driver, settings) = (self.driver, &self.driver.plan.settings);
        let choices = (driver.chip.fields()).filter_map(|(id, _)| self.fields.get(&id)?.choice());
        let members = Scope::default();
        members.claim("i2c_address");
        let fixed = driver.fixed_inputs();
        let open = (settings.config.iter())
            .filter(|member| fixed.iter().all(|(id, _)| *id != member.field));
        let config = open.map(|member| self.member(member, &members));
        // The defaults have had these effects, but the caller's configuration has not.
        let acting = (settings.running.iter())
            .filter(|change| settings.effects_of(change.slot).next().is_some());
        let compares_old = |effect: &Effect| matches!(effect.trigger, Trigger::Changed(_));
        json!({
            "choices": Vec::from_iter(choices),
            "config": Vec::from_iter(config.chain(address)),
            "running_effects": Vec::from_iter(acting.map(|change| steps::remember(driver, change))),
            "slots": self.slots(),
            "setters": Vec::from_iter(settings.setters.iter().map(|setting| self.setter(*setting))),
            "commands": Vec::from_iter(driver.commands.iter().map(|(index, id)| self.command(*index, id))),
            "effects": Vec::from_iter(settings.effects.iter().map(|effect| self.effect(effect))),
            "compares_old": settings.effects.iter().any(compares_old),
            "remembers": !settings.slots.is_empty(),
            "reset_is_exact": settings.reset.is_some_and(|reset| reset.is_exact),
        })
    }

    fn slots(&self) -> Vec<Value> {
        let (driver, settings) = (self.driver, &self.driver.plan.settings);
        let fill = |code: fn(&ConfigMember) -> u32, fixed: &[(FieldId, u32)]| {
            let config = settings
                .config
                .iter()
                .map(|member| (member.field, code(member)));
            let inputs: Vec<_> = config.chain(fixed.iter().copied()).collect();
            Vec::from_iter(
                settings
                    .slots
                    .iter()
                    .map(|slot| slot.word.bits(driver.chip, &inputs)),
            )
        };
        let mut fixed = driver.fixed_inputs();
        let mut running = fill(|member| member.default, &fixed);
        for change in &settings.running {
            settings.remember(&mut running, change);
        }
        fixed.retain(|(id, _)| driver.chip.field(*id).role == Some(Role::Duty));
        let after_reset = fill(|member| member.after_reset, &fixed);
        let slot = |slot: usize| json!({ "id": driver.slot(slot), "running": hex(running[slot]), "after_reset": hex(after_reset[slot]) });
        (0..settings.slots.len()).map(slot).collect()
    }

    fn member(&self, member: &ConfigMember, members: &Scope) -> Value {
        let typed = &self.fields[&member.field];
        let name = members.claim(typed.field.unique_name.words());
        let value = format!("config->{name}");
        let (slot, mask) = (
            self.driver.command(member.field.command),
            hex(typed.field.mask()),
        );
        let bits = typed.place(&value, &self.word).join(" | ");
        json!({
            "of": typed.field.unique_name.words(),
            "name": name,
            "type": typed.type_name,
            "doc": typed.doc(),
            "default": typed.literal(member.default),
            "is_invalid": typed.is_invalid(&value),
            "statement": format!("SET_BITS({slot}, {mask}, {bits});"),
        })
    }

    fn setter(&self, setting: Setting) -> Value {
        let (names, typed) = (&self.driver.names, &self.fields[&setting.field]);
        let words = format!("set_{}", typed.field.unique_name.words());
        let is_switch = matches!(typed.field.kind, FieldKind::Switch { .. });
        let parameter = if is_switch { "on" } else { "value" };
        json!({
            "of": typed.field.unique_name.words(),
            "function": names.function(&words),
            "method": names.method(&words),
            "doc": typed.doc(),
            "type": typed.type_name,
            "parameter": parameter,
            "is_invalid": typed.is_invalid(parameter),
            "slot": self.driver.slot(setting.slot),
            "mask": hex(setting.mask),
            "bits": typed.place(parameter, &self.word).join(" | "),
        })
    }

    fn effect(&self, effect: &Effect) -> Value {
        let cause = effect.trigger.cause();
        let condition = match effect.trigger {
            Trigger::SentOn(switch) => self.driver.switch(switch)["is_on"].clone(),
            Trigger::Changed(_) => format!("((old ^ bits) & mask & {})", hex(cause.mask)).into(),
        };
        json!({
            "slot": self.driver.slot(cause.slot),
            "condition": condition,
            "cleared": self.driver.switch(effect.turns_off),
            "name": self.driver.chip.field(effect.turns_off.setting.field).unique_name.words(),
        })
    }

    fn command(&self, index: usize, id: &str) -> Value {
        let (driver, settings) = (self.driver, &self.driver.plan.settings);
        let command = &driver.chip.commands[index];
        let (scope, mut parameters, mut terms) = (Scope::default(), Vec::new(), Vec::new());
        let (mut fixed_bits, mut open_mask, mut is_invalid) = (command.base_bits(), 0, Vec::new());
        let duty = driver.display.and_then(|(_, layout)| layout.map.duty_code);
        for (position, field) in command.fields.iter().enumerate() {
            let Some(typed) = self.fields.get(&FieldId {
                command: index,
                field: position,
            }) else {
                fixed_bits |= field.place(duty.unwrap_or(field.initial));
                continue;
            };
            let parameter = scope.claim(field.name.words());
            terms.extend(typed.place(&format!("({parameter})"), &self.word));
            parameters.push(parameter);
            open_mask |= field.mask();
            is_invalid.extend(has_no_such_code(field));
        }
        terms.insert(0, hex(fixed_bits));
        let word_mask = u32::MAX >> (32 - driver.word_bits().next_power_of_two().max(8));
        if open_mask != word_mask {
            is_invalid.insert(
                0,
                format!(
                    "(bits & {}) != {}",
                    hex(word_mask & !open_mask),
                    hex(fixed_bits)
                ),
            );
        }
        let resets = settings
            .reset
            .filter(|reset| reset.switch.command == index)
            .map(|reset| {
                let switch = driver.chip.field(reset.switch);
                format!(
                    "(bits & {}) != {}",
                    hex(switch.mask()),
                    hex(switch.place(switch.off_code()))
                )
            });
        json!({
            "of": command.name.words(),
            "id": id,
            "index": index,
            "doc": command.doc.trim(),
            "pattern": command.pattern(),
            "width": command.width(),
            "encoder": driver.names.constant(&format!("encode_{}", command.name.words())),
            "parameters": parameters,
            "terms": terms,
            "is_invalid": is_invalid,
            "kept_mask": settings.slot_of(index).map(|slot| hex(settings.slots[slot].kept_mask)),
            "resets": resets,
        })
    }
}

/// Whether the variable `bits` has a code for this field that the chip lacks, if it can.
fn has_no_such_code(field: &Field) -> Option<String> {
    let most = u32::MAX >> (32 - field.width());
    outside(&extract(field, "bits"), &code_runs(field), most)
}
