export const invitationsCodes = {
  "error.pairline.cli.noApiKey": "`pairline invite` needs an API key.",
  "error.pairline.cli.refused": "The server refused a call of `pairline invite`.",
  "error.pairline.cli.unreachable": "`pairline invite` cannot reach the server.",
  "error.pairline.cli.unusableFile": "A file named on the command line cannot be read or written.",
  "error.pairline.invitations.alreadyAnswered": "The row has an answer, and so gets no new code.",
  "error.pairline.invitations.cancelled": "The list was stopped before all its codes were made.",
  "error.pairline.invitations.empty": "Every row of the list is skipped.",
  "error.pairline.invitations.nothingExpired": "The list has no expired code to renew.",
  "error.pairline.invitations.nothingToPrint": "The list has no letter to print.",
  "error.pairline.invitations.problems":
    "Rows of the list have problems that must be mended or skipped.",
  "error.pairline.invitations.wrongStatus": "The list's status does not allow this step.",
  "error.pairline.spreadsheet.ambiguous":
    "The file can be read in several ways. The message names the option that decides.",
  "error.pairline.spreadsheet.tooLarge": "The file is over a limit on bytes, rows or columns.",
  "error.pairline.spreadsheet.unreadable": "The file is not a readable spreadsheet.",
} as const;
