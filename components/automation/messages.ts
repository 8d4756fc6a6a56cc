import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Automation",
    description:
      "Let rules take routine decisions. Consents and authentications always wait for a person.",
    configured: "From the configuration",
    switchOn: "Switch on",
    switchOnTitle: (name: string) => `Switch on “${name}”?`,
    presets: {
      title: "Ready-made rules",
      hints: {
        autoAcceptPendingRelationships:
          "Everyone who answers one of your QR codes becomes a contact at once.",
        AUTO_ACCEPT:
          "For requests in which the sender only shares their own details, or issues one that they own, such as a customer number.",
        autoDecomposeDeletionProposedRelationships:
          "When a contact deletes the relationship on their side, their data is erased here too.",
      },
      acceptWarning:
        "From now on nobody checks new contacts' answers first. Those who are already waiting still wait for you.",
      eraseWarning: (count: number) =>
        `Erasing cannot be undone. ${count === 0 ? "No contact is affected right now." : count === 1 ? "1 contact has already left and will be erased now." : `${count} contacts have already left and will be erased now.`}`,
      templates: "QR codes that accept their own contacts:",
      untitled: "Untitled",
    },
    rules: {
      title: "Rules for incoming requests",
      description:
        "Each item takes the answer of the first rule that fits. A request is decided only if all its items have one.",
      add: "New rule",
      emptyTitle: "No rules yet",
      emptyText:
        "Requests wait in the inbox for a person. Add a rule for those that you always answer the same way.",
      actionsFor: (name: string) => `Actions for ${name}`,
      edit: "Edit",
      up: "Move up",
      down: "Move down",
      delete: "Delete",
      deleteTitle: (name: string) => `Delete “${name}”?`,
      deleteText: "Decisions that it has made stay as they are.",
    },
    summary: {
      accept: "Accept",
      reject: "Reject",
      always: "Every request",
      onlyGiving: "Items that share or issue a detail",
      or: " or ",
      and: " and ",
      withOwnAttribute: "Answers with our own detail",
      withFixedAttribute: "Answers with a fixed detail",
      deletionInDays: (days: number) => `Deletes after ${days} ${days === 1 ? "day" : "days"}`,
      deletionDate: (date: string) => `Deletes on ${date}`,
    },
    editor: {
      newTitle: "New rule",
      missing: "This rule no longer exists",
      name: "Name",
      nameHint: "Shown with every decision that the rule makes.",
      nameTaken: "Another rule has this name.",
      when: "When",
      whenHint: "All conditions must hold.",
      noConditions: "Without a condition, the rule applies to every request from anyone.",
      addCondition: "Add a condition…",
      aboutRequest: "About the request",
      aboutItem: "About an item in it",
      removeCondition: (label: string) => `Remove “${label}”`,
      choose: "Choose…",
      orChoose: "or…",
      removeValue: (label: string) => `Remove ${label}`,
      onePerLine: "The exact text. For alternatives, one per line.",
      needsValue: "Fill this in, or remove the condition.",
      then: "Then",
      acceptHints: {
        general:
          "Accepts items that give us something and ask for nothing. To accept others, add a condition on the item's kind.",
        read: "Answers with your organisation's current detail, if it has exactly one that fits.",
      },
      needsValueType:
        "Add the condition “Detail asked for”, so that the rule gives away only what you name.",
      needsPerson: "Only a person can accept this kind of item. A rule can reject it.",
      days: "Days until deletion",
      reason: "Reason for the sender",
      save: "Save",
      saveOff: "Save, switched off",
      saveOn: "Save and switch on",
      saved: "Rule saved",
    },
    dryRun: {
      title: "What it would have done",
      description:
        "Tried on recent requests, together with the rules that are on. Nothing is changed.",
      incomplete: "Complete the rule to see what it would have done.",
      nothingReceived: "No request has come in yet, so there is nothing to try it on.",
      summary: (matches: number, examined: number) =>
        `Applies to ${matches} of ${examined} recent ${examined === 1 ? "request" : "requests"}.`,
      verdicts: {
        accept: "Would accept",
        reject: "Would reject",
        wait: "Would wait",
        overruled: "Other rule",
      },
      obstacles: {
        needsPerson: "It holds a consent or an authentication.",
        unansweredItem: "No rule answers its other items.",
        needsAnswer: "An item needs more than a yes.",
        requiredItemRejected: "A required item would be rejected, and another accepted.",
      },
      overruled: (names: string) => `Decided first by: ${names}`,
      actual: { Accepted: "was accepted", Rejected: "was rejected", open: "not decided" },
    },
  },
  de: {
    title: "Automatisierung",
    description:
      "Überlassen Sie Routineentscheidungen den Regeln. Einwilligungen und Authentifizierungen warten immer auf einen Menschen.",
    configured: "Aus der Konfiguration",
    switchOn: "Einschalten",
    switchOnTitle: (name) => `„${name}“ einschalten?`,
    presets: {
      title: "Fertige Regeln",
      hints: {
        autoAcceptPendingRelationships:
          "Wer einen Ihrer QR-Codes beantwortet, wird sofort zum Kontakt.",
        AUTO_ACCEPT:
          "Für Anfragen, in denen der Absender nur eigene Angaben teilt oder eine ausstellt, die ihm gehört, etwa eine Kundennummer.",
        autoDecomposeDeletionProposedRelationships:
          "Löscht ein Kontakt die Beziehung auf seiner Seite, werden seine Daten auch hier gelöscht.",
      },
      acceptWarning:
        "Ab jetzt prüft niemand mehr vorab die Antworten neuer Kontakte. Wer schon wartet, wartet weiter auf Sie.",
      eraseWarning: (count) =>
        `Das Löschen lässt sich nicht rückgängig machen. ${count === 0 ? "Derzeit ist kein Kontakt betroffen." : count === 1 ? "1 Kontakt ist bereits gegangen und wird jetzt gelöscht." : `${count} Kontakte sind bereits gegangen und werden jetzt gelöscht.`}`,
      templates: "QR-Codes, die ihre Kontakte selbst annehmen:",
      untitled: "Ohne Titel",
    },
    rules: {
      title: "Regeln für eingehende Anfragen",
      description:
        "Jeder Eintrag erhält die Antwort der ersten passenden Regel. Entschieden wird eine Anfrage nur, wenn alle Einträge eine haben.",
      add: "Neue Regel",
      emptyTitle: "Noch keine Regeln",
      emptyText:
        "Anfragen warten im Posteingang auf einen Menschen. Legen Sie eine Regel für jene an, die Sie immer gleich beantworten.",
      actionsFor: (name) => `Aktionen für ${name}`,
      edit: "Bearbeiten",
      up: "Nach oben",
      down: "Nach unten",
      delete: "Löschen",
      deleteTitle: (name) => `„${name}“ löschen?`,
      deleteText: "Entscheidungen, die sie getroffen hat, bleiben bestehen.",
    },
    summary: {
      accept: "Annehmen",
      reject: "Ablehnen",
      always: "Jede Anfrage",
      onlyGiving: "Einträge, die eine Angabe teilen oder ausstellen",
      or: " oder ",
      and: " und ",
      withOwnAttribute: "Antwortet mit unserer Angabe",
      withFixedAttribute: "Antwortet mit einer festen Angabe",
      deletionInDays: (days) => `Löscht nach ${days} ${days === 1 ? "Tag" : "Tagen"}`,
      deletionDate: (date) => `Löscht am ${date}`,
    },
    editor: {
      newTitle: "Neue Regel",
      missing: "Diese Regel gibt es nicht mehr",
      name: "Name",
      nameHint: "Steht bei jeder Entscheidung, die die Regel trifft.",
      nameTaken: "Eine andere Regel heißt bereits so.",
      when: "Wenn",
      whenHint: "Alle Bedingungen müssen zutreffen.",
      noConditions: "Ohne Bedingung gilt die Regel für jede Anfrage, gleich von wem.",
      addCondition: "Bedingung hinzufügen…",
      aboutRequest: "Zur Anfrage",
      aboutItem: "Zu einem Eintrag darin",
      removeCondition: (label) => `„${label}“ entfernen`,
      choose: "Auswählen…",
      orChoose: "oder…",
      removeValue: (label) => `${label} entfernen`,
      onePerLine: "Der genaue Text. Alternativen stehen je in einer Zeile.",
      needsValue: "Füllen Sie dies aus, oder entfernen Sie die Bedingung.",
      then: "Dann",
      acceptHints: {
        general:
          "Nimmt Einträge an, die uns etwas geben und nichts erfragen. Für andere fügen Sie eine Bedingung zur Art des Eintrags hinzu.",
        read: "Antwortet mit der aktuellen Angabe Ihrer Organisation, wenn genau eine passt.",
      },
      needsValueType:
        "Fügen Sie die Bedingung „Erfragte Angabe“ hinzu, damit die Regel nur herausgibt, was Sie nennen.",
      needsPerson:
        "Diese Art von Eintrag kann nur ein Mensch annehmen. Eine Regel kann ihn ablehnen.",
      days: "Tage bis zur Löschung",
      reason: "Begründung für den Absender",
      save: "Speichern",
      saveOff: "Ausgeschaltet speichern",
      saveOn: "Speichern und einschalten",
      saved: "Regel gespeichert",
    },
    dryRun: {
      title: "Was sie getan hätte",
      description:
        "Erprobt an den letzten Anfragen, zusammen mit den eingeschalteten Regeln. Dabei wird nichts geändert.",
      incomplete: "Vervollständigen Sie die Regel, um zu sehen, was sie getan hätte.",
      nothingReceived: "Es ist noch keine Anfrage eingegangen, an der sie sich erproben ließe.",
      summary: (matches, examined) =>
        `Trifft auf ${matches} von ${examined} zuletzt eingegangenen Anfragen zu.`,
      verdicts: {
        accept: "Würde annehmen",
        reject: "Würde ablehnen",
        wait: "Würde warten",
        overruled: "Andere Regel",
      },
      obstacles: {
        needsPerson: "Sie enthält eine Einwilligung oder Authentifizierung.",
        unansweredItem: "Keine Regel beantwortet ihre übrigen Einträge.",
        needsAnswer: "Ein Eintrag braucht mehr als ein Ja.",
        requiredItemRejected: "Ein Pflichteintrag würde abgelehnt, ein anderer angenommen.",
      },
      overruled: (names) => `Zuvor entschieden von: ${names}`,
      actual: {
        Accepted: "wurde angenommen",
        Rejected: "wurde abgelehnt",
        open: "nicht entschieden",
      },
    },
  },
});
