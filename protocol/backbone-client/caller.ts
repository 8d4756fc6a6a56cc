import pMap from "p-map";
import type { z } from "zod";
import type { Page } from "./responses";
import { type Call, readAnswer, successful } from "./connection";
import { BackboneError, isBackboneError } from "./errors";
import type { HttpResponse } from "./http";
import type { Session } from "./session";

/** A method and a path below `/api/v2`, for example `"PUT /Relationships/:id/Accept"`. */
type Route = `${Call["method"]} /${string}`;
type Input = Omit<Call, "method" | "route">;

const SMALL_PAGE_SIZE = 20;
/** Keeps a URL under the 2,048 characters that every gateway takes. */
const IDS_PER_CALL = 50;
const CALLS_AT_ONCE = 4;
/** A longer list is refused, and its caller asks for one item at a time. */
const MAX_LIST_BYTES = 4 * 1024 * 1024;

/** The shapes that calls of the Backbone's API come in. */
export class Caller {
  readonly #session: Session;
  readonly #headers: Call["headers"];

  constructor(session: Session, correlationId?: string) {
    this.#session = session;
    this.#headers = {
      "x-supported-datawallet-version": "1",
      // It comes from our own callers, who must not be able to make a call fail with it.
      "x-correlation-id": correlationId?.replace(/[^ -~]/g, "").slice(0, 100),
    };
  }

  async send(route: Route, input: Input = {}): Promise<HttpResponse> {
    return successful(await this.#send(route, input));
  }

  async result<T>(route: Route, schema: z.ZodType<{ result: T }>, input: Input = {}): Promise<T> {
    return readAnswer(schema, await this.#send(route, input)).result;
  }

  async #page<T>(
    route: Route,
    schema: z.ZodType<Page<T>>,
    { number, size, ...input }: Input & { number: number; size: number },
  ): Promise<Page<T>> {
    const query = new URLSearchParams(input.query);
    query.set("pageNumber", String(number));
    query.set("pageSize", String(size));
    const isSingle = size === 1 || query.getAll("ids").length === 1;
    const maxAnswerBytes = isSingle ? undefined : MAX_LIST_BYTES;
    return readAnswer(schema, await this.#send(route, { ...input, query, maxAnswerBytes }));
  }

  /** A Backbone's longest page is a setting of its own, and it refuses longer ones. */
  async all<T>(route: Route, schema: z.ZodType<Page<T>>, input: Input): Promise<T[]> {
    const { connection } = this.#session;
    for (let size = connection.pageSize; ; size = Math.floor(size / 2)) {
      try {
        const items = await this.#pages(route, schema, input, size);
        connection.pageSize = Math.min(size, connection.pageSize);
        return items;
      } catch (error) {
        if (size === 1 || !isBackboneError(error, "invalidPageSize")) throw error;
      }
    }
  }

  async #pages<T>(route: Route, schema: z.ZodType<Page<T>>, input: Input, size: number) {
    const items: T[] = [];
    for (let number = 1, pages = 1; number <= pages; number++) {
      const page = await this.#page(route, schema, { ...input, number, size });
      items.push(...page.result);
      pages = page.result.length > 0 ? (page.pagination?.totalPages ?? 1) : 0;
    }
    return items;
  }

  async byIds<T>(route: Route, schema: z.ZodType<Page<T>>, ids: readonly string[]): Promise<T[]> {
    const queries = Array.from({ length: Math.ceil(ids.length / IDS_PER_CALL) }, (_, index) => {
      const some = ids.slice(index * IDS_PER_CALL, (index + 1) * IDS_PER_CALL);
      return new URLSearchParams(some.map((id) => ["ids", id]));
    });
    const lists = await pMap(queries, (query) => this.all(route, schema, { query }), {
      concurrency: CALLS_AT_ONCE,
    });
    return lists.flat();
  }

  /** A list from its last item to its first, read only as far as the caller goes. */
  async *backwards<T>(route: Route, schema: z.ZodType<Page<T>>): AsyncGenerator<T> {
    const read = (number: number, size: number) => this.#page(route, schema, { number, size });
    let left = (await read(1, 1)).pagination?.totalRecords ?? 1;
    for (let size = SMALL_PAGE_SIZE; left > 0;) {
      const number = Math.ceil(left / size);
      try {
        const { result } = await read(number, size);
        left = (number - 1) * size;
        yield* result.reverse();
      } catch (error) {
        // A page of very large items is refused, but each of them fits by itself.
        if (size === 1 || !(error instanceof BackboneError) || error.outcome !== "refused")
          throw error;
        size = 1;
      }
    }
  }

  #send(route: Route, input: Input): Promise<HttpResponse> {
    const [method, path] = route.split(" ") as [Call["method"], string];
    const headers = { ...this.#headers, ...input.headers };
    return this.#session.send({ ...input, method, route: `/api/v2${path}`, headers });
  }
}
