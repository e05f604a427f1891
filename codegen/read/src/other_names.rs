use crate::document::Table;

/// What else a part is called. A built-in part is found by any of these.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct OtherNames {
    pub order_codes: Vec<OrderCode>,
    pub compatible: Vec<Compatible>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OrderCode {
    pub code: String,
    pub package: String,
}

/// Another maker's part, which this one stands in for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Compatible {
    pub name: String,
    /// Empty if no source names one.
    pub difference: String,
}

impl OtherNames {
    pub fn new(order_codes: &Table<String>, compatible: &Table<String>) -> Self {
        let order_codes = order_codes.0.iter().map(|(key, package)| OrderCode {
            code: key.text.clone(),
            package: package.text(),
        });
        let compatible = compatible.0.iter().map(|(key, difference)| Compatible {
            name: key.text.clone(),
            difference: difference.text(),
        });
        Self {
            order_codes: order_codes.collect(),
            compatible: compatible.collect(),
        }
    }

    /// The order codes, then the compatible parts.
    pub fn all(&self) -> impl Iterator<Item = &str> {
        let codes = self.order_codes.iter().map(|order| order.code.as_str());
        codes.chain(self.compatible.iter().map(|part| part.name.as_str()))
    }
}
