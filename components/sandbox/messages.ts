import { defineMessages } from "@/components/i18n/define-messages";

export const walletMessages = defineMessages({
  en: {
    title: "Sandbox wallet",
    description:
      "See your forms as people do. Practice people have real identities and keys of their own, and appear among your contacts once they answer.",
    offTitle: "The sandbox is switched off",
    offText:
      "It is off by default with an external Backbone. An administrator can switch it on with PAIRLINE_SANDBOX=true.",
    people: "Practice people",
    name: "Name",
    nameMissing: "Enter a name.",
    add: "Add person",
    copyAddress: (name: string) => `Copy the address of ${name}`,
    remove: "Remove",
    removePerson: (name: string) => `Remove ${name}`,
    removeTitle: (name: string) => `Remove ${name}?`,
    removeText:
      "The practice person is deleted, and so are their contact, answers and Mail in your records. This cannot be undone.",
    phone: "Wallet",
    nobodyTitle: "Whose phone is this?",
    nobodyText: "Add a practice person to begin. Any name will do.",
    fetch: "Fetch new messages",
    pickCode: "In place of the camera, pick one of your codes:",
    noCodes: "In place of the camera, paste the link of a code.",
    reactivation: "Ended contacts",
    reactivationText: "The enmeshed App can do this too. The wallet in the browser cannot.",
    actions: {
      requestReactivation: "Ask to reactivate",
      acceptReactivation: "Reactivate",
      rejectReactivation: "Refuse reactivation",
    },
    openAsPerson: "Open as a person",
  },
  de: {
    title: "Übungs-Wallet",
    description:
      "Sehen Sie Ihre Formulare so, wie Personen sie sehen. Übungspersonen haben echte Identitäten mit eigenen Schlüsseln und erscheinen unter Ihren Kontakten, sobald sie antworten.",
    offTitle: "Die Sandbox ist ausgeschaltet",
    offText:
      "Mit einem externen Backbone ist sie zunächst aus. Die Administration kann sie mit PAIRLINE_SANDBOX=true einschalten.",
    people: "Übungspersonen",
    name: "Name",
    nameMissing: "Geben Sie einen Namen ein.",
    add: "Person hinzufügen",
    copyAddress: (name) => `Adresse von ${name} kopieren`,
    remove: "Entfernen",
    removePerson: (name) => `${name} entfernen`,
    removeTitle: (name) => `${name} entfernen?`,
    removeText:
      "Die Übungsperson wird gelöscht, ebenso ihr Kontakt, ihre Antworten und ihre Post in Ihren Daten. Das lässt sich nicht rückgängig machen.",
    phone: "Wallet",
    nobodyTitle: "Wem gehört dieses Telefon?",
    nobodyText: "Fügen Sie zuerst eine Übungsperson hinzu. Jeder Name ist recht.",
    fetch: "Neue Nachrichten abrufen",
    pickCode: "Statt der Kamera: Wählen Sie einen Ihrer Codes.",
    noCodes: "Statt der Kamera: Fügen Sie den Link eines Codes ein.",
    reactivation: "Beendete Kontakte",
    reactivationText: "Das kann auch die enmeshed App. Die Wallet im Browser kann es nicht.",
    actions: {
      requestReactivation: "Um Reaktivierung bitten",
      acceptReactivation: "Reaktivieren",
      rejectReactivation: "Reaktivierung ablehnen",
    },
    openAsPerson: "Als Person öffnen",
  },
});
