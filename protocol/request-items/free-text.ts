import { ACCEPTED, required, type ItemProcessor } from "./processor";

export const freeText: ItemProcessor<"FreeTextRequestItem", "FreeTextAcceptResponseItem"> = {
  parameters: ["freeText"],
  answers: ["FreeTextAcceptResponseItem"],

  accept: (_unit, _item, parameters) => ({
    "@type": "FreeTextAcceptResponseItem",
    ...ACCEPTED,
    freeText: required(parameters, "freeText"),
  }),
};
