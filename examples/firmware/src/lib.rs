//! A stand-in for a board's HAL. Its buses print each operation as a line through semihosting:
//!
//! | Line | Means |
//! |---|---|
//! | `i 0000003E`, then `b 000000C8` a byte, then `e 00000000` | an I2C write |
//! | `d 000F4240` | a delay, in nanoseconds |
//! | `c`, `w`, `q` or `o`, with 0 or 1 | /CS, /WR, /RD or DATA is driven |
//! | `m 00000001` | a mark, such as for a complete picture |
//! | `r`, `s`, with a number of bytes | the driver's size; the deepest stack |

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;
use core::task::{Context, Poll, Waker};

use cortex_m_semihosting::{debug, nr, syscall1};
use embedded_hal::i2c::{ErrorKind, Operation};

const RAM: core::ops::Range<usize> = 0x2000_0000..0x2000_4000;

#[inline(never)]
pub fn report(tag: u8, mut value: u32) {
    let mut line = [tag, b' ', 0, 0, 0, 0, 0, 0, 0, 0, b'\n', 0];
    for digit in &mut line[2..10] {
        value = value.rotate_left(4);
        *digit = b"0123456789ABCDEF"[value as usize & 0xF];
    }
    // SAFETY: WRITE0 reads a string up to its NUL, which `line` ends with.
    unsafe { syscall1(nr::WRITE0, line.as_ptr() as usize) };
}

/// Reports the deepest stack, and ends QEMU's run.
pub fn finish(succeeded: bool) -> ! {
    // QEMU's RAM starts as zeros, and these programs have no statics below the stack.
    // SAFETY: every address is in RAM and aligned.
    let is_used = |address: &usize| unsafe { (*address as *const u32).read_volatile() } != 0;
    let lowest = RAM.step_by(4).find(is_used).unwrap_or(RAM.end);
    report(b's', (RAM.end - lowest) as u32);
    debug::exit(if succeeded {
        debug::EXIT_SUCCESS
    } else {
        debug::EXIT_FAILURE
    });
    loop {
        core::hint::spin_loop();
    }
}

/// This board's I/O never waits, so one poll serves as its executor.
pub fn poll_once<F: Future>(future: core::pin::Pin<&mut F>) -> Option<F::Output> {
    match future.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    finish(false)
}

pub struct I2c;

impl embedded_hal::i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for I2c {
    #[inline(never)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        report(b'i', black_box(address).into());
        bytes.iter().for_each(|byte| report(b'b', (*byte).into()));
        report(b'e', 0);
        // Like a HAL that uses DMA, it cannot send from flash.
        let is_sent = RAM.contains(&bytes.as_ptr().addr());
        black_box(if is_sent {
            Ok(())
        } else {
            Err(ErrorKind::Other)
        })
    }

    fn transaction(&mut self, _: u8, _: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        Err(ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        embedded_hal::i2c::I2c::write(self, address, bytes)
    }

    async fn transaction(&mut self, _: u8, _: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        Err(ErrorKind::Other)
    }
}

pub struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        report(b'd', black_box(ns));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}

/// An output pin that reports under the tag `TAG`.
pub struct Pin<const TAG: u8>;

impl<const TAG: u8> embedded_hal::digital::ErrorType for Pin<TAG> {
    type Error = Infallible;
}

impl<const TAG: u8> embedded_hal::digital::OutputPin for Pin<TAG> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        report(TAG, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        report(TAG, 1);
        Ok(())
    }
}

impl<const TAG: u8> embedded_hal::digital::InputPin for Pin<TAG> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(true))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(false))
    }
}

/// What a thermometer's sensors say.
#[derive(Clone, Copy)]
pub struct Reading {
    pub tenths: i16,
    pub is_fahrenheit: bool,
    pub humidity: u8,
    pub battery: u8,
}

/// Readings whose values the compiler cannot see.
pub fn readings() -> &'static [Reading] {
    const fn reading(tenths: i16, is_fahrenheit: bool, humidity: u8, battery: u8) -> Reading {
        Reading {
            tenths,
            is_fahrenheit,
            humidity,
            battery,
        }
    }
    static READINGS: [Reading; 5] = [
        reading(234, false, 56, 3),
        reading(235, false, 56, 3),
        reading(-5, false, 7, 1),
        reading(1042, true, 99, 0),
        reading(2000, true, 100, 2),
    ];
    black_box(&READINGS)
}
