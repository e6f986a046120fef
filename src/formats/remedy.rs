//! The options that a message can point to.

use std::fmt;

/// One of the [`ReadOptions`](super::ReadOptions) or their [`Limits`](super::Limits), each named as its field is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum ReadOption {
    Layers,
    By,
    Cell,
    Paths,
    Columns,
    DecimalMark,
    Encoding,
    Decimals,
    Sheet,
    SkipMissing,
    SkipBackground,
    PageUnits,
    MaxRects,
    MaxNesting,
    MaxBytes,
    MinScore,
    SkipMarked,
    PageBy,
    Pages,
}

impl ReadOption {
    /// Its flag on the command line, without the leading dashes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Layers => "layer",
            Self::By => "by",
            Self::Cell => "cell",
            Self::Paths => "paths",
            Self::Columns => "columns",
            Self::DecimalMark => "decimal-mark",
            Self::Encoding => "encoding",
            Self::Decimals => "decimals",
            Self::Sheet => "sheet",
            Self::SkipMissing => "skip-missing",
            Self::SkipBackground => "skip-background",
            Self::PageUnits => "page-units",
            Self::MaxRects => "max-rects",
            Self::MaxNesting => "max-nesting",
            Self::MaxBytes => "max-bytes",
            Self::MinScore => "min-score",
            Self::SkipMarked => "skip-marked",
            Self::PageBy => "page-by",
            Self::Pages => "page",
        }
    }

    pub(super) fn with(self, value: impl Into<String>) -> Remedy {
        Remedy {
            option: self,
            value: Some(value.into()),
        }
    }
}

/// An option that may settle a [`Message`](super::Message). It prints as a flag.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Remedy {
    option: ReadOption,
    value: Option<String>,
}

impl Remedy {
    /// Which option it is.
    pub fn option(&self) -> ReadOption {
        self.option
    }

    /// Its value as it would be typed. A switch has none, nor has what only the user can know.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }
}

impl From<ReadOption> for Remedy {
    fn from(option: ReadOption) -> Self {
        let value = None;
        Self { option, value }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.option.name())?;
        self.value().map_or(Ok(()), |value| write!(f, " {value}"))
    }
}
