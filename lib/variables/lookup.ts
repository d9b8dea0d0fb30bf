import { hostVariables } from '../data/host';
import { MAX_INPUT_BYTES } from '../data/limits';
import { OutsideText, own, Template, textOf, type Mapping } from '../data/value';
import { Document } from '../formats/document';
import { parseDotenv } from '../formats/dotenv';
import { fileName, hasFiles, type Files, type FileUrl } from '../inputs/files';
import { fits, type Type } from '../isa/type';

/** The environment, or one dotenv file. */
export interface VariableSet {
  values: object;
  /** The file, if it is one. */
  within?: string;
  expandable?: ReadonlySet<string>;
}

/** The one way to a variable. */
export class Variables {
  /** Highest priority first. */
  readonly sets: VariableSet[];
  /** The names that have been looked for. */
  readonly asked = new Set<string>();

  constructor(env: object = hostVariables(), dotenvs: VariableSet[] = []) {
    this.sets = [{ values: env }, ...dotenvs];
  }

  /** A variable from the first set that has it. */
  lookUp(name: string): OutsideText | undefined {
    this.asked.add(name);
    return this.sets.map((set) => valueIn(set, name)).find(Boolean);
  }

  readonly textOf = (name: string): string | undefined => this.lookUp(name)?.text;

  /** Whether Kubernetes has set this variable for a Service, to a value that the type cannot mean. */
  isLink(name: string, value: OutsideText, type?: Type): boolean {
    const service = /^(.+?)_(SERVICE_(HOST|PORT\w*)|PORT(_\d+_(TCP|UDP|SCTP)\w*)?)$/.exec(
      name,
    )?.[1];
    const textOf = (ending: string): string =>
      valueIn(this.sets[0]!, `${service}_${ending}`)?.text ?? '';
    const exists = service && /^(tcp|udp|sctp):\/\//.test(textOf('PORT')) && textOf('SERVICE_HOST');
    return Boolean(exists) && !(type && fits(type, value));
  }
}

export function valueIn(
  { values, expandable }: VariableSet,
  name: string,
): OutsideText | undefined {
  // An edge runtime's `env` also holds numbers, and bindings that are no variables at all.
  const text = textOf(own(values as Mapping, name));
  return text === undefined
    ? undefined
    : new (expandable?.has(name) ? Template : OutsideText)(text);
}

export function namesIn(sets: readonly VariableSet[]): string[] {
  return [...new Set(sets.flatMap(({ values }) => Object.keys(values)))];
}

/** The last file first, since it wins. A missing one has no variables. */
export function readDotenvs(given: readonly (string | FileUrl)[], files: Files): VariableSet[] {
  const { report } = files;
  const read = (name: string): VariableSet => {
    if (!hasFiles()) report.add(files.notFound(name));
    const text = files.read(name, MAX_INPUT_BYTES)?.text ?? '';
    const document = new Document(text, { kind: 'file', name }, 'dotenv');
    const lines = parseDotenv(document, (problem) => report.add(problem));
    const last = [...new Map(lines.map((line) => [line.name, line])).values()];
    const values = Object.fromEntries(last.map((line) => [line.name, line.text]));
    const expandable = new Set(last.flatMap((line) => (line.expandable ? line.name : [])));
    return { values, expandable, within: name };
  };
  return given.flatMap((file) => report.attempt(() => read(fileName(file))) ?? []).reverse();
}
