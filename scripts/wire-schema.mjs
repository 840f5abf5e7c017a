// Turns the type of a view into the JSON Schema of what a client receives, as `toWire` in dashboard/wire.ts sends it.
import { SyntaxKind } from 'typescript/ast';
import { SymbolFlags, TypeFlags } from 'typescript/sync';

const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const isAbsent = (type) => (type.flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never)) !== 0;
export const membersOf = (type) => (type.isUnionType() ? type.getTypes() : [type]);

/** An interface's own name, or for an object that a function returns, the function's. */
function nameOf(type) {
  const symbol = type.getSymbol();
  if (symbol?.flags & SymbolFlags.Interface) return symbol.name;
  let node = symbol?.declarations[0]?.resolve()?.parent;
  if (node?.kind === SyntaxKind.ReturnStatement) node = node.parent.parent;
  else if (node?.kind === SyntaxKind.ParenthesizedExpression) node = node.parent.parent;
  else return null;
  const isNamed = node.kind === SyntaxKind.FunctionDeclaration || node.kind === SyntaxKind.VariableDeclaration;
  return isNamed && /View$/.test(node.name?.text) ? capitalised(node.name.text) : null;
}

/** Joins alternatives in their shortest form: constants as one list, and plain types as one `type`. */
function anyOf(schemas) {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  if (distinct.some((schema) => Object.keys(schema).length === 0)) return {};
  const constants = distinct.flatMap((schema) => schema.enum ?? []);
  const others = distinct.filter((schema) => !schema.enum);
  const words = constants.filter((value) => typeof value !== 'boolean');
  const flags = constants.filter((value) => typeof value === 'boolean');
  const alternatives = [
    ...(words.length > 0 ? [{ type: typeof words[0], enum: words }] : []),
    ...(flags.length > 0 ? [flags.length === 2 ? { type: 'boolean' } : { type: 'boolean', enum: flags }] : []),
    ...others,
  ];
  if (alternatives.length === 1) return alternatives[0];
  if (alternatives.every((schema) => Object.keys(schema).join() === 'type'))
    return { type: alternatives.flatMap((schema) => schema.type).sort() };
  return { anyOf: alternatives };
}

export class WireSchemas {
  /** The schemas that have a name, and are referred to by it. */
  components = {};
  #names = new Map();
  #inProgress = new Set();

  constructor(checker) {
    this.checker = checker;
  }

  of(type) {
    return this.ofAny(membersOf(type));
  }

  ofAny(types) {
    return anyOf(types.filter((type) => !isAbsent(type)).map((type) => this.#ofOne(type)));
  }

  #ofOne(type) {
    const { flags } = type;
    if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return {};
    if (flags & TypeFlags.Null) return { type: 'null' };
    if (type.isLiteralType()) return { type: typeof type.value, enum: [type.value] };
    if (flags & TypeFlags.StringLike) return { type: 'string' };
    if (flags & TypeFlags.NumberLike) return { type: 'number' };
    // A type that holds itself, such as any JSON value, is described to one level.
    if (this.#inProgress.has(type.id)) return {};
    this.#inProgress.add(type.id);
    const schema = this.#ofComposite(type);
    this.#inProgress.delete(type.id);
    return schema;
  }

  #ofComposite(type) {
    if (this.checker.isArrayType(type) || this.checker.isTupleType(type))
      return { type: 'array', items: this.#ofItems(this.checker.getTypeArguments(type)) };
    if (type.getSymbol()?.name === 'Date') return { type: 'string', format: 'date-time' };
    const isSentence = type.getProperty('en') && type.getProperty('ca');
    if (isSentence || type.getProperty('toJSON')) return { type: 'string' };
    return this.#ofNamedObject(type);
  }

  #ofItems(types) {
    const members = types.flatMap(membersOf);
    return members.every(isAbsent) ? {} : this.ofAny(members);
  }

  #ofNamedObject(type) {
    const wanted = nameOf(type);
    if (!wanted) return this.#ofObject(type);
    if (!this.#names.has(type.id)) {
      const schema = this.#ofObject(type);
      const isFree = (name) => JSON.stringify(this.components[name] ?? schema) === JSON.stringify(schema);
      let name = wanted;
      for (let count = 2; !isFree(name); count++) name = `${wanted}${count}`;
      this.components[name] = schema;
      this.#names.set(type.id, name);
    }
    return { $ref: `#/components/schemas/${this.#names.get(type.id)}` };
  }

  #ofObject(type) {
    const properties = {};
    const required = [];
    for (const property of type.getProperties()) {
      const members = membersOf(this.checker.getTypeOfSymbol(property));
      if (members.every(isAbsent)) continue;
      const schema = this.ofAny(members);
      const description = this.checker.getDocumentationCommentOfSymbol(property).replace(/\s+/g, ' ');
      properties[property.name] = description ? { ...schema, description } : schema;
      const mayBeLeftOut = members.some(isAbsent) || Object.keys(schema).length === 0;
      if (!(property.flags & SymbolFlags.Optional) && !mayBeLeftOut) required.push(property.name);
    }
    const values = type.getStringIndexType();
    return {
      type: 'object',
      ...(Object.keys(properties).length > 0 && { properties }),
      ...(required.length > 0 && { required }),
      ...(values && { additionalProperties: this.#ofItems([values]) }),
    };
  }
}
