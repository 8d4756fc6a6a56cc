import { notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Row } from "@/server/db/client";
import { generateId } from "@/protocol/crypto/ids";
import type { Actor, Context } from "@/server/core/context";
import { createIdentity, finishSetUp, OPERATOR_SLOT } from "@/server/core/identities/identity";
import type { IdentityRegistry } from "@/server/core/identities/registry";

/** Signalled when a practice person was added or removed. */
export const SANDBOX_CHANGED = "sandbox";

export const MAX_PEOPLE = 20;
const isPerson = { slot: { not: OPERATOR_SLOT }, readyAt: { not: null } };

export interface PracticePerson {
  address: string;
  name: string;
  createdAt: string;
}

/** Practice people: further real Identities in this process, whose rows the operator never sees. */
export class Sandbox {
  readonly isEnabled: boolean;
  readonly #registry: IdentityRegistry;

  constructor(registry: IdentityRegistry, isEnabled: boolean) {
    this.#registry = registry;
    this.isEnabled = isEnabled;
  }

  async people(): Promise<PracticePerson[]> {
    return (await this.#rows()).map(presentPerson);
  }

  async add(name: string): Promise<PracticePerson> {
    const { home } = this.#registry;
    return home.database.exclusively("identity", async () => {
      if ((await this.#rows()).length >= MAX_PEOPLE) {
        throw new PairlineError(
          "error.pairline.sandbox.full",
          localized(
            `The sandbox holds at most ${MAX_PEOPLE} practice people.`,
            `Es kann höchstens ${MAX_PEOPLE} Übungspersonen geben.`,
          ),
        );
      }
      const row = await createIdentity(home, generateId("SBX"), name);
      await finishSetUp(home, row.id, this.#registry.context(row).backbone);
      home.database.signals.send(SANDBOX_CHANGED);
      return presentPerson(row);
    });
  }

  /** The Context in which the core acts as this person. */
  async person(address: string, actor?: Actor): Promise<Context> {
    const [row] = await this.#rows(address);
    if (!row) throw notFound("practice person", address);
    return this.#registry.context(row, actor);
  }

  async #rows(address?: string): Promise<Row<"Identity">[]> {
    if (!this.isEnabled) {
      throw new PairlineError(
        "error.pairline.sandbox.disabled",
        "The sandbox is switched off. Set PAIRLINE_SANDBOX=true to use it with an external Backbone.",
        { status: 403 },
      );
    }
    const { identity } = this.#registry.home.database.read;
    return identity.findMany({ where: { ...isPerson, address }, orderBy: { id: "asc" } });
  }
}

function presentPerson({ address, name, createdAt }: Row<"Identity">): PracticePerson {
  return { address, name: name ?? "", createdAt: createdAt.toISOString() };
}
