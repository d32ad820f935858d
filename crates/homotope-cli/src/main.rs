//! The `homotope` command.

use std::process::ExitCode;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: homotope_vectors::HugePages = homotope_vectors::HugePages;

fn main() -> ExitCode {
    #[cfg(target_os = "linux")]
    homotope_vectors::HugePages::keep_freed_memory();
    homotope_cli::run(std::env::args_os()).into()
}
