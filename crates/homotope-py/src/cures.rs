//! The library's cures, as Python's users know them.

use homotope::Cure;

/// A cure's name and its value as a Python literal. Most are keyword arguments.
pub fn setting(cure: Cure) -> (&'static str, String) {
    match cure {
        Cure::Split => ("split", "True".into()),
        Cure::Weld(0.0) => ("weld", "True".into()),
        Cure::Weld(tolerance) => ("weld", format!("{tolerance:e}")),
        Cure::OneBased => ("one_based", "True".into()),
        Cure::ZeroBased => ("one_based", "False".into()),
        Cure::Points => ("points", "True".into()),
        Cure::Waypoints => ("waypoints", "True".into()),
        Cure::Tolerance(distance) => ("tolerance", format!("{distance:e}")),
        Cure::Fixed => ("fixed", "True".into()),
        Cure::Format(name) => ("format", format!("{name:?}")),
        Cure::Column => ("column", "...".into()),
        Cure::Header(true) => ("header", "True".into()),
        Cure::Header(false) => ("header", "False".into()),
        Cure::NoChain => ("chain", "False".into()),
        Cure::Memory => ("max_memory", "...".into()),
        Cure::Obstacles => ("obstacles", "True".into()),
        Cure::Ends => ("start", "...".into()),
        Cure::LeadRound => ("waypoints", "True".into()),
        _ => ("other", "None".into()),
    }
}

/// What a message calls a cure.
pub fn name(cure: Cure) -> String {
    match cure {
        Cure::OneBased => "subtract 1, or give `read_curves` `one_based=True`".into(),
        Cure::Points => "`homotope.read_points`".into(),
        Cure::Waypoints => "`Embedding.waypoints_near`".into(),
        Cure::Ends => "`start=...` and `goal=...`".into(),
        _ => {
            let (keyword, value) = setting(cure);
            format!("`{keyword}={value}`")
        }
    }
}
