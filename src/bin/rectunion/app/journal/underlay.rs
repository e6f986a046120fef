//! An underlay as the journal stores it.

use std::ffi::OsString;

use base64::prelude::{BASE64_STANDARD, Engine};
use rectunion::document::{PictureSource, Underlay, YAxis};
use serde::{Deserialize, Serialize};

/// Its numbers are text, which keeps all of their digits.
#[derive(Clone, Serialize, Deserialize)]
pub struct StoredUnderlay {
    file: Option<OsString>,
    /// An embedded picture in Base64, unless it is that of the head before.
    pub data: Option<String>,
    page: u32,
    origin: [String; 2],
    scale: String,
    is_y_down: bool,
    opacity: u8,
    visible: bool,
}

impl StoredUnderlay {
    pub fn of(underlay: &Underlay, is_picture_new: bool) -> Self {
        let (file, data) = match &underlay.source {
            PictureSource::File(path) => (Some(path.clone().into()), None),
            PictureSource::Embedded(bytes) if is_picture_new => {
                (None, Some(BASE64_STANDARD.encode(&**bytes)))
            }
            _ => (None, None),
        };
        Self {
            file,
            data,
            page: underlay.page,
            origin: underlay.origin.map(|it| it.to_string()),
            scale: underlay.scale.to_string(),
            is_y_down: underlay.y_axis == YAxis::Down,
            opacity: underlay.opacity,
            visible: underlay.visible,
        }
    }

    pub fn into_underlay(self) -> Option<Underlay> {
        let source = match self.file {
            Some(path) => PictureSource::File(path.into()),
            None => PictureSource::Embedded(BASE64_STANDARD.decode(self.data?).ok()?.into()),
        };
        let mut underlay = Underlay::new(source, y_axis(self.is_y_down));
        underlay.page = self.page;
        underlay.origin = [self.origin[0].parse().ok()?, self.origin[1].parse().ok()?];
        underlay.scale = self.scale.parse().ok()?;
        underlay.opacity = self.opacity;
        underlay.visible = self.visible;
        Some(underlay)
    }
}

pub fn y_axis(is_down: bool) -> YAxis {
    if is_down { YAxis::Down } else { YAxis::Up }
}
