//! Blocking and async code is ordinary code in two files, which must not drift apart.

/// From `start` on, without what makes it async and what rustfmt adds.
fn essence(source: &str, start: &str) -> String {
    let code = &source[source.find(start).unwrap()..];
    let code = code.replace("async fn", "fn").replace(".await", "");
    code.replace([' ', '\n', ','], "")
}

#[test]
fn the_async_driver_is_the_blocking_one_with_await() {
    let blocking = essence(include_str!("../../src/engine/blocking.rs"), "\nuse ");
    assert_eq!(
        essence(include_str!("../../src/engine/asynch.rs"), "\nuse "),
        blocking
    );
}

#[test]
fn async_pins_are_the_blocking_ones_with_await() {
    let blocking = essence(include_str!("../../src/bus/pins/blocking.rs"), "\nimpl");
    assert_eq!(
        essence(include_str!("../../src/bus/pins/asynch.rs"), "\nimpl"),
        blocking
    );
}
