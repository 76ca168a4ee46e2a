//! The manual's pages, for rustdoc. They link to each other as files, which is right in the repository.

use std::path::Path;

/// The page with this name in the package that is being documented, with links that lead to the module `manual`.
pub(crate) fn page(name: &str) -> std::io::Result<String> {
    let path = if name == "README" { "README.md".to_owned() } else { format!("docs/{name}.md") };
    let path = Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path);
    let (text, mut page) = (std::fs::read_to_string(&path)?, String::new());
    for (index, part) in text.split("```").enumerate() {
        let is_code = index % 2 == 1;
        page += if index == 0 { "" } else { "```" };
        page += &if is_code { part.to_owned() } else { relink(part, &path)? };
    }
    Ok(page)
}

fn relink(mut prose: &str, page: &Path) -> std::io::Result<String> {
    let mut result = String::new();
    while let Some((before, rest)) = prose.split_once("](")
        && let (Some(start), Some((target, rest))) = (opening(before), rest.split_once(')'))
    {
        let (before, label) = (&before[..start], &before[start + 1..]);
        let (file, heading) = target.split_at(target.find('#').unwrap_or(target.len()));
        let is_in_code = result.matches('`').chain(before.matches('`')).count() % 2 == 1;
        result += &match file.rsplit('/').next().and_then(|name| name.strip_suffix(".md")) {
            _ if is_in_code || file.is_empty() || file.contains(':') => {
                format!("{before}[{label}]({target})")
            }
            Some("README") if file.contains("trials/") => format!("{before}{label}"),
            Some("README") if file.matches('/').count() < 2 => format!("{before}[{label}](crate{heading})"),
            Some(name) => format!("{before}[{label}](crate::manual::{name}{heading})"),
            None if let Some(before) = before.strip_suffix('!') => {
                let picture = std::fs::read_to_string(page.with_file_name(file))?;
                format!("{before}<div>{}</div>", picture.replace('\n', " "))
            }
            // The other files of the repository have no page.
            None => format!("{before}{label}"),
        };
        prose = rest;
    }
    Ok(result + prose)
}

/// Where the bracket opens that closes just after some text.
fn opening(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.rfind(|letter| {
        depth += i32::from(letter == ']') - i32::from(letter == '[');
        depth == 0
    })
}
