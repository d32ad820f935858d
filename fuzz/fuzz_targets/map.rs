//! GeoJSON, WKT, Moving AI maps and images.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| homotope_fuzz::map("map.wkt", bytes));
