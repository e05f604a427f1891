//! The I2C parts take the byte strings of their datasheets and of shipping firmware.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{I2c, Operation};
use vinka_sim::ViolationKind::*;
use vinka_sim::{I2cError, PageBehavior, Sim};

use crate::support::*;

const VKL: u8 = 0x3E;
const VK2C24: u8 = 0x3D;

fn blank_vkl144() -> Sim {
    let sim = ready("vkl144");
    sim.i2c().write(VKL, &[0; 19]).unwrap();
    sim
}

#[test]
fn the_vendor_start_up_configures_and_turns_on() {
    let sim = ready("VKL060");
    assert!(!sim.display_on());
    write(&sim, VKL, "EA BC C8");
    assert!(sim.display_on());
    assert_setting(&sim, "frame_rate", "53 Hz");
    assert_setting(&sim, "inversion", "frame");
    assert_setting(&sim, "power_mode", "low_power_1");
    assert_setting(&sim, "bias", "1/3");
    assert_eq!(sim.setting("reset"), None);
    assert_eq!(sim.take_traffic(), ["EA BC C8"]);
    assert_eq!(kinds(&sim), []);
}

#[test]
fn the_first_bit_is_com0_of_the_addressed_seg() {
    let sim = blank_vkl144();
    write(&sim, VKL, "03 81");
    assert_eq!(sim.ram_cells(), [(3, 0), (4, 3)]);
}

#[test]
fn the_continuation_bit_alone_decides_what_follows() {
    let sim = blank_vkl144();
    write(&sim, VKL, "85 48 C8");
    assert_eq!(sim.lit(), [(5, 0), (5, 1), (6, 0)]);
}

#[test]
fn a_soft_reset_restores_settings_and_keeps_ram() {
    let sim = blank_vkl144();
    let at_reset = sim.settings();
    write(&sim, VKL, "E9 BC CC F1 FE 00 80");
    assert_setting(&sim, "clock_source", "external");
    write(&sim, VKL, "EA");
    assert_eq!(sim.settings(), at_reset);
    assert_eq!(sim.ram_cells(), [(0, 0)]);
}

#[test]
fn all_pixel_modes_override_ram_only_while_the_display_is_on() {
    let sim = blank_vkl144();
    write(&sim, VKL, "FE 00 80");
    assert_eq!(sim.lit(), []);
    for (command, count) in [("C8", 144), ("FD", 0), ("FF", 0), ("FC", 1)] {
        write(&sim, VKL, command);
        assert_eq!(sim.lit().len(), count, "{command}");
    }
}

#[test]
fn the_page_stays_clears_or_follows_the_pointer() {
    use PageBehavior::*;
    // Where address 2 lands after an access on page 1, and after one that runs into page 1.
    for (behavior, after_use, after_crossing) in [
        (Stays, 34, 2),
        (ClearsAfterUse, 2, 2),
        (FollowsPointer, 34, 34),
    ] {
        for (before, seg) in [("EC 00 00", after_use), ("E8 1F 00", after_crossing)] {
            let sim = ready("vkl144");
            sim.set_page_behavior(behavior);
            sim.i2c().write(VKL, &[0; 19]).unwrap();
            write(&sim, VKL, before);
            write(&sim, VKL, "02 80");
            assert_eq!(sim.ram_cells(), [(seg, 0)], "{behavior:?} after {before}");
        }
    }
}

#[test]
fn the_pointer_wraps_only_on_a_part_that_is_known_to() {
    let sim = blank_vkl144();
    write(&sim, VKL, "EC 03 84 21");
    assert_eq!(kinds(&sim), []);
    assert_eq!(sim.ram_cells(), [(0, 1), (1, 2), (2, 3), (35, 0)]);
    write(&sim, VKL, "EC 04 FF");
    assert_eq!(kinds(&sim), [PastRamEnd]);

    let sim = ready("vkl060");
    write(&sim, VKL, "0B 00 00 00 00 00 00 00 00");
    write(&sim, VKL, "19 80 FF FF");
    assert_eq!(kinds(&sim), [PastRamEnd]);
    assert_eq!(sim.ram_cells(), [(25, 0)]);
}

#[test]
fn a_read_returns_bits_as_written() {
    let sim = ready("vkl060");
    write(&sim, VKL, "0B 12 34 56");
    write(&sim, VKL, "0C");
    let mut bytes = [0; 2];
    sim.i2c().read(VKL, &mut bytes).unwrap();
    assert_eq!(bytes, [0x23, 0x45]);
    assert_eq!(sim.take_traffic(), ["0B 12 34 56", "0C", "read 23 45"]);
    assert_eq!(kinds(&sim), []);

    sim.i2c().write_read(VKL, &[0x0B], &mut bytes).unwrap();
    assert_eq!(kinds(&sim), [Protocol]);
}

#[test]
fn adjacent_writes_are_one_frame() {
    let sim = ready("vkl060");
    let mut parts = [Operation::Write(&[0x0B]), Operation::Write(&[0xC8])];
    sim.i2c().transaction(VKL, &mut parts).unwrap();
    assert_eq!(sim.take_traffic(), ["0B C8"]);
    assert!(!sim.display_on());
}

#[test]
fn each_duty_has_its_own_map() {
    for (mode, bytes, data, cells) in [
        ("82 00", 0x26, "80 01 10 08", [(0, 0), (1, 3)]),
        ("82 02", 0x44, "80 01 01 80", [(5, 0), (6, 7)]),
        ("82 08", 0x78, "80 02 01 80", [(13, 0), (13, 15)]),
    ] {
        let sim = ready("vk2c24b");
        write(&sim, VK2C24, mode);
        write(&sim, VK2C24, &format!("80 00{}", " 00".repeat(bytes)));
        write(&sim, VK2C24, data);
        assert_eq!(sim.ram_cells(), cells, "{mode}");
        assert_eq!(kinds(&sim), []);
        write(&sim, VK2C24, &format!("80 {bytes:02X} 00"));
        assert_eq!(kinds(&sim), [PastRamEnd], "{mode}");
    }
}

#[test]
fn nothing_shows_without_the_oscillator() {
    let sim = ready("vk2c24b");
    write(&sim, VK2C24, "84 01");
    assert_eq!((sim.display_on(), sim.lit()), (false, vec![]));
    write(&sim, VK2C24, "84 03");
    assert_eq!(sim.lit(), sim.ram_cells());
}

#[test]
fn unknown_and_unfinished_commands_differ_and_change_nothing() {
    let sim = ready("vk2c24b");
    let before = sim.settings();
    for (bytes, kind) in [
        ("90 00 84 03", UnknownCommand),
        ("90", UnknownCommand),
        ("82 0A", UnknownCommand),
        ("84", CutShort),
    ] {
        write(&sim, VK2C24, bytes);
        assert_eq!(kinds(&sim), [kind], "{bytes}");
        assert_eq!(sim.settings(), before);
    }
}

#[test]
fn a_command_follows_an_unknown_one_that_announces_it() {
    let sim = ready("vkl060");
    write(&sim, VKL, "E0 C8");
    assert_eq!(kinds(&sim), [UnknownCommand]);
    assert!(sim.display_on());
}

#[test]
fn the_power_on_wait_is_one_millisecond() {
    for (wait_ns, expected) in [(999_999, vec![PowerOnWait]), (1_000_000, vec![])] {
        let sim = Sim::new("vkl076").unwrap();
        sim.delay().delay_ns(wait_ns);
        write(&sim, VKL, "EA");
        assert_eq!(kinds(&sim), expected);
    }
}

#[test]
fn a_byte_takes_nine_clocks_at_400_khz() {
    let time = |bytes| {
        let sim = ready("vkl060");
        write(&sim, VKL, bytes);
        sim.now_ns()
    };
    assert_eq!(time("EA C8") - time("EA"), 22_500);
}

#[test]
fn the_eight_bit_address_is_not_acknowledged() {
    let sim = ready("vkl060");
    assert_eq!(sim.i2c().write(0x7C, &[0xC8]), Err(I2cError::AddressNack));
    assert!(!sim.display_on());
}

#[test]
#[should_panic = "the VKL060 has no /CS pin: use `i2c`"]
fn an_i2c_part_has_no_pins() {
    ready("vkl060").cs();
}
