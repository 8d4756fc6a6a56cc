import { PairlineError } from "@/protocol/content/errors";
import { parseReference } from "@/protocol/crypto/reference";
import { hashToken } from "./tokens";

// A viewer may download a File, but gets no key. A stand-in takes the place of its reference: the
// id and a hash of the key, because a peer could name someone else's File by the id alone.

/** The stand-in for a text that is a File's reference. */
export function standInFor(text: string): string | undefined {
  if (!/^(RklM|https?:\S{1,500}\/FIL)\S{1,2000}$/.test(text)) return undefined;
  try {
    const { id, key } = parseReference(text);
    return `file:${id}:${hashToken(key)}`;
  } catch (error) {
    if (error instanceof PairlineError) return undefined;
    throw error;
  }
}

export function fileIdOf(standIn: string): string | undefined {
  return /^file:(FIL\w{17}):/.exec(standIn)?.[1];
}
