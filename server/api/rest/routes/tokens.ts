import { restrict } from "@/server/queries/list";
import { tokenList } from "@/server/queries/referenced";
import { tokenObject } from "@/server/core/object-schemas";
import { createToken, createTokenSchema } from "@/server/core/tokens/create";
import { deleteToken } from "@/server/core/tokens/delete";
import { getToken } from "@/server/core/tokens/get";
import { loadToken, loadTokenSchema } from "@/server/core/tokens/load";
import { routesFor } from "../route";

const route = routesFor("core:tokens");
const result = tokenObject;

export const tokenRoutes = [
  route.post({
    path: "/Tokens/Own",
    summary: "Publish a Token",
    creates: true,
    body: createTokenSchema,
    result,
    handle: (ctx, { body }) => createToken(ctx, body),
  }),
  route.post({
    path: "/Tokens/Peer",
    summary: "Load a peer's Token",
    status: 201,
    body: loadTokenSchema,
    result,
    handle: (ctx, { body }) => loadToken(ctx, body),
  }),
  route.list({
    path: "/Tokens/Own",
    summary: "List our Tokens",
    result,
    list: restrict(tokenList, { isOwn: true }),
  }),
  route.list({
    path: "/Tokens/Peer",
    summary: "List peers' Tokens",
    result,
    list: restrict(tokenList, { isOwn: false }),
  }),
  route.get({
    path: "/Tokens/{tokenId}",
    summary: "Get a Token, or its QR code",
    qrCode: true,
    result,
    handle: (ctx, { params }) => getToken(ctx, params.tokenId),
  }),
  route.delete({
    path: "/Tokens/{tokenId}",
    summary: "Delete a Token",
    handle: (ctx, { params }) => deleteToken(ctx, params.tokenId),
  }),
];
