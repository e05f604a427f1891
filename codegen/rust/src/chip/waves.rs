//! Bus and LCD drive waveforms as constants.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_wave::{Drive, Inversion, Subject, Waveform};

use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::source::{Source, source};
use crate::tokens::{decimal, ident};

pub(super) fn module(chip: &Chip) -> Module<'_> {
    let bus_tables = |name, doc: &str, wanted: fn(&Subject<'_>) -> bool| {
        Module::new(name, Scope::Public, Doc::new(doc))
            .with(|| {
                quote!(
                    use super::BusWaveform;
                )
            })
            .with_each(Subject::all(chip).filter(wanted), |subject| {
                bus_table(chip, subject)
            })
    };
    let doc = "Waveform tables, which cost no flash unless used.";
    let mut module = Module::new("waves", Scope::Public, Doc::new(doc)).with(|| {
        quote!(
            pub use vinka_runtime::tables::{BusStep, BusWaveform, DriveWaveform};
        )
    });
    let drive_doc = "The LCD outputs for each duty and bias, by the standard multiplex scheme.";
    module.children = vec![
        bus_tables(
            "commands",
            "Each command on the bus, with its fields at their defaults.",
            |subject| matches!(subject, Subject::Command(_)),
        ),
        Module::new("drive", Scope::Public, Doc::new(drive_doc))
            .with(|| {
                quote!(
                    use super::DriveWaveform;
                )
            })
            .with(|| {
                Drive::all(chip)
                    .iter()
                    .map(|drive| drive_table(chip, drive))
                    .collect::<TokenStream>()
            }),
        bus_tables(
            "ram",
            "An access to the picture's first address, with the bits `1000 1101`.",
            |subject| !matches!(subject, Subject::Command(_) | Subject::Sequence(_)),
        ),
        bus_tables(
            "sequences",
            "Each sequence on the bus, with the default `Config` and duty.",
            |subject| matches!(subject, Subject::Sequence(_)),
        ),
    ];
    module
}

fn bus_table(chip: &Chip, subject: Subject<'_>) -> Source {
    let wave = Waveform::new(chip, &subject.traffic(chip), 0);
    let mut durations: Vec<u32> = wave.steps.iter().map(|step| step.ns).collect();
    durations.sort_unstable();
    durations.dedup();
    let letter = |ns: u32| {
        char::from_u32(u32::from('a') + durations.partition_point(|own| *own < ns) as u32)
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
        source!("        (\"{name}\", \"{levels}\"),\n")
    });
    let (name, rows) = (subject.name(chip), rows.collect::<Source>());
    let doc = Doc::new(format!("The waveform of {}.", escape(name))).comment("///");
    let durations: Vec<_> = durations
        .iter()
        .map(|ns| decimal(*ns).to_string())
        .collect();
    let (name, durations) = (name.to_uppercase(), durations.join(", "));
    source!(
        "\
{doc}pub const {name}: BusWaveform = BusWaveform::new(
    &[
{rows}    ],
    {timing:?},
    &[{durations}],
);
"
    )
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
