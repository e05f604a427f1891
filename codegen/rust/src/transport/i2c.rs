use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::{I2c, I2cTiming};

use super::pieces::{DriverOption, Example, Transport, constants, hertz};
use crate::tokens::{count, derives, hex, ident};

pub(super) fn transport(bus: &I2c) -> Transport {
    let addresses = bus
        .command_addresses
        .iter()
        .map(|address| hex((*address).into()));
    let length = count(bus.command_addresses.len());
    let mut transport = Transport {
        parameter: ident("I2C"),
        argument: ident("i2c"),
        accepts: "the bus",
        bound: quote!(I2c),
        read_bound: quote!(I2c),
        delay_bound: None,
        hal_imports: quote!(i2c::I2c),
        link_type: quote!(engine::I2cCommandLink),
        link: quote!(engine::I2cCommandLink),
        options: vec![DriverOption {
            doc: "Splits RAM accesses so that none has more than `bytes` after the I2C address, for a HAL \
                with such a limit. A command, or one data byte with its RAM address, is never split.",
            method: "with_max_transfer",
            argument: "bytes",
            type_name: None,
            statement: quote!(state.limit_transfers(bytes);),
        }],
        items: quote! {
            /// The chip has no address of its own. Its commands take up these 7-bit ones, so no
            /// other device on the bus may have any of them.
            pub const I2C_ADDRESSES: [u8; #length] = [#(#addresses),*];
        },
        types: Vec::new(),
        runtime_types: Vec::new(),
        timing: timing(bus.timing),
        example: Example::Given {
            name: "i2c",
            hal_trait: "i2c::I2c",
        },
    };
    let Some(default) = bus.address else {
        return transport;
    };
    let (address, repeated_start) = (hex(default.into()), bus.repeated_start);
    if bus.addresses.len() == 1 {
        transport.link_type =
            quote!(engine::I2cLink<engine::FixedAddress<#address>, #repeated_start>);
        transport.link = quote!(engine::I2cLink {
            address: engine::FixedAddress
        });
        transport.items = quote! {
            /// The chip's 7-bit address.
            pub const I2C_ADDRESS: u8 = #address;
        };
    } else {
        transport.link_type = quote!(engine::I2cLink<u8, #repeated_start>);
        transport.link = quote!(engine::I2cLink {
            address: super::I2C_ADDRESS
        });
        transport.items = strapped_address(bus, default);
        transport.types.push("I2cAddress");
        transport.options.push(DriverOption {
            doc: "Talks to the chip whose straps give this address.",
            method: "with_address",
            argument: "address",
            type_name: Some("I2cAddress"),
            statement: quote!(link.address = address.get();),
        });
    }
    transport
}

fn strapped_address(bus: &I2c, default: u8) -> TokenStream {
    let (default, derives, length) = (
        hex(default.into()),
        derives(false),
        count(bus.addresses.len()),
    );
    let all = bus.addresses.iter().map(|address| hex((*address).into()));
    let runs = bus.addresses.chunk_by(|a, b| a + 1 == *b).map(|run| {
        let [first, last] = [run[0], run[run.len() - 1]].map(|address| hex(address.into()));
        if run.len() == 1 {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote! {
        /// The chip's 7-bit address, unless its straps give another.
        pub const I2C_ADDRESS: u8 = #default;

        /// A 7-bit address that the chip's straps can give.
        #derives
        pub struct I2cAddress(u8);

        impl I2cAddress {
            /// Every address, lowest first.
            pub const ALL: [Self; #length] = [#(Self(#all)),*];

            /// `address`, if the chip can have it.
            pub const fn new(address: u8) -> Option<Self> {
                match address {
                    #(#runs)|* => Some(Self(address)),
                    _ => None,
                }
            }

            /// The address `N`. One that the chip cannot have does not compile.
            pub const fn of<const N: u8>() -> Self {
                const { Self::new(N).expect("the chip has no such address") }
            }

            /// The plain number.
            pub const fn get(self) -> u8 {
                self.0
            }
        }
    }
}

/// An unknown figure has no constant. Where all the others are known, a time of SDA may truly be 0.
/// A period is rounded up to nanoseconds, which would turn a datasheet's 60 kHz into 59,998 Hz.
fn stated_hertz(period_ns: u32) -> u32 {
    let rounded = hertz(period_ns).next_multiple_of(1000).max(1);
    match 1_000_000_000_u32.div_ceil(rounded) == period_ns {
        true => rounded,
        false => hertz(period_ns),
    }
}

#[rustfmt::skip]
fn timing(timing: I2cTiming) -> TokenStream {
    let is_known = timing.period > 0 && timing == timing.of_host();
    let clock = if timing.period > 0 { stated_hertz(timing.period) } else { 0 };
    let mut all = vec![
        ("CLOCK_MAX_HZ", "The greatest frequency of SCL.", clock),
        ("CLOCK_LOW_NS", "The least time that SCL is low.", timing.clock_low),
        ("CLOCK_HIGH_NS", "The least time that SCL is high.", timing.clock_high),
        ("BUS_FREE_NS", "The least time from a STOP to the next START.", timing.bus_free),
        ("START_HOLD_NS", "The least time from a START to the first clock.", timing.start_hold),
        ("STOP_SETUP_NS", "The least time from the last clock to the STOP.", timing.stop_setup),
        ("DATA_SETUP_NS", "The least time that SDA is steady before SCL rises.", timing.data_setup),
        ("DATA_HOLD_NS", "The least time that SDA is steady after SCL falls.", timing.data_hold),
    ];
    all.retain(|(.., value)| is_known || *value > 0);
    constants(&all)
}
