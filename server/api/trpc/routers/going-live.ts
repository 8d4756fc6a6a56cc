import { reachOf } from "@/server/features/going-live/reach";
import { router, viewerProcedure } from "../trpc";

export const goingLiveRouter = router({
  /** Where codes lead, and what is still missing for real people. */
  status: viewerProcedure.query(({ ctx: { core, config, browser } }) => ({
    codesUrl: core.identity.backboneUrl,
    reach: reachOf(core.identity.backboneUrl),
    isEmbedded: config.backbone.url === undefined,
    isConsoleSafe: browser.origin.startsWith("https:") || reachOf(browser.origin) === "thisMachine",
    trustsProxy: config.trustedProxies > 0,
  })),
});
