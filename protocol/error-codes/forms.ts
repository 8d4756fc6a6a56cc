export const formsCodes = {
  "error.pairline.automation.nameTaken": "Another rule has this name.",
  "error.pairline.automation.tooManyRules": "The limit on rules is reached.",
  "error.pairline.forms.alreadyAsked": "The contact has an open Request of this form.",
  "error.pairline.forms.changedElsewhere": "Someone else has changed the form since it was opened.",
  "error.pairline.forms.tooMany": "The limit on forms is reached.",
  "error.pairline.queue.needsDecision": "An application or a Request is done by deciding it.",
} as const;
