/** Takes modules apart into their top-level declarations, renamed so that all can stand in one scope. */
// deno-lint-ignore no-import-prefix -- the published package must not list it as a dependency
import ts from "npm:typescript@5.9.3";

export interface Declaration {
  /** Its name in the source, and its new one. */
  readonly key: string;
  readonly name: string;
  readonly uses: Declaration[];
  typed: string;
  /** As JavaScript, with and without comments. Both are empty for a type. */
  readonly untyped: string;
  readonly bare: string;
}

/** Those of the files and of all that they import. A module's declarations come after those of its imports. */
export function readDeclarations(
  files: readonly string[],
  rename: (name: string) => string,
  exported: readonly string[],
): Declaration[] {
  const options = { noLib: true, types: [], allowImportingTsExtensions: true, target: ts.ScriptTarget.ESNext };
  const program = ts.createProgram(files, { ...options, moduleResolution: ts.ModuleResolutionKind.Bundler });
  const checker = program.getTypeChecker();
  const bySymbol = new Map<ts.Symbol | undefined, Declaration>();
  const statements = new Map<Declaration, ts.Statement>();
  const taken = new Set<string>();
  for (const statement of program.getSourceFiles().flatMap((file) => [...file.statements])) {
    const identifiers = namesOf(statement);
    if (identifiers.length === 0) continue;
    const key = identifiers[0]!.text;
    let name = rename(key);
    while (taken.has(name)) name += "_";
    taken.add(name);
    const declaration: Declaration = {
      key,
      name,
      uses: [],
      typed: "",
      get untyped(): string {
        return stripTypes(this.typed, false);
      },
      get bare(): string {
        return stripTypes(this.typed, true);
      },
    };
    statements.set(declaration, statement);
    for (const identifier of identifiers) bySymbol.set(checker.getSymbolAtLocation(identifier), declaration);
  }

  const resolve = (node: ts.Identifier): Declaration | undefined => {
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (!symbol) return undefined;
    const isAlias = symbol.flags & ts.SymbolFlags.Alias;
    return bySymbol.get(isAlias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol));
  };
  for (const [declaration, statement] of statements) {
    const source = statement.getSourceFile().text;
    const keyword = ts.canHaveModifiers(statement) &&
      ts.getModifiers(statement)?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
    let from = keyword && !exported.includes(declaration.key) ? keyword.end + 1 : statement.getStart();
    let text = commentOf(statement);
    const visit = (node: ts.Node): void => {
      if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
      const used = resolve(node);
      if (!used) return;
      if (used !== declaration && !declaration.uses.includes(used)) declaration.uses.push(used);
      // The further names of a statement such as `const [a, b] = ...` stay as they are.
      const isFurther = node.text !== used.key &&
        namesOf(statements.get(used)!).some((each) => each.text === node.text);
      if (isFurther && rename(node.text) !== node.text) throw new Error(`${node.text} needs a statement of its own`);
      if (isFurther || used.name === node.text) return;
      const hiding = checker.resolveName(used.name, node, ts.SymbolFlags.Variable, false)?.valueDeclaration;
      if (hiding && ts.findAncestor(hiding, (outer) => outer === statement)) {
        throw new Error(`in ${declaration.key}, a local ${used.name} hides what is imported as ${node.text}`);
      }
      const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.text}: ` : "";
      text += source.slice(from, node.getStart()) + key + used.name;
      from = node.end;
    };
    visit(statement);
    declaration.typed = text + source.slice(from, statement.end);
  }
  return [...statements.keys()];
}

function namesOf(statement: ts.Statement): ts.Identifier[] {
  const bound = (name: ts.BindingName): ts.Identifier[] =>
    ts.isIdentifier(name) ? [name] : name.elements.flatMap((each) => ts.isBindingElement(each) ? bound(each.name) : []);
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => bound(name));
  }
  const isNamed = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return isNamed && statement.name ? [statement.name] : [];
}

/** The comment right above a statement. A blank line sets a module's own comment apart. */
function commentOf(statement: ts.Statement): string {
  const { text } = statement.getSourceFile();
  const last = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  return last && text.slice(last.end, statement.getStart()) === "\n" ? `${text.slice(last.pos, last.end)}\n` : "";
}

function stripTypes(typed: string, removeComments: boolean): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, removeComments };
  return withTwoBlanks(ts.transpileModule(typed, { compilerOptions }).outputText);
}

/** A class as a `.d.ts` declares it, without its constructor, whose types are not exported. */
export function ambientClass(typed: string): string {
  return withTwoBlanks(ts.transpileDeclaration(typed, {}).outputText).replace(/^ {2}constructor\(.*\n/m, "");
}

function withTwoBlanks(text: string): string {
  return text.replace(/^(?: {4})+/gm, (blanks) => blanks.slice(blanks.length / 2)).trim();
}
