import type { Step } from "../context";
import { presentAttribute, type AttributeRow } from "./present";

export function announceDeletion(step: Step, row: AttributeRow): void {
  step.emit("consumption.attributeDeleted", presentAttribute(row), {
    subject: row.id,
    peer: row.peer,
  });
}
