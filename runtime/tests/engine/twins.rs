//! The blocking and the async driver are ordinary code in two files, which must not drift apart.

/// From the first `use` on, without what makes it async and what rustfmt adds.
fn essence(source: &str) -> String {
    let code = &source[source.find("\nuse ").unwrap()..];
    let code = code.replace("async fn", "fn").replace(".await", "");
    code.replace([' ', '\n', ','], "")
}

#[test]
fn the_async_driver_is_the_blocking_one_with_await() {
    let blocking = essence(include_str!("../../src/engine/blocking.rs"));
    assert_eq!(
        essence(include_str!("../../src/engine/asynch.rs")),
        blocking
    );
}
