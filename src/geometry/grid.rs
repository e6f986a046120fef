//! The power-of-ten grid between users' numbers and integer coordinates.

use super::{Amount, Coord, Decimal, Figure, Rect, checked_coord, out_of_range};
use crate::Error;

/// A grid with a step of `10^-decimals` of the user's unit.
///
/// Numbers are rounded once, on their way in, and everything after that is exact. The default grid
/// holds whole numbers.
///
/// ```
/// use rectunion::Grid;
///
/// let grid = Grid::new(3)?;
/// let rect = grid.rect(0.1, 0.0, 0.1 + 0.2, 1.5)?;
/// assert_eq!(rect.width(), 200);
/// assert_eq!(grid.area(rect.area()).to_string(), "0.3");
/// assert!(grid.snap(f32::NAN).is_err());
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "u32", into = "u32"))]
pub struct Grid {
    decimals: u32,
}

impl Grid {
    /// The decimals of the finest grid.
    pub const MAX_DECIMALS: u32 = super::MAX_DECIMALS;

    #[cfg(feature = "foreign")]
    pub(crate) const WHOLE: Self = Self { decimals: 0 };

    /// The grid that holds numbers with this many digits after the point.
    ///
    /// # Errors
    /// [`Error::GridTooFine`] beyond [`Self::MAX_DECIMALS`].
    pub fn new(decimals: u32) -> Result<Self, Error> {
        if decimals > Self::MAX_DECIMALS {
            return Err(Error::GridTooFine(decimals));
        }
        Ok(Self { decimals })
    }

    /// How many digits after the point it holds.
    pub const fn decimals(self) -> u32 {
        self.decimals
    }

    /// The coordinate nearest to a float, an integer or a [`Decimal`]. Halves round away from zero.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for NaN and infinity, and [`Error::OutOfRange`] beyond
    /// ±[`MAX_COORD`](super::MAX_COORD) steps.
    #[inline]
    pub fn snap<N>(self, number: N) -> Result<Coord, Error>
    where
        N: TryInto<Decimal>,
    {
        let number: Decimal = number.try_into().map_err(|_| Error::NotFinite)?;
        number
            .scaled(self.decimals as i32)
            .and_then(|steps| checked_coord(steps.try_into().ok()?).ok())
            .ok_or_else(|| out_of_range(number))
    }

    /// The rectangle nearest to two opposite corners.
    ///
    /// # Errors
    /// As [`Self::snap`].
    pub fn rect<N>(self, x0: N, y0: N, x1: N, y1: N) -> Result<Rect, Error>
    where
        N: TryInto<Decimal>,
    {
        Rect::new(
            self.snap(x0)?,
            self.snap(y0)?,
            self.snap(x1)?,
            self.snap(y1)?,
        )
    }

    /// A coordinate in the user's unit.
    pub fn position(self, coord: Coord) -> Decimal {
        Decimal::new(coord.into(), self.decimals as i32)
    }

    /// A length or perimeter in the user's unit.
    pub fn length(self, steps: u128) -> Figure {
        self.figure(steps.into(), 1)
    }

    /// An area in the user's unit, squared.
    pub fn area(self, square_steps: u128) -> Figure {
        self.figure(square_steps.into(), 2)
    }

    /// An amount of any size in the user's unit to the power `dimensions`: 2 for a summed area, 3
    /// for a volume.
    pub fn figure(self, steps: Amount, dimensions: u8) -> Figure {
        Figure::new(steps, self.decimals * u32::from(dimensions))
    }
}

/// From the number of decimals, as [`Grid::new`].
impl TryFrom<u32> for Grid {
    type Error = Error;

    fn try_from(decimals: u32) -> Result<Self, Error> {
        Self::new(decimals)
    }
}

/// To the number of decimals.
impl From<Grid> for u32 {
    fn from(grid: Grid) -> Self {
        grid.decimals
    }
}

/// Finds the coarsest grid that holds a set of numbers.
///
/// Fractions are cut at 13 significant digits of the largest number, which absorbs the noise in
/// printed floats. Whole numbers are never rounded.
///
/// ```
/// use rectunion::geometry::GridFitter;
///
/// let mut fitter = GridFitter::default();
/// fitter.include("250.5".parse()?);
/// fitter.include("0.125".parse()?);
/// assert_eq!(fitter.grid().decimals(), 3);
/// fitter.include("0.30000000000000004".parse()?);
/// assert_eq!(fitter.grid().decimals(), 10);
/// # Ok::<(), rectunion::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GridFitter {
    decimals: u32,
    magnitude: Option<i32>,
}

impl GridFitter {
    const SIGNIFICANT_DIGITS: i32 = 13;

    /// Adds a number that the grid should hold.
    #[inline]
    pub fn include(&mut self, number: Decimal) {
        self.decimals = self.decimals.max(number.decimals());
        self.magnitude = self.magnitude.max(number.magnitude());
    }

    /// The grid for the numbers so far.
    pub fn grid(&self) -> Grid {
        let affordable = Self::SIGNIFICANT_DIGITS - self.magnitude.unwrap_or(0);
        let affordable = affordable.clamp(0, Grid::MAX_DECIMALS as i32) as u32;
        Grid {
            decimals: self.decimals.min(affordable),
        }
    }
}

impl Extend<Decimal> for GridFitter {
    fn extend<I: IntoIterator<Item = Decimal>>(&mut self, numbers: I) {
        numbers.into_iter().for_each(|number| self.include(number));
    }
}

impl FromIterator<Decimal> for GridFitter {
    fn from_iter<I: IntoIterator<Item = Decimal>>(numbers: I) -> Self {
        let mut fitter = Self::default();
        fitter.extend(numbers);
        fitter
    }
}
