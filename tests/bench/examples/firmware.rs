//! Prints the firmware figures of `tests/bench/run`.

fn main() {
    for figure in vinka_bench::firmware_figures() {
        println!("{} = {}", figure.name, figure.value);
    }
}
