//! Prints the firmware figures of `tests/bench/run`.

use vinka_bench::Program;

fn main() {
    let thermometer = Program::build("thermometer");
    println!(
        "thermometer_flash_bytes = {}",
        thermometer.added_flash_bytes()
    );
    println!("thermometer_ram_bytes = {}", thermometer.state_bytes());
    println!("thermometer_stack_bytes = {}", thermometer.stack_bytes());
    println!(
        "thermometer_update_instructions = {}",
        thermometer.instructions_per_update()
    );
    println!(
        "baseline_stack_bytes = {}",
        Program::build("baseline").stack_bytes()
    );
    for name in ["baseline", "three_wire", "asynchronous"] {
        println!(
            "{name}_whole_flash_bytes = {}",
            Program::build(name).flash_bytes()
        );
    }
}
