//! The exact figures of the Rust firmware, which docs/performance.md explains.

use crate::Program;

pub struct Figure {
    pub name: &'static str,
    pub value: u32,
    /// What CI holds it to. It leaves a few percent for another release of the compiler.
    pub limit: u32,
}

pub fn firmware_figures() -> Vec<Figure> {
    let [plain, fit, asynchronous, irregular, three_wire, idle] = [
        "thermometer",
        "thermometer_fit",
        "thermometer_async",
        "irregular",
        "three_wire",
        "idle",
    ]
    .map(Program::build);
    let update = |program: &Program| program.instructions_after_mark(1);
    let async_cost = asynchronous.flash_bytes() - plain.flash_bytes();
    #[rustfmt::skip]
    let figures = [
        ("thermometer_with_fit_update_instructions", update(&fit), 490),
        ("thermometer_with_fit_flash_bytes", fit.added_flash_bytes(), 1100),
        ("thermometer_with_fit_ram_bytes", fit.state_bytes(), 24),
        ("thermometer_with_fit_stack_bytes", fit.stack_bytes(), 290),
        ("thermometer_update_instructions", update(&plain), 465),
        ("thermometer_flash_bytes", plain.added_flash_bytes(), 1000),
        ("thermometer_ram_bytes", plain.state_bytes(), 24),
        ("thermometer_stack_bytes", plain.stack_bytes(), 280),
        ("baseline_stack_bytes", Program::build("baseline").stack_bytes(), 120),
        ("flush_without_drawing_instructions", idle.instructions_after_mark(5), 40),
        ("flush_of_the_same_picture_instructions", idle.instructions_after_mark(3), 95),
        ("async_flash_over_blocking_bytes", async_cost, 1270),
        ("irregular_update_instructions", update(&irregular), 560),
        ("irregular_flash_bytes", irregular.added_flash_bytes(), 960),
        ("three_wire_update_instructions", update(&three_wire), 1500),
        ("three_wire_whole_flash_bytes", three_wire.flash_bytes(), 2560),
    ];
    Vec::from(figures.map(|(name, value, limit)| Figure { name, value, limit }))
}
