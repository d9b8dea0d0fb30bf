/* Converts a JSON Schema: decides which of its parts become branches, sections and leaves. */
import { isList, isMapping, own, type Mapping } from '../../../data/value';
import { toError } from '../../../issues/wording';
import { isUsableKey } from '../../../structure/structure';
import { isSecretName } from '../secrets';
import { StructureTree } from '../tree';
import { union, type Comment } from './isa-text';
import { isMarkedSecret, IsaWriter, takeOtherKeys } from './json-isa';
import { listIn, Resolver } from './json-refs';
import { alternativesOf, type Alternatives, type Shape } from './json-shape';
import { addChild, isEmptyValue, settingTree, type Site } from './setting';

/** TypeScript infers types only to a limited depth. A section counts as two levels. */
const MAX_DEPTH = 11;

interface Position extends Site {
  depth: number;
  inItem?: boolean;
}

/** A section's `isa`, without `Maybe`, and the keys that hold its settings. */
interface Section {
  isa: string;
  contents: Partial<Record<'fields' | 'variants', StructureTree>>;
}

export function fromJsonSchema(schema: Mapping): StructureTree {
  return new Converter(new Resolver(schema)).root(schema);
}

class Converter {
  constructor(private readonly resolver: Resolver) {}

  root(schema: Mapping): StructureTree {
    const comments: string[] = [];
    const comment: Comment = (text) => comments.push(text);
    const { shapes, annotations } = alternativesOf(schema, new Set(), this.resolver, comment);
    const [shape] = shapes;
    if (shape?.type !== 'object' || shapes.length > 1) {
      const text = ['the schema does not describe one object', ...comments].join('. ');
      const fix = 'the root of a structure is a branch, so put the schema under a key of an object';
      throw toError({ code: 'invalid_structure', text: text.replace(/\.$/, ''), fix });
    }
    const root = this.#fields(shape, { name: '', parent: '', depth: 0 });
    if (typeof annotations.description === 'string')
      root.comments.add(`The schema as a whole was described as: ${annotations.description}`);
    if (!isEmptyValue(annotations.default)) comment('The default of the root is left out.');
    for (const text of comments) root.comments.add(text);
    return root;
  }

  #fields(shape: Shape, position: Position, tag?: string): StructureTree {
    const branch = new StructureTree();
    const comment: Comment = (text) => branch.comments.add(text);
    const given = shape.take('properties');
    const properties = isMapping(given) ? given : {};
    const required = new Set(listIn(shape.take('required')).map(String));
    const childPosition = (name: string): Position => ({
      ...position,
      name,
      parent: position.name,
      inSecretContext: position.inSecretContext || isSecretName(position.name),
    });
    for (const name of new Set([...Object.keys(properties), ...required])) {
      if (name === tag) continue;
      const schema = own(properties, name) ?? shape.keywords.additionalProperties;
      addChild(branch, name, () =>
        this.#setting(schema, shape, required.has(name), childPosition(name)),
      );
    }
    const others = takeOtherKeys(shape);
    if (others) {
      let name = 'others';
      while (branch.has(name)) name = `more_${name}`;
      branch.set(name, this.#rest(others, shape, childPosition(name)));
    }
    shape.commentOnUnused(comment);
    return branch;
  }

  #rest(schema: unknown, parent: Shape, position: Position): StructureTree {
    const comments: string[] = [];
    const writer = new IsaWriter(position.name, this.resolver, (text) => comments.push(text));
    const isa = `Rest[${writer.partIsa(schema, parent, 0)}]`;
    return settingTree({ isa, sensitive: writer.hasSecretPart || undefined, comments }, position);
  }

  #setting(schema: unknown, parent: Shape, isRequired: boolean, position: Position): StructureTree {
    const comments: string[] = [];
    const comment: Comment = (text) => comments.push(text);
    const alternatives = alternativesOf(schema, parent.ancestors, this.resolver, comment);
    const { annotations, isNullable } = alternatives;
    const { title, description, $comment, examples, env, default: given } = annotations;
    const isOptional = isNullable || (!isRequired && (given ?? undefined) === undefined);
    const depth = position.depth + (isOptional ? 2 : 1);
    const section = this.#section(alternatives, { ...position, depth }, comment);
    const writer = new IsaWriter(position.name, this.resolver, comment);
    const members = section ? [section.isa] : writer.membersOf(alternatives);
    if (isOptional) members.push('Undef');
    const isa = union(members);
    // The fields of a branch have their own defaults, so an empty default adds nothing.
    const defaultValue = isa === 'Section' && isEmptyValue(given) ? undefined : given;
    if (env !== undefined && position.inItem) comment("An item's field cannot have an 'env'.");

    const notes = [description === undefined ? undefined : title, $comment].filter(Boolean);
    const setting = {
      isa: isa === 'Any' && isRequired && given === undefined ? 'Defined' : isa,
      default: defaultValue,
      sensitive:
        isMarkedSecret(alternatives) ?? (section ? false : writer.hasSecretPart || undefined),
      env: position.inItem ? undefined : env,
      description: description ?? title,
      notes: notes.length > 1 ? notes : notes[0],
      examples: isList(examples) ? examples : undefined,
      comments,
    };
    const tree = settingTree(setting, position);
    const { fields } = section?.contents ?? {};
    if (fields && isa === 'Section' && tree.size === 1) {
      for (const text of tree.comments) fields.comments.add(text);
      return fields;
    }
    for (const [key, contents] of Object.entries(section?.contents ?? {})) tree.set(key, contents);
    return tree;
  }

  /** Returns `undefined` if the setting is to be a leaf. */
  #section({ shapes }: Alternatives, position: Position, comment: Comment): Section | undefined {
    if (position.depth > MAX_DEPTH) return undefined;
    const [shape] = shapes;
    if (shapes.every((each) => each.hasFields())) return this.#group(shapes, position);
    if (!shape || shapes.length > 1) return undefined;

    const isListShape = shape.type === 'array' && !shape.keywords.prefixItems;
    if (!isListShape && shape.type !== 'object') return undefined;
    const schema = isListShape ? shape.keywords.items : takeOtherKeys(shape);
    const items = alternativesOf(schema, shape.ancestors, this.resolver, comment);
    if (items.isNullable || !items.shapes.every((each) => each.hasFields())) return undefined;
    const item = this.#group(items.shapes, {
      ...position,
      depth: position.depth + 1,
      inItem: true,
    });
    if (!item) return undefined;
    shape.take(isListShape ? 'items' : 'properties');
    shape.commentOnUnused(comment);
    for (const keyword of Object.keys(items.annotations))
      comment(`The '${keyword}' of an item is left out.`);
    return { ...item, isa: `${isListShape ? 'ArrayRef' : 'HashRef'}[${item.isa}]` };
  }

  /** One object is a `Section`. Several are a `Variant`, if a key tells them apart. */
  #group(shapes: readonly Shape[], position: Position): Section | undefined {
    const [first] = shapes;
    if (!first) return undefined;
    if (shapes.length === 1)
      return { isa: 'Section', contents: { fields: this.#fields(first, position) } };
    for (const tag of Object.keys(first.keywords.properties as Mapping).filter(isUsableKey)) {
      const tags = shapes.map((shape) => this.#tagOf(shape, tag));
      const names = tags.flatMap(({ values }) => values);
      const isDistinct = new Set(names).size === names.length;
      if (!isDistinct || tags.some(({ values }) => values.length === 0)) continue;
      const variants = new StructureTree();
      shapes.forEach((shape, index) => {
        const fields = (): StructureTree => this.#fields(shape, position, tag);
        for (const name of tags[index]!.values) variants.set(name, fields());
      });
      const tagLeaf = new StructureTree();
      for (const key of ['default', 'description']) {
        const value = tags.map(({ annotations }) => annotations[key]).find(Boolean);
        if (value) tagLeaf.set(key, value);
      }
      const common = tagLeaf.size > 0 ? { fields: new StructureTree([[tag, tagLeaf]]) } : {};
      return { isa: `Variant[${tag}]`, contents: { ...common, variants } };
    }
    return undefined;
  }

  /** The words that `key` may be in this object. There are none if it may be anything else. */
  #tagOf(shape: Shape, key: string): { values: string[]; annotations: Mapping } {
    const schema = own(shape.keywords.properties as Mapping, key);
    const { shapes, annotations } = alternativesOf(
      schema,
      shape.ancestors,
      this.resolver,
      () => {},
    );
    const values = shapes.flatMap((each) => each.takeValues() ?? [undefined]);
    const areWords = values.every((value) => typeof value === 'string');
    return { values: areWords ? values : [], annotations };
  }
}
