// Asks the rig's server for the latest state, and shows it.
"use strict";

const POLL_MS = 200, BEHIND_MS = 500, SILENT_MS = 10000;
const plan = new Plan(document.body);
const NOTHING = { end: 0, edges: {}, trains: [] };
const byId = (id) => document.getElementById(id);
const SITE = document.querySelector("h1 span").textContent;
let frame = 0, heard = [], last = { at: Date.now() }, isOver = false;

function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function roughly(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** In the heading, the tab's title and the colour of the page. */
function showVerdict(tone, words) {
  document.body.className = tone;
  say("verdict", words);
  document.title = `${words}: ${SITE}`;
}

function showProgress({ total, done, earlier, counts, secondsLeft, troubled }) {
  Object.assign(document.querySelector("progress"), { max: total || 1, value: done });
  byId("counts").replaceChildren(...Object.entries(counts)
    .map(([verdict, count]) => element("b", verdict, `${count} ${verdict}`)));
  const resumed = earlier ? `, ${earlier} of them before the run was resumed` : "";
  const left = secondsLeft === null ? "No estimate of the time left yet."
    : `About ${roughly(secondsLeft)} left (an estimate).`;
  say("progress", `${done} of ${total} case${total === 1 ? "" : "s"} done${resumed}.`);
  say("left", left);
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

function show(state) {
  if (state.beat !== last.beat) last = { beat: state.beat, at: Date.now() };
  say("simulated", state.simulated ? "SIMULATED: no real controller is being tested." : "");
  say("case", state.case);
  showProgress(state);
  showScene(state.scene);
  if (state.outcome) showOutcome(state.outcome);
  else if (state.ended) showEnd("incomplete", "ended", "The run has ended without a report. Its console tells why.");
  else if (Date.now() - last.at > SILENT_MS) showLost("The rig has stopped telling how it goes");
  else {
    showVerdict(state.counts.fail ? "failing" : "running", state.counts.fail ? "running, with failures" : "running");
    say("notice", "");
  }
}

function showEnd(tone, words, notice) {
  isOver = true;
  showVerdict(tone, words);
  for (const id of ["left", "case"]) say(id, "");
  say("notice", notice);
}

function showOutcome({ tone, headline, warnings, report, notCovered, findings }) {
  showEnd(tone, headline, report ? "" : "The report could not be written. The console tells why.");
  say("simulated", "");
  const line = (name, content) => {
    const made = element("p", "");
    made.append(element("strong", "", `${name}: `), content);
    return made;
  };
  byId("outcome").replaceChildren(
    ...report ? [line("Report", element("code", "", report))] : [],
    ...findings.map((text, n) => line(`Finding ${n + 1}`, text)),
    ...notCovered.length ? [line("Not covered", notCovered.join(", "))] : [],
    ...warnings.map((text) => element("p", "caveat", text)),
  );
}

function showLost(how) {
  const since = new Date(last.at).toLocaleTimeString([], { hour12: false });
  cancelAnimationFrame(frame);
  showVerdict("lost", "contact lost");
  say("left", "");
  say("notice", `${how}, and the run has not ended in order. It may have been killed: look at its `
    + `console, and do not take the bench to be safe. Below is the last that was heard, at ${since}.`);
}

async function ask(path, signal) {
  return (await fetch(path, { cache: "no-store", signal })).json();
}

/** The server answers this as its input ends: with the outcome, unless the rig was killed. */
let ending = null;
function awaitEnd() {
  ending ??= ask("end").then((state) => !isOver && show(state), () => {}).finally(() => (ending = null));
}

async function poll() {
  let pause = POLL_MS;
  try {
    const state = await ask("state", AbortSignal.timeout(SILENT_MS));
    if (isOver) return;
    show(state);
    if (!isOver) awaitEnd();
  } catch {
    await Promise.race([ending, new Promise((resolve) => setTimeout(resolve, BEHIND_MS))]);
    if (!isOver) showLost("The rig does not answer");
    pause *= 10;
  }
  if (!isOver) setTimeout(poll, pause);
}

poll();
