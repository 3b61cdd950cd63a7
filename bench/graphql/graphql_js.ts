/** The package graphql with no locations, which is how it is fastest. */
import { loadPackage } from "../harness/packages.ts";

const graphql = loadPackage<{ parse(text: string, options: object): unknown }>("graphql");
const OPTIONS = { noLocation: true };

export function parse(text: string): unknown {
  return graphql.parse(text, OPTIONS);
}
