//! Drawings as editors save them.

use vinka_model::glass::{Drawing, DrawingNode};

use crate::support::Folder;

/// A drawing of one icon, `BELL`, with the warnings that it gets.
fn drawing(size: &str, body: &str) -> (Drawing, String) {
    let file = format!("<svg xmlns='http://www.w3.org/2000/svg' {size}>{body}</svg>");
    let (drawing, warnings) = load(file.as_bytes());
    (drawing.unwrap(), warnings)
}

fn load(file: &[u8]) -> (Option<Drawing>, String) {
    let folder = Folder::new();
    folder.write("a.svg", file);
    let glass = "format = 1\nname = 'demo'\nchip = 'vkl144'\nduty = '1/4'\nbias = '1/3'\n\
        drawing = 'a.svg'\nmap.SEG0 = 'BELL - - -'";
    let loaded = folder.write("a.toml", glass).load_glass().unwrap();
    (loaded.value.drawing, loaded.warnings.to_string())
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
        attributes(&drawing.root).join("; "),
        "transform=translate(5 0); viewBox=0 0 200 200; width=40; height=20"
    );
}

#[test]
fn css_cascades_as_in_a_browser() {
    let body = "<style>/* a } comment */ #BELL{fill:red} g > .a{fill:blue;color:red!important} \
        rect{stroke:blue} .a{stroke:red} path{opacity:0}</style>\
        <g><rect id='BELL' class='a' style='/* ; */color:blue'/></g>";
    let (drawing, warnings) = drawing(SIZE, body);
    let expected = ["stroke=red", "fill=red", "color=red"];
    assert_eq!(attributes(&drawing.root), expected);
    assert_eq!(warnings, "");
}

#[test]
fn what_places_or_strokes_a_shape_is_kept() {
    let body = "<clipPath id='c'><rect width='8' height='7' transform='translate(1 2)'/></clipPath>\
        <g clip-path='url(#c)'><svg x='3'><path id='BELL' transform-origin='5 2' \
        vector-effect='non-scaling-stroke' style='transform:rotate(9deg)'/></svg></g>";
    let (drawing, warnings) = drawing(SIZE, body);
    let expected = [
        "style=clip-path:xywh(1px 2px 8px 7px round 0px) view-box;",
        "x=3",
        "transform-origin=5 2",
        "vector-effect=non-scaling-stroke",
        "style=transform:rotate(9deg);",
    ];
    assert_eq!(attributes(&drawing.root), expected);
    assert_eq!(warnings, "");
}

#[test]
fn a_label_is_found_however_an_editor_wrote_it() {
    for name in [
        "id='_x42_EL_x4C_'",
        "id='_x0042_ELL'",
        "id='BELL_1_'",
        "id='BELL-2' data-name='BELL'",
        "id='BELL1' serif:id='BELL' xmlns:serif='http://www.serif.com/'",
    ] {
        assert_eq!(drawing(SIZE, &format!("<rect {name}/>")).1, "", "{name}");
    }
}

#[test]
fn latin_1_is_read_where_it_is_declared() {
    let file = b"<?xml version='1.0' encoding='ISO-8859-1'?>\
        <svg viewBox='0 0 9 9'><text id='BELL'>\xB0C</text></svg>";
    let (drawing, warnings) = load(file);
    assert_eq!(warnings, "");
    assert!(format!("{drawing:?}").contains("°C"));
}

#[test]
fn a_small_file_that_stands_for_a_huge_drawing_is_left_out() {
    let (long, clones) = ("0".repeat(500_000), "<use href='#p'/>".repeat(45_000));
    let file = format!("<svg {SIZE}><defs><path id='p' name='{long}'/></defs>{clones}</svg>");
    let (drawing, warnings) = load(file.as_bytes());
    assert_eq!(drawing, None);
    assert!(warnings.contains("limit of 16 MiB"), "{warnings}");
}

/// Each rule that an element tries counts towards the limit.
#[test]
fn an_element_tries_only_the_rules_of_its_classes() {
    let each = |text: fn(u32) -> String| String::from_iter((0..5000).map(text));
    let rules = each(|n| format!(".c{n}{{x:{n}}}"));
    let shapes = each(|n| format!("<rect class='c{n}'/>"));
    let body = format!("<style>{rules}</style><g id='BELL'>{shapes}</g>");
    assert_eq!(attributes(&drawing(SIZE, &body).0.root)[4999], "x=4999");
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
        ("<path id='BELL' marker-end='url(#m)'/>", "its `marker-end`"),
        (
            "<rect id='BELL'/><style>@media print{*{x:1}}</style>",
            "its `@media`",
        ),
        (
            "<rect id='BELL'/><style>g ~ g{x:1}</style>",
            "its `<style>`",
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

#[test]
fn what_editors_add_to_a_printed_shape_needs_no_warning() {
    for printed in [
        "<g id='id3'><rect/></g><rect id='XMLID_12_'/><path id='Union'/>",
        "<g data-cell-id='Wq3x-2'><switch><foreignObject/><text>kWh</text></switch></g>",
    ] {
        let body = format!("<g data-cell-id='BELL'><rect/></g>{printed}");
        assert_eq!(drawing(SIZE, &body).1, "", "{printed}");
    }
}
