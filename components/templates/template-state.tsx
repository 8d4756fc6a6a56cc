"use client";

import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { templateMessages } from "./messages";

export type Template = Outputs["templates"]["get"];

export function TemplateState({ state }: Pick<Template, "state">) {
  const t = useMessages(templateMessages);
  return <Badge tone={state === "open" ? "success" : "neutral"}>{t.states[state]}</Badge>;
}

export function useTemplateName(): (template: Pick<Template, "title" | "form">) => string {
  const t = useMessages(templateMessages);
  return ({ title, form }) => title ?? form?.name ?? t.untitled;
}
