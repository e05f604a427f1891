//! Each way to write a RAM layout puts the cells where it says.

use vinka_model::Input;
use vinka_model::chip::{Display, RamMap};

use crate::support::{demo, heir, warnings};

#[track_caller]
fn clean(input: Input) -> Display {
    assert_eq!(warnings(&input), "");
    input.load_chip().unwrap().value.display.unwrap()
}

fn at(map: &RamMap, seg: u8, com: u8) -> (u16, u8) {
    let place = map.place(seg, com);
    (place.address, place.bit)
}

#[test]
fn an_anchor_with_seg_and_address_stands_whole() {
    let moved = |anchor| {
        let body = format!("ram.maps.'1/4'.anchor = {anchor}");
        at(&clean(heir("vk2c24b", &body)).ram.maps[0], 0, 0)
    };
    assert_eq!(moved("{ seg = 0, address = 0 }"), (0, 0));
    assert_eq!(moved("{ address = 0 }"), (0, 4));
}

#[test]
fn an_anchor_in_ram_holds_for_every_map() {
    let body = "remove = ['packages']\nram = { segs = '0-5', anchor = { seg = 0, address = 19 } }";
    let display = clean(heir("vk1621", body));
    let windows: Vec<_> = display
        .ram
        .maps
        .iter()
        .map(|map| map.window.clone())
        .collect();
    assert_eq!(windows, [19..25, 19..25, 19..25]);
}

#[test]
fn no_redraw_passes_the_pointers_max() {
    let display = clean(heir(
        "vkl060",
        "commands.address_set.fields.address.max = 25",
    ));
    assert_eq!(
        (
            display.initial_map().window.clone(),
            display.initial_map().end
        ),
        (10..26, 26)
    );
}

#[test]
fn a_layout_by_com_counts_from_one() {
    let display = clean(demo("demo_led", "ram.last_address = 5"));
    let map = display.initial_map();
    assert_eq!(map.com_numbers(), 1..3);
    assert_eq!(
        [at(map, 1, 1), at(map, 4, 1), at(map, 2, 2)],
        [(0, 0), (0, 3), (1, 1)]
    );
    // Bytes count by their value, whichever end the bus sends first.
    assert_eq!(map.wire_position(2, 2), 14);
    assert_eq!((map.window.clone(), map.end), (0..2, 6));
}

#[test]
fn a_table_places_cells_that_no_formula_fits() {
    let body = "[ram.maps.'1/2'.cells]
        0x02 = 'ROW4/GRID2-ROW1/GRID2, -, -, -, ROW1/GRID1, ROW3/GRID1'
        0x07 = '-, ROW2/GRID1, ROW4/GRID1'";
    let display = clean(demo("demo_led", body));
    let map = display.initial_map();
    let places: Vec<_> = map.cells().map(|(seg, com)| at(map, seg, com)).collect();
    assert_eq!(
        places,
        [
            (2, 7),
            (2, 3),
            (7, 1),
            (2, 2),
            (3, 0),
            (2, 1),
            (7, 2),
            (2, 0)
        ]
    );
    assert_eq!(map.window, 2..8);
}

const SEQUENCES: &str = "[sequences]
    init.steps = ['LCD OFF', 'configure', 'clear_ram', 'LCD ON']
    sleep.steps = ['LCD OFF']
    wake.steps = ['LCD ON']";

#[test]
fn static_drive_has_no_bias() {
    for bias in ["", "fixed_bias = '1/1'"] {
        let body = format!(
            "remove = ['packages', 'commands.mode_set', 'commands.lcd_control.doc', 'commands.system_control', 'ram.maps', 'sequences']\n{bias}\nram.maps.'1/1' = {{}}\n{SEQUENCES}"
        );
        let display = clean(heir("vk1621", &body));
        assert_eq!(
            (display.initial_bias, display.initial_map().coms()),
            (None, 1)
        );
    }
}
