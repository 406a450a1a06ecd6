// Makes a section's sketch follow the pointer. Nothing here changes what was checked.
function shape(tag, attributes, parent) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return parent.appendChild(set(element, attributes));
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

class Live {
  constructor(root) {
    this.section = new Mechanics(JSON.parse(root.dataset.section));
    [this.root, this.svg, this.form] = [root, root.querySelector("svg"), root.querySelector("form")];
    this.fields = this.form.elements;
    this.box = this.svg.querySelector(".material").getBBox();
    this.svg.querySelector(".state").remove();
    this.region = this.svg.insertBefore(shape("path", { class: "passes" }, this.svg), this.svg.querySelector(".kern"));
    this.trail = shape("path", { class: "trail" }, this.svg);
    this.axisBeyond = shape("path", { class: "beyond" }, this.svg);
    this.axis = shape("path", { class: "axis" }, this.svg);
    const { x, y, height } = this.box; // among the dimensions the axis is faint, and shows only if it misses the section
    this.axis.style.clipPath = `inset(0 0 ${this.section.view.size[1] - y - height - 26}px ${x - 16}px) view-box`;
    this.marks = shape("g", { class: "marks" }, this.svg);
    this.knob = shape("rect", { class: "knob", x: -7, y: -7, width: 14, height: 14, rx: 3 }, this.svg);
    this.handle = shape("g", { class: "handle" }, this.svg);
    shape("circle", { r: 9 }, this.handle);
    this.sense = shape("path", {}, this.handle);
    this.svg.addEventListener("pointerdown", (event) => this.grab(event));
    this.svg.addEventListener("pointermove", (event) => this.dragged?.(this.pointer(event)));
    this.svg.addEventListener("lostpointercapture", () => (this.dragged = null));
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.form.addEventListener("input", ({ target }) => (target.name === "case" ? this.reset() : this.typed(target)));
    this.fields.back.addEventListener("click", () => this.reset());
    addEventListener("beforeprint", () => this.reset(this.section.governing));
    this.form.hidden = false;
    this.reset(this.section.governing);
  }

  reset(index = this.fields.case?.value) {
    if (this.fields.case) this.fields.case.value = index;
    this.case = this.section.cases[index];
    const [unit] = this.section.units.force;
    const trial = -unit * 10 ** Math.round(Math.log10(this.section.area / unit));
    this.place(this.case?.load ?? loadAt(trial, times(this.section.kern[0], 0.6)), !this.case);
  }

  typed(field) {
    if (!Number.isFinite(field.valueAsNumber)) return;
    const load = [...this.load];
    const index = ["n", "mx", "my"].indexOf(field.name);
    load[index] = field.valueAsNumber * this.section.units[index ? "moment" : "force"][0];
    this.place(load, true, field);
  }

  // A force outside the picture, or none, is dragged by the tip of its moment vector.
  place(load, trial, typing) {
    const { view, inertia, area } = this.section;
    const inView = load[0] && this.pixel(pointOf(load)).every((at, side) => at > 0 && at < view.size[side]);
    const moment = Math.hypot(load[1], load[2]) || Math.sqrt(inertia[0] * area);
    this.perMoment = inView ? null : 60 / view.scale / moment;
    const corners = this.section.passing(load[0]).map((each) => this.pixel(this.gripOf([load[0], ...each])));
    const bounded = corners.map((at) => times(at, Math.min(1, 1e5 / Math.hypot(...at))));
    set(this.region, { d: corners.length ? `M${bounded.join(" ")}Z` : "" });
    const key = { hidden: !corners.length, textContent: this.perMoment ? "moments that pass" : "this force passes here" };
    Object.assign(this.root.querySelector(".key.passes") ?? {}, key);
    set(this.trail, { d: "" });
    this.show(load, trial, typing);
  }

  gripOf(load) {
    return this.perMoment ? times(load.slice(1), this.perMoment) : pointOf(load);
  }

  pixel([x, y]) {
    return plus(this.section.view.centre, times([x, -y], this.section.view.scale));
  }

  pointer(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    const { centre, scale, size } = this.section.view;
    const [right, down] = [x, y].map((at, side) => Math.min(Math.max(at, 1), size[side] - 1) - centre[side]);
    return [right / scale, -down / scale];
  }

  grab(event) {
    const [n] = this.load;
    if (n && [this.knob, this.axis].includes(event.target)) {
      this.place([n, 0, 0], true);
      let trail = "M";
      this.dragged = (point) => {
        const force = this.section.kernPoint(point[0] || point[1] ? point : [1, 0]);
        set(this.trail, { d: (trail += ` ${this.pixel(force)}`) });
        this.show(loadAt(n, force), true);
      };
    } else {
      this.dragged = (at) => this.show(this.perMoment ? [n, ...times(at, 1 / this.perMoment)] : loadAt(n, at), true);
    }
    this.svg.setPointerCapture(event.pointerId);
    event.preventDefault();
    this.dragged(this.pointer(event));
  }

  measure(value, kind, signed) {
    const [factor, unit] = this.section.units[kind];
    return `${signed && value > 0 ? "+" : ""}${number(value / factor).replace("-", "−")} ${unit}`;
  }

  show(load, trial, typing) {
    this.load = load;
    this.root.dataset.load = JSON.stringify(load);
    const state = this.section.state(load);
    const { plain, cases, governing } = this.section;
    const checked = !plain && !trial; // cracked and ultimate states of materials cannot be worked out here
    this.svg.querySelector(".peaks").style.display = checked && this.case === cases[governing] ? "" : "none";
    this.axis.classList.toggle("uncracked", !plain && trial);
    this.root.querySelector(".key.axis").textContent = `neutral axis${!plain && trial ? " if elastic and uncracked" : ""}`;
    this.marks.replaceChildren();
    if (trial) shape("text", { x: 4, y: 14 }, this.marks).textContent = "Trial load";
    this.drawForce(load);
    this.drawAxis(checked ? this.case.plane : state.stress, load[0]);
    const peaks = plain ? this.drawStress(state.stress) : {};
    ["n", "mx", "my"].forEach((name, index) => {
      const value = load[index] / this.section.units[index ? "moment" : "force"][0];
      if (this.fields[name] !== typing) this.fields[name].value = Number(value.toPrecision(4));
    });
    this.tell(load, state, peaks);
    this.form.querySelector(".trial").hidden = !trial;
  }

  drawForce(load) {
    const at = this.pixel(this.gripOf(load));
    set(this.handle, { transform: `translate(${at})` });
    const pushes = !this.perMoment && load[0] < 0; // an arrow's tail, as in the drawing
    set(this.sense, { d: pushes ? "M-6-6 6,6M-6,6 6-6" : "M-2,0a2,2 0 0 0 4,0a2,2 0 0 0-4,0" });
    if (this.perMoment) shape("path", { class: "moment", d: `M${this.section.view.centre} ${at}` }, this.marks);
    this.root.querySelector(".key.force").textContent = this.perMoment ? "tip of the moment vector" : "force";
  }

  drawAxis(stress, n) {
    const steep = stress ? Math.hypot(...stress.gradient) : 0;
    const normal = steep ? times(stress.gradient, 1 / steep) : [0, 1];
    const { size, scale } = this.section.view;
    const span = Math.hypot(...size) / scale;
    const distance = steep ? -stress.mean / steep : Infinity;
    const foot = times(normal, Math.min(Math.max(distance, -span), span));
    const ends = [span, -span].map((side) => this.pixel(plus(foot, times([-normal[1], normal[0]], side))));
    const d = Math.abs(distance) < span ? `M${ends.join(" ")}` : "";
    set(this.axis, { d });
    set(this.axisBeyond, { d: stress?.min * stress?.max > 0 ? d : "" });
    const knob = this.pixel(foot).map((at, side) => Math.min(Math.max(at, 9), size[side] - 9));
    set(this.knob, { transform: `translate(${knob})`, visibility: n ? "visible" : "hidden" });
  }

  drawStress(stress) {
    const material = this.svg.querySelector(".material");
    if (!stress) return set(material, { fill: "#e3e6e8" }), {};
    const { noTension, view } = this.section;
    const largest = noTension ? -stress.min : Math.max(stress.max, -stress.min);
    const steep = Math.hypot(...stress.gradient);
    const ramp = this.svg.querySelector("linearGradient");
    const colours = [...ramp.children].map((stop) => stop.getAttribute("stop-color"));
    if (steep * view.size[0] > 1e-2 * largest * view.scale) {
      const ends = [-largest, largest].map((value) => times(stress.gradient, (value - stress.mean) / steep ** 2));
      const [[x1, y1], [x2, y2]] = ends.map((end) => this.pixel(end));
      set(material, { fill: `url(#${set(ramp, { x1, y1, x2, y2 }).id})` });
    } else {
      set(material, { fill: colours[1 + Math.sign(stress.mean)] });
    }
    const text = (value) => this.measure(Math.abs(value) < 1e-9 * largest ? 0 : value, "stress", true);
    const peaks = { min: text(stress.min), max: text(noTension ? Math.min(stress.max, 0) : stress.max) };
    if (steep) this.label(stress.bottom, `σ min ${peaks.min}`, 0);
    if (steep && !noTension) this.label(stress.top, `σ max ${peaks.max}`, 1);
    return peaks;
  }

  label(point, text, second) {
    const [x, y] = this.pixel(point);
    const rise = y > this.box.y + this.box.height / 2 ? 18 : -19;
    const anchor = x < this.box.x + 50 ? "start" : "middle";
    shape("circle", { class: "peak", cx: x, cy: y, r: 4 }, this.marks);
    const other = second && this.marks.querySelector("[text-anchor]").attributes;
    const clash = other && Math.abs(other.x.value - x) < 150 && Math.abs(other.y.value - y - rise) < 14;
    shape("text", { x, y: y + rise - 16 * clash, "text-anchor": anchor }, this.marks).textContent = text;
  }

  tell(load, { stress, kern, inside, used, passes }, peaks) {
    const { plain, noTension, limit, requireKern, area, inertia } = this.section;
    const sheared = this.case?.shear;
    const noise = 1e-9 * Math.sqrt(inertia[0] / area);
    const [ex, ey] = load[0] ? pointOf(load).map((at) => this.measure(Math.abs(at) > noise ? at : 0, "length")) : [];
    const contact = stress?.contact && `${(100 * stress.contact).toFixed(1)} %`;
    const texts = { ex, ey, contact, max: peaks.max, min: peaks.min };
    texts.kern = kern === null ? "" : ratio(kern);
    texts.used = used === null ? "" : ratio(used, limit);
    for (const [name, text] of Object.entries(texts)) {
      this.fields[name].value = text ?? "";
      this.fields[name].closest("div").hidden = !text;
    }
    this.fields.used.closest("div").firstChild.textContent = sheared ? "utilisation by σ alone" : "utilisation";
    const bar = this.form.querySelector(".bar");
    bar.hidden = used === null;
    bar.style.setProperty("--used", Math.min(used, 1.5));
    bar.classList.toggle("over", used > limit * ON_EDGE);

    const where = !load[0] ? "" : `The force is ${Math.abs(kern - 1) < 1e-9 ? "on the edge of" : inside ? "inside" : "outside"} the kern.\n`;
    const judged = plain && (used !== null || requireKern);
    const verdict = !stress ? "No equilibrium." : !judged ? "" : !passes ? "It fails." : sheared ? "" : "It passes.";
    this.fields.outcome.value = where + verdict;
    this.fields.outcome.className = !stress || (judged && !passes) ? "failing" : "";
    this.fields.scope.value = !plain
      ? "A case shows the neutral axis that it was checked with. A trial shows only that of the elastic, uncracked section, and no verdict."
      : (noTension ? "Elastic, without tension: the section may open." : "Elastic state only.") +
        (sheared ? " Normal stress only: the T and V of this case are left out here, also from the passing region." : "");
  }
}

for (const root of document.querySelectorAll(".live")) new Live(root);
