fn main() {
    std::hint::black_box(vk16k33::I2cAddress::of::<0x78>());
}
