//! Frames over I2C: each is one plain `write` or `read`, which every HAL handles alike.

pub struct I2cLink<I2C> {
    pub i2c: I2C,
    pub max_transfer: u8,
}

impl<I2C> I2cLink<I2C> {
    pub const fn new(i2c: I2C) -> Self {
        Self {
            i2c,
            max_transfer: u8::MAX,
        }
    }
}

macro_rules! i2c_link {
    ($hal:ident $(, $async:ident $await:ident)?) => {
        impl<L: Layout, I2C: $hal::i2c::I2c> Link<L> for super::I2cLink<I2C> {
            type Error = I2C::Error;

            fn max_transfer(&self) -> usize {
                self.max_transfer.into()
            }

            $($async)? fn write(&mut self, bytes: &[u8], width: usize) -> Result<(), I2C::Error> {
                let address = L::PROTOCOL.i2c_address.unwrap_or_default();
                self.i2c.write(address, bytes.get(..width / 8).unwrap_or(bytes))$(.$await)?
            }
        }

        impl<L: Layout, I2C: $hal::i2c::I2c> ReadLink<L> for super::I2cLink<I2C> {
            // Not `write_read`: the chips do not document a repeated START.
            $($async)? fn read(&mut self, header: Word, elements: &mut [u8]) -> Result<(), I2C::Error> {
                Link::<L>::write(self, &header.to_bytes(), header.width.into())$(.$await)??;
                self.i2c.read(L::PROTOCOL.i2c_address.unwrap_or_default(), elements)$(.$await)?
            }
        }
    };
}
pub(super) use i2c_link;
