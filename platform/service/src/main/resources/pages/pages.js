// What htmx leaves to us: answers that are no page, the focus after a refusal, and an upload's progress.

/**
 * @param {Element} place
 * @param {string} text
 */
function complain(place, text) {
  const message = document.createElement("p");
  message.className = "message bad";
  message.setAttribute("role", "alert");
  message.textContent = text;
  place.replaceChildren(message);
}

/**
 * @param {XMLHttpRequest} answer
 * @returns {string}
 */
function explain(answer) {
  if (answer.status === 499) {
    return "Your login has ended. Log in again in another tab, and then repeat this.";
  }
  return answer.getResponseHeader("Content-Type") === "application/problem+json"
    ? JSON.parse(answer.responseText).detail
    : `The service answered ${answer.status}. Try again.`;
}

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.shouldSwap && !detail.xhr.getResponseHeader("Content-Type")?.startsWith("text/html")) {
    detail.shouldSwap = false;
    complain(detail.target, explain(detail.xhr));
  }
});

document.addEventListener("htmx:sendError", ({ detail }) => complain(detail.target, "The service did not answer. Try again."));

document.addEventListener("htmx:afterSwap", ({ target }) => {
  const field = target.querySelector("[data-field]")?.dataset.field;
  target.closest("form")?.elements.namedItem(field ?? "")?.focus?.();
});

document.addEventListener("htmx:xhr:progress", ({ target, detail }) => {
  const bar = target.querySelector("progress.upload");
  if (bar && detail.total) {
    bar.value = detail.loaded / detail.total;
  }
});

// A preview must not outlive the file that it was made from.
document.addEventListener("change", ({ target }) => target.closest("form[enctype]")?.querySelector(".outcome").replaceChildren());
