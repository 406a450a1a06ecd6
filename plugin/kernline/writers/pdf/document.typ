// The look of the calculation document. All its text comes as data, which is never evaluated.
#let data = json(bytes(sys.inputs.data))
#let (quiet, rule, pale) = (rgb("#59656e"), 0.4pt + rgb("#c7ced3"), rgb("#f1f4f6"))
#let (green, red, blue, violet) = (rgb("#14632d"), rgb("#b01818"), rgb("#0050b4"), rgb("#a5009b"))
#let verdicts = (
  pass: ("PASS", green), fail: ("FAIL", red), error: ("NOT CHECKED", red),
  waiting: ("WAITING", quiet), unjudged: ("NOT JUDGED", quiet),
)

// A long name without spaces may break anywhere, rather than run into the next column.
#let wrapped(name, longest: 20) = if name.len() < longest { name } else {
  show regex("\S{" + str(longest) + ",}"): it => it.text.clusters().map(box).join()
  name
}
#let prose = wrapped.with(longest: 60)
#let alert(body) = block(width: 100%, inset: 6pt, fill: rgb("#fff5e0"), stroke: (left: 2pt + rgb("#c76a00")), text(9pt, body))
#let page-of(name, key) = {
  let target = label(name + "-" + str(key))
  link(target, context counter(page).at(target).first())
}
#let badge(verdict, size: 7.5pt) = {
  let (word, colour) = verdicts.at(verdict)
  box(stroke: 0.6pt + colour, fill: colour.lighten(92%), radius: 2pt, inset: (x: size / 2), outset: (y: size / 3),
    text(size, colour, weight: "bold", word))
}
#let bar(row) = box(width: 15mm, height: 4pt, baseline: -0.5pt, fill: luma(225), {
  place(rect(width: row.bar / 1.5 * 100%, height: 4pt, fill: (if row.over { red } else { green }).lighten(25%)))
  place(dx: 10mm, dy: -1.5pt, line(angle: 90deg, length: 7pt, stroke: 0.5pt))
})
#let cell((content, pad)) = if pad != none { box(content + hide(pad)) } else if "-" not in content { wrapped(content) } else {
  // At the end of a line, the sign of "-Wind" would read as a hyphen.
  content.split(" ").map(word => if word.len() < 20 { box(word) } else { wrapped(word) }).join(" ")
}

// In the letters of the text, since a search does not find the mathematical 𝜎 for σ.
#let plain(words, ..style) = math.class("normal", box(text(font: "Libertinus Serif", ..style, words)))
#let fitted(part) = context {
  let width = measure(part).width
  if width <= 155mm { part } else { box(scale(155mm / width * 100%, reflow: true, box(width: width + 1pt, part))) }
}
#let formula(node) = {
  let (kind, ..parts) = node
  if kind == "row" { parts.map(formula).join() }
  else if kind == "fraction" { math.frac(..parts.map(formula)) }
  else if kind == "square" { math.attach(formula(parts.first()), t: $2$) }
  else if kind == "root" { math.sqrt(formula(parts.first())) }
  else if kind == "fence" { math.lr(symbol(parts.first()) + formula(parts.at(1)) + symbol(parts.last())) }
  else if kind == "operator" { (("+", $+$), ("−", $-$), ("·", $dot$), (",", $,$)).to-dict().at(parts.first()) }
  else if kind == "symbol" {
    let (base, below) = parts
    let letter = plain(base, style: "italic")
    if below == "" { letter } else { math.attach(letter, b: plain(below)) }
  } else {
    let gap = if parts.len() > 1 and parts.last() not in ("", "°") { "\u{a0}" } else { "" }
    plain(parts.join(gap))
  }
}

#let swatch(..style) = rect(width: 9pt, height: 6pt, ..style)
#let rod(paint, thickness, dash) = pad(y: 3pt, line(length: 11pt, stroke: (paint: paint, thickness: thickness, dash: dash)))
#let ring(..marks) = box({
  circle(radius: 3.5pt, stroke: violet)
  for mark in marks.pos() { place(center + horizon, mark) }
})
#let signs = (
  kern: swatch(fill: rgb("#007a3329"), stroke: rgb("#007a33")), dot: pad(y: 1.5pt, circle(radius: 1.5pt, fill: violet.lighten(40%))),
  pushing: ring(..(45deg, -45deg).map(angle => rotate(angle, line(length: 7pt, stroke: violet)))),
  pulling: ring(circle(radius: 1.2pt, fill: violet)),
  chain: rod(quiet, 0.5pt, "dash-dotted"), axis: rod(blue, 1pt, none),
)
#let drawn(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let current = state("section", "")

#let blocks = (
  chapter: title => heading(title),
  heading: title => heading(level: 2, numbering: none, outlined: false, wrapped(title)),
  step: title => block(sticky: true, above: 0.9em, below: 0.6em, emph(title)),
  text: words => block(prose(words)),
  notes: lines => block(text(8.5pt, lines.map(prose).join(linebreak()))),
  lines: lines => block(lines.map(prose).join(linebreak())),
  list: lines => list(..lines),
  warnings: (title, lines) => alert(strong(wrapped(title)) + list(..lines.map(prose))),
  anchor: key => block(sticky: true, below: 0pt, [#metadata(key)#label("warnings-" + str(key))]),
  warned: (words, key) => alert[#strong(words) See page #page-of("warnings", key).],
  section: (name, source, verdict, used, key) => {
    pagebreak(weak: true)
    current.update(name + " · " + source)
    [#metadata(key)#label("section-" + str(key))]
    grid(columns: (1fr, auto), align: bottom, column-gutter: 1em,
      heading(wrapped(name) + text(0.75em, quiet, weight: "regular", [ · ] + wrapped(source))),
      [#if used != "-" [Utilisation #strong(used) #h(0.6em)] #badge(verdict, size: 10pt)])
    block(above: 6pt, line(length: 100%, stroke: 0.6pt))
  },
  sketch: (svg, width, key) => grid(columns: (1fr, 34mm), align: horizon,
    align(center, drawn(svg, width: width * 0.21mm)),
    text(8.5pt, grid(columns: 2, column-gutter: 4pt, row-gutter: 5pt, align: (center + top, left + top),
      ..key.map(((sign, words)) => (if sign in signs { signs.at(sign) } else { swatch(fill: rgb(sign)) }, wrapped(words))).flatten()))),
  charts: (charts, caption) => block(breakable: false, {
    align(center, charts.map(svg => box(drawn(svg, width: 80mm))).join(h(4mm)))
    text(8.5pt, quiet, caption)
  }),
  // All at one scale, as many abreast as fit.
  pictures: svgs => context {
    set text(costs: (widow: 0%, orphan: 0%))
    let sizes = svgs.map(svg => measure(drawn(svg)))
    let factor = calc.min(0.6, ..sizes.map(size => calc.min(168mm / size.width, 230mm / size.height)))
    block(svgs.zip(sizes).map(((svg, size)) => box(drawn(svg, width: size.width * factor))).join(h(3mm, weak: true)))
  },
  properties: rows => text(9pt, table(
    columns: (auto, 1fr, auto) * 3, align: (left, right, left), fill: none,
    inset: (x, _) => (y: 2.6pt, left: (4pt, 0pt, 2.5pt).at(calc.rem(x, 3)), right: if x in (2, 5) { 16pt } else { 0pt }),
    ..rows.map(row => row.map(((name, number, unit)) => (text(quiet, name), number, unit))).flatten())),
  table: (rows, failed) => {
    let (names, units, ..body) = rows
    let widths = range(names.len()).map(column => 2 + calc.max(..rows.map(row => row.at(column).first().clusters().len())))
    let letters = widths.sum()
    // Where the numbers need the whole width, the names before them get a line of their own.
    let first-number = names.position(((_, pad)) => pad != none)
    let lead = if letters > 115 and names.len() > 8 and first-number != none { first-number } else { 0 }
    let lines = if lead > 0 { 2 } else { 1 }
    let named(row, style) = if lead == 0 { () } else {
      let words = row.slice(0, lead).map(array.first).filter(each => each != "").join(" · ")
      (table.cell(rowspan: 2, breakable: false, inset: 0pt)[], // it keeps the two lines on one page
        table.cell(colspan: names.len() - lead, align: left, stroke: (bottom: none), inset: (bottom: 1pt), style(words)))
    }
    set text(if widths.slice(lead).sum() > 115 { 7.5pt } else { 9pt })
    // In a crowded table, the columns of text share what the numbers leave.
    let snug(column, width) = names.at(column).last() != none or (column > 0 and width < 11)
    let columns = widths.enumerate().map(((column, width)) =>
      if lead == 0 and letters > 75 and snug(column, width) { auto } else { (width + if lead == 0 { 4 } else { 1 }) * 1fr })
    let tie = lines - 1
    table(columns: (0pt,) * tie + columns.slice(lead),
      inset: (x, _) => (y: 2.8pt, right: if lead == 0 { 4pt } else { 0pt }, left: if x > tie and names.at(x + lead - tie).last() == none and (letters <= 115 or lead > 0) { 10pt } else { 4pt }),
      align: (left,) * tie + names.slice(lead).map(((_, pad)) => if pad == none { left } else { right }),
      fill: (_, y) => if y < lines { pale } else if calc.quo(y, lines) - 1 in failed { red.lighten(92%) },
      table.header(..named(names, strong), ..names.zip(units).slice(lead).map(((name, unit)) => {
        strong(name.first())
        if unit.first() != "" { linebreak() + text(quiet, unit.first()) }
      })),
      ..body.map(row => named(row, prose) + row.slice(lead).map(cell)).flatten())
  },
  equation: (name, symbols, numbers, result) => block(inset: (left: 1.2em), breakable: false, sticky: name.first() == "word", {
    set par(leading: 1em, hanging-indent: 2em)
    set text(9pt, top-edge: "bounds", bottom-edge: "bounds")
    let parts = (formula(name), ..(symbols, numbers).map(each => $= #formula(each)$), $= #plain(result.slice(1).join(" ").trim(), weight: "bold")$)
    parts.map(part => fitted(box($display(#part)$))).join([ ])
  }),
  summary: rows => text(9pt, table(
    columns: (auto, 3fr, 2.4fr, 2.2fr, auto, auto, auto), align: (left,) * 4 + (right,) * 3,
    fill: (_, y) => if y == 0 { pale },
    table.header(..([Verdict], [Drawing], [Section], [Governing case], [Utilisation], [Kern ratio], [Page]).map(strong)),
    ..rows.map(row => {
      let page = if row.key != none { page-of("section", row.key) }
      let cells = (badge(row.verdict), ..(row.drawing, row.section, row.case).map(wrapped),
        [#row.used #if row.bar != none { bar(row) }], row.kern, [#page])
      if row.notes == "" { cells } else {
        (table.cell(rowspan: 2, breakable: false, cells.first()), ..cells.slice(1).map(table.cell.with(stroke: (bottom: none))),
          table.cell(colspan: 6, inset: (top: 0pt), text(8.5pt, quiet, prose(row.notes))))
      }
    }).flatten())),
  sources: rows => text(9pt, table(columns: (1fr, auto, auto), fill: (_, y) => if y == 0 { pale },
    table.header(..([File], [Modified], [SHA-256]).map(strong)),
    ..rows.map(((name, date, digest, served)) => (
      wrapped(name) + text(quiet, " " + wrapped(served)), date, text(6.5pt, font: "DejaVu Sans Mono", digest),
    )).flatten())),
)

#set document(title: (data.project, data.title).filter(each => each != "").join(": "), author: data.author, keywords: data.keyword)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 9.5pt, ligatures: false, number-width: "tabular")
#set par(spacing: 0.75em, leading: 0.55em)
#set table(stroke: (_, _) => (bottom: rule), inset: (x: 4pt, y: 3.6pt))
#set heading(numbering: "1.")
#show heading.where(level: 1): set block(above: 1.6em, below: 0.8em)
#show heading.where(level: 2): set text(10.5pt)
#show heading.where(level: 2): set block(above: 1.1em, below: 0.55em)
#set page(paper: "a4", margin: (left: 24mm, right: 16mm, top: 17mm, bottom: 15mm),
  header: context if here().page() > 1 {
    text(8.5pt, quiet, grid(columns: (1fr, auto), column-gutter: 2em, wrapped(data.project), wrapped(data.title)))
  },
  footer: context text(8.5pt, quiet, grid(columns: (auto, 1fr, auto), column-gutter: 2em,
    [#data.program, #data.date], align(center, wrapped(current.get())),
    [Page #counter(page).display() of #counter(page).final().first()])))

#v(8mm)
#text(11pt, quiet)[Calculation]
#block(above: 0.9em, text(24pt, weight: "bold", wrapped(data.title)))
#block(above: 1.2em, below: 1.6em, text(14pt, wrapped(data.project)))
#block(width: 100%, inset: 10pt, fill: pale, grid(columns: 2, column-gutter: 12pt, align: horizon,
  badge(data.verdict, size: 12pt), data.outcome.map(wrapped).join(linebreak())))
#v(4mm)
#table(columns: (auto, 2fr, 1fr, 2fr), rows: (auto, 12mm, 12mm), align: horizon, stroke: rule, inset: 6pt,
  [], ..([Name], [Date], [Signature]).map(each => text(quiet, each)),
  [Prepared by], wrapped(data.author), [], [],
  [Checked by], wrapped(data.checker), [], [])
#outline(title: [Contents], depth: 1)
#pagebreak()
#for ((kind, ..arguments), following) in data.blocks.zip(data.blocks.slice(1) + ((none,),)) {
  let content = blocks.at(kind)(..arguments)
  if kind == "text" and following.first() == "equation" { block(sticky: true, content) } else { content }
}
