//! Resources that stand as blocks.

use super::ast::{self, Attr, Block, ColumnWidth, Inline, Tag, link, words};
use super::inline::stand_in;
use super::{Writer, wrapped};
use crate::book::model::{
    self, Alignment, Change, Code, CodeLine, Embed, Figure, Image, Media, Row, Size, Source, Table,
    Transcript,
};

impl Writer<'_> {
    pub(super) fn figure(&mut self, figure: &Figure, attr: Attr) -> Vec<Block> {
        let caption = figure.caption.iter().map(|caption| Block::Plain(self.caption(caption)));
        let caption: ast::Caption = ((), caption.collect());
        let blocks = match &figure.embed {
            Embed::Table(table) => return vec![self.table(table, attr, caption)],
            Embed::Image(image) if figure.caption.is_some() => {
                vec![Block::Plain(vec![self.image(image)])]
            }
            Embed::Image(image) => vec![Block::Para(vec![self.image(image)])],
            Embed::Code(code) => vec![listing(code)],
            Embed::Math(math) => vec![Block::Para(vec![self.math(math, "DisplayMath")])],
            Embed::Verbatim { monospaced, content } => vec![self.verse(*monospaced, content)],
            Embed::Media(media) => self.media(media),
            Embed::Missing(missing) => vec![Block::Para(vec![stand_in(missing)])],
        };
        if figure.caption.is_some() {
            vec![Block::Figure(attr, caption, blocks)]
        } else {
            wrapped(attr, blocks)
        }
    }

    pub(super) fn image(&self, image: &Image) -> Inline {
        let asset = match &image.source {
            Source::Asset(asset) => *asset,
            // As an image, pandoc would download it.
            Source::Web(url) => {
                return link(
                    url.clone(),
                    words(if image.alt.is_empty() { url } else { &image.alt }),
                );
            }
        };
        let sizes = [("width", image.width), ("height", image.height)];
        let attr = sizes.into_iter().fold(Attr::default(), |attr, (key, size)| match size {
            Some(Size::Percent(percent)) => attr.with(key, format!("{percent}%")),
            Some(Size::Pixels(pixels)) => attr.with(key, format!("{}px", pixels.round().max(1.0))),
            None => attr,
        });
        Inline::Image(attr, words(&image.alt), (self.address(asset), String::new()))
    }

    fn verse(&mut self, is_monospaced: bool, content: &[model::Inline]) -> Block {
        let text = if is_monospaced { monospaced_lines } else { spaced_lines };
        let mut lines = vec![Vec::new()];
        for inline in self.inlines_with(content, text) {
            match (inline, lines.last_mut()) {
                (Inline::LineBreak, _) | (_, None) => lines.push(Vec::new()),
                (inline, Some(line)) => line.push(inline),
            }
        }
        lines.pop_if(|line| line.is_empty());
        Block::Lines(lines)
    }

    fn media(&mut self, media: &Media) -> Vec<Block> {
        let poster = media.poster.iter().map(|poster| Block::Para(vec![self.image(poster)]));
        let mut blocks: Vec<_> = poster.collect();
        blocks.push(Block::Para(match &media.link {
            Some(address) => vec![link(address.clone(), words(&media.label))],
            None => words(&media.label),
        }));
        let heading = words(self.book.words.transcript);
        match &media.transcript {
            Some(Transcript::Link(address)) => {
                blocks.push(Block::Para(vec![link(address.clone(), heading)]))
            }
            Some(Transcript::Text(text)) => {
                blocks.push(Block::DefinitionList(vec![(heading, vec![self.blocks(text)])]))
            }
            None => {}
        }
        blocks
    }

    fn table(&mut self, table: &Table, attr: Attr, caption: ast::Caption) -> Block {
        let whole = match table.width {
            Some(Size::Percent(percent)) => percent / 100.0,
            _ => 1.0,
        };
        let column = |(index, alignment): (usize, &Alignment)| {
            let percent = table.column_widths.as_ref().and_then(|widths| widths.get(index));
            let width = percent
                .map_or(ColumnWidth::Automatic, |it| ColumnWidth::Stated(whole * it / 100.0));
            (aligned(*alignment), width)
        };
        let columns = table.alignments.iter().enumerate().map(column).collect();
        let head = (Attr::default(), self.rows(&table.head));
        let body = |rows: &Vec<Row>| (Attr::default(), 0, Vec::new(), self.rows(rows));
        let bodies = table.bodies.iter().map(body).collect();
        let foot = (Attr::default(), self.rows(&table.foot));
        Block::Table(Box::new((attr, caption, columns, head, bodies, foot)))
    }

    fn rows(&mut self, rows: &[Row]) -> Vec<ast::Row> {
        let mut cell = |cell: &model::Cell| {
            let content = vec![Block::Plain(self.inlines(&cell.content))];
            (Attr::default(), aligned(cell.alignment), cell.rows, cell.columns, content)
        };
        rows.iter()
            .map(|row| {
                (Attr::default(), row.iter().filter(|it| it.rows > 0).map(&mut cell).collect())
            })
            .collect()
    }
}

fn aligned(alignment: Alignment) -> Tag {
    let t = match alignment {
        Alignment::Left => "AlignLeft",
        Alignment::Center => "AlignCenter",
        Alignment::Right => "AlignRight",
        _ => "AlignDefault",
    };
    Tag { t }
}

fn listing(code: &Code) -> Block {
    let text = |line: &CodeLine| line.tokens.iter().map(|token| &*token.text).collect::<String>();
    // A code block has no way to show which lines were inserted or deleted.
    if code.lines.iter().any(|line| line.change.is_some()) {
        let marked = |line: &CodeLine| {
            let code = vec![Inline::Code(Attr::default(), text(line))];
            match line.change {
                Some(Change::Inserted) => vec![Inline::Strong(code)],
                Some(Change::Deleted) => vec![Inline::Strikeout(code)],
                None => code,
            }
        };
        let lines = Block::Lines(code.lines.iter().map(marked).collect());
        return Block::Div(Attr::default().style("Source Code"), vec![lines]);
    }
    let mut attr = Attr::default();
    if let Some(first) = code.lines.first().and_then(|line| line.number) {
        attr = attr.class("numberLines").with("startFrom", first.to_string());
    }
    let attr = code.language.iter().fold(attr, |attr, language| attr.class(language));
    Block::Code(attr, code.lines.iter().map(text).collect::<Vec<_>>().join("\n"))
}

fn lines(text: &str, convert: impl Fn(&str) -> Inline) -> Vec<Inline> {
    let line = |(index, line): (usize, &str)| {
        let before = (index > 0).then_some(Inline::LineBreak);
        before.into_iter().chain((!line.is_empty()).then(|| convert(&line.replace('\t', "    "))))
    };
    text.split('\n').enumerate().flat_map(line).collect()
}

fn monospaced_lines(text: &str) -> Vec<Inline> {
    lines(text, |line| Inline::Code(Attr::default(), line.into()))
}

/// Pandoc keeps only those spaces that do not break.
fn spaced_lines(text: &str) -> Vec<Inline> {
    lines(text, |line| {
        let kept = line.replace("  ", "\u{A0}\u{A0}");
        Inline::Str(
            kept.strip_prefix(' ').map_or_else(|| kept.clone(), |rest| format!("\u{A0}{rest}")),
        )
    })
}
