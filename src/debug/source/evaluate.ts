// Expressions for watches and conditions: C without casts, calls or assignment, with $r0 and BLOCK.REGISTER.FIELD.
import jsep from 'jsep';
import { findRegister, UnknownRegisterError } from '../../registers/lookup.ts';
import { peekRegister } from '../register-access.ts';
import type { Scope } from './scope.ts';
import { type CType, DOUBLE, integer, pointerTo } from './types.ts';
import { childrenOf, constant, numberOf, partOf, type Value, ValueError } from './values.ts';

const LONGEST = 500;
const [INT, UNSIGNED] = [integer(4, true), integer(4, false)];
const CORE_REGISTERS = [...Array.from({ length: 13 }, (_, n) => `$r${n}`), '$sp', '$lr', '$pc'];

type Numeric = bigint | number;

// Each takes two bigints or two numbers.
const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

jsep.addUnaryOp('*');
jsep.addUnaryOp('&');
jsep.addUnaryOp('sizeof');

export const isTrue = (value: Value): boolean => Number(numberOf(value)) !== 0;
const truth = (holds: boolean): Value => constant(INT, Number(holds));
const pointsSomewhere = ({ type }: Value): boolean => type.kind === 'pointer' || type.kind === 'array';

/** C's usual arithmetic conversions. */
function commonType(...values: Value[]): CType {
  if (values.some(({ type }) => type.kind === 'float')) return DOUBLE;
  const size = values.some(({ type }) => type.kind === 'integer' && type.size === 8) ? 8 : 4;
  return integer(
    size,
    values.every(({ type }) => type.kind === 'integer' && (type.signed || type.size < size)),
  );
}

function addressOf({ type, address }: Value): Value {
  if (address === undefined) throw new ValueError('that is not in memory');
  return constant(pointerTo(type), address);
}

function binary(operator: string, left: Value, right: Value, scope: Scope): Value {
  if (!Object.hasOwn(ARITHMETIC, operator)) throw new ValueError(`${operator} is not an operator of C`);
  if (pointsSomewhere(left) && !pointsSomewhere(right) && '+-'.includes(operator))
    return addressOf(scope.follow(left, Number(numberOf(right)) * (operator === '-' ? -1 : 1)));
  const type = /<<|>>/.test(operator) ? commonType(left) : commonType(left, right);
  const [a, b] = [left, right].map((value) =>
    numberOf(constant(type, type.kind === 'float' ? numberOf(value) : whole(value))),
  );
  if (type.kind === 'float' && /^([%&|^]|<<|>>)$/.test(operator))
    throw new ValueError(`${operator} needs whole numbers`);
  if (b === 0n && '/%'.includes(operator)) throw new ValueError('division by zero');
  const result = ARITHMETIC[operator](a as bigint, b as bigint);
  if (typeof result === 'boolean') return truth(result);
  const isDistance = operator === '-' && pointsSomewhere(left);
  return isDistance
    ? constant(INT, BigInt.asIntN(32, result) / BigInt(scope.follow(left).type.size || 1))
    : constant(type, result);
}

function whole(value: Value): bigint {
  const number: Numeric = numberOf(value);
  if (typeof number === 'number') throw new ValueError('that needs a whole number');
  return number;
}

function literal({ value, raw }: jsep.Literal): Value {
  if (typeof value === 'string' && raw[0] === "'" && value.length === 1) return constant(INT, value.charCodeAt(0));
  if (typeof value === 'boolean') return truth(value);
  if (typeof value !== 'number') throw new ValueError(`${raw} is not a number`);
  if (!/^\d+$/.test(raw)) return constant(DOUBLE, value);
  return constant(value < 2 ** 31 ? INT : value < 2 ** 32 ? UNSIGNED : integer(8, true), BigInt(raw));
}

function variable(name: string, scope: Scope): Value {
  if (name === 'NULL') return constant(INT, 0);
  const register = scope.frame.registers[CORE_REGISTERS.indexOf(name)];
  const value = register === undefined ? scope.find(name) : constant(UNSIGNED, register);
  if (!value) throw new ValueError(`there is no ${name} here`);
  return value;
}

function dottedName(node: jsep.Expression): string {
  const { type, name, computed, object, property } = node as jsep.MemberExpression;
  return type === 'MemberExpression' && !computed ? `${dottedName(object)}.${property.name}` : String(name ?? '');
}

function hardwareRegister(name: string, scope: Scope): Value | undefined {
  if (!/^[A-Z][A-Z0-9_]*\./.test(name) || scope.find(name.split('.')[0])) return undefined;
  try {
    const found = findRegister(name);
    return found.field
      ? constant(UNSIGNED, peekRegister(scope.machine, found, scope.frame.core))
      : scope.at(UNSIGNED, found.address);
  } catch (error) {
    throw error instanceof UnknownRegisterError ? new ValueError(error.message) : error;
  }
}

function member(node: jsep.MemberExpression, scope: Scope): Value {
  const object = visit(node.object, scope);
  if (node.computed) {
    const index = Number(whole(visit(node.property, scope)));
    const { type } = object;
    return type.kind === 'array'
      ? partOf(object, { type: type.element, bitOffset: 8 * index * type.element.size })
      : scope.follow(object, index);
  }
  const found = childrenOf(pointsSomewhere(object) ? scope.follow(object) : object).find(
    ([name]) => name === node.property.name,
  );
  if (!found) throw new ValueError(`it has no member ${node.property.name}`);
  return found[1];
}

function visit(given: jsep.Expression, scope: Scope): Value {
  const node = given as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      return literal(node);
    case 'Identifier':
      return variable(node.name, scope);
    case 'MemberExpression':
      return hardwareRegister(dottedName(node), scope) ?? member(node, scope);
    case 'ConditionalExpression':
      return visit(isTrue(visit(node.test, scope)) ? node.consequent : node.alternate, scope);
    case 'UnaryExpression': {
      const value = visit(node.argument, scope);
      if (node.operator === '*')
        return value.type.kind === 'integer' ? scope.at(UNSIGNED, Number(whole(value)) >>> 0) : scope.follow(value);
      if (node.operator === '&') return addressOf(value);
      if (node.operator === 'sizeof') return constant(UNSIGNED, BigInt(value.type.size));
      if (node.operator === '!') return truth(!isTrue(value));
      return node.operator === '~'
        ? constant(commonType(value), ~whole(value))
        : binary(node.operator, truth(false), value, scope);
    }
    case 'BinaryExpression': {
      const [left, right] = [() => visit(node.left, scope), () => visit(node.right, scope)];
      if (node.operator === '&&') return truth(isTrue(left()) && isTrue(right()));
      if (node.operator === '||') return truth(isTrue(left()) || isTrue(right()));
      return binary(node.operator, left(), right(), scope);
    }
    default:
      throw new ValueError('an expression here can have no calls, casts or assignments');
  }
}

/** Throws a `ValueError` that says what is wrong. */
export function evaluate(text: string, scope: Scope): Value {
  if (text.length > LONGEST) throw new ValueError(`an expression may have ${LONGEST} characters at most`);
  // The parser is for JavaScript's expressions, which differ from C's in little but these.
  const plain = text
    .replaceAll('->', '.')
    .replace(/\b(0x[\da-f]+|0b[01]+|\d+)[ul]*\b(?!\.)/gi, (all, digits: string) =>
      /^0[xb]/i.test(digits) ? `${BigInt(digits)}` : digits,
    );
  let tree: jsep.Expression;
  try {
    tree = jsep(plain);
  } catch (error) {
    throw new ValueError((error as Error).message);
  }
  return visit(tree, scope);
}
