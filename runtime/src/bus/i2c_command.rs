//! I2C to a chip that has no address: a frame's first byte goes where the address would.

use embedded_hal::i2c::I2c;

use crate::Error;
use crate::engine::blocking::{Bus, ReadBus};
use crate::engine::{Frame, Request};

#[derive(Clone, Hash)]
pub struct I2cCommandLink;

/// The address that the first byte makes, and what to write after it. `None` if that byte starts a
/// read, which I2C cannot end before a byte has come.
fn split(frame: Frame<'_>) -> (u8, Option<&[u8]>) {
    let (first, rest) = frame.bytes.split_first().unwrap_or((&0, &[]));
    (first >> 1, (first & 1 == 0).then_some(rest))
}

impl<I: I2c> Bus<I2cCommandLink> for I {
    type Error = I::Error;

    fn write(&mut self, _: &mut I2cCommandLink, frame: Frame<'_>) -> Result<(), Error<I::Error>> {
        let outcome = match split(frame) {
            (address, Some(data)) => I2c::write(self, address, data),
            (address, None) => I2c::read(self, address, &mut [0]),
        };
        outcome.map_err(Error::Bus)
    }
}

impl<I: I2c> ReadBus<I2cCommandLink> for I {
    fn read(
        &mut self,
        _: &mut I2cCommandLink,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let (address, _) = split(request.header());
        I2c::read(self, address, answer).map_err(Error::Bus)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::i2c::I2c;

    use super::{Error, Frame, I2cCommandLink, Request, split};
    use crate::engine::asynch::{Bus, ReadBus};

    impl<I: I2c> Bus<I2cCommandLink> for I {
        type Error = I::Error;

        async fn write(
            &mut self,
            _: &mut I2cCommandLink,
            frame: Frame<'_>,
        ) -> Result<(), Error<I::Error>> {
            let outcome = match split(frame) {
                (address, Some(data)) => I2c::write(self, address, data).await,
                (address, None) => I2c::read(self, address, &mut [0]).await,
            };
            outcome.map_err(Error::Bus)
        }
    }

    impl<I: I2c> ReadBus<I2cCommandLink> for I {
        async fn read(
            &mut self,
            _: &mut I2cCommandLink,
            request: Request,
            answer: &mut [u8],
        ) -> Result<(), Error<I::Error>> {
            let (address, _) = split(request.header());
            I2c::read(self, address, answer).await.map_err(Error::Bus)
        }
    }
}
