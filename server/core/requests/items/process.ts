// What the life cycle of a Request needs from its items.
export { applyResponse } from "./apply-response";
export { afterRequestSent, checkOutgoingItems } from "./ask";
export { applyDecision, checkDecision, prepareDecision, type Prepared } from "./decide";
