//! Syntax trees. A parser only writes a [`log`] of its shifts and reductions; the tree is
//! [`build`]t from that when somebody asks for it.

pub mod build;
pub mod log;
mod mends;
pub mod node;
pub mod texts;

/// The tree of a whole log that another parser has written. This is for the generator's workbench.
#[cfg(feature = "std")]
pub fn tree_of_log(
    tables: &crate::format::Tables<'_>,
    records: &[log::Record],
    with_chains: bool,
) -> Result<Vec<node::Node>, crate::Error> {
    let is_mended = records.iter().any(|&record| log::Mend::of(record) != log::Mend::Nothing);
    let mut builder = build::Builder::default();
    builder.build(&log::Shapes::new(tables, with_chains), records, true, is_mended)?;
    Ok(builder.nodes().to_vec())
}
