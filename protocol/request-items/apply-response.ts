import { flattenItems } from "@/protocol/content/item-tree";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Response, ResponseItem } from "@/protocol/content/responses";
import { atField } from "@/protocol/attributes/errors";
import type { OpenUnit, UnitOfWork } from "@/protocol/attributes/unit-of-work";
import type { RequestWithPeer } from "./ask";
import { idsIn } from "./mentions";
import { invalidResponse } from "./processor";
import { processorOf } from "./by-type";
import { findShapeProblem } from "./tree";

/** Checks a peer's Response against our Request, and gives the changes that it brings. */
export async function applyResponse<Unit extends UnitOfWork>(
  open: OpenUnit<Unit>,
  { id, peer, content }: RequestWithPeer,
  response: Response,
): Promise<Unit> {
  const problem = findShapeProblem(content, response);
  if (problem) throw invalidResponse(problem.message, ...problem.path);

  const items = flattenItems(content).map(({ item }) => item);
  const answers = flattenItems(response);
  const ids = idsIn([...items, ...answers.map(({ item }) => item)]);
  const unit = await open({ peer, reference: id }, { ids });

  for (const [position, { item: answer, path }] of answers.entries()) {
    const item = items[position];
    if (item) atField(path, () => applyAnswer(unit, item, answer, response.result));
  }
  return unit;
}

function applyAnswer(
  unit: UnitOfWork,
  item: RequestItem,
  answer: ResponseItem,
  overall: Response["result"],
): void {
  const processor = processorOf(item);
  if (answer.result !== "Accepted") {
    if (item.mustBeAccepted && overall === "Accepted")
      throw invalidResponse("A required item was not accepted.");
    return processor.rejected?.(unit, item);
  }
  if (overall === "Rejected") throw invalidResponse("An item of a rejected Request was accepted.");
  if (!processor.answers.includes(answer["@type"])) {
    throw invalidResponse(`A ${item["@type"]} is not answered with ${answer["@type"]}.`, "@type");
  }
  processor.accepted?.(unit, item, answer);
}
