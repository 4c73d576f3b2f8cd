//! The cache of a set of tables, and the library itself.

use core::ffi::c_char;

use crate::c_api::{checked_tables, status_of};
use crate::format::{CacheSlots, Tables};
use crate::status::{self, Error, Status};

/// A sentence that describes a status. It is never null, and lives for ever.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_status_message(status: Status) -> *const c_char {
    status::message(status).as_ptr()
}

/// Tables that need no cache have no slots.
unsafe fn slots<'a>(tables: *const Tables<'a>) -> Result<Option<&'a CacheSlots>, Error> {
    // SAFETY: by the contract.
    Ok(unsafe { checked_tables(tables) }?.cache)
}

/// Bounds the cache that all parses on these tables share; 0 means no cache. Once a cache exists this
/// is `BOGEN_BAD_CALL`, until `bogen_cache_release`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_cache_set_limit(tables: *const Tables<'_>, bytes: usize) -> Status {
    status_of(|| {
        // SAFETY: by the contract.
        let Some(slots) = unsafe { slots(tables) }? else { return Ok(()) };
        if slots.iter().next().is_some() {
            return Err(Error::BadCall);
        }
        slots.set_limit(bytes);
        Ok(())
    })
}

/// The bytes of cache in use for these tables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_cache_size(tables: *const Tables<'_>) -> usize {
    // SAFETY: by the contract.
    let slots = unsafe { slots(tables) }.ok().flatten();
    slots.map_or(0, |slots| slots.iter().map(|cache| cache.bytes()).sum())
}

/// Frees the cache. No call that parses on these tables may be under way in any thread. A
/// `bogen_parser` or push parser that has paused keeps its part until its parse is over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_cache_release(tables: *const Tables<'_>) -> Status {
    // SAFETY: by the contract, only paused parsers refer to the cache, and they hold it.
    status_of(|| unsafe {
        let tables = checked_tables(tables)?;
        let users = tables.extension().and_then(|it| it.cache_users);
        tables.cache.into_iter().for_each(|slots| slots.release(users));
        Ok(())
    })
}

/// The release of this library, such as "0.1.0". It lives for ever.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
