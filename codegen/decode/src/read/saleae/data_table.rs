//! Logic 2's data table, which interleaves the rows of all analyzers:
//! `name,type,start_time,duration,"ack","address","read","data","mosi","miso"`.

use vinka_sim::engine::Direction;

use super::{Layout, Row, Symbols, has};
use crate::read::{I2cSymbol, SpiSymbol, Symbol};

#[derive(Default)]
pub struct DataTable {
    /// The last analyzer that gave an I2C address. Others have rows of type `data` too.
    i2c_analyzer: Option<String>,
}

impl Layout for DataTable {
    fn fits(headings: &[String]) -> bool {
        let others = ["address", "mosi", "miso", "start_time"];
        has(headings, &["type"]) && others.iter().any(|other| has(headings, &[other]))
    }

    fn symbols(&mut self, row: &Row) -> Symbols {
        let is_i2c = self.i2c_analyzer.as_deref() == Some(row.cell("name"));
        let has_ack_column = has(row.headings, &["ack"]);
        let has_spi_columns = has(row.headings, &["mosi"]) || has(row.headings, &["miso"]);
        let with_acknowledge = |symbol| {
            // A byte whose acknowledge was not captured has an `error` instead.
            let is_acked = match has_ack_column && row.cell("error").is_empty() {
                true => Some(row.flag("ack", &["true", "1"], &["false", "0"])?),
                false => None,
            };
            let symbols = [Some(symbol), is_acked.map(I2cSymbol::Acknowledge)];
            Ok(symbols.into_iter().flatten().map(Symbol::I2c).collect())
        };
        let symbol = match row.cell("type").to_lowercase().as_str() {
            "start" => Symbol::I2c(I2cSymbol::Start),
            "stop" => Symbol::I2c(I2cSymbol::Stop),
            "address" if is_i2c || !row.cell("read").is_empty() => {
                self.i2c_analyzer = Some(row.cell("name").into());
                let direction = match row.flag("read", &["true", "1"], &["false", "0"])? {
                    true => Direction::Read,
                    false => Direction::Write,
                };
                return with_acknowledge(I2cSymbol::Address(row.byte("address")?, direction));
            }
            "data" if is_i2c || !row.cell("ack").is_empty() => {
                return with_acknowledge(I2cSymbol::Data(row.byte("data")?));
            }
            "enable" | "disable" => Symbol::Spi(SpiSymbol::Boundary),
            "result" if has_spi_columns => Symbol::Spi(SpiSymbol::Word(row.words()?)),
            other if is_i2c || other.is_empty() => {
                return Err(row.refuse("type", "`start`, `address`, `data` or `stop`"));
            }
            "error" => Symbol::Spi(SpiSymbol::WrongPolarity),
            _ => return Ok(Vec::new()),
        };
        Ok(vec![symbol])
    }
}
