//! The LCD drive's RMS figures and waveforms.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Display, Role};
use vinka_wave::Drive;

use super::gallery::{Figure, Gallery, Medium};
use super::table::{Format, Table};
use crate::picture;

#[derive(Debug, Serialize)]
pub struct DriveView {
    rms: Table,
    /// Whether the part can choose how often the polarity changes.
    has_inversion: bool,
    /// At the duty and the bias that the driver starts with.
    initial: Vec<Figure>,
    /// Only the site has these, and more than one of those.
    others: Vec<Figure>,
}

impl DriveView {
    pub fn new(chip: &Chip, display: &Display, gallery: &mut Gallery) -> Self {
        let drives = Drive::all(chip);
        let has_inversion = chip.role(Role::Inversion).is_some();
        let start = (display.initial_map().duty, display.initial_bias);
        let (mut initial, mut others): (Vec<_>, Vec<_>) = drives
            .iter()
            .partition(|drive| (drive.duty, Some(drive.bias)) == start);
        if gallery.medium == Medium::Markdown {
            initial.truncate(1);
            others.clear();
        }
        let mut figure = |drive: &Drive| {
            let Drive {
                duty,
                bias,
                inversion,
                ..
            } = drive;
            let mut title = format!("{duty} duty, {bias} bias");
            if has_inversion {
                title += &format!(", {} inversion", inversion.as_str());
            }
            let name = format!("drive-{}", inversion.as_str());
            gallery.add(&name, title, &picture::drive::draw(drive))
        };

        // The inversion reorders the phases, which leaves the RMS as it is.
        let distinct = drives.chunk_by(|a, b| (a.duty, a.bias) == (b.duty, b.bias));
        let rows = distinct.map(|same| &same[0]).map(|drive| {
            let figures = [drive.on_rms(), drive.off_rms(), drive.ratio()].map(three_places);
            [
                &[drive.duty.to_string(), drive.bias.to_string()][..],
                &figures,
            ]
            .concat()
        });
        let columns = [
            ("Duty", Format::Term),
            ("Bias", Format::Term),
            ("On RMS", Format::Figure),
            ("Off RMS", Format::Figure),
            ("On / off", Format::Figure),
        ];
        Self {
            rms: Table::new(&columns, rows),
            has_inversion,
            initial: initial.into_iter().map(&mut figure).collect(),
            others: others.into_iter().map(&mut figure).collect(),
        }
    }
}

/// With a single COM a dark cell may see no voltage at all, which leaves the ratio infinite.
fn three_places(figure: f64) -> String {
    if figure.is_finite() {
        format!("{figure:.3}")
    } else {
        "∞".into()
    }
}
