export const importCodes = {
  "error.pairline.import.damaged":
    "The official Connector's data lacks something that it needs. The message names the document.",
  "error.pairline.import.otherBackbone":
    "The configured Backbone is not the one of the Identity that is to be imported, or refuses its login.",
  "error.pairline.import.sourceChanged":
    "The official Connector wrote to its database during the import. Stop it first.",
  "error.pairline.import.sourceUnreadable":
    "MongoDB cannot be reached, or the folder or database holds no Connector.",
  "error.pairline.import.targetInUse": "Pairline's database holds an Identity already.",
  "error.pairline.import.unsupported":
    "The source is from version 6, has further devices, or is being deleted.",
} as const;
