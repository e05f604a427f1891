//! Three wires on an SPI peripheral, and several chips on the same wires.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use vinka_sim::ViolationKind::*;
use vinka_sim::{Padding, Sim};

use crate::support::*;

fn packed(bits: &str) -> Vec<u8> {
    let bits = bits.replace(' ', "");
    let byte = |start| u8::from_str_radix(&bits[start..start + 8], 2).unwrap();
    (0..bits.len()).step_by(8).map(byte).collect()
}

/// A VK1621 at 1/4 duty.
fn blank(sim: Sim) -> Sim {
    frame(&sim, "100 0010-1001-0 0000-0001-0 0000-0011-0");
    frame(&sim, &format!("101 000000 {}", "0000".repeat(32)));
    sim.take_traffic();
    sim
}

#[test]
fn padding_is_dropped_or_kept_and_is_no_violation() {
    type Cells = &'static [(u8, u8)];
    let cases: [(&str, Cells, Cells); 4] = [
        ("101 000001 1000 010", &[(1, 0)], &[(1, 0), (2, 1)]),
        ("101 011111 1000 010", &[(31, 0)], &[(0, 1), (31, 0)]),
        (
            "101 011110 0000 1000 0100 001",
            &[(31, 0)],
            &[(0, 1), (1, 2), (31, 0)],
        ),
        ("100 000000110 1111", &[], &[]),
    ];
    for (bits, dropped, kept) in cases {
        for (padding, lit) in [(Padding::Dropped, dropped), (Padding::Kept, kept)] {
            let sim = blank(ready("vk1621"));
            sim.set_padding(padding);
            sim.spi().write(&packed(bits)).unwrap();
            assert_eq!(sim.lit(), lit, "{bits} {padding:?}");
            assert_eq!(kinds(&sim), [], "{bits} {padding:?}");
        }
    }
}

#[test]
fn more_than_padding_past_the_end_is_reported() {
    for padding in [Padding::Dropped, Padding::Kept] {
        let sim = blank(ready("vk1621"));
        sim.set_padding(padding);
        let bytes = packed("101 011111 1000 0000 0000 000");
        sim.spi().write(&bytes).unwrap();
        assert_eq!(kinds(&sim), [PastRamEnd]);
    }
}

#[test]
fn the_clock_may_be_neither_too_fast_nor_too_slow() {
    // Each level lasts from 3.34 µs (1.67 µs at 5 V) to 125 µs.
    for (millivolts, hz, is_fine) in [
        (3000, 149_700, true),
        (3000, 149_800, false),
        (5000, 299_400, true),
        (5000, 299_500, false),
        (3000, 4000, true),
        (3000, 3999, false),
    ] {
        let sim = ready("vk1622");
        sim.set_supply_mv(millivolts);
        let bytes = packed("100 000000010 0000");
        sim.spi().with_clock_hz(hz).write(&bytes).unwrap();
        let mut kinds = kinds(&sim);
        kinds.dedup();
        assert_eq!(kinds, vec![Timing; (!is_fine).into()], "{hz} Hz");
        assert_setting(&sim, "oscillator", "true");
    }
}

#[test]
fn an_interrupt_stretches_a_level_past_the_longest_pulse() {
    let sim = ready("vk1622");
    sim.cs().set_low().unwrap();
    sim.delay().delay_ms(1);
    clock_in(&sim, "100 0000", WRITE_LEVEL_NS);
    sim.delay().delay_us(122);
    clock_in(&sim, "0001 0", WRITE_LEVEL_NS);
    deselect(&sim);
    let messages: Vec<_> = sim
        .violations()
        .into_iter()
        .map(|violation| violation.message)
        .collect();
    assert_eq!(
        messages,
        ["a level of /WR is 125340 ns; the most is 125000 ns"]
    );
}

#[test]
fn a_failed_or_dropped_transfer_keeps_its_whole_bytes_and_raises_cs() {
    let bytes = packed("101 000000 1000 000 0 1000 000");
    let (failed, dropped) = (blank(ready("vk1621")), blank(ready("vk1621")));
    failed.fail_after(2);
    assert!(failed.spi().write(&bytes).is_err());
    {
        let mut spi = dropped.spi();
        let mut write = pin!(embedded_hal_async::spi::SpiDevice::write(&mut spi, &bytes));
        let mut context = Context::from_waker(Waker::noop());
        (0..4).for_each(|_| assert!(write.as_mut().poll(&mut context).is_pending()));
    }
    for sim in [failed, dropped] {
        assert_eq!(sim.take_traffic(), ["101 000000 1000 000"]);
        assert!(sim.take_trace().last().unwrap().cs);
    }
}

#[test]
fn chips_on_shared_wires_listen_only_while_their_own_cs_is_low() {
    let left = blank(ready("vk1621"));
    let right = left.add_chip("vk1128c").unwrap();
    right.delay().delay_ms(1);
    let right = blank(right);
    frame(&left, "101 000000 1000");
    right.spi().write(&packed("101 000001 0100 000")).unwrap();
    assert_eq!((left.lit(), right.lit()), (vec![(0, 0)], vec![(1, 1)]));

    select(&left);
    frame(&right, "101 000010 0001");
    deselect(&left);
    assert_eq!(left.lit(), [(0, 0), (2, 3)]);
    assert_eq!((kinds(&left), kinds(&right)), (vec![], vec![]));
}

#[test]
fn only_an_empty_transaction_may_follow_a_dropped_one() {
    for (is_ended, expected) in [(false, vec![Protocol]), (true, vec![])] {
        let sim = blank(ready("vk1621"));
        let (mut spi, bytes) = (sim.spi(), packed("101 000000 1000 000"));
        {
            let write = pin!(embedded_hal_async::spi::SpiDevice::write(&mut spi, &bytes));
            let (mut write, mut context) = (write, Context::from_waker(Waker::noop()));
            (0..2).for_each(|_| assert!(write.as_mut().poll(&mut context).is_pending()));
        }
        if is_ended {
            spi.transaction(&mut []).unwrap();
        }
        spi.write(&bytes).unwrap();
        assert_eq!(kinds(&sim), expected);
    }
}

#[test]
fn the_bare_bus_returns_before_its_last_bits_are_out() {
    use embedded_hal::spi::SpiBus;

    type Then = fn(&Sim, &mut vinka_sim::SpiBus);
    let cases: [(Then, &str); 3] = [
        (|_, _| {}, "101 000000 100"),
        (|_, bus| bus.flush().unwrap(), "101 000000 1000 011"),
        (|sim, _| sim.delay().delay_us(15), "101 000000 1000 0"),
    ];
    for (then, traffic) in cases {
        let sim = ready("vk1621");
        let mut bus = sim.spi_bus();
        select(&sim);
        bus.write(&packed("101 000000 1000 011")).unwrap();
        then(&sim, &mut bus);
        deselect(&sim);
        assert_eq!(sim.take_traffic(), [traffic]);
    }
}
