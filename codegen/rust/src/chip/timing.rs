//! The bus's timing as constants.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Bus, I2cTiming, ThreeWireTiming};

use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::tokens::{decimal, derives, ident};

pub(super) fn module(chip: &Chip) -> Module<'_> {
    Module::new(
        "timing",
        Scope::Public,
        Doc::new("The bus's timing limits."),
    )
    .with(|| {
        let power_on = constant(
            "POWER_ON_NS",
            "How long the bus must stay quiet after power-on.",
            chip.power_on_ns,
        );
        match &chip.bus {
            Bus::I2c(i2c) => i2c_limits(i2c.timing)
                .into_iter()
                .chain([power_on])
                .collect::<TokenStream>(),
            Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
            Bus::ThreeWire(wires) => [supplies(&wires.timings), power_on].into_iter().collect(),
        }
    })
}

fn constant(name: &str, doc: &str, value: u32) -> TokenStream {
    let (name, doc, value) = (ident(name), Doc::new(doc), decimal(value));
    quote!(#doc pub const #name: u32 = #value;)
}

fn i2c_limits(timing: I2cTiming) -> [TokenStream; 8] {
    [
        constant(
            "CLOCK_MAX_HZ",
            "The greatest frequency of SCL.",
            1_000_000_000 / timing.period.max(1),
        ),
        constant(
            "CLOCK_LOW_NS",
            "The least time that SCL is low.",
            timing.clock_low,
        ),
        constant(
            "CLOCK_HIGH_NS",
            "The least time that SCL is high.",
            timing.clock_high,
        ),
        constant(
            "BUS_FREE_NS",
            "The least time from a STOP to the next START.",
            timing.bus_free,
        ),
        constant(
            "START_HOLD_NS",
            "The least time from a START to the first clock.",
            timing.start_hold,
        ),
        constant(
            "STOP_SETUP_NS",
            "The least time from the last clock to the STOP.",
            timing.stop_setup,
        ),
        constant(
            "DATA_SETUP_NS",
            "The least time that SDA is steady before SCL rises.",
            timing.data_setup,
        ),
        constant(
            "DATA_HOLD_NS",
            "The least time that SDA is steady after SCL falls.",
            timing.data_hold,
        ),
    ]
}

fn supplies(timings: &[ThreeWireTiming]) -> TokenStream {
    let volts = |timing: &ThreeWireTiming| {
        timing
            .supply
            .as_ref()
            .map(|supply| (supply.value * 1e3).round() / 1e3)
    };
    let names: Vec<_> = (timings.iter().map(volts))
        .map(|volts| {
            ident(&volts.map_or("Any".into(), |volts| format!("V{volts}").replace('.', "_")))
        })
        .collect();
    let docs = timings.iter().map(|timing| {
        Doc::new(volts(timing).map_or("Any supply.".into(), |volts| format!("{volts} V.")))
    });
    let defaults = (0..timings.len()).map(|index| (index == 0).then(|| quote!(#[default])));
    let values = timings.iter().map(|timing| {
        let times = [
            timing.write_level(),
            timing.read_level(),
            timing.lead(),
            timing.idle(),
        ]
        .map(decimal);
        quote!(const { &ThreeWireTiming::new(#(#times),*) })
    });
    let derives = derives(true);
    quote! {
        use vinka_runtime::ThreeWireTiming;

        /// The supply voltages that the datasheet gives timing for. Between two, choose the lower.
        #derives
        pub enum Supply { #(#docs #defaults #names),* }

        impl Supply {
            /// How long the driver holds each state at this supply.
            pub const fn timing(self) -> &'static ThreeWireTiming {
                match self { #(Self::#names => #values,)* }
            }
        }
    }
}
