import { z } from "zod";

const trigger = z
  .string()
  .max(200)
  .regex(
    /^(\*\*?|[\w-]+)(\.(\*\*?|[\w-]+)){0,7}$/,
    "Must be an event name such as transport.messageReceived, with * for one part or ** for any number.",
  );

export const triggersSchema = z.array(trigger).min(1, "Choose at least one event.").max(100);

/** Whether an event's name fits one of the patterns. `*` stands for one dotted part, `**` for any number. */
export function matchesTriggers(triggers: readonly string[], name: string): boolean {
  return triggers.some((pattern) => matches(pattern.split("."), name.split(".")));
}

function matches([head, ...rest]: string[], name: string[]): boolean {
  if (head === undefined) return name.length === 0;
  if (head === "**")
    return matches(rest, name) || (name.length > 0 && matches([head, ...rest], name.slice(1)));
  return name.length > 0 && (head === "*" || head === name[0]) && matches(rest, name.slice(1));
}
