//! A random part.

use vinka_model::chip::BusKind;

use super::commands::{Commands, Shape};
use super::{Dice, ram, registers};
use crate::quoted;

pub fn chip(dice: &mut Dice, name: &str) -> String {
    use BusKind::{I2c, Strobe, ThreeWire, TwoWire};
    let bus = dice.pick(&[I2c, I2c, I2c, I2c, ThreeWire, ThreeWire, TwoWire, Strobe]);
    let shape = Shape {
        widths: match bus.carries_bytes() {
            true => dice.some([8, 8, 8, 16, 16, 24, 32], 2),
            false => dice.some([7, 8, 9, 12, 16, 17, 24], 2),
        },
        has_continuation: bus.carries_bytes() && dice.one_in(if bus == I2c { 2 } else { 6 }),
        bus,
        is_led: match bus {
            I2c => dice.one_in(4),
            ThreeWire => false,
            TwoWire | Strobe => !dice.one_in(4),
        },
        duties: dice.some([1, 2, 3, 4, 6, 7, 8, 16, 32], 3),
    };
    let commands = Commands::new(dice, &shape);

    let mut toml = format!("format = 1\nname = {}\n", quoted(name));
    toml += &dice.maybe_text("summary");
    if shape.is_led {
        toml += "drives = 'led'\n";
    } else if commands.with_role("bias").is_none() {
        toml += &format!("fixed_bias = \"1/{}\"\n", dice.pick(&[2, 3, 4, 32]));
    }
    let address_bits = match bus.carries_bytes() {
        true => commands.address_bits.min(12),
        false => dice.number(3..=12),
    };
    toml += &match bus {
        I2c => i2c(dice, &shape),
        ThreeWire => three_wire(dice, &shape, address_bits),
        TwoWire => serial(dice, &shape, "two_wire", &["write_pulse", "data_setup"]),
        Strobe => serial(
            dice,
            &shape,
            "strobe",
            &["write_pulse", "cs_high", "cs_hold"],
        ),
    };
    toml += &commands.toml;
    let has_registers = matches!(bus, I2c | Strobe) && !commands.selections.is_empty();
    if has_registers {
        toml += &registers::registers(dice, &commands.selections);
    }
    let has_standby = commands.with_role("oscillator_on").is_some() && dice.one_in(3);
    if has_standby {
        toml += &format!("[standby]\nignores_writes = true\nkey_wakes = {has_registers}\n");
    }
    let outputs = ram::ram(dice, &shape, address_bits, &mut toml);
    toml += &sequences(dice, &commands, has_standby);
    toml += &packages(dice, outputs);
    toml + &errata(dice, &shape, &commands)
}

fn times(dice: &mut Dice, roles: &[&str], places: &[String]) -> String {
    let mut toml = String::new();
    for role in roles {
        toml += &format!("[timing.{role}]\nrole = \"{role}\"\n");
        for place in places {
            let time = dice.pick(&["0 ns", "1 ns", "120 ns", "3.34 us", "3.34 us", "15 ms"]);
            toml += &format!("{place}min = \"{time}\"\n");
        }
    }
    toml
}

fn i2c(dice: &mut Dice, shape: &Shape) -> String {
    let roles = "clock_low clock_high bus_free start_hold stop_setup data_setup";
    let address = dice.number(0x08..=0x74);
    let straps = match dice.one_in(3) {
        true => format!("addresses = '{address}-{}'\n", address + 3),
        false => String::new(),
    };
    format!(
        "[bus]\nkind = 'i2c'\ncommand_bits = {:?}\naddress = {address}\n{straps}\
         readable = {}\nrepeated_start = {}\nsingle_command = {}\n\
         [timing.clock]\nrole = 'clock'\nmax = '{}'\n{}",
        shape.widths,
        dice.one_in(2),
        dice.one_in(2),
        !shape.has_continuation,
        dice.pick(&["10 Hz", "400 kHz", "3.4 MHz"]),
        times(
            dice,
            &roles.split(' ').collect::<Vec<_>>(),
            &[String::new()]
        ),
    )
}

fn serial(dice: &mut Dice, shape: &Shape, kind: &str, roles: &[&str]) -> String {
    let toml = format!(
        "[bus]\nkind = '{kind}'\ncommand_bits = {:?}\n",
        shape.widths
    );
    toml + &times(dice, roles, &[String::new()])
}

fn three_wire(dice: &mut Dice, shape: &Shape, address_bits: u32) -> String {
    let [command, write, read] = dice.pick(&[
        ["100", "101", "110"],
        ["00", "01", "11"],
        ["11111111", "00000000", "10000001"],
    ]);
    let mut toml = format!(
        "[bus]\nkind = 'three_wire'\ncommand_bits = {:?}\naddress_bits = {address_bits}\n\
         command_id = '{command}'\nwrite_id = '{write}'\n",
        shape.widths,
    );
    if !dice.one_in(3) {
        let modifies = dice.one_in(2);
        toml += &format!("read_id = '{read}'\nread_modify_write = {modifies}\n");
    }
    let supplies = dice.some(["3 V", "3.3 V", "5 V", "1800 mV", "12.25 V"], 3);
    let mut places: Vec<_> = supplies.iter().map(|at| format!("at.'{at}'.")).collect();
    if dice.one_in(3) {
        places = vec![String::new()];
    }
    toml + &times(dice, &["write_pulse", "read_pulse", "cs_high"], &places)
}

fn sequences(dice: &mut Dice, commands: &Commands, has_standby: bool) -> String {
    let extra = |dice: &mut Dice| match dice.one_in(2) {
        true => dice.some(commands.steps.clone(), 3),
        false => Vec::new(),
    };
    let power = |on| ["oscillator_on", "display_on"].map(|role| commands.switch(role, on));
    let power = |on| power(on).into_iter().flatten().collect::<Vec<_>>();
    let wait = |dice: &mut Dice| {
        let time = dice.pick(&["0 ns", "1 ms", "1 s"]);
        Vec::from_iter(dice.one_in(2).then(|| format!("wait {time}")))
    };
    // In a standby the chip takes only the command that ends it.
    let oscillator = |on| Vec::from_iter(commands.switch("oscillator_on", on));
    let display = |on| Vec::from_iter(commands.switch("display_on", on));
    let reset = Vec::from_iter(commands.switch("reset", true));
    let init = [
        wait(dice),
        match has_standby {
            true => [oscillator(true), reset, oscillator(true), display(false)].concat(),
            false => [reset, power(false)].concat(),
        },
        extra(dice),
        match commands.with_role("duty") {
            None => dice.shuffled(["configure".into(), "clear_ram".into()]),
            Some(duty) if !dice.one_in(4) => vec!["configure".into(), duty, "clear_ram".into()],
            Some(_) => vec!["configure".into(), "clear_ram".into()],
        },
        dice.some(commands.late_steps.clone(), 2),
        wait(dice),
        power(true),
    ];
    let [sleep, wake] = match has_standby {
        true => [
            [extra(dice), display(false), oscillator(false)].concat(),
            [oscillator(true), wait(dice), extra(dice), display(true)].concat(),
        ],
        false => [
            [power(false), extra(dice)].concat(),
            [extra(dice), power(true)].concat(),
        ],
    };
    let mut named = vec![
        ("init".to_owned(), init.concat()),
        ("sleep".into(), sleep),
        ("wake".into(), wake),
    ];
    while dice.one_in(2) && !commands.steps.is_empty() {
        named.push((dice.name(), dice.some(commands.steps.clone(), 4)));
    }
    let tables = named.iter().map(|(name, steps)| {
        let steps: Vec<_> = steps.iter().map(|step| quoted(step)).collect();
        let (name, steps, doc) = (quoted(name), steps.join(", "), dice.maybe_text("doc"));
        format!("[sequences.{name}]\nsteps = [{steps}]\n{doc}")
    });
    tables.collect()
}

fn packages(dice: &mut Dice, mut pins: Vec<String>) -> String {
    let odd = dice.pick(&["/CS", "\"Q\"\\", "电源", "V<x>"]);
    let mut toml = format!("[signals]\n{} = {{ io = 'input' }}\n", quoted(odd));
    pins.push(odd.into());
    while dice.one_in(2) {
        let (name, count) = (quoted(&dice.name()), pins.len());
        toml += &format!("[packages.{name}]\npin_count = {count}\n");
        toml += &(dice.maybe_text("doc") + &dice.maybe_text("part"));
        let is_die = dice.one_in(3);
        if is_die {
            toml += "size = ['900 mm', '2 mm']\npad_size = '70 um'\n";
        }
        for (index, pin) in dice.shuffled(&pins).into_iter().enumerate() {
            let key = format!("pins.{}", index + 1);
            toml += &format!("{key}.name = {}\n", quoted(pin));
            if is_die {
                let x = dice.number(1..=900_000);
                toml += &format!("{key}.x = '{x} um'\n{key}.y = '93.36 um'\n");
            }
        }
    }
    toml
}

fn errata(dice: &mut Dice, shape: &Shape, commands: &Commands) -> String {
    let targets = [
        format!("commands.{}", dice.pick(&commands.names)),
        format!("ram.1/{}", dice.pick(&shape.duties)),
        "sequences.init".into(),
    ];
    let targets = dice.some(targets, 3);
    let tables = targets.iter().enumerate().map(|(index, target)| {
        format!(
            "[errata.erratum{index}]\nprinted = {}\nholds = {}\nevidence = 'None.'\n\
             standing = '{}'\ntouches = [{}]\n",
            dice.text(),
            dice.text(),
            dice.pick(&["confirmed", "inferred", "unverified"]),
            quoted(target),
        )
    });
    tables.collect()
}
