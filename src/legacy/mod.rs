//! What only the parsers of earlier releases need. Nothing here may ever go.

// As in `c_api`, whose contract these functions share.
#![allow(clippy::missing_safety_doc)]

#[allow(unsafe_code)]
mod direct;
pub mod format1;
pub mod format2;
#[allow(unsafe_code)]
mod machine;
#[allow(unsafe_code)]
mod repair;
