//! SVG's transforms, in decimals.

use svgtypes::{Align, AspectRatio, TransformListParser, TransformListToken as Token};

use crate::geometry::Decimal;

/// A slope below this is noise. Programs that turn by a right angle in `f32` leave about 1e-7.
const LEVEL: f64 = 1e-6;

pub type Point = [Decimal; 2];

/// Maps a point to `x * axes[0] + y * axes[1] + origin`.
#[derive(Clone, Copy)]
pub struct Affine {
    axes: [Point; 2],
    origin: Point,
}

impl Affine {
    pub fn identity() -> Self {
        Self::translation(Point::default())
    }

    pub fn translation(origin: Point) -> Self {
        Self {
            origin,
            ..Self::scale([1.into(); 2])
        }
    }

    pub fn scale([x, y]: Point) -> Self {
        Self {
            axes: [[x, 0.into()], [0.into(), y]],
            origin: Point::default(),
        }
    }

    /// Reads a `transform` attribute.
    pub fn parse(text: &str) -> Option<Self> {
        TransformListParser::from(text).try_fold(Self::identity(), |outer, token| {
            Some(outer.around(&Self::from_token(token.ok()?)?))
        })
    }

    fn from_token(token: Token) -> Option<Self> {
        let numbers = match token {
            Token::Matrix { a, b, c, d, e, f } => [a, b, c, d, e, f],
            Token::Translate { tx, ty } => [1.0, 0.0, 0.0, 1.0, tx, ty],
            Token::Scale { sx, sy } => [sx, 0.0, 0.0, sy, 0.0, 0.0],
            Token::SkewX { angle } => [1.0, 0.0, angle.to_radians().tan(), 1.0, 0.0, 0.0],
            Token::SkewY { angle } => [1.0, angle.to_radians().tan(), 0.0, 1.0, 0.0, 0.0],
            Token::Rotate { angle } => {
                let (mut sin, mut cos) = angle.to_radians().sin_cos();
                if angle % 90.0 == 0.0 {
                    (sin, cos) = (sin.round(), cos.round());
                }
                [cos, sin, -sin, cos, 0.0, 0.0]
            }
        };
        let [a, b, c, d, e, f] = exact(numbers)?;
        Some(Self {
            axes: [[a, b], [c, d]],
            origin: [e, f],
        })
    }

    /// Fits a view box, given by its corner and size, into a viewport of this size at the origin.
    /// `None` for a view box without extent.
    pub fn view(view_box: [Point; 2], size: Point, ratio: AspectRatio) -> Option<Self> {
        let [corner, extent] = view_box;
        let mut scale = [
            size[0].divided_by(extent[0])?,
            size[1].divided_by(extent[1])?,
        ];
        if ratio.align != Align::None {
            let x_is_larger = (scale[0] - scale[1]).signum() > 0;
            scale = [scale[usize::from(x_is_larger != ratio.slice)]; 2];
        }
        let halves: [i64; 2] = match ratio.align {
            Align::None | Align::XMinYMin => [0, 0],
            Align::XMidYMin => [1, 0],
            Align::XMaxYMin => [2, 0],
            Align::XMinYMid => [0, 1],
            Align::XMidYMid => [1, 1],
            Align::XMaxYMid => [2, 1],
            Align::XMinYMax => [0, 2],
            Align::XMidYMax => [1, 2],
            Align::XMaxYMax => [2, 2],
        };
        let origin = [0, 1].map(|axis| {
            let spare = size[axis] - extent[axis].times(scale[axis]);
            let margin = spare.halved().times(halves[axis].into());
            margin - corner[axis].times(scale[axis])
        });
        Some(Self {
            origin,
            ..Self::scale(scale)
        })
    }

    /// Applies `inner` first, and then this.
    pub fn around(&self, inner: &Self) -> Self {
        Self {
            axes: inner.axes.map(|axis| self.turn(axis)),
            origin: self.apply(inner.origin),
        }
    }

    /// The same, with `pivot` in place of the origin as the point that stays.
    pub fn about(&self, pivot: Point) -> Self {
        let to_origin = Self::translation(pivot.map(|coord| -coord));
        Self::translation(pivot).around(self).around(&to_origin)
    }

    /// The factors along x and y, for one that does not turn.
    pub fn scales(&self) -> Point {
        [self.axes[0][0], self.axes[1][1]]
    }

    /// The factor for areas, which is negative if it mirrors.
    pub fn determinant(&self) -> Decimal {
        let [[a, b], [c, d]] = self.axes;
        a.times(d) - b.times(c)
    }

    pub fn apply(&self, point: Point) -> Point {
        let turned = self.turn(point);
        [0, 1].map(|axis| turned[axis] + self.origin[axis])
    }

    /// The same map in floats.
    pub fn roughly(&self) -> impl Fn([f64; 2]) -> [f64; 2] + use<> {
        let [across, up, origin] =
            [self.axes[0], self.axes[1], self.origin].map(|it| it.map(Decimal::to_f64));
        move |[x, y]| [0, 1].map(|axis| x * across[axis] + y * up[axis] + origin[axis])
    }

    fn turn(&self, [x, y]: Point) -> Point {
        [0, 1].map(|axis| x.times(self.axes[0][axis]) + y.times(self.axes[1][axis]))
    }

    /// The same without noise, if it keeps edges horizontal and vertical.
    pub fn upright(&self) -> Option<Self> {
        let level = |[x, y]: Point| match (x.signum(), y.signum()) {
            (0, _) | (_, 0) => Some([x, y]),
            _ if y.to_f64().abs() < LEVEL * x.to_f64().abs() => Some([x, 0.into()]),
            _ if x.to_f64().abs() < LEVEL * y.to_f64().abs() => Some([0.into(), y]),
            _ => None,
        };
        let axes = [level(self.axes[0])?, level(self.axes[1])?];
        Some(Self { axes, ..*self })
    }
}

/// Each float stands for the shortest decimal that gives it, which is what the file had.
pub fn exact<const N: usize>(numbers: [f64; N]) -> Option<[Decimal; N]> {
    let decimals = numbers.map(|number| Decimal::try_from(number).ok());
    (!decimals.contains(&None)).then(|| decimals.map(Option::unwrap_or_default))
}
