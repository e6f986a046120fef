//! A live structure through serde: every slot of its handles, and the rectangles in their order.
//!
//! Empty slots are stored too, so that a handle which was stale stays so. The tree is built anew.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::handles::Handles;
use super::state::Wrapper;
use super::store::Store;
use super::writer::Writer;
use crate::Rect;

#[derive(Serialize, Deserialize)]
struct Stored<H> {
    handles: H,
    rects: Vec<Rect>,
}

impl<W: Wrapper<Sets: Serialize>> Serialize for Store<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = self.writer.snapshot().state().table.iter();
        let stored = Stored {
            handles: &self.handles,
            rects: rows.map(|row| row.rect).collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, W: Wrapper<Sets: Deserialize<'de>>> Deserialize<'de> for Store<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { handles, rects } = Stored::<Handles<W::Sets>>::deserialize(deserializer)?;
        let attached: Vec<_> = handles.attached().collect();
        if attached.len() != rects.len() {
            return Err(de::Error::custom(format_args!(
                "{} handles are attached, but there are {} rectangles",
                attached.len(),
                rects.len()
            )));
        }
        let writes = attached.into_iter().zip(rects);
        let mut writer = Writer::default();
        writer.put_all(writes.map(|((id, set), rect)| (id, Some((set, rect)))));
        Ok(Self { handles, writer })
    }
}
