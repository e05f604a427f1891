fn main() {
    std::hint::black_box(vk2c24b::VoltageLevel::of::<16>());
}
