//! Runs futures that never need a wake-up.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Drops the future, as a timeout would, if `polls` do not finish it.
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    poll_at_most(1_000_000, future).expect("the future never finished")
}
