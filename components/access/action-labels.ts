import { defineMessages } from "@/components/i18n/define-messages";

type Label = [en: string, de: string];

/** The audit log's actions. A test finds any that is missing. */
// prettier-ignore
const labels: Record<string, Label> = {
  "access.createApiKey": ["Created an API key", "API-Schlüssel erstellt"],
  "access.inviteUser": ["Invited a user", "Benutzer eingeladen"],
  "access.removeUser": ["Removed a user", "Benutzer entfernt"],
  "access.resetUser": ["Reset an account", "Konto zurückgesetzt"],
  "access.revokeApiKey": ["Revoked an API key", "API-Schlüssel widerrufen"],
  "access.setRole": ["Changed a role", "Rolle geändert"],
  "attributes.change": ["Changed a detail", "Angabe geändert"],
  "attributes.create": ["Added a detail", "Angabe hinzugefügt"],
  "attributes.delete": ["Deleted a detail", "Angabe gelöscht"],
  "attributes.share": ["Shared a detail", "Angabe geteilt"],
  "attributes.stopSharing": ["Stopped sharing a detail", "Angabe nicht mehr geteilt"],
  "attributes.tellHolders": ["Told contacts of a changed detail", "Kontakte über geänderte Angabe informiert"],
  "automation.deleteRule": ["Deleted a rule", "Regel gelöscht"],
  "automation.moveRule": ["Moved a rule", "Regel verschoben"],
  "automation.saveRule": ["Saved a rule", "Regel gespeichert"],
  "automation.switchPreset": ["Switched a ready-made rule", "Vorgefertigte Regel umgeschaltet"],
  "automation.switchRule": ["Switched a rule", "Regel umgeschaltet"],
  "contacts.acceptMany": ["Accepted contacts", "Kontakte angenommen"],
  "contacts.addNote": ["Added a note", "Notiz hinzugefügt"],
  "contacts.change": ["Decided on a contact", "Über Kontakt entschieden"],
  "contacts.deleteNote": ["Deleted a note", "Notiz gelöscht"],
  "contacts.erase": ["Erased a contact", "Kontakt gelöscht"],
  "contacts.export": ["Exported a contact's data", "Daten eines Kontakts exportiert"],
  "contacts.exportMany": ["Exported contacts", "Kontakte exportiert"],
  "contacts.reconnect": ["Made a code for a new device", "Code für ein neues Gerät erstellt"],
  "contacts.recordWithdrawal": ["Recorded a withdrawn consent", "Widerruf einer Einwilligung vermerkt"],
  "contacts.saveRecord": ["Changed a contact's record", "Eintrag eines Kontakts geändert"],
  "contacts.withdrawReconnection": ["Withdrew a code for a new device", "Code für ein neues Gerät zurückgezogen"],
  "data.backup": ["Made a backup", "Sicherung erstellt"],
  "data.import": ["Imported an official Connector", "Offiziellen Connector importiert"],
  "data.restore": ["Restored a backup", "Sicherung eingespielt"],
  "data.rotateKey": ["Replaced the master key", "Hauptschlüssel ersetzt"],
  "email.setStopped": ["Switched a contact's e-mails", "E-Mails an einen Kontakt umgeschaltet"],
  "events.dismiss": ["Dismissed a failure", "Fehler verworfen"],
  "files.download": ["Downloaded a file", "Datei heruntergeladen"],
  "files.upload": ["Uploaded a file", "Datei hochgeladen"],
  "forms.configure": ["Changed a form's settings", "Einstellungen eines Formulars geändert"],
  "forms.create": ["Created a form", "Formular erstellt"],
  "forms.delete": ["Deleted a form", "Formular gelöscht"],
  "forms.fileHandover": ["Put a file into a form", "Datei in ein Formular gelegt"],
  "forms.publish": ["Published a form", "Formular veröffentlicht"],
  "forms.remind": ["Sent a reminder", "Erinnerung gesendet"],
  "forms.send": ["Sent a form", "Formular gesendet"],
  "forms.withdraw": ["Withdrew a request", "Anfrage zurückgezogen"],
  "groups.changeMembers": ["Changed a group's members", "Mitglieder einer Gruppe geändert"],
  "groups.create": ["Created a group", "Gruppe erstellt"],
  "groups.delete": ["Deleted a group", "Gruppe gelöscht"],
  "groups.rename": ["Renamed a group", "Gruppe umbenannt"],
  "health.confirmClock": ["Confirmed the server's clock", "Uhr des Servers bestätigt"],
  "health.dismissOtherConnector": ["Dismissed the warning of a second Pairline", "Warnung vor einem zweiten Pairline verworfen"],
  "home.update": ["Assigned or finished an entry", "Vorgang zugewiesen oder erledigt"],
  "identity.cancelDeletion": ["Cancelled the Identity's deletion", "Löschung der Identität abgebrochen"],
  "identity.startDeletion": ["Started the Identity's deletion", "Löschung der Identität begonnen"],
  "inbox.decide": ["Decided a request", "Über Anfrage entschieden"],
  "inbox.send": ["Sent a message", "Nachricht gesendet"],
  "invitations.addRow": ["Added someone to a list", "Person zu einer Liste hinzugefügt"],
  "invitations.cancel": ["Stopped an invitation list", "Einladungsliste angehalten"],
  "invitations.create": ["Created an invitation list", "Einladungsliste erstellt"],
  "invitations.delete": ["Deleted an invitation list", "Einladungsliste gelöscht"],
  "invitations.deleteRow": ["Removed someone from a list", "Person aus einer Liste entfernt"],
  "invitations.exportAnswers": ["Exported a list's answers", "Antworten einer Liste exportiert"],
  "invitations.exportLinks": ["Exported invitation links", "Einladungslinks exportiert"],
  "invitations.newCode": ["Made a new personal code", "Neuen persönlichen Code erstellt"],
  "invitations.printLetters": ["Printed letters", "Briefe gedruckt"],
  "invitations.printPins": ["Printed PINs", "PINs gedruckt"],
  "invitations.reissue": ["Renewed a list's codes", "Codes einer Liste erneuert"],
  "invitations.resume": ["Resumed an invitation list", "Einladungsliste fortgesetzt"],
  "invitations.sendEmails": ["Sent invitations by e-mail", "Einladungen per E-Mail gesendet"],
  "invitations.update": ["Changed an invitation list", "Einladungsliste geändert"],
  "organisation.save": ["Changed the organisation's details", "Angaben der Organisation geändert"],
  "organisation.saveLogo": ["Changed the logo", "Logo geändert"],
  "responses.export": ["Exported responses", "Antworten exportiert"],
  "retention.choose": ["Changed the retention times", "Aufbewahrungsfristen geändert"],
  "retention.deleteInvitations": ["Deleted expired invitations after the retention time", "Abgelaufene Einladungen nach Frist gelöscht"],
  "retention.eraseApplicant": ["Erased a rejected applicant after the retention time", "Abgelehnte Anmeldung nach Frist gelöscht"],
  "sendings.cancel": ["Stopped a sending", "Versand angehalten"],
  "sendings.chooseRecipient": ["Chose a document's recipient", "Empfänger eines Dokuments gewählt"],
  "sendings.createHandOut": ["Prepared a hand-out", "Dokumentenausgabe vorbereitet"],
  "sendings.delete": ["Deleted a sending", "Versand gelöscht"],
  "sendings.download": ["Downloaded a document", "Dokument heruntergeladen"],
  "sendings.erase": ["Erased several contacts", "Mehrere Kontakte gelöscht"],
  "sendings.removeDocument": ["Removed a document", "Dokument entfernt"],
  "sendings.resume": ["Resumed a sending", "Versand fortgesetzt"],
  "sendings.setMatching": ["Changed how documents are matched", "Zuordnung der Dokumente geändert"],
  "sendings.start": ["Started a sending", "Versand gestartet"],
  "sendings.startHandOut": ["Handed out documents", "Dokumente ausgegeben"],
  "sendings.upload": ["Uploaded documents", "Dokumente hochgeladen"],
  "session.changePassword": ["Changed their password", "Passwort geändert"],
  "session.confirmTotp": ["Switched on two-step sign-in", "Zweiten Schritt eingeschaltet"],
  "session.disableTotp": ["Switched off two-step sign-in", "Zweiten Schritt ausgeschaltet"],
  "session.redeemLink": ["Set a password by link", "Passwort per Link festgelegt"],
  "session.renewRecoveryCodes": ["Made new recovery codes", "Neue Notfallcodes erstellt"],
  "session.signIn": ["Signed in", "Angemeldet"],
  "session.signInFailed": ["Failed to sign in", "Anmeldung fehlgeschlagen"],
  "session.useRecoveryCode": ["Used a recovery code", "Notfallcode verwendet"],
  "templates.delete": ["Deleted a QR code", "QR-Code gelöscht"],
  "wallet.addPerson": ["Added a practice person", "Übungsperson hinzugefügt"],
  "wallet.removePerson": ["Removed a practice person", "Übungsperson entfernt"],
  "webhooks.create": ["Added a webhook", "Webhook hinzugefügt"],
  "webhooks.delete": ["Deleted a webhook", "Webhook gelöscht"],
  "webhooks.recover": ["Sent failed events again", "Fehlgeschlagene Ereignisse erneut gesendet"],
  "webhooks.resend": ["Sent an event again", "Ereignis erneut gesendet"],
  "webhooks.revealSecrets": ["Looked at a signing secret", "Signaturschlüssel angesehen"],
  "webhooks.rotateSecret": ["Replaced a signing secret", "Signaturschlüssel ersetzt"],
  "webhooks.sendTest": ["Tested a webhook", "Webhook getestet"],
  "webhooks.setActive": ["Paused or resumed a webhook", "Webhook pausiert oder fortgesetzt"],
  "webhooks.update": ["Changed a webhook", "Webhook geändert"],
};

/** A program's action is its method and route. The first pattern that matches gives the label. */
const restLabels: [RegExp, Label][] = [
  [/^\w+ \/.*\/Accept$/, ["Accepted by API", "Per API angenommen"]],
  [/^\w+ \/.*\/Reject$/, ["Rejected by API", "Per API abgelehnt"]],
  [
    /^DELETE \/.*\/Relationships\/[^/]+$|\/Erasures$/,
    ["Erased by API", "Kontakt per API gelöscht"],
  ],
  [/^DELETE \//, ["Deleted by API", "Per API gelöscht"]],
  [/^GET \//, ["Downloaded by API", "Per API heruntergeladen"]],
  [/^\w+ \//, ["Changed by API", "Per API geändert"]],
];

function labelOf(action: string): Label {
  return labels[action] ?? restLabels.find(([pattern]) => pattern.test(action))?.[1] ?? ["", ""];
}

/** The words in an entry that say what was chosen. */
// prettier-ignore
const choices: Record<string, Label> = {
  accept: ["accepted", "angenommen"],
  reject: ["rejected", "abgelehnt"],
  revoke: ["withdrawn", "zurückgezogen"],
  terminate: ["ended", "beendet"],
  requestReactivation: ["asked to resume", "Wiederaufnahme angefragt"],
  acceptReactivation: ["resumed", "wieder aufgenommen"],
  rejectReactivation: ["not resumed", "Wiederaufnahme abgelehnt"],
  revokeReactivation: ["no longer asked to resume", "Wiederaufnahme zurückgezogen"],
  "active=true": ["resumed", "fortgesetzt"],
  "active=false": ["paused", "pausiert"],
  "enabled=true": ["on", "ein"],
  "enabled=false": ["off", "aus"],
  "isStopped=true": ["stopped", "gestoppt"],
  "isStopped=false": ["resumed", "fortgesetzt"],
  "isDone=true": ["done", "erledigt"],
  "isDone=false": ["opened again", "wieder geöffnet"],
  "assignee=null": ["assigned to nobody", "niemandem zugewiesen"],
  "rejectedApplicantDays=null": ["Rejected applicants: kept", "Abgelehnte Anmeldungen: behalten"],
  "rejectedApplicantDays=#": ["Rejected applicants: # days", "Abgelehnte Anmeldungen: # Tage"],
  "expiredInvitationDays=null": ["Unanswered invitations: kept", "Unbeantwortete Einladungen: behalten"],
  "expiredInvitationDays=#": ["Unanswered invitations: # days", "Unbeantwortete Einladungen: # Tage"],
};

function wording(language: 0 | 1) {
  return {
    label: (action: string) => labelOf(action)[language],
    /** The actions whose label holds this text. */
    labelled: (text: string) =>
      Object.keys(labels).filter((action) =>
        labelOf(action)[language].toLowerCase().includes(text.trim().toLowerCase()),
      ),
    choice: (word: string) => {
      const [number = ""] = /\d+$/.exec(word) ?? [];
      return choices[word.replace(/\d+$/, "#")]?.[language]?.replace("#", number) ?? word;
    },
  };
}

export const actionMessages = defineMessages({ en: wording(0), de: wording(1) });
