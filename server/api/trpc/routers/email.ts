import { z } from "zod";
import { addressSchema } from "@/protocol/content/primitives";
import { getNoticeState, setNoticesStopped } from "@/server/features/email/contact-emails";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const byPeer = z.strictObject({ peer: addressSchema });

export const emailRouter = router({
  isEnabled: viewerProcedure.query(({ ctx }) => ctx.access.config.smtp !== undefined),

  notices: viewerProcedure
    .input(byPeer)
    .query(({ ctx, input }) =>
      ctx.access.config.smtp ? getNoticeState(ctx.core, input.peer) : null,
    ),

  setStopped: operatorProcedure
    .meta({ audit: ["peer", "isStopped"] })
    .input(byPeer.extend({ isStopped: z.boolean() }))
    .mutation(({ ctx, input }) => setNoticesStopped(ctx.core, input.peer, input.isStopped)),
});
