//! The display's RAM: where each cell is, and how frames reach it.

use serde_json::{Value, json};
use vinka_model::summarize;
use vinka_plan::{Display, Header, Layout, Page, Positions};

use crate::driver::Driver;
use crate::literal::{hex, outside, shifted, unsigned};

pub fn view(driver: &Driver<'_>, display: &Display<'_>, layout: &Layout<'_>) -> Value {
    let (framing, ram, map) = (&driver.plan.framing, &display.ram, layout.map);
    let header_bytes = (ram.write.word.width + ram.page.map_or(0, |page| page.command_width)) / 8;
    let step = u16::from(map.words_per_write);
    let most_words = |bytes: u8| u16::from(bytes.saturating_sub(header_bytes).max(1)) * step;
    let frame_words = framing
        .most_bytes
        .map_or(map.end, most_words)
        .min(map.end.next_multiple_of(step));
    // Its highest value says that no change is left, which must be out of any run's reach.
    let most_cost = (framing.overhead_bits + 8 * (header_bytes + 1)) / map.word_bits;
    let most_index = usize::from(map.end) + usize::from(most_cost) + 2;
    // Addresses are compared with a page's size, which RAM may not reach at this duty.
    let page_size = ram.page.map_or(0, |_| 1 << ram.write.address_bits);
    let index_type = unsigned(most_index.max(page_size));
    let coms: Vec<u8> = map.com_numbers().collect();
    let (position, positions) = position(layout);
    json!({
        "picture_bytes": layout.picture_bytes,
        "index_type": index_type,
        "word_bits": map.word_bits,
        "words_per_write": step,
        "first": map.window.start,
        "end": map.end,
        "words": map.window.len(),
        "coms": coms.len(),
        "outputs": format!("{} on {}", summarize(&display.outputs.seg, &map.segs), summarize(&display.outputs.com, &coms)),
        "lacks_cell": lacks_cell(layout),
        "position": position,
        "positions": positions,
        "element_doc": match (framing.whole_bytes, step) {
            (true, 1) => "a byte as it travels, and fills one address".into(),
            (true, _) => "a byte as it travels, and fills two addresses".into(),
            (false, _) => format!("the {} bits of one address, with D0 in bit 0", map.word_bits),
        },
        "reverses_elements": ram.reverses_elements,
        "header_bytes": header_bytes,
        "frame_words": frame_words,
        "frame_elements": frame_words / step,
        "picture_frame_bytes": u16::from(header_bytes) + frame_words.min(map.window.len() as u16).div_ceil(step),
        "frame_cost": frame_cost(driver, display, layout),
        "write_header": header(driver, ram.write, ram.page),
        "read_header": ram.read.map(|read| header(driver, read, ram.page)),
        "page": ram.page.map(|page| page_view(driver, display, page)),
        "write_mode": ram.write_mode.map(|slot| driver.slot(slot)),
        "write_mode_bits": ram.write_mode.map(|slot| made_safe(driver, display, slot, format!("display->settings[{}]", driver.slot(slot)))),
        "switch": driver.switch(display.switch),
        "before_picture": (display.before_picture != 0).then(|| driver.slots_end(display.before_picture)),
    })
}

/// The statements that put the header for the variable `address` into a frame.
fn header(driver: &Driver<'_>, header: Header, page: Option<Page>) -> Vec<String> {
    let wide = match (header.word.width, header.address_shift) {
        (17.., _) => "(uint32_t)",
        (_, 0) => "",
        _ => "(unsigned)",
    };
    let address = match page {
        Some(_) => format!("({wide}address & {})", hex((1 << header.address_bits) - 1)),
        None => format!("{wide}address"),
    };
    let address = shifted(&address, header.address_shift.into());
    match header.word.bits {
        0 => driver.put(&address, header.word.width),
        bits => driver.put(&format!("({} | {address})", hex(bits)), header.word.width),
    }
}

fn page_view(driver: &Driver<'_>, display: &Display<'_>, page: Page) -> Value {
    let (word, address_bits) = (
        format!("{}_word_t", driver.names.lower),
        display.ram.write.address_bits,
    );
    let number = shifted(
        &format!("({word})(address >> {address_bits})"),
        page.shift.into(),
    );
    let bits = format!(
        "({word})(display->settings[{}] | {number})",
        driver.slot(page.slot)
    );
    json!({
        "size": 1_u32 << address_bits,
        "bits": made_safe(driver, display, page.slot, bits),
        "statements": driver.put("page", page.command_width),
    })
}

/// A command that addresses RAM may also hold the switch of the display or of the standby.
fn made_safe(driver: &Driver<'_>, display: &Display<'_>, slot: usize, bits: String) -> String {
    let mut switches = driver
        .plan
        .settings
        .awake
        .into_iter()
        .chain([display.switch]);
    match switches.any(|switch| switch.setting.slot == slot) {
        true => format!(
            "{}_made_safe(display, {}, {bits})",
            driver.names.lower,
            driver.slot(slot)
        ),
        false => bits,
    }
}

/// How many words take as long as starting a frame at the word `next`.
fn frame_cost(driver: &Driver<'_>, display: &Display<'_>, layout: &Layout<'_>) -> String {
    let header = display.ram.write;
    let cost = |more| {
        (driver.plan.framing.overhead_bits + header.word.width + more) / layout.map.word_bits
    };
    let second_page = (1_i32 << header.address_bits) - i32::from(layout.map.window.start);
    match display.ram.page.map(|page| cost(page.command_width)) {
        Some(paged) if second_page <= 0 => paged.to_string(),
        Some(paged) if second_page < layout.map.window.len() as i32 => {
            format!("(next < {second_page} ? {} : {paged})", cost(0))
        }
        _ => cost(0).to_string(),
    }
}

fn lacks_cell(layout: &Layout<'_>) -> String {
    let segs = Vec::from_iter(
        (layout.segs.iter()).map(|run| (u32::from(*run.start()), u32::from(*run.end()))),
    );
    let coms = layout.map.com_numbers();
    let coms = [(coms.start.into(), u32::from(coms.end) - 1)];
    let tests = [outside("seg", &segs, 0xFF), outside("com", &coms, 0xFF)];
    let bracketed = |test: String| {
        if test.contains("&&") {
            format!("({test})")
        } else {
            test
        }
    };
    Vec::from_iter(tests.into_iter().flatten().map(bracketed)).join(" || ")
}

/// The position of the cell at `seg` and `com`, and the table that it reads, if any.
fn position(layout: &Layout<'_>) -> (String, Option<Vec<Vec<u16>>>) {
    let map = layout.map;
    match &layout.positions {
        Positions::Formula {
            origin,
            per_seg,
            per_com,
            flip,
        } => {
            let sum = format!("(uint16_t)({origin} + seg * {per_seg} + com * {per_com})")
                .replace("(0 + ", "(");
            (
                if *flip == 0 {
                    sum
                } else {
                    format!("(uint16_t)({sum} ^ {flip}u)")
                },
                None,
            )
        }
        Positions::Table(table) => {
            let (seg, com) = (map.segs[0], map.com_numbers().start);
            let rows = table.chunks(map.coms().into()).map(Vec::from);
            (
                format!("READ_16(positions[seg - {seg}][com - {com}])"),
                Some(rows.collect()),
            )
        }
    }
}
