import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Context } from "@/server/core/context";
import { listTargets } from "@/server/events/delivery/list-targets";
import type { ObservedCall } from "@/protocol/backbone-client/connection";

const buckets = [0.005, 0.025, 0.1, 0.5, 2.5, 10];

export class Metrics {
  readonly #registry = new Registry();
  readonly #answered = this.#histogram(
    "pairline_http_request_duration_seconds",
    "Calls that this process answered",
  );
  readonly #asked = this.#histogram(
    "pairline_backbone_call_duration_seconds",
    "Calls to the Backbone; status 0 means no answer",
  );
  readonly #waiting = this.#gauge("pairline_waiting", "Work that is stored but not done yet", [
    "queue",
  ]);
  readonly #setAside = this.#gauge(
    "pairline_set_aside",
    "What peers sent that could not be applied",
  );
  readonly #lastSync = this.#gauge(
    "pairline_last_sync_timestamp_seconds",
    "When the last sync ended",
  );
  readonly #deliveries = this.#gauge(
    "pairline_deliveries",
    "Events that have not reached a target",
    ["target", "state"],
  );
  #watchesProcess = false;

  countCall(labels: { method: string; route: string; status: number }, seconds: number): void {
    this.#answered.observe(labels, seconds);
  }

  countBackboneCall({ method, route, status = 0, durationMs }: ObservedCall): void {
    this.#asked.observe({ method, route, status }, durationMs / 1000);
  }

  /** In Prometheus's text format. The gauges are read from the database, so all replicas agree on them. */
  async scrape(ctx: Context): Promise<Response> {
    // Watching the event loop costs a little all the time, so it starts when somebody looks.
    if (!this.#watchesProcess) collectDefaultMetrics({ register: this.#registry });
    this.#watchesProcess = true;

    const { db, identity } = ctx;
    const own = { where: { identityId: identity.id } };
    const { lastSyncAt } = await db.identity.findUniqueOrThrow({ where: { id: identity.id } });
    this.#lastSync.set((lastSyncAt?.getTime() ?? 0) / 1000);
    this.#waiting.set({ queue: "outbox" }, await db.job.count(own));
    this.#waiting.set({ queue: "inbox" }, await db.syncItem.count(own));
    this.#setAside.set(await db.setAside.count(own));

    const targets = await listTargets(ctx);
    this.#deliveries.reset();
    for (const { name, waiting, failed } of targets) {
      this.#deliveries.inc({ target: name, state: "waiting" }, waiting);
      this.#deliveries.inc({ target: name, state: "failed" }, failed);
    }
    return new Response(await this.#registry.metrics(), {
      headers: { "Content-Type": this.#registry.contentType },
    });
  }

  #histogram(name: string, help: string) {
    return new Histogram({
      name,
      help,
      buckets,
      labelNames: ["method", "route", "status"],
      registers: [this.#registry],
    });
  }

  #gauge(name: string, help: string, labelNames: string[] = []) {
    return new Gauge({ name, help, labelNames, registers: [this.#registry] });
  }
}
