import { BackboneConnection, type ConnectionOptions } from "@/protocol/backbone-client/connection";

export type BackboneHttpOptions = ConnectionOptions;

/** The server's connection to a Backbone, over kept sockets. */
export function connectToBackbone(options: BackboneHttpOptions): BackboneConnection {
  return new BackboneConnection(options);
}
