fn main() {
    _ = vkl060::Bias::OneQuarter;
    _ = vkl060::duty::OneEighth;
    _ = vk2c24b::VoltageLevel(16);
}
