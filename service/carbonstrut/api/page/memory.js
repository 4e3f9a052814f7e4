// What the browser keeps. A tab has its own copy, and a new tab starts from the latest.

export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(own(name)) ?? localStorage.getItem(own(name)));
  } catch {
    return null;
  }
}

/** Storage can be full or forbidden, and the page works without it. */
export function remember(name, value) {
  for (const store of ["sessionStorage", "localStorage"]) {
    try {
      window[store].setItem(own(name), JSON.stringify(value));
    } catch {
      continue;
    }
  }
}

const own = (name) => `carbonstrut ${location.pathname} ${name}`;
