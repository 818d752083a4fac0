// The address of a place in the report: #case-12,check=3,at=18.18,signal=bell,from=11.08
"use strict";

// Browsers refuse a page that rewrites its address many times a second.
const REWRITE_MS = 350;

const address = {
  timer: 0,
  pending: null,

  /** Null unless it names a case of this report. */
  read(hash = location.hash) {
    const [anchor, ...pairs] = hash.slice(1).split(",");
    const details = document.getElementById(anchor);
    if (!details?.matches(".case")) return null;
    return { ...Object.fromEntries(new URLSearchParams(pairs.join("&"))), details };
  },

  of({ details, ...parts }) {
    const given = Object.entries(parts).filter(([, value]) => (value ?? null) !== null);
    const pairs = given.map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
    return [`#${details.id}`, ...pairs].join(",");
  },

  /** One step from the page as it stands, so that Back returns to it. */
  enter(hash) {
    if (this.read()) this.leave();
    history.pushState(null, "", hash);
    history.scrollRestoration = "manual";
  },

  leave() {
    this.forget();
    history.replaceState(null, "", location.pathname + location.search);
    history.scrollRestoration = "auto";
  },

  /** Moving within and between cases adds no steps. */
  follow(place) {
    if (!this.read()) return this.enter(this.of(place));
    this.pending = this.of(place);
    if (!this.timer) this.flush();
  },

  flush() {
    const hash = this.pending;
    this.forget();
    if (!hash) return;
    history.replaceState(null, "", hash);
    this.timer = setTimeout(() => this.flush(), REWRITE_MS);
  },

  forget() {
    clearTimeout(this.timer);
    Object.assign(this, { timer: 0, pending: null });
  },
};
