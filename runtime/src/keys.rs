//! From reads of the keys to presses, releases, long presses and repeats.

/// How many keys are followed at once.
const MOST_KEYS: usize = 4;

/// What happened to a key. Each `Press` is followed by one `Release`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KeyEvent<K> {
    /// It went down.
    Press(K),
    /// It has been down for the time of a long press.
    LongPress(K),
    /// It is still down, another interval after the long press or the last repeat.
    Repeat(K),
    /// Reads no longer show it.
    Release(K),
}

/// Turns reads of any part's keys into [`KeyEvent`]s. It has no clock: you pass the time in.
///
/// ```
/// use vinka_runtime::{KeyEvent, KeyEvents};
///
/// let mut events = KeyEvents::new().with_long_press_ms(1000);
/// assert!(events.update(0, ['A']).eq([KeyEvent::Press('A')]));
/// assert!(events.update(1000, ['A']).eq([KeyEvent::LongPress('A')]));
/// assert!(events.update(1050, []).eq([KeyEvent::Release('A')]));
/// ```
///
/// Every press gives one `Press` and one `Release`. The other two need a chip that keeps showing a
/// key while it is held. On one that shows it only once, they never come, and `Release` comes early.
///
/// It follows four keys at once. A fifth counts as pressed when one of those is released.
#[derive(Debug, Clone)]
pub struct KeyEvents<K> {
    held: [Option<Held<K>>; MOST_KEYS],
    long_press_ms: u16,
    repeat_ms: u16,
    debounce_ms: u16,
}

#[derive(Debug, Clone, Copy)]
struct Held<K> {
    key: K,
    /// When a read last showed it.
    seen_ms: u32,
    /// When it last gave an event.
    told_ms: u32,
    is_long: bool,
}

impl<K: Copy + PartialEq> KeyEvents<K> {
    /// With a long press after 800 ms, a repeat every 200 ms, and a debounce of 25 ms.
    pub const fn new() -> Self {
        Self {
            held: [None; MOST_KEYS],
            long_press_ms: 800,
            repeat_ms: 200,
            debounce_ms: 25,
        }
    }

    /// Sets the time from `Press` to `LongPress`.
    #[must_use]
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.long_press_ms = ms;
        self
    }

    /// Sets the least time between repeats.
    #[must_use]
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.repeat_ms = ms;
        self
    }

    /// Sets how long reads must miss a key before it counts as released. While this is above the
    /// chip's shortest interval between reads, reading too often does no harm.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.debounce_ms = ms;
        self
    }

    /// Whether every key has been released. Until then, keep reading, even if INT is quiet.
    pub fn is_idle(&self) -> bool {
        self.held.iter().all(Option::is_none)
    }

    /// Takes the keys that a read shows, and gives what has happened, new presses last. `now_ms`
    /// may start anywhere, and may wrap round. If a read fails, leave this call out.
    pub fn update<P: IntoIterator<Item = K>>(
        &mut self,
        now_ms: u32,
        pressed: P,
    ) -> impl Iterator<Item = KeyEvent<K>> + use<K, P> {
        let (mut is_shown, mut presses) = ([false; MOST_KEYS], [None; MOST_KEYS]);
        for key in pressed {
            let is_key = |held: Option<Held<K>>| held.is_some_and(|held| held.key == key);
            if let Some((_, shown)) =
                (self.held.iter().zip(&mut is_shown)).find(|(held, _)| is_key(**held))
            {
                *shown = true;
            } else if !presses.contains(&Some(key)) {
                put(&mut presses, key);
            }
        }
        let mut events = [None; MOST_KEYS];
        let mut all_held = self.held;
        for ((held, event), is_shown) in all_held.iter_mut().zip(&mut events).zip(is_shown) {
            *event = self.follow(held, is_shown, now_ms);
        }
        self.held = all_held;
        let presses = presses.map(|key| {
            let held = Held {
                key: key?,
                seen_ms: now_ms,
                told_ms: now_ms,
                is_long: false,
            };
            put(&mut self.held, held).then_some(KeyEvent::Press(held.key))
        });
        events.into_iter().chain(presses).flatten()
    }

    fn follow(
        &self,
        place: &mut Option<Held<K>>,
        is_shown: bool,
        now_ms: u32,
    ) -> Option<KeyEvent<K>> {
        let has_passed = |ms: u16, since: u32| now_ms.wrapping_sub(since) >= ms.into();
        if !is_shown {
            let released = place.take_if(|held| has_passed(self.debounce_ms, held.seen_ms))?;
            return Some(KeyEvent::Release(released.key));
        }
        let held = place.as_mut()?;
        held.seen_ms = now_ms;
        let (event, after_ms) = match held.is_long {
            false => (KeyEvent::LongPress(held.key), self.long_press_ms),
            true => (KeyEvent::Repeat(held.key), self.repeat_ms),
        };
        has_passed(after_ms, held.told_ms).then(|| {
            (held.told_ms, held.is_long) = (now_ms, true);
            event
        })
    }
}

impl<K: Copy + PartialEq> Default for KeyEvents<K> {
    fn default() -> Self {
        Self::new()
    }
}

/// Fills the first free place, and tells whether there was one.
fn put<T>(places: &mut [Option<T>], item: T) -> bool {
    let free = places.iter_mut().find(|place| place.is_none());
    free.map(|place| *place = Some(item)).is_some()
}
