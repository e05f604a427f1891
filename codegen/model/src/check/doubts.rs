//! Keeps one mistake from being reported again as the lack of what it spoiled.

/// The roles whose holders have errors, which are reported.
pub(super) struct Doubts<R>(Vec<Option<R>>);

impl<R> Default for Doubts<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: PartialEq> Doubts<R> {
    /// `None` is a role that could not be read, and so may be any.
    pub fn add(&mut self, role: Option<R>) {
        self.0.push(role);
    }

    pub fn cover(&self, roles: &[R]) -> bool {
        let mut doubted = self.0.iter();
        doubted.any(|role| role.as_ref().is_none_or(|role| roles.contains(role)))
    }
}
