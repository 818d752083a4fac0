// Gives a case its replays when it is opened, and follows the links to cases and checks.
"use strict";

const replaysByCase = new Map();
const momentOf = (link) => Math.round(Number(link.dataset.at) * 1000);

async function build(holder, marks) {
  try {
    const scene = await Scene.unpack(holder.dataset.scene);
    scene.exempt(JSON.parse(holder.dataset.exempt ?? "[]"));
    holder.append(document.getElementById("viewer").content.cloneNode(true));
    const replay = new Replay(holder.querySelector(".viewer"), scene, marks);
    const first = marks.find((mark) => mark <= scene.end + 1);
    if (first !== undefined) replay.jump(first);
    return [replay];
  } catch (error) {
    holder.append(element("p", "caveat", `This browser cannot replay it: ${error}`));
    return [];
  }
}

function replaysOf(details) {
  if (!replaysByCase.has(details)) {
    const marks = ["fail", "inconclusive"]
      .flatMap((verdict) => [...details.querySelectorAll(`.${verdict}[data-at]`)]
        .map(momentOf).sort((a, b) => a - b));
    const built = [...details.querySelectorAll("[data-scene]")].map((each) => build(each, marks));
    replaysByCase.set(details, Promise.all(built).then((each) => each.flat()));
  }
  return replaysByCase.get(details);
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target?.matches(".case")) return null;
  target.open = true;
  target.scrollIntoView();
  return target;
}

async function toggled(details) {
  if (details.open) await replaysOf(details);
  else for (const replay of (await replaysByCase.get(details)) ?? []) replay.play(false);
}

// A toggle does not bubble.
addEventListener("toggle", ({ target }) => target.matches(".case") && toggled(target), true);
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", async (event) => {
  const link = event.target.closest("a[href^='#case-']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const within = link.closest(".case");
  if (within) event.preventDefault();
  const replays = await replaysOf(within ?? reveal(link.hash));
  if (!link.dataset.at || !replays.length) return;
  // The record does not say which of a case's scenarios a check is from.
  for (const replay of replays) replay.jump(momentOf(link));
  // Later, or the browser's own move to the anchor would take the focus back.
  setTimeout(() => {
    replays[0].root.focus({ preventScroll: true });
    if (within) replays[0].root.scrollIntoView({ block: "nearest" });
  });
});
document.querySelectorAll(".case[open]").forEach(toggled);
reveal(location.hash);
