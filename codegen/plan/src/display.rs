//! All that a driver has only if its part has a display.

use vinka_model::Chip;
use vinka_model::chip::{FieldId, Outputs, RamMap, Role};

use crate::framing::RamFraming;
use crate::layout::Layout;
use crate::procedure::Step;
use crate::settings::{Settings, Switch};

#[derive(Debug, Clone, PartialEq)]
pub struct Display<'a> {
    pub outputs: &'a Outputs,
    /// One for each of the chip's RAM maps.
    pub layouts: Vec<Layout<'a>>,
    /// The map of a driver that is given no duty.
    pub initial_map: &'a RamMap,
    /// The field that chooses among the layouts. A driver keeps one for all its life.
    pub duty: Option<FieldId>,
    pub ram: RamFraming,
    /// Turns the display on.
    pub switch: Switch,
    /// When a flush sends every setting, the slots below this go before the picture.
    pub before_picture: usize,
    /// The slots from this one on go after the picture. The switch's is among them.
    pub after_picture: usize,
    /// Sends the whole picture, changed or not.
    pub redraw: Vec<Step>,
}

impl<'a> Display<'a> {
    pub(crate) fn new(chip: &'a Chip, settings: &Settings, start_up: &[Step]) -> Option<Self> {
        let display = chip.display.as_ref()?;
        let switch = settings.switch(chip, chip.role(Role::DisplayOn)?);
        let ram = RamFraming::new(chip, display, settings);
        let layouts = display.ram.maps.iter().map(|map| Layout::new(map, &ram));
        let before_picture = slots_before_picture(settings, start_up);
        Some(Self {
            outputs: &display.outputs,
            layouts: layouts.collect(),
            initial_map: display.initial_map(),
            duty: chip.role(Role::Duty),
            ram,
            switch,
            before_picture,
            after_picture: before_picture.min(switch.setting.slot),
            redraw: vec![Step::ForgetRam, Step::Flush],
        })
    }

    /// The map for the duty among `inputs`, of which the last counts.
    pub fn map_for(&self, inputs: &[(FieldId, u32)]) -> &'a RamMap {
        let duty = inputs.iter().rfind(|(id, _)| Some(*id) == self.duty);
        let mut maps = self.layouts.iter().map(|layout| layout.map);
        let chosen = maps.find(|map| map.duty_code == duty.map(|(_, code)| *code));
        chosen.unwrap_or(self.initial_map)
    }
}

/// A flush sends before the picture what the start-up does, since RAM writes may depend on it.
fn slots_before_picture(settings: &Settings, start_up: &[Step]) -> usize {
    let early = start_up
        .iter()
        .take_while(|step| **step != Step::WritePicture);
    let ends = early.map(|step| match step {
        Step::Configure { slots } => slots.end,
        Step::ResendWith(passing) => passing.slot + 1,
        _ => 0,
    });
    ends.fold(settings.awake.is_some().into(), usize::max)
}
