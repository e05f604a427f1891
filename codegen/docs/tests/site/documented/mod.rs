//! The parts and glasses that the docs' tests cover, their site, and a compiler for the Rust that their docs quote.

mod cases;
mod compile;
mod decoder;

use std::sync::LazyLock;

use serde_json::json;
use vinka_model::{Builtin, Chip, Glass, Input, Name};

pub use cases::{cases, duty_for};
pub use compile::{assert_compiles, encodes_to};
pub use decoder::{decode, decode_described};

/// What the odd part has in every string that may hold anything.
pub const HOSTILE: &str = "DA[3:0] COM<n> a | b */ </script><img src=x> \"' &amp; 中文";
/// The odd part is named "Index".
pub const ODD_PAGE: &str = "index-part.html";

const FIXTURES: [(&str, &str); 2] = [
    ("odd", include_str!("../../fixtures/odd.toml")),
    ("bare", include_str!("../../fixtures/bare.toml")),
];

/// From the repository's root. Each is named after its file, since some have one name.
const GLASS_PATHS: [&str; 18] = [
    "examples/glass/alarm_clock",
    "examples/glass/gdc04212",
    "examples/glass/kortlinje",
    "examples/glass/lktmzl02",
    "examples/glass/matrix_shield",
    "examples/glass/scale",
    "examples/glass/starburst",
    "examples/glass/timer",
    "tests/drivers/glass/dots",
    "tests/drivers/glass/meters",
    "tests/drivers/glass/oddities",
    "tests/drivers/glass/sixteen",
    "codegen/cli/tests/glasses/adeg",
    "codegen/cli/tests/glasses/degree",
    "codegen/cli/tests/glasses/lead2",
    "codegen/cli/tests/glasses/meter",
    "codegen/cli/tests/glasses/mvs",
    "codegen/cli/tests/glasses/bicolor",
];

pub struct Part {
    pub chip: Chip,
    pub page: String,
}

impl Part {
    fn new(input: Input) -> Self {
        let chip = input.load_chip().unwrap().value;
        let page = match chip.name.words() {
            "index" => ODD_PAGE.into(),
            words => format!("{words}.html"),
        };
        Self { chip, page }
    }
}

/// Every built-in part, and two of unusual shape.
pub static PARTS: LazyLock<Vec<Part>> = LazyLock::new(|| {
    let fixtures = FIXTURES.map(|(name, text)| {
        let text = text.replace("\"@@\"", &json!(HOSTILE).to_string());
        Input::text(&format!("{name}.toml"), &text)
    });
    let builtins = Builtin::parts().map(Input::builtin);
    builtins.chain(fixtures).map(Part::new).collect()
});

pub static GLASSES: LazyLock<Vec<Glass>> = LazyLock::new(|| {
    let load = |path: &str| {
        let input = Input::file(format!("../../{path}.toml")).with_drawing_reader(vinka_svg::read);
        let mut glass = input.load_glass().unwrap().value;
        glass.name = Name::new(path.rsplit('/').next().unwrap()).unwrap();
        glass
    };
    GLASS_PATHS.map(load).into()
});

/// The paths and texts of the site of them all.
pub static FILES: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let chips = Vec::from_iter(PARTS.iter().map(|part| part.chip.clone()));
    vinka_docs::site(&chips, &GLASSES)
});

pub fn html(page: &str) -> &'static str {
    &FILES.iter().find(|(path, _)| path == page).expect(page).1
}

pub fn part(name: &str) -> &'static Part {
    PARTS
        .iter()
        .find(|part| part.chip.name.words() == name)
        .expect(name)
}

pub fn glass(name: &str) -> &'static Glass {
    GLASSES
        .iter()
        .find(|glass| glass.name.words() == name)
        .expect(name)
}

pub fn page_of(glass: &Glass) -> String {
    format!("{}.html", glass.name.words())
}

pub fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

pub fn unescaped(html: &str) -> String {
    let text = html.replace("&lt;", "<").replace("&gt;", ">");
    text.replace("&quot;", "\"").replace("&amp;", "&")
}
