// The book and its pages.

#import "settings.typ": *
#import "inlines.typ": *
#import "blocks.typ": *

#let book(body) = {
  set document(..about)
  set page(..paper, binding: if right-to-left { right } else { left })
  // Fixed edges keep the lines evenly spaced whichever fonts are on them.
  set text(font: fonts.body, size: sizes.body, top-edge: 0.7em, bottom-edge: -0.2em, ..language)
  set text(costs: (hyphenation: 150%))
  set par(justify: true, leading: line-gap, spacing: paragraph-gap)
  show math.equation: set text(font: fonts.math)
  show math.equation.where(block: true): set block(breakable: true)
  show heading: set text(size: sizes.body)
  set footnote.entry(separator: line(length: 25%, stroke: hairline), gap: 0.6 * sizes.footnote)
  show footnote.entry: it => {
    set text(font: fonts.footnote, size: sizes.footnote, weight: "regular", style: "normal")
    set par(justify: false, leading: 0.35em, spacing: 0.6em)
    let mark = link(it.note.location(), (it.note.numbering)(0))
    grid(columns: (indents.footnote, 1fr), mark, it.note.body)
  }
  body
}

#let cover(picture) = page(margin: 0pt, picture)

// A running header or footer. An item is a name, or an array that holds the text to show.
#let running(sides, id, title, is-header: false) = context {
  let now = current.get()
  // Only a header can come before the start of its chapter. It does not repeat the heading below.
  let opens = now.chapter != id
  let is-left = print and calc.even(here().page()) != right-to-left
  let shown(item) = if type(item) == array {
    item.first()
  } else if item == "page" {
    if opens { page-of(id) } else { folio(here()) }
  } else if not opens {
    // The last heading on the page, as in a dictionary.
    let foot = if is-header { query(selector(label("page foot")).after(here())).at(0, default: none) }
    let last = if foot == none { now } else { current.at(foot.location()) }
    emph((chapter: title, section: last.section, closest: last.closest).at(item))
  }
  let cells = sides.at(if is-left { 0 } else { 1 }).map(shown)
  if cells == () { return }
  // In print the order is that on the paper, so that page numbers stay at the outer edge.
  if print and text.dir == rtl { cells = cells.rev() }
  grid(
    columns: (auto,) * cells.len(),
    column-gutter: 1fr,
    ..if cells.len() == 1 { (columns: 1fr, align: center) },
    ..cells,
  )
}

#let margin-text(body) = {
  set text(size: sizes.running, fill: if print { black } else { muted }, hyphenate: false)
  set par(justify: false, spacing: 0.6em)
  body
}

// All that starts on a new page. `title` is none where pages carry no running header or footer.
#let division(id, numbering, restarts, recto, title, body) = {
  if recto { pagebreak(weak: true, to: "odd") }
  page(
    numbering: numbering,
    header: if title != none { margin-text(running(header, id, title, is-header: true)) },
    footer: margin-text({
      anchor("page foot")
      if title != none { running(footer, id, title) }
      if footer-text != none { ragged(center, footer-text) }
    }),
    {
      if restarts { counter(page).update(1) }
      anchor(id)
      current.update((chapter: id, section: title, closest: title))
      body
    },
  )
}

#let heading-label(size, body) = block(below: 0.9 * size, {
  text(size: size, weight: "regular", fill: spot-color, body)
})

#let chapter-heading(depth, name, label, body) = titled(depth, name, {
  let (font, size) = (fonts.headings.first(), sizes.headings.first())
  block(width: 100%, inset: (top: 0.09 * text-height), below: 2.2 * sizes.body, sticky: true, {
    display-text(font, size, {
      if label != none { heading-label(0.75 * size, label) }
      block(width: 100%, inset: (bottom: 0.6 * size), stroke: (bottom: 0.6pt + spot-color), body)
    })
  })
})

#let part-heading(depth, name, label, body) = titled(depth, name, {
  block(width: 100%, inset: (top: 0.26 * text-height), below: 4 * sizes.body, {
    set align(center)
    display-text(fonts.part, sizes.part, {
      if label != none { heading-label(0.7 * sizes.part, label) }
      body
    })
  })
})

#let sink = v(0.22 * text-height)
