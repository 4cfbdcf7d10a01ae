/// The side of a matrix B that an unknown vector stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// `x·B = t`: the entries of x go with the rows.
    Left,
    /// `B·x = t`: the entries of x go with the columns.
    Right,
}

impl Side {
    /// The other side.
    pub fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}
