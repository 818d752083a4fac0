// Shows one moment of a scene on the plan that plan.py drew.
"use strict";

const LEAST_TRAIN_PX = 16, PX_PER_M_OUTSIDE = 0.5;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function shape(svg, tag, className) {
  const made = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  made.setAttribute("class", className);
  return made;
}

class Plan {
  constructor(root) {
    this.svg = root.querySelector(".plan");
    this.states = root.querySelector(".states");
    this.layout = JSON.parse(this.svg.dataset.layout);
    this.parts = [...this.svg.querySelectorAll("[data-on], [data-barrier]")];
    this.trains = shape(this.svg, "g", "trains");
    const drawn = new Set(this.parts.flatMap(({ dataset: { on, barrier } }) =>
      on ? on.split(" ") : ["up", "down", "lower", "raise", "hold"].map((end) => `${barrier}.${end}`)));
    const worthTelling = (name) => !drawn.has(name) && !/(^|\.)log\./.test(name);
    this.stimuli = Object.entries(this.layout.atRest).filter(([name]) => worthTelling(name));
    this.responses = this.layout.responses.filter(worthTelling);
  }

  /** With `steady`, what flashes stays lit: played fast, it would flicker at random. */
  show(scene, time, steady = false) {
    const any = (names = "") => names.split(" ").some((name) => scene.on(name, time));
    const flashes = (name) => scene.flashing(name, time, this.layout.flashPeriod);
    for (const part of this.parts) {
      const { on, intact, fault, barrier, travel } = part.dataset;
      const broken = Boolean(intact) && scene.has(intact) && !any(intact);
      const flashing = Boolean(intact) && !broken && flashes(on);
      const high = any(on) !== part.classList.contains("inverse");
      part.classList.toggle("on", !broken && (high || (steady && flashing)));
      part.classList.toggle("flashing", flashing);
      part.classList.toggle("faulty", broken || any(fault));
      if (barrier) {
        const degrees = 90 * (1 - scene.lowered(barrier, Number(travel), time));
        part.setAttribute("transform", `rotate(${-degrees.toFixed(1)})`);
      }
    }
    this.trains.replaceChildren();
    const told = [];
    for (const train of scene.trains) {
      const at = scene.position(train, time);
      if (!at) continue;
      this.drawTrain(train, at.front);
      told.push(["train", `${train.name}: now ${Math.abs(at.speed * 3.6).toFixed(0)} km/h`]);
    }
    for (const name of scene.edges.keys()) {
      if (name.startsWith("fault.") && any(name)) told.push(["fault", `fault in ${name.slice(6)}`]);
    }
    for (const [name, atRest] of this.stimuli) {
      if (!scene.has(name) || any(name) === atRest) continue;
      told.push(atRest ? ["fault", `${name} is 0`] : ["given", name]);
    }
    for (const name of this.responses) {
      if (flashes(name)) told.push(["seen", `${name} flashes`]);
      else if (any(name)) told.push(["seen", name]);
    }
    this.states.replaceChildren(...told.map(([kind, text]) => element("li", kind, text)));
  }

  /** The plan is not to scale, so a train stretches and shrinks as it goes. */
  pixel(metres) {
    const { places } = this.layout;
    const n = places.findLastIndex(([at]) => at <= metres);
    const [from, x] = places[Math.max(n, 0)], next = n < 0 ? null : places[n + 1];
    return x + (metres - from) * (next ? (next[1] - x) / (next[0] - from) : PX_PER_M_OUTSIDE);
  }

  drawTrain({ track, heading, length, platform }, metres) {
    const { y, sidings } = this.layout.tracks[track];
    const taken = sidings.filter(([number]) => number === platform);
    const level = (x) => y + Math.max(0, ...taken.map(([, left, right, drop]) =>
      drop * clamp(Math.min(x - left + 26, right + 26 - x) / 20, 0, 1)));
    const front = this.pixel(metres);
    const long = Math.max(Math.abs(front - this.pixel(metres - heading * length)), LEAST_TRAIN_PX);
    const ends = [front - heading * long, front - heading * 7].sort((a, b) => a - b);
    const bends = taken.flatMap(([, left, right]) => [left - 26, left - 6, right + 6, right + 26]);
    const xs = [ends[0], ...bends.filter((x) => ends[0] < x && x < ends[1]), ends[1]];
    const body = `M${xs.map((x) => `${x} ${level(x)}`).join("L")}`;
    const neck = front - heading * 8;
    const nose = `M${front} ${level(front)}L${neck} ${level(neck) - 5}`;
    shape(this.trains, "path", "body").setAttribute("d", body);
    shape(this.trains, "path", "nose").setAttribute("d", `${nose}v10z`);
  }
}
