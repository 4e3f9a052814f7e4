// The lists behind the fields that take a name.

import { json } from "./api.js";
import { byId, element, fill } from "./dom.js";

export const listed = { grades: [], frp: [], adhesive: [] };
let searches = 0;

/** The id of the list for a field, if it has one. */
export function listFor(pointer) {
  if (pointer.endsWith("/material/name")) return "frp";
  if (pointer.endsWith("/adhesive/name")) return "adhesive";
  return { "/section/designation": "sections", "/steel/grade": "grades" }[pointer];
}

/** Without them, as when a key is missing, names can still be typed. */
export async function loadPickers() {
  const lists = ["grades", "materials"].map((name) => json(`v1/${name}?limit=1000`).catch(() => ({ items: [] })));
  const [grades, materials] = (await Promise.all(lists)).map((page) => page.items);
  for (const name of Object.keys(listed)) {
    listed[name] = name === "grades" ? grades : materials.filter((one) => one.kind === name);
    fill(byId(name), listed[name].map((one) => element("option", { value: one.name }, one.standard ?? one.description)));
  }
}

export async function searchSections(text) {
  const own = ++searches;
  const { items } = await json(`v1/sections?limit=30&search=${encodeURIComponent(text.slice(0, 100))}`).catch(() => ({ items: [] }));
  // A browser shows only the options that contain what was typed, so the label repeats it.
  const option = ({ name }) => element("option", { value: name }, name.toLowerCase().includes(text.toLowerCase()) ? "" : `for ${text}`);
  if (own === searches) fill(byId("sections"), items.map(option));
}
