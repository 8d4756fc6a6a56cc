import { useQuery } from "@tanstack/react-query";
import { useTRPC } from "./client";

const ranks = { viewer: 0, operator: 1, admin: 2 };
export type Role = keyof typeof ranks;

/** Who is signed in, and what this installation offers. Undefined until it has loaded. */
export function useSession() {
  const trpc = useTRPC();
  return useQuery(trpc.session.me.queryOptions(undefined, { staleTime: 60_000 })).data;
}

export function hasRole(actual: Role | undefined, needed: Role): boolean {
  return actual !== undefined && ranks[actual] >= ranks[needed];
}

/** Whether to offer an action. The server checks the role again. */
export function useCan(role: Role): boolean {
  return hasRole(useSession()?.user?.role, role);
}
