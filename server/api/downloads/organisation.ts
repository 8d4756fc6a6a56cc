import { Hono } from "hono";
import { notFound } from "@/protocol/content/errors";
import { getLogo } from "@/server/features/organisation/profile";
import { requireRole, type ConsoleEnv } from "./env";

export const organisationDownloads = new Hono<ConsoleEnv>().get(
  "/organisation/logo",
  requireRole("viewer"),
  async (c) => {
    const logo = await getLogo(c.var.core);
    if (!logo) throw notFound("logo", "organisation");
    return c.body(new Uint8Array(logo.content), 200, {
      "content-type": logo.mimetype,
      "cache-control": "private, max-age=86400",
    });
  },
);
