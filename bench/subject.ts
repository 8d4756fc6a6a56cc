import assert from "node:assert/strict";
import type { Party } from "@/e2e/support/party";

/** What the works ask of whatever is measured. */
export interface Subject {
  /** Gives the template's reference. */
  publish(template: { content: object; expiresAt: string; autoAccept?: boolean }): Promise<string>;
  sync(): Promise<void>;
  /** The ids of the Relationships that wait for its decision. */
  pending(): Promise<string[]>;
  accept(relationshipId: string): Promise<void>;
  /** Creates a Request and sends it. Gives the Message's id. */
  ask(peer: string, content: object): Promise<string>;
  /** Throws unless it has stored exactly so much. */
  expectStored(expected: Stored): Promise<void>;
}

export interface Stored {
  templates: number;
  activeRelationships: number;
  completedRequests: number;
  attributes: number;
}

/** A whole Connector. Calls are dealt out to its replicas in turn. */
export function connectorSubject(replicas: Party[]): Subject {
  let turn = 0;
  const next = () =>
    replicas[turn++ % replicas.length] ?? assert.fail("A Connector needs a replica.");
  const count = async (list: Promise<unknown[]>) => (await list).length;

  return {
    publish: async (template) =>
      (await next().createTemplate<{ reference: { url: string } }>(template)).reference.url,
    sync: () => next().sync(),
    async pending() {
      const relationships = await next().relationships<{ id: string }[]>({
        query: { status: "Pending" },
      });
      return relationships.map(({ id }) => id);
    },
    accept: (relationshipId) => next().acceptRelationship({ relationshipId }),
    async ask(peer, content) {
      const request = await next().createRequest<{ content: object }>({ peer, content });
      return (
        await next().sendMessage<{ id: string }>({ recipients: [peer], content: request.content })
      ).id;
    },
    async expectStored(expected) {
      const stored: Stored = {
        templates: await count(next().templates()),
        activeRelationships: await count(next().relationships({ query: { status: "Active" } })),
        completedRequests: await count(next().outgoingRequests({ query: { status: "Completed" } })),
        attributes: await count(next().attributes()),
      };
      assert.deepEqual(stored, expected);
    },
  };
}
