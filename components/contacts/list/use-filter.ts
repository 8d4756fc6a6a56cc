import { recipientStatuses } from "@/components/sendings/recipient-statuses";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import type { ContactFilter } from "@/server/features/contacts/filter";

export const statuses = [
  "Active",
  "Pending",
  "Terminated",
  "DeletionProposed",
  "Rejected",
  "Revoked",
] as const;
export const consentStatuses = ["Given", "NotGiven", "Withdrawn", "Missing"] as const;

const blank = {
  view: "",
  search: "",
  status: "",
  group: "",
  template: "",
  heading: "",
  value: "",
  consent: "",
  standing: "",
  sending: "",
  outcome: "",
};

export type FilterState = ReturnType<typeof useFilter>;

/** The register's filter, which lives in the URL. */
export function useFilter() {
  const [params, set] = useUrlState(blank);
  const { heading, value, consent, sending } = params;
  const isPending = params.view === "pending";
  const filter: ContactFilter = {
    search: params.search || undefined,
    status: isPending ? "Pending" : oneOf(params.status, statuses),
    groupId: params.group || undefined,
    templateId: params.template || undefined,
    field: heading && value ? { heading, value } : undefined,
    consent: consent
      ? { wordingId: consent, status: oneOf(params.standing, consentStatuses) ?? "Given" }
      : undefined,
    sending: sending
      ? { id: sending, status: oneOf(params.outcome, recipientStatuses) }
      : undefined,
  };
  return {
    params,
    set,
    filter,
    isPending,
    isFiltered: Object.entries(params).some(([key, text]) => key !== "view" && text),
    clear: () => set({ ...blank, view: params.view }),
  };
}
