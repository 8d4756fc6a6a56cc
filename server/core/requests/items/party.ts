import type { OpenUnit } from "@/protocol/attributes/unit-of-work";
import type { Party } from "@/protocol/request-items/party";
import { openUnitOfWork } from "../../attributes/open-unit-of-work";
import type { UnitOfWork } from "../../attributes/unit-of-work";
import type { Context, ReadContext } from "../../context";
import { findFileRow, presentFile } from "../../files/get";
import { loadFile } from "../../files/load";
import { claimFile } from "../../files/ownership";

// The rules are in protocol/request-items. This folder gives them the database and stores their changes.

export function openIn(scope: ReadContext): OpenUnit<UnitOfWork> {
  return (occasion, wanted) => openUnitOfWork(scope, occasion, wanted);
}

export function partyOf(ctx: Context): Party {
  return {
    address: ctx.identity.address,
    now: ctx.now,
    backbone: ctx.backbone,
    open: openIn(ctx),
    async findFile(id) {
      const row = await findFileRow(ctx, id);
      return row ? presentFile(ctx, row) : undefined;
    },
    loadFile: (reference) => loadFile(ctx, { reference }),
    claimFile: (id, ownershipToken) => claimFile(ctx, id, ownershipToken),
  };
}
