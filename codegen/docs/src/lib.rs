//! Register docs, as Markdown and as a static site.
