import { answers, type TagCollection } from "./responses";
import { readAnswer } from "./connection";
import type { Session } from "./session";

const FRESH_FOR_MS = 5 * 60_000;

/** The Backbone's tag tree, asked for again after five minutes. */
export class TagCache {
  readonly #session: Session;
  #cached: { tags: TagCollection; etag: string | undefined; fetchedAt: number } | undefined;
  #fetching: Promise<TagCollection> | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  async get(): Promise<TagCollection> {
    const cached = this.#cached;
    if (cached && performance.now() - cached.fetchedAt < FRESH_FOR_MS) return cached.tags;
    try {
      return await (this.#fetching ??= this.#fetch().finally(() => (this.#fetching = undefined)));
    } catch (error) {
      // Tags rarely change, so an old tree serves better than an error while the Backbone is down.
      if (cached) return cached.tags;
      throw error;
    }
  }

  async #fetch(): Promise<TagCollection> {
    const cached = this.#cached;
    const headers = { "if-none-match": cached?.etag };
    const answer = await this.#session.send({ method: "GET", route: "/api/v2/Tags", headers });
    const tags =
      cached && answer.status === 304
        ? cached.tags
        : readAnswer(answers.tagCollection, answer).result;
    const etag = answer.headers.etag?.toString() ?? cached?.etag;
    this.#cached = { tags, etag, fetchedAt: performance.now() };
    return tags;
  }
}
