import type { Outputs } from "@/components/trpc/client";

export type FeedEvent = Outputs["events"]["list"]["items"][number];
