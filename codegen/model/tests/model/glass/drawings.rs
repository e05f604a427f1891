//! Drawings as editors save them.

use vinka_model::glass::{Drawing, DrawingNode};

use crate::support::Folder;

/// A drawing of one icon, `BELL`, with the warnings that it gets.
fn drawing(size: &str, body: &str) -> (Drawing, String) {
    let folder = Folder::new();
    folder.write(
        "a.svg",
        format!("<svg xmlns='http://www.w3.org/2000/svg' {size}>{body}</svg>"),
    );
    let glass = "format = 1\nname = 'demo'\nchip = 'vkl144'\nduty = '1/4'\nbias = '1/3'\n\
        drawing = 'a.svg'\nmap.SEG0 = 'BELL - - -'";
    let loaded = folder.write("a.toml", glass).load_glass().unwrap();
    (loaded.value.drawing.unwrap(), loaded.warnings.to_string())
}

const SIZE: &str = "viewBox='0 0 9 9'";

/// As `name=value`, at any depth.
fn attributes(node: &DrawingNode) -> Vec<String> {
    let DrawingNode::Tag {
        attributes: pairs,
        children,
        ..
    } = node
    else {
        return Vec::new();
    };
    let pairs = pairs.iter().map(|(name, value)| format!("{name}={value}"));
    pairs.chain(children.iter().flat_map(attributes)).collect()
}

#[test]
fn classes_paint_and_a_style_attribute_wins() {
    let body = "<defs><style>.a,.b{fill:none;stroke:#000} .b{fill:url(x)}</style></defs>\
        <rect id='BELL' class='b' style='stroke:red'/>";
    let (drawing, warnings) = drawing(SIZE, body);
    assert_eq!(attributes(&drawing.root), ["fill=none", "stroke=red"]);
    assert!(warnings.contains("without its `fill`"), "{warnings}");
}

#[test]
fn a_symbol_is_fitted_to_its_clone() {
    let body = "<symbol id='q' viewBox='0 0 200 200'><rect/></symbol>\
        <use id='BELL' href='#q' x='5' width='40' height='20'/>";
    let (drawing, _) = drawing(SIZE, body);
    assert_eq!(
        attributes(&drawing.root),
        ["transform=matrix(0.1,0,0,0.1,15,0)"]
    );
}

#[test]
fn a_size_may_have_a_unit() {
    let (drawing, _) = drawing("width='1in' height='36pt'", "<rect id='BELL'/>");
    assert_eq!(drawing.view_box, [0.0, 0.0, 96.0, 48.0]);
}

#[test]
fn what_would_look_wrong_gets_a_warning() {
    for (body, warning) in [
        (
            "<g style='display:none'><rect id='BELL'/></g>",
            "no shape for `BELL`",
        ),
        (
            "<rect id='BELL' clip-path='url(#c)'/>",
            "without its `clip-path`",
        ),
        ("<rect id='BELL'/><g id='S9'><rect/></g>", "no label `S9`"),
        (
            "<rect id='BELL'/><rect id='rect1'><title>S9</title></rect>",
            "no label `S9`",
        ),
    ] {
        let (_, warnings) = drawing(SIZE, body);
        assert!(warnings.contains(warning), "{body}: {warnings}");
    }
    let (_, warnings) = drawing(
        SIZE,
        "<g id='icons'><rect id='BELL'/></g><path id='Vector_2'/>",
    );
    assert_eq!(warnings, "");
}
