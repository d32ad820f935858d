//! The library's cures, as flags.

use homotope::Cure;

/// What a user of the command calls a cure.
pub fn flag(cure: Cure) -> String {
    match cure {
        Cure::Split => "`--split`".into(),
        Cure::Weld(0.0) => "`--weld`".into(),
        Cure::Weld(tolerance) => format!("`--weld={tolerance:e}`"),
        Cure::OneBased => "`--one-based`".into(),
        Cure::ZeroBased => "leaving out `--one-based`".into(),
        Cure::Points => "`--points`".into(),
        Cure::Waypoints => "`--waypoints`".into(),
        Cure::Tolerance(distance) => format!("`--tolerance {distance:e}`"),
        Cure::Fixed => "`--fixed`, which `homotopic`, `classify`, `canonical` and `tighten` take".into(),
        Cure::Format(name) => format!("`--format {name}`"),
        Cure::Column => "`--column`".into(),
        Cure::Header(true) => "`--header`".into(),
        Cure::Header(false) => "`--no-header`".into(),
        Cure::NoChain => "`--no-chain`".into(),
        Cure::Memory => "`--max-memory`".into(),
        Cure::Obstacles => "`--obstacles`".into(),
        Cure::Ends => "`--from` and `--to`".into(),
        Cure::LeadRound => "`--waypoints`".into(),
        other => format!("the option {other:?}"),
    }
}
