// The two cursors of a timing diagram. Each is a time, and the signal to whose edges it holds.
"use strict";

const inSeconds = (ms) => (ms / 1000).toFixed(3);

class Cursors {
  constructor(scene) {
    Object.assign(this, { scene, main: { time: 0, signal: scene.rows[0]?.[0] }, second: null });
  }

  /** The edge that a cursor stands on. It came at the cursor's time, or up to `doubt` later. */
  edge({ time, signal }) {
    const n = this.scene.count(signal, time) - 1;
    if (this.scene.times(signal)[n] !== time) return null;
    return { rises: n % 2 === 0, doubt: this.scene.doubts[signal]?.[n] ?? 0 };
  }

  /** The next edge of a signal, or with a `step` of -1 the one before. */
  neighbour({ time, signal }, step) {
    const n = step > 0 ? this.scene.count(signal, time) : this.scene.count(signal, time - 0.5) - 1;
    const found = this.scene.times(signal)[n];
    return found >= 0 ? { time: found, signal } : null;
  }

  nearest(time, signals, reach = Infinity) {
    const away = (edge) => Math.abs(edge.time - time);
    return signals
      .flatMap((signal) => [1, -1].map((step) => this.neighbour({ time: time - 0.25, signal }, step)))
      .filter((edge) => edge && away(edge) <= reach)
      .sort((a, b) => away(a) - away(b))[0];
  }

  /** To an edge of the signal that is pointed at, or else to any that is within reach. */
  snapped(time, signal, reach) {
    const every = this.scene.rows.map(([name]) => name);
    return this.nearest(time, [signal], reach) ?? this.nearest(time, every, reach)
      ?? { time: Math.round(time), signal };
  }

  describe(cursor) {
    const edge = this.edge(cursor), at = `${inSeconds(cursor.time)} s`;
    if (!edge) return at;
    const [, label] = this.scene.rows.find(([name]) => name === cursor.signal);
    const when = edge.doubt ? `${inSeconds(cursor.time)} to ${inSeconds(cursor.time + edge.doubt)} s` : at;
    return `${label} ${edge.rises ? "rises" : "falls"}, ${when}`;
  }

  /** The time between them, and from where to where. */
  reading() {
    if (!this.second) return ["", `Cursor: ${this.describe(this.main)}.`];
    const [early, late] = [this.second, this.main].sort((a, b) => a.time - b.time);
    const isOneEdge = early.time === late.time && early.signal === late.signal;
    const [before, after] = [early, late].map((each) => (isOneEdge ? 0 : this.edge(each)?.doubt ?? 0));
    const least = late.time - early.time - before, most = late.time - early.time + after;
    const figure = least === most ? inSeconds(least) : `${inSeconds(least)} to ${inSeconds(most)}`;
    return [`${figure} s`, `from ${this.describe(early)}, until ${this.describe(late)}.`];
  }
}
