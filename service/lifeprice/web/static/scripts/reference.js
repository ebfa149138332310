// Swagger UI, trying its requests on this service even behind a path prefix.

const response = await fetch("openapi.json");
const servers = [{ url: new URL(".", location.href).href.replace(/\/$/, "") }];

window.SwaggerUIBundle({
  dom_id: "#reference",
  spec: { ...(await response.json()), servers },
  defaultModelsExpandDepth: 0,
  defaultModelExpandDepth: 0,
  validatorUrl: null,
});
