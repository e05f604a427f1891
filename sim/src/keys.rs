//! Pressing keys, and the INT pin that tells of them.

use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;
use vinka_model::chip::Register;
use vinka_model::suggestion;

use crate::pause::pause;
use crate::{HeldKey, Sim};

/// Keys. Each goes by the glass's name for it, or by the part's, such as `KS0/K1`, `Ks0K1` or `TP0`.
/// Naming one that the part lacks panics.
impl Sim {
    /// Holds a key down until [`release_key`](Self::release_key). Unless the
    /// [scan time](Self::set_scan_time) is on, the chip sees it at once, and leaves its standby if
    /// keys wake it.
    #[track_caller]
    pub fn press_key(&self, name: &str) {
        let key = self.key(name);
        self.with(|device| device.receiver.state_mut().press(key));
    }

    /// Lets a key go. A chip that latches presses still has it for the next read.
    #[track_caller]
    pub fn release_key(&self, name: &str) {
        let key = self.key(name);
        self.with(|device| device.receiver.state_mut().keys.release(key));
    }

    /// Picks whether the chip takes its longest time to count a press, on the virtual clock. A
    /// shorter tap is then lost, and a chip that latches presses needs as long again after each
    /// read. By default it takes no time.
    ///
    /// # Panics
    ///
    /// If the part's description gives no scan time.
    #[track_caller]
    pub fn set_scan_time(&self, is_on: bool) {
        let Some(scan_ns) = self.key_register().scan_ns else {
            panic!("the {}'s keys have no `scan_time`", self.chip().name);
        };
        let scan_ns = if is_on { scan_ns.into() } else { 0 };
        self.with(|device| device.receiver.state_mut().keys.scan_ns = scan_ns);
    }

    /// Picks what a chip that latches presses makes of a key that is still down after a read.
    pub fn set_held_key(&self, behavior: HeldKey) {
        self.with(|device| device.receiver.state_mut().keys.held_key = behavior);
    }

    /// Wires up the INT pin. From now on, while the pin is switched to INT, the SEG that shares it
    /// is dark and the key input that shares it sees no key.
    ///
    /// # Panics
    ///
    /// If the part has none.
    #[track_caller]
    pub fn int(&self) -> IntPin {
        let has_pin = self.key_register().interrupt.is_some();
        assert!(has_pin, "the {} has no INT pin", self.chip().name);
        self.with(|device| device.receiver.state_mut().keys.is_int_wired = true);
        IntPin(self.clone())
    }

    #[track_caller]
    fn key_register(&self) -> Register {
        let chip = self.chip();
        let Some(register) = chip.key_register() else {
            panic!("the {} scans no keys", chip.name);
        };
        register.clone()
    }

    #[track_caller]
    fn key(&self, name: &str) -> usize {
        let register = self.key_register();
        let named = self.glass.as_ref().map_or(&[][..], |glass| &glass.keys);
        let found = named
            .iter()
            .find(|key| key.name == name || key.variant == name);
        let Some(key) = register.find_key(found.map_or(name, |found| &found.key.name)) else {
            let known = register.keys.iter().map(|key| key.name.as_str());
            let help = suggestion(name, named.iter().map(|key| key.name.as_str()).chain(known));
            panic!("the {} has no key `{name}`: {help}", self.chip().name);
        };
        key
    }
}

/// The pin that is active while a read would show a key.
///
/// Awaiting it moves the virtual clock on to when the chip counts a key that is down. With no such
/// key it stays pending, and asks to be polled again.
#[derive(Debug, Clone)]
pub struct IntPin(Sim);

impl IntPin {
    fn level(&self) -> bool {
        self.0.with(|device| device.receiver.state().is_int_high())
    }

    async fn wait_for(&self, level: bool) -> Result<(), Infallible> {
        while self.level() != level {
            pause().await;
            let due = self
                .0
                .with(|device| device.receiver.state().keys.next_count_ns());
            if let Some(ns) = due.filter(|_| self.level() != level) {
                self.0.board().wait(ns);
            }
        }
        Ok(())
    }
}

impl ErrorType for IntPin {
    type Error = Infallible;
}

impl InputPin for IntPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.level())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.level())
    }
}

impl Wait for IntPin {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.wait_for(true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.wait_for(false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for(false).await?;
        self.wait_for(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for(true).await?;
        self.wait_for(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for(!self.level()).await
    }
}
