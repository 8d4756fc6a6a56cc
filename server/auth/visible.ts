import { withoutDirectionControls } from "@/protocol/content/direction-controls";
import { standInFor } from "./file-stand-in";
import type { Role } from "./roles";

/** Fields whose text lets its holder answer as someone else, or take a File over. */
const SECRET_FIELDS = ["password", "pin", "ownershipToken"];
const SECRET_IN_JSON = new RegExp(
  `("(?:${SECRET_FIELDS.join("|")})":\\s*)"(?:[^"\\\\]|\\\\.)*"`,
  "g",
);

/** A reference holds its object's key: as a link, or in short, where base64 spells RLT, TOK or FIL. */
const REFERENCE =
  /https?:\/\/[^\s"<>]{0,500}?(?:RLT|TOK|FIL)[A-Za-z0-9]{17}[^\s"<>]{40,}|\b(?:UkxU|VE9L|RklM)[\w=-]{60,}/g;

/**
 * An answer of the console as a role may see it. Every answer passes through here, so that a new
 * procedure cannot show a viewer a link, a PIN or a key, nor anybody a text that reads backwards.
 */
export function visibleTo<T>(role: Role, answer: T): T {
  function show(value: unknown, field?: string): unknown {
    if (typeof value === "string") {
      if (role !== "viewer") return withoutDirectionControls(value);
      if (field && SECRET_FIELDS.includes(field)) return undefined;
      return (
        standInFor(value) ??
        withoutDirectionControls(value).replace(REFERENCE, "").replace(SECRET_IN_JSON, '$1""')
      );
    }
    if (Array.isArray(value)) return value.map((entry) => show(entry, field));
    if (!isPlainObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, show(entry, key)]));
  }
  return show(answer) as T;
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
