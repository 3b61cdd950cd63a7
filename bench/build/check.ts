/** The made-up grammar is a whole program, so ag's parser for it can be checked against Bison's. */
import { execute, Failure, write } from "../harness/programs.ts";
import { queryLanguage } from "./query_language.ts";
import { yaccFile } from "./yacc_file.ts";

/** Gives the path of the yacc file. */
export function writeQueryLanguage(folder: string, scale: number): string {
  return write(`${folder}/grammar.y`, yaccFile(queryLanguage(scale)));
}

/** Runs `bison.c` and `ag.c` of the folder. */
export function checkQueryLanguage(folder: string): void {
  const [theirs, ours] = ["bison", "ag"].map((name) => {
    execute(["cc", `${folder}/${name}.c`, "-o", `${folder}/${name}`]);
    return execute([`${folder}/${name}`]).trim();
  });
  if (ours !== theirs) throw new Failure(`in ${folder}, ag's parser makes tree ${ours} and Bison's tree ${theirs}`);
}
