use vinka_read::Name;

#[derive(Debug, Clone, PartialEq)]
pub struct Sequence {
    pub name: Name,
    pub doc: String,
    pub steps: Vec<Step>,
}

/// `init` has one `Configure` and one `ClearRam`, and no other sequence has either.
#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    Wait {
        ns: u32,
    },
    /// Sends a command, by index. Fields that are not assigned keep their remembered values; before
    /// `Configure` they take their initial ones.
    Send {
        command: usize,
        assignments: Vec<Assignment>,
    },
    /// Sends every remembered command that no later step sends.
    Configure,
    ClearRam,
}

/// A code for one of a command's fields, by index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Assignment {
    pub field: usize,
    pub code: u32,
}
