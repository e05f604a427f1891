//! Doc comments, in which a description's text stays text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use vinka_model::Chip;
use vinka_model::chip::{Bus, Standing, Target};

const WIDTH: usize = 92;

/// Paragraphs of Markdown.
#[derive(Debug, Clone, Default)]
pub(crate) struct Doc(Vec<String>);

impl Doc {
    /// Starts with our own Markdown.
    pub fn new(markdown: impl Into<String>) -> Self {
        Self::default().and(markdown)
    }

    /// Starts with a description's text or, if it has none, with our own Markdown.
    pub fn described(text: &str, fallback: impl FnOnce() -> String) -> Self {
        if text.is_empty() {
            Self::new(fallback())
        } else {
            Self::default().and_text(text)
        }
    }

    /// A value's name as a sentence. The stop is escaped with it, since `1.` would start a list.
    pub fn naming(value: &str) -> String {
        escape(&format!("{}.", value.trim()))
    }

    pub fn and(mut self, markdown: impl Into<String>) -> Self {
        self.0.push(markdown.into());
        self
    }

    pub fn and_text(mut self, text: &str) -> Self {
        self.0.extend(
            text.split("\n\n")
                .filter(|paragraph| !paragraph.trim().is_empty())
                .map(escape),
        );
        self
    }

    /// Warns of a chip that cannot follow I2C's standard mode, which most HALs start in.
    pub fn and_slow_bus(self, chip: &Chip) -> Self {
        const STANDARD_MODE_PERIOD_NS: u32 = 10_000;
        match &chip.bus {
            Bus::I2c(bus) if bus.timing.period > STANDARD_MODE_PERIOD_NS => self.and(format!(
                "**This chip takes at most {} kbit/s**, less than I2C's usual 100 or 400. Set the bus's \
                clock to that or lower yourself, since the driver cannot. Each level of SCL must last \
                at least {} µs.",
                (1e6 / f64::from(bus.timing.period)).round(),
                f64::from(bus.timing.clock_low.max(bus.timing.clock_high)) / 1e3,
            )),
            _ => self,
        }
    }

    /// Adds each erratum on `target`.
    pub fn and_errata(self, chip: &Chip, target: &Target) -> Self {
        chip.errata_on(target).fold(self, |doc, erratum| {
            let heading = match erratum.standing {
                Standing::Unverified => "**Unverified erratum.**".to_owned(),
                standing => format!("Erratum ({}).", standing.as_str()),
            };
            let (printed, holds) = (escape(&erratum.printed), escape(&erratum.holds));
            doc.and(format!(
                "{heading} *The datasheet:* {printed} *What holds:* {holds}"
            ))
        })
    }

    /// Each line starts with a space, unless it is empty.
    fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for paragraph in &self.0 {
            lines.extend((!lines.is_empty()).then(String::new));
            let mut line = String::new();
            for word in paragraph.split_whitespace() {
                // A line must not start with something that Markdown takes for a list.
                if line.len() + word.len() >= WIDTH
                    && word.starts_with(char::is_alphabetic)
                    && !line.is_empty()
                {
                    lines.push(std::mem::take(&mut line));
                }
                line.extend([" ", word]);
            }
            lines.push(line);
        }
        lines
    }

    /// For the inside of a module, from where its links resolve.
    pub fn inner(&self) -> TokenStream {
        let lines = self.lines();
        quote!(#(#![doc = #lines])*)
    }

    #[cfg(feature = "print")]
    pub fn comment(&self, prefix: &str) -> String {
        self.lines()
            .iter()
            .map(|line| format!("{prefix}{line}\n"))
            .collect()
    }
}

impl ToTokens for Doc {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let lines = self.lines();
        tokens.extend(quote!(#(#[doc = #lines])*));
    }
}

/// Makes one paragraph of plain text show as typed, with no link, tag, list or code block.
pub(crate) fn escape(text: &str) -> String {
    let text = text.trim();
    let marker_end = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0);
    let mut escaped = String::with_capacity(text.len() + 8);
    for (index, character) in text.char_indices() {
        let rest = &text[index..];
        let starts_list =
            index == marker_end && if index == 0 { "-+=" } else { ".)" }.contains(character);
        // rustdoc curls quotes, which suits only an apostrophe.
        let is_apostrophe = text[..index].ends_with(char::is_alphanumeric)
            && rest[character.len_utf8()..].starts_with(char::is_alphabetic);
        let is_markup = "\\`*_[]<>|#&~\"".contains(character)
            || character == '\'' && !is_apostrophe
            || ["://", "--", "..."].iter().any(|run| rest.starts_with(run));
        if starts_list || is_markup {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
