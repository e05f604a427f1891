//! Places pictures: inside the page on the site, and in files beside it for Markdown.

use serde::Serialize;

use crate::picture::Canvas;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// It gets committed, so it takes fewer pictures.
    Markdown,
    Site,
}

#[derive(Debug, Serialize)]
pub struct Figure {
    title: String,
    width: i32,
    /// The file's path for Markdown, and the `svg` element for the site.
    source: String,
}

#[derive(Debug)]
pub struct Gallery {
    pub medium: Medium,
    /// Paths and their texts.
    pub files: Vec<(String, String)>,
}

impl Gallery {
    pub fn new(medium: Medium) -> Self {
        Self {
            medium,
            files: Vec::new(),
        }
    }

    pub fn add(&mut self, name: &str, title: String, canvas: &Canvas) -> Figure {
        let source = match self.medium {
            Medium::Site => canvas.inline(&title),
            Medium::Markdown => {
                let path = format!("docs/{name}.svg");
                self.files.push((path.clone(), canvas.standalone(&title)));
                path
            }
        };
        Figure {
            title,
            width: canvas.width(),
            source,
        }
    }
}
