//! The error of everything but file formats.

/// Why a call was refused. A refused call changes nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate lies beyond [`MAX_COORD`](crate::geometry::MAX_COORD) grid steps. Holds the
    /// number as it was given.
    #[error("coordinate {0} is out of range: the limit is 2^61 grid steps either side of zero")]
    OutOfRange(String),
    /// A floating-point coordinate is NaN or infinite.
    #[error("a coordinate is NaN or infinite")]
    NotFinite,
    /// Text is not a decimal number. Holds the text.
    #[error("{0:?} is not a decimal number")]
    NotANumber(String),
    /// A grid was asked for with more than [`Grid::MAX_DECIMALS`](crate::Grid::MAX_DECIMALS).
    #[error("a grid of {0} decimals is too fine: the limit is 30")]
    GridTooFine(u32),
    /// The handle names nothing here: what it named was removed, or it was never issued.
    #[error("the handle is stale or was never issued")]
    StaleHandle,
    /// Only a detached handle can be restored.
    #[error("the handle is not detached, so it cannot be restored")]
    NotDetached,
    /// An interval to remove is not in the union.
    #[error("the interval is not in the union")]
    NoSuchInterval,
    /// A segment is neither horizontal nor vertical.
    #[error("the segment is neither horizontal nor vertical")]
    SlantedSegment,
    /// A box has another number of dimensions than the rest.
    #[error("expected {expected} dimensions, found {found}")]
    #[non_exhaustive]
    DimensionMismatch {
        /// The dimensions of the other boxes.
        expected: usize,
        /// The dimensions of this one.
        found: usize,
    },
    /// A box has no dimensions, or more than the algorithms take.
    #[error("{found} dimensions are not supported: use 1 to {limit}")]
    #[non_exhaustive]
    UnsupportedDimensions {
        /// The dimensions asked for.
        found: usize,
        /// The most that are supported.
        limit: usize,
    },
    /// An outline has more edges than the caller allowed.
    #[error("the outline has {edges} edges, more than the limit of {limit}")]
    #[non_exhaustive]
    TooManyEdges {
        /// How many edges the outline has.
        edges: u64,
        /// The caller's limit.
        limit: u64,
    },
    /// A window has more boundary edges in it than the caller allowed.
    #[error("the window holds more than {limit} boundary edges")]
    #[non_exhaustive]
    CrowdedWindow {
        /// The caller's limit.
        limit: usize,
    },
    /// The rectangle's layer is locked.
    #[error("the layer is locked")]
    LayerLocked,
    /// The service's queue is full, and the call would have had to wait.
    #[error("the service's queue is full")]
    QueueFull,
    /// A service's waker asked to wait for the worker, which is the thread it runs on.
    #[error("a waker cannot wait for its own service")]
    WaitInWaker,
    /// The service's worker thread has stopped, or could not start.
    #[error("the service's worker has stopped")]
    WorkerStopped,
    /// Stepped windows were asked for with a size or a step of zero.
    #[error("a window's size and step must be more than zero")]
    ZeroStep,
    /// There would be more stepped windows than [`Windows::MAX`](crate::batch::Windows::MAX).
    #[error("that makes {windows} windows, more than the limit of {limit}")]
    #[non_exhaustive]
    TooManyWindows {
        /// How many there would be.
        windows: u128,
        /// The most that there may be.
        limit: u64,
    },
    /// Typed text is not a length that the drawing can take. Holds a sentence on why.
    #[error("{0}")]
    BadLength(String),
    /// Cut-outs would cut a drawing into too many pieces.
    #[error("the cut-outs would cut the rectangles into more than {limit} further pieces")]
    #[non_exhaustive]
    TooManyPieces {
        /// The most that may be added.
        limit: usize,
    },
    /// The snapshot was not taken of this union.
    #[error("the snapshot is of another union")]
    ForeignSnapshot,
    /// A document has no page at that index.
    #[error("there is no such page")]
    NoSuchPage,
}
