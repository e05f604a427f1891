//! Prints the firmware figures of `tests/bench/run`.

use vinka_bench::Program;

fn main() {
    let [thermometer, asynchronous, idle, three_wire, baseline] = [
        "thermometer",
        "thermometer_async",
        "idle",
        "three_wire",
        "baseline",
    ]
    .map(Program::build);
    let [fit, irregular] = ["thermometer_fit", "irregular"].map(Program::build);
    let figures = [
        (
            "thermometer_update_instructions",
            thermometer.instructions_after_mark(1),
        ),
        ("thermometer_flash_bytes", thermometer.added_flash_bytes()),
        ("thermometer_with_fit_flash_bytes", fit.added_flash_bytes()),
        (
            "thermometer_with_fit_update_instructions",
            fit.instructions_after_mark(1),
        ),
        (
            "irregular_update_instructions",
            irregular.instructions_after_mark(1),
        ),
        ("irregular_flash_bytes", irregular.added_flash_bytes()),
        ("thermometer_ram_bytes", thermometer.state_bytes()),
        ("thermometer_stack_bytes", thermometer.stack_bytes()),
        ("baseline_stack_bytes", baseline.stack_bytes()),
        (
            "flush_of_the_same_picture_instructions",
            idle.instructions_after_mark(3),
        ),
        (
            "flush_without_drawing_instructions",
            idle.instructions_after_mark(5),
        ),
        (
            "async_flash_over_blocking_bytes",
            asynchronous.flash_bytes() - thermometer.flash_bytes(),
        ),
        (
            "three_wire_update_instructions",
            three_wire.instructions_after_mark(1),
        ),
        ("three_wire_whole_flash_bytes", three_wire.flash_bytes()),
        ("baseline_whole_flash_bytes", baseline.flash_bytes()),
    ];
    for (name, value) in figures {
        println!("{name} = {value}");
    }
}
