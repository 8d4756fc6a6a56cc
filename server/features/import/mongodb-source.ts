import { MongoClient } from "mongodb";
import { noSuchDatabase, refusal, type Source } from "./source";

const CONNECT_TIMEOUT_MS = 10_000;

/** A database on a MongoDB server. As in the official Connector, the URL's own path does not choose it. */
export async function openMongoDb(url: string, database: string): Promise<Source> {
  const server = url.replace(/\/\/.*@/s, "//").replace(/(\/\/[^/?]*).*/s, "$1");
  const unreadable = (cause: unknown) => {
    // The driver quotes a URL that it cannot parse, and with it the password.
    const isQuoting = !(cause instanceof Error) || /Parse|Type|URI/.test(cause.name);
    const reason = isQuoting ? "the URL is not valid; percent-encode the password" : cause.message;
    return refusal("sourceUnreadable", `${server} cannot be read (${reason}).`);
  };

  let client: MongoClient;
  try {
    client = await MongoClient.connect(url, { serverSelectionTimeoutMS: CONNECT_TIMEOUT_MS });
  } catch (cause) {
    throw unreadable(cause);
  }

  const source: Source = {
    name: `the database "${database}" on ${server}`,
    close: () => client.close(),
    async *documents(collection) {
      try {
        const options = { sort: { _id: 1 }, batchSize: 1000 } as const;
        yield* client.db(database).collection(collection).find({}, options);
      } catch (cause) {
        throw unreadable(cause);
      }
    },
  };

  try {
    for await (const _ of source.documents("AccountInfo")) return source;
    const listed = await client
      .db()
      .admin()
      .listDatabases({ nameOnly: true })
      .catch(() => undefined);
    throw noSuchDatabase(database, server, listed?.databases.map(({ name }) => name) ?? []);
  } catch (error) {
    await client.close();
    throw error;
  }
}
