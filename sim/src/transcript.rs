//! The traffic that reached the chip, in the text form that `vinka decode` reads.

#[derive(Debug, Clone, Default)]
pub(crate) struct Transcript {
    lines: Vec<String>,
    open: String,
}

impl Transcript {
    pub fn start_word(&mut self, text: &str) {
        if !self.open.is_empty() {
            self.open.push(' ');
        }
        self.open.push_str(text);
    }

    pub fn push_byte(&mut self, byte: u8) {
        self.start_word(&format!("{byte:02X}"));
    }

    pub fn push_bit(&mut self, level: bool) {
        self.open.push(if level { '1' } else { '0' });
    }

    pub fn end_line(&mut self) {
        if !self.open.is_empty() {
            self.lines.push(std::mem::take(&mut self.open));
        }
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.lines)
    }
}
