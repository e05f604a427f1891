//! The registers that are read, and the keys in one of them.

use heck::ToSnakeCase;
use serde_json::{Value, json};
use vinka_model::chip::{FieldKind, KeyReading, Register, RegisterField};
use vinka_plan::RegisterRead;

use crate::driver::Driver;
use crate::field::{Typed, extract};
use crate::literal::{hex, microseconds};

pub fn view(driver: &Driver<'_>) -> Value {
    let reads = &driver.plan.reads;
    let registers = Vec::from_iter(reads.iter().map(|read| register(driver, read)));
    let with_keys = reads
        .iter()
        .zip(&registers)
        .find(|(read, _)| !read.register.keys.is_empty());
    let keys = with_keys.map(|(read, view)| keys(driver, read.register, view.clone()));
    json!({ "registers": registers, "keys": keys })
}

fn register(driver: &Driver<'_>, read: &RegisterRead<'_>) -> Value {
    let (names, register) = (&driver.names, read.register);
    let words = register.name.words();
    let overwritten =
        (driver.addressing().into_iter()).filter(|(slot, _)| read.overwrites == Some(*slot));
    let mut request =
        Vec::from_iter(overwritten.map(|(_, flag)| format!("RAISE(display, {flag});")));
    let select = driver
        .plan
        .framing
        .command_id
        .into_iter()
        .chain(read.select);
    request.extend(select.flat_map(|word| driver.put_constant(word)));
    json!({
        "of": words,
        "type": names.function(&format!("{words}_t")),
        "function": names.function(&format!("read_{words}")),
        "method": names.method(&format!("read_{words}")),
        "doc": format!("The register {}. {}", register.name, register.doc),
        "bytes": register.bytes,
        "select": read.select.map(|select| hex(select.bits)),
        "request": request,
        "wait_us": microseconds(register.wait_ns),
        "fields": Vec::from_iter(register.fields.iter().map(|field| getter(driver, words, field))),
    })
}

fn getter(driver: &Driver<'_>, register: &str, located: &RegisterField) -> Value {
    let (field, mask) = (&located.field, hex(located.mask.into()));
    let (typed, byte) = (
        Typed::new(&driver.names, field),
        format!("(answer)->bytes[{}]", located.byte),
    );
    json!({
        "of": field.name.words(),
        "name": driver.names.constant(&format!("{register}_{}", field.name.words())),
        "doc": typed.doc(),
        "choice": typed.choice(),
        "value": match field.kind {
            FieldKind::Switch { on: 1 } => format!("({byte} & {mask}) != 0"),
            FieldKind::Switch { .. } => format!("({byte} & {mask}) == 0"),
            _ => extract(field, &byte),
        },
    })
}

/// Adds the keys to their register's view.
fn keys(driver: &Driver<'_>, register: &Register, mut view: Value) -> Value {
    let constant = |name: &str| driver.names.constant(&format!("key_{name}"));
    let names = Vec::from_iter(register.keys.iter().map(|key| constant(&key.name)));
    let all = register
        .keys
        .iter()
        .zip(&names)
        .map(|(key, name)| match key.reading {
            KeyReading::Bit { byte, bit } => json!({ "name": name, "number": 8 * byte + bit }),
            KeyReading::Codes(_) => json!({ "name": name }),
        });
    let codes = register.key_codes().into_iter().flat_map(|(code, keys)| {
        let names = keys.into_iter().map(|key| &names[key]);
        names.map(move |name| json!({ "code": hex(code.into()), "key": name }))
    });
    let named = (driver.glass.iter()).flat_map(|plan| &plan.glass.keys).map(|named| {
        let index = register.keys.iter().position(|key| *key == named.key);
        json!({ "name": constant(&named.variant.to_snake_case()), "is": index.map(|index| &names[index]) })
    });
    view["all"] = all.collect();
    view["codes"] = codes.collect();
    view["named"] = named.collect();
    view
}
