use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::{ThreeWire, ThreeWireTiming};
use vinka_wave::three_wire_waits;

use super::pieces::{DriverOption, Example, Transport, constants, hertz, waits};
use crate::doc::Doc;
use crate::mode::Mode;
use crate::tokens::{decimal, derives, ident};

pub(super) fn transport(bus: &ThreeWire, mode: Mode) -> Transport {
    let names: Vec<_> = bus.timings.iter().map(supply_name).collect();
    let lowest = &names[0];
    let example = Example::Pins {
        type_name: "ThreeWire",
        pins: &["cs", "wr", "data"],
        reads_data: false,
    };
    let timing = quote!(super::Supply::#lowest.timing());
    let mut transport = Transport::on_pins(mode, "ThreeWire", timing, example);
    transport.accepts = "a `ThreeWire`, a `ThreeWireSpi` or one chip's bus on `SharedWires`";
    transport.options.push(DriverOption {
        doc: "Times the pins for the chip's supply voltage. The default is the lowest, which is the slowest.",
        method: "with_supply",
        argument: "supply",
        type_name: Some("Supply"),
        statement: quote!(link.timing = supply.timing();),
    });
    transport.items = quote!(
        pub use timing::Supply;
    );
    transport.types.push("Supply");
    transport.runtime_types.extend([
        "NoRd",
        "Rd",
        "ReadWires",
        "SharedBus",
        "SharedThreeWire",
        "SharedWires",
        "ThreeWire",
        "ThreeWireBus",
        "ThreeWireBusAsync",
        "ThreeWireReadBus",
        "ThreeWireReadBusAsync",
        "ThreeWireSpi",
        "ThreeWireTiming",
        "TimedCs",
        "Wires",
    ]);
    transport.timing = [supplies(&bus.timings, &names), spi(&bus.timings)]
        .into_iter()
        .collect();
    transport
}

fn volts(timing: &ThreeWireTiming) -> Option<f64> {
    let supply = timing.supply.as_ref()?;
    Some((supply.value * 1e3).round() / 1e3)
}

fn supply_name(timing: &ThreeWireTiming) -> proc_macro2::Ident {
    ident(&volts(timing).map_or("Any".into(), |volts| format!("V{volts}").replace('.', "_")))
}

fn fastest_clock(timing: &ThreeWireTiming) -> u32 {
    hertz(timing.write_level().saturating_mul(2))
}

fn supplies(timings: &[ThreeWireTiming], names: &[proc_macro2::Ident]) -> TokenStream {
    let doc = |timing| {
        Doc::new(volts(timing).map_or("Any supply.".into(), |volts| format!("{volts} V.")))
    };
    let docs = timings.iter().map(doc);
    let defaults = (0..timings.len()).map(|index| (index == 0).then(|| quote!(#[default])));
    let values = timings
        .iter()
        .map(|timing| waits(quote!(ThreeWireTiming), three_wire_waits(timing)));
    let clocks = timings.iter().map(|timing| decimal(fastest_clock(timing)));
    let derives = derives(true);
    quote! {
        use vinka_runtime::{ThreeWireTiming, engine::hal::spi};

        /// The supply voltages that the datasheet gives timing for. Between two, choose the lower.
        #derives
        pub enum Supply { #(#docs #defaults #names),* }

        impl Supply {
            /// How long the driver holds each state at this supply.
            pub const fn timing(self) -> &'static ThreeWireTiming {
                match self { #(Self::#names => #values,)* }
            }

            /// The fastest SPI clock at this supply.
            pub const fn spi_clock_max_hz(self) -> u32 {
                match self { #(Self::#names => #clocks,)* }
            }
        }
    }
}

fn spi(timings: &[ThreeWireTiming]) -> TokenStream {
    let timing = &timings[0];
    let longest = |time: fn(&ThreeWireTiming) -> u32| timings.iter().map(time).fold(0, u32::max);
    let setup = longest(|timing| timing.cs_setup);
    let hold = longest(|timing| timing.cs_hold);
    let high = longest(|timing| timing.cs_high);
    let mut list = vec![
        (
            "SPI_CLOCK_MAX_HZ",
            "The fastest SPI clock at every supply that has timing figures.",
            fastest_clock(timing),
        ),
        (
            "SPI_CS_SETUP_NS",
            "The least time from /CS falling to the first clock.",
            setup,
        ),
        (
            "SPI_CS_HOLD_NS",
            "The least time from the last clock to /CS rising.",
            hold,
        ),
        (
            "SPI_CS_HIGH_NS",
            "The least time that /CS is high between frames.",
            high,
        ),
        (
            "SPI_CS_WAIT_NS",
            "The longest of the three times of /CS, for `TimedCs`.",
            setup.max(hold).max(high),
        ),
    ];
    if let Some(ns) = timing.longest_pulse {
        let doc = "The longest that a level of /WR may last in a frame. An interrupt can stretch a level \
            that the driver makes with pins.";
        list.push(("LONGEST_PULSE_NS", doc, ns));
        let slowest = 500_000_000_u32.div_ceil(ns.max(1));
        list.push(("SPI_CLOCK_MIN_HZ", "The slowest SPI clock.", slowest));
    }
    let constants = constants(&list);
    quote! {
        /// For `ThreeWireSpi`: /WR rests high, and the chip latches as it rises.
        pub const SPI_MODE: spi::Mode = spi::MODE_3;

        #constants
    }
}
