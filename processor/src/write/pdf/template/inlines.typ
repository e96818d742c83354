// What stands within a line.

#import "settings.typ": *

#let spot-color = if print { black } else { rgb("#1c4f80") }
#let muted = luma(95)
#let hairline = 0.4pt + luma(165)

// A place where a line may break. Unlike a zero-width space, it is not copied with the text.
#let brk = box()

#let anchor(id) = [#metadata(none)#label(id)]

// No target is known in the first pass. Were the words left out of it, every page would move in
// the second, and a third would be needed.
#let link-to(id, body) = context {
  let found = query(label(id))
  if found == () { body } else { link(found.first().location(), body) }
}
#let crosslink(id, body) = link-to(id, text(fill: spot-color, body))
#let weblink(url, body) = link(url, text(fill: spot-color, body))

// The number printed on the page of a location. Needs context.
#let folio(location) = {
  let pattern = location.page-numbering()
  numbering(if pattern == none { "1" } else { pattern }, ..counter(page).at(location))
}
#let page-of(id) = context {
  let found = query(label(id))
  if found == () { "00" } else { folio(found.first().location()) }
}

#let monospace = (font: fonts.code, hyphenate: false, ligatures: false, overhang: false, dir: ltr)
#let code(body) = text(..monospace, size: code-scale * 1em, body)

#let note(mark, body) = footnote(numbering: _ => mark, body)
// One that another note refers to: its mark stands there.
#let unmarked-note(mark, body) = {
  show footnote: it => {
    show super: none
    it
  }
  note(mark, body)
}
#let note-mark(id, mark) = h(0pt, weak: true) + sym.wj + super(link-to(id, mark))

#let missing(body) = text(fill: muted, style: "italic", "[" + body + "]")
#let inline-picture(picture) = box(baseline: 0.15em, picture)
#let icon(drawing, size) = pdf.artifact(image(bytes(drawing), format: "svg", width: size))

#let boxed(formula) = box(stroke: 0.5pt, inset: 0.25em, formula)

#let token(kind, body) = text(fill: token-colors.at(kind), body)
