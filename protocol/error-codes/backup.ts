export const backupCodes = {
  "error.pairline.backup.exists": "The backup's file exists already.",
  "error.pairline.backup.failed": "The backup could not be written.",
  "error.pairline.backup.targetInUse": "The database to restore into is not empty.",
  "error.pairline.backup.unreadable": "The file is not a whole Pairline backup.",
  "error.pairline.backup.passphrase": "The backup's passphrase is missing, too short or wrong.",
  "error.pairline.restore.lostRelationship":
    "A Relationship was made after the backup that was restored, so its keys are lost.",
  "error.pairline.database.inUse":
    "Pairline is running on this database, and the command needs it stopped.",
  "error.pairline.doctor": "`pairline doctor` found a fault.",
  "error.pairline.rotateKey": "The master key could not be replaced.",
} as const;
