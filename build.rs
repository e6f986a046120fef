//! Gives the programs their icon and their name on Windows.

fn main() {
    println!("cargo::rerun-if-changed=assets/rectunion.rc");
    println!("cargo::rerun-if-changed=assets/rectunion.ico");
    #[cfg(feature = "app")]
    {
        let version = concat!(
            "VERSION=",
            env!("CARGO_PKG_VERSION_MAJOR"),
            ",",
            env!("CARGO_PKG_VERSION_MINOR"),
            ",",
            env!("CARGO_PKG_VERSION_PATCH")
        );
        let compiled = embed_resource::compile("assets/rectunion.rc", [version]);
        if let Err(cause) = compiled.manifest_required() {
            println!("cargo::warning=the programs will have no icon: {cause}");
        }
    }
}
