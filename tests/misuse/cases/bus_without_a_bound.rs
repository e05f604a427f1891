fn three_wires<B>(lcd: &mut vk1128c::Vk1128c<B>) {
    _ = lcd.flush();
    _ = lcd.read_ram(0, &mut [0]);
}

fn main() {}
