// Checks the manifests on standard input against the OpenAPI schemas of kubernetes-models, and prints each fault.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

for (const document of parseAllDocuments(readFileSync(0, "utf8"))) {
  document.errors.forEach((error) => console.log(error.message));
  /** @type {{apiVersion: string, kind: string, metadata: {name: string}} | null} */
  const object = document.toJS();
  if (object === null) continue;
  const models = object.apiVersion.startsWith("monitoring.") ? "@kubernetes-models/prometheus-operator" : "kubernetes-models";
  try {
    new (await import(`${models}/${object.apiVersion}/${object.kind}`))[object.kind](object).validate();
  } catch (error) {
    console.log(`${object.kind} ${object.metadata.name}: ${error.message}`);
  }
}
