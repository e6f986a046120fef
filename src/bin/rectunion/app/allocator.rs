//! The program's allocator where the system's is glibc's.
//!
//! glibc keeps what one thread frees from all others, which doubles the editor's memory over a few
//! edits of a large drawing. jemalloc gives large blocks back at once, as `.cargo/config.toml` asks.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ALLOCATOR: tikv_jemallocator::Jemalloc = tikv_jemallocator::Jemalloc;
