import { loadPackage } from "../harness/packages.ts";

export const { parse } = loadPackage<{ parse(text: string): unknown }>("smol-toml");
