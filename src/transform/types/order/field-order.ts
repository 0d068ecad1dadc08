// The order of a record's fields, from their declarations. A type that is made of others, by a base,
// `&`, a spread or a mapped type, has their fields in turn. Where that can be read in two ways, the
// order is not settled, and the caller warns.
import { ts, type TS } from "../../compiler.js";
import { fieldsOf, sourceOf } from "../type-kinds.js";

export interface Keys {
  names: string[];
  isSettled: boolean;
}

/** Returns the keys that the syntax gives a mapped type, once for each place where it is used. */
type WrittenKeys = (mapped: TS.Type) => Keys[];

/** Sorts `values` by where their text first stands in `written`, in any letter case, unless one does not. */
export function sortedAs<T>(written: readonly string[], values: readonly T[]): T[] | undefined {
  const firstPlaces = (all: readonly string[]): Map<string, number> =>
    new Map(all.map((each, index) => [each, index] as const).reverse());
  const exact = firstPlaces(written);
  const folded = firstPlaces(written.map((each) => each.toLowerCase()));
  const rankOf = (value: T): number | undefined =>
    exact.get(String(value)) ?? folded.get(String(value).toLowerCase());
  if (values.some((value) => rankOf(value) === undefined)) return undefined;
  return [...values].sort((a, b) => rankOf(a)! - rankOf(b)!);
}

/** Orders `names` by the first of `readings` that has them all. It is settled if all those agree. */
function agreed(names: string[], readings: (Keys | undefined)[]): Keys | undefined {
  const orders = readings.flatMap((reading) => {
    const sorted = reading && sortedAs(reading.names, names);
    return sorted ? { names: sorted, isSettled: reading.isSettled } : [];
  });
  const [first] = orders;
  const agrees = (order: Keys): boolean =>
    order.isSettled && order.names.every((name, index) => name === first!.names[index]);
  return first && { names: first.names, isSettled: orders.every(agrees) };
}

/** Joins orders. A name that comes twice keeps its first place, as a key of an object does. */
function inTurn(orders: (Keys | undefined)[]): Keys {
  return {
    names: orders.flatMap((order) => order?.names ?? []),
    isSettled: orders.every((order) => order?.isSettled),
  };
}

/** Orders fields by where they are declared. Between files, that says nothing. */
function byPosition(fields: TS.Symbol[]): Keys {
  const declared = fields.flatMap(({ name, declarations: [node] = [] }) =>
    node ? { name, node } : [],
  );
  const files = [...new Set(declared.map(({ node }) => node.getSourceFile()))];
  const fileOf = (node: TS.Node): number => files.indexOf(node.getSourceFile());
  declared.sort((a, b) => fileOf(a.node) - fileOf(b.node) || a.node.pos - b.node.pos);
  return { names: declared.map(({ name }) => name), isSettled: files.length <= 1 };
}

function mappedNodeOf(type: TS.Type): TS.MappedTypeNode | undefined {
  return type.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
}

/** Whether `type` maps `keyof` another, as `Partial` does and `Pick` does not. */
function mapsAllKeys(type: TS.Type): boolean {
  const keys = mappedNodeOf(type)?.typeParameter.constraint;
  return keys !== undefined && ts.isTypeOperatorNode(keys);
}

function hasFieldsOf(whole: TS.Type, part: TS.Type): boolean {
  return fieldsOf(part).every(({ name }) => whole.getProperty(name));
}

function originOf(type: TS.Type): TS.Type {
  const source = sourceOf(type);
  return source ? originOf(source) : type;
}

class FieldOrder {
  private readonly checker: TS.TypeChecker;
  private readonly writtenKeys: WrittenKeys;
  private readonly known: Map<TS.Type, Keys | undefined> = new Map();

  constructor(checker: TS.TypeChecker, writtenKeys: WrittenKeys) {
    this.checker = checker;
    this.writtenKeys = writtenKeys;
  }

  of(type: TS.Type): Keys | undefined {
    if (!this.known.has(type)) {
      const names = fieldsOf(type).map(({ name }) => name);
      this.known.set(
        type,
        names.length < 2 ? { names, isSettled: true } : agreed(names, this.readingsOf(type)),
      );
    }
    return this.known.get(type);
  }

  private readingsOf(type: TS.Type): (Keys | undefined)[] {
    if (type.isUnion()) return type.types.map((each) => this.of(each));
    if (type.isIntersection()) return this.ofIntersection(type);
    const fields = fieldsOf(type);
    const [node] = type.getSymbol()?.declarations ?? [];
    if (node && ts.isMappedTypeNode(node)) {
      const source = sourceOf(type);
      return source && hasFieldsOf(source, type) ? [this.of(source)] : this.writtenKeys(type);
    }
    if (node && ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment))
      return [inTurn(node.properties.map((each) => this.ofProperty(each)))];
    const target = (type as Partial<TS.TypeReference>).target ?? type;
    const bases = target.isClassOrInterface() ? this.checker.getBaseTypes(target) : [];
    const own = fields.filter(({ name }) => !bases.some((base) => base.getProperty(name)));
    // What a destructuring leaves, for one, is of no declaration that would hold all its fields.
    const holders = new Set(own.map(({ declarations }) => declarations?.[0]?.parent));
    const isHeld = holders.size < 2 || target.isClassOrInterface();
    return [
      inTurn([
        ...bases.map((base) => this.of(base)),
        byPosition(own),
        { names: [], isSettled: isHeld },
      ]),
    ];
  }

  private ofProperty(property: TS.ObjectLiteralElementLike): Keys | undefined {
    const { checker } = this;
    if (!ts.isSpreadAssignment(property))
      return { names: [checker.getSymbolAtLocation(property.name)?.name ?? ""], isSettled: true };
    const spread = checker.getTypeAtLocation(property.expression);
    const objects = (spread.isUnion() ? spread.types : [spread]).filter(
      ({ flags }) =>
        !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.BooleanLike)),
    );
    return inTurn([
      ...objects.map((each) => this.of(each)),
      { names: [], isSettled: objects.length < 2 },
    ]);
  }

  private ofIntersection(type: TS.IntersectionType): (Keys | undefined)[] {
    const parts = type.types.filter((each) => fieldsOf(sourceOf(each) ?? each).length > 0);
    const sources = parts.map((part) => (mapsAllKeys(part) && sourceOf(part)) || part);
    // A schema cuts one object into its required and its optional fields, by mapped types that
    // stand side by side, and joins those again.
    const places = new Set(parts.map((part) => mappedNodeOf(part)?.parent));
    const wholes = new Set(parts.filter(mapsAllKeys).map(sourceOf));
    const [whole] = wholes;
    if (whole && wholes.size === 1 && places.size === 1 && hasFieldsOf(whole, type))
      return [this.of(whole)];
    // A part that leaves a field out for a later part to give may mean it to keep its place, as
    // Zod's `extend` does.
    const origins = new Set(parts.map(originOf));
    const kept = [...(origins.size === 1 ? origins : sources)].map((each) => this.of(each));
    return [inTurn(kept), inTurn(parts.map((each) => this.of(each)))];
  }
}

/** Returns the fields of `type` in order, or `undefined` if nothing shows any order. */
export function orderOfFields(
  type: TS.Type,
  checker: TS.TypeChecker,
  writtenKeys: WrittenKeys,
): Keys | undefined {
  return new FieldOrder(checker, writtenKeys).of(type);
}
