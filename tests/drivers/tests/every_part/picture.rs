//! Cells, and what a flush sends.

use vinka_harness::{Bench, Call, traffic};
use vinka_model::chip::Role;
use vinka_runtime::{Error, OutOfRange};

use crate::{draw_pattern, layouts, parts, show_pattern};

#[test]
fn each_cell_lights_alone() {
    for variant in parts() {
        let mut bench = Bench::started(variant);
        for (seg, com) in variant.map().cells() {
            bench.cells().clear();
            bench.cells().set(seg, com, true).unwrap();
            assert_eq!(bench.cells().get(seg, com), Ok(true));
            bench.call(&Call::Flush).unwrap();
            assert_eq!(bench.sim.lit(), [(seg, com)], "{variant}");
        }
        assert_eq!(bench.sim.violations(), [], "{variant}");
    }
}

#[test]
fn every_other_cell_is_out_of_range() {
    for variant in parts() {
        let (mut bench, map) = (Bench::started(variant), variant.map());
        for seg in 0..=u8::MAX {
            for com in (0..=17).chain([u8::MAX]) {
                if !map.segs.contains(&seg) || !map.com_numbers().contains(&com) {
                    assert_eq!(
                        bench.cells().set(seg, com, true),
                        Err(OutOfRange),
                        "{variant}"
                    );
                    assert_eq!(bench.cells().get(seg, com), Err(OutOfRange), "{variant}");
                }
            }
        }
        assert!(bench.traffic_of(&Call::Flush).is_empty(), "{variant}");
    }
}

#[test]
fn an_unchanged_picture_sends_nothing() {
    for variant in parts() {
        let mut bench = Bench::started(variant);
        assert!(bench.traffic_of(&Call::Flush).is_empty(), "{variant}");
        show_pattern(&mut bench, variant);
        bench.cells().clear();
        draw_pattern(&mut bench, variant);
        assert!(bench.traffic_of(&Call::Flush).is_empty(), "{variant}");
    }
}

#[test]
fn random_updates_cost_little_more_than_the_least() {
    for variant in layouts() {
        let ratio = traffic::ratio_to_least(variant);
        // No safe driver can match the bound on a part with RAM pages.
        let most = variant.chip().role(Role::RamPage).map_or(1.05, |_| 1.10);
        assert!((1.0..=most).contains(&ratio), "{variant}: {ratio}");
    }
}

#[test]
fn raw_ram_reads_back_and_joins_the_picture() {
    for variant in parts() {
        let (mut bench, map) = (Bench::started(variant), variant.map());
        let count = map.window.len() / usize::from(map.words_per_write);
        let mask = u8::MAX >> (8 - map.word_bits * map.words_per_write);
        let data: Vec<u8> = (0..count)
            .map(|index| (index * 37 + 1) as u8 & mask)
            .collect();
        bench
            .call(&Call::WriteRam(map.window.start, data.clone()))
            .unwrap();
        if variant.can_read_ram() {
            assert_eq!(
                bench.call(&Call::ReadRam(map.window.start, count)),
                Ok(data),
                "{variant}"
            );
        }

        let drawn = map
            .cells()
            .filter(|&(seg, com)| bench.cells().get(seg, com).unwrap());
        assert_eq!(drawn.collect::<Vec<_>>(), bench.sim.lit(), "{variant}");
        assert!(bench.traffic_of(&Call::Flush).is_empty(), "{variant}");
        assert_eq!(bench.sim.violations(), [], "{variant}");
    }
}

#[test]
fn raw_access_past_the_end_sends_nothing() {
    for variant in parts() {
        let (mut bench, end) = (Bench::started(variant), variant.map().end);
        for (address, count) in [(end, 1), (end - 1, 2), (0, 300), (u16::MAX, 1)] {
            let read = variant
                .can_read_ram()
                .then_some(Call::ReadRam(address, count));
            for call in read
                .into_iter()
                .chain([Call::WriteRam(address, vec![0; count])])
            {
                assert_eq!(
                    bench.call(&call),
                    Err(Error::OutOfRange),
                    "{variant}: {call:?}"
                );
            }
        }
        assert!(bench.sim.take_traffic().is_empty(), "{variant}");
    }
}
