//! Random commands, with the roles spread among them.

use vinka_model::chip::BusKind;

use super::Dice;
use crate::quoted;

const OPCODE_BITS: u32 = 4;

/// What the commands must fit.
pub struct Shape {
    pub widths: Vec<u32>,
    pub has_continuation: bool,
    pub bus: BusKind,
    pub is_led: bool,
    /// COM counts; without a duty field there is one.
    pub duties: Vec<u32>,
}

#[derive(Default)]
pub struct Commands {
    pub toml: String,
    pub names: Vec<String>,
    /// The bits of the RAM pointer and the page together.
    pub address_bits: u32,
    pub steps: Vec<String>,
    /// Those that `init` may have after `configure`.
    pub late_steps: Vec<String>,
    /// Each selects a register.
    pub selections: Vec<String>,
    /// Each role that a field has, with the command and the field.
    roles: Vec<(&'static str, String, String)>,
}

struct Field {
    name: String,
    width: u32,
    role: Option<&'static str>,
    /// Its keys but for `bits`, `role` and `doc`.
    toml: String,
    /// A value that a step may give it.
    value: Option<String>,
}

impl Commands {
    pub fn new(dice: &mut Dice, shape: &Shape) -> Self {
        let mut commands = Self::default();
        let lead = if shape.has_continuation { "C " } else { "" };
        if shape.bus.carries_bytes() {
            let room = dice.pick(&shape.widths) - 1 - u32::from(shape.has_continuation);
            let width = dice.number(3..=room.min(12));
            let initial = dice.pick(&[0, 0, 5, (1 << width) - 1]).to_string();
            let pointer = Field::new(dice, Some("ram_pointer"), width, &initial);
            commands.add(dice, &format!("{lead}0"), room, vec![pointer]);
        }
        let mut waiting = roles(dice, shape);
        let mut opcodes = dice.shuffled(1 << (OPCODE_BITS - 1)..1 << OPCODE_BITS);
        if shape.is_led || shape.bus.carries_bytes() && dice.one_in(4) {
            for index in 0..dice.number(1..=2) {
                let opcode = format!("{lead}{:b}", opcodes.pop().unwrap());
                let room = shape.widths[0] - OPCODE_BITS - u32::from(shape.has_continuation);
                commands.add_selector(dice, &opcode, room, index == 0);
            }
        }
        let mut spare = dice.number(0..=3);
        let mut cleared: Option<String> = None;
        while let Some(opcode) = opcodes.pop().filter(|_| spare > 0 || !waiting.is_empty()) {
            spare -= u32::from(waiting.is_empty());
            let room = dice.pick(&shape.widths) - OPCODE_BITS - u32::from(shape.has_continuation);
            let (mut fields, mut free) = (Vec::new(), room);
            if let Some(name) = cleared.take() {
                fields.push(Field {
                    name,
                    ..Field::switch(dice, None)
                });
                free -= 1;
            }
            while let Some(field) = waiting.pop_if(|field| field.width <= free) {
                free -= field.width;
                fields.push(field);
                if opcodes.len() > waiting.len() && dice.one_in(2) {
                    break;
                }
            }
            while free > 0 && !dice.one_in(3) {
                let mut field = Field::any(dice, free);
                let is_plain_switch = field.role.is_none() && field.value.as_deref() == Some("on");
                let may_clear = is_plain_switch && fields.iter().all(|field| field.role.is_none());
                if may_clear && spare > 0 && !opcodes.is_empty() && cleared.is_none() {
                    field.toml += &format!("clears = {}\n", quoted(cleared.insert(dice.name())));
                }
                free -= field.width;
                fields.push(field);
            }
            commands.add(dice, &format!("{lead}{opcode:b}"), room, fields);
        }
        commands
    }

    /// The step that sets the switch with `role`, if there is one.
    pub fn switch(&self, role: &str, on: bool) -> Option<String> {
        let (_, command, field) = self.roles.iter().find(|(given, ..)| *given == role)?;
        Some(format!("{command} {field}={on}"))
    }

    pub fn with_role(&self, role: &str) -> Option<String> {
        let (_, command, _) = self.roles.iter().find(|(given, ..)| *given == role)?;
        Some(command.clone())
    }

    /// A command that turns to a register. It may also be the one that sets RAM writes up.
    fn add_selector(&mut self, dice: &mut Dice, opcode: &str, room: u32, may_set_up: bool) {
        let sets_up = may_set_up && !dice.one_in(3);
        let roles = match sets_up {
            true => &["write_mode", "fixed_address"][..],
            false => &["action"],
        };
        let fields = roles.iter().map(|role| {
            let mut field = Field::new(dice, Some(role), 1, "false");
            field.toml += &format!("active_low = {}\n", dice.one_in(3));
            field
        });
        let fields: Vec<Field> = fields.collect();
        let read = fields[0].name.clone();
        self.add(dice, opcode, room, fields);
        let name = self.names.last().unwrap();
        self.selections.push(format!("{name} {read}=true"));
    }

    fn add(&mut self, dice: &mut Dice, opcode: &str, room: u32, fields: Vec<Field>) {
        let name = dice.name();
        let table = format!("commands.{}", quoted(&name));
        let clears = fields.iter().any(|field| field.toml.contains("\nclears ="));
        let (mut runs, mut tables) = (Vec::new(), String::new());
        for (field, letter) in fields
            .iter()
            .zip("ABDEFGHIJKLMNOPQRSTUVWYZ".chars().cycle())
        {
            let first = runs.len() * 16;
            let symbols = (first..first + field.width as usize).rev();
            let symbols: Vec<_> = symbols.map(|bit| format!("{letter}{bit}")).collect();
            let (key, bits) = (quoted(&field.name), symbols.join(" "));
            tables += &format!("[{table}.fields.{key}]\nbits = \"{bits}\"\n{}", field.toml);
            tables += &dice.maybe_text("doc");
            if let Some(role) = field.role {
                tables += &format!("role = \"{role}\"\n");
                self.roles.push((role, name.clone(), field.name.clone()));
            }
            if let Some(value) = &field.value {
                let step = format!("{name} {}={value}", field.name);
                self.late_steps.extend((!clears).then(|| step.clone()));
                self.steps.push(step);
            }
            let is_address = matches!(field.role, Some("ram_pointer" | "ram_page"));
            self.address_bits += if is_address { field.width } else { 0 };
            match !is_address && dice.one_in(2) {
                true => runs.extend(symbols),
                false => runs.push(bits),
            }
        }
        let used: u32 = fields.iter().map(|field| field.width).sum();
        runs.extend((used..room).map(|_| dice.pick(&["0", "1", "X"]).to_owned()));
        let runs = dice.shuffled(runs);
        self.toml += &format!("[{table}]\nbits = \"{opcode} {}\"\n", runs.join(" "));
        self.toml += &dice.maybe_text("doc");
        if dice.one_in(3) {
            let stem = dice.pick(&["SYS EN", "A/B\\", "显示", "*/[x]", "a\u{200B}b"]);
            let alias = quoted(&format!("{stem} {}", self.names.len()));
            self.toml += &format!("aliases = {{ {alias} = \"\" }}\n");
        }
        self.toml += &tables;
        if runs.iter().any(|run| run == "X") && dice.one_in(4) {
            self.add_winner(dice, opcode, &runs, &name);
        }
        self.steps.push(name.clone());
        self.late_steps.extend((!clears).then(|| name.clone()));
        self.names.push(name);
    }

    /// A command that the chip takes instead of `loser` where its ignored bits are 1.
    fn add_winner(&mut self, dice: &mut Dice, opcode: &str, runs: &[String], loser: &str) {
        let bits = runs.iter().flat_map(|run| run.split(' '));
        let bits = bits.map(|bit| match bit {
            "X" => "1",
            "0" | "1" => bit,
            _ => "X",
        });
        let bits = bits.collect::<Vec<_>>().join(" ");
        let (winner, loser) = (quoted(&dice.name()), quoted(loser));
        self.toml += &format!(
            "[commands.{winner}]\nbits = \"{opcode} {bits}\"\n\
             [errata.{winner}]\nprinted = 'a'\nholds = 'b'\nevidence = 'c'\nstanding = 'inferred'\n\
             overlap = {{ winner = {winner}, loser = {loser} }}\n"
        );
    }
}

fn roles(dice: &mut Dice, shape: &Shape) -> Vec<Field> {
    let fractions = |counts: &[u32]| counts.iter().map(|count| format!("1/{count}")).collect();
    let words = |words: &[&str]| words.iter().map(|word| (*word).to_owned()).collect();
    let mut fields = vec![Field::switch(dice, Some("display_on"))];
    for role in ["oscillator_on", "reset"] {
        if dice.one_in(2) {
            fields.push(Field::switch(dice, Some(role)));
        }
    }
    let biases = dice.some([2, 3, 4, 5, 7], 4);
    for (role, values, is_needed) in [
        ("duty", fractions(&shape.duties), shape.duties.len() > 1),
        ("bias", fractions(&biases), false),
        ("all_pixels", words(&["normal", "on", "off"]), false),
        ("inversion", words(&["line", "frame"]), false),
    ] {
        if is_needed || (role == "duty" || !shape.is_led) && dice.one_in(2) {
            let width = dice.number(2..=3);
            fields.push(Field::choice(dice, Some(role), width, values));
        }
    }
    if shape.is_led {
        let width = dice.number(2..=3);
        fields.push(Field::new(dice, Some("brightness"), width, "1"));
    }
    if shape.has_continuation && shape.widths.iter().all(|width| *width <= 16) && dice.one_in(2) {
        let width = dice.number(1..=3);
        fields.push(Field::new(dice, Some("ram_page"), width, "0"));
    }
    dice.shuffled(fields)
}

impl Field {
    fn new(dice: &mut Dice, role: Option<&'static str>, width: u32, initial: &str) -> Self {
        Self {
            name: dice.name(),
            width,
            role,
            toml: format!(
                "{} = {initial}\n",
                dice.pick(&["reset", "reset", "default"])
            ),
            value: None,
        }
    }

    fn switch(dice: &mut Dice, role: Option<&'static str>) -> Self {
        let is_on = role != Some("reset") && dice.one_in(3);
        let mut field = Self::new(dice, role, 1, &is_on.to_string());
        field.toml += &format!("active_low = {}\n", dice.one_in(3));
        field.value = matches!(role, None | Some("action")).then(|| "on".into());
        field
    }

    fn choice(dice: &mut Dice, role: Option<&'static str>, width: u32, names: Vec<String>) -> Self {
        let initial = dice.pick(&names);
        let mut field = Self::new(dice, role, width, &quoted(&initial));
        let ignores_a_bit = width > 1 && names.len() <= 1 << (width - 1) && dice.one_in(2);
        let digits = (width - u32::from(ignores_a_bit)) as usize;
        let codes = dice.shuffled(0..1 << digits);
        for (name, code) in names.iter().zip(codes) {
            let (name, ignored) = (quoted(name), if ignores_a_bit { "X" } else { "" });
            field.toml += &format!("values.{name}.code = \"{ignored}{code:0digits$b}\"\n");
            field.toml += &dice.maybe_text(&format!("values.{name}.doc"));
        }
        field.value = (role != Some("duty")).then_some(initial);
        field
    }

    fn any(dice: &mut Dice, most_bits: u32) -> Self {
        let role = dice.one_in(5).then_some("action");
        let width = dice.pick(&[1, 2, 2, 3, 5, 8, 9, 16]).min(most_bits);
        let greatest = (1 << width) - 1;
        let mut field = match dice.number(1..=3) {
            1 => Self::switch(dice, role),
            2 if width > 1 => {
                let [a, b] = [0, 0].map(|least| dice.number(least..=greatest));
                let (min, max) = dice.pick(&[(0, greatest), (a.min(b), a.max(b)), (0, a), (a, a)]);
                let initial = dice.pick(&[min, max]).to_string();
                let mut field = Self::new(dice, role, width, &initial);
                field.toml += &format!("min = {min}\nmax = {max}\n");
                field.value = Some(max.to_string());
                field
            }
            _ => {
                let count = dice.number(1..=4.min(greatest + 1));
                let names = (0..count).map(|_| dice.value_name()).collect();
                Self::choice(dice, role, width, names)
            }
        };
        // Several commands may have a field of one name.
        if dice.one_in(12) {
            field.name = format!("shared{most_bits}");
        }
        field
    }
}
