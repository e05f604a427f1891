//! Frames over I2C: each is one plain `write` or `read`, which every HAL handles alike.

use embedded_hal::i2c::I2c;

use crate::Error;
use crate::engine::{Frame, Request, blocking};

/// A read has a STOP before it, unless the part asks for a `REPEATED_START`.
#[derive(Clone, Hash)]
pub struct I2cLink<A, const REPEATED_START: bool> {
    pub address: A,
}

/// The address of a part that has only one. It takes no RAM.
#[derive(Clone, Copy, Hash)]
pub struct FixedAddress<const ADDRESS: u8>;

impl<const ADDRESS: u8> From<FixedAddress<ADDRESS>> for u8 {
    fn from(_: FixedAddress<ADDRESS>) -> Self {
        ADDRESS
    }
}

impl<I: I2c, A: Into<u8> + Copy, const R: bool> blocking::Bus<I2cLink<A, R>> for I {
    type Error = I::Error;

    fn write(&mut self, link: &mut I2cLink<A, R>, frame: Frame<'_>) -> Result<(), Error<I::Error>> {
        I2c::write(self, link.address.into(), frame.bytes).map_err(Error::Bus)
    }
}

impl<I: I2c, A: Into<u8> + Copy, const R: bool> blocking::ReadBus<I2cLink<A, R>> for I {
    fn read(
        &mut self,
        link: &mut I2cLink<A, R>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let (address, header) = (link.address.into(), request.header().bytes);
        if !header.is_empty() {
            if R {
                return self.write_read(address, header, answer).map_err(Error::Bus);
            }
            I2c::write(self, address, header).map_err(Error::Bus)?;
        }
        I2c::read(self, address, answer).map_err(Error::Bus)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::i2c::I2c;

    use super::{Error, Frame, I2cLink, Request};
    use crate::engine::asynch::{Bus, ReadBus};

    impl<I: I2c, A: Into<u8> + Copy, const R: bool> Bus<I2cLink<A, R>> for I {
        type Error = I::Error;

        async fn write(
            &mut self,
            link: &mut I2cLink<A, R>,
            frame: Frame<'_>,
        ) -> Result<(), Error<I::Error>> {
            I2c::write(self, link.address.into(), frame.bytes)
                .await
                .map_err(Error::Bus)
        }
    }

    impl<I: I2c, A: Into<u8> + Copy, const R: bool> ReadBus<I2cLink<A, R>> for I {
        async fn read(
            &mut self,
            link: &mut I2cLink<A, R>,
            request: Request,
            answer: &mut [u8],
        ) -> Result<(), Error<I::Error>> {
            let (address, header) = (link.address.into(), request.header().bytes);
            if !header.is_empty() {
                if R {
                    return self
                        .write_read(address, header, answer)
                        .await
                        .map_err(Error::Bus);
                }
                I2c::write(self, address, header)
                    .await
                    .map_err(Error::Bus)?;
            }
            I2c::read(self, address, answer).await.map_err(Error::Bus)
        }
    }
}
