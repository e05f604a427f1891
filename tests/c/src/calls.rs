//! The C that makes each call. It finds its arguments in `a`, and their low bytes in `bytes`. What it
//! gives besides its outcome goes to `bytes` and `count`.

use serde_json::Value;

/// Each call's name and statements.
pub struct Calls(Vec<(String, String)>);

fn list(value: &Value) -> impl Iterator<Item = (usize, &Value)> {
    value.as_array().into_iter().flatten().enumerate()
}

fn text<'a>(value: &'a Value, member: &str) -> &'a str {
    value[member].as_str().unwrap()
}

impl Calls {
    pub fn new(view: &Value, is_spi: bool) -> Self {
        let mut calls = Self(Vec::new());
        calls.add_starts(view);
        calls.add_commands(view);
        if !view["ram"].is_null() {
            calls.add_ram(!is_spi && !view["ram"]["read_header"].is_null());
        }
        if !is_spi {
            calls.add_registers(view);
        }
        for (index, element) in list(&view["glass"]["elements"]) {
            calls.add(format!("show {index}"), show(element));
        }
        // Only the builds without SPI draw with options, and the others are compiled sooner.
        if !is_spi && list(&view["glass"]["readouts"]).next().is_some() {
            calls.add_drawing(view);
        }
        calls
    }

    pub fn number(&self, name: &str) -> u32 {
        self.0
            .iter()
            .position(|(known, _)| known == name)
            .expect(name) as u32
    }

    /// The function that makes a call by its number.
    pub fn function(&self) -> String {
        let cases = self.0.iter().enumerate();
        let cases = String::from_iter(
            cases.map(|(index, (_, code))| format!("case {index}: {{ {code} }}\n")),
        );
        format!(
            "static int make_call(STATE *display, uint32_t call, const uint32_t *a, uint8_t *bytes, \
             size_t *count) {{\nswitch (call) {{\n{cases}}}\nabort();\n}}\n"
        )
    }

    fn add(&mut self, name: impl Into<String>, code: impl Into<String>) {
        self.0.push((name.into(), code.into()));
    }

    fn add_starts(&mut self, view: &Value) {
        // A start must work whatever the memory holds.
        let garble = "memset(display, 0xA5, sizeof *display);";
        let init = format!("{garble} return DRV(init)(display);");
        self.add("init", &init);
        self.add("flush", "return DRV(flush)(display);");
        if view["start_up"].is_null() {
            return self.add("resume", init);
        }
        self.add(
            "resume",
            format!("{garble} DRV(resume)(display); return 0;"),
        );
        self.add("recover", "return DRV(recover)(display);");
        let members = list(&view["config"]).filter(|(_, member)| member["name"] != "i2c_address");
        let members = String::from_iter(members.map(|(index, member)| {
            let (name, kind) = (text(member, "name"), text(member, "type"));
            format!("config.{name} = ({kind})a[{index}];")
        }));
        let config = format!(
            "DRV(config_t) config = {}_CONFIG_DEFAULT; {members}",
            text(view, "upper")
        );
        for start in ["init", "resume"] {
            let code = match list(&view["config"]).next() {
                Some(_) => format!("{config} {garble} return DRV({start}_with)(display, &config);"),
                None => self.0[self.number(start) as usize].1.clone(),
            };
            self.add(format!("{start}_with"), code);
        }
    }

    fn add_commands(&mut self, view: &Value) {
        for (index, sequence) in list(&view["sequences"]) {
            let function = text(sequence, "function");
            self.add(
                format!("sequence {index}"),
                format!("return {function}(display);"),
            );
        }
        for (index, setter) in list(&view["setters"]) {
            let (function, kind) = (text(setter, "function"), text(setter, "type"));
            self.add(
                format!("setter {index}"),
                format!("return {function}(display, ({kind})a[0]);"),
            );
        }
        for (_, command) in list(&view["commands"]) {
            let (id, encoder) = (text(command, "id"), text(command, "encoder"));
            let values = list(&command["parameters"]).map(|(index, _)| format!("a[{index}]"));
            let values = Vec::from_iter(values).join(", ");
            let code = format!("return DRV(send)(display, {id}, {encoder}({values}));");
            self.add(format!("send {}", command["index"]), code);
        }
    }

    fn add_ram(&mut self, can_read: bool) {
        self.add("redraw", "return DRV(redraw)(display);");
        self.add("clear", "DRV(clear)(display); return 0;");
        self.add(
            "set",
            "return DRV(set)(display, bytes[0], bytes[1], bytes[2]);",
        );
        self.add("get", "return DRV(get)(display, bytes[0], bytes[1]);");
        self.add(
            "invert",
            "int cells = 0; uint8_t seg = 0, com; \
             do for (com = 0; com != 40; com++) cells += !DRV(set)(display, seg, com, !DRV(get)(display, seg, com)); \
             while (++seg != 0); return cells;",
        );
        self.add(
            "write_ram",
            "return DRV(write_ram)(display, (uint16_t)a[0], bytes + 2, bytes[1]);",
        );
        if can_read {
            let read = "DRV(read_ram)(display, (uint16_t)a[0], bytes, (uint16_t)a[1])";
            self.add("read_ram", format!("*count = a[1]; return {read};"));
        }
    }

    fn add_registers(&mut self, view: &Value) {
        let answer = |register| format!("{} answer;", text(register, "type"));
        let take = "memcpy(answer.bytes, bytes, sizeof answer.bytes);";
        for (index, register) in list(&view["registers"]) {
            let (answer, function) = (answer(register), text(register, "function"));
            let give = "memcpy(bytes, answer.bytes, *count = sizeof answer.bytes);";
            let code =
                format!("{answer} int error = {function}(display, &answer); {give} return error;");
            self.add(format!("register {index}"), code);
            let fields = list(&register["fields"]).map(|(_, field)| text(field, "name"));
            let fields = String::from_iter(
                fields.map(|name| format!("bytes[(*count)++] = (uint8_t){name}(&answer);")),
            );
            self.add(
                format!("fields {index}"),
                format!("{answer} {take} {fields} return 0;"),
            );
        }
        if view["keys"].is_null() {
            return;
        }
        let (answer, upper) = (answer(&view["keys"]), text(view, "upper"));
        let keys = list(&view["keys"]["all"]).map(|(_, key)| text(key, "name"));
        let keys = Vec::from_iter(keys).join(", ");
        let code = format!(
            "static const DRV(key_t) keys[] = {{ {keys} }}; {answer} {take} \
             for (; *count != {upper}_KEY_COUNT; ++*count) bytes[*count] = (uint8_t)DRV(is_pressed)(&answer, keys[*count]); \
             return 0;"
        );
        self.add("pressed", code);
        let code = format!(
            "static DRV(events_t) events; static int is_started; DRV(event_t) found[{upper}_MOST_EVENTS]; \
             uint8_t index, happened; {answer} {take} \
             if (!is_started++) DRV(events_init)(&events); \
             happened = DRV(events_update)(&events, a[sizeof answer.bytes], &answer, found); \
             for (index = 0; index != happened; index++) {{ \
                 bytes[(*count)++] = (uint8_t)found[index].kind; bytes[(*count)++] = (uint8_t)found[index].key; \
             }} \
             return DRV(events_are_idle)(&events);"
        );
        self.add("events", code);
    }

    /// Each takes a value, two more numbers and a text, and gives the picture.
    fn add_drawing(&mut self, view: &Value) {
        let mut add = |name: &str, call: &str| {
            let give = "memcpy(bytes, display->picture, *count = sizeof display->picture);";
            self.add(
                name,
                format!("const int error = {call}; {give} return error;"),
            );
        };
        let (value, words) = ("(int32_t)a[0]", "(const char *)bytes + 3");
        for (index, readout) in list(&view["glass"]["readouts"]) {
            let fit = if readout["decimals"] == 0 {
                "function"
            } else {
                "fit"
            };
            let with_options = [
                ("integer", "function", value.to_owned()),
                ("fit", fit, value.into()),
                ("text", "text", words.into()),
                ("fixed", "fixed", format!("{value}, bytes[1], a[2]")),
                (
                    "suffixed",
                    "suffixed",
                    format!("{value}, bytes[1], a[2], {words}"),
                ),
                ("hex", "hex", "a[0], a[2]".into()),
                ("aligned", "aligned", format!("{words}, a[2]")),
                ("window", "window", format!("{words}, bytes[1]")),
                ("digit", "digit", "bytes[1], (uint16_t)a[2]".into()),
            ];
            for (name, function, arguments) in with_options {
                add(
                    &format!("{name} {index}"),
                    &format!("{}(display, {arguments})", text(readout, function)),
                );
            }
            add(
                &format!("dashes {index}"),
                &format!("{}(display)", text(readout, "dashes")),
            );
            let area = text(readout, "area");
            let digits = "bytes[1], 2, bytes[2],";
            for (name, arguments) in [
                ("light", ""),
                ("blank_if", ""),
                ("light_digits", digits),
                ("blank_digits_if", digits),
            ] {
                add(
                    &format!("{name} {index}"),
                    &format!("DRV({name})(display, {area}, {arguments} {value})"),
                );
            }
        }
    }
}

/// As the glue of the Rust drivers does it.
fn show(element: &Value) -> String {
    let function = text(element, "function");
    match text(element, "kind") {
        "icon" => format!("{function}(display, a[0] == 1); return 0;"),
        "choice" => {
            let (choice, kind) = (&element["choice"], text(&element["choice"], "type"));
            let values = list(&choice["values"]).count() - 1;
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
