//! Plain `//` comments, which tokens cannot hold.
//!
//! A comment travels as a doc attribute that starts with a mark. Source text turns it into a comment,
//! and the macros' tokens leave it out.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

pub(crate) const ABOVE: &str = "@above ";
pub(crate) const BESIDE: &str = "@beside ";

/// On its own line, before an item, a statement, an arm or an element of an array.
pub(crate) fn above(text: &str) -> TokenStream {
    marked(ABOVE, text)
}

/// `lead`, and then `words`, a few on each line.
pub(crate) fn list(lead: &str, words: impl Iterator<Item = impl ToString>) -> TokenStream {
    let words: Vec<String> = words.map(|word| word.to_string()).collect();
    let lines = words.chunks(8).map(|line| format!("  {}", line.join(", ")));
    let lines = [lead.to_owned()].into_iter().chain(lines);
    lines.map(|line| above(&line)).collect()
}

/// At the end of the line that follows it.
pub(crate) fn beside(text: &str) -> TokenStream {
    marked(BESIDE, text)
}

fn marked(mark: &str, text: &str) -> TokenStream {
    // A description's text could end the line, or hold what rustc refuses in a comment.
    let printable = |c: char| match c.is_ascii_graphic() {
        true => c.to_string(),
        false => c.escape_debug().to_string(),
    };
    let text = mark.to_owned() + &text.chars().map(printable).collect::<String>();
    quote!(#[doc = #text])
}

/// Rebuilds only what has a comment, since each token costs a macro a call to the compiler.
pub(crate) fn strip(tokens: TokenStream) -> TokenStream {
    let text = tokens.to_string();
    if !text.contains(ABOVE) && !text.contains(BESIDE) {
        return tokens;
    }
    let mut kept = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if is_comment(&group) => _ = kept.pop(),
            TokenTree::Group(group) => {
                kept.push(Group::new(group.delimiter(), strip(group.stream())).into());
            }
            token => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

fn is_comment(attribute: &Group) -> bool {
    let start: Vec<TokenTree> = attribute.stream().into_iter().take(3).collect();
    matches!(&start[..], [TokenTree::Ident(name), _, TokenTree::Literal(text)]
        if name == "doc" && text.to_string().starts_with("\"@"))
}
