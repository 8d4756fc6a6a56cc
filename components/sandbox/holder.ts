import type { Outputs } from "@/components/trpc/client";
import type { Person } from "@/server/features/contacts/people";

export type Contents = Outputs["wallet"]["contents"];

/** What every screen knows about the practice person who holds the phone. */
export interface Holder {
  address: string;
  contents: Contents;
  /** What this person calls a peer. */
  nameOf: (person: Person) => string;
  operatorAddress: string;
}

export interface ScreenProps {
  holder: Holder;
  onRequest: (id: string) => void;
}
