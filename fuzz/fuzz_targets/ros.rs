//! The YAML file of a ROS map.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| homotope_fuzz::map("map.yaml", bytes));
