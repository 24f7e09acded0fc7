//! Tells Jupyter about the kernel.

use std::path::PathBuf;

use serde_json::{Value as Json, json};

/// The language, as a kernel and a notebook describe it.
pub fn language() -> Json {
    json!({
        "name": "bezout", "version": env!("CARGO_PKG_VERSION"), "mimetype": "text/x-bezout",
        "file_extension": ".cas", "codemirror_mode": "bezout", "pygments_lexer": "text",
    })
}

/// The extension that teaches JupyterLab the language, which the wheel holds too.
const EXTENSION: [(&str, &str); 2] = [
    (
        "package.json",
        include_str!("../../scripts/wheel/data/data/share/jupyter/labextensions/bezout/package.json"),
    ),
    (
        "static/language.js",
        include_str!("../../scripts/wheel/data/data/share/jupyter/labextensions/bezout/static/language.js"),
    ),
];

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
    let data = data_folder().ok_or("there is no home folder; set JUPYTER_DATA_DIR")?;
    let [folder, extension] = ["kernels", "labextensions"].map(|kind| data.join(kind).join("bezout"));
    let program = std::env::current_exe().map_err(|cause| format!("cannot find this program: {cause}"))?;
    let program = program.to_str().ok_or("the path of this program is not UTF-8, which Jupyter needs")?;
    let specification = json!({
        "argv": [program, "--kernel", "{connection_file}"], "display_name": "bezout", "language": "bezout",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .map_err(|cause| format!("cannot write in {}: {cause}", folder.display()))?;
    std::fs::create_dir_all(extension.join("static"))
        .and_then(|()| {
            EXTENSION.iter().try_for_each(|(name, text)| std::fs::write(extension.join(name), text))
        })
        .map_err(|cause| format!("cannot write in {}: {cause}", extension.display()))?;
    Ok(format!("Installed the kernel bezout in {}", folder.display()))
}
