//! `rectunion-editor`: opens the editor without a console window on Windows.
//!
//! A Windows program either always has a console or never does. `rectunion` needs one, or a shell
//! would neither show what its commands print nor wait for them. So this program, which has none,
//! starts it with none.

#![windows_subsystem = "windows"]

use std::env;
use std::process::{Command, ExitCode, Stdio};

fn main() -> ExitCode {
    let Err(message) = run_editor() else {
        return ExitCode::SUCCESS;
    };
    if cfg!(windows) {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Rectunion")
            .set_description(message)
            .show();
    } else {
        eprintln!("{message}");
    }
    ExitCode::FAILURE
}

fn run_editor() -> Result<(), String> {
    let own_path = env::current_exe().map_err(|error| error.to_string())?;
    let path = own_path.with_file_name(format!("rectunion{}", env::consts::EXE_SUFFIX));
    let mut command = Command::new(&path);
    command
        .args(env::args_os().skip(1))
        .stdout(Stdio::inherit());
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    let output = command.output();
    let output = output.map_err(|error| format!("cannot start {}: {error}", path.display()))?;
    if output.status.success() {
        return Ok(());
    }
    let message = String::from_utf8_lossy(&output.stderr);
    Err(format!("{}\n({})", message.trim(), output.status))
}
