// What was true at each moment of a scenario. Times are in milliseconds.
"use strict";

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const sum = (values) => values.reduce((a, b) => a + b, 0);

class Scene {
  static async unpack(base64) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Scene(await new Response(stream).json());
  }

  constructor({ end, edges, trains, rows = [], curves = [], doubts = {} }) {
    Object.assign(this, { end: Math.max(end, 1), trains, rows, curves, doubts });
    this.edges = new Map();
    for (const [name, steps] of Object.entries(edges)) {
      // Edges that are in doubt can overlap, and a search needs them in order.
      let time = 0, latest = -1;
      this.edges.set(name, steps.map((step) => (latest = Math.max(latest, (time += step)))));
    }
  }

  /** One row for each exemption, above the signals. */
  exempt(stretches) {
    const byName = new Map();
    for (const [name, from, to] of stretches) byName.set(name, [...byName.get(name) ?? [], [from, to]]);
    for (const [name, spans] of [...byName].reverse()) {
      const times = [];
      for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
        if (from <= times.at(-1)) times.push(Math.max(times.pop(), to));
        else times.push(from, to);
      }
      this.edges.set(`exempt ${name}`, times);
      this.rows.unshift([`exempt ${name}`, `exempt: ${name}`, "exempt"]);
    }
  }

  has(name) {
    return this.edges.has(name);
  }

  times(name) {
    return this.edges.get(name) ?? [];
  }

  /** How many edges have come. They begin with a rise, so an odd count means 1. */
  count(name, time) {
    const times = this.times(name);
    let low = 0, high = times.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  on(name, time) {
    return this.count(name, time) % 2 === 1;
  }

  /** Whether it is amid short phases. One that has not ended counts while it is still short. */
  flashing(name, time, period) {
    const times = this.times(name), count = this.count(name, time);
    const short = (n) => n > 0 && (times[n] ?? Infinity) - times[n - 1] < period;
    if (count === times.length) {
      const unfinished = this.end - times[count - 1] < period;
      return unfinished && short(count - 1) && short(count - 2);
    }
    return short(count) && (short(count - 1) || short(count + 1));
  }

  /** When it was 1, between two moments. */
  spans(name, from, to) {
    const times = this.times(name), found = [];
    for (let n = this.count(name, from) & ~1; times[n] < to; n += 2) {
      found.push([Math.max(times[n], from), Math.min(times[n + 1] ?? to, to)]);
    }
    return found;
  }

  /** For how much longer the motor lowered than raised. */
  motorTime(barrier, from, to) {
    const running = (way) => sum(this.spans(`${barrier}.${way}`, from, to).map(([a, b]) => b - a));
    if (this.has(`${barrier}.hold`)) return to - from - 2 * running("hold");
    return running("lower") - running("raise");
  }

  /** From 0, upright, to 1. Between the end contacts it is reckoned from the motor's time. */
  lowered(barrier, travel, time) {
    const ends = [`${barrier}.up`, `${barrier}.down`];
    const made = ends.findIndex((name) => this.on(name, time));
    if (made >= 0) return made;
    const edge = (name, offset) => this.times(name)[this.count(name, time) + offset];
    const left = ends.map((name) => edge(name, -1) ?? 0);
    const next = ends.map((name) => edge(name, 0) ?? Infinity);
    const from = left[1] > left[0] ? 1 : 0;
    const arrives = next[1 - from] < next[from] ? next[1 - from] : null;
    // One channel tells of any fault. A barrier that arrives in spite of it was slow, not stuck.
    const fault = `fault.${barrier}`, slow = arrives !== null && this.on(fault, arrives);
    const driven = (to) => {
      const stuck = slow ? [] : this.spans(fault, left[from], to);
      const wasted = sum(stuck.map((span) => this.motorTime(barrier, ...span)));
      return this.motorTime(barrier, left[from], to) - wasted;
    };
    const whole = (arrives !== null && Math.abs(driven(arrives))) || travel;
    const gap = this.has(ends[0]) ? 0.02 : 0;
    return clamp(from + driven(time) / whole, gap, 1 - gap);
  }

  /** The front in metres and the speed in m/s, or null while the train is not there. */
  position({ knots, vanishes }, time) {
    const n = knots.findLastIndex(([at]) => at <= time);
    if (n < 0 || time > (vanishes ?? Infinity)) return null;
    const [since, from, speed] = knots[n];
    if (n + 1 === knots.length) return { front: from, speed: 0 };
    const [until, to, final] = knots[n + 1];
    const gone = (time - since) / 1000, lasting = Math.max(until - since, 1) / 1000;
    const first = speed ?? (to - from) / lasting;
    const now = first + (((final ?? first) - first) * gone) / lasting;
    return { front: from + ((first + now) / 2) * gone, speed: now };
  }
}
