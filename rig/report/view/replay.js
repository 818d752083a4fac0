// One scenario's plan and timing diagram, with the time that they share.
"use strict";

const FLASHES_SHOW_UP_TO_SPEED = 2, SPAN_AT_A_CHECK_MS = 40000;

class Replay {
  constructor(root, scene, marks) {
    Object.assign(this, { root, scene, playing: false, frame: 0, check: null, onmove: null });
    this.cursors = new Cursors(scene);
    this.plan = new Plan(root);
    this.timing = new Timing(root, scene, marks, this.cursors, (which, to) => this.put(which, to));
    [this.button, this.speed, this.scrubber, this.clock] =
      ["[data-key=' ']", "select", "input", ".clock"].map((each) => root.querySelector(each));
    this.scrubber.max = scene.end;
    this.scrubber.oninput = () => this.seek(this.scrubber.valueAsNumber);
    for (const button of root.querySelectorAll("[data-key]")) {
      button.onclick = () => this.action({ key: button.dataset.key })();
    }
    root.onkeydown = (event) => {
      const { key, target, ctrlKey, metaKey, altKey } = event;
      const itsOwn = target === this.speed || (key === " " && target.matches("button"));
      const action = !(itsOwn || ctrlKey || metaKey || altKey) && this.action(event);
      if (!action) return;
      event.preventDefault();
      action();
    };
    this.seek(0);
  }

  get time() {
    return this.cursors.main.time;
  }

  action({ key, shiftKey }) {
    const step = shiftKey ? 100 : 1000;
    return {
      " ": () => this.play(!this.playing),
      ArrowLeft: () => this.seek(this.time - step),
      ArrowRight: () => this.seek(this.time + step),
      ArrowUp: () => this.chooseSignal(-1),
      ArrowDown: () => this.chooseSignal(1),
      n: () => this.put("main", this.cursors.neighbour(this.cursors.main, 1)),
      p: () => this.put("main", this.cursors.neighbour(this.cursors.main, -1)),
      m: () => this.put("second", { ...this.cursors.main }),
      Escape: () => this.restore(this.cursors.main, null),
      Home: () => this.seek(0),
      End: () => this.seek(this.scene.end),
      "+": () => this.timing.zoom(2),
      "-": () => this.timing.zoom(0.5),
      0: () => this.timing.view(0, this.scene.end),
      ",": () => this.timing.pan(-0.25),
      ".": () => this.timing.pan(0.25),
    }[key.length === 1 ? key.toLowerCase() : key];
  }

  chooseSignal(step) {
    const names = this.scene.rows.map(([name]) => name);
    const n = clamp(names.indexOf(this.cursors.main.signal) + step, 0, names.length - 1);
    this.put("main", { time: this.time, signal: names[n] });
    this.timing.scrollTo(names[n], "nearest");
  }

  /** `which` is "main" or "second". */
  put(which, cursor) {
    if (cursor) this.cursors[which] = { ...cursor, time: clamp(cursor.time, 0, this.scene.end) };
    const fast = this.playing && Number(this.speed.value) > FLASHES_SHOW_UP_TO_SPEED;
    this.plan.show(this.scene, this.time, fast);
    this.timing.show();
    this.scrubber.value = this.time;
    this.clock.textContent = `${(this.time / 1000).toFixed(2)} s`;
    this.scrubber.setAttribute("aria-valuetext", this.clock.textContent);
    const [between, words] = this.cursors.reading();
    this.root.querySelector(".between").textContent = between;
    this.root.querySelector(".cursors").textContent = words;
    this.onmove?.();
  }

  seek(time) {
    this.put("main", { ...this.cursors.main, time });
  }

  quietly(move) {
    const { onmove } = this;
    this.onmove = null;
    move();
    this.onmove = onmove;
  }

  /** As an address has them, which may name signals that are not here. */
  restore(main, second) {
    const known = (cursor) => this.scene.rows.some(([name]) => name === cursor.signal);
    this.cursors.second = null;
    if (second) {
      this.timing.takeIn(main.time, second.time);
      this.put("second", known(second) ? second : { time: second.time });
    }
    if (known(main)) this.put("main", main);
    else this.seek(main.time);
    this.timing.scrollTo(this.cursors.main.signal, "center");
  }

  /** `row` is that of a check in the case's table, or null for a bare moment. */
  showCheck(row, time) {
    this.check = row;
    const cells = [...row?.cells ?? []].slice(0, -1).filter((cell) => cell.textContent);
    this.root.querySelector(".check").replaceChildren(...cells.map((cell) => {
      const part = element("span", cell.className);
      part.append(...cell.cloneNode(true).childNodes);
      return part;
    }));
    const every = this.scene.rows.map(([name]) => name), named = JSON.parse(row?.dataset.signals ?? "[]");
    const read = every.filter((name) => named.includes(name));
    this.timing.read = read;
    this.pause();
    const span = Math.min(this.timing.span, SPAN_AT_A_CHECK_MS);
    this.timing.view(time - span / 2, span);
    // A check's moment is rounded, and an edge's is cut, to the millisecond.
    const edge = this.cursors.nearest(time, read.length ? read : every);
    const isOnIt = edge && Math.abs(edge.time - time) <= 1;
    this.restore({ time: isOnIt ? edge.time : time, signal: edge?.signal ?? read[0] }, null);
  }

  /** The diagram comes first, where the screen is too low for the plan as well. */
  bringOnScreen() {
    this.root.focus({ preventScroll: true });
    this.root.scrollIntoView();
    this.root.querySelector(".diagram").scrollIntoView({ block: "nearest" });
  }

  pause() {
    if (this.playing) this.play(false);
  }

  play(playing) {
    this.playing = playing;
    this.button.textContent = playing ? "Pause" : "Play";
    cancelAnimationFrame(this.frame);
    this.seek(playing && this.time >= this.scene.end ? 0 : this.time);
    let before = null;
    const advance = (now) => {
      this.seek(this.time + (now - (before ?? now)) * Number(this.speed.value));
      before = now;
      if (this.time >= this.scene.end) this.play(false);
      else this.frame = requestAnimationFrame(advance);
    };
    if (playing) this.frame = requestAnimationFrame(advance);
  }
}
