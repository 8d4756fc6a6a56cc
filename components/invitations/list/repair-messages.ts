import { defineMessages } from "@/components/i18n/define-messages";

export const repairMessages = defineMessages({
  en: {
    add: {
      action: "Add a person",
      text: "They get a code of their own, which you can then print or send.",
      submit: "Add",
    },
    second: {
      action: "Add a second person",
      text: "Such as the other parent. They get a code of their own under the same reference. Change what differs.",
      submit: "Add",
    },
    renew: {
      action: "New code",
      text: "Correct whatever is wrong. The old code and its letter stop working.",
      submit: "Make a new code",
    },
    expired: "The list's last day has passed, so the new code needs a later one.",
    later: "Allow more time",
    laterText:
      "A code's last day cannot be changed, so everyone who has not answered gets a new code. Their old letters stop working, and you send new ones.",
    laterSubmit: "Replace the codes",
  },
  de: {
    add: {
      action: "Person hinzufügen",
      text: "Sie erhält einen eigenen Code, den Sie danach drucken oder senden können.",
      submit: "Hinzufügen",
    },
    second: {
      action: "Zweite Person hinzufügen",
      text: "Etwa den anderen Elternteil. Die Person erhält einen eigenen Code unter derselben Referenz. Ändern Sie, was abweicht.",
      submit: "Hinzufügen",
    },
    renew: {
      action: "Neuer Code",
      text: "Korrigieren Sie, was nicht stimmt. Der alte Code und sein Brief gelten dann nicht mehr.",
      submit: "Neuen Code erstellen",
    },
    expired: "Der letzte Tag der Liste ist vorbei, daher braucht der neue Code einen späteren.",
    later: "Frist verlängern",
    laterText:
      "Der letzte Tag eines Codes lässt sich nicht ändern. Wer nicht geantwortet hat, erhält daher einen neuen Code. Die alten Briefe gelten dann nicht mehr, und Sie verschicken neue.",
    laterSubmit: "Codes ersetzen",
  },
});
