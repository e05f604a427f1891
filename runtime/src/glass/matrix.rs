//! A grid of pixels.

use super::picture::{get_bit, set_bit};
use crate::OutOfRange;

/// A glass's grid of pixels, with (0, 0) at the top left. It draws in memory only.
///
/// With the feature `embedded-graphics` it is a `DrawTarget` of `BinaryColor`.
#[derive(Debug)]
pub struct Matrix<'a> {
    picture: &'a mut [u8],
    /// Row by row, each pixel's position among the picture's bits, or one past its end for a gap.
    positions: &'static [u16],
    width: usize,
    height: usize,
}

impl<'a> Matrix<'a> {
    #[doc(hidden)]
    pub const fn new(
        picture: &'a mut [u8],
        positions: &'static [u16],
        width: usize,
        height: usize,
    ) -> Self {
        Self {
            picture,
            positions,
            width,
            height,
        }
    }

    /// How many pixels a row has.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// How many rows there are.
    pub const fn height(&self) -> usize {
        self.height
    }

    /// Turns a pixel on or off. A gap in the grid stays off.
    pub fn set(&mut self, x: usize, y: usize, on: bool) -> Result<(), OutOfRange> {
        let position = self.position(x, y)?;
        set_bit(self.picture, position, on);
        Ok(())
    }

    /// Whether a pixel is on.
    pub fn get(&self, x: usize, y: usize) -> Result<bool, OutOfRange> {
        Ok(get_bit(self.picture, self.position(x, y)?))
    }

    /// Turns each pixel on or off as `is_on(x, y)` says.
    pub fn fill(&mut self, mut is_on: impl FnMut(usize, usize) -> bool) {
        for y in 0..self.height {
            for x in 0..self.width {
                _ = self.set(x, y, is_on(x, y));
            }
        }
    }

    fn position(&self, x: usize, y: usize) -> Result<u16, OutOfRange> {
        let index = (x < self.width && y < self.height).then(|| y * self.width + x);
        let position = index.and_then(|index| self.positions.get(index));
        position.copied().ok_or(OutOfRange)
    }
}

#[cfg(feature = "embedded-graphics")]
mod graphics {
    use embedded_graphics_core::pixelcolor::BinaryColor;
    use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Size};

    use super::Matrix;

    impl OriginDimensions for Matrix<'_> {
        fn size(&self) -> Size {
            Size::new(self.width as u32, self.height as u32)
        }
    }

    impl DrawTarget for Matrix<'_> {
        type Color = BinaryColor;
        type Error = core::convert::Infallible;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Pixel<BinaryColor>>,
        {
            for Pixel(point, colour) in pixels {
                // The trait wants what lies outside to be dropped.
                if let (Ok(x), Ok(y)) = (point.x.try_into(), point.y.try_into()) {
                    _ = self.set(x, y, colour.is_on());
                }
            }
            Ok(())
        }
    }
}
