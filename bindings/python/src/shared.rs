//! A union that Python's threads share: its lock, and when the GIL is released.
//!
//! No Python code runs under the lock, since that could ask for it again. No call holds two locks:
//! one that needs another object takes a snapshot of that first.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use rectunion::foreign::{Object, Refusal, View};

use crate::errors::OrRaise;

#[derive(Debug)]
pub struct Shared {
    object: Mutex<Object>,
    /// Whether the index for spatial queries is known to be built. It only says when to keep the GIL.
    has_index: AtomicBool,
}

impl Shared {
    pub fn new(object: Object) -> Self {
        Self {
            object: Mutex::new(object),
            has_index: AtomicBool::new(false),
        }
    }

    /// Makes a short edit.
    #[inline]
    pub fn edit<T>(
        &self,
        py: Python<'_>,
        edit: impl FnOnce(&mut Object) -> Result<T, Refusal>,
    ) -> PyResult<T> {
        let result = edit(&mut self.lock(py));
        result.or_raise()
    }

    /// Makes a long edit without the GIL.
    pub fn edit_detached<T: Send>(
        &self,
        py: Python<'_>,
        edit: impl FnOnce(&mut Object) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        self.locked_detached(py, |object| {
            // A large batch leaves the index to be built again.
            self.has_index.store(false, Ordering::Relaxed);
            edit(object)
        })
    }

    /// Answers a short query.
    #[inline]
    pub fn ask<T>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(View<'_>) -> Result<T, Refusal>,
    ) -> PyResult<T> {
        let answer = self.lock(py).view().and_then(query);
        answer.or_raise()
    }

    /// Answers a long query from a snapshot, so that other threads can run and edit meanwhile.
    pub fn ask_detached<T: Send>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(View<'_>) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let frozen = self.frozen(py)?;
        py.detach(move || query(frozen.view()?)).or_raise()
    }

    /// Comes before a spatial query, to build the index without the GIL.
    #[inline]
    pub fn indexed(&self, py: Python<'_>) -> PyResult<&Self> {
        if !self.has_index.load(Ordering::Relaxed) {
            self.locked_detached(py, |object| {
                object.view()?.bounds();
                self.has_index.store(true, Ordering::Relaxed);
                Ok(())
            })?;
        }
        Ok(self)
    }

    pub fn frozen(&self, py: Python<'_>) -> PyResult<Object> {
        let frozen = self.lock(py).frozen();
        frozen.or_raise()
    }

    /// Does long work that needs the object itself, without the GIL.
    pub fn locked_detached<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Object) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let lock = || self.object.lock().unwrap_or_else(PoisonError::into_inner);
        py.detach(|| work(&mut lock())).or_raise()
    }

    /// The object itself refuses calls once an edit has panicked, so poison says nothing new.
    #[inline]
    fn lock(&self, py: Python<'_>) -> MutexGuard<'_, Object> {
        (self.object.lock_py_attached(py)).unwrap_or_else(PoisonError::into_inner)
    }
}
