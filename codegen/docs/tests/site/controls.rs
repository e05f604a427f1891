//! A page's output, its controls and its address agree, however the reader came to it.

use crate::browser::Site;

#[test]
#[ignore = "needs chromium"]
fn a_calculator_takes_hex_and_keeps_its_values_and_its_bytes_through_back() {
    let mut site = Site::new();
    site.set_width(1280);
    site.open("vk2c24b.html");
    let address = "all('[name$=\".address\"]')[0]";
    let shown = format!(
        "[{address}.value, {address}.closest('section').querySelector('.traffic').textContent].join()"
    );
    site.evaluate(&format!("({address}.focus(), {address}.select())"));
    site.type_text("0x10");
    assert_eq!(site.evaluate(&shown), "0x10,80 10");

    site.navigate(|site| site.click(".home"));
    site.navigate(Site::back);
    assert_eq!(site.evaluate(&shown), "0x10,80 10");

    let query = site.evaluate("location.search");
    site.open("index.html");
    site.open(&format!("vk2c24b.html{}", query.as_str().unwrap()));
    assert_eq!(site.evaluate(&shown), "0x10,80 10");
}

#[test]
#[ignore = "needs chromium"]
fn back_returns_from_a_link_within_the_page() {
    let mut site = Site::new();
    site.set_width(1280);
    site.open("vkl060.html");
    let link = ".glance [href='#command-blink_control']";
    site.click(link);
    let is_in_view = format!(
        "(({{ top }}) => top > 0 && top < innerHeight)(all({link:?})[0].getBoundingClientRect())"
    );
    site.wait_until(&format!("!{is_in_view}"));
    site.back();
    site.wait_until(&is_in_view);
}
