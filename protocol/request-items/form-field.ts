import {
  answerProblem,
  settingsProblem,
  type FormFieldSettings,
} from "@/protocol/content/form-fields";
import { ACCEPTED, invalidItem, invalidParameters, invalidResponse, required } from "./processor";
import type { ItemProcessor } from "./processor";

export const formField: ItemProcessor<"FormFieldRequestItem", "FormFieldAcceptResponseItem"> = {
  parameters: ["response"],
  answers: ["FormFieldAcceptResponseItem"],

  check(_unit, { settings }) {
    const found = settingsProblem(settings);
    if (found) throw invalidItem(found.problem, "settings", found.field);
  },

  accept(_unit, { settings }, parameters) {
    const response = required(parameters, "response");
    const problem = answerProblem(settings, response);
    if (problem) throw invalidParameters(problem, "response");
    return { "@type": "FormFieldAcceptResponseItem", ...ACCEPTED, response };
  },

  accepted(_unit, { settings }, { response }) {
    const problem = answerProblem(asPeersEnforce(settings), response);
    if (problem) throw invalidResponse(problem.en, "response");
  },
};

/** Official peers overlook a bound of 0, and their person's whole Response must not be lost to it. */
function asPeersEnforce(settings: FormFieldSettings): FormFieldSettings {
  if (!("min" in settings || "max" in settings)) return settings;
  return { ...settings, min: settings.min || undefined, max: settings.max || undefined };
}
