//! What must hold on every page. Loading a page is most of the cost, so one visit checks it all.

use std::collections::HashSet;

use crate::browser::{NONE, Site, strings};
use crate::documented::{GLASSES, PARTS, Part, page_of};
use crate::{calculators, explainer};

const PHONE: u32 = 360;

#[derive(Default)]
struct Links {
    targets: HashSet<String>,
    found: HashSet<String>,
}

impl Links {
    fn gather(&mut self, site: &mut Site, page: &str) {
        for id in strings(site.evaluate("all('[id]').map(target => target.id)")) {
            assert!(
                self.targets.insert(format!("{page}#{id}")),
                "{page} has two of {id}"
            );
        }
        self.targets.insert(page.into());
        self.found.extend(strings(site.evaluate(
            "all('a').filter(link => link.protocol == 'file:').map(link => link.pathname.split('/').pop() + link.hash)",
        )));
    }

    fn expect_one_to_each_command_and_field(&self, Part { chip, page }: &Part) {
        for command in &chip.commands {
            let name = command.name.words();
            assert!(self.found.contains(&format!("{page}#command-{name}")));
            for field in &command.fields {
                assert!(
                    self.found
                        .contains(&format!("{page}#field-{name}-{}", field.name.words()))
                );
            }
        }
    }
}

/// It is short at first, and no wider than the screen with everything unfolded.
fn check_on_phone(site: &mut Site, page: &str) {
    let height = site.evaluate("document.documentElement.scrollHeight");
    assert!(height.as_u64().unwrap() < 16_000, "{page}: {height}");
    site.evaluate("all('main details').forEach(details => details.open = true)");
    let excess = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    assert_eq!(site.evaluate(excess), 0, "{page}");
    let cut_off =
        "all('.stacks').filter(table => table.scrollWidth > table.parentNode.clientWidth)";
    assert_eq!(site.evaluate(&format!("{cut_off}.length")), 0, "{page}");
}

fn check_texts_in_pictures(site: &mut Site, page: &str) {
    for width in [PHONE, 1280] {
        site.set_width(width);
        let clashes = site.evaluate(&format!("({})()", include_str!("browser/clashes.js")));
        assert_eq!(strings(clashes), NONE, "{page} at {width}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn it_fits_a_phone_its_links_lead_somewhere_and_its_controls_tell_the_truth() {
    let (mut site, mut links) = (Site::new(), Links::default());
    let mut visit = |site: &mut Site, page: &str| {
        site.set_width(PHONE);
        site.open(page);
        links.gather(site, page);
        check_on_phone(site, page);
    };
    for glass in GLASSES.iter() {
        visit(&mut site, &page_of(glass));
    }
    for page in ["index.html", "compare-parts.html"] {
        visit(&mut site, page);
    }
    let mut agreement = explainer::Agreement::new();
    for Part { chip, page } in PARTS.iter() {
        visit(&mut site, page);
        check_texts_in_pictures(&mut site, page);
        // The rest needs no layout, which would be redone after each change.
        site.evaluate("document.body.hidden = true");
        calculators::check(&mut site, chip);
        agreement.check(&mut site, chip);
    }
    agreement.expect_variety();
    PARTS
        .iter()
        .for_each(|part| links.expect_one_to_each_command_and_field(part));
    links.found.extend(strings(site.evaluate(
        "SEARCH_INDEX.passages.flatMap(passage => passage.at(-1).map(page => `${SEARCH_INDEX.pages[page][0]}#${passage[0]}`))",
    )));
    assert_eq!(Vec::from_iter(links.found.difference(&links.targets)), NONE);
}
