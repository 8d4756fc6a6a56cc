import { defineMessages } from "@/components/i18n/define-messages";

export const deviceMessages = defineMessages({
  en: {
    welcome: "Answer forms from your phone",
    welcomeText:
      "Scan the code on a letter or poster to begin. You need no account. Your details stay in this wallet on your device, and you see who holds which.",
    notHere: "Answered before?",
    notHereText:
      "Then your wallet is in the browser that you used for it. Open this page there, or bring the wallet here.",
    retired: "This wallet has moved",
    retiredText:
      "It was brought to another device or to the home screen with its recovery code, and erased here. If that was not you, bring it back with your code and tell your contacts.",
    removed: "This wallet is no longer in use",
    removedText:
      "You can still read what is here, but not send. To get in touch again, start again and ask for a new code.",
    startAgain: {
      label: "Start again",
      question: "Start again?",
      text: "Everything that is left of this wallet on this device is erased.",
      confirm: "Erase and start again",
    },
    scanTitle: "Scan a code",
    scanText: "Point the camera at the code on your letter, or paste its link.",
    startCamera: "Start the camera",
    stopCamera: "Stop the camera",
    cameraView: "What the camera sees",
    noCamera: "The camera cannot be used here",
    noCameraText:
      "Allow it in your browser's settings, scan with your phone's own camera, or paste the link below.",
    link: "Link of the code",
    linkMissing: "Paste the link.",
    open: "Open",
    offer: "Keep a way back in",
    offerText:
      "Browsers sometimes delete what a page has stored. With a recovery code you get your details and messages back, on any device.",
    recovery: "Recovery code",
    recoveryText:
      "The code opens an encrypted copy of your wallet, which this site keeps, but cannot read. Have a pen or your password manager ready.",
    showCode: "Show my code",
    createCode: "Get a recovery code",
    hasCode: "You have a recovery code. The encrypted copy that it opens is up to date.",
    copyBehind: "You have a recovery code. Its encrypted copy is updated once you are online.",
    replace: {
      label: "Get a new recovery code",
      question: "Replace your recovery code?",
      text: "The code that you have now stops working.",
      confirm: "Replace it",
    },
    yourCode: "Your recovery code",
    yourCodeText:
      "Write it down or save it somewhere other than this browser. It is shown only now. Whoever has it can take over your wallet.",
    copy: "Copy",
    copied: "Copied",
    saveFile: "Save as a file",
    fileText: (url: string, code: string) =>
      `Recovery code: ${code}\n\nTo use it, open ${url}\nWhoever has this code can take over your wallet.\n`,
    kept: "I have kept it safe",
    haveCode: "I have a recovery code",
    recover: "Bring your wallet here",
    recoverText: "The device that had it until now can no longer use it.",
    codeMissing: "Enter your recovery code.",
    recoverNow: "Bring it here",
    lostCode: "No recovery code?",
    lostCodeText:
      "Ask the organisation for a code that reconnects you. It links this device to the record that they have of you.",
    install: "Keep it on your home screen",
    installText: "It then opens like an app, also offline, and is less likely to be deleted.",
    installNow: "Install",
    installByHand:
      "Choose “Add to Home Screen” in your browser's menu. On an iPhone it starts empty there: enter your recovery code once.",
    wallets: "Wallets on this device",
    newWallet: "New wallet",
    numbered: (number: number) => `Wallet ${number}`,
    knownAs: (name: string) => `This is the wallet of ${name}.`,
    forSomeoneElseText: "Is this code for someone else, such as another child?",
    forSomeoneElse: "Answer for someone else",
    several: "Several people",
    severalText: (limit: number) =>
      `Each person that you answer for gets a wallet and a recovery code of their own. This device can hold ${limit}.`,
    addWallet: "Add a wallet",
    deleting: "Deleting",
    remove: {
      label: "Delete this wallet",
      question: "Delete this wallet for good?",
      text: "All your contacts end, and your details, messages, documents and recovery code are gone. Your contacts keep what you gave them unless you ask them for deletion first.",
      confirm: "Delete for good",
    },
  },
  de: {
    welcome: "Formulare am Handy beantworten",
    welcomeText:
      "Scannen Sie zuerst den Code auf einem Brief oder Aushang. Sie brauchen kein Konto. Ihre Angaben bleiben in dieser Wallet auf Ihrem Gerät, und Sie sehen, wem welche vorliegen.",
    notHere: "Schon einmal geantwortet?",
    notHereText:
      "Dann liegt Ihre Wallet in dem Browser, den Sie dafür benutzt haben. Öffnen Sie diese Seite dort, oder holen Sie die Wallet hierher.",
    retired: "Diese Wallet ist umgezogen",
    retiredText:
      "Sie wurde mit ihrem Wiederherstellungscode auf ein anderes Gerät oder den Startbildschirm geholt und hier gelöscht. Waren Sie das nicht, holen Sie sie mit Ihrem Code zurück, und sagen Sie Ihren Kontakten Bescheid.",
    removed: "Diese Wallet ist nicht mehr in Gebrauch",
    removedText:
      "Sie können noch lesen, aber nichts mehr senden. Um wieder in Kontakt zu kommen, beginnen Sie neu, und bitten Sie um einen neuen Code.",
    startAgain: {
      label: "Neu beginnen",
      question: "Neu beginnen?",
      text: "Alles, was von dieser Wallet auf diesem Gerät übrig ist, wird gelöscht.",
      confirm: "Löschen und neu beginnen",
    },
    scanTitle: "Code scannen",
    scanText: "Richten Sie die Kamera auf den Code in Ihrem Brief, oder fügen Sie seinen Link ein.",
    startCamera: "Kamera starten",
    stopCamera: "Kamera anhalten",
    cameraView: "Bild der Kamera",
    noCamera: "Die Kamera lässt sich hier nicht nutzen",
    noCameraText:
      "Erlauben Sie sie in den Einstellungen des Browsers, scannen Sie mit der Kamera-App, oder fügen Sie unten den Link ein.",
    link: "Link des Codes",
    linkMissing: "Fügen Sie den Link ein.",
    open: "Öffnen",
    offer: "Sichern Sie Ihren Zugang",
    offerText:
      "Browser löschen manchmal, was eine Seite gespeichert hat. Mit einem Wiederherstellungscode bekommen Sie Ihre Angaben und Nachrichten zurück, auf jedem Gerät.",
    recovery: "Wieder\u00adherstellungs\u00adcode",
    recoveryText:
      "Der Code öffnet eine verschlüsselte Kopie Ihrer Wallet, die diese Website aufbewahrt, aber nicht lesen kann. Halten Sie einen Stift oder Ihren Passwortmanager bereit.",
    showCode: "Meinen Code anzeigen",
    createCode: "Code erstellen",
    hasCode: "Sie haben einen Code. Die verschlüsselte Kopie, die er öffnet, ist aktuell.",
    copyBehind:
      "Sie haben einen Code. Die verschlüsselte Kopie wird aktualisiert, sobald Sie online sind.",
    replace: {
      label: "Neuen Code erstellen",
      question: "Ihren Code ersetzen?",
      text: "Ihr bisheriger Wiederherstellungscode gilt dann nicht mehr.",
      confirm: "Ersetzen",
    },
    yourCode: "Ihr Wieder\u00adherstellungs\u00adcode",
    yourCodeText:
      "Schreiben Sie ihn auf, oder speichern Sie ihn außerhalb dieses Browsers. Er wird nur jetzt angezeigt. Wer ihn hat, kann Ihre Wallet übernehmen.",
    copy: "Kopieren",
    copied: "Kopiert",
    saveFile: "Als Datei speichern",
    fileText: (url, code) =>
      `Wiederherstellungscode: ${code}\n\nUm ihn zu verwenden, öffnen Sie ${url}\nWer diesen Code hat, kann Ihre Wallet übernehmen.\n`,
    kept: "Ich habe ihn gesichert",
    haveCode: "Ich habe einen Wiederherstellungscode",
    recover: "Wallet hierher holen",
    recoverText: "Das bisherige Gerät kann sie danach nicht mehr nutzen.",
    codeMissing: "Geben Sie Ihren Wiederherstellungscode ein.",
    recoverNow: "Hierher holen",
    lostCode: "Sie haben keinen Code?",
    lostCodeText:
      "Bitten Sie die Organisation um einen Code, der Sie neu verbindet. Er verknüpft dieses Gerät mit Ihrem bisherigen Eintrag dort.",
    install: "Auf den Startbildschirm legen",
    installText: "Sie öffnet sich dann wie eine App, auch offline, und wird seltener gelöscht.",
    installNow: "Installieren",
    installByHand:
      "Wählen Sie im Menü des Browsers „Zum Home-Bildschirm“. Auf dem iPhone ist sie dort zunächst leer: Geben Sie einmal Ihren Wiederherstellungscode ein.",
    wallets: "Wallets auf diesem Gerät",
    newWallet: "Neue Wallet",
    numbered: (number) => `Wallet ${number}`,
    knownAs: (name) => `Dies ist die Wallet von ${name}.`,
    forSomeoneElseText: "Ist dieser Code für jemand anderen, etwa für ein weiteres Kind?",
    forSomeoneElse: "Für jemand anderen antworten",
    several: "Mehrere Personen",
    severalText: (limit) =>
      `Jede Person, für die Sie antworten, bekommt eine eigene Wallet mit eigenem Code. Dieses Gerät fasst ${limit}.`,
    addWallet: "Wallet hinzufügen",
    deleting: "Löschen",
    remove: {
      label: "Diese Wallet löschen",
      question: "Diese Wallet endgültig löschen?",
      text: "Alle Kontakte enden, und Ihre Angaben, Nachrichten, Dokumente und Ihr Wiederherstellungscode sind weg. Ihre Kontakte behalten, was Sie ihnen gegeben haben, wenn Sie nicht vorher um Löschung bitten.",
      confirm: "Endgültig löschen",
    },
  },
});
