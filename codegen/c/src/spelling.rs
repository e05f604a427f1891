//! A driver's calls as text, for the register docs to quote. Every name is looked up in the view that
//! the header is printed from, where `of` says what an entry stands for. The state is called `display`.

use serde_json::Value;
use vinka_model::Name;
use vinka_model::chip::{Command, Field, FieldKind, Register, Role};
use vinka_model::glass::{Element, ElementKind};

use crate::{Library, templates};

pub struct Spelling(Value);

fn text(value: &Value) -> &str {
    value.as_str().expect("the view has this name")
}

fn entries(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn entry<'a>(list: &'a Value, of: &Name) -> Option<&'a Value> {
    entries(list).find(|entry| entry["of"] == of.words())
}

fn call(function: &Value, arguments: &str) -> String {
    format!("{}(&display, {arguments})", text(function))
}

impl Spelling {
    pub fn new(library: Library) -> Self {
        Self(library.view)
    }

    /// The first program, as the library's folder has it, without the remark at its top.
    pub fn example(&self) -> String {
        let program = templates::render("main.c", &self.0);
        let lines = program.lines().skip_while(|line| !line.starts_with('#'));
        Vec::from_iter(lines).join("\n")
    }

    /// The type that holds the members of `config`, if there are any.
    pub fn config_type(&self) -> Option<String> {
        let has_members = entries(&self.0["config"]).next().is_some();
        has_members.then(|| format!("{}_config_t", text(&self.0["lower"])))
    }

    /// The switch that must be 1 for a register to be read.
    pub fn reads_switch(&self) -> String {
        format!("{}_READS", text(&self.0["upper"]))
    }

    /// The call that turns a cell on.
    pub fn set_cell(&self, seg: &str, com: &str) -> String {
        format!("{}_set(&display, {seg}, {com}, 1)", text(&self.0["lower"]))
    }

    /// The call that sends a command, given the arguments of its macro.
    pub fn send(&self, command: &Command, arguments: &str) -> String {
        let view = entry(&self.0["commands"], &command.name).expect("every command is there");
        let [prefix, id, encoder] = [&self.0["lower"], &view["id"], &view["encoder"]].map(text);
        format!("{prefix}_send(&display, {id}, {encoder}({arguments}))")
    }

    /// The call that sends the word `bits`, in a driver for the duty that they hold.
    pub fn command(&self, command: &Command, bits: u32) -> String {
        let fields = command.fields.iter();
        let values = fields.filter_map(|field| self.value(field, field.extract(bits)));
        self.send(command, &Vec::from_iter(values).join(", "))
    }

    /// The argument for one of a field's codes. The duty has none, as each driver has only one.
    pub fn value(&self, field: &Field, code: u32) -> Option<String> {
        match &field.kind {
            _ if field.role == Some(Role::Duty) => None,
            FieldKind::Switch { .. } => Some(u8::from(field.is_on(code)).to_string()),
            FieldKind::Number { .. } => Some(code.to_string()),
            FieldKind::Choice(values) => {
                let index = values.iter().position(|value| value.matches(code))?;
                let choice = entry(&self.0["choices"], &field.unique_name)?;
                Some(text(&choice["values"][index]["name"]).into())
            }
        }
    }

    /// Where the driver takes a field's value, besides the command itself.
    pub fn accessors(&self, field: &Field) -> Vec<String> {
        let find = |list| entry(&self.0[list], &field.unique_name);
        let setter = find("setters").map(|setter| call(&setter["function"], "…"));
        let member = find("config").map(|member| format!("config.{}", text(&member["name"])));
        setter.into_iter().chain(member).collect()
    }

    /// The call that reads a register into `answer`, and the type of that.
    pub fn register(&self, register: &Register) -> Option<[String; 2]> {
        let view = entry(&self.0["registers"], &register.name)?;
        Some([
            call(&view["function"], "&answer"),
            text(&view["type"]).into(),
        ])
    }

    pub fn getter(&self, register: &Register, field: &Field) -> Option<String> {
        let fields = &entry(&self.0["registers"], &register.name)?["fields"];
        Some(format!(
            "{}(&answer)",
            text(&entry(fields, &field.name)?["name"])
        ))
    }

    /// The constant for one of a glass's named keys.
    pub fn named_key(&self, index: usize) -> &str {
        text(&self.0["keys"]["named"][index]["name"])
    }

    /// The usual calls that draw a glass's element, given its index.
    pub fn element(&self, index: usize, element: &Element) -> Vec<String> {
        let view = &self.0["glass"]["elements"][index];
        let draw = |arguments| call(&view["function"], arguments);
        match element.kind {
            ElementKind::Readout(_) => vec![
                draw("value"),
                call(&view["digit"], "index, character"),
                call(&view["text"], "text"),
            ],
            ElementKind::Icon(_) => vec![draw("on")],
            ElementKind::Bars(_) => vec![draw("level")],
            ElementKind::Matrix(_) => vec![draw("x, y, on")],
            ElementKind::Choice(_) => {
                // The first value is "none".
                let values = entries(&view["choice"]["values"]).skip(1);
                values.map(|value| draw(text(&value["name"]))).collect()
            }
        }
    }
}
