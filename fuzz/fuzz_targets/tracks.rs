//! Files of tracks.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| homotope_fuzz::tracks(bytes));
