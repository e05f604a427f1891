//! The pictures' CSS classes, each with a light and a dark colour.
//!
//! A picture in a file of its own carries literal colours, because many SVG viewers know no CSS
//! variables. The site gets variables, so that its tables can share the pictures' colours.

use std::collections::BTreeSet;

/// Where rules clash, the later variant wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    /// On the root element, from which all text inherits it.
    Picture,
    Paper,
    Small,
    Strong,
    Middle,
    End,
    Muted,
    Warning,
    Grid,
    Line,
    Trace,
    Dashed,
    Hollow,
    Grey,
    Blue,
    Amber,
    Green,
    Violet,
    Rose,
    Teal,
}

use Style::*;

const ALL: [Style; 20] = [
    Picture, Paper, Small, Strong, Middle, End, Muted, Warning, Grid, Line, Trace, Dashed, Hollow,
    Grey, Blue, Amber, Green, Violet, Rose, Teal,
];

const DARK: &str = "@media screen and (prefers-color-scheme:dark)";

/// The one property of a class that depends on the theme.
struct Colour {
    property: &'static str,
    light: &'static str,
    dark: &'static str,
}

impl Style {
    /// The fill that tells a command's field from its neighbours.
    pub fn of_field(index: usize) -> Self {
        [Blue, Amber, Green, Violet, Rose, Teal][index % 6]
    }

    pub fn class(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn declarations(self) -> &'static str {
        match self {
            Picture => "font:12px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;",
            Small => "font-size:10px;",
            Strong | Warning => "font-weight:700;",
            Middle => "text-anchor:middle;",
            End => "text-anchor:end;",
            Grid | Line => "fill:none;",
            Trace => "fill:none;stroke-width:1.6;stroke-linejoin:round;",
            Dashed => "stroke-dasharray:3 2;",
            _ => "",
        }
    }

    fn colour(self) -> Option<Colour> {
        let (property, light, dark) = match self {
            Small | Strong | Middle | End | Dashed => return None,
            Picture => ("fill", "#1c2430", "#e4e9f0"),
            Paper | Hollow => ("fill", "#ffffff", "#11161d"),
            Muted => ("fill", "#586373", "#9ba7b7"),
            Warning => ("fill", "#b3261e", "#ff9187"),
            Grid => ("stroke", "#d9dee6", "#303946"),
            Line => ("stroke", "#7d8898", "#738094"),
            Trace => ("stroke", "#0b5cc4", "#6cb2ff"),
            Grey => ("fill", "#eaedf2", "#262e39"),
            Blue => ("fill", "#d3e5fd", "#1b3a63"),
            Amber => ("fill", "#fde6b3", "#57400f"),
            Green => ("fill", "#cdeed3", "#19472a"),
            Violet => ("fill", "#e5dafb", "#3f2f6b"),
            Rose => ("fill", "#fcd7da", "#612630"),
            Teal => ("fill", "#c6eef0", "#12474d"),
        };
        Some(Colour {
            property,
            light,
            dark,
        })
    }
}

/// The style sheet of a picture that uses `styles`.
pub fn embedded_sheet(styles: &BTreeSet<Style>) -> String {
    let (mut rules, mut dark_rules) = (String::new(), String::new());
    for style in styles {
        let class = style.class();
        rules += &format!(".{class}{{{}", style.declarations());
        if let Some(Colour {
            property,
            light,
            dark,
        }) = style.colour()
        {
            rules += &format!("{property}:{light}");
            dark_rules += &format!(".{class}{{{property}:{dark}}}");
        }
        rules += "}";
    }
    format!("{rules}\n{DARK}{{{dark_rules}}}")
}

/// The style sheet of all pictures in a page. It defines a variable for each class with a colour.
pub fn shared_sheet() -> String {
    let (mut rules, mut light, mut dark) = (String::new(), String::new(), String::new());
    for style in ALL {
        let class = style.class();
        let scope = if style == Picture { "svg" } else { "svg " };
        rules += &format!("{scope}.{class}{{{}", style.declarations());
        if let Some(colour) = style.colour() {
            rules += &format!("{}:var(--{class})", colour.property);
            light += &format!("--{class}:{};", colour.light);
            dark += &format!("--{class}:{};", colour.dark);
        }
        rules += "}\n";
    }
    format!(":root{{{light}}}\n{DARK}{{:root{{{dark}}}}}\n{rules}")
}
