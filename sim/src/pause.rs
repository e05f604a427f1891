//! The points at which a test can drop a future.

use std::future::poll_fn;
use std::task::Poll;

/// Returns `Pending` once, and asks to be polled again.
pub(crate) async fn pause() {
    let mut has_paused = false;
    poll_fn(|context| {
        if std::mem::replace(&mut has_paused, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}
