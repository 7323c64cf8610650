"use strict";

// Swaps in each section that has changed, so that the others keep their selection.
async function refresh() {
  const connection = document.getElementById("connection");
  try {
    const reply = await fetch("/status");
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").querySelectorAll("section");
    document.querySelectorAll("#status section").forEach((shown, index) => {
      const next = fresh[index];
      if (!shown.isEqualNode(next)) {
        const scrolled = shown.querySelector(".scroll")?.scrollTop ?? 0;
        shown.replaceWith(next);
        next.querySelector(".scroll")?.scrollTo(0, scrolled);
      }
    });
    connection.textContent = "";
  } catch {
    connection.textContent = "periastron watch does not answer, so this is out of date.";
  }
  setTimeout(refresh, 1000);
}

setTimeout(refresh, 1000);
