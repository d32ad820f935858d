//! The command as its users run it. All tests are one program, which is built once.

mod answers;
mod draw;
mod folder;
mod groups;
mod handles;
mod inputs;
mod manual;
mod maps;
mod pipes;
mod tight;
