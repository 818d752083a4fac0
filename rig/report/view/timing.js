// A timing diagram that zooms and pans. Only what is in view is drawn.
"use strict";

const ROW_PX = 14, CURVE_PX = 42, PLOT_WIDTH = 1000, LEAST_SPAN_MS = 20, MERGED_BELOW = 1.5;
const SNAP_PX = 6, TICK_PX = 60, MOST_TICKS = 12, SHEET_PX = 672;
const TICKS_MS = [1, 10, 100, 1000].flatMap((unit) => [unit, 2 * unit, 5 * unit])
  .concat([10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600].map((s) => s * 1000));

class Timing {
  /** `marks` are the moments of checks that did not pass; `put` is told of a moved cursor. */
  constructor(root, scene, marks, cursors, put) {
    Object.assign(this, { scene, marks, cursors, read: [], from: 0, span: scene.end });
    this.box = root.querySelector(".timing");
    this.axis = root.querySelector(".axis");
    this.svg = root.querySelector(".plot");
    this.height = ROW_PX * scene.rows.length + CURVE_PX * scene.curves.length;
    this.svg.setAttribute("viewBox", `0 0 ${PLOT_WIDTH} ${this.height}`);
    this.svg.style.height = `${this.height}px`;
    this.labels = scene.rows.map(([, label]) => element("div", "", label));
    this.readings = scene.curves.map(({ label }) => element("div", "curve", label));
    root.querySelector(".labels").replaceChildren(...this.labels, ...this.readings);
    this.listen(put);
    this.draw();
  }

  listen(put) {
    const share = ({ clientX }) => {
      const { left, width } = this.svg.getBoundingClientRect();
      return (clientX - left) / width;
    };
    const place = (which, event) => {
      const { top, width } = this.svg.getBoundingClientRect();
      const signal = this.scene.rows[Math.floor((event.clientY - top) / ROW_PX)]?.[0];
      const reach = event.altKey ? -1 : (SNAP_PX * this.span) / width;
      const time = this.from + clamp(share(event), 0, 1) * this.span;
      put(which, this.cursors.snapped(time, signal, reach));
    };
    const cursorAt = (event) => ["main", "second"].find((which) => {
      const away = this.x(this.cursors[which]?.time) / PLOT_WIDTH - share(event);
      return Math.abs(away) * this.svg.clientWidth <= SNAP_PX / 2;
    });
    let grip = null;
    this.svg.onpointerdown = (event) => {
      grip = { share: share(event), from: this.from, dragged: false, cursor: cursorAt(event) };
      this.svg.setPointerCapture(event.pointerId);
    };
    this.svg.onpointermove = (event) => {
      this.svg.classList.toggle("grips", Boolean(grip ? grip.cursor : cursorAt(event)));
      if (!grip) return;
      const moved = share(event) - grip.share;
      grip.dragged ||= Math.abs(moved) > 0.004;
      if (grip.dragged && grip.cursor) place(grip.cursor, event);
      else if (grip.dragged) this.view(grip.from - moved * this.span, this.span);
    };
    this.svg.onpointerup = (event) => {
      if (grip && !grip.dragged) place(event.shiftKey ? "second" : "main", event);
      grip = null;
    };
    this.svg.onpointercancel = () => (grip = null);
    // The plain wheel is left to scroll the rows and the page.
    this.svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const factor = Math.exp(-clamp(event.deltaY, -100, 100) / 200);
      this.zoom(factor, this.from + share(event) * this.span);
    }, { passive: false });
  }

  view(from, span) {
    this.span = Math.min(Math.max(span, LEAST_SPAN_MS), this.scene.end);
    this.from = clamp(from, 0, this.scene.end - this.span);
    this.draw();
  }

  zoom(factor, about = clamp(this.cursors.main.time, this.from, this.from + this.span)) {
    const span = clamp(this.span / factor, LEAST_SPAN_MS, this.scene.end);
    this.view(about - ((about - this.from) * span) / this.span, span);
  }

  pan(share) {
    this.view(this.from + share * this.span, this.span);
  }

  takeIn(one, other) {
    const span = Math.max(this.span, 1.25 * Math.abs(one - other));
    this.view((one + other - span) / 2, span);
  }

  /** Draws the cursors, and moves the view when the main one would leave it. */
  show() {
    const { time, signal } = this.cursors.main;
    if (time < this.from || time > this.from + this.span) {
      this.view(time - this.span * (time < this.from ? 0.9 : 0.1), this.span);
    }
    this.placeCursors();
    this.scene.rows.forEach(([name], n) => {
      this.labels[n].classList.toggle("on", this.scene.on(name, time));
      this.labels[n].classList.toggle("read", this.read.includes(name));
      this.labels[n].classList.toggle("chosen", name === signal);
    });
    this.scene.curves.forEach(({ points, unit }, n) => {
      const [, value] = points.findLast(([at]) => at <= time) ?? points[0];
      this.readings[n].dataset.value = `${value} ${unit}`;
    });
  }

  /** A site can have hundreds of rows. `where` is "center" or "nearest". */
  scrollTo(signal, where) {
    const top = ROW_PX * this.scene.rows.findIndex(([name]) => name === signal);
    const room = this.box.clientHeight - 3 * ROW_PX;
    this.box.scrollTop = where === "center" ? top - room / 2 : clamp(this.box.scrollTop, top - room, top);
  }

  /** For print: the diagram in parts that each fit a page, and each have the time axis. */
  sheets() {
    const parts = [];
    let top = 0;
    for (const label of [...this.labels, ...this.readings]) {
      if (!parts.length || parts.at(-1).height >= SHEET_PX) parts.push({ top, height: 0, labels: [] });
      const height = this.readings.includes(label) ? CURVE_PX : ROW_PX;
      parts.at(-1).labels.push(label.cloneNode(true));
      parts.at(-1).height += height;
      top += height;
    }
    const made = parts.map(({ top, height, labels }) => {
      const sheet = this.box.cloneNode(true), svg = sheet.querySelector(".plot");
      sheet.classList.add("sheet");
      sheet.querySelector(".labels").replaceChildren(...labels);
      svg.setAttribute("viewBox", `0 ${top} ${PLOT_WIDTH} ${height}`);
      svg.style.height = `${height}px`;
      return sheet;
    });
    this.box.after(...made);
    return made;
  }

  x(time) {
    return clamp(((time - this.from) / this.span) * PLOT_WIDTH, -10, PLOT_WIDTH + 10);
  }

  upright(times) {
    return times.map((time) => `M${this.x(time)} 0V${this.height}`).join("");
  }

  placeCursors() {
    const { main, second } = this.cursors, [one, other] = [main, second ?? main].map(({ time }) => this.x(time));
    this.cursor.setAttribute("d", this.upright([main.time]));
    this.second.setAttribute("d", second ? this.upright([second.time]) : "");
    this.measured.setAttribute("d", `M${one} 0H${other}V${this.height}H${one}z`);
  }

  draw() {
    const path = (style, d) => d && shape(this.svg, "path", style).setAttribute("d", d);
    const most = clamp(this.svg.clientWidth / TICK_PX, 3, MOST_TICKS);
    const step = TICKS_MS.find((each) => this.span / each <= most) ?? TICKS_MS.at(-1);
    const ticks = [];
    for (let at = Math.ceil(this.from / step) * step; at <= this.from + this.span; at += step) {
      ticks.push(at);
    }
    this.axis.replaceChildren(...ticks.map((at) => {
      const tick = element("span", "", `${at / 1000} s`);
      tick.style.left = `${(100 * this.x(at)) / PLOT_WIDTH}%`;
      return tick;
    }));
    this.svg.replaceChildren();
    path("grid", this.upright(ticks));
    this.scene.rows.forEach(([name, , style], n) => {
      const y = ROW_PX * (n + 0.5);
      if (this.read.includes(name)) path("read", `M0 ${y}H${PLOT_WIDTH}`);
      else if (n % 2) path("band", `M0 ${y}H${PLOT_WIDTH}`);
      for (const [kind, bars] of Object.entries(this.bars(name))) {
        const d = bars.map(([left, right]) => `M${left} ${y}h${Math.max(right - left, 1)}`);
        path(`${style} ${kind}`, d.join(""));
      }
    });
    this.scene.curves.forEach((curve, n) => {
      path(`${curve.style} curve`, this.steps(curve, ROW_PX * this.scene.rows.length + CURVE_PX * n));
    });
    path("mark", this.upright(this.marks));
    [this.measured, this.second, this.cursor] =
      ["measured", "second", "cursor"].map((style) => shape(this.svg, "path", style));
    this.placeCursors();
  }

  /** An analogue signal keeps each value until the next. */
  steps({ points, least, most }, top) {
    const y = (value) => top + 5 + (CURVE_PX - 10) * (most > least ? (most - value) / (most - least) : 0.5);
    const first = Math.max(points.findLastIndex(([at]) => at <= this.from), 0);
    const shown = points.slice(first).filter(([at]) => at <= this.from + this.span);
    const moves = shown.map(([at, value]) => `H${this.x(at)}V${y(value)}`);
    return `M0 ${y(points[first][1])}${moves.join("")}H${PLOT_WIDTH}`;
  }

  /** Pulses too close to tell apart become one striped bar. */
  bars(name) {
    const times = this.scene.times(name), doubts = this.scene.doubts[name] ?? [];
    const found = { doubt: [], steady: [], dense: [] }, runs = [];
    const first = Math.max((this.scene.count(name, this.from) & ~1) - 2, 0);
    for (let n = first; times[n] <= this.from + this.span; n += 2) {
      const rise = times[n], fall = times[n + 1] ?? this.scene.end;
      const sure = Math.min(rise + (doubts[n] ?? 0), fall), latest = fall + (doubts[n + 1] ?? 0);
      if (this.x(sure) - this.x(rise) + this.x(latest) - this.x(fall) > 1) {
        found.doubt.push([this.x(rise), this.x(latest)]);
      }
      const bar = [this.x(sure), this.x(fall)], last = runs.at(-1)?.at(-1);
      const narrow = ([left, right]) => right - left < 4 * MERGED_BELOW;
      if (last && bar[0] - last[1] < MERGED_BELOW && narrow(bar) && narrow(last)) {
        runs.at(-1).push(bar);
      } else runs.push([bar]);
    }
    for (const run of runs) {
      if (run.length < 4) found.steady.push(...run);
      else found.dense.push([run[0][0], run.at(-1)[1]]);
    }
    return found;
  }
}
