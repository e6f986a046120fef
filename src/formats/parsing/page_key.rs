//! While a file is read by pages, each layer of each page is a layer of its own, under a name that
//! joins the two. So the readers and what they count need not know of pages.

/// No text file has it.
const SEPARATOR: char = '\0';

/// With an empty `layer`, it stands only for the page.
pub fn join(page: &str, layer: &str) -> String {
    format!("{}{SEPARATOR}{layer}", page.replace(SEPARATOR, " "))
}

/// The page and the layer.
pub fn split(name: &str) -> Option<(&str, &str)> {
    name.split_once(SEPARATOR)
}
