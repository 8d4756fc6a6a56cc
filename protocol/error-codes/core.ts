export const coreCodes = {
  "error.pairline.attributes.idInUse": "A peer named an id that another Attribute has.",
  "error.pairline.database.busy": "Other work held a lock for too long. The call may be repeated.",
  "error.pairline.database.diskFull": "The database's disk is full. Nothing was changed.",
  "error.pairline.database.tooNew": "A newer Pairline has written this database.",
  "error.pairline.database.transactionPooling":
    "`DATABASE_URL` leads to a pooler in transaction mode, but Pairline needs sessions.",
  "error.pairline.database.unavailable": "The database is not answering.",
  "error.pairline.database.unreachable": "PostgreSQL cannot be reached with `DATABASE_URL`.",
  "error.pairline.files.ownershipTokenUnchanged":
    "The Backbone did not put a new ownership token into effect, so the old one is kept.",
  "error.pairline.noIdentity":
    "The database holds no Identity, and the configuration forbids creating one.",
  "error.pairline.notYet": "Something else has to arrive first. Pairline tries again by itself.",
  "error.pairline.otherBackbone": "The data belongs to another Backbone than the configured one.",
  "error.pairline.peerErased": "The peer was erased during the call.",
  "error.pairline.requests.invalidResponse": "A peer's Response does not fit the Request.",
  "error.pairline.requests.wrongStatus": "The Request's status does not allow this step.",
  "error.pairline.responses.notAsked": "A Response answers no Request that its sender was given.",
  "error.pairline.responses.tooLate": "A Response came after its Request had ended.",
  "error.pairline.sync.neverSurvived":
    "The process ended each time that it applied this event, so the event was set aside.",
  "error.pairline.sync.unknownEvent": "The Backbone sent an event of an unknown type.",
  "error.pairline.templateDeleted":
    "An application's template was deleted, and with it the key to open it.",
  "error.pairline.webhooks.credentialsForAnotherServer":
    "A webhook's URL changed to another server, so its credentials must be entered again.",
  "error.pairline.webhooks.privateAddress": "A webhook's address is on a private network.",
  "error.pairline.webhooks.tooManyTargets": "The limit on webhooks made in the console is reached.",
  "error.pairline.wrongMasterKey": "The data was sealed with another master key.",
} as const;
