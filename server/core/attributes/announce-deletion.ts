import type { Step } from "../context";
import { presentAttribute, type AttributeRow } from "@/protocol/attributes/local-attribute";

export function announceDeletion(step: Step, row: AttributeRow): void {
  step.emit("consumption.attributeDeleted", presentAttribute(row), {
    subject: row.id,
    peer: row.peer,
  });
}
