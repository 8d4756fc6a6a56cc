import { connect } from "amqplib";
import type { AmqpSettings } from "./config";
import type { Publish } from "./publisher";

export async function connectAmqp(
  { url, exchange = "", timeout = 2000 }: AmqpSettings,
  signal: AbortSignal,
): Promise<Publish> {
  // The socket takes the signal: a closing handshake would never end on a connection gone silent.
  const socketOptions = { timeout, noDelay: true, signal };
  const connection = await connect(url, socketOptions);
  // Errors reach the caller through the confirms that they break.
  connection.on("error", () => undefined);
  const channel = await connection.createConfirmChannel();
  channel.on("error", () => undefined);
  if (exchange) await channel.checkExchange(exchange);

  return async (events) => {
    for (const { id, name, data, correlationId, createdAt } of events) {
      channel.publish(exchange, name, Buffer.from(data), {
        persistent: true,
        contentType: "application/json",
        messageId: id,
        // AMQP limits this property to 255 bytes.
        correlationId: correlationId?.slice(0, 80),
        timestamp: Math.floor(createdAt.getTime() / 1000),
      });
    }
    await channel.waitForConfirms();
  };
}
