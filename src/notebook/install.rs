//! Tells Jupyter about the kernel.

use std::path::PathBuf;

use serde_json::{Value as Json, json};

/// The language, as a kernel and a notebook describe it. C's highlighting suits its comments and its blocks.
pub fn language() -> Json {
    json!({
        "name": "bezout", "version": env!("CARGO_PKG_VERSION"), "mimetype": "text/x-bezout",
        "file_extension": ".cas", "codemirror_mode": "c", "pygments_lexer": "text",
    })
}

/// The folder that `jupyter --data-dir` names.
fn data_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty());
    chosen.map(PathBuf::from).or_else(|| {
        let folders = directories::BaseDirs::new()?;
        Some(match cfg!(target_os = "macos") {
            true => folders.home_dir().join("Library/Jupyter"),
            false => folders.data_dir().join("jupyter"),
        })
    })
}

/// Registers this very program under the name `bezout`, and says where.
pub fn install() -> Result<String, String> {
    let folder =
        data_folder().ok_or("there is no home folder; set JUPYTER_DATA_DIR")?.join("kernels").join("bezout");
    let program = std::env::current_exe().map_err(|cause| format!("cannot find this program: {cause}"))?;
    let program = program.to_str().ok_or("the path of this program is not UTF-8, which Jupyter needs")?;
    let specification = json!({
        "argv": [program, "--kernel", "{connection_file}"], "display_name": "bezout", "language": "bezout",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .map_err(|cause| format!("cannot write in {}: {cause}", folder.display()))?;
    Ok(format!("Installed the kernel bezout in {}", folder.display()))
}
