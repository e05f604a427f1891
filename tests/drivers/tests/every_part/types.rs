//! Firmware can name, store and print a driver.

use std::sync::Mutex;

use crate::drivers::{six_digit, vkl060};
use crate::{example_glass, wires};

#[test]
fn a_driver_can_be_a_static_and_a_glass_has_debug_and_nameable_types() {
    static LCD: Mutex<vkl060::Vkl060<()>> = Mutex::new(vkl060::Vkl060::new(()));
    LCD.lock().unwrap().set(11, 0, true).unwrap();
    assert_eq!(LCD.lock().unwrap().get(11, 0), Ok(true));

    #[derive(Debug)]
    struct Scale<W: six_digit::Wires>(six_digit::SixDigit<W>);

    impl<W: six_digit::Wires> Scale<W> {
        fn show(&mut self, value: impl six_digit::Value) -> six_digit::ReadoutWriter<'_, u8> {
            self.0.digits(value).unwrap();
            self.0.digits_writer()
        }
    }
    let mut scale = Scale(six_digit::SixDigit::new(wires(&example_glass("six-digit"))));
    write!(scale.show(1), "2").unwrap();
    assert!(format!("{scale:?}").starts_with("Scale(SixDigit"));
}
