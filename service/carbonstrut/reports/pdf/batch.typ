#import "common.typ": *
#show: report.with(flipped: true)

#place(bottom, float: true, clearance: 26pt, signatures())
#text(17pt, accent, weight: "bold", data.title)
#title-block()
#if data.verdict != none { verdict-block(data.verdict) } else { block(strong(data.tally)) }
#text(muted)[Source: #data.source]

#if data.rows != () [
  = Results, the worst first
  #set text(7pt)
  #let is-figure(name) = name.contains("\n") or name.starts-with("Utilisation")
  #table(
    columns: data.widths.map(width => width * 1fr),
    align: data.headings.map(name => if is-figure(name) { right } else { left }),
    fill: (_, row) => if row > 0 and data.failed.at(row - 1) { rgb("#f6dcd9") },
    table.header(..data.headings.map(small)),
    ..data.rows.zip(data.failed).map(((row, failed)) => if failed { row.map(strong) } else { row }).flatten(),
  )
]

#if data.other_rows != () {
  heading[The other members, in the same order]
  set text(7pt, font: ("DejaVu Sans Mono", "Noto Sans CJK SC"))
  for lines in data.other_rows.chunks(50) { block(spacing: 0.65em, lines.join("\n")) }
}

#let notes(title, pairs) = if pairs != () {
  heading(title)
  set text(7.5pt)
  for some in pairs.chunks(50) {
    block(spacing: 0.65em, some.map(((names, words)) => [*#names:* #words]).join(linebreak()))
  }
}
#notes("Layups that were sought", data.layups)
#notes("Members with no result", data.unchecked)
#notes("Warnings", data.warnings)

#block(breakable: false, above: 14pt)[
  = Not checked
  - Any member that is not listed here.
  - Shear, torsion, tension, deflection, connections, fatigue, fire, and the stability of the frame.
  - FRP strengthening lies outside the design codes, and needs an engineer's judgement.

  Each member's own report has its input, its steps and its drawing.
]
