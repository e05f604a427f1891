//! From reads of keys to events.

use vinka_runtime::KeyEvent::{self, *};
use vinka_runtime::KeyEvents;

/// Reads every `step_ms` for 1.5 s, from just before the clock wraps round.
fn follow(step_ms: usize, shown: impl Fn(u32) -> &'static str) -> Vec<(u32, KeyEvent<char>)> {
    let (mut events, mut all) = (KeyEvents::new(), Vec::new());
    for ms in (0..1500_u32).step_by(step_ms) {
        let happened = events.update(ms.wrapping_sub(500), shown(ms).chars());
        all.extend(happened.map(|event| (ms, event)));
    }
    assert!(events.is_idle());
    all
}

#[test]
fn a_held_key_is_pressed_then_long_then_repeated_then_released() {
    let events = follow(50, |ms| if (100..1350).contains(&ms) { "a" } else { "" });
    let expected = [
        (100, Press('a')),
        (900, LongPress('a')),
        (1100, Repeat('a')),
        (1300, Repeat('a')),
        (1350, Release('a')),
    ];
    assert_eq!(events, expected);
}

#[test]
fn reads_between_the_chips_scans_are_no_releases() {
    let events = follow(1, |ms| {
        if ms < 100 && ms.is_multiple_of(23) {
            "a"
        } else {
            ""
        }
    });
    assert_eq!(events, [(0, Press('a')), (92 + 25, Release('a'))]);
}

#[test]
fn a_fifth_key_waits_for_a_place() {
    let events = follow(100, |ms| ["abcde", "abde", ""][(ms / 100).min(2) as usize]);
    let at = |time| {
        Vec::from_iter(
            events
                .iter()
                .filter(|(ms, _)| *ms == time)
                .map(|(_, event)| *event),
        )
    };
    assert_eq!(at(0), ['a', 'b', 'c', 'd'].map(Press));
    assert_eq!(at(100), [Release('c'), Press('e')]);
    assert_eq!(at(200), ['a', 'b', 'e', 'd'].map(Release));
}
