//! Keeps one mistake from being reported again as the lack of what it spoiled.

/// The roles whose holders have errors, which are reported.
pub(super) struct SpoiledRoles<R>(Vec<Option<R>>);

impl<R> Default for SpoiledRoles<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: PartialEq> SpoiledRoles<R> {
    /// `None` is a role that could not be read, and so may be any.
    pub fn add(&mut self, role: Option<R>) {
        self.0.push(role);
    }

    pub fn cover(&self, roles: &[R]) -> bool {
        let mut spoiled = self.0.iter();
        spoiled.any(|role| role.as_ref().is_none_or(|role| roles.contains(role)))
    }
}
