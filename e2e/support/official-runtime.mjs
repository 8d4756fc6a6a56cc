// The official Runtime, in a process of its own because its dependency container is global.
// official-peer.ts starts it and calls its services by name.
import { LokiJsConnection } from "@js-soft/docdb-access-loki";
import { ConsumptionController } from "@nmshd/consumption";
import { Runtime } from "@nmshd/runtime";
import { AccountController } from "@nmshd/transport";

const [baseUrl, platformClientId, platformClientSecret, options] = process.argv.slice(2);
const { mongodb, modules: moduleNames = ["Notification", "Decider", "Request"] } =
  JSON.parse(options);
process.on("disconnect", () => process.exit());

// Its modules work after a call has returned, and report their failures only to the log.
const complain = (...parts) => process.send({ complaint: parts.map(String).join(" ") });
const ignore = () => undefined;
const logger = {
  trace: ignore,
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: complain,
  fatal: complain,
};

class TestRuntime extends Runtime {
  async createDatabaseConnection() {
    if (!mongodb) return LokiJsConnection.inMemory();
    const { MongoDbConnection } = await import("@js-soft/docdb-access-mongo");
    return new MongoDbConnection(mongodb.url).connect();
  }

  async initAccount() {
    const { transport } = this;
    const database = await this.databaseConnection.getDatabase(mongodb?.name ?? "account");
    const account = await new AccountController(transport, database, transport.config).init();
    const settings = { setDefaultOwnIdentityAttributes: false };
    const consumption = await new ConsumptionController(transport, account, settings).init();
    this.services = await this.login(account, consumption);
  }

  getServices() {
    return this.services;
  }

  async modulesIdle() {
    while (this.eventBus.invocationPromises.length > 0) {
      await Promise.allSettled(this.eventBus.invocationPromises);
    }
  }
}

const modules = moduleNames.map((name) => [
  name,
  { enabled: true, location: `@nmshd/runtime:${name}Module` },
]);
const runtime = new TestRuntime(
  {
    transportLibrary: {
      baseUrl,
      platformClientId,
      platformClientSecret,
      allowIdentityCreation: true,
    },
    modules: Object.fromEntries(modules),
  },
  { getLogger: () => logger },
);
await runtime.init();
await runtime.start();

async function call(useCase, input) {
  const [facade, method] = useCase.split(".");
  const { transportServices, consumptionServices } = runtime.services;
  const isSync = ["syncEverything", "loadPeerRelationshipTemplate"].includes(method);
  // As with Pairline, a sync first sends what is owed, and what it causes can be read after it.
  if (isSync) await runtime.modulesIdle();
  const result = await (transportServices[facade] ?? consumptionServices[facade])[method](input);
  if (isSync) await runtime.modulesIdle();

  if (result.isError) return { error: { code: result.error.code, message: result.error.message } };
  if (method === "syncEverything" || result.value === undefined) return {};
  // Through JSON, as the official Connector would answer.
  return {
    value: method === "downloadFile" ? result.value : JSON.parse(JSON.stringify(result.value)),
  };
}

process.on("message", async ({ number, useCase, input }) => {
  process.send({ number, ...(await call(useCase, input)) });
});
// Call 0 is the start.
process.send({ number: 0 });
