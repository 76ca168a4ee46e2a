//! Fitting text into a report.

/// The width of a line.
pub(super) const COLUMNS: usize = 100;

pub(super) fn width(text: &str) -> usize {
    text.chars().count()
}

/// A text, with its middle cut out if it is wider than `room`.
pub(super) fn cut(text: &str, room: usize) -> String {
    let (length, tail) = (width(text), room / 3);
    if length <= room {
        return text.to_owned();
    }
    let head = text.chars().take((room - tail).saturating_sub(1));
    head.chain(['…']).chain(text.chars().skip(length - tail)).collect()
}

/// Two texts that differ, each cut to `room` around the place where they part.
pub(super) fn parting(texts: [&str; 2], room: usize) -> [String; 2] {
    let shared = texts[0].chars().zip(texts[1].chars()).take_while(|(a, b)| a == b).count();
    let start =
        if texts.iter().all(|text| width(text) <= room) { 0 } else { shared.saturating_sub(room / 3) };
    texts.map(|text| {
        let window: String = text.chars().skip(start).take(room).collect();
        let mark = |is_cut: bool| if is_cut { "…" } else { "" };
        format!("{}{window}{}", mark(start > 0), mark(start + room < width(text)))
    })
}

/// `lead` and then some items, on as few lines as will hold them. Later lines are indented.
pub(super) fn flow(lead: &str, items: &[String]) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), lead.to_owned());
    for item in items {
        if width(&line) + 1 + width(item) > COLUMNS {
            lines.push(std::mem::replace(&mut line, " ".to_owned()));
        }
        line = format!("{line} {item}");
    }
    lines.push(line);
    lines
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn list(items: &[String]) -> String {
    match items {
        [before @ .., last] if !before.is_empty() => format!("{} and {last}", before.join(", ")),
        _ => items.concat(),
    }
}
