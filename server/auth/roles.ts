import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";

/** From the least to the most trusted. Each role may do what those before it may. */
export const roles = ["viewer", "operator", "admin"] as const;
export type Role = (typeof roles)[number];

export interface SignedInUser {
  id: string;
  name: string;
  role: Role;
}

export function authorise(user: SignedInUser | null, needed: Role): SignedInUser {
  if (!user) {
    throw new PairlineError(
      "error.pairline.signInRequired",
      localized("Sign in first.", "Melden Sie sich zuerst an."),
      { status: 401 },
    );
  }
  if (roles.indexOf(user.role) < roles.indexOf(needed)) {
    const message = localized(
      `This needs the role ${needed}, and yours is ${user.role}.`,
      `Dafür ist die Rolle ${needed} nötig; Ihre ist ${user.role}.`,
    );
    throw new PairlineError("error.pairline.forbidden", message, { status: 403 });
  }
  return user;
}

/** A stored role that this version does not know counts as the least trusted one. */
export function toRole(stored: string): Role {
  return roles.find((role) => role === stored) ?? "viewer";
}
