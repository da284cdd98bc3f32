const browser = document.getElementById("api-browser");

SwaggerUIBundle({
  domNode: browser,
  url: browser.dataset.schema,
  validatorUrl: null, // it would send the document's address to another site
  defaultModelsExpandDepth: -1,
  tryItOutEnabled: true,
});
