//! XML, for the formats that are written in it.

use roxmltree::{Document, Node, ParsingOptions};

use super::marks::Marks;
use crate::formats::error::offset_in;
use crate::formats::{Error, Limits};

pub struct Xml<'t> {
    text: &'t str,
    pub document: Document<'t>,
}

impl<'t> Xml<'t> {
    pub fn parse(text: &'t str, limits: &Limits) -> Result<Self, Error> {
        check_entities(text, limits)?;
        let document = parse_document(text)?;
        Ok(Self { text, document })
    }

    pub fn root(&self) -> Node<'_, 't> {
        self.document.root_element()
    }

    pub fn locate(&self, error: Error, node: Node<'_, '_>) -> Error {
        self.locate_offset(error, node.range().start)
    }

    /// Points at the attribute, or at the element if it has none of that name.
    pub fn locate_attribute(&self, error: Error, node: Node<'_, '_>, name: &str) -> Error {
        let attribute = node.attribute_node(name);
        let range = attribute.map_or(node.range(), |found| found.range());
        self.locate_offset(error, range.start)
    }

    fn locate_offset(&self, error: Error, offset: usize) -> Error {
        let start = offset_in(self.text, self.document.input_text());
        error.at_offset(self.text, start + offset)
    }
}

/// The elements of this name directly inside `node`, in any namespace.
pub fn children<'a, 't>(node: Node<'a, 't>, name: &str) -> impl Iterator<Item = Node<'a, 't>> {
    node.children()
        .filter(move |child| child.tag_name().name() == name)
}

/// The trimmed text of the first of [`children`].
pub fn child_text<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let child = children(node, name).next()?;
    let text = child
        .children()
        .filter(Node::is_text)
        .find_map(|part| part.text());
    Some(text.unwrap_or_default().trim())
}

/// The score and the flags of an element: its attributes, the elements in it, or CVAT's
/// `<attribute name="score">`.
pub fn marks(node: Node<'_, '_>) -> Marks {
    let attributes = node.attributes().map(|it| (it.name(), it.value()));
    let elements = node.children().filter(Node::is_element).map(|child| {
        let name = child.attribute("name").unwrap_or(child.tag_name().name());
        (name, child.text().unwrap_or_default().trim())
    });
    Marks::among(attributes.chain(elements))
}

fn parse_document(text: &str) -> Result<Document<'_>, Error> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    // Templates often leave blank lines before the declaration, where XML allows none.
    let xml = text.trim_start();
    Document::parse_with_options(xml, options).map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
            return Error::invalid("the XML is truncated").at_offset(text, text.len());
        }
        let at = error.pos();
        let cause = error.to_string().replace(&format!(" at {at}"), "");
        let blank_lines = text[..text.len() - xml.len()].matches('\n').count();
        Error::invalid(format!("bad XML: {}", cause.replace(char::is_control, "?")))
            .on_line(blank_lines + at.row as usize)
            .in_column(at.col as usize)
    })
}

/// Bounds what entities expand to, which the parser does for each reference but not for all.
fn check_entities(text: &str, limits: &Limits) -> Result<(), Error> {
    /// The parser's limit on references inside one reference.
    const MAX_NESTED: u64 = 256;
    let values = text.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let quoted = &declaration[declaration.find(['"', '\''])?..];
        quoted[1..].split(&quoted[..1]).next()
    });
    let (longest, nests) = values.fold((0, false), |(longest, nests), value| {
        (value.len().max(longest), nests || value.contains('&'))
    });
    if longest == 0 {
        return Ok(());
    }
    let each = longest as u64 * if nests { MAX_NESTED } else { 1 };
    limits.check_bytes(each.saturating_mul(text.matches('&').count() as u64))
}
