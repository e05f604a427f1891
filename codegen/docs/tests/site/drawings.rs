//! A drawing, as vinka shows it, against Chromium's picture of the file itself.

use std::fs;
use std::sync::Arc;

use serde_json::json;
use vinka_model::Input;
use vinka_sim::Screen;

use crate::browser::Site;

const GLASS: &str = "format = 1\nname = 'demo'\nchip = 'vkl144'\nduty = '1/4'\nbias = '1/3'\n\
    drawing = 'a.svg'\nmap.SEG0 = '1A - - -'";

/// `BOX` stands for a rectangle's size and place.
const BODIES: [&str; 13] = [
    "<rect id='1A' BOX transform='scale(0.5)' transform-origin='50 25'/>",
    "<rect id='_1A' BOX style='transform:rotate(45deg);transform-box:fill-box;transform-origin:center'/>",
    "<path id='1A' transform='scale(10)' d='M1 1v3' stroke='#000' stroke-width='3' vector-effect='non-scaling-stroke'/>",
    "<path id='1A' d='M9 9H90' stroke='#000' stroke-width='9' pathLength='9' stroke-dasharray='2' stroke-dashoffset='1'/>",
    "<style>/* segments */ .a{fill:#000} g rect{fill:none}</style><g><rect id='_x31_A' class='a' BOX/><rect BOX transform='translate(40)'/></g>",
    "<svg x='40' width='50' height='20' viewBox='0 0 40 30' preserveAspectRatio='xMaxYMin'><rect id='1A' BOX/></svg>",
    "<symbol id='s' viewBox='0 0 20 20'><rect BOX/></symbol><use id='1A' href='#s' x='30' width='40' height='30'/>",
    "<g clip-path='url(#c)'><rect id='1A' BOX/></g><defs><clipPath id='c'><rect width='100' height='50'/></clipPath></defs>",
    "<clipPath id='c'><rect width='20' height='20' rx='5' transform='translate(15 5)'/></clipPath><rect id='1A' BOX clip-path='url(#c)' transform='scale(2 1)'/>",
    "<switch><foreignObject requiredExtensions='x'/><rect id='1A' BOX/><circle r='30'/></switch>",
    "<text id='1A' x='9' y='9' font-size='30' dominant-baseline='hanging' textLength='80'>k<a>Wh</a></text>",
    "<text id='1A' xml:space='preserve' y='30' font-size='20' font-family='宋体, serif'><tspan>H    L</tspan></text>",
    "<g data-cell-id='1A'><rect BOX fill='#000' style='fill: light-dark(rgb(0, 0, 0), rgb(255, 255, 255))'/></g><g data-cell-id='Wq3x-2'><rect BOX transform='translate(40)'/></g>",
];

/// How many pixels are dark in the first picture, and how many in only one of the two.
const COMPARE: &str = "async pictures => {
    const [file, shown] = await Promise.all(pictures.map(async picture => {
        const image = new Image();
        image.src = 'data:image/svg+xml,' + encodeURIComponent(picture);
        await image.decode();
        const canvas = new OffscreenCanvas(360, 180).getContext('2d');
        canvas.fillStyle = '#c5d1b8';
        canvas.fillRect(0, 0, 360, 180);
        canvas.drawImage(image, 0, 0);
        return canvas.getImageData(0, 0, 360, 180).data.filter((_, index) => index % 4 == 0);
    }));
    return [file.filter(red => red < 99).length, file.filter((red, at) => Math.abs(red - shown[at]) > 99).length];
}";

#[test]
#[ignore = "needs Chromium"]
fn a_drawing_looks_as_its_file_does() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.toml"), GLASS).unwrap();
    let mut site = Site::new();
    for body in BODIES {
        let file = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='360' height='180' viewBox='-4 -2 100 50'>{}</svg>",
            body.replace("BOX", "x='10' y='10' width='20' height='30'")
        );
        fs::write(folder.path().join("a.svg"), &file).unwrap();
        let input = Input::file(folder.path().join("a.toml")).with_drawing_reader(vinka_svg::read);
        let loaded = input.load_glass().unwrap();
        assert_eq!(loaded.warnings.to_string(), "", "{body}");
        let shown = Screen::captured(Arc::new(loaded.value), [(0, 0)]).svg();
        let expression = format!("({COMPARE})({})", json!([file, shown]));
        let request =
            json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let counts = site.call("Runtime.evaluate", request)["result"]["value"].take();
        assert!(counts[0].as_u64() > Some(200), "{body}: {counts}");
        assert_eq!(counts[1], 0, "{body}");
    }
}
