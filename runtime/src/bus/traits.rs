//! The bounds of code that is generic over its bus. On I2C, that is embedded-hal's own `I2c`.

use embedded_hal::delay::DelayNs;

use super::pins::{PinLink, Pins};
use super::steps::{
    StrobeSteps, ThreeWireSteps, TwoWireAckSteps, TwoWireHighFirstSteps, TwoWireSteps,
};
use crate::engine::blocking;

/// No type has this trait.
pub trait Unmet {}

/// Gives a documented name to a bound of the engine.
macro_rules! bus_trait {
    ($(#[$attribute:meta])* $name:ident: $($bound:tt)*) => {
        $(#[$attribute])*
        pub trait $name: $($bound)* {}

        impl<B: $($bound)*> $name for B {}

        // Where only one impl could apply, rustc suggests that impl's hidden bounds, not the trait.
        #[doc(hidden)]
        impl<B> $name for B where (B,): Unmet, B: $name {}
    };
}

bus_trait! {
    /// What a three-wire part's driver takes: a [`ThreeWire`](crate::ThreeWire), a
    /// [`ThreeWireSpi`](crate::ThreeWireSpi) or a [`SharedBus`](crate::SharedBus).
    ///
    /// As with each of these traits, `B::Error` is the error of the pins or of the SPI device.
    ThreeWireBus: blocking::Bus<PinLink<ThreeWireSteps>>
}

bus_trait! {
    /// A [`ThreeWireBus`] that can read: a [`ThreeWire`](crate::ThreeWire) with /RD.
    ThreeWireReadBus: blocking::ModifyBus<PinLink<ThreeWireSteps>>
}

bus_trait! {
    /// What a two-wire part's driver takes: a [`TwoWire`](crate::TwoWire). Its error is `B::Error`.
    TwoWireBus: blocking::Bus<PinLink<TwoWireSteps>>
}

bus_trait! {
    /// [`TwoWireBus`], for a part that takes the high bit first.
    TwoWireHighFirstBus: blocking::Bus<PinLink<TwoWireHighFirstSteps>>
}

bus_trait! {
    /// What a two-wire part that acknowledges takes: a [`TwoWire`](crate::TwoWire) whose data pin
    /// is an input too. It can also read. Its error is `B::Error`.
    TwoWireAckBus: blocking::ReadBus<PinLink<TwoWireAckSteps>>
}

bus_trait! {
    /// What the driver of a part with STB, CLK and DIO takes: a [`Strobe`](crate::Strobe) or a
    /// [`SharedBus`](crate::SharedBus). Its error is `B::Error`.
    StrobeBus: blocking::Bus<PinLink<StrobeSteps>>
}

bus_trait! {
    /// A [`StrobeBus`] that can read, because its DIO is an input too.
    StrobeReadBus: blocking::ReadBus<PinLink<StrobeSteps>>
}

bus_trait! {
    /// Any bus that owns a delay, which is all but I2C and SPI. Add it to the bus's other trait to
    /// call `init_with_bus_delay` and `recover_with_bus_delay`.
    BusWithDelay: Pins<Delay: DelayNs>
}

#[cfg(feature = "async")]
pub mod asynch {
    use embedded_hal_async::delay::DelayNs;

    use super::{
        PinLink, Pins, StrobeSteps, ThreeWireSteps, TwoWireAckSteps, TwoWireHighFirstSteps,
        TwoWireSteps, Unmet,
    };
    use crate::engine::asynch;

    bus_trait! {
        /// [`ThreeWireBus`](crate::ThreeWireBus), for an async driver.
        ThreeWireBusAsync: asynch::Bus<PinLink<ThreeWireSteps>>
    }

    bus_trait! {
        /// [`ThreeWireReadBus`](crate::ThreeWireReadBus), for an async driver.
        ThreeWireReadBusAsync: asynch::ModifyBus<PinLink<ThreeWireSteps>>
    }

    bus_trait! {
        /// [`TwoWireBus`](crate::TwoWireBus), for an async driver.
        TwoWireBusAsync: asynch::Bus<PinLink<TwoWireSteps>>
    }

    bus_trait! {
        /// [`TwoWireHighFirstBus`](crate::TwoWireHighFirstBus), for an async driver.
        TwoWireHighFirstBusAsync: asynch::Bus<PinLink<TwoWireHighFirstSteps>>
    }

    bus_trait! {
        /// [`TwoWireAckBus`](crate::TwoWireAckBus), for an async driver.
        TwoWireAckBusAsync: asynch::ReadBus<PinLink<TwoWireAckSteps>>
    }

    bus_trait! {
        /// [`StrobeBus`](crate::StrobeBus), for an async driver.
        StrobeBusAsync: asynch::Bus<PinLink<StrobeSteps>>
    }

    bus_trait! {
        /// [`StrobeReadBus`](crate::StrobeReadBus), for an async driver.
        StrobeReadBusAsync: asynch::ReadBus<PinLink<StrobeSteps>>
    }

    bus_trait! {
        /// [`BusWithDelay`](crate::BusWithDelay), for an async driver.
        BusWithDelayAsync: Pins<Delay: DelayNs>
    }
}
