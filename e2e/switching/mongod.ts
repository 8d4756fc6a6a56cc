import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { MongoClient } from "mongodb";
import { freePort } from "../support/child-process";

/** The PATH with MongoDB's programs, which TEST_MONGO_BIN may name the folder of. */
export const mongoPath = [process.env.TEST_MONGO_BIN, process.env.PATH]
  .filter(Boolean)
  .join(delimiter);

/** A MongoDB server of the test's own, on loopback, until `stop`. */
export async function startMongod() {
  const folder = await mkdtemp(join(tmpdir(), "pairline-mongod-"));
  const port = String(await freePort());
  const options = ["--dbpath", folder, "--bind_ip", "127.0.0.1", "--port", port, "--nounixsocket"];
  const child = spawn("mongod", [...options, "--wiredTigerCacheSizeGB", "0.25"], {
    env: { ...process.env, PATH: mongoPath },
    stdio: "ignore",
  });
  await once(child, "spawn");
  const exited = once(child, "exit");
  const url = `mongodb://127.0.0.1:${port}`;
  const client = await MongoClient.connect(url, { serverSelectionTimeoutMS: 60_000 });

  return {
    url,
    /** Changes with every write to a database. */
    hashOf: async (name: string) => String((await client.db(name).command({ dbHash: 1 })).md5),
    async stop() {
      await client.close();
      child.kill("SIGKILL");
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}
