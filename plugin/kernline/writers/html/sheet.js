const drawing = document.getElementById("drawing");
const { corner, scale, table } = JSON.parse(drawing.dataset.picking);
const view = drawing.viewBox.baseVal;
const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
const picks = new Map(); // "X,Y" and the element that marks it
let press = null;

const pixel = () => 1 / drawing.getScreenCTM().a;
const pointAt = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());

function look({ x, y, width, height }) {
  drawing.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  if (Math.abs(pixel() / drawing.style.getPropertyValue("--px") - 1) < 1e-6) return;
  drawing.style.setProperty("--px", pixel());
  thinNames(pixel());
}

// A name that would cover an earlier one waits until the view is nearer.
function thinNames(size) {
  const shown = [];
  for (const name of drawing.querySelectorAll(".tag, .pin text")) {
    const { e: x, f: y } = name.closest("g[transform]").transform.baseVal[0].matrix;
    const half = (4.2 * name.textContent.length + 4) * size;
    const covered = shown.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 14 * size);
    name.style.display = covered ? "none" : "";
    if (!covered) shown.push({ x, y, half });
  }
}

function lookAt(element) {
  const box = element.getBoundingClientRect();
  const middle = pointAt({ clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 });
  const size = element.matches("path") ? 3 * Math.max(box.width, box.height) * pixel() : whole.width / 12;
  look({ x: middle.x - size / 2, y: middle.y - size / 2, width: size, height: size });
}

// Where many sheets share one model space, the whole would show the sections as specks.
function lookAtChecked() {
  const boxes = [...drawing.querySelectorAll(".outline:not(.offer)")].map((each) => each.getBBox());
  const [x, y] = ["x", "y"].map((side) => Math.min(...boxes.map((box) => box[side])));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  const size = 10 * Math.max(width, height);
  if (size > 0 && size < Math.max(whole.width, whole.height) / 4) {
    look({ x: x + (width - size) / 2, y: y + (height - size) / 2, width: size, height: size });
  }
}

// To a tenth of a pixel on the screen.
function coordinates({ x, y }) {
  const decimals = Math.min(Math.max(Math.ceil(1 - Math.log10(pixel() / scale)), 0), 12);
  return [corner[0] + x / scale, corner[1] - y / scale].map((value) => Number(value.toFixed(decimals))).join(",");
}

function crossAt({ x, y }) {
  const group = document.createElementNS(drawing.namespaceURI, "g");
  group.setAttribute("transform", `translate(${x},${y})`);
  group.appendChild(document.createElementNS(drawing.namespaceURI, "path")).setAttribute("d", "M-9,0H9M0,-9V9");
  return group;
}

function pick(text, element, adds) {
  if (!adds) picks.clear();
  if (!picks.delete(text)) picks.set(text, element);
  for (const each of drawing.querySelectorAll(".outline")) each.classList.toggle("chosen", picks.has(each.dataset.pick));
  document.getElementById("points").replaceChildren(...[...picks.values()].filter((each) => each.matches("g")));
  const texts = [...picks.keys()];
  document.getElementById("picked").hidden = !texts.length;
  document.getElementById("option").textContent = texts.map((each) => `--at "${each}"`).join(" ");
  const pairs = texts.map((each) => `[${each.split(",").map(Number).join(", ")}]`);
  document.getElementById("toml").textContent = `${table}\nat = [${pairs.join(", ")}]`;
}

drawing.addEventListener("wheel", (event) => {
  event.preventDefault();
  const at = pointAt(event);
  const factor = Math.max(Math.exp(Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 150) * 0.003), 40 / view.width);
  const [x, y] = [at.x + (view.x - at.x) * factor, at.y + (view.y - at.y) * factor];
  look({ x, y, width: view.width * factor, height: view.height * factor });
});
drawing.addEventListener("pointerdown", (event) => {
  if (event.button) return;
  press = { event, at: pointAt(event), outline: event.target.closest(".outline"), moved: false };
  drawing.setPointerCapture(event.pointerId);
});
drawing.addEventListener("pointermove", (event) => {
  if (!press) return;
  press.moved ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > 4;
  const at = pointAt(event);
  const { x, y, width, height } = view;
  if (press.moved) look({ x: x + press.at.x - at.x, y: y + press.at.y - at.y, width, height });
});
drawing.addEventListener("pointerup", (event) => {
  if (!press || press.moved) return;
  const adds = event.shiftKey || event.ctrlKey || event.metaKey;
  if (press.outline?.dataset.pick && !event.altKey) pick(press.outline.dataset.pick, press.outline, adds);
  else pick(coordinates(press.at), crossAt(press.at), adds);
});
drawing.addEventListener("lostpointercapture", () => (press = null));
document.addEventListener("click", (event) => {
  const { id, dataset } = event.target;
  if (id === "whole") look(whole);
  if (id === "keep") {
    for (const each of drawing.querySelectorAll(".outline:not(.offer)")) {
      if (each.dataset.pick && !picks.has(each.dataset.pick)) pick(each.dataset.pick, each, true);
    }
  }
  if (dataset.shows) {
    const element = document.getElementById(dataset.shows);
    lookAt(element);
    if (element.dataset.pick) pick(element.dataset.pick, element, event.shiftKey);
  }
  if (dataset.copies) {
    getSelection().selectAllChildren(document.getElementById(dataset.copies));
    document.execCommand("copy"); // unlike navigator.clipboard, it works on a network share too
  }
});
addEventListener("resize", () => look(view));
look(whole);
const asked = document.getElementById(location.hash.slice(1));
if (asked) lookAt(asked);
else lookAtChecked();
