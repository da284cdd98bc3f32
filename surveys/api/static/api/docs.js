const browser = document.getElementById("api-browser");

SwaggerUIBundle({
  domNode: browser,
  url: browser.dataset.schema,
  validatorUrl: null, // it would send the document's address to another site
  defaultModelsExpandDepth: -1,
  defaultModelExpandDepth: 3, // deep enough to show the fields of a result
  tryItOutEnabled: true,
  syntaxHighlight: false, // its colours lack contrast, and it stalls on a large result
});

// What Swagger UI leaves without a name, or out of the keyboard's reach.
const MISSING = [
  [".close-modal", "aria-label", browser.dataset.close],
  [".body-param__text", "aria-label", browser.dataset.body],
  [".model-box-control:not(:has(.model-title))", "aria-label", browser.dataset.details],
  [".opblock-body pre, .opblock-body .model-box", "tabindex", "0"],
];

new MutationObserver(() => {
  for (const [selector, name, value] of MISSING) {
    for (const element of browser.querySelectorAll(selector)) element.setAttribute(name, value);
  }
  for (const field of browser.querySelectorAll("tr.parameters, tr[data-param-name]")) {
    const name = field.dataset.paramName ?? field.dataset.propertyName;
    for (const input of field.querySelectorAll("input, select")) input.setAttribute("aria-label", name);
  }
}).observe(browser, { childList: true, subtree: true });
