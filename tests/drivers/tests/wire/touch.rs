//! The VK36N16I, against pages 3 to 6 of its datasheet.

use vinka_driver_tests::block_on;
use vk36n16i::registers::Key::{self, Tp0, Tp7, Tp8, Tp15};
use vk36n16i::{Vk36n16i, Vk36n16iAsync, timing};

use crate::i2c_probe::Probe;

#[test]
fn keys_are_two_bytes_that_are_read_with_nothing_written_first() {
    let mut probe = Probe::at(0x65);
    let (mut blocking, mut asynch) = (Vk36n16i::new(probe.bus()), Vk36n16iAsync::new(probe.bus()));
    let cases: [(&str, &[Key]); 6] = [
        ("read 00 00", &[]),
        ("read 01 00", &[Tp0]),
        ("read 80 00", &[Tp7]),
        ("read 00 01", &[Tp8]),
        ("read 01 80", &[Tp0, Tp15]),
        ("read FF FF", &Key::ALL),
    ];
    for (frame, touched) in cases {
        let check = |keys: vk36n16i::registers::Keys| {
            assert_eq!(Vec::from_iter(keys.pressed()), touched);
            assert_eq!(keys.is_pressed(Tp8), touched.contains(&Tp8));
        };
        probe.expects(frame, || blocking.read_keys().map(check));
        probe.expects(frame, || block_on(asynch.read_keys()).map(check));
    }
}

#[test]
fn the_slow_clock_is_a_constant_and_the_first_thing_that_the_docs_say() {
    assert_eq!(timing::CLOCK_MAX_HZ, 60_000);
    assert_eq!([timing::CLOCK_LOW_NS, timing::CLOCK_HIGH_NS], [10_000; 2]);
    let source = include_str!("../../../../generated/vk36n16i/src/driver.rs");
    let mut docs = source.lines().filter(|line| line.starts_with("/// "));
    assert!(docs.nth(1).unwrap().contains("at most 60 kbit/s"));
}
