//! Bus and LCD drive waveforms as constants.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_plan::Plan;
use vinka_wave::{Drive, Inversion, Subject, Waveform};

use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{decimal, ident};

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let chip = plan.chip;
    let bus_tables = |name, doc: &str, wanted: fn(&Subject<'_>) -> bool| {
        let tables = Subject::all(plan)
            .filter(wanted)
            .map(|subject| bus_table(plan, subject));
        tables_module(name, doc, quote!(BusWaveform), tables.collect())
    };
    let drives = Drive::all(chip).into_iter();
    let drives = drives.map(|drive| drive_table(chip, &drive)).collect();
    let children = [
        bus_tables(
            "commands",
            "Each command on the bus, with its fields at their defaults.",
            |subject| matches!(subject, Subject::Command(_)),
        ),
        tables_module(
            "drive",
            "The LCD outputs for each duty and bias, by the standard multiplex scheme.",
            quote!(DriveWaveform),
            drives,
        ),
        bus_tables(
            "ram",
            "An access to the picture's first address, with the bits `1000 1101`.",
            |subject| {
                matches!(
                    subject,
                    Subject::RamWrite | Subject::RamRead | Subject::ReadModifyWrite
                )
            },
        ),
        bus_tables(
            "registers",
            match chip.key_register().and_then(|register| register.no_key) {
                Some(_) => "Each register's read, while no key is pressed.",
                None => "Each register's read, which the chip answers with zeros.",
            },
            |subject| matches!(subject, Subject::Register(_)),
        ),
        bus_tables(
            "sequences",
            "Each sequence on the bus, with the default `Config` and duty.",
            |subject| matches!(subject, Subject::Sequence(_)),
        ),
    ];
    let doc = Doc::new("Waveform tables, which cost no flash unless used.");
    let mut module = Module::new("waves", Scope::Public, doc).with(quote!(
        pub use vinka_runtime::tables::{BusStep, BusWaveform, DriveWaveform};
    ));
    module.children = children.into_iter().flatten().collect();
    module
}

fn tables_module(
    name: &'static str,
    doc: &str,
    kind: TokenStream,
    tables: Vec<TokenStream>,
) -> Option<Module> {
    let module = Module::new(name, Scope::Public, Doc::new(doc)).with(quote!(use super::#kind;));
    (!tables.is_empty()).then(|| module.with_all(tables))
}

fn bus_table(plan: &Plan<'_>, subject: Subject<'_>) -> TokenStream {
    let wave = Waveform::new(plan.chip, &subject.traffic(plan), 0);
    let mut durations: Vec<u32> = wave.steps.iter().map(|step| step.ns).collect();
    durations.sort_unstable();
    durations.dedup();
    let letter = |ns: u32| {
        char::from_u32(u32::from('a') + durations.partition_point(|shorter| *shorter < ns) as u32)
    };
    let timing: String = wave
        .steps
        .iter()
        .filter_map(|step| letter(step.ns))
        .collect();
    let rows = wave.signals.iter().enumerate().map(|(signal, name)| {
        let levels: String = wave
            .steps
            .iter()
            .map(|step| if step.level(signal) { '1' } else { '0' })
            .collect();
        quote!((#name, #levels))
    });
    let name = subject.name(plan.chip);
    let doc = Doc::new(format!("The waveform of {}.", escape(name)));
    let (name, durations) = (
        ident(&name.to_uppercase()),
        durations.iter().copied().map(decimal),
    );
    quote! {
        #doc
        pub const #name: BusWaveform = BusWaveform::new(&[#(#rows),*], #timing, &[#(#durations),*]);
    }
}

fn drive_table(chip: &Chip, drive: &Drive) -> TokenStream {
    let (mut name, mut doc) = (
        format!("DUTY_{}_BIAS_{}", drive.duty.0, drive.bias.0),
        format!("{} duty, {} bias", drive.duty, drive.bias),
    );
    if Inversion::of(chip).len() > 1 {
        name += &format!("_{}", drive.inversion.as_str().to_uppercase());
        doc += &format!(", {} inversion", drive.inversion.as_str());
    }
    let row = |levels: &Vec<u8>| {
        let levels = levels.iter().map(|level| decimal(*level));
        quote!(&[#(#levels),*])
    };
    let (name, doc, bias) = (ident(&name), Doc::new(doc + "."), decimal(drive.bias.0));
    let (coms, on, off) = (
        drive.coms.iter().map(row),
        row(&drive.seg_on),
        row(&drive.seg_off),
    );
    let figures = [drive.on_rms(), drive.off_rms(), drive.ratio()]
        .map(|figure| decimal((figure * 1e3).round() as u16));
    quote! {
        #doc
        pub const #name: DriveWaveform = DriveWaveform::new(#bias, &[#(#coms),*], #on, #off, [#(#figures),*]);
    }
}
