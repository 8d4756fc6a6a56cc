import type { Outputs } from "@/components/trpc/client";

export type Contact = Outputs["contacts"]["get"];
