//! The parts of the catalogue of which too little is known, and which therefore have no page.

use serde::Serialize;
use vinka_model::{Builtin, Chip};

#[derive(Debug, Serialize)]
pub struct ToComplete {
    code: String,
    package: String,
    text: String,
}

impl ToComplete {
    /// They belong only beside the rest of the catalogue.
    pub fn beside(chips: &[Chip]) -> Vec<Self> {
        let has = |part: Builtin| chips.iter().any(|chip| chip.name.matches(part.name));
        if !Builtin::parts().all(has) {
            return Vec::new();
        }
        let families = Builtin::all().filter(|builtin| builtin.is_incomplete());
        let codes = families.flat_map(|family| {
            let text = family.summary();
            family
                .other_names()
                .order_codes
                .into_iter()
                .map(move |order| Self {
                    code: order.code,
                    package: order.package,
                    text: text.clone(),
                })
        });
        codes.collect()
    }
}
