export const startCodes = {
  "error.pairline.backbone.addressHost":
    "The Backbone's host cannot be part of an enmeshed address.",
  "error.pairline.cannotListen": "A port is in use, or may not be opened.",
  "error.pairline.dataFolderNotWritable": "The data folder cannot be written.",
  "error.pairline.database.missing": "The command needs a database, and there is none yet.",
  "error.pairline.invalidConfiguration": "A setting is wrong. The message names it.",
  "error.pairline.missingMasterKey": "The data is sealed, and its master key is not given.",
  "error.pairline.pagesNotBuilt": "The console's pages have not been built.",
} as const;
