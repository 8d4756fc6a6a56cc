import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdtemp, rm, writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { temporaryStore } from "@/server/testing/database";
import { startRelay } from "@/server/testing/relay";
import { openDatabase } from "./database";

async function storeAt(change) {
  const store = await temporaryStore();
  onTestFinished(store.remove);
  const url = new URL(store.location);
  await change(url);
  return url.href;
}

async function open(location, options) {
  const database = await openDatabase({ location, ...options });
  onTestFinished(() => database.close());
  return database;
}

async function expectToWork(database, reference = "") {
  const row = { identityId: 1, reference, key: "", value: "" };
  await database.exclusively("test", () =>
    database.transaction((db) => db.insert("IdentityMetadata", [row])),
  );
  expect(await database.read.identityMetadata.count({ where: { reference } })).toBe(1);
}

test("`schema` and `options` in one URL both apply", async () => {
  const location = await storeAt((url) => url.searchParams.set("options", "-c work_mem=5MB"));
  const database = await open(location);

  await expectToWork(database);
  expect(
    await database.read
      .$queryRaw`SELECT current_schema()::text AS schema, current_setting('work_mem') AS memory`,
  ).toEqual([{ schema: new URL(location).searchParams.get("schema"), memory: "5MB" }]);
});

test("silent connections are replaced, their locks end, and a slow statement is left alone", async () => {
  let relay;
  const location = await storeAt(async (url) => {
    relay = await startRelay(url);
    url.host = relay.host;
  });
  onTestFinished(relay.close);
  const database = await open(location, { silenceMs: 500 });
  await database.transaction((db) => db.$executeRaw`SELECT pg_sleep(2.5)`);

  await database.exclusively("held", async (lost) => {
    relay.silenceOpenConnections();
    const writing = database.transaction((db) => db.identityMetadata.deleteMany());
    await expect(writing).rejects.toMatchObject({ status: 503 });
    if (!lost.aborted) await once(lost, "abort");
  });
  await expectToWork(database);

  // Closing must end as well.
  relay.silenceOpenConnections();
});

async function behindPgBouncer(mode) {
  const folder = await mkdtemp(path.join(tmpdir(), "pgbouncer-"));
  await chmod(folder, 0o755);
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");

  return storeAt(async (url) => {
    const login = `user=${url.username}${url.password && ` password=${url.password}`}`;
    const settings = [
      `[databases]\n* = host=${url.hostname} port=${url.port || 5432} ${login}`,
      `[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =`,
      `auth_type = any\npool_mode = ${mode}`,
      process.getuid() === 0 ? "user = nobody" : "",
    ];
    await writeFile(path.join(folder, "pgbouncer.ini"), settings.join("\n"));
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    const bouncer = spawn("pgbouncer", [path.join(folder, "pgbouncer.ini")], {
      env,
      stdio: "ignore",
    });
    await once(bouncer, "spawn");
    onTestFinished(() => bouncer.kill("SIGTERM") && rm(folder, { recursive: true }));
    const isListening = () => {
      const socket = connect(port, "127.0.0.1");
      return once(socket, "connect").then(
        () => Boolean(socket.destroy()),
        () => false,
      );
    };
    await expect.poll(isListening).toBe(true);
    url.host = `127.0.0.1:${port}`;
  });
}

test("two replicas work through PgBouncer in session mode", async () => {
  const location = await behindPgBouncer("session");
  const [one, other] = [await open(location), await open(location)];
  const heard = new Promise((resolve) => other.signals.on("greeting", resolve));

  await Promise.all([expectToWork(one, "one"), expectToWork(other, "other")]);
  one.signals.send("greeting", "hello");

  expect(await heard).toBe("hello");
  expect(
    await one.exclusively("held", () => other.ifFree("held", async () => "taken")),
  ).toBeUndefined();
});

test("PgBouncer in transaction mode is refused at the start", async () => {
  await expect(open(await behindPgBouncer("transaction"))).rejects.toThrow("pool_mode to session");
});
