// Asks the rig's server for the latest state, and shows it.
"use strict";

const POLL_MS = 200, BEHIND_MS = 500;
const plan = new Plan(document.body);
const NOTHING = { end: 0, edges: {}, trains: [] };
const byId = (id) => document.getElementById(id);
let frame = 0, heard = [];

function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function roughly(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function showProgress({ total, done, earlier, counts, secondsLeft, troubled, ended }) {
  Object.assign(document.querySelector("progress"), { max: total || 1, value: done });
  byId("counts").replaceChildren(...Object.entries(counts)
    .map(([verdict, count]) => element("b", verdict, `${count} ${verdict}`)));
  const resumed = earlier ? `, ${earlier} of them before the run was resumed` : "";
  const left = secondsLeft === null ? "No estimate of the time left yet."
    : `About ${roughly(secondsLeft)} left (an estimate, from the pace so far).`;
  say("progress", `${done} of ${total} cases done${resumed}. ${ended ? "" : left}`);
  const lines = troubled.map(([id, verdict, seconds]) => {
    const line = element("p", "");
    line.append(element("b", verdict, verdict), `${id}, after ${seconds.toFixed(1)} s`);
    return line;
  });
  const heading = lines.length ? [element("h2", "", "The latest that did not pass")] : [];
  byId("troubled").replaceChildren(...heading, ...lines);
}

/** States come a few times a second. Shown a little late, the time between them can be played. */
function showScene(given) {
  const scene = new Scene(given ?? NOTHING), now = performance.now();
  cancelAnimationFrame(frame);
  const number = given?.number;
  heard = heard.filter((each) => each.number === number).slice(-8);
  if (heard.at(-1)?.time !== scene.end) heard.push({ at: now, time: scene.end, number });
  const draw = () => {
    const then = performance.now() - BEHIND_MS, n = heard.findIndex((each) => each.at > then);
    let time = scene.end;
    if (given?.realTime && n >= 0) {
      const to = heard[n], from = heard[n - 1];
      const pace = from ? (to.time - from.time) / (to.at - from.at) : 0;
      time = to.time - pace * (to.at - then);
      frame = requestAnimationFrame(draw);
    }
    plan.show(scene, time, !given?.realTime);
    const clock = given && `${(time / 1000).toFixed(0)} of ${(given.lasts / 1000).toFixed(0)} s.`;
    say("scenario", given ? `${clock} ${given.words}` : "No scenario is shown.");
  };
  draw();
}

async function poll() {
  let state;
  try {
    state = await (await fetch("state", { cache: "no-store" })).json();
  } catch {
    say("notice", "The rig does not answer. This is the last that it said.");
    setTimeout(poll, 10 * POLL_MS);
    return;
  }
  say("notice", state.ended ? "The run has ended. Its report has the verdict." : "");
  say("simulated", state.simulated ? "SIMULATED: no real controller is being tested." : "");
  say("case", state.case);
  showProgress(state);
  showScene(state.scene);
  if (!state.ended) setTimeout(poll, POLL_MS);
}

poll();
