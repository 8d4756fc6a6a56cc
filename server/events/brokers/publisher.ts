export interface BrokerEvent {
  id: string;
  name: string;
  /** JSON. */
  data: string;
  correlationId: string | null;
  createdAt: Date;
}

/** Publishes in order, and resolves once the broker has confirmed every event. */
export type Publish = (events: BrokerEvent[]) => Promise<void>;
