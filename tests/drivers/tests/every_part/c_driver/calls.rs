//! Each [`Call`] as C, and as the numbers that the C program reads.

use serde_json::Value;
use vinka_harness::{Call, Variant};
use vinka_model::chip::{Field, FieldKind, Role};

/// A call's name, and the C that makes it with the arguments `a`.
pub type Calls = Vec<(String, String)>;

fn list(value: &Value) -> impl Iterator<Item = (usize, &Value)> {
    value.as_array().into_iter().flatten().enumerate()
}

fn text<'a>(value: &'a Value, member: &str) -> &'a str {
    value[member].as_str().unwrap()
}

/// `view` has the names in the driver.
pub fn of(variant: &Variant, view: &Value) -> Calls {
    // A start must work whatever the memory holds.
    let garble = "memset(display, 0xA5, sizeof *display);";
    let fixed = [
        ("init", format!("{garble} return DRV(init)(display);")),
        (
            "resume",
            format!("{garble} DRV(resume)(display); return 0;"),
        ),
        ("recover", "return DRV(recover)(display);".into()),
        ("flush", "return DRV(flush)(display);".into()),
        ("redraw", "return DRV(redraw)(display);".into()),
        ("clear", "DRV(clear)(display); return 0;".into()),
        (
            "set",
            "return DRV(set)(display, bytes[0], bytes[1], bytes[2]);".into(),
        ),
        (
            "get",
            "return DRV(get)(display, bytes[0], bytes[1]);".into(),
        ),
        (
            "write_ram",
            "return DRV(write_ram)(display, (uint16_t)a[0], bytes + 2, bytes[1]);".into(),
        ),
    ];
    let mut calls = Vec::from_iter(fixed.map(|(name, code)| (name.to_owned(), code)));
    let mut add = |name: String, code: String| calls.push((name, code));

    let members = list(&view["config"]).filter(|(_, member)| member["name"] != "i2c_address");
    let members = members.map(|(index, member)| {
        format!(
            "config.{} = ({})a[{index}];",
            text(member, "name"),
            text(member, "type")
        )
    });
    let (members, upper) = (String::from_iter(members), text(view, "upper"));
    add(
        "init_with".into(),
        match members.is_empty() {
            true => "return DRV(init)(display);".into(),
            false => format!(
                "DRV(config_t) config = {upper}_CONFIG_DEFAULT; {members} return DRV(init_with)(display, &config);"
            ),
        },
    );
    for (index, sequence) in list(&view["sequences"]) {
        add(
            format!("sequence {index}"),
            format!("return {}(display);", text(sequence, "function")),
        );
    }
    for (index, setter) in list(&view["setters"]) {
        let (function, kind) = (text(setter, "function"), text(setter, "type"));
        add(
            format!("setter {index}"),
            format!("return {function}(display, ({kind})a[0]);"),
        );
    }
    for (index, command) in variant.chip().commands.iter().enumerate() {
        let id = format!("{upper}_COMMAND_{}", command.name.words().to_uppercase());
        add(
            format!("send {index}"),
            format!("return DRV(send)(display, {id}, (DRV(word_t))a[0]);"),
        );
    }
    if variant.can_read_ram() {
        let code =
            "*count = a[1]; return DRV(read_ram)(display, (uint16_t)a[0], bytes, (uint16_t)a[1]);";
        add("read_ram".into(), code.into());
    }
    for (index, register) in list(&view["registers"]).filter(|_| !variant.mode.is_spi) {
        let (function, kind) = (text(register, "function"), text(register, "type"));
        let copy = "memcpy(bytes, answer.bytes, *count = sizeof answer.bytes)";
        add(
            format!("register {index}"),
            format!(
                "{kind} answer; int error = {function}(display, &answer); {copy}; return error;"
            ),
        );
    }
    for (index, element) in list(&view["glass"]["elements"]) {
        add(format!("show {index}"), show(element));
    }
    calls
}

fn show(element: &Value) -> String {
    let function = text(element, "function");
    match text(element, "kind") {
        "icon" => format!("{function}(display, a[0] == 1); return 0;"),
        "choice" => {
            let (kind, values) = (
                text(&element["choice"], "type"),
                list(&element["rows"]).count() - 1,
            );
            format!("return {function}(display, ({kind})(a[0] < {values} ? a[0] + 1 : 0));")
        }
        "matrix" => format!(
            "int x, y; for (x = 0; x != {}; x++) for (y = 0; y != {}; y++) \
             {function}(display, x, y, (int)(a[0] >> (x + y) % 20 & 1)); return 0;",
            element["width"], element["height"]
        ),
        _ => format!("return {function}(display, (int)a[0]);"),
    }
}

/// The C function that makes each of the calls, by its index.
pub fn function(calls: &Calls) -> String {
    let cases = calls.iter().enumerate();
    let cases =
        String::from_iter(cases.map(|(index, (_, code))| format!("case {index}: {{ {code} }}\n")));
    format!(
        "static int make_call(STATE *display, unsigned long call, const unsigned long *a, uint8_t *bytes, \
         unsigned long *count) {{\nswitch (call) {{\n{cases}}}\nabort();\n}}\n"
    )
}

/// The call's name and arguments. The C driver has no read-modify-write.
pub fn request(variant: &Variant, call: &Call) -> Option<(String, Vec<u32>)> {
    let value = |field: &Field, code: u32| match field.kind {
        FieldKind::Switch { .. } => field.is_on(code).into(),
        _ => code,
    };
    let plain = |name: &str| (name.to_owned(), Vec::new());
    Some(match call {
        Call::Init | Call::InitWithBusDelay => plain("init"),
        Call::InitWith(codes) => {
            let fields = variant.chip().fields().map(|(_, field)| field);
            let members = fields.filter(|field| field.is_configurable()).zip(codes);
            let has_glass_bias = variant.glass().is_some_and(|glass| glass.bias.is_some());
            let open =
                members.filter(|(field, _)| !has_glass_bias || field.role != Some(Role::Bias));
            (
                "init_with".into(),
                open.map(|(field, code)| value(field, *code)).collect(),
            )
        }
        Call::Recover | Call::RecoverWithBusDelay => plain("recover"),
        Call::Resume => plain("resume"),
        Call::Flush => plain("flush"),
        Call::Redraw => plain("redraw"),
        Call::Clear => plain("clear"),
        Call::Sleep => plain("sequence 0"),
        Call::Wake => plain("sequence 1"),
        Call::Sequence(index) => plain(&format!("sequence {}", index + 2)),
        Call::Send(index, bits) => (format!("send {index}"), vec![*bits]),
        Call::Set(id, code) => {
            let index = variant.setters().position(|(known, _)| known == *id)?;
            (
                format!("setter {index}"),
                vec![value(variant.chip().field(*id), *code)],
            )
        }
        Call::WriteRam(address, data) => {
            let lead = [u32::from(*address), data.len() as u32];
            (
                "write_ram".into(),
                lead.into_iter()
                    .chain(data.iter().map(|byte| u32::from(*byte)))
                    .collect(),
            )
        }
        Call::ReadRam(address, count) => {
            ("read_ram".into(), vec![u32::from(*address), *count as u32])
        }
        Call::ReadRegister(index) => plain(&format!("register {index}")),
        Call::Show(index, value) => (format!("show {index}"), vec![*value]),
        Call::ResumeWith(_) | Call::ModifyRam(..) => return None,
    })
}
