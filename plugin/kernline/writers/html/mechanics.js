// Normal stress under a load [N, Mx, My], in mm, N and MPa. Points are [x, y] from the centroid.
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const times = (a, factor) => [a[0] * factor, a[1] * factor];
const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const polar = (angle, radius = 1) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const loadAt = (n, point) => [n, n * point[1], -n * point[0]];
const pointOf = ([n, mx, my]) => [-my / n, mx / n];
const ON_EDGE = 1 + 1e-9;

class Mechanics {
  constructor(data) {
    Object.assign(this, data);
    this.corners = data.outline.flat();
    const edges = data.outline.map((loop) => loop.map((at, index) => arcFrom(at, loop[(index + 1) % loop.length])));
    this.arcs = edges.flat().filter((arc) => arc.sweep > 0);
    const step = Math.max(0.01, edges.flat().reduce((turned, arc) => turned + Math.abs(arc.sweep), 0) / 6000);
    this.polygons = data.noTension && edges.map((loop) => loop.flatMap((arc) => chordsOf(arc, step)));
  }

  farthest(direction) {
    let best = this.corners[0];
    for (const corner of this.corners) if (dot(corner, direction) > dot(best, direction)) best = corner;
    const angle = Math.atan2(direction[1], direction[0]);
    for (const { centre, radius, from, sweep } of this.arcs) {
      if ((angle - from + 4 * Math.PI) % (2 * Math.PI) > sweep) continue;
      const point = plus(centre, polar(angle, radius));
      if (dot(point, direction) > dot(best, direction)) best = point;
    }
    return best;
  }

  gradient([, mx, my]) {
    const [ixx, iyy, ixy] = this.inertia;
    return times([-(my * ixx + mx * ixy), mx * iyy + my * ixy], 1 / (ixx * iyy - ixy * ixy));
  }

  // Where a force acts whose neutral axis touches the hull on the side of `normal`.
  kernPoint(normal) {
    const [ixx, iyy, ixy] = this.inertia;
    const reach = dot(this.farthest(normal), normal);
    return times([dot([iyy, ixy], normal), dot([ixy, ixx], normal)], -1 / (this.area * reach));
  }

  plane(mean, gradient) {
    const [top, bottom] = [this.farthest(gradient), this.farthest(times(gradient, -1))];
    return { mean, gradient, top, bottom, max: mean + dot(top, gradient), min: mean + dot(bottom, gradient) };
  }

  // `stress` is null where a material without tension has no equilibrium.
  state(load) {
    const elastic = this.plane(load[0] / this.area, this.gradient(load));
    const kern = load[0] ? 1 - (load[0] < 0 ? elastic.max : elastic.min) / elastic.mean : null;
    const inside = load[0] ? kern <= ON_EDGE : !load[1] && !load[2];
    let stress = elastic;
    if (this.noTension) stress = load[0] > 0 ? null : inside ? { ...elastic, contact: 1 } : this.cracked(load, elastic);
    let used = null;
    if (this.allowed) {
      const noise = stress && 1e-9 * Math.max(stress.max, -stress.min);
      const share = (peak, allowed) => (allowed === null || peak <= noise ? 0 : peak / allowed);
      used = stress ? Math.max(share(stress.max, this.allowed[0]), share(-stress.min, this.allowed[1])) : Infinity;
    }
    const passes = stress !== null && used <= this.limit * ON_EDGE && (inside || !this.requireKern);
    return { stress, kern, inside, used, passes };
  }

  // Newton's method: the compressed zone of each step carries the load alone in the next.
  cracked(load, elastic) {
    if (!load[0]) return null;
    const force = pointOf(load);
    const beyond = (corner) => 1 + this.area * dot(this.gradient(loadAt(1, corner)), force) <= 1e-8;
    if (this.kern.some(beyond)) return null; // each corner of the kern stands for a side of the hull
    let [level, slope] = [elastic.mean + dot(elastic.gradient, force), elastic.gradient];
    for (let step = 0; step < 200; step++) {
      const { area, x, y, xx, yy, xy } = zoneMoments(this.polygons, force, level, slope);
      const tilt = times([xy * y - yy * x, xy * x - xx * y], 1 / (xx * yy - xy * xy));
      const next = load[0] / (area + dot([x, y], tilt));
      const settles = Math.abs(next / level - 1) < 1e-11;
      [level, slope] = [next, times(tilt, next)];
      if (settles) return { ...this.plane(level - dot(slope, force), slope), contact: area / this.area };
    }
    return null;
  }

  // The outline of all the moments [Mx, My] that pass with this N, up to a stress gradient far beyond any view.
  passing(n) {
    if (!(this.allowed || this.requireKern) || !this.plain || !this.state([n, 0, 0]).passes) return [];
    const [ixx, iyy] = this.inertia;
    const count = this.noTension ? 72 : 720;
    const even = Array.from({ length: count }, (_, index) => polar((2 * Math.PI * index) / count));
    const corners = this.kern.length > 40 ? [] : this.kern.flatMap(([x, y]) => [[y, -x], [-y, x]]);
    const rays = [...even.map(([x, y]) => [x * Math.sqrt(ixx), y * Math.sqrt(iyy)]), ...corners];
    rays.sort((a, b) => Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0]));
    return rays.map((ray) => times(ray, this.reachOf(n, ray)));
  }

  reachOf(n, ray) {
    const [mean, { max, min }] = [n / this.area, this.plane(0, this.gradient([0, ...ray]))];
    const toKern = n > 0 ? mean / -min : -mean / max;
    if (this.noTension && !this.requireKern) {
      let [low, high] = [0, (-n * Math.hypot(...this.view.size)) / this.view.scale / Math.hypot(...ray)];
      for (let step = 0; step < 12; step++) {
        const middle = (low + high) / 2;
        if (this.state([n, ...times(ray, middle)]).passes) low = middle;
        else high = middle;
      }
      return low;
    }
    const [tension, compression] = (this.allowed ?? [null, null]).map((each) => (each ?? 1e12) * this.limit);
    return Math.min((tension - mean) / max, (compression + mean) / -min, this.requireKern ? toKern : Infinity);
  }
}

function arcFrom(start, end) {
  const bulge = start[2];
  if (Math.abs(bulge) <= 1e-8) return { start, sweep: 0 };
  const half = times(plus(end, times(start, -1)), 0.5);
  const centre = plus(plus(start, half), times([-half[1], half[0]], (1 / bulge - bulge) / 2));
  const [x, y] = plus(start, times(centre, -1));
  return { start, centre, radius: Math.hypot(x, y), from: Math.atan2(y, x), sweep: 4 * Math.atan(bulge) };
}

// The corners lie a little outside the arc, so that the area stays the same.
function chordsOf({ start, centre, radius, from, sweep }, step) {
  const count = Math.ceil(Math.abs(sweep) / step);
  const angle = Math.abs(sweep) / count;
  const [inner, ends] = [(count - 1) * Math.sin(angle), Math.sin(angle / 2)];
  const grown = (radius * count * angle) / (ends + Math.sqrt(ends * ends + inner * count * angle));
  const along = (_, index) => plus(centre, polar(from + (sweep * (index + 0.5)) / count, grown));
  return [start, ...Array.from({ length: count }, along)];
}

// Of the zone where level + slope · (point − origin) is negative, about `origin`.
function zoneMoments(polygons, [ox, oy], level, [sx, sy]) {
  const sums = { area: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
  // Sides are summed as triangles from the origin. The zone is closed along the axis, through one point of it.
  const [ax, ay] = times([sx, sy], -level / (sx * sx + sy * sy));
  for (const polygon of polygons) {
    let [x, y] = [polygon.at(-1)[0] - ox, polygon.at(-1)[1] - oy];
    for (const corner of polygon) {
      const u = corner[0] - ox, v = corner[1] - oy;
      const first = level + sx * x + sy * y, second = level + sx * u + sy * v;
      if (first < 0 && second < 0) addSide(sums, x, y, u, v);
      else if (first < 0 || second < 0) {
        const share = first / (first - second), cx = x + share * (u - x), cy = y + share * (v - y);
        if (first < 0) addSide(sums, x, y, cx, cy), addSide(sums, cx, cy, ax, ay);
        else addSide(sums, ax, ay, cx, cy), addSide(sums, cx, cy, u, v);
      }
      x = u, y = v;
    }
  }
  return sums;
}

function addSide(sums, x, y, u, v) {
  const twice = x * v - u * y;
  sums.area += twice / 2;
  sums.x += (twice * (x + u)) / 6;
  sums.y += (twice * (y + v)) / 6;
  sums.xx += (twice * (x * x + x * u + u * u)) / 12;
  sums.yy += (twice * (y * y + y * v + v * v)) / 12;
  sums.xy += (twice * (2 * x * y + x * v + u * y + 2 * u * v)) / 24;
}
