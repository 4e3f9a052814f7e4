// The page's three views. The address says what is shown, so that everything has a link.

import { askForKey, report } from "./api.js";
import { showBuilding } from "./building.js";
import { byId } from "./dom.js";
import { showJobs } from "./jobs.js";
import { showMember } from "./member.js";
import { loadPickers } from "./pickers.js";

const VIEWS = {
  jobs: [showJobs, ["jobs", "compare"]],
  building: [showBuilding, ["building", "batch"]],
  member: [showMember, []],
};

async function route() {
  const place = new URLSearchParams(location.hash.slice(1));
  const chosen = Object.keys(VIEWS).find((name) => VIEWS[name][1].some((word) => place.has(word))) ?? "member";
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.ariaCurrent = tab.dataset.view === chosen ? "page" : null;
    byId(tab.dataset.view).hidden = tab.dataset.view !== chosen;
  }
  byId("notice").textContent = "";
  const ids = ["job", "before", "batch", "compare"].flatMap((name) => place.get(name)?.split(",") ?? []);
  if (ids.some((id) => !/^[0-9a-f-]{36}$/i.test(id))) return report({ detail: "This link is not whole." });
  await VIEWS[chosen][0](place).catch(report);
}

byId("key").value = sessionStorage.getItem("key") ?? "";
byId("key").oninput = () => sessionStorage.setItem("key", byId("key").value);
byId("show-key").onclick = askForKey;
byId("key-card").onsubmit = (event) => {
  event.preventDefault();
  event.target.hidden = true;
  loadPickers().then(route);
};
addEventListener("hashchange", route);
loadPickers().then(route);
