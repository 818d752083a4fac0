// Gives a case its replays when it is opened, and keeps the page and its address in step.
"use strict";

const scenesByHolder = new Map(), replaysByHolder = new Map();
const milliseconds = (text) => (Number.isFinite(parseFloat(text)) ? Math.round(text * 1000) : null);
const holdersOf = (details) => [...details.querySelectorAll("[data-scene]")];
const traceOf = (holder) => holder.dataset.trace ?? "0";
const momentOf = (row) => milliseconds(row?.querySelector("[data-at]")?.dataset.at);
const rowOf = (details, check) => document.getElementById(`${details.id},check=${check}`);
let addressed = null;

/** An older record does not say which of a case's scenarios a check is from. */
const isOf = (row, holder) => (row.dataset.trace ?? traceOf(holder)) === traceOf(holder);

async function unpack(holder) {
  if (scenesByHolder.has(holder)) return;
  try {
    const scene = await Scene.unpack(holder.dataset.scene);
    scene.exempt(JSON.parse(holder.dataset.exempt ?? "[]"));
    scenesByHolder.set(holder, scene);
  } catch (error) {
    holder.append(element("p", "caveat", `This browser cannot replay it: ${error}`));
    scenesByHolder.set(holder, null);
  }
}

/** Of a scene that is unpacked. It opens at the first check that did not pass. */
function replayOf(holder) {
  const scene = scenesByHolder.get(holder), details = holder.closest(".case");
  if (scene && !replaysByHolder.has(holder)) {
    const rows = [...details.querySelectorAll(":is(.fail, .inconclusive)[data-at]")]
      .map((link) => link.closest("tr")).filter((row) => isOf(row, holder));
    holder.append(document.getElementById("viewer").content.cloneNode(true));
    holder.querySelector(".title").textContent = details.querySelector("summary > span").textContent;
    const replay = new Replay(holder.querySelector(".viewer"), scene, rows.map(momentOf));
    replaysByHolder.set(holder, replay);
    if (rows.length) replay.showCheck(rows[0], momentOf(rows[0]));
    replay.onmove = () => details.open && follow(holder);
  }
  return replaysByHolder.get(holder);
}

async function replaysOf(details) {
  await Promise.all(holdersOf(details).map(unpack));
  return holdersOf(details).filter(replayOf);
}

function follow(holder) {
  const { check, cursors: { main, second } } = replayOf(holder);
  addressed = holder.closest(".case");
  address.follow({
    details: addressed,
    check: check?.id.split("=")[1],
    trace: holder.dataset.trace,
    at: Math.round(main.time) / 1000,
    signal: main.signal,
    from: second && second.time / 1000,
    fromSignal: second?.signal,
  });
}

async function visit({ details, check, trace, at, signal, from, fromSignal }) {
  addressed = details;
  details.open = true;
  details.scrollIntoView();
  const row = rowOf(details, check), holders = await replaysOf(details);
  if (addressed !== details) return;
  for (const each of details.querySelectorAll(".checks tr")) each.classList.toggle("shown", each === row);
  const time = milliseconds(at) ?? momentOf(row);
  const chosen = holders.filter((each) => (trace ? trace === traceOf(each) : !row || isOf(row, each)));
  if (time === null || !chosen.length) return row?.scrollIntoView({ block: "nearest" });
  for (const replay of chosen.map(replayOf)) {
    replay.quietly(() => {
      replay.showCheck(row, time);
      replay.restore({ time, signal }, milliseconds(from) === null ? null
        : { time: milliseconds(from), signal: fromSignal });
    });
  }
  replayOf(chosen[0]).bringOnScreen();
}

function followAddress() {
  address.forget();
  const place = address.read();
  if (addressed && addressed !== place?.details) addressed.open = false;
  addressed = null;
  if (!place) return;
  history.scrollRestoration = "manual";
  visit(place);
}

function followLink(event, link) {
  const place = address.read(link.hash);
  if (!place) return address.read() && address.leave();
  event.preventDefault();
  if (link.closest(".case") === place.details) address.follow(place);
  else address.enter(link.hash);
  visit(place);
}

// A toggle does not bubble.
addEventListener("toggle", ({ target }) => {
  if (!target.matches(".case")) return;
  if (target.open) replaysOf(target);
  else for (const holder of holdersOf(target)) replaysByHolder.get(holder)?.pause();
}, true);
addEventListener("popstate", followAddress);
addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  const details = event.target.closest(".case > summary")?.parentElement;
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) followLink(event, link);
  else if (details && !details.open) address.follow({ details: (addressed = details) });
  else if (details && details === addressed) {
    address.leave();
    addressed = null;
  }
});

// Printing cannot wait for a scene to be unpacked, so those that it needs are made ready.
let unfolded = [], sheets = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details:is(:not(.case), [data-print]):not([open])")];
  for (const details of unfolded) details.open = true;
  sheets = [...document.querySelectorAll(".case[open] [data-scene]")]
    .flatMap((holder) => replayOf(holder)?.timing.sheets() ?? []);
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
  for (const sheet of sheets) sheet.remove();
});

if (location.protocol === "file:") {
  const folder = decodeURIComponent(new URL(".", location).pathname).replace(/^\/(?=\w:)|\/$/g, "");
  const quoted = /^[\w/.:-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", `'"'"'`)}'`;
  for (const each of document.querySelectorAll(".run")) each.textContent = quoted;
}
followAddress();
document.querySelectorAll(".case[open]").forEach(replaysOf);
Promise.all([...document.querySelectorAll("[data-print] [data-scene]")].map(unpack))
  .then(() => document.body.classList.add("printable"));
