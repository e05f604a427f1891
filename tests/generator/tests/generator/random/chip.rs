//! A random part.

use super::Dice;
use super::commands::{Commands, Shape};
use crate::quoted;

pub fn chip(dice: &mut Dice, name: &str) -> String {
    let is_i2c = !dice.one_in(3);
    let shape = Shape {
        widths: match is_i2c {
            true => dice.some([8, 8, 8, 16, 16, 24, 32], 2),
            false => dice.some([7, 8, 9, 12, 16, 17, 24], 2),
        },
        has_continuation: is_i2c && dice.one_in(2),
        is_i2c,
        duties: dice.some([1, 2, 3, 4, 6, 7, 8, 16, 32], 3),
    };
    let commands = Commands::new(dice, &shape);

    let mut toml = format!("format = 1\nname = {}\n", quoted(name));
    toml += &dice.maybe_text("summary");
    if commands.with_role("bias").is_none() {
        toml += &format!("fixed_bias = \"1/{}\"\n", dice.pick(&[2, 3, 4, 32]));
    }
    let address_bits = match is_i2c {
        true => commands.address_bits.min(12),
        false => dice.number(3..=12),
    };
    toml += &match is_i2c {
        true => i2c(dice, &shape),
        false => three_wire(dice, &shape, address_bits),
    };
    toml += &commands.toml;
    let segs = ram(dice, &shape, address_bits, &mut toml);
    toml += &sequences(dice, &commands);
    toml += &packages(dice, &shape, &segs);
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
    format!(
        "[bus]\nkind = 'i2c'\ncommand_bits = {:?}\naddress = {}\nreadable = {}\n\
         [timing.clock]\nrole = 'clock'\nmax = '{}'\n{}",
        shape.widths,
        dice.number(0x08..=0x77),
        dice.one_in(2),
        dice.pick(&["10 Hz", "400 kHz", "3.4 MHz"]),
        times(
            dice,
            &roles.split(' ').collect::<Vec<_>>(),
            &[String::new()]
        ),
    )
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

/// Adds maps that the pointer reaches, and gives their SEGs.
fn ram(dice: &mut Dice, shape: &Shape, address_bits: u32, toml: &mut String) -> Vec<u32> {
    let word_bits = dice.pick(&[4, 8]);
    let order = dice.pick(&["low_first", "high_first"]);
    *toml += &format!("[ram]\nword_bits = {word_bits}\nbit_order = '{order}'\n");
    let first = dice.pick(&[0, 0, 11, 200]);
    let mut all = Vec::new();
    for coms in &shape.duties {
        let stride = dice.pick(&[*coms, coms.next_multiple_of(4), coms + 1]);
        let offset = dice.pick(&[0, 0, 3, word_bits]);
        let room = ((word_bits << address_bits) - offset) / stride;
        let count = dice.pick(&[1, 9, 32, 56, 56]).min(room).max(1);
        let has_gaps = dice.one_in(2);
        let segs = (first..first + count).filter(|seg| *seg == first || !has_gaps || seg % 7 != 3);
        let segs: Vec<u32> = segs.collect();
        let list: Vec<String> = segs.iter().map(u32::to_string).collect();
        *toml += &format!(
            "[ram.maps.'1/{coms}']\nsegs = '{}'\nbits_per_seg = {stride}\n\
             anchor = {{ seg = {first}, address = {}, bit = {} }}\n",
            list.join(", "),
            offset / word_bits,
            offset % word_bits,
        );
        all.extend(segs);
    }
    all.sort_unstable();
    all.dedup();
    all
}

fn sequences(dice: &mut Dice, commands: &Commands) -> String {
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
    let init = [
        wait(dice),
        Vec::from_iter(commands.switch("reset", true)),
        power(false),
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
    let mut named = vec![
        ("init".to_owned(), init.concat()),
        ("sleep".into(), [power(false), extra(dice)].concat()),
        ("wake".into(), [extra(dice), power(true)].concat()),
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

fn packages(dice: &mut Dice, shape: &Shape, segs: &[u32]) -> String {
    let odd = dice.pick(&["/CS", "\"Q\"\\", "电源", "V<x>"]);
    let mut toml = format!("[signals]\n{} = {{ io = 'input' }}\n", quoted(odd));
    let coms = (0..*shape.duties.iter().max().unwrap()).map(|com| format!("COM{com}"));
    let segs = segs.iter().map(|seg| format!("SEG{seg}"));
    let pins: Vec<String> = coms.chain(segs).chain([odd.into()]).collect();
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
