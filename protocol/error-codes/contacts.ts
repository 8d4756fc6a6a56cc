export const contactsCodes = {
  "error.pairline.consents.notGiven": "The consent was not given, or has been withdrawn already.",
  "error.pairline.contacts.indexNotReady":
    "The contacts are still being indexed, after an upgrade or an import.",
  "error.pairline.contacts.notReconnectable":
    "The contact is neither active nor terminated, or has been reconnected already.",
  "error.pairline.contacts.selectionChanged": "The selection does not hold `expected` people.",
  "error.pairline.contacts.tooManyNotes": "The limit on a contact's notes is reached.",
  "error.pairline.groups.nameTaken": "Another group has this name.",
  "error.pairline.groups.tooMany": "The limit on groups is reached.",
  "error.pairline.sendings.badUpload":
    "An uploaded document or ZIP is unreadable or beyond a limit. Nothing of it was kept.",
  "error.pairline.sendings.notReached": "A recipient cannot be sent this.",
  "error.pairline.sendings.unmatchedDocuments":
    "Documents have no recipient. Choose one, remove them, or pass `leaveOutUnmatched`.",
  "error.pairline.sendings.wrongStatus": "The sending's status or kind does not allow this.",
} as const;
