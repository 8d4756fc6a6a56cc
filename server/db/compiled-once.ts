import type { Compilable, CompiledQuery } from "kysely";

type Value = string | number | bigint | boolean | Date;
/** A list may only follow `in`, as it is padded with its last value. */
type Argument = Value | readonly Value[];

/** Stands for an argument, or for one of its items, while the statement is built. */
class Placeholder {
  constructor(
    readonly argument: number,
    readonly item?: number,
  ) {}

  valueIn(args: readonly Argument[]): unknown {
    const value = args[this.argument];
    return isList(value) ? (value[this.item ?? 0] ?? value.at(-1)) : value;
  }

  [Symbol.toPrimitive](): never {
    throw new TypeError("A statement that is compiled once can only pass its arguments on.");
  }
}

/**
 * For a statement that runs all the time, as building it costs more than SQLite needs to run it.
 * `build` is called with placeholders, so it must not look at its arguments.
 */
export function compiledOnce<Args extends Argument[], Found>(
  build: (...args: Args) => Compilable<Found>,
): (...args: Args) => Compilable<Found> {
  const byListSizes = new Map<string, CompiledQuery<Found>>();

  return (...args) => {
    const sizes = args.map((arg) => (isList(arg) ? paddedSize(arg.length) : undefined));
    const key = sizes.join();
    const known = byListSizes.get(key) ?? build(...(sizes.map(placeholders) as Args)).compile();
    byListSizes.set(key, known);

    const { sql, query, queryId } = known;
    const parameters = known.parameters.map((one) =>
      one instanceof Placeholder ? one.valueIn(args) : one,
    );
    return { compile: () => ({ sql, query, queryId, parameters }) };
  };
}

function placeholders(size: number | undefined, argument: number): unknown {
  if (size === undefined) return new Placeholder(argument);
  return Array.from({ length: size }, (_, item) => new Placeholder(argument, item));
}

/** The next power of two, so that a few statements serve lists of every length. */
function paddedSize(length: number): number {
  return length && 2 ** Math.ceil(Math.log2(length));
}

function isList(argument: Argument | undefined): argument is readonly Value[] {
  return Array.isArray(argument);
}
