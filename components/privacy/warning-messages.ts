import { defineMessages } from "@/components/i18n/define-messages";

interface Facts {
  subject?: string;
  count: number;
  until?: string;
  serverTime?: string;
}

const warning = (title: string, text: string | ((facts: Facts) => string)) => ({
  title,
  text: (facts: Facts) => (typeof text === "string" ? text : text(facts)),
});

export const warningMessages = defineMessages({
  en: {
    showThem: "Show who",
    resolved: "It is resolved",
    clockIsRight: "The clock is right",
    confirmClock: "Is the server's clock right?",
    thenDeleted: "Whatever is past its retention time by this clock is then deleted for good.",
    database: warning(
      "The database does not answer",
      "Nothing can be read or saved just now. Pairline keeps trying. If this lasts, tell whoever runs it.",
    ),
    diskFull: warning(
      "The disk is full",
      "Nothing can be saved, and answers wait until there is room. Tell whoever runs Pairline.",
    ),
    diskLow: warning(
      "The disk is almost full",
      "Less than 100 MB are left. Tell whoever runs Pairline.",
    ),
    push: warning(
      "Answers arrive with a short delay",
      "The live connection to the enmeshed network is down, so Pairline asks for news at intervals. Nothing is lost.",
    ),
    quota: warning(
      "A limit of the enmeshed network is used up",
      ({ subject, until }) =>
        `${until ? `It is free again on ${until}.` : "Ask the network's operator to raise it."}${subject ? ` The limit is called ${subject}.` : ""}`,
    ),
    otherConnector: warning(
      "A second Pairline seems to run with this identity",
      "Something else has fetched your messages, or the data was put back to an earlier state. Two installations take each other's contacts, so stop one of them.",
    ),
    movedData: warning(
      "This data was moved to PostgreSQL",
      ({ subject }) =>
        `Pairline runs on the old copy. Stop it, and set DATABASE_URL. If this copy is the current one after all, delete ${subject}.`,
    ),
    clock: warning(
      "The server's clock seems wrong",
      ({ serverTime }) =>
        `It says ${serverTime}. Old data is not deleted until it is right. Tell whoever runs Pairline.`,
    ),
    lostContacts: warning(
      "Some people have to join again",
      ({ count }) =>
        `${count === 1 ? "One person" : `${count} people`} joined after the backup that was restored. Send them a new code, and then dismiss their entries.`,
    ),
  },
  de: {
    showThem: "Anzeigen",
    resolved: "Ist behoben",
    clockIsRight: "Die Uhr stimmt",
    confirmClock: "Stimmt die Uhr des Servers?",
    thenDeleted: "Was nach dieser Uhr seine Frist überschritten hat, wird dann endgültig gelöscht.",
    database: warning(
      "Die Datenbank antwortet nicht",
      "Zurzeit lässt sich nichts lesen oder speichern. Pairline versucht es weiter. Hält das an, informieren Sie Ihre IT.",
    ),
    diskFull: warning(
      "Der Speicher ist voll",
      "Es lässt sich nichts speichern, und Antworten warten, bis wieder Platz ist. Informieren Sie Ihre IT.",
    ),
    diskLow: warning(
      "Der Speicher ist fast voll",
      "Es sind weniger als 100 MB frei. Informieren Sie Ihre IT.",
    ),
    push: warning(
      "Antworten kommen etwas verzögert an",
      "Die Live-Verbindung zum enmeshed-Netz ist unterbrochen, daher fragt Pairline in Abständen nach. Es geht nichts verloren.",
    ),
    quota: warning(
      "Ein Kontingent im enmeshed-Netz ist aufgebraucht",
      ({ subject, until }) =>
        `${until ? `Es ist am ${until} wieder frei.` : "Bitten Sie den Betreiber des Netzes, es zu erhöhen."}${subject ? ` Das Kontingent heißt ${subject}.` : ""}`,
    ),
    otherConnector: warning(
      "Ein zweites Pairline scheint mit dieser Identität zu laufen",
      "Etwas anderes hat Ihre Nachrichten abgeholt, oder die Daten wurden auf einen früheren Stand zurückgesetzt. Zwei Installationen nehmen einander Kontakte weg; beenden Sie eine davon.",
    ),
    movedData: warning(
      "Diese Daten sind nach PostgreSQL umgezogen",
      ({ subject }) =>
        `Pairline läuft auf der alten Kopie. Beenden Sie es und setzen Sie DATABASE_URL. Ist diese Kopie doch die aktuelle, löschen Sie ${subject}.`,
    ),
    clock: warning(
      "Die Uhr des Servers scheint falsch zu gehen",
      ({ serverTime }) =>
        `Sie zeigt ${serverTime}. Alte Daten werden erst gelöscht, wenn sie stimmt. Informieren Sie Ihre IT.`,
    ),
    lostContacts: warning(
      "Einige Personen müssen sich neu verbinden",
      ({ count }) =>
        `${count === 1 ? "Eine Person kam" : `${count} Personen kamen`} nach der eingespielten Sicherung hinzu. Senden Sie einen neuen Code und verwerfen Sie danach die Einträge.`,
    ),
  },
});
