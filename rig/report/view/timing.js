// A timing diagram that zooms and pans. Only what is in view is drawn.
"use strict";

const ROW_PX = 14, CURVE_PX = 42, PLOT_WIDTH = 1000, LEAST_SPAN_MS = 20, MERGED_BELOW = 1.5;
const TICKS_MS = [1, 10, 100, 1000].flatMap((unit) => [unit, 2 * unit, 5 * unit])
  .concat([10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600].map((s) => s * 1000));

class Timing {
  /** `marks` are the moments of checks that did not pass; `seek` is told of a chosen moment. */
  constructor(root, scene, marks, seek) {
    Object.assign(this, { scene, marks, from: 0, span: scene.end, time: 0 });
    this.box = root.querySelector(".timing");
    this.axis = root.querySelector(".axis");
    this.svg = root.querySelector(".plot");
    this.height = ROW_PX * scene.rows.length + CURVE_PX * scene.curves.length;
    this.svg.setAttribute("viewBox", `0 0 ${PLOT_WIDTH} ${this.height}`);
    this.svg.style.height = `${this.height}px`;
    this.labels = scene.rows.map(([, label]) => element("div", "", label));
    this.readings = scene.curves.map(({ label }) => element("div", "curve", label));
    root.querySelector(".labels").replaceChildren(...this.labels, ...this.readings);
    this.listen(seek);
    this.draw();
  }

  listen(seek) {
    const share = ({ clientX }) => {
      const { left, width } = this.svg.getBoundingClientRect();
      return (clientX - left) / width;
    };
    let grip = null;
    this.svg.onpointerdown = (event) => {
      grip = { share: share(event), from: this.from, dragged: false };
      this.svg.setPointerCapture(event.pointerId);
    };
    this.svg.onpointermove = (event) => {
      if (!grip) return;
      const moved = share(event) - grip.share;
      grip.dragged ||= Math.abs(moved) > 0.004;
      if (grip.dragged) this.view(grip.from - moved * this.span, this.span);
    };
    this.svg.onpointerup = (event) => {
      if (grip && !grip.dragged) seek(this.from + share(event) * this.span);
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

  zoom(factor, about = clamp(this.time, this.from, this.from + this.span)) {
    const span = clamp(this.span / factor, LEAST_SPAN_MS, this.scene.end);
    this.view(about - ((about - this.from) * span) / this.span, span);
  }

  pan(share) {
    this.view(this.from + share * this.span, this.span);
  }

  /** Moves the cursor, and the view with it when it would leave. */
  show(time) {
    this.time = time;
    if (time < this.from || time > this.from + this.span) {
      this.view(time - this.span * (time < this.from ? 0.9 : 0.1), this.span);
    }
    this.placeCursor();
    this.scene.rows.forEach(([name], n) => {
      this.labels[n].classList.toggle("on", this.scene.on(name, time));
    });
    this.scene.curves.forEach(({ points, unit }, n) => {
      const [, value] = points.findLast(([at]) => at <= time) ?? points[0];
      this.readings[n].dataset.value = `${value} ${unit}`;
    });
  }

  /** Scrolls to the first row with an edge at the cursor, since a site can have hundreds. */
  scrollToChange() {
    const count = (name, offset) => this.scene.count(name, this.time + offset);
    const n = this.scene.rows.findIndex(([name]) => count(name, -2) !== count(name, 2));
    if (n >= 0) this.box.scrollTop = ROW_PX * (n + 3) - this.box.clientHeight / 2;
  }

  x(time) {
    return clamp(((time - this.from) / this.span) * PLOT_WIDTH, -10, PLOT_WIDTH + 10);
  }

  upright(times) {
    return times.map((time) => `M${this.x(time)} 0V${this.height}`).join("");
  }

  placeCursor() {
    this.cursor.setAttribute("d", this.upright([this.time]));
  }

  draw() {
    const path = (style, d) => d && shape(this.svg, "path", style).setAttribute("d", d);
    const step = TICKS_MS.find((each) => this.span / each <= 12) ?? TICKS_MS.at(-1);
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
      if (n % 2) path("band", `M0 ${y}H${PLOT_WIDTH}`);
      for (const [kind, bars] of Object.entries(this.bars(name))) {
        const d = bars.map(([left, right]) => `M${left} ${y}h${Math.max(right - left, 1)}`);
        path(`${style} ${kind}`, d.join(""));
      }
    });
    this.scene.curves.forEach((curve, n) => {
      path(`${curve.style} curve`, this.steps(curve, ROW_PX * this.scene.rows.length + CURVE_PX * n));
    });
    path("mark", this.upright(this.marks));
    this.cursor = shape(this.svg, "path", "cursor");
    this.placeCursor();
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
