//! Steps name real commands, and `init` waits, configures, clears RAM and only then shows it.

use vinka_read::notation::{Dimension, Quantity};
use vinka_read::{Errors, Name, Problem, Span, closest, suggestion, text_of};

use super::SpoiledRoles;
use super::commands::{is_sound, words};
use crate::chip::{Command, Ram, Role, Sequence, Step, find_role, invocation};
use crate::format;

const NEEDED: [&str; 3] = ["init", "sleep", "wake"];

/// What sequences are checked against.
pub(super) struct Context<'a> {
    pub commands: &'a [Command],
    pub spoiled: &'a SpoiledRoles<Role>,
    pub has_display: bool,
    pub ram: Option<&'a Ram>,
    pub power_on_ns: u32,
}

/// Gives `init`, `sleep` and `wake`, then the others. A part without a display may lack any.
pub(super) fn check(
    raw: &format::Chip,
    context: &Context<'_>,
    top: Span,
    errors: &mut Errors,
) -> Option<([Option<Sequence>; 3], Vec<Sequence>)> {
    let commands = context.commands;
    let has_all_commands = !raw.commands.is_broken();
    let checked = raw.sequences.check_all(|key, raw| {
        let name = errors.accept(key.span, Name::new(&key.text));
        let is_init = key.text == NEEDED[0];
        let listed = raw.steps.get()?;
        if listed.is_empty() {
            errors
                .at(raw.steps.span, "the sequence has no steps")
                .help("add one, such as \"COMMAND FIELD=VALUE\"");
            return None;
        }
        let mut may_reset = is_init;
        let steps = listed.iter().map(|text| {
            if !has_all_commands || names_unsound_command(text.get()?, commands) {
                return None;
            }
            let step = text.parse(errors, |text| {
                allowed(step(text, commands)?, commands, is_init, may_reset)
            })?;
            may_reset &= !matches!(step, Step::Configure | Step::ClearRam);
            Some(step)
        });
        let steps = steps
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Option<Vec<_>>>()?;
        if is_init {
            errors.accept(raw.steps.span, starts_safely(&steps, context))?;
        }
        Some(Sequence {
            name: name?,
            doc: text_of(&raw.doc),
            steps,
        })
    });
    if context.has_display {
        report_missing(raw, top, errors);
    }
    let mut others = checked?;
    let needed = NEEDED.map(|name| {
        let index = others
            .iter()
            .position(|sequence| sequence.name.as_str() == name)?;
        Some(others.remove(index))
    });
    let is_whole = !context.has_display || needed.iter().all(Option::is_some);
    is_whole.then_some((needed, others))
}

fn report_missing(raw: &format::Chip, top: Span, errors: &mut Errors) {
    let is_missing = |name: &&str| raw.sequences.names().all(|described| described != *name);
    let missing: Vec<&str> = NEEDED.into_iter().filter(is_missing).collect();
    let Some(first) = missing.first().filter(|_| !raw.sequences.is_broken()) else {
        return;
    };
    let at = raw.name.as_ref().map_or(top, |name| name.span);
    let names = missing.join("`, `");
    let error = errors.at(
        at,
        format!("the driver needs a sequence that is missing: `{names}`"),
    );
    for (key, _) in &raw.sequences.0 {
        if let Some(meant) = closest(&key.text, missing.iter().copied()) {
            error.also(key.span, format!("did you mean `{meant}`?"));
        }
    }
    error.help(format!("add `[sequences.{first}]` with its `steps`"));
}

fn names_unsound_command(step: &str, commands: &[Command]) -> bool {
    let named = words(step)
        .first()
        .and_then(|name| invocation(commands, name, &[]).ok());
    named.is_some_and(|(index, _)| !is_sound(&commands[index]))
}

fn step(text: &str, commands: &[Command]) -> Result<Step, Problem> {
    let text = text.trim();
    match (
        text,
        text.strip_prefix("wait ")
            .filter(|time| !time.contains('=')),
    ) {
        ("configure", _) => return Ok(Step::Configure),
        ("clear_ram", _) => return Ok(Step::ClearRam),
        (_, Some(time)) => {
            return Ok(Step::Wait {
                ns: Quantity::parse_as(time, Dimension::Time)?.nanoseconds()?,
            });
        }
        _ => {}
    }
    let words = words(text);
    let (name, values) = words.split_first().unwrap_or((&"", &[]));
    let (command, assignments) = invocation(commands, name, values).map_err(|problem| {
        if invocation(commands, name, &[]).is_ok() {
            return problem;
        }
        let aliases = commands.iter().flat_map(|command| &command.aliases);
        let alias = closest(name, aliases.map(|alias| alias.name.as_str()));
        if let Some((command, rest)) = name.split_once(' ')
            && alias.is_none()
            && invocation(commands, command, &[]).is_ok()
        {
            return Problem::new(format!("`{rest}` gives no value"), "write FIELD=VALUE");
        }
        let names = commands.iter().map(|command| command.name.as_str());
        let known = names.chain(["configure", "clear_ram"]).chain(alias);
        Problem::new(problem.message, suggestion(name, known))
    })?;
    Ok(Step::Send {
        command,
        assignments,
    })
}

fn allowed(
    step: Step,
    commands: &[Command],
    is_init: bool,
    may_reset: bool,
) -> Result<Step, Problem> {
    let Step::Send {
        command,
        assignments,
    } = &step
    else {
        let problem = Problem::new(
            "only `init` can configure or clear RAM",
            "list commands and waits only",
        );
        let is_allowed = is_init || matches!(step, Step::Wait { .. });
        return is_allowed.then_some(step).ok_or(problem);
    };
    let fields = &commands[*command].fields;
    for field in assignments
        .iter()
        .map(|assignment| &fields[assignment.field])
    {
        let help = match field.role {
            Some(Role::Duty) => "the driver's type decides the duty",
            Some(Role::RamPointer | Role::RamPage) => "the driver addresses RAM itself",
            Some(Role::Reset) if !may_reset => {
                "reset belongs in `init`, before `configure` and `clear_ram`"
            }
            _ => continue,
        };
        return Err(Problem::new(
            format!("a step cannot set `{}` here", field.name),
            help,
        ));
    }
    if is_init && !may_reset && fields.iter().any(|field| field.clears.is_some()) {
        return Err(Problem::new(
            "this command would undo another's setting",
            "leave it to `configure`",
        ));
    }
    Ok(step)
}

fn starts_safely(steps: &[Step], context: &Context<'_>) -> Result<(), Problem> {
    let Context {
        commands,
        spoiled,
        has_display,
        ram,
        power_on_ns,
    } = *context;
    let only = |wanted: Step, name: &str| {
        let mut places = (0..steps.len()).filter(|index| steps[*index] == wanted);
        match (places.next(), places.next()) {
            (Some(place), None) => Ok(place),
            _ => Err(Problem::new(
                format!("`init` needs exactly one \"{name}\" step"),
                "\"configure\" sends every setting and \"clear_ram\" blanks the picture: list each once",
            )),
        }
    };
    if !has_display && steps.contains(&Step::ClearRam) {
        let help = "remove the step \"clear_ram\"";
        return Err(Problem::new("the part has no RAM to clear", help));
    }
    let place_if = |is_needed, step, name| match is_needed {
        true => only(step, name),
        false => Ok(0),
    };
    let has_settings = has_display || commands.iter().any(Command::is_remembered);
    let (configure, clear) = (
        place_if(has_settings, Step::Configure, "configure")?,
        place_if(has_display, Step::ClearRam, "clear_ram")?,
    );
    let waits = steps.iter().map_while(|step| {
        if let Step::Wait { ns } = step {
            Some(u64::from(*ns))
        } else {
            None
        }
    });
    if waits.sum::<u64>() < u64::from(power_on_ns) {
        let help = format!("start with \"wait {} us\"", power_on_ns.div_ceil(1000));
        return Err(Problem::new(
            "`init` talks to the chip during its power-on wait",
            help,
        ));
    }
    // The steps that set the switch with `role`, each with its place and the state that it sets.
    let switches = |role| -> Vec<(usize, bool)> {
        let set = |(place, step): (usize, &Step)| {
            let id = find_role(commands, role)?;
            let Step::Send {
                command,
                assignments,
            } = step
            else {
                return None;
            };
            let assignment = assignments
                .iter()
                .find(|a| *command == id.command && a.field == id.field)?;
            Some((
                place,
                commands[id.command].fields[id.field].is_on(assignment.code),
            ))
        };
        steps.iter().enumerate().filter_map(set).collect()
    };
    let relied_on = [Role::DisplayOn, Role::OscillatorOn, Role::Reset];
    let Some(display_id) =
        find_role(commands, Role::DisplayOn).filter(|_| !spoiled.cover(&relied_on))
    else {
        return Ok(());
    };
    let display = switches(Role::DisplayOn);
    let display_field = &commands[display_id.command].fields[display_id.field];
    let reset_hides = !display_field.is_on(display_field.initial)
        && switches(Role::Reset).iter().any(|(_, on)| *on);
    let before_clear = || display.iter().filter(|(place, _)| *place < clear);
    if before_clear().any(|(_, on)| *on) || !(reset_hides || before_clear().next().is_some()) {
        let help =
            "reset the chip or turn the display off first, and turn it on only after \"clear_ram\"";
        return Err(Problem::new("`init` could show stale RAM", help));
    }
    if !display
        .last()
        .is_some_and(|(place, on)| *on && *place > configure)
    {
        let help = "add a step after \"configure\" that turns the display on";
        return Err(Problem::new("`init` leaves the display off", help));
    }
    // Some chips take no other command until their oscillator runs, so it may start early.
    let last_reset = switches(Role::Reset).into_iter().rfind(|(_, on)| *on);
    let is_after_reset =
        |(place, _): &(usize, bool)| last_reset.is_none_or(|(reset, _)| *place > reset);
    let last_switch = switches(Role::OscillatorOn).pop().filter(is_after_reset);
    let is_left_off = find_role(commands, Role::OscillatorOn).is_some_and(|id| {
        let field = &commands[id.command].fields[id.field];
        !last_switch.map_or(field.is_on(field.initial), |(_, on)| on)
    });
    if is_left_off {
        let help = "add a step that turns the oscillator on, after any reset";
        return Err(Problem::new("`init` leaves the oscillator off", help));
    }
    if let (Some(duty), Some(ram)) = (find_role(commands, Role::Duty), ram) {
        let sends_duty =
            |step: &Step| matches!(step, Step::Send { command, .. } if *command == duty.command);
        let sent = (configure..steps.len())
            .find(|place| sends_duty(&steps[*place]))
            .unwrap_or(configure);
        if sent > clear && ram.maps.iter().any(|map| map.end != ram.maps[0].end) {
            let help = "the duty decides the RAM's size: send it, as \"configure\" does, before \"clear_ram\"";
            return Err(Problem::new(
                "`init` clears RAM before it sets the duty",
                help,
            ));
        }
    }
    Ok(())
}
