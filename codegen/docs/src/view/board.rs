//! What a schematic needs.

use serde::Serialize;
use vinka_model::chip::{Connection, Direction, Display, Drives, Net, Pin};
use vinka_model::{Chip, summarize};

use super::errata::NoteView;
use super::gallery::{Figure, Gallery};
use super::summary::supply;
use crate::picture::board;
use crate::picture::board::Board;
use crate::transport::Transport;
use crate::units::{and_list, duration};

#[derive(Debug, Serialize)]
pub struct BoardView {
    figure: Figure,
    /// What follows from the bus and the figures.
    basics: Vec<String>,
    notes: Vec<NoteView>,
}

impl BoardView {
    pub fn new(chip: &Chip, gallery: &mut Gallery) -> Self {
        let transport = Transport::of(chip);
        let own_packages = chip
            .packages
            .iter()
            .filter(|package| package.twin.is_empty());
        let pins: Vec<&Pin> = own_packages.flat_map(|package| &package.pins).collect();
        let pin_name = |direction| {
            let mut pins = chip.packages.iter().flat_map(|package| &package.pins);
            pins.find(|pin| pin.direction == direction)
                .map(|pin| pin.name.as_str())
        };
        let power = pin_name(Direction::Power).unwrap_or("VDD");
        let wire = |pins: &[&str], to, through: &str| Connection {
            pins: pins.iter().map(|pin| (*pin).into()).collect(),
            to,
            through: through.into(),
        };

        let mut connections = vec![wire(&[power], Net::Supply, "")];
        connections.extend(chip.notes.iter().filter_map(|note| note.connection.clone()));
        connections.push(wire(
            &[pin_name(Direction::Ground).unwrap_or("VSS")],
            Net::Ground,
            "",
        ));
        // An heir with packages of its own may lack a pin that an inherited note ties.
        for connection in &mut connections {
            let is_bonded =
                |name: &String| pins.is_empty() || pins.iter().any(|pin| pin.name == *name);
            connection.pins.retain(is_bonded);
        }
        let mut bare = transport.open_drain.to_vec();
        bare.retain(|pin| {
            !connections
                .iter()
                .any(|connection| connection.pins.iter().any(|name| name == pin))
        });
        connections.push(wire(&bare, Net::Supply, "pull-up"));

        let basics = [
            Some(match supply(chip).as_str() {
                "" => "The supply range is not known.".into(),
                range => format!("The supply is {range}."),
            }),
            (chip.power_on_ns > 0).then(|| {
                format!(
                    "The bus must stay quiet for {} after power-on.",
                    duration(chip.power_on_ns.into())
                )
            }),
            (!bare.is_empty()).then(|| {
                format!(
                    "Fit a pull-up resistor on {}: the chip can only pull low.",
                    and_list(&bare)
                )
            }),
            chip.key_register()
                .map(|register| match register.keys[0].lines {
                    Some(_) => "The key matrix is not drawn.".into(),
                    None => "The keys are not drawn.".into(),
                }),
            pins.is_empty().then(|| {
                "No pinout of this part is known, so it may have more pins to wire.".into()
            }),
        ];
        let canvas = board::draw(&Board {
            chip: chip.name.as_str(),
            bus: &transport.pins,
            display: chip.display.as_ref().map(driven),
            supply: power,
            connections: &connections,
        });
        let notes = chip.notes.iter().filter(|note| note.is_for_board);
        Self {
            figure: gallery.add(
                "board",
                match &chip.display {
                    Some(display) => {
                        format!("The connections, at {} duty", display.initial_map().duty)
                    }
                    None => "The connections".into(),
                },
                &canvas,
            ),
            basics: basics.into_iter().flatten().collect(),
            notes: notes.map(|note| NoteView::new(chip, note)).collect(),
        }
    }
}

fn driven(display: &Display) -> (&'static str, [String; 2]) {
    let (map, outputs) = (display.initial_map(), &display.outputs);
    let coms: Vec<u8> = map.com_numbers().collect();
    let name = match display.drives {
        Drives::Lcd => "LCD",
        Drives::Led => "LEDs",
    };
    (
        name,
        [
            summarize(&outputs.seg, &map.segs),
            summarize(&outputs.com, &coms),
        ],
    )
}
