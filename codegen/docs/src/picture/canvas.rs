//! Writes SVG in whole pixels, one element a line, so that output is stable and diffs are small.

use std::collections::BTreeSet;

use super::style::{Style, embedded_sheet};
use crate::{MARK, escape};

const MARGIN: i32 = 12;

pub type Point = (i32, i32);

/// A drawing that grows to hold what is put on it.
#[derive(Debug, Default)]
pub struct Canvas {
    body: String,
    styles: BTreeSet<Style>,
    top_left: Point,
    bottom_right: Point,
    /// An attribute for the next element.
    pending: String,
}

/// The text is monospaced, so its width is known without a font at hand.
pub fn text_width(text: &str, styles: &[Style]) -> i32 {
    const FIRST_WIDE: char = '\u{2E80}';
    let size = if styles.contains(&Style::Small) {
        10
    } else {
        12
    };
    let hundredths_of_em = |c: char| if c < FIRST_WIDE { 61 } else { 100 };
    (text.chars().map(hundredths_of_em).sum::<i32>() * size + 99) / 100
}

/// How far text reaches before and after its anchor.
fn reach(text: &str, styles: &[Style]) -> (i32, i32) {
    let width = text_width(text, styles);
    if styles.contains(&Style::Middle) {
        (width / 2, width / 2)
    } else if styles.contains(&Style::End) {
        (width, 0)
    } else {
        (0, width)
    }
}

impl Canvas {
    pub fn bottom(&self) -> i32 {
        self.bottom_right.1
    }

    pub fn left(&self) -> i32 {
        self.top_left.0
    }

    pub fn cover(&mut self, (x, y): Point) {
        self.top_left = (self.top_left.0.min(x), self.top_left.1.min(y));
        self.bottom_right = (self.bottom_right.0.max(x), self.bottom_right.1.max(y));
    }

    /// Tells `calculator.js` how the next element follows a command's bits.
    pub fn follow(&mut self, rule: serde_json::Value) {
        self.pending = format!(" data-follows=\"{}\"", escape::markup(&rule.to_string()));
    }

    fn class(&mut self, styles: &[Style]) -> String {
        let pending = std::mem::take(&mut self.pending);
        self.styles.extend(styles);
        let classes: Vec<_> = styles.iter().map(|style| style.class()).collect();
        match classes[..] {
            [] => pending,
            _ => format!("{pending} class=\"{}\"", classes.join(" ")),
        }
    }

    pub fn rect(&mut self, (x, y): Point, (width, height): Point, styles: &[Style]) {
        self.cover((x, y));
        self.cover((x + width, y + height));
        let class = self.class(styles);
        self.body += &format!("<path d=\"M{x} {y}h{width}v{height}h-{width}z\"{class}/>\n");
    }

    pub fn dot(&mut self, (x, y): Point, radius: i32, styles: &[Style]) {
        let class = self.class(styles);
        self.body += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{class}/>\n");
    }

    pub fn line(&mut self, points: &[Point], styles: &[Style]) {
        self.lines([points], styles);
    }

    /// Several lines in one element.
    pub fn lines(
        &mut self,
        lines: impl IntoIterator<Item = impl AsRef<[Point]>>,
        styles: &[Style],
    ) {
        let mut path = String::new();
        for line in lines {
            let mut pen = None;
            for &(x, y) in line.as_ref() {
                self.cover((x, y));
                path += &match pen.replace((x, y)) {
                    None => format!("M{x} {y}"),
                    Some(from) if from == (x, y) => continue,
                    Some((_, from)) if from == y => format!("H{x}"),
                    Some((from, _)) if from == x => format!("V{y}"),
                    Some(_) => format!("L{x} {y}"),
                };
            }
        }
        if !path.is_empty() {
            let class = self.class(styles);
            self.body += &format!("<path d=\"{path}\"{class}/>\n");
        }
    }

    /// `y` is the middle of the letters.
    pub fn text(&mut self, (x, y): Point, text: &str, styles: &[Style]) {
        let (before, after) = reach(text, styles);
        self.cover((x - before, y - 7));
        self.cover((x + after, y + 7));
        let (class, text, baseline) = (self.class(styles), escape::markup(text), y + 4);
        self.body += &format!("<text x=\"{x}\" y=\"{baseline}\"{class}>{text}</text>\n");
    }

    /// Text that reads from bottom to top.
    pub fn upright_text(&mut self, (x, y): Point, text: &str, styles: &[Style]) {
        let (before, after) = reach(text, styles);
        self.cover((x - 7, y + before));
        self.cover((x + 7, y - after));
        let (class, text, baseline) = (self.class(styles), escape::markup(text), x + 4);
        self.body += &format!(
            "<text transform=\"translate({baseline} {y})rotate(-90)\"{class}>{text}</text>\n"
        );
    }

    /// Short ASCII words in one element, each centred on its `x`.
    pub fn words(&mut self, y: i32, words: &[(i32, String)], styles: &[Style]) {
        let pitch = text_width("0", styles) - 1;
        let (mut xs, mut text) = (Vec::new(), String::new());
        for (x, word) in words {
            let half = word.len() as i32 * pitch / 2;
            xs.extend((0..word.len() as i32).map(|index| (x - half + index * pitch).to_string()));
            text += &escape::markup(word);
            self.cover((x - half, y - 7));
            self.cover((x + half, y + 7));
        }
        if !xs.is_empty() {
            let (class, xs, baseline) = (self.class(styles), xs.join(" "), y + 4);
            self.body += &format!("<text x=\"{xs}\" y=\"{baseline}\"{class}>{text}</text>\n");
        }
    }

    /// A row of swatches with their meanings, under all that is drawn so far.
    pub fn legend(&mut self, entries: &[(&[Style], &str)]) {
        let (mut x, y) = (self.left(), self.bottom() + 22);
        for (swatch, meaning) in entries {
            if !swatch.is_empty() {
                self.rect((x, y - 6), (12, 12), swatch);
                x += 18;
            }
            self.text((x, y), meaning, &[Style::Muted]);
            x += text_width(meaning, &[]) + 18;
        }
    }

    /// Puts `other` underneath, flush left.
    pub fn stack(&mut self, other: Self) {
        let (x, y) = (
            self.left() - other.left(),
            self.bottom() + 20 - other.top_left.1,
        );
        self.cover((other.bottom_right.0 + x, other.bottom() + y));
        self.styles.extend(other.styles);
        self.body += &format!("<g transform=\"translate({x} {y})\">\n{}</g>\n", other.body);
    }

    /// With the margins.
    pub fn width(&self) -> i32 {
        self.bottom_right.0 - self.left() + 2 * MARGIN
    }

    /// An `svg` element for a page that has the shared style sheet.
    pub fn inline(&self, title: &str) -> String {
        self.svg(title, "", "")
    }

    /// A file. Its own background keeps it legible whatever the page's theme.
    pub fn standalone(&self, title: &str) -> String {
        let mut styles = self.styles.clone();
        styles.extend([Style::Picture, Style::Paper]);
        let sheet = format!("<style>{}</style>\n", embedded_sheet(&styles));
        let svg = self.svg(title, " xmlns=\"http://www.w3.org/2000/svg\"", &sheet);
        format!("<!-- {MARK} -->\n{svg}\n")
    }

    fn svg(&self, title: &str, namespace: &str, sheet: &str) -> String {
        let (x, y) = (self.left() - MARGIN, self.top_left.1 - MARGIN);
        let (width, height) = (self.width(), self.bottom() + MARGIN - y);
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg{namespace} {size} viewBox=\"{x} {y} {width} {height}\" class=\"picture\" role=\"img\">\n\
             <title>{}</title>\n{sheet}<rect x=\"{x}\" y=\"{y}\" {size} rx=\"6\" class=\"paper\"/>\n{}</svg>",
            escape::markup(title),
            self.body
        )
    }
}
