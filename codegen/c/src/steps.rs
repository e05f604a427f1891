//! The plan's steps as statements.

use vinka_plan::{Change, Step};

use crate::driver::Driver;
use crate::literal::{hex, microseconds};

/// The port's delay counts in 16 bits.
const LONGEST_WAIT_US: u32 = 60_000;

/// The body of a function that follows `steps` and gives an outcome.
pub fn body(driver: &Driver<'_>, steps: &[Step]) -> Vec<String> {
    let mut lines = statements(driver, steps);
    if steps.last() != Some(&Step::Flush) {
        lines.push(format!("return {}_OK;", driver.names.upper));
    }
    lines
}

pub fn statements(driver: &Driver<'_>, steps: &[Step]) -> Vec<String> {
    let is_start_up = steps.first() == Some(&Step::BeginStartUp);
    (steps
        .iter()
        .flat_map(|step| statement(driver, step, is_start_up)))
    .collect()
}

pub fn remember(driver: &Driver<'_>, change: &Change) -> String {
    let (slot, mask, bits) = (driver.slot(change.slot), hex(change.mask), hex(change.bits));
    format!(
        "remember(display, {slot}, {mask}, {bits});{}",
        values(driver, change)
    )
}

/// A comment that names what a change sets.
fn values(driver: &Driver<'_>, change: &Change) -> String {
    let fields = change.fields.iter().map(|setting| {
        let field = driver.chip.field(setting.field);
        let code = field.extract(change.bits);
        let named = field.value(code).map(|value| value.variant.clone());
        let value = named.or(field.describe(code)).unwrap_or_default();
        format!("{} = {value}", field.unique_name.words())
    });
    match fields.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => none,
        fields => format!(" /* {fields} */"),
    }
}

fn statement(driver: &Driver<'_>, step: &Step, is_start_up: bool) -> Vec<String> {
    let (lower, upper) = (&driver.names.lower, &driver.names.upper);
    let (has_display, awake) = (driver.display.is_some(), driver.plan.settings.awake);
    let send = |call: String| format!("if ({call}) return {upper}_ERROR_BUS;");
    let flush = format!("return {lower}_flush(display);");
    match step {
        Step::Wait { ns } => {
            let (us, wait) = (microseconds(*ns), |us| {
                format!("{lower}_port_delay_us({us}u);")
            });
            let starts = (0..us).step_by(LONGEST_WAIT_US as usize);
            starts
                .map(|start| wait(LONGEST_WAIT_US.min(us - start)))
                .collect()
        }
        Step::Remember(change) => vec![remember(driver, change)],
        Step::SendOnce(word) => {
            let bits = hex(word.bits(driver.chip, &driver.fixed_inputs()));
            let command = driver.command(word.command);
            // During a start-up, everything is marked stale anyway.
            vec![match (is_start_up, driver.command_width()) {
                (false, _) => send(format!("{lower}_transmit(display, {command}, {bits})")),
                (true, None) => send(format!("{lower}_write_command(display, {command}, {bits})")),
                (true, Some(_)) => {
                    let name = driver.chip.commands[word.command].name.words();
                    send(format!("{lower}_write_command(display, {bits})"))
                        + &format!(" /* {name} */")
                }
            }]
        }
        Step::Resend { slot } => vec![send(format!("RESEND(display, {})", driver.slot(*slot)))],
        Step::ResendWith(change) => {
            let (slot, mask, bits) = (driver.slot(change.slot), hex(change.mask), hex(change.bits));
            let call = format!("RESEND_WITH(display, {slot}, {mask}, {bits})");
            vec![send(call) + &values(driver, change)]
        }
        Step::Configure { slots } => {
            let first = if slots.start == 0 {
                "0"
            } else {
                driver.slots_end(slots.start)
            };
            let end = driver.slots_end(slots.end);
            vec![send(format!("{lower}_configure(display, {first}, {end})"))]
        }
        Step::WritePicture => vec![send("write_picture(display)".into())],
        Step::Flush => vec![flush],
        Step::BeginStartUp => {
            let picture = ["PICTURE_DIRTY", "RAM_STALE", "RAM_GARBAGE"]
                .into_iter()
                .filter(|_| has_display);
            let flags = driver.with_addressing(&Vec::from_iter(picture.chain(["SETTINGS_STALE"])));
            let standby = awake.map(|_| "display->standby = STANDBY_RESTORING;".into());
            let unfinished =
                (driver.can_be_interrupted()).then(|| "display->unfinished = START_UP;".into());
            let raise = [format!("RAISE(display, {flags});")];
            raise.into_iter().chain(unfinished).chain(standby).collect()
        }
        Step::EndStartUp => Vec::from_iter(driver.can_be_interrupted().then(|| {
            "display->unfinished = FINISHED; /* From here on, a flush can do the rest. */".into()
        })),
        Step::SettingsSent => {
            let standby = awake.into_iter().flat_map(|awake| {
                let slot = driver.slot(awake.setting.slot);
                [
                    "if (display->standby == STANDBY_RESTORING) display->standby = STANDBY_AWAKE;"
                        .into(),
                    send(format!(
                        "!IS_TO_BE_AWAKE(display) && RESEND(display, {slot})"
                    )),
                ]
            });
            ["LOWER(display, SETTINGS_STALE);".into()]
                .into_iter()
                .chain(standby)
                .collect()
        }
        Step::BeginSequence { group } => vec![
            format!(
                "const uint8_t unfinished = begin_sequence(display, {});",
                group + 2
            ),
            String::new(),
        ],
        Step::EndSequence => vec!["display->unfinished = unfinished;".into()],
        Step::CatchUp => vec![
            format!("{lower}_mark_missed(display, IS_TO_BE_AWAKE(display));"),
            format!("if (display->flags & SETTINGS_STALE) {flush}"),
        ],
        Step::LoadConfig
        | Step::RememberRunning
        | Step::RememberRunningIfNew
        | Step::ClearPicture
        | Step::ForgetRam
        | Step::TakeOver
        | Step::StartUp => unreachable!("the templates have `init`, `resume` and `redraw` whole"),
    }
}
