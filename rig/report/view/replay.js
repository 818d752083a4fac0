// One scenario's plan and timing diagram, with the time that they share.
"use strict";

const FLASHES_SHOW_UP_TO_SPEED = 2, SPAN_AT_A_CHECK_MS = 40000;

class Replay {
  constructor(root, scene, marks) {
    Object.assign(this, { root, scene, time: 0, playing: false, frame: 0 });
    this.plan = new Plan(root);
    this.timing = new Timing(root, scene, marks, (time) => this.seek(time));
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

  action({ key, shiftKey }) {
    const step = shiftKey ? 100 : 1000;
    return {
      " ": () => this.play(!this.playing),
      ArrowLeft: () => this.seek(this.time - step),
      ArrowRight: () => this.seek(this.time + step),
      Home: () => this.seek(0),
      End: () => this.seek(this.scene.end),
      "+": () => this.timing.zoom(2),
      "-": () => this.timing.zoom(0.5),
      0: () => this.timing.view(0, this.scene.end),
      ",": () => this.timing.pan(-0.25),
      ".": () => this.timing.pan(0.25),
    }[key];
  }

  seek(time) {
    this.time = clamp(time, 0, this.scene.end);
    const fast = this.playing && Number(this.speed.value) > FLASHES_SHOW_UP_TO_SPEED;
    this.plan.show(this.scene, this.time, fast);
    this.timing.show(this.time);
    this.scrubber.value = this.time;
    this.clock.textContent = `${(this.time / 1000).toFixed(2)} s`;
    this.scrubber.setAttribute("aria-valuetext", this.clock.textContent);
  }

  jump(time) {
    this.play(false);
    const span = Math.min(this.timing.span, SPAN_AT_A_CHECK_MS);
    this.timing.view(time - span / 2, span);
    this.seek(time);
    this.timing.scrollToChange();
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
