/** Outside programs that tests need. */

/** Whether to skip a test for want of a program. Never in CI, where a missing program must fail the test. */
export function toolIsMissing(name) {
  if (Deno.env.get("CI") === "true") return false;
  try {
    new Deno.Command(name, { args: ["--version"], stdin: "null", stdout: "null", stderr: "null" }).outputSync();
    return false;
  } catch {
    return true;
  }
}
