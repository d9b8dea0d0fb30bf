import { put, type Mapping } from '../../data/value';
import { childPath } from '../../structure/paths';

/**
 * A branch, a leaf or a section, ready to print. Each value is another tree, or plain data such as
 * an `isa` or a default. It is a `Map` because an object would reorder keys like `404`.
 */
export class StructureTree extends Map<string, unknown> {
  /** Printed above the node's key. */
  readonly comments = new Set<string>();

  /** The structure as `load` takes it. */
  toData(): Mapping {
    const data: Mapping = {};
    for (const [key, value] of this)
      put(data, key, value instanceof StructureTree ? value.toData() : value);
    return data;
  }

  /** This node and all nodes below it. */
  *allNodes(): Generator<StructureTree> {
    yield this;
    for (const value of this.values()) if (value instanceof StructureTree) yield* value.allNodes();
  }

  /** The comments of this node and of all nodes below it, each with the path of its setting. */
  *allComments(path = '/'): Generator<[path: string, comment: string]> {
    for (const comment of this.comments) yield [path, comment];
    const isSection = typeof this.get('isa') === 'string';
    for (const [key, value] of this) {
      if (value instanceof StructureTree)
        yield* value.allComments(isSection ? path : childPath(path, key));
    }
  }
}
