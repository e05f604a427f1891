//! Random registers. The first has keys.

use super::Dice;
use crate::quoted;

pub fn registers(dice: &mut Dice, selections: &[String]) -> String {
    let mut toml = String::new();
    for (index, select) in selections.iter().enumerate() {
        let table = format!("registers.{}", quoted(&dice.name()));
        let bytes = dice.pick(&[2, 3, 6, 32]);
        toml += &format!("[{table}]\nselect = {}\nbytes = {bytes}\n", quoted(select));
        toml += &format!("wait = '{}'\n", dice.pick(&["0 ns", "2 us"]));
        toml += &dice.maybe_text("doc");
        if index == 0 {
            toml += &format!("latches = {}\n", dice.one_in(2));
            for byte in 1..bytes {
                toml += &format!("keys.{byte} = 'KS{byte}/K1, -, KS{byte}/K2-KS{byte}/K4'\n");
            }
        }
        let kinds = [
            "bits = 7\nactive_low = true".to_owned(),
            "bits = 6\nkey_flag = true".to_owned(),
            "bits = '5-3'\nmin = 1\nmax = 6".to_owned(),
            format!("bits = '2, 0'\nvalues.{} = 2", quoted(&dice.value_name())),
        ];
        for kind in dice.some(kinds, 4) {
            toml += &format!("[{table}.fields.{}]\n{kind}\n", quoted(&dice.name()));
            toml += &dice.maybe_text("doc");
        }
    }
    toml
}
