// What stands on lines of its own. The indents come from the settings, because the program works
// out from them how much room is left for code, tables and pictures.

#import "settings.typ": *
#import "inlines.typ": *

#let around = 1.15 * sizes.body
#let tint(color) = color.lighten(94%)

// The bookmark and the tag come from `name`; the page shows `body`.
#let titled(level, name, body, bookmarked: true) = {
  show heading: body
  heading(level: level, bookmarked: bookmarked, name)
}

#let display-text(font, size, body) = {
  set text(font: font, size: size, weight: "bold", hyphenate: false)
  set par(justify: false, leading: 0.3em)
  body
}

// The chapter, section and closest heading, for running headers and footers.
#let current = state("current", (chapter: none, section: none, closest: none))

#let section(id, level, depth, name, running, body) = titled(depth, name, {
  let size = sizes.headings.at(level - 1)
  // Sticking is not enough when the next line moves on for the sake of its footnote.
  let needed = 5 * sizes.body
  block(above: 1.45 * size, below: 0pt, inset: (bottom: needed), sticky: true, breakable: false, {
    anchor(id)
    if running != none {
      current.update(it => it + (closest: running) + if level == 2 { (section: running) })
    }
    set text(style: "italic") if level in (4, 6)
    display-text(fonts.headings.at(level - 1), size, body)
  })
  v(-needed)
  block(above: 0pt, below: 0.6 * size, sticky: true)
})

#let box-heading(level, name, body) = titled(level, name, bookmarked: false, {
  let size = sizes.body * if level <= 2 { 1.1 } else { 1 }
  block(above: 1.1em, below: 0.6em, sticky: true, {
    display-text(fonts.headings.at(level - 1), size, body)
  })
})

#let lead-in(body) = block(width: 100%, sticky: true, body)
#let hanging(body) = par(hanging-indent: indents.quote, body)
#let ragged(side, body) = align(side, par(justify: false, body))
#let book-title(body) = block(width: 100%, below: 1.6em, {
  let size = calc.min(1.35 * sizes.part, text-width / 11)
  display-text(fonts.part, size, ragged(center, text(fill: spot-color, body)))
})
#let subtitle(body) = ragged(center, text(size: 1.35em, style: "italic", body))
#let authors(body) = block(width: 100%, above: 2.6em, {
  pdf.artifact(align(center, line(length: 4em, stroke: hairline)))
  v(1.6em)
  ragged(center, text(size: 1.35em, body))
})
#let small-print(body) = ragged(start, text(size: 0.85em, body))
#let inscription(side, body) = pad(x: indents.quote, ragged(side, emph(body)))

#let scene-break = block(width: 100%, spacing: 1.6em, sticky: true, {
  align(center, text(fill: muted, "*\u{2003}*\u{2003}*"))
})

#let start-side() = if text.dir == rtl { "right" } else { "left" }

#let quotation(body) = {
  show quote: it => context block(
    width: 100%,
    spacing: around,
    inset: (x: indents.quote, y: 0.2em),
    stroke: ((start-side()): 1.2pt + luma(200)),
    it.body,
  )
  quote(block: true, body)
}

// A short box is kept on one page.
#let aside(short, body) = block(
  width: 100%,
  spacing: around,
  breakable: not short,
  inset: indents.aside,
  fill: luma(250),
  stroke: hairline,
  body,
)

#let blurb(short, color, drawing, body) = context {
  let color = if print { luma(60) } else { rgb(color) }
  let side = start-side()
  let gutter = if drawing == none { 0pt } else { indents.icon }
  block(
    width: 100%,
    spacing: around,
    breakable: not short,
    inset: (rest: indents.aside, (side): indents.aside + gutter),
    fill: tint(color),
    stroke: ((side): 2pt + color),
    {
      if drawing != none {
        let dx = if side == "left" { -gutter } else { gutter }
        place(top + start, dx: dx, dy: -0.2 * sizes.body, icon(drawing, 0.62 * gutter))
      }
      body
    },
  )
}

#let centered(body) = block(width: 100%, spacing: around, {
  set align(center)
  set par(justify: false)
  body
})

#let items(tight, body) = context block(width: 100%, {
  set par(spacing: par.leading + 0.15em) if tight
  set par(spacing: paragraph-gap) if not tight
  body
})
#let marker(width, label) = box(width: width - 0.45 * sizes.body, align(end, label))
#let bulleted(tight, bullet, ..children) = items(tight, list(
  tight: false,
  marker: marker(indents.list, bullet),
  body-indent: 0.45 * sizes.body,
  ..children,
))
#let numbered(tight, width, labels, ..children) = items(tight, enum(
  tight: false,
  numbering: number => marker(width, labels.at(number - 1)),
  body-indent: 0.45 * sizes.body,
  ..children,
))

#let term(body) = context block(sticky: true, below: par.leading + 0.1em, strong(ragged(start, body)))
#let details(body) = context block(width: 100%, inset: ((start-side()): indents.list), body)

// Listings and tables may break across pages, so their captions come first.
#let captioned(side, position, caption, body) = {
  show figure.caption: it => block(width: 100%, spacing: 0.7 * sizes.body, sticky: position == top, {
    set text(size: 0.9em, hyphenate: false)
    ragged(side, it.body)
  })
  show figure: it => block(width: 100%, spacing: around, breakable: position == top, {
    set align(start)
    if position == top { it.caption + it.body } else { it.body + it.caption }
  })
  figure(kind: image, numbering: none, supplement: none, caption: caption, body)
}
#let displayed(side, body) = block(width: 100%, align(side, body))
#let spaced(body) = block(width: 100%, spacing: around, body)

#let full-bleed(caption, picture) = page(margin: 0pt, header: none, footer: none, {
  place(picture)
  if caption != none {
    let band = block.with(width: 100%, inset: (x: 10%, top: 1.4em, bottom: 3em))
    place(bottom, band(fill: white.transparentize(15%), ragged(center, caption)))
  }
})

// Typst cannot flow text around a picture, so this finds how many `words` fit beside it.
#let floated(side, width, picture, words) = layout(room => {
  let is-inner-left = calc.odd(here().page()) != right-to-left
  let on-left = (left: true, right: false, inside: is-inner-left, outside: not is-inner-left).at(side)
  let gap = 1.2 * sizes.body
  let column = room.width - width - gap
  let height = measure(block(width: width, picture)).height + 1.6 * text.size
  let (fitting, too-many) = (0, words.len() + 1)
  while too-many - fitting > 1 {
    let count = calc.quo(fitting + too-many, 2)
    let fits = measure(block(width: column, words.slice(0, count).join())).height <= height
    if fits { fitting = count } else { too-many = count }
  }
  let (beside, below) = (words.slice(0, fitting), words.slice(fitting))
  let is-split = beside != () and below != () and parbreak() not in (beside.last(), below.first())
  if is-split and beside.last() == " " { _ = beside.pop() }
  if is-split and below.first() == " " { _ = below.remove(0) }
  let cells = ((width, picture), (column, beside.join() + if is-split { linebreak(justify: true) }))
  if on-left == (text.dir == rtl) { cells = cells.rev() }
  block(breakable: false, below: if is-split { par.leading } else { par.spacing }, {
    grid(columns: cells.map(array.first), column-gutter: gap, ..cells.map(array.last))
  })
  below.join()
})

// One that is a little wider than the page is made smaller. A much wider one is wrapped.
#let formula(equation) = layout(room => {
  let scale = room.width / calc.max(measure(equation).width, 1pt)
  let wrapping = math.equation(alt: equation.alt, math.display(equation.body))
  if scale >= 1 {
    equation
  } else if scale < 0.7 and measure(wrapping, width: room.width).width < room.width {
    ragged(center, wrapping)
  } else {
    text(size: 0.98em * scale, equation)
  }
})

#let verse(body) = block(width: 100%, inset: (x: indents.quote), {
  par(justify: false, text(hyphenate: false, body))
})

#let absent(body) = block(
  inset: indents.aside,
  stroke: (paint: luma(165), thickness: 0.4pt, dash: "dashed"),
  ragged(center, body),
)
#let media-label(drawing, body) = par(justify: false, {
  box(baseline: 0.2em, icon(drawing, 1em))
  h(0.4em)
  body
})

#let listing(size, short, body) = {
  show raw: block(
    width: 100%,
    breakable: not short,
    inset: indents.code,
    fill: luma(248),
    stroke: 0.3pt + luma(222),
    radius: 2pt,
    {
      set text(..monospace, size: size, style: "normal", weight: "regular")
      set text(cjk-latin-spacing: none)
      set par(justify: false, linebreaks: "simple", leading: 0.45em, spacing: 0.45em)
      set align(left)
      body
    },
  )
  raw(block: true, "")
}
#let changed(color, body) = block(
  width: 100%,
  outset: (x: indents.code, y: 0.22em),
  fill: if print { luma(228) } else { color },
  body,
)
#let inserted(body) = changed(rgb("#d9f2de"), text(weight: "bold", body))
#let deleted(body) = changed(rgb("#fbe1df"), body)
#let line-number(digits) = text(fill: luma(130), weight: "regular", digits)
// Drawn, so that it is not copied with the code.
#let wrapped = box(width: 1.2em, height: 0.6em, curve(
  stroke: 0.05em + luma(130),
  curve.move((0.15em, 0em)),
  curve.line((0.15em, 0.35em)),
  curve.line((0.85em, 0.35em)),
  curve.move((0.65em, 0.15em)),
  curve.line((0.85em, 0.35em)),
  curve.line((0.65em, 0.55em)),
))

#let heavy-rule = table.hline(stroke: 0.8pt + black)
#let light-rule = table.hline(stroke: 0.5pt + black)
#let tabular(short, size, gap, columns, alignments, ..rows) = {
  show: block.with(breakable: not short)
  set text(size: size, hyphenate: false)
  set par(justify: false, leading: 0.3em)
  table(
    columns: columns,
    align: alignments,
    inset: (x: gap / 2, y: 0.45em),
    stroke: (x: none, y: 0.3pt + luma(205)),
    ..rows,
  )
}

#let leaders = box(width: 1fr, inset: (x: 0.4em), pdf.artifact(line(
  length: 100%,
  stroke: (paint: luma(120), thickness: 0.8pt, cap: "round", dash: (0pt, 4pt)),
)))
// `rank` is "part", "chapter" or "plain".
#let entry(id, rank, depth, sticky, body) = {
  let above = (part: 1.7em, chapter: 1.05em, plain: 0.5em).at(rank)
  set text(weight: "bold") if rank != "plain"
  set text(size: 1.1em, fill: spot-color) if rank == "part"
  block(above: above, below: 0.5em, sticky: sticky, breakable: false, link-to(id, grid(
    columns: (depth * indents.list, 1fr, 2.2em),
    none,
    par(justify: false, hanging-indent: 1em, body + if rank == "plain" { leaders }),
    align(end + bottom, page-of(id)),
  )))
}

#let endnote(id, reference, mark, body) = block(spacing: 0.7em, grid(
  columns: (indents.note, 1fr),
  anchor(id) + link-to(reference, mark),
  body,
))

#let index(body) = columns(2, gutter: indents.note, {
  set text(size: 0.9em)
  set par(justify: false, spacing: 0.4em, leading: 0.35em)
  body
})
#let index-letter(letter) = block(above: 1.3em, below: 0.6em, sticky: true, strong(letter))
#let index-entry(depth, body) = par(hanging-indent: (depth + 2) * 1em, h(depth * 1em) + body)
// Each page once, however often the term is on it.
#let index-pages(ids) = context {
  let places = ids.map(id => query(label(id))).flatten().map(found => found.location())
  for place in places.sorted(key: location.page).dedup(key: location.page) {
    ", " + link(place, text(fill: spot-color, folio(place)))
  }
}
