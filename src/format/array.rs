//! Views of the constant arrays in generated C.

use core::ffi::{CStr, c_char, c_void};
use core::marker::PhantomData;

use super::{Extension, Supplement};

/// `length` unsigned numbers of `width` bytes each: 1, 2 or 4.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Array<'a> {
    data: *const c_void,
    length: u32,
    width: u32,
    lifetime: PhantomData<&'a [u32]>,
}

// SAFETY: an `Array` is a shared reference to numbers that never change.
unsafe impl Send for Array<'_> {}
// SAFETY: as above.
unsafe impl Sync for Array<'_> {}

impl<'a> Array<'a> {
    pub fn new(numbers: &'a [u32]) -> Self {
        let length = u32::try_from(numbers.len()).unwrap_or(u32::MAX);
        Self { data: numbers.as_ptr().cast(), length, width: 4, lifetime: PhantomData }
    }

    pub(super) fn holding(extension: &'a Extension<'a>) -> Self {
        Self { data: core::ptr::from_ref(extension).cast(), ..Self::default() }
    }

    /// Its length of 1 tells it from a mere extension, whatever version Rust code gives the tables.
    pub(super) fn holding_supplement(supplement: &'a Supplement<'a>) -> Self {
        Self { data: core::ptr::from_ref(supplement).cast(), length: 1, ..Self::default() }
    }

    #[inline]
    pub(super) fn supplement(&self) -> Option<&'a Supplement<'a>> {
        let holds_one = self.width == 0 && self.length == 1;
        // SAFETY: such an array is from `holding_supplement` or the generator.
        holds_one.then(|| unsafe { self.data.cast::<Supplement<'a>>().as_ref() })?
    }

    #[inline]
    pub(super) fn extension(&self) -> Option<&'a Extension<'a>> {
        // SAFETY: an array without a width is the default, or holds an extension, with which a
        // supplement begins.
        (self.width == 0).then(|| unsafe { self.data.cast::<Extension<'a>>().as_ref() })?
    }

    /// The numbers, if their width is 1.
    pub(crate) fn bytes(&self) -> Option<&'a [u8]> {
        self.slice()
    }

    /// The numbers, if their width is 2.
    #[inline]
    pub(crate) fn narrow(&self) -> Option<&'a [u16]> {
        self.slice()
    }

    /// The numbers, if their width is 4.
    #[inline]
    pub(crate) fn wide(&self) -> Option<&'a [u32]> {
        self.slice()
    }

    #[inline]
    fn slice<N: Into<u32>>(&self) -> Option<&'a [N]> {
        let fits = self.width as usize == size_of::<N>() && !self.data.is_null();
        // SAFETY: `data` points to `length` numbers of this width, as in `get`.
        fits.then(|| unsafe { core::slice::from_raw_parts(self.data.cast(), self.length as usize) })
    }

    pub(crate) fn len(&self) -> u32 {
        self.length
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> u32 {
        assert!(index < self.length);
        let index = index as usize;
        // SAFETY: `data` points to `length` numbers of this width, from `new` or from the generator.
        unsafe {
            match self.width {
                1 => u32::from(*self.data.cast::<u8>().add(index)),
                2 => u32::from(*self.data.cast::<u16>().add(index)),
                _ => *self.data.cast::<u32>().add(index),
            }
        }
    }
}

/// The first `length` symbols' names.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Names<'a> {
    data: *const *const c_char,
    length: u32,
    lifetime: PhantomData<&'a CStr>,
}

// SAFETY: `Names` is a shared reference to strings that never change.
unsafe impl Send for Names<'_> {}
// SAFETY: as above.
unsafe impl Sync for Names<'_> {}

impl<'a> Names<'a> {
    pub(crate) fn get(&self, symbol: u32) -> Option<&'a CStr> {
        // SAFETY: the generator wrote `length` string literals.
        (symbol < self.length).then(|| unsafe { CStr::from_ptr(*self.data.add(symbol as usize)) })
    }
}
